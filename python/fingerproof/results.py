"""What the commands return."""
from __future__ import annotations

import json
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from typing import Any, Generic, Iterator, Mapping, Optional, Union, overload

from ._calls import Reply
from .balls import Ball, ComplexBall
from .records import R, Record, Rows, from_json


@dataclass(frozen=True)
class Plot:
    """A figure, which Jupyter shows."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


class Result(Generic[R]):
    """A command's report.

    Its attributes are the fields of the report's `values`, then its sections, such as `rows` and `window`, then its
    `parameters`. Indexing and iteration give the rows. `str` gives what the program prints.
    """

    def __init__(self, reply: Mapping[str, str]) -> None:
        self._reply = reply

    @cached_property
    def _report(self) -> Record:
        reply = self._reply
        report: Record = from_json(reply.outcome.tree() if isinstance(reply, Reply) else json.loads(reply["json"]))
        return report

    @property
    def rows(self) -> Rows[R]:
        """The rows, of which there may be none."""
        rows: Rows[R] = getattr(self._report, "rows", Rows())
        return rows

    @property
    def notes(self) -> list[str]:
        """What the results mean, and why any is left out."""
        return [*getattr(self._report, "notes", ()), *self._reply.get("notes", "").split("\0")[:-1]]

    @property
    def plot(self) -> Optional[Plot]:
        """The figure, if the argument `plot` asked for one."""
        return Plot(self._reply["svg"]) if self._reply.get("svg") else None

    def to_json(self) -> str:
        """What the program writes with --format json."""
        return self._reply["json"]

    def to_csv(self) -> str:
        """What the program writes with --format csv."""
        return self._reply["csv"]

    def to_pandas(self, *, numeric: bool = False) -> Any:
        """The rows as a DataFrame, or the values as one row if the report has no rows. See Rows.to_pandas."""
        if "rows" in self._report:
            return self.rows.to_pandas(numeric=numeric)
        return Rows(self._records()[:1]).to_pandas(numeric=numeric)

    def _records(self) -> list[Record]:
        return [getattr(self._report, "values", self._report), self._report, self._report.parameters]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        for record in self._records():
            if name in record:
                return record[name]
        raise AttributeError(" ".join([f"the result of {self._report.command} has no {name}.", *self.notes]))

    def __dir__(self) -> list[str]:
        return [*{*super().__dir__(), *("lam" if name == "lambda" else name for r in self._records() for name in r)}]

    @overload
    def __getitem__(self, index: int) -> R: ...

    @overload
    def __getitem__(self, index: slice) -> Rows[R]: ...

    def __getitem__(self, index: Union[int, slice]) -> Union[R, Rows[R]]:
        return Rows(self.rows[index]) if isinstance(index, slice) else self.rows[index]

    def __iter__(self) -> Iterator[R]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __bool__(self) -> bool:
        """False for a list with nothing in it."""
        return bool(self.rows) or "values" in self._report

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self.to_json() == other.to_json()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self._reply),)

    def __repr__(self) -> str:
        return self._reply["text"].rstrip("\n")

    def _repr_html_(self) -> str:
        parts = []
        for name in self._report:
            section = self._report[name]
            if isinstance(section, (Record, Rows)) and section:
                parts.append(f"<p><b>{escape(name)}</b></p>{section._repr_html_()}")
            elif name != "schema" and isinstance(section, (int, str, Ball)):
                parts.append(f"<p><b>{escape(name)}</b> {escape(str(section))}</p>")
        parts += [f"<p>{escape(note)}</p>" for note in self.notes]
        svg = self._reply.get("svg", "")
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}{svg[max(svg.find("<svg"), 0):]}</div>'


class Point(Result[Record]):
    """From `point`. What does not exist, such as C in the channel, is left out, and `notes` says why."""

    zeta_1: ComplexBall
    phi_1: ComplexBall
    chi_1: ComplexBall
    b_1: ComplexBall
    c_1: ComplexBall
    d_1: ComplexBall
    prefactor_1: ComplexBall
    Lambda_1: ComplexBall
    zeta_2: ComplexBall
    phi_2: ComplexBall
    zeta_C: ComplexBall
    phi_C: ComplexBall
    chi_C: ComplexBall
    b_C: ComplexBall
    c_C: ComplexBall
    d_C: ComplexBall
    prefactor_C: ComplexBall
    Lambda_C: ComplexBall
    gap_C: Ball


class Solution(Result[Record]):
    """From `solve`. The rows are the finger's shape."""

    lam: Ball
    epsilon: Ball


class Proof(Result[Record]):
    """From `prove`. A branch has `pieces` in place of these, and a fold has no radii."""

    lam: Ball
    epsilon: Ball
    existence_radius: Ball
    uniqueness_radius: Ball


class Verdict(Result[Record]):
    """From `check`, `recheck` and `crosscheck`. It is true only if it passed, so it can be asserted."""

    @property
    def passed(self) -> bool:
        """Whether the program would exit with 0."""
        return "failed" not in self._reply

    def __bool__(self) -> bool:
        return self.passed


class Check(Verdict):
    """From `check`, with `summary`, `worst`, `columns` and `accounts` as in docs/check.md."""

    @property
    def warnings(self) -> list[str]:
        """Blank results, unknown columns, skipped data and empty tests."""
        return self._reply.get("warnings", "").split("\0")[:-1]

    def to_junit(self) -> str:
        """What the program writes with --format junit."""
        return self._reply["junit"]
