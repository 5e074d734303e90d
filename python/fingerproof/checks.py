"""Checking another code's results (docs/check.md), and proving saved ones again (docs/certificates.md)."""
import os
import sys
from typing import Any, Iterable, Optional, Union

from . import _native
from ._calls import Path, call, encoded, flags_of, is_list, items_of
from ._numbers import Number, is_complex, scalar, text_of
from .balls import Ball, ComplexBall
from .commands import Whole
from .errors import InvalidInput
from .results import Check, Verdict
from .tables import Table

Names = Union[str, Iterable[str], None]


def _cell(given: Any) -> str:
    value = scalar(given)
    numpy, pandas = sys.modules.get("numpy"), sys.modules.get("pandas")
    if value is None or (pandas and value is pandas.NA) or (numpy and given is numpy.ma.masked):
        return ""
    if isinstance(value, Ball):
        return value._mid
    if isinstance(value, ComplexBall) or is_complex(value):
        return f"[{_cell(value.real)};{_cell(value.imag)}]"
    if is_list(value):
        return f"[{';'.join(map(_cell, items_of(value)))}]"
    try:
        return text_of(value)
    except InvalidInput:
        return f"<{type(value).__name__}>"  # harmless in a column that is not checked, and refused in one that is


def _named_columns(data: Any) -> list[tuple[Any, Any]]:
    if getattr(getattr(data, "dtype", None), "names", None):
        return [(name, data[name]) for name in data.dtype.names]
    if not hasattr(data, "items"):
        raise InvalidInput(f"a path, a dict of columns or a DataFrame is needed, not {type(data).__name__}")
    index = getattr(data, "index", None)
    levels = [name for name in getattr(index, "names", ()) if name is not None and name not in data]
    return [*((name, data.index.get_level_values(name)) for name in levels), *data.items()]


def _sheet(data: Any) -> tuple[list[bytes], list[tuple[bytes, ...]]]:
    """The header and the rows. A column that is one value has it in every row."""
    columns = [(str(name), items_of(cells) if is_list(cells) else cells) for name, cells in _named_columns(data)]
    lengths = {len(cells): name for name, cells in columns if isinstance(cells, list)}
    if len(lengths) > 1:
        raise InvalidInput("the columns differ in length: " + ", ".join(f"{name!r} has {n}" for n, name in lengths.items()))
    count = next(iter(lengths), 1)
    texts = [[encoded(_cell(cell)) for cell in cells] if isinstance(cells, list) else [encoded(_cell(cells))] * count
             for _, cells in columns]
    return [encoded(name) for name, _ in columns], list(zip(*texts))


def check(data: Any, *, rtol: Optional[Number] = None, atol: Optional[Number] = None, as_printed: bool = False,
          strict: bool = False, model: Optional[str] = None, prove: bool = False, ignore: Names = None,
          columns: Names = None, threads: Optional[Whole] = None) -> Check:
    """Holds results against reference values. A mismatch raises nothing: look at `passed`, or assert the result.

    `data` is a path, a dict of columns, a DataFrame or a structured array, with the columns of docs/check.md. None is
    a blank cell, and NaN is a mismatch. `rtol` is 1e-10 by default. `strict` makes a warning fail. `model` is for rows
    that name none: "derived", "published" or "full". `columns` names those of a file that has no header.
    """
    keywords = dict(locals())
    del keywords["data"]
    if isinstance(data, (str, bytes, os.PathLike)):
        return Check(call(_native.check, flags_of({"file": data, **keywords}), None, []))
    if columns is not None:
        raise InvalidInput("--columns is for a file that has no header")
    return Check(call(_native.check, flags_of(keywords), *_sheet(data)))


def recheck(file: Union[Path, Table], *, sample: Optional[Whole] = None, threads: Optional[Whole] = None) -> Verdict:
    """Proves a certificate or a table again, or `sample` evenly spaced cases of it. Each false claim is a row."""
    content = encoded(file.to_json()) if isinstance(file, Table) else None
    flags = flags_of({"file": None if content else file, "sample": sample, "threads": threads})
    return Verdict(call(_native.recheck, flags, content))
