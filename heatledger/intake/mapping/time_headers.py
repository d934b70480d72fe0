"""Notices columns of hours, days or months. Read as meters, or one as its whole row, they would give wrong totals."""

import re
from collections.abc import Collection, Mapping, Sequence

from heatledger.intake.formats import Sheet
from heatledger.intake.parsing.dates import Precision, readings
from heatledger.intake.parsing.labels import time_columns

_TIME_OF_DAY = re.compile(r"[1-9]0?:\d\d|:0?[1-9]")


def times_in_headers(
    sheet: Sheet,
    roles: Mapping[str, str],
    parts: Collection[str],
    lacking: Sequence[str],
    *,
    as_meters: bool,
    numbers_are_names: bool,
) -> dict[str, str]:
    """The time of each header, where all that a mapping takes `as_meters` are plainly times. Otherwise nothing.

    `roles` holds the role of each column of numbers, `parts` the headers of the row's time, and `lacking` the amounts
    that have no column. Raises InputError, with the mapping to write, if times would be read in any other way.
    """
    may_be_numbered = not numbers_are_names and sum(any(map(str.isdigit, each)) for each in sheet.headers) > 3
    is_a_dozen = as_meters and not numbers_are_names and len(roles) == 12
    rows = _named_by_rows(sheet, parts) if may_be_numbered or is_a_dozen else "time"
    for pattern, kind, labels in time_columns(sheet.headers, rows):
        role = next((roles[each] for each in labels if each in roles), next(iter(lacking), None))
        if not role:
            continue
        if as_meters and kind != "number" and roles.keys() == labels.keys():
            return labels
        first, *_, last = labels
        message = (
            f"The columns '{first}' to '{last}' look like times, each with its own reading. "
            f'Map them as `{role}: {{column: "{pattern}"}}`, with their `unit` if the file has none.'
        )
        if kind == "number":
            message += " If they are meters, state `numbered_meters: true`."
        raise sheet.source.error(message, sheet.header_line, "time-in-headers")
    if is_a_dozen and rows == "year":
        message = (
            "Twelve columns beside a year may be its months, by names that are not known. Export the file with "
            "months such as Jan or 01, or state `numbered_meters: true` if the columns are meters."
        )
        raise sheet.source.error(message, sheet.header_line, "time-in-headers")
    return {}


def _named_by_rows(sheet: Sheet, parts: Collection[str]) -> Precision:
    """Whether the time of a row is a year, a month, a day or a time of day, going by the first ones."""
    if len(parts) != 1:
        return "month" if len(parts) == 2 else "day"
    (column,) = sheet.read(parts).columns.values()
    cells = [cell.lower() for cell in column.head(5) if cell]
    if any(map(_TIME_OF_DAY.search, cells)):
        return "time"
    return next((day.precision for cell in cells for day in readings(cell).values()), "day")
