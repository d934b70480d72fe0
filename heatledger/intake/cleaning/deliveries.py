"""Which deliveries in different files are the same ones, exported twice, and which come from different suppliers."""

from collections import Counter, defaultdict
from itertools import combinations

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, codes_of, positions, varies_within
from heatledger.intake.cleaning.shared_keys import label_codes
from heatledger.intake.cleaning.table import TableBeingCleaned

_Export = dict[int, Counter[int]]
"""For each time in a file, how often each kind of delivery occurs. A kind is an amount with its labels."""


def delivery_keys(table: TableBeingCleaned, rows: ReadingArrays) -> tuple[Array, Array]:
    """A key that rows of two files share if they repeat each other, and a mask of those that only look alike."""
    start, labels = rows["start"], label_codes(table, rows, "start")
    amounts = codes_of(*(np.nan_to_num(rows[f"={field}"]).astype(np.float32) for field in table.amounts))
    keys = codes_of(start, labels)
    has_tickets = labels.max() > 0 and (~varies_within(labels, start)).mean() > 0.5
    if not has_tickets:
        keys = codes_of(keys, _ledgers(rows, codes_of(labels, amounts)))
    alike = np.zeros(rows.size, dtype=bool)
    for same in (codes_of(start, labels), codes_of(start, amounts)):
        alike |= varies_within(same, keys) & varies_within(same, rows["file"])
    return keys, alike


def _ledgers(rows: ReadingArrays, kinds: Array) -> Array:
    """A number for each row, the same for files that are exports of one list of deliveries."""
    exports: dict[int, _Export] = {}
    for file, index in positions(rows["file"]):
        times: _Export = defaultdict(Counter)
        for time, kind in zip(rows["start"][index].tolist(), kinds[index].tolist(), strict=True):
            times[time][kind] += 1
        exports[file] = dict(times)
    ledgers = np.arange(rows["file"].max() + 1)
    for one, other in combinations(exports, 2):
        if _are_one_list(exports[one], exports[other]):
            ledgers[ledgers == ledgers[other]] = ledgers[one]
    return np.asarray(ledgers[rows["file"]])


def _are_one_list(one: _Export, other: _Export) -> bool:
    """Whether two files agree too well, over the time that both cover, for chance to be the reason."""
    shared = one.keys() & other.keys()
    if not shared or one == other:
        return bool(shared)
    low, high = max(min(one), min(other)), min(max(one), max(other))
    # An export may begin or end in the middle of a day's deliveries.
    agreed = [
        one[time] & other[time]
        for time in shared
        if one[time] == other[time] or (time in (low, high) and (one[time] <= other[time] or other[time] <= one[time]))
    ]
    matched = sum(agreed, Counter[int]())
    if matched.total() == 1 and not (low == high and min(len(one), len(other)) > 1):
        return False  # one equal load proves nothing, unless one export ends on it and the next starts
    revised = len(shared) - len(agreed)
    lone = sum(low <= time <= high for time in one.keys() ^ other.keys())
    # Full loads weigh the same whoever brings them, so only different weights outweigh a delivery that one file lacks.
    return (len(matched) if lone else len(agreed)) > revised + lone
