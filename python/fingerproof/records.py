"""The records of a report, with their fields as attributes."""
from __future__ import annotations

import math
from html import escape
from typing import TYPE_CHECKING, Any, Iterable, Iterator, Mapping, TypeVar

from .balls import Ball, ComplexBall
from .errors import InvalidInput

MAX_SHOWN_ROWS = 60
#: Text that may look like a number, such as singularity "1".
_LABELS = ("name", "singularity", "given")
_ALIASES = {"lam": "lambda", "lam_min": "lambda_min", "lam_max": "lambda_max", "lam_lim": "lambda_lim",
            "lam_derived": "lambda_derived", "lam_published": "lambda_published"}


class Record:
    """Named values. `record.lam` and `record["lambda"]` are the same, and `dict(record)` has them all."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self._fields = dict(fields)

    def keys(self) -> Iterable[str]:
        """The names, as in JSON."""
        return self._fields.keys()

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __contains__(self, name: str) -> bool:
        return _ALIASES.get(name, name) in self._fields

    def __getitem__(self, name: str) -> Any:
        return self._fields[_ALIASES.get(name, name)]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self:
            raise AttributeError(f"there is no {name} here, only {', '.join(self)}")
        return self[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *("lam" if name == "lambda" else name for name in self)]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._fields == other._fields

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{name}={self[name]!r}' for name in self)})"

    def _repr_html_(self) -> str:
        return "<table>" + "".join(f"<tr><th>{escape(name)}</th>{_cell(self[name])}</tr>" for name in self) + "</table>"


R = TypeVar("R", bound=Record)


class Rows(tuple[R, ...]):
    """A sequence of records."""

    def names(self) -> list[str]:
        """The names in all the rows, in order of first appearance."""
        return list(dict.fromkeys(name for row in self for name in row))

    def column(self, name: str) -> list[Any]:
        """One field of every row, with None where a row lacks it."""
        if self and not any(name in row for row in self):
            raise KeyError(name)
        return [row[name] if name in row else None for row in self]

    def to_pandas(self, *, numeric: bool = False) -> Any:
        """A DataFrame whose cells are the balls themselves, and whose inputs are exact text.

        With `numeric`, both become the nearest float or complex, which carries no proof, and a missing one is NaN.
        """
        import pandas
        return pandas.DataFrame({name: _as_numbers(self.column(name)) if numeric and name not in _LABELS
                                 else self.column(name) for name in self.names()})

    def _repr_html_(self) -> str:
        names = self.names()
        lines = ["".join(f"<th>{escape(name)}</th>" for name in names)]
        lines += ["".join(_cell(row[name] if name in row else "") for name in names) for row in self[:MAX_SHOWN_ROWS]]
        rest = f"<p>The first {MAX_SHOWN_ROWS} of {len(self)} rows.</p>" if len(self) > MAX_SHOWN_ROWS else ""
        return "<table>" + "".join(f"<tr>{line}</tr>" for line in lines) + "</table>" + rest


def _as_numbers(cells: list[Any]) -> list[Any]:
    """A column that is not one of numbers stays as it is."""
    if not all(cell is None or isinstance(cell, (Ball, ComplexBall, str)) for cell in cells):
        return cells
    try:
        numbers = [Ball(cell) if isinstance(cell, str) else cell for cell in cells]
    except InvalidInput:
        return cells
    convert = complex if any(isinstance(number, ComplexBall) for number in numbers) else float
    return [convert(math.nan if number is None else number) for number in numbers]


def _cell(value: Any) -> str:
    # The classes keep MathJax from reading a user's text as a formula.
    return f'<td class="tex2jax_ignore mathjax_ignore" style="text-align: left">{escape(str(value))}</td>'


def from_json(node: Any) -> Any:
    """A part of a report (docs/formats.md) as balls, records and rows."""
    if isinstance(node, list):
        items = [from_json(item) for item in node]
        return Rows(items) if all(isinstance(item, Record) for item in items) else tuple(items)
    if not isinstance(node, dict):
        return node
    if "mid" in node and "rad" in node:
        return Ball(node["mid"], node["rad"], node["status"], node.get("fraction"))
    if node.keys() == {"re", "im"}:
        return ComplexBall(from_json(node["re"]), from_json(node["im"]))
    return Record({name: from_json(value) for name, value in node.items()})


if TYPE_CHECKING:
    class Width(Record):
        """A row of `select` or `diagram`."""
        branch: int
        lam: Ball
        epsilon: Ball

    class Fold(Record):
        """A row of `folds`."""
        branches: tuple[int, int]
        lam: Ball
        epsilon: Ball
        kappa: Ball
        sigma: Ball
        sigma_hat: Ball
else:
    Width = Fold = Record
