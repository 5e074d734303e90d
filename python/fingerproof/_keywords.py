"""Keyword arguments as the exact text of the library's parameters."""
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._numbers import is_complex, is_masked, scalar, text_of
from .errors import InvalidInput

Path = Union[str, "os.PathLike[str]"]
Values = dict[str, list[bytes]]

SWITCHES = {"prove", "afresh", "full", "convergence", "error_map", "as_printed", "strict", "fit", "onset", "onsets",
            "stability"}
FILES = {"file", "plot", "certificate", "output", "cases"}
_RENAMED = {"lam": "lambda", "lam_min": "lambda_min", "lam_max": "lambda_max", "file": "FILE", "kind": "KIND"}
MAX_LIST = 1000000


def parameter_of(keyword: str) -> str:
    return _RENAMED.get(keyword, keyword)


def encoded(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def name_of(path: Any) -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InvalidInput(f"the name of a file is needed, not {type(path).__name__}")
    name = os.fsencode(path)
    if b"\0" in name:
        raise InvalidInput("the name of a file cannot hold a null character")
    return name


def is_list(value: Any) -> bool:
    value = scalar(value)
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping)) and not is_masked(value)


def _unwrapped(values: Any) -> Any:
    """A Series would widen its float32 to float, as would a nullable array on its way to NumPy."""
    pandas, numpy = sys.modules.get("pandas"), sys.modules.get("numpy")
    if pandas and isinstance(values, (pandas.Series, pandas.Index)) and hasattr(values.dtype, "numpy_dtype"):
        return values.array
    if numpy and isinstance(values, numpy.matrix):  # each of its rows is a matrix again
        return numpy.asarray(values)
    is_nullable = hasattr(getattr(values, "dtype", None), "numpy_dtype")
    return values.to_numpy() if hasattr(values, "to_numpy") and not is_nullable else values


def items_of(values: Iterable[Any]) -> list[Any]:
    items = [item for _, item in zip(range(MAX_LIST + 1), _unwrapped(values))]
    if len(items) > MAX_LIST:
        raise InvalidInput(f"the list has more than {MAX_LIST} entries, the limit")
    return items


def _vertex(point: Any) -> str:
    if is_list(point):
        return ",".join(map(text_of, items_of(point))) + ";"
    if is_complex(point):
        return f"{text_of(point.real)},{text_of(point.imag)};"
    return text_of(point) + ";"


def _argument(keyword: str, value: Any) -> bytes:
    if keyword in FILES:
        return name_of(value)
    if not is_list(value):
        return encoded(text_of(value))
    items = items_of(value)
    if not items and keyword != "ignore":
        raise InvalidInput("the list is empty")
    return encoded("".join(map(_vertex, items)) if keyword == "path" else ",".join(map(text_of, items)))


def values_of(keywords: Mapping[str, Any]) -> Values:
    """None, and False for a switch, leave a parameter out."""
    values = {}
    for keyword, value in keywords.items():
        try:
            if keyword in SWITCHES and (is_list(value) or value not in (None, False, True)):
                raise InvalidInput("it must be True or False")
            if value is not None and (keyword not in SWITCHES or value):
                argument = [b"" if keyword in SWITCHES else _argument(keyword, value)]
                if parameter_of(keyword) in values:
                    raise InvalidInput("it is given under two names")
                values[parameter_of(keyword)] = argument
        except InvalidInput as error:
            raise InvalidInput(f"{keyword}: {error}") from None
    return values
