"""Tests channel.py against fingerproof. Run it with: python -m pytest examples/python"""
import pytest

import channel
import fingerproof as fp


def test_a_width_against_its_proof():
    proof = fp.prove(theta=0, epsilon=1, branch=1, digits=15)
    assert proof.lam.status == "certified"
    fp.testing.assert_matches(channel.width(1, guess=0.57), proof.lam, rtol=1e-11)


def test_a_branch_against_estimates():
    epsilons = [0.25, 0.5, 1]
    expected = [fp.solve(theta=0, epsilon=epsilon, branch=1, digits=14).lam for epsilon in epsilons]
    actual = [channel.width(epsilon, guess=0.5 + 0.07 * epsilon) for epsilon in epsilons]
    fp.testing.assert_matches(actual, expected, rtol=1e-10)


def test_a_table_of_results():
    results = {"theta": 0, "epsilon": [0.5, 0.3], "branch": [2, 3],
               "lambda": [channel.width(0.5, guess=0.605), channel.width(0.3, guess=0.603)]}
    assert fp.check(results, model="full", strict=True)


def test_too_few_modes_are_noticed():
    expected = fp.solve(theta=0, epsilon=1, branch=1, digits=14).lam
    with pytest.raises(AssertionError, match="correct digits"):
        fp.testing.assert_matches(channel.width(1, guess=0.57, modes=60), expected)
