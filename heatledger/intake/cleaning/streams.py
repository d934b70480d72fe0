"""Cleans one stream: the rows of a series table that share all their key's text, such as a boiler's oil."""

from dataclasses import dataclass

import numpy as np

from heatledger.intake.arrays import ReadingArrays, joined, positions
from heatledger.intake.cleaning import registers, timing
from heatledger.intake.cleaning.periods import Calendar
from heatledger.intake.cleaning.repeats import Settled, report_conflicts, report_look_alikes, settle, settle_deliveries
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.cleaning.values import Evaluation, rates_of, reject_spikes
from heatledger.intake.clock import HOUR, Interval, clock_for
from heatledger.intake.sections import CROSS_CHECK
from heatledger.limits import TOLERANCE


@dataclass
class Stream:
    group: int
    interval: Interval
    accepted: ReadingArrays
    """In order of time. Where the models judge missing data, rejected rows stay here too, with a NaN."""
    lost: ReadingArrays
    """Rejected rows, each with the stretch that it should have covered."""
    discarded: ReadingArrays
    """Rejected readings of a register or a stock, which leave no gap of their own."""
    is_continuous: bool
    """Its rows lie between readings, so it covers all the time that it accounts for."""
    is_stock: bool = False
    """Its rows are levels, from which use has yet to be worked out."""


class PlacedStream:
    """A stream's rows placed in time, whose values wait for the validator."""

    def __init__(self, table: TableBeingCleaned, rows: ReadingArrays, calendar: Calendar) -> None:
        self.table, self.rows, self.calendar = table, rows, calendar
        self._untimed = rows.get("untimed", np.zeros(rows.size, dtype=bool))
        self._instants: list[ReadingArrays] = []
        self._advances: list[registers.Advances] = []
        timed = rows.where(~self._untimed)
        self._evaluations = [self._place(timed.take(index)) for _, index in table.places(table.group_kinds, timed)]

    def _place(self, rows: ReadingArrays) -> Evaluation:
        """The rows are all read alike."""
        table, group = self.table, rows["group"][0]
        how, variant = table.request.clocks[table.group_sections[group]], table.groups[group].variant
        clock = clock_for(how.zone, int(rows["stamp"].min()), int(rows["stamp"].max()))
        if cells := table.register_cells(variant):
            self._instants.append(timing.place_instants(table, rows, clock))
            self._advances.append(registers.advances(table, rows, cells, clock, how.interval, self.calendar))
            rows = self._advances[-1].intervals
        elif how.is_stock:
            rows = timing.place_stock(table, rows, clock, how)
        else:
            rates = any(
                each.is_rate for name, each in table.variants[variant].items() if not name.endswith(CROSS_CHECK)
            )
            rows = timing.place_intervals(table, rows, clock, how, rates)
        rows["whole"] = rows["end"] - rows["start"]
        return Evaluation(table, rows, rows["whole"] / HOUR)

    def settled(self) -> Stream:
        """The stream after the validator's verdict, with repeats, spikes and overlaps dealt with."""
        table, rows, calendar = self.table, self.rows, self.calendar
        group, nothing = int(rows["group"][0]), rows.take(slice(0))
        how = table.request.clocks[table.group_sections[group]]
        interval = how.interval
        for each in self._advances:
            _report(table, each.repeats, calendar)
        discarded = [nothing, *(each.discarded for each in self._advances)]
        empty = ReadingArrays(nothing | {name: nothing["cell"] for name in ("start", "end", "whole")})
        empty |= {f"={name}": np.zeros(0) for name in table.numeric}
        placed = joined([empty, *(each.apply() for each in self._evaluations)]).sorted_by("start")
        if how.hold and self._untimed.any():
            timing.reject_holds_over(table, placed, rows.where(self._untimed))
        if how.is_stock:
            accepted, lost = placed.where(placed["fault"] == 0), empty
            discarded.append(placed.where(placed["fault"] != 0))
        else:
            accepted, lost = _settle(table, placed, calendar)
        if self._untimed.any():
            neighbours = joined([placed, *self._instants])
            unplaced = timing.bracket_untimed(rows.where(self._untimed), neighbours, calendar.window)
            unplaced["stray"] |= not interval.length
            if self._instants or how.is_stock:
                discarded.append(unplaced)
            else:
                lost = joined([lost, unplaced])
        return Stream(group, interval, accepted, lost, joined(discarded), bool(self._instants), how.is_stock)


def _report(table: TableBeingCleaned, settled: Settled, calendar: Calendar) -> None:
    for rows, report in ((settled.losers, report_conflicts), (settled.look_alikes, report_look_alikes)):
        if rows is not None:
            inside = rows.where(calendar.touches(rows))
            report(table, inside, calendar.years_at(inside["start"]))
    if shared := settled.shared:
        shared.report(table, calendar.years_at(shared.rows["start"]), calendar.touches(shared.rows))


def _settle(table: TableBeingCleaned, placed: ReadingArrays, calendar: Calendar) -> tuple[ReadingArrays, ReadingArrays]:
    """The rows that count and those that are rejected."""
    if not placed.size:
        return placed, placed
    lost = placed.where(placed["fault"] != 0)
    has_intervals = placed["whole"].any()
    settled = settle(table, placed, "start") if has_intervals else settle_deliveries(table, placed)
    _report(table, settled, calendar)
    if settled.shared and settled.shared.effect == "added":  # the others of its time hide the gap that a row leaves
        lost = ReadingArrays(lost)
        lost["stray"] = np.isin(lost["cell"], np.intersect1d(settled.shared.rows["cell"], settled.rows["cell"]))
    rows = ReadingArrays(settled.rows) if has_intervals else joined([settled.rows, lost]).sorted_by("start")
    sound = rows["fault"] == 0
    reject_spikes(table, rows)
    lost = joined([lost, rows.where(sound & (rows["fault"] != 0))])
    keep = rows["fault"] == 0
    if table.spec.missing == "models" and not table.guards(placed):
        keep = ~table.rejected_for(rows, "time", "until")
    return _without_overlap(table, rows.where(keep), calendar), _blame_closing(lost)


def _blame_closing(lost: ReadingArrays) -> ReadingArrays:
    """When a register's advance is rejected, the reading that closes it is the one to look at."""
    if "closing_line" in lost:
        closes = lost["closing_line"] > 0
        lost = ReadingArrays(lost)
        lost["cell"] = np.where(closes, lost["closing"], lost["cell"])
        lost["line"] = np.where(closes, lost["closing_line"], lost["line"])
    return lost


def _without_overlap(table: TableBeingCleaned, rows: ReadingArrays, calendar: Calendar) -> ReadingArrays:
    """No time earns credit twice. What lowers the credit counts in full, overlap or not."""
    if not (rows["end"][:-1] > rows["start"][1:]).any():
        return rows
    following = np.append(rows["start"][1:], rows["end"][-1])
    overlaps = (rows["end"] > following) & (rows["start"] < following)
    rows, room = ReadingArrays(rows), following - rows["start"]
    earns = table.spec.missing == "zero" and not table.guards(rows)
    # Within one file the next row may simply have come early, as after a first, partial month.
    is_rate = np.array([any(each.is_rate for each in variant.values()) for variant in table.variants])
    short = overlaps & (rows["file"] == np.roll(rows["file"], -1)) & ~is_rate[table.group_variants[rows["group"]]]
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
            table.report("overlap", "warning", year, what, remedy, rows, index[members])
    rows["whole"] = np.where(short, room, rows["whole"])
    rows["end"] = np.where(short | cut, following, rows["end"])
    return rows
