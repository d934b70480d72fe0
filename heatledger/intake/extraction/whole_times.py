"""Reads the times that a row's cells spell out whole, with a zone's name or an end at hh:59 if they have one."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import polars as pl

from heatledger.errors import InputError
from heatledger.intake.arrays import Array
from heatledger.intake.clock import DAY, HOUR, MINUTE, Interval, datetime_of, named_offsets
from heatledger.intake.extraction.columns import read_times
from heatledger.intake.extraction.stamps import Stamps
from heatledger.intake.formats import Column
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.parsing.time_detection import time_style
from heatledger.intake.pending_findings import quoted
from heatledger.intake.sections import NO_TIME

_ZONE_NAME = r"(\d:\d\d(?:\.\d+)?(?: ?[AaPp][Mm])?) \(?([A-Z]{2,4}[ABCKTZ])\)?( \d{4})?$"
"""A clock, then a name such as EST, MESZ or MSK, and perhaps the year. Python and Polars share it."""


class WholeTimes:
    """The times in some columns, by their roles. They are parsed when `stamps` is called."""

    def __init__(self, columns: Mapping[str, Column], request: ParseRequest, *, are_days: bool = False) -> None:
        """`are_days` says that each date has many readings, which tells 01/02, 02/02 from the firsts of months."""
        source, columns = request.source, dict(columns)
        self.zone = request.zone
        self._named: tuple[Column, pl.Series] | None = None
        role, time_format = "hour" if "hour" in columns else next(iter(columns)), source.time_format
        if _has_zone_names(column := columns[role], time_format):
            cells = column.as_series()
            self._named = column, cells.str.extract(_ZONE_NAME, 2)
            columns[role] = replace(column, cells=cells.str.replace(_ZONE_NAME, "${1}${3}"))
            time_format = time_format and re.sub(r" ?\(?%Z\)?", "", time_format)
        interval = stated_interval(request)
        step = "month" if interval.months else "day" if are_days or 0 < interval.seconds <= DAY else None
        self.style = time_style(columns, date_order=source.date_order, time_format=time_format, step=step)
        self._cells = {role: each.cells for role, each in columns.items()}

    @property
    def needs_zone(self) -> bool:
        return self._named is not None

    def stamps(self) -> Stamps:
        seconds, exact = read_times(self._cells, self.style)
        if self._named and (timed := seconds != NO_TIME).any():
            column, names = self._named
            offsets = named_offsets(self.zone, *(datetime_of(each(seconds[timed])).year for each in (np.min, np.max)))
            for name in names.drop_nulls().unique(maintain_order=True):
                named = (names == name).fill_null(False).to_numpy()
                if name not in offsets:
                    raise self._foreign(column, int(named.argmax()), name)
                if len(offsets[name]) == 1:  # otherwise the zone has moved, and its own clock knows when
                    seconds = np.where(named & timed, seconds - min(offsets[name]), seconds)
                    exact = exact | named
        return Stamps(seconds, exact, self.style.precision)

    def _foreign(self, column: Column, at: int, name: str) -> InputError:
        message = (
            f"{quoted(column.cells[at])} in column {quoted(column.header)} is in {name}, which is not a time of "
            f"{self.zone}. Give the table the `timezone` of its logger, by a name such as America/Chicago."
        )
        return column.error(message, at, "unreadable-time")


def stated_interval(request: ParseRequest) -> Interval:
    return Interval.parse(request.source.interval or request.spec.interval or "irregular")


def _has_zone_names(column: Column, time_format: str | None) -> bool:
    if time_format:
        return "%Z" in time_format
    found = (re.search(_ZONE_NAME, cell) for cell in column.head(3) if cell)
    return any(each and each[2] != "UTC" for each in found)


def rounded_up(seconds: Array) -> Array | None:
    """The ends that stamps such as 00:59 or 00:14:59 stand for; None unless all the stamps are of that kind."""
    if not len(seconds) or (seconds[0] != NO_TIME and seconds[0] % (15 * MINUTE) < 14 * MINUTE):
        return None
    timed = seconds != NO_TIME
    if not timed.any() or (seconds[timed] % (15 * MINUTE) < 14 * MINUTE).any():
        return None
    return np.where(timed, seconds - seconds % MINUTE + MINUTE, NO_TIME)


def step_of_ends(ends: Array, stated: Interval) -> int:
    """The length of the intervals that end at these times, if it is at most a day and they fit it. Otherwise 0."""
    ends = np.unique(ends[ends != NO_TIME])
    steps, counts = np.unique(np.diff(ends), return_counts=True)
    step = stated.length or (int(steps[counts.argmax()]) if len(steps) else 0)
    return step if 15 * MINUTE <= step <= DAY and not (ends % min(step, HOUR)).any() else 0
