"""Gaps that come from how a log is written, and the setting that tells the reader so."""

from itertools import pairwise

import numpy as np

from heatledger.intake.arrays import ReadingArrays, run_starts
from heatledger.intake.cleaning.streams import Stream
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.clock import DAY, Interval, clock_for, datetime_of

_STEADY_STEPS = 6
_MOST_CHANGES = 3
_REGULAR_SHARE = 0.9


def likely_cause(table: TableBeingCleaned, stream: Stream) -> str:
    """A sentence or two for a gap's message; empty if nothing in the log points to a cause."""
    rows, how = stream.accepted, table.request.clocks[table.group_sections[stream.group]]
    if how.is_stock:
        return "Use is known only between two stock readings, so the span needs one at or beyond each end. "
    if "unknown" in rows and rows["unknown"].any():
        cause = "What a register counts between its last reading and a reset is not known. "
        may_be_whole = np.median(rows[f"={table.amounts[0]}"][rows["unknown"]]) > 0
        return cause + ("If it is always read just before, state `resets: after_reading`. " if may_be_whole else "")
    if how.hold:
        return "A value holds for no longer than `longest_hold`. "
    if stream.is_continuous or rows.size < 2 or "until" in rows:
        return ""
    if not how.changes and (setting := _changing_interval(rows, how.zone)):
        return f"If the logger's step changed, state {setting}. "
    conversions = table.variants[table.groups[stream.group].variant]
    are_rates = {conversions[name].is_rate for name in table.amounts if name in conversions} == {True}
    if are_rates and (np.diff(rows["start"]) == how.interval.length).mean() < _REGULAR_SHARE:
        return "If a rate is logged only when it changes, state `longest_hold`. "
    return ""


def _changing_interval(rows: ReadingArrays, zone: str) -> str:
    """The settings for a log that keeps one step for a while and then another."""
    first = run_starts(rows["start"])
    stamps, steps = rows["stamp"][first], np.diff(rows["start"][first])
    walls = np.where(rows["exact"][first], clock_for(zone, stamps.min(), stamps.max()).to_wall(stamps), stamps)
    starts = run_starts(steps)
    steady = starts[(np.diff(np.append(starts, len(steps))) >= _STEADY_STEPS) & (steps[starts] <= 7 * DAY)]
    changes = [later for earlier, later in pairwise(steady) if steps[earlier] != steps[later]]
    if not 0 < len(changes) <= _MOST_CHANGES:
        return ""
    dated = ", ".join(f"{datetime_of(walls[at]):%Y-%m-%d %H:%M}: {Interval(int(steps[at]))}" for at in changes)
    return f"`interval: {Interval(int(steps[steady[0]]))}` and `interval_changes: {{{dated}}}`"
