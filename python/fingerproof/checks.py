"""Checking another code's results (docs/check.md), and proving saved ones again (docs/certificates.md)."""
import os
import warnings
from typing import Any, Iterable, Optional, Union

from . import _native
from ._calls import Callback, call, prepared, run
from ._columns import blocks_of
from ._files import load
from ._keywords import Path, is_list, items_of, name_of, values_of
from ._numbers import Number
from .commands import Numbers, Whole
from .errors import CheckWarning
from .results import Check, Verdict
from .tables import Table

Names = Union[str, Iterable[str], None]


def check(data: Any, *, rtol: Optional[Number] = None, atol: Optional[Number] = None, as_printed: bool = False,
          strict: bool = False, model: Optional[str] = None, prove: bool = False, ignore: Names = None,
          columns: Names = None, theta: Optional[Number] = None, lam: Optional[Number] = None,
          branch: Optional[Whole] = None, epsilon: Optional[Number] = None, kappa: Optional[Number] = None,
          sigma: Optional[Number] = None, sigma_hat: Optional[Number] = None, sigma_far: Optional[Number] = None,
          viscosity_ratio: Optional[Number] = None, cell_width: Optional[Number] = None, fit: bool = False,
          window: Optional[Numbers] = None, resolution: Optional[str] = None, min_order: Optional[Number] = None,
          plot: Union[bool, Path] = False, threads: Optional[Whole] = None, arithmetic: Optional[str] = None,
          progress: Callback = None, afresh: bool = False) -> Check:
    """Holds results against reference values. A mismatch raises nothing: look at `passed`, or assert the result.

    `data` is a path, a dict of columns, a list of dicts, a DataFrame, a Dataset or a structured array, with the columns
    of docs/check.md. A path may be of text, JSON, .npy, .npz, .mat, HDF5 or .xlsx. `columns` names those of a 2-D array,
    or of a file that has no header. None is a blank cell, and NaN is a mismatch. `rtol` is 1e-10 by default. Each
    warning is also a CheckWarning, and `strict` makes it fail. `model` is for rows that name none: "derived",
    "published" or "full", which `prove` implies. `theta`, `lam`, `branch` and the surface tension are inputs that all
    rows share. `cell_width`, `fit` and `window` are for curves (docs/curves.md). With `afresh`, `prove` reads no width from
    the shipped branches.
    """
    keywords = dict(locals())
    del keywords["data"]
    names = [] if columns is None else [str(name) for name in items_of(columns)] if is_list(columns) else \
        _native.column_names(values_of({"columns": columns})["columns"][0])
    is_file = isinstance(data, (str, bytes, os.PathLike))
    values, draw, _ = prepared({**keywords, "columns": names or None, "file": data if is_file else None})
    blocks = load(name_of(data), names) if is_file else blocks_of(data, names)
    result = Check(call(_native.compute, "check", values, draw, progress=progress)[0] if blocks is None else
                   call(_native.check, values, draw, blocks, progress=progress)[0])
    for warning in result.warnings:
        warnings.warn(warning, CheckWarning, stacklevel=2)
    return result


def recheck(file: Union[Path, Table], *, sample: Optional[Whole] = None, threads: Optional[Whole] = None,
            arithmetic: Optional[str] = None, progress: Callback = None) -> Verdict:
    """Proves a certificate or a table again, or `sample` evenly spaced cases of it. Each false claim is a row."""
    if not isinstance(file, Table):
        return Verdict(run("recheck", locals())[0])
    values = values_of({"sample": sample, "threads": threads, "arithmetic": arithmetic})
    return Verdict(call(_native.recheck, values, file._outcome, progress=progress)[0])
