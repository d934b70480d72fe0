"""Settles the interval of a table that does not state one, so that lost rows cannot lengthen it."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from heatledger.intake.clock import DAY, HOUR, MINUTE, MONTH, Interval
from heatledger.intake.sections import Timing

_CUSTOMARY = {Interval(hours * HOUR) for hours in (4, 6, 8, 12, 24, 168)} | {Interval(months=1)}
_BY_PRECISION = {
    "year": Interval(months=12),
    "month": Interval(months=1),
    "day": Interval(DAY),
    "time": Interval(HOUR),
}
_ENOUGH_STEPS = 10


def infer_intervals(timings: Sequence[Timing | None], *, guarded: bool, rates: bool) -> list[Interval]:
    """The interval of each section: the commonest step, unless lost rows could have made that step.

    A longer interval would hide the gaps of a `guarded` table, and hold `rates` across theirs. Such a table
    is therefore taken to have a customary interval, and must state any other.
    """
    known = [each for each in timings if each]
    if not known:
        return [_BY_PRECISION["time"]] * len(timings)
    finest = max((each.precision for each in known), key=list(_BY_PRECISION).index)
    steps = sum((_steps(each) for each in known), Counter[Interval]())
    stamps = sorted({stamp for each in known for stamp in each.stamps})
    steps.update(_nearest(later - earlier) for earlier, later in pairwise(stamps))
    common = _choose(steps, finest, guarded, rates)
    return [_own(each, common, guarded) if each and len(known) > 1 else common for each in timings]


def _steps(timing: Timing) -> Counter[Interval]:
    steps = Counter[Interval]()
    for seconds, count in timing.steps.items():
        steps[_nearest(seconds)] += count
    return steps


def _nearest(seconds: int) -> Interval:
    """Months differ in length, a clock change moves a day by an hour, and loggers drift by seconds."""
    months, days = round(seconds / MONTH), round(seconds / DAY)
    if months and abs(seconds - months * MONTH) <= 3 * DAY:
        return Interval(months=months)
    if days and abs(seconds - days * DAY) <= HOUR:
        return Interval(days * DAY)
    return Interval(round(seconds / MINUTE) * MINUTE if seconds > 50 else seconds)


def _is_customary(interval: Interval) -> bool:
    return interval in _CUSTOMARY or HOUR % interval.length == 0


def _choose(steps: Counter[Interval], precision: str, guarded: bool, rates: bool) -> Interval:
    plain = _BY_PRECISION[precision]
    if not steps:
        return plain
    step = min(steps, key=lambda each: (-steps[each], each.length))
    if guarded:
        step = min((each for each in steps if steps[each] >= steps[step] / 4), key=lambda each: each.length)
    elif step.length <= 366 * DAY and (not rates or steps[step] >= _ENOUGH_STEPS):
        return step
    if precision in ("year", "month") or (rates and steps[step] < 3 and step.length > plain.length):
        return plain
    if _is_customary(step):
        return step
    if step.months:
        return Interval(months=1)
    sizes = (DAY, HOUR, 15 * MINUTE, 5 * MINUTE, MINUTE, 1)
    near = next((size for size in sizes if abs(step.seconds - size) <= size / 20), None)
    return Interval(near or next(size for size in sizes if step.seconds % size == 0))


def _own(timing: Timing, common: Interval, guarded: bool) -> Interval:
    """A file keeps an interval that it plainly has, as when a monthly log gave way to a daily one."""
    plain = _BY_PRECISION[timing.precision]
    if plain.months:
        return max(plain, common, key=lambda each: each.length)
    steps = _steps(timing)
    for step, count in steps.most_common(1):
        regular = count >= max(_ENOUGH_STEPS, 0.8 * steps.total()) and _is_customary(step)
        if regular and (not guarded or step.length < common.length):
            return step
    return common
