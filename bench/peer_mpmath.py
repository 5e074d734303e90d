"""The job of run.py in mpmath: 2F1, Newton's method and Gauss-Legendre quadrature.

Usage: peer_mpmath.py THETA LAMBDA DIGITS NODES RE_1 IM_1 IM_C
"""
import sys
import time
from fractions import Fraction
from typing import Any

from mpmath import cos, exp, hyp2f1, log, mp, mpc, mpf, pi, sqrt

Number = Any
J = mpc(0, 1)


def gauss_legendre(count: int) -> list[tuple[Number, Number]]:
    """Nodes and weights on [0, 1]."""
    rule = []
    for k in range(count // 2):
        x = cos(pi * (k + 0.75) / (count + 0.5))
        for _ in range(mp.prec.bit_length() - 1):
            before, value = mpf(1), x
            for n in range(2, count + 1):
                before, value = value, ((2 * n - 1) * x * value - (n - 1) * before) / n
            slope = count * (x * value - before) / (x * x - 1)
            x -= value / slope
        weight = 1 / ((1 - x * x) * slope * slope)
        rule += [((1 - x) / 2, weight), ((1 + x) / 2, weight)]
    return rule


def exact(x: Fraction) -> tuple[int, int]:
    """mpmath sums a series faster when its parameters are pairs of integers."""
    return x.numerator, x.denominator


def real(x: Fraction) -> Number:
    return mpf(x.numerator) / x.denominator


class Finger:
    def __init__(self, theta: Fraction, width: Fraction) -> None:
        self.alpha = theta / 180
        self.ell = self.alpha * (1 - width)
        self.k = real(self.alpha / (1 - width))
        (z, u), (y, v) = self.frobenius(self.alpha, mpf(0)), self.frobenius(-self.alpha, mpf(0))
        self.scale = 1 / z
        self.a = J * u / z
        self.A = (v - J * self.a * y) / (z * v - u * y)
        self.B = (J * self.a * z - u) / (z * v - u * y)

    def frobenius(self, sigma: Fraction, phi: Number) -> tuple[Number, Number]:
        ell = self.ell
        w = exp(2 * J * phi)
        w = w if w.imag else w.real
        front = exp(real(ell) * log(1 + w) - J * real(sigma) * phi)
        f = hyp2f1(exact(ell), exact(ell - sigma), exact(1 - sigma), -w)
        g = hyp2f1(exact(ell + 1), exact(ell - sigma + 1), exact(2 - sigma), -w) * real((ell - sigma) / (1 - sigma))
        return front * f, J * front * (f * (2 * w / (1 + w) - real(sigma / ell)) - 2 * w * g)

    def fields(self, phi: Number) -> tuple[Number, Number, Number, Number]:
        (z, u), (y, v) = self.frobenius(self.alpha, phi), self.frobenius(-self.alpha, phi)
        return z * self.scale, u * self.scale, self.A * z + self.B * y, self.A * u + self.B * v

    def potential(self, phi: Number) -> Number:
        return self.k + real(1 - self.ell) / cos(phi) ** 2

    def singularity(self, phi: Number, rule: list[tuple[Number, Number]]) -> list[Number]:
        schedule = [mp.prec]
        while schedule[0] > 40:
            schedule.insert(0, schedule[0] // 2 + 2)
        for bits in schedule:
            with mp.workprec(bits + 16):
                _, _, Z, U = self.fields(phi)
                phi += U / (self.potential(phi) * Z)
        tip = J * self.a
        total = mpf(0)
        if phi.real:  # two panels, which meet where the path is nearest to the apex
            cut = sqrt(sqrt(1 + pi / 2 * phi.real / abs(phi) ** 2))
            rule = [(start + length * s, length * w) for start, length in ((0, cut), (cut, 1 - cut)) for s, w in rule]
        for s, weight in rule:  # phi (1 - s^4) removes the singularity at the end
            z, u, _, U = self.fields(phi * (1 - s**4))
            root = sqrt(U / self.a)  # i U / U(0) stays off the cut
            total += weight * s**3 * sqrt(z) * root * sqrt(root * sqrt(-u / tip))
        z, u, Z, _ = self.fields(phi)
        logs = log(8 * self.a / 7) + 11 * log(z) + 2 * log(-u / tip) - log(phi * self.potential(phi) * Z / self.a)
        return [phi, -8 * tip * phi * total * exp(-3 * J * pi / 8), exp((logs + log(phi)) / 14)]


def main() -> None:
    theta, width, digits, nodes, re_1, im_1, im_c = sys.argv[1:]
    mp.dps = int(digits) + 8
    rule = gauss_legendre(int(nodes))
    start = time.perf_counter()
    finger = Finger(Fraction(theta), Fraction(width))
    values = finger.singularity(mpc(re_1, im_1), rule) + finger.singularity(mpc(0, im_c), rule)
    print(time.perf_counter() - start)
    for value in values:
        print(value.real, value.imag)


if __name__ == "__main__":
    main()
