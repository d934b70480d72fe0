"""Notices columns of hours, days or months. Read as meters, or one as its whole row, they would give wrong totals."""

import re
from collections.abc import Collection, Mapping, Sequence

from heatledger.intake.formats import Sheet
from heatledger.intake.parsing.labels import time_columns

_TIME_OF_DAY = re.compile(r"[1-9]0?:\d\d|:0?[1-9]")


def times_in_headers(
    sheet: Sheet,
    roles: Mapping[str, str],
    time_headers: Collection[str],
    lacking: Sequence[str],
    *,
    as_meters: bool,
    numbers_are_names: bool,
) -> dict[str, str]:
    """The time of each header, where all that a mapping takes `as_meters` are plainly times. Otherwise nothing.

    `roles` holds the role of each column of numbers, and `lacking` the amounts that have none. Raises InputError,
    with the mapping to write, if columns of times would be read in any other way.
    """
    for pattern, kind, labels in time_columns(sheet.headers):
        role = next((roles[each] for each in labels if each in roles), next(iter(lacking), None))
        if not role or (kind == "number" and (numbers_are_names or _has_clocks(sheet, time_headers))):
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
    return {}


def _has_clocks(sheet: Sheet, time_headers: Collection[str]) -> bool:
    """Whether the rows have times of day, which leaves no room for others in the headers."""
    columns = sheet.read({each: each for each in time_headers}).columns.values()
    return any(_TIME_OF_DAY.search(cell or "") for column in columns for cell in column.head(5))
