"""Turns a cumulative register's readings into advances: wraps, resets, new meters and false readings."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, joined, positions, starts_run
from heatledger.intake.cleaning.leaps import digits_gained, leaps
from heatledger.intake.cleaning.periods import Calendar
from heatledger.intake.cleaning.repeats import Settled
from heatledger.intake.cleaning.shared_keys import tell_apart
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.clock import DAY, Clock, Interval, wall_of
from heatledger.intake.sections import ADVANCED, REPLACED, RESET, RESETTING, WRAPPED, Register, Step, packed_digits

FELL = "is lower than the reading before; if the register wraps, resets or is new, state that in the mapping"
HIDDEN_TURN = "follows a gap in which the register may have wrapped or been reset unseen"
LEAPT = "is a leap out of line with the register's other steps; if the meter is new, state that under `replaced`"
UNKNOWN_AT_RESET = "follows a reset, before which the count is not known; see `resets: after_reading`"
_BRIEF = 3
"""So many readings in a row can be false without the register having changed."""


@dataclass
class Advances:
    intervals: ReadingArrays
    """The opening row of each interval, with advances for numbers; `closing` points to its other end."""
    discarded: ReadingArrays
    """Rejected readings. The advance across them is known, so they leave no gap."""
    repeats: Settled


def advances(
    table: TableBeingCleaned,
    rows: ReadingArrays,
    cells: list[Step],
    clock: Clock,
    interval: Interval,
    calendar: Calendar,
) -> Advances:
    rows["fault"] = np.where(rows["fault"] == 0, rows["register_fault"], rows["fault"])
    guarded = table.guards(rows)
    discarded = [rows.where(rows["fault"] != 0)]
    sound = rows.where(rows["fault"] == 0)
    rows, conflicts = _one_per_instant(sound, cells[0], clock, guarded, calendar.window[0])
    repeats = Settled(rows, conflicts)
    if conflicts.size and (
        found := tell_apart(table, sound.where(np.isin(sound["start"], conflicts["start"])), "start")
    ):
        repeats.shared = found[1]
        repeats.losers = conflicts.where(~np.isin(conflicts["cell"], found[1].rows["cell"]))
    for cell in cells:
        walk = _Walk(rows, cell, clock, guarded)
        table.reject(rows, walk.false_readings(), cell.role or "", "is a false reading: the register came back")
        discarded.append(rows.where(rows["fault"] != 0))
        rows = rows.where(rows["fault"] == 0)
    intervals = rows.take(slice(None, -1))
    intervals["end"], intervals["closing"] = rows["start"][1:], rows["cell"][1:]
    intervals["closing_line"] = rows["line"][1:]
    intervals["turns"] = np.zeros(intervals.size, dtype=np.int64)
    for position, cell in enumerate(cells):
        role, walk = cell.role or "", _Walk(rows, cell, clock, guarded)
        sign = table.sign(role.partition(".")[0], int(rows["group"][0])) if rows.size else 0
        digits = _undone_digits(table, rows, walk, sign, calendar)
        if digits.any():
            walk = _Walk(ReadingArrays(rows | {f"#{role}": walk.level / 10.0**digits}), cell, clock, guarded)
            packed = packed_digits(digits[:-1], digits[1:])
            intervals["digits"] = intervals.get("digits", 0) + (packed << (8 * position))
        advance, turns = walk.steps()
        advance[(turns >= REPLACED) & (digits[:-1] != 0)] = np.nan  # `last` may have the extra digit or not
        intervals[f"#{role}"] = advance
        intervals["turns"] += turns << (8 * position)
        table.reject(intervals, np.isnan(advance), role, FELL)
        table.reject(intervals, walk.may_hide_turn(interval) & guarded, role, HIDDEN_TURN)
        if sign == 1:
            table.reject(intervals, leaps(advance, walk.time, calendar.window), role, LEAPT)
        if (unknown := walk.unknown_at_reset(turns, clock, interval)).any():
            intervals["unknown"] = unknown | intervals.get("unknown", False)
            # Where the models judge missing data, they see no gaps, only rejected values.
            table.reject(intervals, unknown & (table.spec.missing == "models"), role, UNKNOWN_AT_RESET)
    return Advances(intervals, joined(discarded), repeats)


def _undone_digits(
    table: TableBeingCleaned, rows: ReadingArrays, walk: "_Walk", sign: int, calendar: Calendar
) -> Array:
    """The digits to take off each reading: those gained or lost, where undoing that lowers the credit."""
    if walk.register.resets:
        return np.zeros(rows.size, dtype=np.int64)
    digits = digits_gained(walk.level, walk.time, set(walk.replaced))
    shifts = (np.diff(digits, prepend=0) != 0) & (digits != 0) & (walk.time <= calendar.window[1])
    for count, members in positions(digits[shifts]):
        index = shifts.nonzero()[0][members]
        effect = f"are {'divided' if count > 0 else 'multiplied'} by {10 ** abs(count):,}"
        what = f"A register of {table.name} {'gains' if count > 0 else 'loses'} a digit and keeps counting"
        what += f"; its readings from there on {effect if count * sign > 0 else 'count as they are written'}"
        remedy = (
            "Check the meter. If it is new, state that under `replaced`; if its `multiplier` changed, use `sources`."
        )
        table.report(
            "register-digits", "warning", int(calendar.years_at(walk.time[index])[0]), what, remedy, rows, index
        )
    return np.where(digits * sign > 0, digits, 0)


def _replacement_times(register: Register, clock: Clock) -> Array:
    walls = [wall_of(datetime.fromisoformat(time)) for time, _, _ in register.replacements]
    return clock.to_utc(np.array(walls, dtype=np.int64))


def _one_per_instant(
    rows: ReadingArrays, cell: Step, clock: Clock, guarded: bool, span_start: int
) -> tuple[ReadingArrays, ReadingArrays]:
    """Of two readings at one instant, the one that credits less: it closes the span or it opens it."""
    rows = rows.sorted_by("start")
    if starts_run(rows["start"]).all():
        return rows, rows.take(slice(0))
    level = rows[f"#{cell.role}"]
    opens = (rows["start"] <= span_start) | (rows["start"] == rows["start"][0])
    replaced = np.isin(rows["start"], _replacement_times(cell.register or Register(), clock))
    prefer_high = (opens != guarded) & ~replaced
    rows = rows.take(np.lexsort((np.where(prefer_high, -level, level), level == 0, rows["start"])))
    first, level = starts_run(rows["start"]), rows[f"#{cell.role}"]
    differs = level != level[first][first.cumsum() - 1]
    return rows.where(first), rows.where(differs & ~replaced)


class _Walk:
    """One register's readings in order of time."""

    def __init__(self, rows: ReadingArrays, cell: Step, clock: Clock, guarded: bool) -> None:
        self.register = cell.register or Register()
        self.level, self.time, self.guarded = rows[f"#{cell.role}"], rows["start"], guarded
        self.rollover = float(self.register.rollover.value or 0) if self.register.rollover else 0.0
        self.change, self.seconds = np.diff(self.level), np.diff(self.time)
        rising = (self.change / np.maximum(self.seconds, 1))[(self.change > 0) & (self.level[:-1] > 0)]
        self.typical = float(np.median(rising)) if len(rising) else 0.0
        self.high = float(np.quantile(rising, 0.9)) if len(rising) > 10 else self.typical
        self.replaced = self._replaced_steps(clock)

    def _replaced_steps(self, clock: Clock) -> dict[int, int]:
        """The step in which each replacement falls. A reading at that very time may be either meter's."""
        steps = {}
        for number, moment in enumerate(_replacement_times(self.register, clock).tolist()):
            step = int(self.time.searchsorted(moment, "left")) - 1
            if 0 <= step < len(self.change):
                _, last, first = self.register.replacements[number]
                off_by = [abs(self.level[step + 1] - float(each.value or 0)) for each in (last, first)]
                steps[step + int(self.time[step + 1] == moment and off_by[0] < off_by[1])] = number
        return steps

    def _rate(self, earlier: int, later: int, added: float = 0.0) -> float:
        return float(self.level[later] + added - self.level[earlier]) / int(self.time[later] - self.time[earlier])

    def false_readings(self) -> Array:
        """Readings that dropped and came back, or leapt and fell back."""
        level = self.level
        false = np.zeros(len(level), dtype=bool)
        working = int((level > 0).argmax()) if len(level) else 0
        if working and self.high and self._rate(working - 1, working) > 10 * self.high:
            false[:working] = working - 1 not in self.replaced
        for low in ((self.change < 0).nonzero()[0] + 1).tolist():
            if false[low] or false[low - 1] or low - 1 in self.replaced:
                continue
            if leap := self._leap(low):
                false[low - leap : low] = True
            else:
                false[low : self._recovery(low)] = True
        return false

    def _leap(self, low: int) -> int:
        """How many readings before this one leapt out of line, if it carries on from those before them."""
        for count in range(1, min(_BRIEF, low - 1) + 1):
            before = low - count - 1
            if 0 < self.level[before] <= self.level[low]:
                leapt = self._rate(before, before + 1) > 3 * max(self.high, self._rate(before, low))
                return count if leapt and not self.register.resets and before not in self.replaced else 0
        return 0

    def _recovery(self, low: int) -> int:
        """The reading at which the register is back after a drop; `low` itself if the drop is real."""
        level, top = self.level, self.level[low - 1]
        limit = min((step + 1 for step in self.replaced if step >= low), default=len(level))
        back = _first_at_least(level[:limit], low, top)
        if self.rollover:
            zeros_end = _first_at_least(level[:limit], low, np.nextafter(0, 1))
            if low < zeros_end < back and self._wraps(low - 1, zeros_end):
                return low if self._wraps(low - 1, low) and zeros_end == low + 1 else zeros_end
            if self._wraps(low - 1, low) and not (back < limit and self._rate(back - 1, back) > 3 * self.high):
                return low
        if back == limit:
            dead = not level[low:back].any() and not self.register.resets
            return back if dead and not self.rollover else low
        jump, spread = self._rate(back - 1, back), self._rate(low - 1, back)
        if self.register.resets:
            return back if jump > 5 * self.high else low
        zeros, leaps_back = not level[low:back].any(), abs(jump - self.typical) >= abs(spread - self.typical)
        if self.guarded:  # a reset that passed for a dropout would lose what the new count has made
            slipped = level[low] > 0.9 * top and back - low <= _BRIEF
            return back if slipped or jump > 3 * self.high or (zeros and leaps_back) else low
        return back if zeros or leaps_back or level[low] > top / 2 or back - low <= 4 * _BRIEF else low

    def _wraps(self, earlier: int, later: int) -> bool:
        """Whether a wrap gives an advance such as the register makes elsewhere."""
        if not self.high:
            return bool(self.level[later] + self.rollover - self.level[earlier] < self.rollover / 2)
        # A false wrap adds to the total, so a register that earns is held to a tighter test.
        return self._rate(earlier, later, self.rollover) <= (10 if self.guarded else 3) * self.high

    def steps(self) -> tuple[Array, Array]:
        """Each step's advance, NaN where it is unknown, and how it came about."""
        level, advance = self.level, self.change.copy()
        turns = np.full(len(advance), ADVANCED, dtype=np.int64)
        for step in (advance < 0).nonzero()[0].tolist():
            if self.rollover and self._wraps(step, step + 1):
                advance[step], turns[step] = level[step + 1] + self.rollover - level[step], WRAPPED
            elif not self.register.resets:
                advance[step] = np.nan
            elif self._is_part_way(step + 1):
                advance[step], turns[step] = 0, RESETTING
            else:
                advance[step], turns[step] = level[step + 1], RESET
        for step, number in self.replaced.items():
            if step < len(advance):
                _, last, first = self.register.replacements[number]
                old, new = float(last.value or 0) - level[step], level[step + 1] - float(first.value or 0)
                advance[step], turns[step] = old + new if min(old, new) >= 0 else np.nan, REPLACED + number
        return advance, turns

    def _is_part_way(self, at: int) -> bool:
        """A historian that interpolates shows a value on the way down, which nothing has counted up."""
        falls_on = at + 1 < len(self.level) and self.level[at + 1] < self.level[at]
        too_much = not self.guarded and self.level[at] > 5 * self.high * self.seconds[at - 1]
        return bool(falls_on or too_much)

    def unknown_at_reset(self, turns: Array, clock: Clock, interval: Interval) -> Array:
        """The steps in which a reset wiped out what had been counted since the reading before."""
        reset = (turns == RESET) & (self.seconds > interval.length / 20)  # a reading at 23:59 leaves no gap
        # A daily counter that shows the day's total at midnight is reset just after that.
        is_daily = reset.sum() > 1 and self.seconds[reset].max() < DAY // 2
        at_midnight = is_daily and not (clock.to_wall(self.time[:-1][reset]) % DAY).any()
        if at_midnight or self.register.read_before_reset:
            # A zero between two steps that both counted was read after the reset, whatever is stated.
            counted = np.concatenate(([False], self.change > 0, [True]))
            reset &= (self.level[1:] == 0) & counted[:-2] & counted[2:]
        return np.asarray((turns == RESETTING) | reset)

    def may_hide_turn(self, interval: Interval) -> Array:
        gap = self.seconds > 1.5 * interval.length if interval.length else np.zeros(len(self.seconds), bool)
        if self.register.resets:
            return gap
        return gap & bool(self.rollover) & (self.high * self.seconds >= self.rollover)


def _first_at_least(values: Array, start: int, level: float) -> int:
    """Searches in growing stretches, as the answer is nearly always close."""
    size = 64
    while start < len(values):
        found = (values[start : start + size] >= level).nonzero()[0]
        if len(found):
            return start + int(found[0])
        start, size = start + size, size * 4
    return len(values)
