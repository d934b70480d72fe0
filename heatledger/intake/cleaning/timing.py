"""Places one stream's rows in time: local clocks, interval-ending stamps, and where each interval ends."""

from dataclasses import replace

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, joined, positions, run_starts, starts_run
from heatledger.intake.cleaning.request import SectionClock
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.clock import DAY, HOUR, MINUTE, Clock, Interval, move_wall
from heatledger.intake.sections import NO_TIME

SKIPPED = "was skipped when the clocks went forward; if the logger ignores that, give the table its `timezone`"


def place_instants(table: TableBeingCleaned, rows: ReadingArrays, clock: Clock) -> ReadingArrays:
    """A register is read at an instant."""
    rows["start"], skipped = _to_utc(rows, rows["stamp"], clock, repeats=True)
    table.reject(rows, skipped, "time", SKIPPED)
    rows["end"] = rows["start"]
    return rows


def place_stock(table: TableBeingCleaned, rows: ReadingArrays, clock: Clock, how: SectionClock) -> ReadingArrays:
    """A stock is read at an instant. A date alone is the start of its day, or with `time_marks: end` its end."""
    if how.marks_end and not (rows["stamp"] % DAY).any():
        rows["stamp"] = rows["stamp"] + DAY
    return place_instants(table, rows, clock)


def place_intervals(
    table: TableBeingCleaned, rows: ReadingArrays, clock: Clock, how: SectionClock, rates: bool
) -> ReadingArrays:
    """Adds `start` and `end`, and sorts by them."""
    interval, stamps = how.interval, rows["stamp"]
    short = 0 < interval.length <= HOUR
    if "until" in rows and (rows["until"] != 0).any():
        return _place_periods(table, rows, clock)
    if how.hold:
        return _place_holds(table, rows, clock, how.hold)
    if how.changes:
        walls = np.where(rows["exact"], clock.to_wall(stamps), stamps)
        eras = np.searchsorted([wall for wall, _ in how.changes], walls, "left" if how.marks_end else "right")
        steady = [replace(how, interval=each, changes=()) for each in how.intervals]
        return joined([place_intervals(table, rows.take(at), clock, steady[era], rates) for era, at in positions(eras)])
    if how.marks_end and interval.length:
        stamps = rounded_ends(stamps, interval)
        start, skipped = _starts_of_ends(rows, stamps, clock, interval)
    else:
        start, skipped = _to_utc(rows, stamps, clock, repeats=short)
    if short:
        table.reject(rows, skipped, "time", SKIPPED)
    rows["start"] = start
    rows = rows.sorted_by("start")
    rows["end"] = clock.move(rows["start"], interval)
    if interval.length and (rows["end"][:-1] != rows["start"][1:]).any():
        file = rows["file"]
        if how.marks_end:  # the same rules, with time running backwards
            rows = rows.sorted_by("end")
            start = -_fitted(-rows["end"][::-1], -rows["start"][::-1], file[::-1], interval, rates)[::-1]
            rows["start"] = start
        else:
            rows["end"] = _fitted(rows["start"], rows["end"], file, interval, rates)
    return rows


def _place_holds(table: TableBeingCleaned, rows: ReadingArrays, clock: Clock, hold: Interval) -> ReadingArrays:
    """A value lasts until the next row. In a row that is joined from tags, some have lasted for its `age` already."""
    rows = place_instants(table, rows, clock).sorted_by("start")
    start = rows["start"]
    after = start.searchsorted(start, "right")
    following = np.append(start, np.iinfo(np.int64).max)[after]
    oldest = (start - rows.get("age", 0)).astype(np.int64, copy=False)
    rows["end"] = np.clip(clock.move(oldest, hold), start + 1, following)
    rows["closing"] = np.where(rows["end"] == following, np.append(rows["cell"], 0)[after], rows["cell"])
    return rows


def reject_holds_over(table: TableBeingCleaned, placed: ReadingArrays, untimed: ReadingArrays) -> None:
    """Rejects the value before a change whose time cannot be read, since it is not known how long it lasted."""
    ended = np.zeros(placed.size, dtype=bool)
    for file, members in positions(untimed["file"]):
        own = (placed["file"] == file).nonzero()[0]
        own = own[placed["line"][own].argsort()]
        after = placed["line"][own].searchsorted(untimed["line"][members])
        earlier = after - 1 if len(own) < 2 or own[0] < own[-1] else after
        ended[own[earlier[(earlier >= 0) & (earlier < len(own))]]] = True
    table.reject(placed, ended, "time", "is followed by a change whose time cannot be read")


def _place_periods(table: TableBeingCleaned, rows: ReadingArrays, clock: Clock) -> ReadingArrays:
    rows["start"], _ = _to_utc(rows, rows["stamp"], clock, repeats=False)
    known = rows["until"] != NO_TIME
    end, _ = _to_utc(
        rows, np.where(known, _own_ends(rows["stamp"], rows["until"]), rows["stamp"]), clock, repeats=False
    )
    table.reject(rows, end <= rows["start"], "until", "is not a time after the row's start")
    rows["end"] = np.maximum(end, rows["start"] + 1)
    return rows.sorted_by("start")


def _own_ends(stamps: Array, until: Array) -> Array:
    """Gives a day on which one bill ends and the next starts to the later one. `until` includes that day.

    A bill that no other follows is read as most of the others are.
    """
    last_day = until - DAY
    may_share = (until % DAY == 0) & (last_day > stamps)
    shares = may_share & np.isin(last_day, stamps)
    meets = np.isin(until, stamps) & ~shares
    return np.where(shares | (may_share & ~meets & (shares.sum() > meets.sum())), last_day, until)


