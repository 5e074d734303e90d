import copy
import pickle
import random
from decimal import Decimal, localcontext
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import fingerproof as fp
from fingerproof import Ball, ComplexBall


def test_the_ends_are_exact():
    ball = Ball("0.6", "1e-40", "certified")
    tiny = Fraction(1, 10**40)
    assert (ball.mid, ball.rad) == (Fraction(3, 5), tiny)
    assert ball.contains(ball.upper) and ball.lower in ball and 0.6 in ball and np.float32(0.6) in ball
    assert not ball.contains(ball.upper + tiny**2) and not ball.contains(ball.lower - tiny**2)
    assert ball.overlaps(Ball(ball.upper + 1, 1)) and not ball.overlaps(Ball(ball.upper + 1, 1 - tiny))
    assert Ball(0.6, 1).contains(ball) and not ball.contains(Ball(0.6, 1))
    assert not ball.contains(0.6 + 1e-50j)


@pytest.mark.parametrize("value", [float("nan"), float("inf"), np.float32("nan"), mpmath.inf, complex(0, float("nan"))])
def test_what_is_not_finite_is_in_no_ball(value):
    assert not Ball(0, 1).contains(value) and not Ball(0, 1).overlaps(value)


@pytest.mark.parametrize("arguments", [("x",), (1, -1), (1, 1, "exact"), (1, 1, "true"), ("1/0",), ("1e99999999",)])
def test_a_false_ball_is_refused(arguments):
    with pytest.raises(ValueError):
        Ball(*arguments)


def test_a_ball_cannot_be_changed():
    for name in ("mid", "rad", "status"):
        with pytest.raises(AttributeError):
            setattr(Ball(1, 1), name, 0)


def test_a_complex_ball_is_a_rectangle():
    z = ComplexBall(Ball(1, 0.5, "certified"), Ball(2))
    assert z.status == "certified" and ComplexBall(Ball(1, 1), z.real).status == "estimated"
    assert 1.5 + 2j in z and mpmath.mpc(1, 2) in z and np.complex64(1.1 + 2j) in z and 1 + 2.1j not in z
    assert z.overlaps(ComplexBall(Ball(2, 0.5), Ball(3, 1))) and not z.overlaps(Ball(1, 9))
    assert complex(z) == 1 + 2j and str(z) == "(1 +/- 0.5) + (2)i"
    with pytest.raises(TypeError):
        float(z)


def test_printing_shows_the_enclosure_and_marks_an_estimate():
    assert repr(Ball("0.50", "1e-2", "certified")) == "Ball(0.50 +/- 1e-2, certified)"
    assert f"{Ball('0.50', '1e-2')}" == "0.50 +/- 1e-2 (estimated)"
    assert f"{Ball('0.1234567890123456789012'):.20f}" == "0.12345678901234567890"


def test_conversions_ignore_global_precision():
    with mpmath.workdps(5), localcontext() as context:
        context.prec = 3
        z = fp.point(theta=20, lam=0.6, digits=60).zeta_1
        assert z.contains(z.to_mpmath()) and z.real.contains(z.real.to_mpmath())
        assert float(z.real) == 0.585398098003721 and z.real.rad < 1e-59
    with mpmath.workdps(80):
        assert z.contains(mpmath.mpmathify(z)) and z.real.contains(mpmath.mpf(z.real))
    assert np.array([z.real], dtype=float)[0] == np.array([z], dtype=complex)[0].real


def test_an_interval_of_mpmath_contains_the_ball():
    generator = random.Random(1)
    for _ in range(200):
        ball = Ball(*(Decimal(generator.randrange(low, 10**20)).scaleb(generator.randrange(-60, 9)) for low in (-10**20, 1)))
        lower, upper = (Ball(mpmath.mp.make_mpf(end)).mid for end in ball.to_interval()._mpi_)
        assert lower <= ball.lower and ball.upper <= upper and upper - lower < 2.001 * ball.rad + abs(ball.mid) / 10**19
    assert 1 + 2j in ComplexBall(Ball(1, 0.1), Ball(2)).to_interval()


def test_long_balls_pickle_without_loss():
    ball = Ball("0." + "3" * 10000, "1e-10000", "certified")
    assert ball.contains(Fraction(1, 3)) and float(ball) == 1 / 3
    for value in (ball, ComplexBall(ball, Ball(1, 1))):
        assert len({value, pickle.loads(pickle.dumps(value)), copy.deepcopy(value)}) == 1
    third = pickle.loads(pickle.dumps(fp.profile(theta=0, lam=0.6, xi="1/3", digits=5)[0].xi))
    assert third.fraction == Fraction(1, 3) and ball.fraction is None


def test_an_exact_ball_equals_its_number():
    assert fp.stokes(theta=20, lam=0.65, digits=5).S_C == 0
    third = fp.select(theta=0, epsilon="1/3", count=1)[0].epsilon
    for ball, number in [(Ball(2), 2), (Ball("0.5"), np.float32(0.5)), (third, Fraction(1, 3)), (Ball(2), 2 + 0j),
                         (ComplexBall(Ball(0), Ball("1.5")), 1.5j), (ComplexBall(Ball(2), Ball(0)), Ball(2))]:
        assert ball == number and number == ball and hash(ball) == hash(number)
    assert Ball("0.6") == 0.6 and Ball(2) == mpmath.mpf(2)
    for other in (3, "2", float("nan"), 2 + 1j, None, Ball(2, "1e-30")):
        assert Ball(2) != other
    assert Ball(2, "1e-30", "certified") != 2 and third != 1 / 3
