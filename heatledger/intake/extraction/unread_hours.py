"""Refuses a date that is mapped without the hour or period beside it, since a day's rows would count as one."""

import json
from collections.abc import Sequence

import numpy as np

from heatledger.intake.arrays import Array
from heatledger.intake.formats import Column, Sheet
from heatledger.intake.parsing.labels import clock_seconds, names_a_period, whole_number
from heatledger.intake.pending_findings import quoted

_PERIODS_OF_A_DAY = (46, 48, 50, 92, 96, 100)


def refuse_unread_hours(
    sheet: Sheet, dates: Sequence[str], unread: Sequence[str], lines: Array, stamps: Array, group_sizes: Sequence[int]
) -> None:
    """Raises InputError if rows of one group share a stamp, and differ in an unread column of hours or periods."""
    keys = list(zip(np.repeat(np.arange(len(group_sizes)), group_sizes).tolist(), stamps.tolist(), strict=True))
    if len(set(keys)) == len(keys):
        return
    for column in filter(_holds_slots, sheet.read(unread).columns.values()):
        cells = dict(zip(column.lines, column.as_list(), strict=True))
        if len(set(zip(keys, map(cells.get, lines.tolist()), strict=True))) > len(set(keys)):
            message = (
                f"Rows share a date and differ in {quoted(column.header)}, which is not read. Map both under "
                f"`columns`, as `time: {json.dumps([*dates, column.header], ensure_ascii=False)}`. "
                "If the rows are deliveries, state `interval: irregular`."
            )
            raise sheet.source.error(message, sheet.header_line, "unread-time")


def _holds_slots(column: Column) -> bool:
    texts = {each.lower() for each in column.as_list() if each}
    if 2 * sum(":" in each and clock_seconds(each) is not None for each in texts) > len(texts):
        return True
    numbers = {number for each in texts if (number := whole_number(each)) is not None}
    is_run = 2 * len(numbers) > len(texts) and min(numbers) <= 1 and max(numbers) < 2 * len(numbers)
    return is_run and (names_a_period(column.header) or len(numbers) in _PERIODS_OF_A_DAY)
