"""Places the slots of a day, which are numbered periods or times of day, also where the clock skips or repeats."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from heatledger.intake.arrays import Array
from heatledger.intake.clock import DAY, HOUR, MINUTE, Clock, Interval
from heatledger.intake.extraction.stamps import Part, Stamps
from heatledger.intake.parsing.labels import clock_seconds, is_range, whole_number
from heatledger.intake.sections import NO_TIME

NOTHING, ZERO, READING = range(3)
"""What a cell holds. A slot that its day does not have is padded with one of the first two."""

_PERIODS_IN_A_DAY = (24, 48, 96, 144, 288)


@dataclass(frozen=True)
class SlotSettings:
    interval: Interval
    """As stated; irregular if it is not."""
    marks: str | None
    """The stated `time_marks`."""
    is_register: bool
    clock: Callable[[Array], Clock]


def within_days(days: Array, part: Part, contents: Array, settings: SlotSettings) -> Stamps:
    """The stamp of each slot: its start, or its end where the mapping or a register expects that."""
    is_numbered = 2 * sum(whole_number(each) is not None for each in part.texts) > len(part.texts)
    if is_numbered:
        starts, step = _periods(part, settings.interval.seconds)
        are_ends = 0 not in map(whole_number, part.texts)
    else:
        starts, step, are_ends = _clocks(part, settings, is_one_day=days.shape[1] == 1 or part.is_headers)
    offsets, known = part.spread(starts, "a period or a time of day")
    is_second = np.array([each.endswith("#2") for each in part.texts], dtype=bool)[part.codes]
    days, offsets, known, is_second, contents = np.broadcast_arrays(days, offsets, known, is_second, contents)
    known = known & (days != NO_TIME)
    if not is_numbered and (settings.is_register or not any(each in (0, None) for each in starts[:1])):
        # The day of the file is not the calendar's, as with a gas day from 06:00.
        days, offsets = days + offsets // DAY * DAY, offsets % DAY
    shift = step if settings.marks == "end" or (settings.is_register and are_ends) else 0
    seconds, exact = np.where(known & (offsets < DAY), days + offsets, NO_TIME), np.zeros(days.shape, dtype=bool)
    if known.any() and step <= HOUR and (is_numbered or not settings.is_register):
        clock = settings.clock(days[known])
        for on, utc in _days_of_change(clock, days, offsets, np.where(is_second, NOTHING, contents), step, known):
            seconds[on], exact[on] = utc, True
        wall = (days + offsets)[second := is_second & known]
        seconds[second] = np.where(clock.second_pass(wall) > clock.to_utc(wall), clock.second_pass(wall), NO_TIME)
        exact |= second
        if not shift:  # a trace shows the stamp, so it is local wherever that has one meaning
            plain = exact & (seconds != NO_TIME)
            plain[plain] = clock.to_utc(clock.to_wall(seconds[plain])) == seconds[plain]
            seconds[plain], exact[plain] = clock.to_wall(seconds[plain]), False
    return Stamps(np.where(seconds == NO_TIME, NO_TIME, seconds + shift), exact, "time")


def _periods(part: Part, stated: int) -> tuple[list[int | None], int]:
    """The seconds from midnight to the start of each period, and the periods' length."""
    numbers = [whole_number(each) for each in part.texts]
    distinct = {each for each in numbers if each is not None}
    fitting = [DAY // count for count in _PERIODS_IN_A_DAY if 22 * count <= 24 * len(distinct) <= 26 * count]
    step = stated if 0 < stated * len(distinct) <= DAY + 2 * HOUR else next(iter(fitting), 0)
    if not step:
        count = len(distinct)
        raise part.error(0, f"is one of {count} numbered periods, whose length is not known. State it as `interval`.")
    first = min(*distinct, 1)
    return [None if each is None else (each - first) * step for each in numbers], step


def _clocks(part: Part, settings: SlotSettings, *, is_one_day: bool) -> tuple[list[int | None], int, bool]:
    """The seconds from midnight to the start of each slot, the slots' length, and whether their labels are ends."""
    times = {text: at for text in part.texts if (at := clock_seconds(text)) is not None}
    if not times:
        return [None] * len(part.texts), HOUR, False
    falls = [at for at, (a, b) in enumerate(pairwise(times.values()), 1) if b < a]
    if is_one_day and len(falls) == 1:  # the day runs past midnight
        times |= {text: times[text] + DAY for text in list(times)[falls[0] :]}
    are_ranges = any(map(is_range, times))
    end_early = not are_ranges and all(each % (5 * MINUTE) >= 4 * MINUTE for each in times.values())
    if end_early:
        times = {text: each - each % MINUTE + MINUTE for text, each in times.items()}
    ordered = sorted(set(times.values()))
    step = min((b - a for a, b in pairwise(ordered)), default=settings.interval.seconds or HOUR)
    look_like_ends = end_early or (ordered[0] == step and ordered[-1] >= DAY)
    are_ends = not are_ranges and (settings.marks == "end" if settings.marks else look_like_ends)
    starts = [times.get(re.sub(" #2$", "", text)) for text in part.texts]
    return [None if each is None else each - step * are_ends for each in starts], step, are_ends


def _days_of_change(
    clock: Clock, days: Array, offsets: Array, contents: Array, step: int, known: Array
) -> Iterator[tuple[Array, Array]]:
    """The slots of each day that is short or long, and their instants, where they do not just follow the clock."""
    for change, before, after in zip(clock.changes, clock.offsets, clock.offsets[1:], strict=False):
        jump, (day, odd_from) = after - before, divmod(change + min(before, after), DAY)
        on = known & (days == day * DAY)
        own, held = offsets[on], contents[on]
        if jump % step or not len(own):
            continue
        if jump > 0:
            # The spare slots are those that the clock skips, named by their starts or ends, or else the last ones.
            holes = [each for each in (odd_from, DAY - jump, odd_from - step) if each >= 0]
            filling, hole = min(
                ((held[(own >= each) & (own < each + jump)].max(initial=NOTHING), each) for each in holes),
                key=lambda each: each[0],
            )
            if filling < READING:
                exists = (own < hole) | ((own >= hole + jump) & (own < DAY))
                yield on, np.where(exists, day * DAY - before + own - jump * (own > hole), NO_TIME)
        elif held[own >= DAY].any():
            yield on, np.where(own < DAY - jump, day * DAY - before + own, NO_TIME)