def rounded_ends(stamps: Array, interval: Interval) -> Array:
    """23:59 ends a day, and a month's last day ends that month."""
    if interval.length >= 5 * MINUTE and (stamps % HOUR >= HOUR - MINUTE).all():
        return stamps - stamps % HOUR + HOUR
    if interval.months:
        following = (stamps + DAY).astype("M8[s]")
        return np.where(following == following.astype("M8[M]"), stamps + DAY, stamps)
    return stamps


def _starts_of_ends(rows: ReadingArrays, stamps: Array, clock: Clock, interval: Interval) -> tuple[Array, Array]:
    """Across a clock change, some loggers write the instant of the end, and some the start plus a step."""
    short = interval.length <= HOUR
    end, skipped = _to_utc(rows, stamps, clock, repeats=short)
    as_instants = (clock.move(end, interval, -1), skipped)
    if not short or clock.is_fixed:
        return as_instants
    as_labels = _to_utc(rows, move_wall(stamps, interval, -1), clock, repeats=True)
    return min(as_instants, as_labels, key=lambda each: each[1].sum() - len(np.unique(each[0])))


def _to_utc(rows: ReadingArrays, stamps: Array, clock: Clock, *, repeats: bool) -> tuple[Array, Array]:
    """The instant of each stamp, and which stamps the local clock skipped."""
    exact = rows.get("exact", False)
    utc = np.where(exact, stamps, clock.to_utc(stamps)) if np.any(exact) else clock.to_utc(stamps)
    if clock.is_fixed or not repeats:
        return utc, np.zeros(len(utc), dtype=bool)
    other = np.where(exact, stamps, clock.second_pass(stamps))
    skipped = other < utc
    repeated = (other > utc).nonzero()[0]
    for file, members in positions(rows["file"][repeated]):
        in_file = stamps[rows["file"] == file]
        later = _second_passes(rows, stamps, repeated[members], in_file)
        utc[later] = other[later]
    return utc, skipped


def _second_passes(rows: ReadingArrays, stamps: Array, repeated: Array, in_file: Array) -> list[int]:
    """Of one file's rows in a repeated hour, those that belong to its second pass."""
    steps = np.diff(in_file)
    forward, backward = int((steps > 0).sum()), int((steps < 0).sum())
    copies = round(len(in_file) / (forward + 1 if not backward else len(np.unique(in_file))))
    numbers = [column for name, column in rows.items() if name.startswith("#")]
    later: list[int] = []
    for _, members in positions(stamps[repeated]):
        index = sorted(repeated[members].tolist(), key=rows["line"].__getitem__)
        readings = {at: [float(np.nan_to_num(column[at], nan=-1)) for column in numbers] for at in index}
        if min(forward, backward) > len(steps) / 10:  # in no order; a register's lower reading is earlier
            index.sort(key=readings.__getitem__)
        elif backward > forward:
            index.reverse()
        different = [at for at in index if readings[at] != readings[index[0]]]
        # Equal readings are two intervals too, unless the file holds every row that many times.
        later += different or index[copies:]
    return later


def _fitted(start: Array, end: Array, file: Array, interval: Interval, rates: bool) -> Array:
    """Ends an interval at the next one's start if that is nearly due, or if the log has become finer."""
    first = run_starts(start)
    if len(first) < 2:
        return end
    own, following, due = start[first][:-1], start[first][1:], end[first][:-1]
    slack = interval.length // (10 if interval.months else 20)
    meets = np.abs(following - due) <= max(slack, HOUR if interval.length >= 4 * HOUR else 0)
    step = following - own
    early = following < due
    if not rates:
        # One stray row is an overlap. Three equal steps in one file are a finer interval.
        early &= file[first][:-1] == file[first][1:]
        runs = np.diff(np.append(run_starts(np.where(early, step, 0)), len(step)))
        early &= np.repeat(runs, runs) >= 3
    fitted = np.append(np.where(meets | early, following, due), end[first][-1])
    # The last row of a finer stretch is as short as those before it.
    closes = np.append(False, early & np.append(False, early[:-1] & (step[1:] == step[:-1])))
    # So is a row after which one is lost, if the finer stretch then goes on.
    resumes = np.zeros(len(first), dtype=bool)
    resumes[1:-2] = (step[2:] == step[:-2]) & (step[1:-1] > step[:-2])
    closes &= resumes | ~np.append(meets | early, False)
    fitted[closes] = start[first][closes] + np.append(0, step)[closes]
    return np.asarray(fitted[starts_run(start).cumsum() - 1])


def bracket_untimed(rows: ReadingArrays, placed: ReadingArrays, window: tuple[int, int]) -> ReadingArrays:
    """Gives rows whose time is unreadable the stretch in which they must lie.

    `stray` marks those for which their neighbours leave no room, so that they may be anything.
    """
    rows["start"], rows["end"] = np.full(rows.size, window[0]), np.full(rows.size, window[1])
    rows["stray"] = np.ones(rows.size, dtype=bool)
    for file, members in positions(rows["file"]):
        others = placed.where(placed["file"] == file).sorted_by("line")
        steps, direction = np.diff(others["start"]), 1
        if others.size < 2 or not ((steps >= 0).all() or (steps <= 0).all()):
            continue
        if steps.sum() < 0:
            others, direction = others.take(slice(None, None, -1)), -1
        at = (others["line"] * direction).searchsorted(rows["line"][members] * direction)
        early, late = min(window[0], others["start"][0]) - 1, max(window[1], others["end"][-1]) + 1
        after, before = np.append(early, others["end"])[at], np.append(others["start"], late)[at]
        room = after < before
        rows["start"][members] = np.where(room, after, np.append(early, others["start"])[at])
        rows["end"][members] = np.where(room, before, np.append(others["end"], late)[at] + 1)
        rows["stray"][members] = ~room
    return rows
