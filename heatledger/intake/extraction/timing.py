"""What a column of stamps tells: its extent and steps, and where the periods that it names end."""

from collections import Counter

import numpy as np

from heatledger.intake.arrays import Array
from heatledger.intake.clock import DAY
from heatledger.intake.sections import NO_TIME, Precision, Timing

_COMMONEST_STEPS = 12


def period_ends(stamps: Array, precision: Precision) -> Array:
    """A period that lasts until a day, or a month, includes it."""
    if precision == "time":
        return stamps
    unit = {"day": "M8[D]", "month": "M8[M]", "year": "M8[Y]"}[precision]
    known = stamps != NO_TIME
    following = (np.where(known, stamps, 0).astype("M8[s]").astype(unit) + 1).astype("M8[s]").astype(np.int64)
    return np.where(known, following, NO_TIME)


def timing_of(stamps: Array, exact: Array, series_ends: list[int], precision: Precision) -> Timing | None:
    known = stamps != NO_TIME
    if not known.any():
        return None
    steps: Counter[int] = Counter()
    for start, end in zip([0, *series_ends], series_ends, strict=False):
        own = stamps[start:end][known[start:end]]
        gaps = np.diff(own)
        if len(gaps) and gaps[0] > 0 and (gaps == gaps[0]).all():  # most logs, which then need no sorting
            steps[int(gaps[0])] += len(gaps)
            continue
        gaps = np.diff(np.sort(own))
        lengths, counts = np.unique(gaps[gaps > 0], return_counts=True)
        steps.update(dict(zip(lengths.tolist(), counts.tolist(), strict=True)))
    last, valid = int(stamps.argmax()), stamps[known]
    if precision == "time" and steps and min(steps) >= DAY and not (valid % DAY).any():
        precision = "day"
    few = [] if steps else np.unique(valid).tolist()
    return Timing(
        int(valid.min()),
        int(stamps[last]),
        bool(exact[last]),
        precision,
        dict(steps.most_common(_COMMONEST_STEPS)),
        few,
    )
