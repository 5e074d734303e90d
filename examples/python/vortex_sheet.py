"""A finger that grows in time, in physical coordinates. It stands for the code that you want to test.

The interface is a vortex sheet z = x + i y, periodic in y, in a cell of width 1 with the far-field speed 1. With s its
arc length, theta its angle and u the mean of the tangential velocities on its two sides, its strength is

    gamma = 2 A (sigma_far theta_ss - u),    A = (1 - m) / (1 + m),

for a finger with m times the viscosity of the fluid. The points stay evenly spaced, so that surface tension is a third
derivative of theta, and a second-order exponential step integrates that part exactly.
"""
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Points = NDArray[np.complex128]


def derivative(values: Reals, order: int = 1) -> Reals:
    """By the parameter, which runs from 0 to 1. The order -1 gives the integral, less its mean."""
    k = 2j * np.pi * np.arange(1, len(values) // 2)
    return np.fft.irfft(np.pad(np.fft.rfft(values)[1:-1] * k**order, 1))


@dataclass
class Sheet:
    """The angle at each point, the length of one period, and the first point."""

    theta: Reals
    length: float
    start: complex

    def points(self) -> Points:
        tangent = self.length * np.exp(1j * self.theta)
        wave = derivative(tangent.real, -1) + 1j * derivative(tangent.imag, -1)
        points: Points = self.start + wave - wave[0] + tangent.mean() * np.arange(len(wave)) / len(wave)
        return points

    @staticmethod
    def through(curve: Points, period: float, count: int) -> "Sheet":
        """From many points of one period, with y rising on the whole."""
        steps = np.diff(np.append(curve, curve[0] + 1j * period))
        middles, length = np.cumsum(abs(steps)) - abs(steps) / 2, float(abs(steps).sum())
        theta = np.interp(length * np.arange(count) / count, middles, np.unwrap(np.angle(steps)), period=length)
        return Sheet(theta, length, complex(curve[0]))


@dataclass(frozen=True)
class Cell:
    """A channel. sigma_far is made with the difference of the two viscosities."""

    sigma_far: float
    viscosity_ratio: float = 0
    #: 1 for a symmetric finger; 2 holds a finger and its mirror image, so that it may move sideways.
    period: float = 1

    @property
    def contrast(self) -> float:
        return (1 - self.viscosity_ratio) / (1 + self.viscosity_ratio)

    def velocity(self, sheet: Sheet) -> Reals:
        """Along the normal, into the fluid. The singular integral takes every other point."""
        count, tangent = len(sheet.theta), np.exp(1j * sheet.theta)
        z = sheet.points()
        growth = np.exp(2 * np.pi * (z - z.real.mean()) / self.period)
        coth = (growth[::2, None] + growth[1::2]) / (growth[::2, None] - growth[1::2])
        weight = sheet.length / (1j * self.period * count)
        # The velocities that the odd points give at the even ones, and the reverse, as tangential + i normal parts.
        to_even, to_odd = weight * tangent[::2, None] * coth, -weight * tangent[1::2, None] * coth.T
        pull = 2 * self.contrast
        source = pull * (self.sigma_far * derivative(sheet.theta, 2) / sheet.length**2 - tangent.real)
        first, second = pull * to_even.real, pull * to_odd.real
        even = np.linalg.solve(np.eye(count // 2) - first @ second, source[::2] - first @ source[1::2])
        normal: Reals = tangent.imag.copy()
        normal[::2] += to_even.imag @ (source[1::2] - second @ even)
        normal[1::2] += to_odd.imag @ even
        return normal

    def _rates(self, sheet: Sheet) -> tuple[Reals, float, complex]:
        """Those of the angle, of the length and of the first point."""
        normal, turn = self.velocity(sheet), derivative(sheet.theta)
        slide = -derivative(normal * turn, -1)
        slide -= slide[0]
        return ((slide * turn - derivative(normal)) / sheet.length, float((normal * turn).mean()),
                -1j * np.exp(1j * sheet.theta[0]) * normal[0])

    def step(self, sheet: Sheet, dt: float) -> Sheet:
        k = np.arange(len(sheet.theta) // 2 + 1)
        stiff = np.minimum(-dt * self.contrast * self.sigma_far * (2 * np.pi * k / sheet.length)**3, -1e-7)
        first_weight, second_weight = np.expm1(stiff) / stiff, (np.expm1(stiff) - stiff) / stiff**2
        turn, stretch, drift = self._rates(sheet)
        change = dt * first_weight * np.fft.rfft(turn)
        ahead = Sheet(sheet.theta + np.fft.irfft(change), sheet.length + dt * stretch, sheet.start + dt * drift)
        next_turn, _, next_drift = self._rates(ahead)
        change += second_weight * (dt * np.fft.rfft(next_turn - turn) - stiff * change)
        # Only the odd part is kept, which makes y = 0 a wall. The filter removes what aliasing would amplify.
        odd = 1j * (np.fft.rfft(sheet.theta) + change).imag * np.exp(-36 * (k / k[-1])**36)
        theta = np.pi / 2 + np.fft.irfft(odd)
        return Sheet(theta, self.period / np.sin(theta).mean(), sheet.start + dt * (drift + next_drift).real / 2)

    def run(self, sheet: Sheet, time: float, dt: float) -> Sheet:
        for _ in range(round(time / dt)):
            sheet = self.step(sheet, dt)
        return sheet


def grow(cell: Cell, dt: float, time: float = 2.2) -> tuple[Points, float]:
    """From a cosine. Gives the points of one side, and the tip's speed."""
    y = np.linspace(0, 1, 20000, endpoint=False)
    sheet = cell.run(Sheet.through(0.2 * np.cos(2 * np.pi * y) + 1j * y, 1, 256), time, dt)
    return sheet.points()[:128], float(cell.velocity(sheet)[0])


if __name__ == "__main__":
    print("x,y", *(f"{z.real},{z.imag}" for z in grow(Cell(sigma_far=0.01), dt=0.01)[0]), sep="\n")
