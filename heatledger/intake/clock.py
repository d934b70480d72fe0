"""Local clocks and intervals on arrays of whole seconds since 1970. `wall` is what a local clock shows."""

import re
from bisect import bisect_left
from calendar import monthrange
from dataclasses import dataclass
from datetime import date, datetime, timedelta, timezone, tzinfo
from functools import cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from heatledger.zones import iana_zone

Seconds = NDArray[np.int64]

MINUTE, HOUR, DAY = 60, 3600, 86_400
MONTH = 2_629_746
"""The mean month."""
_EPOCH = datetime(1970, 1, 1)
_OTHER_ZONE_NAMES = {"MEZ": "CET", "MESZ": "CEST", "MET": "CET", "MEST": "CEST", "OEZ": "EET", "OESZ": "EEST"}
_UNITS = {
    "s sec second": (1, 0),
    "min minute": (MINUTE, 0),
    "h hr hour hourly": (HOUR, 0),
    "d day daily": (DAY, 0),
    "w week weekly": (7 * DAY, 0),
    "mo month monthly": (0, 1),
    "q quarter quarterly": (0, 3),
    "y yr year yearly": (0, 12),
}


@dataclass(frozen=True)
class Interval:
    """So many seconds or so many months. With neither, the table is irregular."""

    seconds: int = 0
    months: int = 0

    @classmethod
    def parse(cls, text: str) -> "Interval":
        if text.strip().lower() == "irregular":
            return cls()
        if written := re.fullmatch(r"(\d{1,4})? ?([a-z]+?)s?", text.strip().lower()):
            for names, (seconds, months) in _UNITS.items():
                count = int(written[1] or 1)
                if written[2] in names.split() and 0 < count * (seconds + months * MONTH) <= 366 * DAY:
                    return cls(count * seconds, count * months)
        raise ValueError("Write it like 15min, 1h, 8h, 1d, 1mo or irregular, and at most a year")

    @property
    def length(self) -> int:
        return self.seconds + self.months * MONTH

    def __str__(self) -> str:
        if not self.seconds:
            return f"{self.months}mo" if self.months else "irregular"
        sizes = ((DAY, "d"), (HOUR, "h"), (MINUTE, "min"), (1, "s"))
        return next(f"{self.seconds // size}{name}" for size, name in sizes if self.seconds % size == 0)


def wall_of(moment: date) -> int:
    moment = moment if isinstance(moment, datetime) else datetime(moment.year, moment.month, moment.day)
    return (moment - _EPOCH) // timedelta(seconds=1)


def datetime_of(wall: int) -> datetime:
    return _EPOCH + timedelta(seconds=int(wall))


def months_of(days: NDArray[np.int32]) -> NDArray[np.int8]:
    """The month, from 1 to 12, of each day since 1970."""
    calendar = np.arange(days.min(), days.max() + 1).astype("M8[D]").astype("M8[M]").astype(np.int64)
    return np.asarray((calendar % 12 + 1).astype(np.int8)[days - days.min()])


def move_wall(wall: Seconds, interval: Interval, times: int | Seconds) -> Seconds:
    """A month on from a month's last day is the next month's last day."""
    if not interval.months:
        return wall + times * interval.seconds
    days, within = np.divmod(wall, DAY)
    month = days.astype("M8[D]").astype("M8[M]").astype(np.int64)
    target = month + times * interval.months
    first, following, new_first, new_following = (
        np.stack((month, month + 1, target, target + 1)).astype("M8[M]").astype("M8[D]").astype(np.int64)
    )
    same_day = np.minimum(new_first + days - first, new_following - 1)
    return np.asarray(np.where(days == following - 1, new_following - 1, same_day) * DAY + within)


@cache
def zone_named(name: str) -> tzinfo:
    """An IANA zone, or a fixed offset such as UTC+02:00."""
    if fixed := re.fullmatch(r"(?:UTC|GMT)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?", name):
        return timezone(int(f"{fixed[1]}1") * timedelta(hours=int(fixed[2]), minutes=int(fixed[3] or 0)))
    return iana_zone(name)


