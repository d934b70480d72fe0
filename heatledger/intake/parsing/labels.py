"""Labels that name a time, or a part of one: `00:30`, `Jan`, `Jan 2024`, or the number of a period or a day."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal

from heatledger.intake.parsing.clocks import read_clock
from heatledger.intake.parsing.dates import MONTHS, Precision
from heatledger.units import split_header

Kind = Literal["number", "clock", "month", "date"]

_MONTH = f"(?:{'|'.join(sorted(MONTHS, key=len, reverse=True))})\\.?"
_CLOCK = r"(?:\d\d?(?:[:.h]\d\d){1,2}(?: ?[ap]m| ?h| uhr)?|\d\d? ?[ap]m)"
_SHAPES: dict[Kind, str] = {
    "date": rf"{_MONTH}[-/ ']*(?:\d\d)?\d\d|\d{{4}}[-/ ]{_MONTH}|\d\d?[-/. ]+{_MONTH}[-/ ]*(?:\d\d)?\d\d"
    r"|\d\d?[-/.]\d{4}|(?:19|20)\d\d(?:[-/.m]?\d\d){1,2}(?: 00:00:00)?|\d\d?[-/.]\d\d?[-/.]\d{4}"
    r"|\d\d?[-/]\d\d?[-/]\d\d",
    "clock": rf"{_CLOCK}(?: ?[-–] ?{_CLOCK})?|\d\d?h? ?[-–] ?\d\d?h?|[0-2]\d[0-5]\d",
    "month": _MONTH,
    "number": r"\d{1,3}",
}
LABEL = "|".join(_SHAPES.values())
"""Any label, to be matched whatever its case."""

_NUMBER_WORDS = re.compile(
    r"(?<![a-z])(?:h|he|hb|hh|hr|p|sp|qh|ptu|isp|int|hour\w*|half\w*|per[ií]od\w*|interval\w*|slot|shift|block"
    r"|stunde|heure|hora|ora|day|month|quarter)(?![a-z])",
    re.I,
)
_FEWEST = {"number": 4, "clock": 3, "month": 3, "date": 3}
_NUMBERED_RUNS: dict[Precision, tuple[int, ...]] = {
    "year": (4, 12, 52, 53),
    "month": (28, 29, 30, 31),
    "day": (24, 25, 31, 48, 50, 96, 100, 144, 288),
}
_METER_WORDS = re.compile(r"meter|boiler|unit|station|line|feeder|building|tank|pump|zähler|kessel", re.I)


def kind_of(label: str) -> Kind | None:
    return next((kind for kind, shape in _SHAPES.items() if re.fullmatch(shape, label, re.I)), None)


def date_inside(text: str) -> str:
    """The month, day or year that a text such as `Heat Jan 2024` names, or nothing."""
    for shape in (_SHAPES["date"], r"(?:19|20)\d\d"):
        if found := re.search(rf"(?<![^\W_])(?:{shape})(?![^\W_])", text, re.I):
            return found[0]
    return ""


def whole_number(text: str) -> int | None:
    """The number of a period or a day, from lower-case text such as `7`, `7.0`, `he07`, or `2b` for a repeated hour."""
    found = re.fullmatch(r"(?:he?|s?p|q)? ?(\d{1,3})(?:[.,]0|\.| ?[ab*])?", text, re.ASCII)
    return int(found[1]) if found else None


def month_number(text: str) -> int | None:
    number = MONTHS.get(text.rstrip(".")) or whole_number(text)
    return number if number and number <= 12 else None


def is_range(text: str) -> bool:
    return bool(re.search("[-–]", text))


def clock_seconds(text: str) -> int | None:
    """The seconds from midnight to a lower-case time of day, or to the start of a range. A long day has 25 hours."""
    start = re.split("[-–]", text)[0].strip()
    if late := re.fullmatch(r"(2[45]):([0-5]\d)(?::00)?", start):
        return (int(late[1]) * 60 + int(late[2])) * 60
    clock = read_clock(start)
    return int(clock.since_midnight.total_seconds()) if clock and clock.offset is None else None


def names_a_period(header: str) -> bool:
    """Whether a header has a word such as period or hour, so that numbers in it or under it count time."""
    return bool(_NUMBER_WORDS.search(header))


def time_columns(headers: Sequence[str], rows: Precision = "day") -> Iterator[tuple[str, Kind, dict[str, str]]]:
    """The runs of headers that differ only in a time: their pattern, such as `Oil {time}`, kind and labels.

    `rows` is what the time of a row names, which decides how many numbered columns would fill it.
    """
    for kind, shape in _SHAPES.items() if len(headers) > min(_FEWEST.values()) else ():
        inside = re.compile(rf"(|.*?(?:[\W_]|[^\W\d](?=\d)))({shape})(|[\W_]\D*|[h月日时時])", re.I)
        runs: dict[str, dict[str, str]] = defaultdict(dict)
        for header in headers:
            if len(header) < 100 and (found := inside.fullmatch(split_header(header)[0])):
                runs[f"{found[1]}{{time}}{found[3]}"][header] = found[2]
        for pattern, labels in runs.items():
            if len(labels) >= _FEWEST[kind] and _is_a_run_of_times(pattern, kind, list(labels.values()), rows):
                yield pattern, kind, labels


def _is_a_run_of_times(pattern: str, kind: Kind, labels: list[str], rows: Precision) -> bool:
    """Meters have numbers too, such as 7, 1-2 or 1.01."""
    if kind == "number":
        numbers = sorted(map(int, labels))
        in_order = (
            numbers[0] <= 1
            and pattern != "column {time}"
            and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
        )
        fills_row = len(numbers) in _NUMBERED_RUNS.get(rows, ()) and not _METER_WORDS.search(pattern)
        is_named = len(numbers) >= 12 and (pattern == "{time}" or names_a_period(pattern))
        return in_order and rows != "time" and (fills_row or is_named)
    return kind != "clock" or len(labels) >= 23 or all(":" in each or "m" in each.lower() for each in labels)
