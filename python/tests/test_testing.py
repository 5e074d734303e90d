import random
from fractions import Fraction

import numpy as np
import pytest

from fingerproof import Ball, ComplexBall
from fingerproof.testing import assert_matches

TWO = Ball(2, "1e-30", "certified")


def test_the_failure_names_the_worst_entry():
    with pytest.raises(AssertionError, match=r"(?s)2 of 4 values.*index \[1, 0\] has 4.3 correct digits.*2.0001.*1e-30"):
        assert_matches(np.array([[2, 2.0000001], [2.0001, 2]]), [[TWO, TWO], np.array([TWO, TWO])])


def test_the_verdict_is_that_of_exact_arithmetic():
    generator = random.Random(2)
    for _ in range(200):
        truth = Fraction(generator.randrange(-10**9, 10**9), 7)
        rtol, atol = (Fraction(1, 10**generator.randrange(60)) for _ in range(2))
        edge = generator.choice((-1, 1)) * (atol + rtol * abs(truth))
        assert_matches(truth + edge * Fraction(999999, 10**6), truth, rtol, atol)
        with pytest.raises(AssertionError):
            assert_matches(truth + edge * Fraction(1000001, 10**6), truth, rtol, atol)


def test_complex_values_and_exact_ones():
    assert_matches([2 + 2j, np.complex64(2 + 2j)], ComplexBall(TWO, TWO))
    assert_matches(0.6, Ball("0.6"), rtol=0)
    assert_matches("0." + "3" * 5000, Fraction(1, 3), rtol="1e-3000")


@pytest.mark.parametrize("actual, expected, reason", [
    ([2, np.nan, 3], TWO, r"index \[1\].*not finite"),
    (2 + 1e-3j, TWO, "3.3 correct digits"),
    (2, Ball(2, 1e-3), "too wide"),
    (Ball(2, 1e-3), Ball(2, 1e-3), "too wide"),
    ([], TWO, "nothing to compare"),
    ([2], [TWO, TWO], "shapes differ"),
    (2, [TWO], "shapes differ"),
    ([[2, 2], [2, 2]], [TWO, TWO], "shapes differ"),
])
def test_failures(actual, expected, reason):
    with pytest.raises(AssertionError, match=reason):
        assert_matches(actual, expected)


@pytest.mark.parametrize("arguments", [(2, TWO, -1), (2, TWO, "x"), (2, TWO, np.nan), (None, TWO), (2, np.nan)])
def test_bad_input(arguments):
    with pytest.raises(ValueError):
        assert_matches(*arguments)