class Clock:
    """A zone's offsets over some years."""

    def __init__(self, zone: str, first_year: int, last_year: int) -> None:
        changes = [each for year in range(first_year, last_year + 1) for each in _changes(zone, year)]
        start = _offset(zone, wall_of(date(first_year, 1, 1)))
        self.changes = np.array([moment for moment, _ in changes], dtype=np.int64)
        self.offsets = np.array([start, *(offset for _, offset in changes)], dtype=np.int64)
        self._odd_from = self.changes + np.minimum(self.offsets[:-1], self.offsets[1:])
        self._odd_until = self.changes + np.maximum(self.offsets[:-1], self.offsets[1:])
        self.is_fixed = not changes

    def to_wall(self, utc: Seconds) -> Seconds:
        return utc + self._offsets_at(utc, self.changes)

    def to_utc(self, wall: Seconds) -> Seconds:
        """The first pass of a repeated time. A skipped time keeps the offset from before the change."""
        return wall - self._offsets_at(wall, self._odd_until)

    def second_pass(self, wall: Seconds) -> Seconds:
        """Later than `to_utc` for a repeated time, earlier for a skipped one, and otherwise the same."""
        return wall - self._offsets_at(wall, self._odd_from)

    def _offsets_at(self, moments: Seconds, edges: Seconds) -> Seconds:
        return self.offsets if self.is_fixed else self.offsets[edges.searchsorted(moments, "right")]

    def midnights(self, days: list[date]) -> Seconds:
        return self.to_utc(np.array([(day.toordinal() - 719_163) * DAY for day in days], dtype=np.int64))

    def move(self, utc: Seconds, interval: Interval, times: int | Seconds = 1) -> Seconds:
        """Shifts, days and months follow the local clock; an hour or less is elapsed time."""
        if interval.length <= HOUR:
            return utc + times * interval.seconds
        return self.to_utc(move_wall(self.to_wall(utc), interval, times))


_shared_clock = cache(Clock)


def clock_for(zone: str, earliest: int, latest: int) -> Clock:
    return _shared_clock(zone, datetime_of(earliest).year - 2, datetime_of(latest).year + 2)


@cache
def named_offsets(zone: str, first_year: int, last_year: int) -> dict[str, set[int]]:
    """The offsets that each of a zone's names, such as EST and EDT, has in some years. UTC and GMT fit any zone."""
    offsets: dict[str, set[int]] = {"UTC": {0}, "GMT": {0}}
    for year, month in product(range(first_year, last_year + 1), range(1, 13)):
        for day in (1, monthrange(year, month)[1]):
            moment = datetime(year, month, day, 12, tzinfo=zone_named(zone))
            offsets.setdefault(moment.tzname() or "", set()).add(
                int((moment.utcoffset() or timedelta()).total_seconds())
            )
    return offsets | {alias: offsets[name] for alias, name in _OTHER_ZONE_NAMES.items() if name in offsets}


def _offset(zone: str, utc: int) -> int:
    moment = (_EPOCH + timedelta(seconds=utc)).replace(tzinfo=zone_named(zone))
    return (zone_named(zone).fromutc(moment).utcoffset() or timedelta()) // timedelta(seconds=1)


@cache
def _changes(zone: str, year: int) -> list[tuple[int, int]]:
    """The moments in a year at which the offset changes, each with the new offset."""
    days = range(wall_of(date(year, 1, 1)), wall_of(date(year + 1, 1, 1)) + 1, DAY)
    offsets = [_offset(zone, day) for day in days]
    return [
        (day + bisect_left(range(DAY), True, key=lambda second: _offset(zone, day + second) == new), new)
        for day, old, new in zip(days, offsets, offsets[1:], strict=False)
        if new != old
    ]
