"""A relation's rows, and the input rows behind those of a model, column by column."""

from array import array
from collections.abc import Callable, MutableSequence, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa

from heatledger.database import column_list
from heatledger.lineage.slice import Key, ProjectSlice, match_query
from heatledger.workbook.tables import NO_ROW, Positions

_HELD_WHOLE_UP_TO = 20_000
_PACKED = {pa.float64(): "d", pa.int32(): "i"}
"""Such numbers take a quarter of the memory in an array that they would in a list."""


class Rows:
    """A project's rows of one relation, in the order of its grain."""

    def __init__(self, project: ProjectSlice, name: str) -> None:
        self.names, self.grain = project.columns(name), project.relations[name].grain
        self._project, self._name = project, name
        self._held = self._select(self.names if project.size(name) <= _HELD_WHOLE_UP_TO else self.grain)

    def __len__(self) -> int:
        return self._held.num_rows

    def values(self, column: str, positions: Positions | None = None) -> MutableSequence[Any]:
        cells = self._cells(column)
        return _listed(cells if positions is None else cells.take(pa.array(positions, mask=positions == NO_ROW)))

    def distinct(self, column: str) -> list[Any]:
        return self._cells(column).unique().drop_null().to_pylist()

    def key(self, row: int) -> Key:
        return tuple(each[row].as_py() for each in self.keys())

    def keys(self) -> list[pa.ChunkedArray]:
        return self._held.select(self.grain).columns

    def positions(self, keys: list[pa.ChunkedArray]) -> Positions:
        """The row that has each key, which is given as a column for each part of the grain."""
        codes = np.zeros(len(self) + len(keys[0]), dtype=np.int64)
        for own, wanted in zip(self.keys(), keys, strict=True):
            both = pa.chunked_array([*own.chunks, *wanted.cast(own.type).chunks], own.type).combine_chunks()
            numbered = both.dictionary_encode(null_encoding="encode").indices.to_numpy()
            codes = np.unique(codes * len(codes) + numbered, return_inverse=True)[1]
        rows = np.full(len(codes), NO_ROW)
        rows[codes[: len(self)]] = np.arange(len(self))
        return rows[codes[len(self) :]]

    def _cells(self, column: str) -> pa.ChunkedArray:
        return (self._held if column in self._held.column_names else self._select([column]))[column]

    def _select(self, columns: Sequence[str]) -> pa.Table:
        wanted, order = column_list(columns), column_list(self.grain)
        return self._project.connection.sql(f"select {wanted} from {self._name} order by {order}").to_arrow_table()


@dataclass
class Matches:
    """Each combination of input rows that a model lets through, in the order of the model's own rows."""

    results: Positions
    sources: dict[str, Positions]
    """By alias."""
    operands: pa.Table
    """Of a model that groups, by SQL text: each operand, each aggregate's argument, and each `filter` condition."""

    @cached_property
    def firsts(self) -> Positions:
        """The first match of each of the model's rows."""
        return np.unique(self.results, return_index=True)[1]

    @cached_property
    def groups(self) -> list[slice]:
        starts = self.firsts.tolist()
        return list(map(slice, starts, [*starts[1:], len(self.results)]))

    def values(self, text: str) -> MutableSequence[Any]:
        return _listed(self.operands[text])


def find_matches(project: ProjectSlice, name: str, rows_of: Callable[[str], Rows], at_most: int) -> Matches | None:
    """The matches of a model, or None if there are more than `at_most`."""
    model = project.relations[name].model
    grains = tuple((alias, project.relations[source].grain) for alias, source in model.sources.items())
    query, grain, _, texts = match_query(model, grains)
    if max(project.size(source) for source in model.sources.values()) > at_most:
        return None
    texts = texts if model.is_grouped else []
    wanted = ", ".join(f"#{at + 1}" for at in range(len(grain) + sum(len(key) for _, key in grains) + len(texts)))
    found = project.connection.sql(f"select {wanted} from ({query}) limit {at_most + 1}").to_arrow_table()
    if found.num_rows > at_most:
        return None
    columns = iter(found.columns)
    results = rows_of(name).positions([next(columns) for _ in grain])
    sources = {alias: rows_of(model.sources[alias]).positions([next(columns) for _ in key]) for alias, key in grains}
    order = np.lexsort([*reversed(sources.values()), results])[np.count_nonzero(results == NO_ROW) :]
    operands = pa.table({text: each.take(order) for text, each in zip(texts, columns, strict=True)})
    return Matches(results[order], {alias: each[order] for alias, each in sources.items()}, operands)


def is_row_for_row(positions: Positions, rows: Rows) -> bool:
    return np.array_equal(positions, np.arange(len(rows)))


def _listed(cells: pa.ChunkedArray) -> MutableSequence[Any]:
    if pa.types.is_decimal(cells.type):
        cells = cells.cast(pa.float64())
    if (kind := _PACKED.get(cells.type)) and not cells.null_count:
        return array(kind, cells.to_numpy().tobytes())
    return cells.to_pylist()
