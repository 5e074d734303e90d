"""Reference tables (docs/tables.md)."""
from __future__ import annotations

import os
from functools import cached_property
from typing import Any, Iterable, Optional, Union

from . import _native
from ._calls import Callback, Reply, call, run
from ._keywords import Path, encoded, is_list, name_of, values_of
from .commands import Numbers, Whole
from .errors import CertificationError
from .records import Record
from .results import Result


class Table(Result[Record]):
    """A table, or one shard of it. In its rows the results are balls, and the inputs are exact text."""

    def to_csv(self) -> str:
        """The table's file in CSV."""
        return self._outcome.render("csv")

    def to_latex(self) -> str:
        """The table for LaTeX."""
        return self._outcome.render("latex")

    def save(self, path: Path, *, format: Optional[str] = None) -> None:
        """Writes the table atomically, as "csv", "json" or "latex": by default as the extension says, or as CSV."""
        call(_native.write_table, values_of({"output": name_of(path), "format": format}), self._outcome)

    @cached_property
    def _outcome(self) -> _native.Outcome:
        """A table from a pickle is read again."""
        reply = self._reply
        return (reply if isinstance(reply, Reply) else call(_native.read_table, b"", encoded(reply["json"]))[0]).outcome

    def __str__(self) -> str:
        return self.to_csv()

    def __repr__(self) -> str:
        return f"<Table of {len(self)} rows: {self.parameters.command}>"


def table(kind: str, *, theta: Optional[Numbers] = None, lam: Optional[Numbers] = None, epsilon: Optional[Numbers] = None,
          kappa: Optional[Numbers] = None, sigma: Optional[Numbers] = None, sigma_hat: Optional[Numbers] = None,
          sigma_far: Optional[Numbers] = None, branch: Optional[Numbers] = None, xi: Optional[Numbers] = None,
          model: Optional[str] = None, prove: bool = False, cases: Optional[Path] = None, count: Optional[Whole] = None,
          values: Union[str, Iterable[str], None] = None, shard: str = "0/1", output: Optional[Path] = None,
          format: Optional[str] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None,
          arithmetic: Optional[str] = None, progress: Callback = None, parity: Optional[str] = None,
          afresh: bool = False) -> Table:
    """A reference table over every combination of the lists, or over the rows of the file `cases`.

    `kind` is point, positions, profile, stokes, select, folds, shape, prove, stability, unstable, onset, limit, constant
    or terms. With `output` the table is also written there, and a call that was interrupted resumes. `shard` is "I/N",
    or "auto" for the share that mpirun or Slurm assigns. If a case fails, the CertificationError has the table as its
    attribute `table`. With `afresh`, `prove` reads no width from the shipped branches.
    """
    reply = run("table", locals())[0]
    if complaint := reply.outcome.complaint():
        error = CertificationError(complaint)
        error.table = Table(reply)
        raise error
    return Table(reply)


def read_table(path: Path) -> Table:
    """Opens a table in CSV or JSON, of any released version. It proves nothing: `recheck` does."""
    return Table(call(_native.read_table, name_of(path), None)[0])


def merge(shards: Union[Path, Iterable[Union[Path, Table]]], *, output: Optional[Path] = None,
          format: Optional[str] = None) -> Table:
    """Joins all the shards of one table, given as tables or files in any order, and saves it if `output` is given."""
    items: list[Any] = [shards] if isinstance(shards, (str, os.PathLike, Table)) or not is_list(shards) else list(shards)
    values = values_of({"output": output, "format": format})
    values["FILE"] = [name_of(item) for item in items if not isinstance(item, Table)]
    named = [(encoded(f"table {number}"), item._outcome) if isinstance(item, Table)
             else (name_of(item), read_table(item)._outcome) for number, item in enumerate(items, 1)]
    merged = Table(call(_native.merge, named)[0])
    if output is not None:
        call(_native.write_table, values, merged._outcome)
    return merged
