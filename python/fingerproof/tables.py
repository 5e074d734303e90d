"""Reference tables (docs/tables.md)."""
from __future__ import annotations

import os
from typing import Iterable, Optional, Union

from . import _native
from ._calls import Path, call, encoded, flags_of, is_list, name_of
from .commands import Numbers, Whole
from .errors import CertificationError
from .records import Record
from .results import Result


class Table(Result[Record]):
    """A table, or one shard of it. In its rows the results are balls, and the inputs are exact text."""

    def to_csv(self) -> str:
        """The table's file in CSV."""
        return self._write(format="csv")

    def to_latex(self) -> str:
        """The table for LaTeX."""
        return self._write(format="latex")

    def save(self, path: Path, *, format: Optional[str] = None) -> None:
        """Writes the table atomically, as "csv", "json" or "latex": by default as the extension says, or as CSV."""
        self._write(output=name_of(path), format=format)

    def _write(self, **keywords: object) -> str:
        return call(_native.write_table, encoded(self.to_json()), flags_of(keywords)).get("text", "")

    def __str__(self) -> str:
        return self.to_csv()

    def __repr__(self) -> str:
        return f"<Table of {len(self)} rows: {self.parameters.command}>"


def table(kind: str, *, theta: Optional[Numbers] = None, lam: Optional[Numbers] = None,
          epsilon: Optional[Numbers] = None, kappa: Optional[Numbers] = None, sigma: Optional[Numbers] = None,
          sigma_hat: Optional[Numbers] = None, branch: Optional[Numbers] = None, xi: Optional[Numbers] = None,
          model: Optional[str] = None, prove: bool = False, cases: Optional[Path] = None, count: Optional[Whole] = None,
          values: Union[str, Iterable[str], None] = None, shard: str = "0/1", output: Optional[Path] = None,
          format: Optional[str] = None, digits: Optional[Whole] = None, threads: Optional[Whole] = None) -> Table:
    """A reference table over every combination of the lists, or over the rows of the file `cases`.

    `kind` is point, positions, profile, stokes, select, folds, shape, prove, limit, constant or terms. With `output`
    the table is also written there, and a call that was interrupted resumes. `shard` is "I/N", or "auto" for the share
    that mpirun or Slurm assigns. If a case fails, the CertificationError has the table as its attribute `table`.
    """
    reply = call(_native.table, flags_of(locals()))
    if "incomplete" in reply:
        error = CertificationError(reply["incomplete"])
        error.table = Table(reply)
        raise error
    return Table(reply)


def read_table(path: Path) -> Table:
    """Opens a table in CSV or JSON, of any released version. It proves nothing: `recheck` does."""
    return Table(call(_native.read_table, (name_of(path), None)))


def merge(shards: Union[Path, Iterable[Union[Path, Table]]], *, output: Optional[Path] = None,
          format: Optional[str] = None) -> Table:
    """Joins all the shards of one table, given as tables or files in any order, and saves it if `output` is given."""
    items = [shards] if isinstance(shards, (str, os.PathLike, Table)) or not is_list(shards) else list(shards)
    sources = [(encoded(f"table {number}"), encoded(item.to_json())) if isinstance(item, Table) else (name_of(item), None)
               for number, item in enumerate(items, 1)]
    flags = flags_of({"output": output, "format": format})
    flags["FILE"] = [name for name, content in sources if content is None]
    merged = Table(call(_native.merge, sources))
    if output is not None:
        call(_native.write_table, encoded(merged.to_json()), flags)
    return merged
