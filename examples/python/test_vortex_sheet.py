"""Tests vortex_sheet.py against fingerproof. Run it with: python -m pytest examples/python"""
import functools

import numpy as np
import pytest

import fingerproof as fp
import vortex_sheet
from vortex_sheet import Cell

FINGER = {"model": "full", "theta": 0, "sigma_far": 0.01, "branch": 1}
# The finger's root is still unsteady, so only its first cell width is judged.
FRAME = {"cell_width": 1, "fit": True, "window": 1}
STEPS = (0.04, 0.02, 0.01)
grow = functools.cache(vortex_sheet.grow)


def curve_of(cell, dt, **keywords):
    z, _ = grow(cell, dt, **keywords)
    return {"dt": dt, "x": z.real, "y": z.imag}


def test_the_width_and_the_tip_speed():
    z, speed = grow(Cell(0.01), 0.01)
    width = 2 * np.interp(1.4, z[0].real - z.real, z.imag)
    assert fp.check({"lambda": width}, **FINGER, rtol=1e-3, strict=True)
    assert fp.check({"tip_speed": speed}, **FINGER, rtol=1e-5, strict=True)


def test_the_curve_and_its_order():
    curves = [curve_of(Cell(0.01), dt) for dt in STEPS]
    assert fp.check(curves, **FINGER, **FRAME, atol=3e-5, resolution="dt", min_order=1.6, strict=True)


def test_the_order_of_the_tip_speed():
    speeds = [{"dt": dt, "tip_speed": grow(Cell(0.01), dt)[1]} for dt in STEPS]
    assert fp.check(speeds, **FINGER, rtol=1e-5, resolution="dt", min_order=1.9, strict=True)


def test_a_viscous_finger():
    cell = Cell(0.01, viscosity_ratio=0.2)
    results = {**curve_of(cell, 0.02, time=3.2), "tip_speed": grow(cell, 0.02, time=3.2)[1]}
    assert fp.check(results, **FINGER, **FRAME, viscosity_ratio=0.2, atol=2e-4, ignore="dt", strict=True)
    assert not fp.check(results, **FINGER, **FRAME, atol=2e-4, ignore="dt")


class HalfTension(Cell):
    """A slip: it takes the jump in pressure for the mean of the two sides."""

    def velocity(self, sheet):
        return Cell(self.sigma_far / 2).velocity(sheet)


class FirstOrder(Cell):
    """A slip: its surface tension is wrong by about one time step."""

    def step(self, sheet, dt):
        return Cell(self.sigma_far * (1 + dt)).step(sheet, dt)


def test_a_wrong_code_fails():
    result = fp.check(curve_of(HalfTension(0.01), 0.02), **FINGER, **FRAME, atol=1e-3, ignore="dt")
    assert not result and float(result.curves[0].greatest_distance) > 0.01


def test_a_code_of_too_low_an_order_fails():
    speeds = [{"dt": dt, "tip_speed": grow(FirstOrder(0.01), dt)[1]} for dt in STEPS[:2]]
    result = fp.check(speeds, **FINGER, rtol=1e-2, resolution="dt", min_order=1.9)
    assert not result and result.summary.mismatches == 0
    assert float(result.convergence[0].order) == pytest.approx(1, abs=0.1)
