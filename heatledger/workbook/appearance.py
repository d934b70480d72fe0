"""How a column looks: its headings, its number format and its width."""

import math
import textwrap
from collections.abc import Sequence
from datetime import date, datetime, time
from statistics import median

from heatledger.lineage.node import Value
from heatledger.workbook.tables import Column

FONT = 10
"""Points. Widths count characters of this size."""
SMALL_FONT = 8
_SAMPLE = 200
_MEASURED_WHOLE = 20_000
_DIGITS = 6
_NARROWEST, _WIDEST_HEADING = 9, 22
_COUNTERS = ("year", "line", "row_id", "vintage", "built_in")


def headings_of(column: Column) -> tuple[str, str, str]:
    """Its meaning; its symbol and unit; and its own name and citation, where those add something."""
    words = column.name if column.role == "input" else column.name.replace("_", " ").capitalize()
    name = column.name if column.meaning else ""
    unit = f"[{column.unit}]" if column.unit else ""
    return column.meaning or words, f"{column.symbol} {unit}".strip(), "\n".join(filter(None, [name, column.citation]))


def sample_of(column: Column) -> list[Value]:
    given = [each for each in column.values if each is not None]
    return given[:: len(given) // _SAMPLE + 1]


def number_format(name: str, values: Sequence[Value], is_written: bool = False) -> str:
    """Shows about six digits of a typical value, and a written number with the decimals that it has."""
    if dates := [each for each in values if isinstance(each, date)]:
        has_clock = any(isinstance(each, datetime) and each.time() != time() for each in dates)
        return "yyyy-mm-dd hh:mm" if has_clock else "yyyy-mm-dd"
    numbers = [abs(each) for each in values if isinstance(each, float | int) and not isinstance(each, bool)]
    if values and all(isinstance(each, bool) for each in values):
        return '"yes";;"no"'
    if not numbers or not all(map(math.isfinite, numbers)):
        return "General"
    typical = median([each for each in numbers if each > max(numbers) * 1e-9] or [1])
    most = 9 if is_written else max(0, _DIGITS - 1 - math.floor(math.log10(typical)))
    if name.endswith("_t") and not is_written and typical >= 1 and any(isinstance(e, float) for e in numbers):
        return "#,##0.00"
    decimals = next((n for n in range(most) if all(math.isclose(round(e, n), e) for e in numbers)), most)
    if decimals > 10:
        return "0.000E+00"
    if not decimals and (name in _COUNTERS or "year" in name):
        return "0"
    return "#,##0" + ("." + "0" * decimals if decimals else "")


def is_left_aligned(column: Column) -> bool:
    """Labels and texts are; figures are not."""
    is_text = not column.is_mixed and any(isinstance(each, str) for each in column.values[:_SAMPLE])
    return column.role == "label" or is_text


def column_format(column: Column) -> str:
    return number_format(column.name, sample_of(column), column.role == "input")


def width_of(column: Column, widest_text: int) -> int:
    """The characters that its values need, and its headings over a few lines."""
    meaning, symbol, _ = headings_of(column)
    words = max(map(len, f"{meaning} {symbol}".split()), default=0)
    heading = max(words + 3, len(meaning) // 4, len(column.name) * SMALL_FONT // FONT if column.meaning else 0)
    width = max(_NARROWEST, min(_WIDEST_HEADING, heading))
    shape = "#,##0.000" if column.is_mixed else column_format(column)
    values = [
        *(column.values if len(column.values) <= _MEASURED_WHOLE else sample_of(column)),
        *(column.total or ())[1:],
    ]
    for value in [] if column.spills else values:
        if isinstance(value, str):
            width = max(width, min(widest_text, len(value) + 2))
        elif isinstance(value, date):
            width = max(width, 12 if column.is_mixed else len(shape) + 2)
    largest = max((abs(each) for each in values if isinstance(each, float | int)), default=0)
    return max(width, len(f"-{largest:,.0f}") + len(shape.partition(".")[2]) + 2)


def lines_of(text: str, width: float, font: int = FONT) -> int:
    """How many lines the text takes when it is wrapped in a cell."""
    characters = max(1, int(width * FONT / font))
    return sum(len(textwrap.wrap(each, characters)) or 1 for each in text.split("\n"))


def height_of(lines: int, font: int = FONT) -> float:
    """In points. A row can be no higher than 409."""
    return min(409, lines * font * 1.25 + 3)
