"""Columns of text as arrays of numbers and times.

A Polars query costs more than parsing a short column, so short columns of one style wait to be parsed together.
"""

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from functools import cache, cached_property, partial

import numpy as np
import polars as pl

from heatledger.intake.extraction.selection import Array, text_frame
from heatledger.intake.formats import Cells
from heatledger.intake.parsing import NumberStyle, TimeStyle, parse_numbers, parse_times
from heatledger.intake.sections import BLANK, NO_TIME

Parsed = Callable[[], list[Array]]
"""Gives a column's arrays. The first call parses all that is waiting in the same style."""


def read_numbers(cells: Cells, style: NumberStyle) -> Array:
    """Each cell's number, with BLANK for a blank cell and NaN for one that is not a reading."""
    cell = pl.col("cell")
    number = pl.when(cell.is_null()).then(BLANK).otherwise(parse_numbers(cell, style).fill_null(float("nan")))
    return text_frame({"cell": cells}).select(number).to_series().to_numpy()


def read_times(cells: Mapping[str, Cells], style: TimeStyle) -> list[Array]:
    """Each row's seconds since 1970 or NO_TIME, and whether they are UTC because its cell has an offset."""
    stamp, offset = parse_times(text_frame(cells), style)
    seconds = (stamp.to_numpy().astype(np.int64) + 500_000) // 1_000_000
    if style.has_offsets:
        seconds -= offset.fill_null(0).to_numpy()
    return [np.where(stamp.is_null().to_numpy(), NO_TIME, seconds), offset.is_not_null().to_numpy()]


class _Queue:
    def __init__(self, read: Callable[[Mapping[str, Cells]], list[Array]]) -> None:
        self.read, self.size, self.is_open = read, 0, True
        self.cells: dict[str, list[str | None]] = {}

    def add(self, cells: Mapping[str, Cells]) -> Parsed:
        start = self.size
        for name, each in cells.items():
            self.cells.setdefault(name, []).extend(each)
            self.size = len(self.cells[name])
        own = slice(start, self.size)
        return lambda: [each[own] for each in self._arrays] if self._arrays else self.read(cells)

    @cached_property
    def _arrays(self) -> list[Array] | None:
        """None after a failure. Each column is then parsed alone, so that only the file to blame fails."""
        self.is_open = False
        with suppress(Exception, pl.exceptions.PanicException):
            return self.read(self.cells)
        return None


class ColumnParser:
    """Puts off `read_numbers` and `read_times` until their arrays are asked for."""

    def __init__(self) -> None:
        self._queues: dict[Hashable, _Queue] = {}

    def numbers(self, cells: Cells, style: NumberStyle) -> Parsed:
        return self._add(style, lambda columns: [read_numbers(columns["cell"], style)], {"cell": cells})

    def times(self, cells: Mapping[str, Cells], style: TimeStyle) -> Parsed:
        return self._add((style, *cells), partial(read_times, style=style), cells)

    def _add(
        self, key: Hashable, read: Callable[[Mapping[str, Cells]], list[Array]], cells: Mapping[str, Cells]
    ) -> Parsed:
        if not all(isinstance(each, list) for each in cells.values()):
            return cache(partial(read, cells))
        if key not in self._queues or not self._queues[key].is_open:
            self._queues[key] = _Queue(read)
        return self._queues[key].add(cells)
