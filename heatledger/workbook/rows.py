"""A relation's rows, and the input rows behind those of a model, column by column."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa

from heatledger.lineage.slice import Key, ProjectSlice, match_query
from heatledger.workbook.tables import NO_ROW, Positions


class Rows:
    """A project's rows of one relation, in the order of its grain."""

    def __init__(self, project: ProjectSlice, name: str) -> None:
        self.names = project.columns(name)
        self.grain = project.relations[name].grain
        order = ", ".join(f'"{each}"' for each in self.grain)
        self._table = project.connection.sql(f"from {name} order by {order}").to_arrow_table()

    def __len__(self) -> int:
        return self._table.num_rows

    def values(self, column: str, positions: Positions | None = None) -> list[Any]:
        cells = self._table[column]
        return _listed(cells if positions is None else cells.take(pa.array(positions, mask=positions == NO_ROW)))

    def keys(self) -> list[Key]:
        return list(_keys(self._table.select(self.grain).columns))

    def positions(self, keys: Iterable[Key]) -> Positions:
        known = {key: at for at, key in enumerate(self.keys())}
        return np.array([known.get(each, NO_ROW) for each in keys], dtype=np.int64)


@dataclass
class Matches:
    """Each combination of input rows that a model lets through, in the order of the model's own rows."""

    results: Positions
    sources: dict[str, Positions]
    """By alias."""
    operands: pa.Table
    """By SQL text: each operand, each aggregate's argument, and each `filter` condition."""

    @cached_property
    def firsts(self) -> Positions:
        """The first match of each of the model's rows."""
        return np.unique(self.results, return_index=True)[1]

    @cached_property
    def groups(self) -> list[slice]:
        starts = self.firsts.tolist()
        return list(map(slice, starts, [*starts[1:], len(self.results)]))

    def values(self, text: str) -> list[Any]:
        return _listed(self.operands[text])


def find_matches(project: ProjectSlice, name: str, rows_of: Callable[[str], Rows], at_most: int) -> Matches | None:
    """The matches of a model, or None if there are more than `at_most`."""
    model = project.relations[name].model
    grains = tuple((alias, project.relations[source].grain) for alias, source in model.sources.items())
    query, grain, order, texts = match_query(model, grains)
    if max(project.size(source) for source in model.sources.values()) > at_most:
        return None
    found = project.connection.sql(f"{query}{order} limit {at_most + 1}").to_arrow_table()
    if found.num_rows > at_most:
        return None
    columns = iter(found.columns)
    results = rows_of(name).positions(_keys([next(columns) for _ in grain]))
    kept = np.argsort(results, kind="stable")[np.count_nonzero(results == NO_ROW) :]
    sources = {
        alias: rows_of(model.sources[alias]).positions(_keys([next(columns) for _ in key]))[kept]
        for alias, key in grains
    }
    return Matches(results[kept], sources, pa.table([each.take(kept) for each in columns], names=texts))


def is_row_for_row(positions: Positions, rows: Rows) -> bool:
    return np.array_equal(positions, np.arange(len(rows)))


def _keys(columns: list[pa.ChunkedArray]) -> Iterable[Key]:
    return zip(*map(_listed, columns), strict=True)


def _listed(cells: pa.ChunkedArray) -> list[Any]:
    if pa.types.is_decimal(cells.type):
        return [each if each is None else float(each) for each in cells.to_pylist()]
    return cells.to_pylist()
