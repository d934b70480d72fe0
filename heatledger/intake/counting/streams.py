"""Judges one stream: the rows of a series table that share all their key's text, such as a boiler's oil."""

from dataclasses import dataclass

import numpy as np

from heatledger.intake.clock import HOUR, Clock, Interval, clock_for
from heatledger.intake.counting import registers, timing
from heatledger.intake.counting.job import PartClock
from heatledger.intake.counting.periods import Calendar
from heatledger.intake.counting.repeats import report_conflicts, settle, settle_deliveries
from heatledger.intake.counting.rows import Rows, joined, positions
from heatledger.intake.counting.table import Table
from heatledger.intake.counting.values import TOLERANCE, evaluate, hours_of, rates_of, reject_spikes
from heatledger.intake.parts import CROSS_CHECK, NO_TIME, Step


@dataclass
class Stream:
    label: int
    interval: Interval
    accepted: Rows
    """In order of time. Where the models judge missing data, rejected rows stay here too, with a NaN."""
    lost: Rows
    """Rejected rows, each with the stretch that it should have covered."""
    discarded: Rows
    """Rejected readings of a register, which leave no gap of their own."""
    is_register: bool


def read_stream(table: Table, rows: Rows, calendar: Calendar) -> Stream:
    label, nothing = int(rows["label"][0]), rows.take(slice(0))
    untimed = rows["stamp"] == NO_TIME
    table.reject(rows, untimed, "time", "is not a time that can be read")
    interval = table.job.clocks[table.label_parts[label]].interval
    timed = rows.where(~untimed)
    intervals: list[Rows] = []
    instants: list[Rows] = []
    discarded = [nothing]
    for _, index in table.places(table.label_kinds, timed):
        some = timed.take(index)
        how, variant = table.job.clocks[table.label_parts[some["label"][0]]], table.labels[some["label"][0]].variant
        recipes = [each for name, each in table.variants[variant].items() if not name.endswith(CROSS_CHECK)]
        clock = clock_for(how.zone, int(some["stamp"].min()), int(some["stamp"].max()))
        if cells := [cell for each in recipes for cell in each.step.cells() if cell.register]:
            instants.append(timing.place_instants(table, some, clock))
            some, false_readings = _advances(table, instants[-1], cells, clock, how, calendar)
            discarded.append(false_readings)
        else:
            some = timing.place_intervals(table, some, clock, how, any(each.is_rate for each in recipes))
        some["whole"] = some["end"] - some["start"]
        evaluate(table, some, hours_of(some["whole"]))
        intervals.append(some)
    empty = Rows(nothing | {name: nothing["cell"] for name in ("start", "end", "whole")})
    empty |= {f"={name}": np.zeros(0) for name in table.numeric}
    placed = joined([empty, *intervals]).sorted_by("start")
    accepted, lost = _settle(table, placed, calendar)
    if untimed.any():
        unplaced = timing.bracket_untimed(rows.where(untimed), joined([placed, *instants]), calendar.window)
        unplaced["stray"] |= not interval.length
        if instants:
            discarded.append(unplaced)
        else:
            lost = joined([lost, unplaced])
    return Stream(label, interval, accepted, lost, joined(discarded), bool(instants))


def _advances(
    table: Table, rows: Rows, cells: list[Step], clock: Clock, how: PartClock, calendar: Calendar
) -> tuple[Rows, Rows]:
    found = registers.advances(table, rows, cells, clock, how.interval, calendar.window[0])
    conflicts = found.conflicts.where(calendar.touches(found.conflicts))
    report_conflicts(table, conflicts, calendar.years_at(conflicts["start"]))
    return found.intervals, found.discarded


def _settle(table: Table, placed: Rows, calendar: Calendar) -> tuple[Rows, Rows]:
    """The rows that count and those that are rejected."""
    if not placed.size:
        return placed, placed
    lost = placed.where(placed["fault"] != 0)
    has_intervals = placed["whole"][0] or placed["whole"].any()
    settled = settle(table, placed, "start") if has_intervals else settle_deliveries(table, placed)
    if settled.losers is not None:
        losers = settled.losers.where(calendar.touches(settled.losers))
        report_conflicts(table, losers, calendar.years_at(losers["start"]))
    rows = Rows(settled.rows) if has_intervals else joined([settled.rows, lost]).sorted_by("start")
    sound = rows["fault"] == 0
    reject_spikes(table, rows)
    lost = joined([lost, rows.where(sound & (rows["fault"] != 0))])
    keep = rows["fault"] == 0
    if table.spec.missing == "models" and not table.guards(placed):
        unusable = [at for at, (role, _) in enumerate(table.faults) if role in ("time", "until")]
        keep = ~np.isin(rows["fault"], unusable)
    return _without_overlap(table, rows.where(keep), calendar), _blame_closing(lost)


def _blame_closing(lost: Rows) -> Rows:
    """When a register's advance is rejected, the reading that closes it is the one to look at."""
    if "closing" in lost:
        closes = lost["closing_line"] > 0
        lost = Rows(lost)
        lost["cell"] = np.where(closes, lost["closing"], lost["cell"])
        lost["line"] = np.where(closes, lost["closing_line"], lost["line"])
    return lost


def _without_overlap(table: Table, rows: Rows, calendar: Calendar) -> Rows:
    """No time earns credit twice. What lowers the credit counts in full, overlap or not."""
    if not (rows["end"][:-1] > rows["start"][1:]).any():
        return rows
    following = np.append(rows["start"][1:], rows["end"][-1])
    overlaps = (rows["end"] > following) & (rows["start"] < following)
    rows, room = Rows(rows), following - rows["start"]
    earns = table.spec.missing == "zero" and not table.guards(rows)
    # Within one file the next row may simply have come early, as after a first, partial month.
    is_rate = np.array([any(each.is_rate for each in variant.values()) for variant in table.variants])
    short = overlaps & (rows["file"] == np.roll(rows["file"], -1)) & ~is_rate[table.label_variants[rows["label"]]]
    for field in table.amounts if earns else ():
        highest = np.nan_to_num(rates_of(rows, field))[~overlaps].max()
        short &= ~(rows[f"={field}"] * HOUR > highest * (1 + TOLERANCE) * room)
    cut = overlaps & ~short & (earns and table.spec.span == "split")
    inside = calendar.touches(rows)
    for which, effect in ((overlaps & ~cut, "counts in full"), (cut, "counts only until then")):
        index = (which & inside).nonzero()[0]
        what = f"An interval of {table.name} has not ended when the next one starts, and {effect}"
        remedy = "Check the times, and state the table's `interval`."
        for year, members in positions(calendar.years_at(rows["start"][index])):
            table.note("overlap", "warning", year, what, remedy, rows, index[members])
    rows["whole"] = np.where(short, room, rows["whole"])
    rows["end"] = np.where(short | cut, following, rows["end"])
    return rows
