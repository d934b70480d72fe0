"""What every kind of workbook gives, and the text of a cell's value."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from heatledger import limits
from heatledger.intake.formats.cells import Exact

Value = str | bool | int | float | date | time | timedelta | None


class Merge(NamedTuple):
    """Cells that are merged down a column, which is counted from 0."""

    column: int
    first_line: int
    last_line: int


@dataclass
class Marks:
    """What a worksheet's values do not show."""

    merges: list[Merge] = field(default_factory=list)
    texts: dict[tuple[int, int], str] = field(default_factory=dict)
    """By line and column, the text of each cell whose value would mislead."""
    stale: list[tuple[int, int]] = field(default_factory=list)
    """The line and column of each formula's result that the workbook itself asks to have calculated again."""


@dataclass(frozen=True)
class Worksheet:
    name: str
    is_visible: bool
    rows: Callable[[], Iterable[list[str]]]
    """Every row from the first, each from its first column."""
    marks: Callable[[], Marks] = Marks
    from_1904: bool = False
    hides_percent: bool = False


def check_cells(count: int) -> None:
    limits.refuse_above(limits.SHEET_CELLS, count, "cells", "Export it as CSV")


def cell_text(value: Value, number_format: str | None = None) -> str:
    if value is None or isinstance(value, str):
        return (value or "").strip()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if "%" in _format_codes(number_format):
            return Exact(f"{(Decimal(repr(value)) * 100).normalize():f}%")
        return Exact(repr(value).removesuffix(".0"))
    return Exact(_moment(value, _format_codes(number_format)))


@lru_cache(maxsize=256)
def _format_codes(number_format: str | None) -> str:
    """A format without its literal text, colours and locale."""
    return re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", number_format or "").lower()


def _moment(value: date | time | timedelta, codes: str) -> str:
    """ISO text, to the nearest second: a series filled down a column drifts by milliseconds."""
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    elif isinstance(value, datetime):
        for epoch in (datetime(1899, 12, 31), datetime(1904, 1, 1)):
            if timedelta() <= value - epoch < timedelta(days=2):  # a time of day, which may be 24:00
                return _moment(value - epoch, codes)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if not isinstance(value, datetime):
        return value.isoformat()
    text = (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if "h" in codes or not text.endswith("00:00:00"):
        return text
    return text[:7] if "d" not in codes and "y" in codes and text[8:10] == "01" else text[:10]
