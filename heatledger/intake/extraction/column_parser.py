"""Parses columns of times and numbers. Those of small files are queued, and share one Polars query for each style."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from heatledger.intake.formats import Cells, Column
from heatledger.intake.parsing import NumberStyle, TimeStyle, parse_numbers, parse_times
from heatledger.intake.sections import BLANK, NO_TIME

Parsed = Callable[[], list[NDArray[np.generic]]]
"""Gives a column's arrays. The first call parses all that has been queued in the same style."""


@dataclass
class _Queue:
    expressions: list[pl.Expr]
    cells: dict[str, list[str | None]]
    size: int = 0
    arrays: list[NDArray[np.generic]] | None = None
    failed: bool = False


@dataclass
class ColumnParser:
    _queues: dict[Hashable, _Queue] = field(default_factory=dict)

    def numbers(self, column: Column, style: NumberStyle) -> Parsed:
        """One array, with BLANK for a blank cell and NaN for one that is not a reading."""
        return self._add(style, _number_expressions(style), {"cell": column.cells})

    def times(self, cells: Mapping[str, Cells], style: TimeStyle) -> Parsed:
        """Seconds since 1970 or NO_TIME, and whether they are UTC because the cell has an offset."""
        return self._add((style, *cells), _time_expressions(style, tuple(cells)), cells)

    def _add(self, key: Hashable, expressions: list[pl.Expr], cells: Mapping[str, Cells]) -> Parsed:
        if not all(isinstance(each, list) for each in cells.values()):
            return cache(lambda: _run(expressions, cells))
        if key not in self._queues or self._queues[key].arrays is not None or self._queues[key].failed:
            self._queues[key] = _Queue(expressions, {name: [] for name in cells})
        queue = self._queues[key]
        start = queue.size
        for name, each in cells.items():
            queue.cells[name] += each
            queue.size = len(queue.cells[name])
        own = slice(start, queue.size)

        def parsed() -> list[NDArray[np.generic]]:
            if queue.arrays is None and not queue.failed:
                try:
                    queue.arrays = _run(expressions, queue.cells)
                except (Exception, pl.exceptions.PanicException):
                    queue.failed = True  # one by one, so that only the file to blame fails
            return _run(expressions, cells) if queue.arrays is None else [each[own] for each in queue.arrays]

        return parsed


def _run(expressions: list[pl.Expr], cells: Mapping[str, Cells]) -> list[NDArray[np.generic]]:
    frame = pl.DataFrame([pl.Series(name, each, dtype=pl.String) for name, each in cells.items()])
    parsed = frame.select(expressions[0])
    return [
        each.to_numpy() for each in (parsed.with_columns(expressions[1:]).drop("parsed") if expressions[1:] else parsed)
    ]


@cache
def _number_expressions(style: NumberStyle) -> list[pl.Expr]:
    cell = pl.col("cell")
    return [pl.when(cell.is_null()).then(BLANK).otherwise(parse_numbers(cell, style).fill_null(float("nan")))]


@cache
def _time_expressions(style: TimeStyle, names: tuple[str, ...]) -> list[pl.Expr]:
    stamp, offset = (pl.col("parsed").struct.field(name) for name in ("stamp", "offset"))
    seconds = (stamp.cast(pl.Int64) + 500_000) // 1_000_000
    return [
        parse_times({name: pl.col(name) for name in names}, style).alias("parsed"),
        (seconds - offset.fill_null(0) if style.has_offsets else seconds).fill_null(NO_TIME).alias("stamp"),
        offset.is_not_null().alias("exact"),
    ]
