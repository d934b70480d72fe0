"""Rows that share a key and differ in a column that no field reads, such as a ticket or a period."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from heatledger.findings import Severity
from heatledger.intake.arrays import Array, ReadingArrays, codes_of, positions, varies_within
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.pending_findings import quoted
from heatledger.intake.sections import SECTION_SHIFT, UNREAD, folded

Effect = Literal["added", "once", "undecided"]

_BEYOND_CHANCE = 5
_EFFECTS: dict[Effect, tuple[Severity, str]] = {
    "added": ("warning", "so they all count"),
    "once": ("warning", "and only the one that credits least counts"),
    "undecided": ("error", "and it cannot be told what they amount to"),
}


@dataclass
class SharedKeys:
    """Rows that are no repeats of the others with their key."""

    rows: ReadingArrays
    header: str
    effect: Effect

    def report(self, table: TableBeingCleaned, years: Array, wanted: Array) -> None:
        """Reports the `wanted` rows, each under its year."""
        is_series, index = table.spec.kind == "series", wanted.nonzero()[0]
        severity, effect = _EFFECTS[self.effect]
        what = f"Rows of {table.name} share a {'time' if is_series else 'year'} but differ in {quoted(self.header)}"
        remedy = "Map that column as part of `time` or as `meter`" if is_series else "Give one row for each year"
        remedy += ", or pick rows by it with `where`. "
        remedy += "If the rows only repeat each other, name the column under `ignore_columns`."
        for year, members in positions(years[index]):
            text = f"{what}, which is not read, {effect}"
            table.report("unread-key", severity, year or None, text, remedy, self.rows, index[members])


def label_codes(table: TableBeingCleaned, rows: ReadingArrays, key: str) -> Array:
    """A code for each row's cells in the unread columns that name things, and that all of its files have."""
    sections = [table.request.sections[each] for each in np.unique(rows["cell"] >> SECTION_SHIFT).tolist()]
    labels = [{folded(header) for header, is_label in each.unread.items() if is_label} for each in sections]
    names = [UNREAD + each for each in sorted(set.intersection(*labels))]
    names = [] if names and _are_copies(rows, key) else names
    return codes_of(np.zeros(rows.size, dtype=np.int64), *(rows[each] for each in names))


def _are_copies(rows: ReadingArrays, key: str) -> bool:
    """Whether files agree on so many different values that a label in which they differ must be the export's own."""
    values = codes_of(*(np.nan_to_num(column) for name, column in rows.items() if name.startswith(("=", "#"))))
    in_several = varies_within(rows[key], rows["file"])
    agree = varies_within(codes_of(rows[key], values), rows["file"])
    return bool(agree[in_several].all()) and len(np.unique(values[agree])) >= _BEYOND_CHANCE


def tell_apart(table: TableBeingCleaned, rows: ReadingArrays, key: str) -> tuple[Array, SharedKeys] | None:
    """A finer key, equal only for rows that repeat each other, and the rows that need it. None if none does."""
    unread = [name for name in rows if name.startswith(UNREAD)]
    if not unread or not rows.size or not table.amounts:
        return None
    labelled = codes_of(rows[key], label_codes(table, rows, key))
    finer = codes_of(labelled, _ranks(codes_of(labelled, rows["file"]), codes_of(*map(rows.__getitem__, unread))))
    shared = varies_within(rows[key], finer)
    if not shared.any():
        return None
    some = rows.where(shared)
    name = next(each for each in unread if varies_within(some[key], some[each]).any())
    headers = (header for section in table.request.sections.values() for header in section.unread)
    header = next(each for each in headers if UNREAD + folded(each) == name)
    return finer, SharedKeys(some, header, _effect(table, some))


def _ranks(sets: Array, contents: Array) -> Array:
    """Numbers the different contents of each set from 0, in the order in which they first occur."""
    _, firsts, members = np.unique(codes_of(sets, contents), return_index=True, return_inverse=True)
    order = np.lexsort((firsts, sets[firsts]))
    ordered, ranks = sets[firsts][order], np.empty(len(order), dtype=np.int64)
    ranks[order] = np.arange(len(order)) - ordered.searchsorted(ordered)
    return ranks[members]


def _effect(table: TableBeingCleaned, rows: ReadingArrays) -> Effect:
    """Rows add up only if that lowers the credit, and if they are plain amounts: two rates may share an interval."""
    signs = {sign for field in table.amounts for sign in table.group_signs[field][rows["group"]].tolist()}
    if signs == {1}:
        return "once"
    variants = np.unique(table.group_variants[rows["group"]]).tolist()
    conversions = [each for variant in variants for each in table.variants[variant].values()]
    is_plain = table.numeric == table.amounts and not any(each.is_rate or each.has_register for each in conversions)
    return "added" if signs == {-1} and is_plain and table.spec.kind == "series" else "undecided"
