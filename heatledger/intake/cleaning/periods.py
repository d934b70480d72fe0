"""Stretches of time: the monitored span, its years, and what rows cover of them."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, expand
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.clock import DAY, MINUTE, Clock, Interval, clock_for, datetime_of, wall_of
from heatledger.intake.sections import NO_TIME

Stretches = tuple[Array, Array]
"""Starts and ends, in order and apart."""


@dataclass
class Calendar:
    clock: Clock
    window: tuple[int, int]
    years: Array
    year_edges: Array
    """The window's start, each New Year within it, and its end."""
    cuts: Array
    """The year edges, and the other moments that no counted row may cross."""

    @classmethod
    def of(cls, table: TableBeingCleaned) -> "Calendar":
        request, (first, after) = table.request, table.request.span
        stamps = table.rows.get("stamp", np.zeros(0, dtype=np.int64))
        stamps = stamps[stamps != NO_TIME] if NO_TIME in stamps else stamps
        extent = [int(stamps.min()), int(stamps.max())] if len(stamps) else []
        if table.spec.span == "all" and extent:
            reach = max(how.interval.length for how in request.clocks.values()) + 4 * DAY
            first, after = datetime_of(extent[0] - reach).date(), datetime_of(extent[1] + reach).date()
        extent += [wall_of(first), wall_of(after)]
        clock = clock_for(request.zone, min(extent), max(extent))
        new_years = [date(year, 1, 1) for year in range(first.year + 1, after.year + 1)]
        days = [first, *(day for day in new_years if day < after), after]
        late = [day for each in request.late for day in (each.since, each.until) if day]
        others = [day for day in (*request.change_days, *late) if first < day < after]
        edges = clock.midnights(days)
        cuts = clock.midnights(sorted({*days, *others})) if others else edges
        years = np.arange(len(days) - 1, dtype=np.int32) + first.year
        return cls(clock, (int(edges[0]), int(edges[-1])), years, edges, cuts)

    def touches(self, rows: ReadingArrays) -> Array:
        start, end = rows["start"], rows["end"]
        low, high = self.window
        return (start < high) & ((end > low) | (start >= low)) & (low < high)

    def years_at(self, moments: Array) -> Array:
        """A moment outside the window takes the window's nearest year."""
        return self.years[self.year_edges[1:-1].searchsorted(moments, "right")]

    def cut(self, start: Array, end: Array, edges: Array) -> tuple[Array | slice, Array, Array]:
        """Splits stretches that touch the window at the edges: each piece's origin, start and end."""
        start, end = np.maximum(start, self.window[0]), np.minimum(end, self.window[1])
        if (end <= edges[edges[:-1].searchsorted(start, "right")]).all():
            return slice(None), start, end
        first = edges.searchsorted(start, "right")
        index, piece = expand(np.maximum(edges.searchsorted(end, "left") - first, 0) + 1)
        upper = first[index] + piece
        return index, np.maximum(start[index], edges[upper - 1]), np.minimum(end[index], edges[upper])

    def subdivide(self, start: Array, end: Array, interval: Interval) -> tuple[Array, Array, Array]:
        """Divides long stretches into nominal intervals: each piece's origin, start and end."""
        step = interval if interval.length >= MINUTE else Interval(MINUTE)
        start, end = np.maximum(start, self.window[0]), np.minimum(end, self.window[1])
        counts = np.maximum(np.rint((end - start) / step.length).astype(np.int64), 1)
        index, piece = expand(counts)
        starts = np.where(piece == 0, start[index], self.clock.move(start[index], step, piece))
        ends = np.where(piece == counts[index] - 1, end[index], np.roll(starts, -1))
        real = starts < ends
        return index[real], starts[real], ends[real]

    def seconds_by_year(self, stretches: Stretches) -> Array:
        if not len(stretches[0]):
            return np.zeros(len(self.years))
        _, start, end = self.cut(*stretches, self.year_edges)
        return np.bincount(self.years_at(start) - self.years[0], end - start, len(self.years))

    def describe(self, start: int, end: int) -> str:
        """A stretch as a person would name it: a month, a day, or from and to."""
        walls = self.clock.to_wall(np.array([start, end]))
        first, after = (datetime_of(each) for each in walls)
        if (walls % DAY).any():
            return f"{first:%Y-%m-%d %H:%M} to {after:%Y-%m-%d %H:%M}"
        form = "%Y-%m" if first.day == after.day == 1 else "%Y-%m-%d"
        return " to ".join(dict.fromkeys(f"{each:{form}}" for each in (first, datetime_of(walls[1] - 1))))


def uncovered(covers: Iterable[Stretches], low: int, high: int) -> Stretches:
    """What lies between `low` and `high` and in none of the stretches, which may overlap."""
    nothing = np.zeros(0, dtype=np.int64)
    start, end = (np.concatenate(each) for each in zip((nothing, nothing), *covers, strict=True))
    if (start[1:] < start[:-1]).any():
        order = start.argsort(kind="stable")
        start, end = start[order], end[order]
    opens = np.maximum.accumulate(np.concatenate(([low], end)))
    closes = np.minimum(np.concatenate((start, [high])), high)
    real = opens < closes
    return opens[real], closes[real]


def stretches_of(rows: ReadingArrays) -> Stretches:
    """Rows that follow each other without a break are one stretch."""
    start, end = rows["start"], rows["end"]
    return (start[:1], end[-1:]) if (start[1:] == end[:-1]).all() else (start, end)
