"""Registers that leap and do not come back: by a digit gained or lost, or by any other amount."""

import numpy as np

from heatledger.intake.arrays import Array
from heatledger.intake.cleaning.values import SPIKE_FACTOR
from heatledger.limits import TOLERANCE

_MOST_DIGITS = 6
_NEIGHBOURS, _FOLLOWERS = 200, 10
"""So many rising steps show how fast a register counts before a step, and after it."""
_AT_EDGE, _ACROSS_EDGE = 3, 2
"""How many times the highest rate within the span a step may have, if it ends at the span's edge or crosses it."""


def digits_gained(level: Array, time: Array, replaced: set[int]) -> Array:
    """For each reading, how many digits the register has gained since it was fitted; negative if it lost some."""
    digits = np.zeros(len(level), dtype=np.int64)
    before, after = level[:-1], level[1:]
    suspects = (before > 0) & (after > 0) & ((after > 5 * before) | (after < before / 5))
    if not suspects.any():
        return digits
    rates = np.diff(level) / np.diff(time)
    rising = ((rates > 0) & ~suspects).nonzero()[0]
    for step in sorted({*suspects.nonzero()[0].tolist(), *replaced}):
        if step in replaced:
            digits[step + 1 :] = 0
            continue
        shift = round(float(np.log10(level[step + 1] / level[step])))
        past = rising[: rising.searchsorted(step)][-_NEIGHBOURS:]
        earlier = rates[past] * 10.0 ** (digits[step] - digits[past + 1])
        later = rates[rising[rising.searchsorted(step, "right") :][:_FOLLOWERS]]
        opening, closing = level[step : step + 2] / (time[step + 1] - time[step])
        comes_back = digits[step] == -shift
        if abs(digits[step] + shift) <= _MOST_DIGITS and (
            comes_back or _is_shift(shift, opening, closing, earlier, later)
        ):
            digits[step + 1 :] += shift
    return digits


def _is_shift(shift: int, opening: float, closing: float, earlier: Array, later: Array) -> bool:
    """Whether a step moved the decimal point. Its readings are divided by its length, to compare with rates near it."""
    if not len(earlier):
        return False
    usual, high = np.median(earlier), np.quantile(earlier, 0.9, method="lower")
    next_usual = np.median(later) if len(later) else 0.0
    carries_on = -high <= closing / 10.0**shift - opening <= 3 * high
    if shift < 0:  # a new meter may start anywhere, but it counts as fast as the old one
        return bool(carries_on and next_usual < usual / 3)
    if closing - opening <= 3 * max(high, next_usual):  # a new register that starts up grows tenfold too
        return False
    # From a low reading, almost any leap lands near ten times that reading.
    return bool(next_usual > 3 * high or (carries_on and opening > 10 * high))


def leaps(advance: Array, time: Array, window: tuple[int, int]) -> Array:
    """Which steps are out of all line with the others. No reading in the span confirms one at its edge."""
    rates = np.nan_to_num(advance / np.diff(time))
    rising = rates[rates > 0]
    if len(rising) < 3:
        return np.zeros(len(rates), dtype=bool)
    # With few steps, a percentile that is interpolated would lie close to the leap itself.
    found = rates > SPIKE_FACTOR * np.quantile(rising, 0.99, method="lower") * (1 + TOLERANCE)
    (low, high), start, end = window, time[:-1], time[1:]
    inner = rates[(start > low) & (end < high) & (rates > 0) & ~found]
    if len(inner) >= 2:
        across = ((start < low) & (end > low)) | ((start < high) & (end > high))
        allowed = np.where(across, _ACROSS_EDGE, _AT_EDGE) * inner.max() * (1 + TOLERANCE)
        found |= (across | (start == low) | (end == high)) & (rates > allowed)
    return np.asarray(found)
