"""Rows with one key: a repeat counts once, and of two that disagree the one that credits less counts."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from heatledger.intake.arrays import Array, ReadingArrays, positions, starts_run
from heatledger.intake.cleaning.deliveries import delivery_keys
from heatledger.intake.cleaning.shared_keys import SharedKeys, tell_apart
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.limits import TOLERANCE


@dataclass
class Settled:
    rows: ReadingArrays
    losers: ReadingArrays | None = None
    """Rows that disagree with the one that counts. `undecided` marks those that may credit less."""
    shared: SharedKeys | None = None
    look_alikes: ReadingArrays | None = None
    """Deliveries that count, though another file has one like them."""


def settle(table: TableBeingCleaned, rows: ReadingArrays, key: str) -> Settled:
    """The rows must be sorted by `key`. A rejected row stays only if no accepted one has its key."""
    if starts_run(rows[key]).all():
        return Settled(rows)
    found = tell_apart(table, rows, key) if table.spec.conflicts != "kept" else None
    if not found:
        return _settle_repeats(table, rows, key)
    finer, shared = found
    settled = _settle_repeats(table, ReadingArrays(rows | {"finer": finer}), "finer")
    if shared.effect != "added":
        settled.rows = _settle_repeats(table, settled.rows, key).rows
    settled.shared = shared
    return settled


def _settle_repeats(table: TableBeingCleaned, rows: ReadingArrays, key: str) -> Settled:
    attributes = table.group_attributes[rows["group"]]
    signs = {field: each[rows["group"]] for field, each in table.group_signs.items()}
    scores = [rows[f"={field}"] * np.where(sign == 0, 1, sign) for field, sign in signs.items()]
    order = np.lexsort((attributes, *reversed(scores), rows["fault"] != 0, rows[key]))
    rows, attributes = rows.take(order), attributes[order]
    first, sound = starts_run(rows[key]), rows["fault"] == 0
    keeps_all = table.spec.conflicts == "kept"
    # Where all versions are kept, a repeat equals the row before it; otherwise it is held against the best.
    rival = np.maximum(np.arange(rows.size) - 1, 0) if keeps_all else first.nonzero()[0][first.cumsum() - 1]
    values = [(rows[f"={field}"], sign[order]) for field, sign in signs.items()]
    differs, undecided = _against_rivals(attributes, values, rival)
    differs &= sound & ~first
    # Two spellings may be two things, and then the larger alone would leave one of them out.
    respelled = table.respelled[rows["group"]]
    undecided |= (respelled != respelled[rival]) & table.guards(rows)
    rows["undecided"] = undecided & (not keeps_all)
    losers = rows.take(differs.nonzero()[0])
    del rows["undecided"]
    return Settled(rows.where(first | (differs & keeps_all)), losers)


def _against_rivals(
    attributes: Array, values: Iterable[tuple[Array, Array | int]], rival: Array
) -> tuple[Array, Array]:
    """Which differ from their rival, and which of those may credit less. Each field's values come with their sign."""
    differs = attributes != attributes[rival]
    undecided = differs.copy()
    for value, sign in values:
        other = ~np.isclose(value, value[rival], rtol=TOLERANCE, atol=0, equal_nan=True)
        differs |= other
        undecided |= other & ~((value - value[rival]) * sign > 0)
    return differs, undecided


def settle_deliveries(table: TableBeingCleaned, rows: ReadingArrays) -> Settled:
    """In an irregular table the rows of one file add up; files that share a time may repeat each other.

    They are taken to, if the rows raise the credit. If they lower it, the files must show that they do.
    """
    rows = rows.where(rows["fault"] == 0)
    if not table.amounts or not rows.size or (rows["file"] == rows["file"][0]).all():
        return Settled(rows)
    group = int(rows["group"][0])
    signs = [table.sign(field, group) for field in table.amounts]
    keys, alike = delivery_keys(table, rows) if set(signs) == {-1} else (rows["start"], np.zeros(rows.size, dtype=bool))
    pairs, delivery = np.unique(np.stack((keys, rows["file"])), axis=1, return_inverse=True)
    sums = [np.bincount(delivery, np.nan_to_num(rows[f"={field}"])) for field in table.amounts]
    scores = [total * (sign or 1) for total, sign in zip(sums, signs, strict=True)]
    order = np.lexsort((*reversed(scores), pairs[0]))
    first = starts_run(pairs[0][order])
    best = np.empty(len(order), dtype=np.int64)
    best[order] = order[first][first.cumsum() - 1]
    attributes = np.zeros(len(order), dtype=np.int64)
    attributes[delivery] = table.group_attributes[rows["group"]]
    differs, undecided = _against_rivals(attributes, zip(sums, signs, strict=True), best)
    losers = rows.take(differs[delivery].nonzero()[0])
    losers["undecided"] = undecided[delivery][differs[delivery]]
    counts = best[delivery] == delivery
    return Settled(rows.where(counts), losers, look_alikes=rows.where(counts & alike))


def report_look_alikes(table: TableBeingCleaned, rows: ReadingArrays, years: Array) -> None:
    what = f"Deliveries of {table.name} in different files look alike, but may be different ones, so they all count"
    remedy = "If one repeats another, remove it. If they come from different suppliers, map the supplier as `meter`."
    for year, members in positions(years):
        table.report("possible-repeat", "warning", year, what, remedy, rows, np.arange(rows.size)[members])


def report_conflicts(table: TableBeingCleaned, losers: ReadingArrays, years: Array | None) -> None:
    """`years` holds each row's year, if it has one."""
    kept = table.spec.conflicts == "kept"
    if kept and table.spec.kind == "records":
        return
    for year, members in positions(np.zeros(losers.size, dtype=int) if years is None else years):
        some = losers.take(members)
        undecided = some.get("undecided", np.zeros(some.size, dtype=bool))
        if undecided.any():
            what = f"Rows of {table.name} with one key disagree, and it cannot be told which credits less"
            remedy = "Remove the wrong export, or settle it in corrections.csv."
            table.report("conflicting-rows", "error", year or None, what, remedy, some, undecided.nonzero()[0])
        if not undecided.all():
            what = f"Rows of {table.name} disagree with another of the same key; what credits less counts"
            remedy = "Check the exports. If such rows should add up, map what tells them apart"
            remedy += " as `meter`, or state `interval: irregular`." if table.spec.kind == "series" else "."
            table.report("conflicting-rows", "warning", year or None, what, remedy, some, (~undecided).nonzero()[0])
