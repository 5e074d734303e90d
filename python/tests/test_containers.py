"""No value changes its meaning between a container and the library."""
import io
import random
import warnings
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.io
import xarray as xr

import fingerproof as fp

CASE = {"theta": 0, "epsilon": 0.5}
BRANCHES = [1, 2, 3, 4]
WIDTHS = [float(row.lam) for row in fp.select(**CASE, count=4)]


def passes(data, **keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", fp.CheckWarning)
        try:
            return fp.check(data, strict=True, **keywords).passed
        except fp.InvalidInput:
            return False


def from_matlab(columns, **keywords):
    file = io.BytesIO()
    scipy.io.savemat(file, columns, **keywords)
    return scipy.io.loadmat(io.BytesIO(file.getvalue()))


def frame(branches, widths):
    return pd.DataFrame({**CASE, "branch": branches, "lambda": widths})


def on_grid(branches, widths):
    return xr.DataArray(np.asarray(widths), coords={"branch": branches, **CASE}, dims="branch", name="lambda")


CONTAINERS = {
    "lists": lambda b, w: {**CASE, "branch": b, "lambda": list(w)},
    "iterators": lambda b, w: {**CASE, "branch": iter(b), "lambda": iter(w)},
    "arrays": lambda b, w: {**CASE, "branch": np.array(b, np.uint8), "lambda": w},
    "masked": lambda b, w: {**CASE, "branch": b, "lambda": np.ma.array(w)},
    "row": lambda b, w: {**CASE, "branch": np.array([b]), "lambda": w.reshape(1, -1)},
    "column": lambda b, w: {**CASE, "branch": b, "lambda": w.reshape(-1, 1).view(np.matrix)},
    "structured": lambda b, w: np.rec.fromarrays([[0] * len(b), [0.5] * len(b), b, w], names="theta,epsilon,branch,lam"),
    "frame": frame,
    "indexed frame": lambda b, w: frame(b, w).set_index(["theta", "branch"]),
    "series": lambda b, w: frame(b, w).set_index(["theta", "epsilon", "branch"])["lambda"],
    "series in a dict": lambda b, w: {**CASE, "lambda": pd.Series(w, pd.Index(b, name="branch"))},
    "data array": on_grid,
    "dataset": lambda b, w: on_grid(b, w).to_dataset(),
    "grid": lambda b, w: on_grid(b, w).expand_dims(["theta", "run"]).to_dataset(),
    "stacked": lambda b, w: on_grid(b, w).expand_dims("theta").stack(case=["theta", "branch"]).to_dataset(),
    "data array in a dict": lambda b, w: {**CASE, "lambda": on_grid(b, w)},
}
NUMERIC = {
    "matlab": lambda b, w: from_matlab({**CASE, "model": "derived", "branch": b, "lambda": w}),
    "matlab columns": lambda b, w: from_matlab({**CASE, "branch": b, "lambda": w}, oned_as="column"),
}
DTYPES = [np.float32, np.float64, np.complex64, np.complex128, np.longdouble, np.clongdouble, str, bytes,
          Decimal, Fraction, mpmath.mpf, mpmath.mpc]


def as_array(values, dtype):
    if dtype in (Decimal, Fraction, mpmath.mpf, mpmath.mpc):
        return np.array([dtype(value) for value in values], object)
    return np.array(values).astype(dtype)


@pytest.mark.parametrize("name", [*CONTAINERS, *NUMERIC])
def test_one_spoiled_value_fails_in_every_container_and_dtype(name):
    generator = random.Random(name)
    make = {**CONTAINERS, **NUMERIC}[name]
    for dtype in DTYPES[:4] if name in NUMERIC else DTYPES:
        count = generator.choice((1, 2, 2, 4))
        branches, widths = BRANCHES[:count], WIDTHS[:count]
        assert passes(make(branches, as_array(widths, dtype)), rtol=1e-6), dtype
        k = generator.randrange(count)
        spoils = [widths[k] * (1 + 1e-5), WIDTHS[k - 1], -widths[k]] + [float("nan")] * (dtype is not Fraction)
        if dtype in (np.complex64, np.complex128, np.clongdouble, mpmath.mpc):
            spoils.append(complex(widths[k] - 0.001, widths[k] + 0.001))
        for wrong in spoils:
            assert not passes(make(branches, as_array(widths[:k] + [wrong] + widths[k + 1:], dtype)), rtol=1e-6), dtype


@pytest.mark.parametrize("dtype", ["Float32", "Float64", "category", "string", "Sparse[float]"])
def test_pandas_own_dtypes(dtype):
    data = frame(BRANCHES, WIDTHS).astype({"lambda": dtype, "branch": "Int8"})
    assert passes(data, rtol=1e-6) and not passes(data.assign(**{"lambda": data["lambda"].shift()}), rtol=1e-6)
    assert passes({"theta": 20, "lambda": pd.Series([0.6]).astype(dtype), "gap_C": 0.0449780379232354})


def test_only_an_interval_is_read_as_one():
    lower, upper = WIDTHS[0] - 0.001, WIDTHS[0] + 0.001
    case = {**CASE, "branch": 1}
    for interval in (mpmath.iv.mpf([lower, upper]), pd.Interval(lower, upper), f"[{lower}, {upper}]"):
        assert passes({**case, "lambda": [interval]}) and not passes({**case, "branch": 2, "lambda": interval})
    for other in (complex(lower, upper), [(lower, upper)], [[lower, upper]], np.array([[lower, upper]]), [{lower, upper}],
                  [(WIDTHS[0], 0)], fp.ComplexBall(fp.Ball(lower), fp.Ball(upper))):
        assert not passes({**case, "lambda": other})
    assert not passes({"theta": 20, "lambda": 0.65, "S_1": [-7 + 1e-17j]})
    assert passes({**case, "lambda": WIDTHS[0] + 1e-17j})


def test_two_numbers_are_one_value_where_the_column_takes_a_pair():
    assert passes({"theta": 20, "lambda": 0.6, "zeta_1": np.array([[0.585398098003721, 1.323691907160126]])})
    assert passes(fp.folds(theta=20, count=1).to_pandas().assign(theta=20))


def test_a_dataset_keeps_its_units_and_invents_no_coordinate():
    gap = xr.Dataset({"gap_C": 0.0449780379232354}, {"theta": ((), np.pi / 9, {"units": "rad"}), "lambda": np.float32(0.6)})
    assert passes(gap)
    assert passes(xr.Dataset({"lambda": ("branch", WIDTHS)}, CASE))


@pytest.mark.parametrize("columns, reason", [
    ({"lambda": set(WIDTHS)}, "set"),
    ({"branch": pd.Series(BRANCHES), "lambda": pd.Series(WIDTHS)[::-1]}, "indexes"),
    ({"kappa": on_grid([1, 2], [0.25] * 2), "lambda": on_grid([2, 1], WIDTHS[:2])}, "coordinates"),
    ({"branch": np.array([1], "timedelta64[ns]"), "lambda": WIDTHS[0]}, "timedelta"),
    ({"lambda": np.full((2, 3), WIDTHS[0])}, "3 values"),
])
def test_what_has_no_single_meaning_is_refused(columns, reason):
    with pytest.raises(fp.InvalidInput, match=reason):
        fp.check({**CASE, **columns})
