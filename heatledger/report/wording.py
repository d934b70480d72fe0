"""Values, keys and titles as a reader of the report expects them."""

import math
import re
from collections.abc import Mapping, Sequence

from heatledger.limits import TOLERANCE
from heatledger.lineage.node import Node, Value
from heatledger.lineage.values import counted, key_text, quantity_text
from heatledger.report.document import Math, Styled
from heatledger.typesetting.operands import symbol_term

_CODE = re.compile(r"(?<![^\s(])`([\w.-][^`<>\n]*)`(?![^\s.,;:)])")
"""A name that stands alone, so not part of a value that a message quotes."""
_INTERVAL = re.compile(r"(\d+)(s|min|h|d|mo)")
_NUMBER = re.compile(r"[+-]?[\d,.]+( \S{1,4})?")
_BLANKS = ("", "none")
_TIME_UNITS = {"s": "second", "min": "minute", "h": "hour", "d": "day", "mo": "month"}


def with_code(text: str) -> list[str | Styled]:
    """A title or a message, in which backticks mark a name."""
    return [Styled("code", each) if at % 2 else each for at, each in enumerate(_CODE.split(text))]


def with_quotes(text: str) -> str:
    """The same where only plain text can be shown."""
    return _CODE.sub(r"“\1”", text)


def number_columns(rows: Sequence[Sequence[str]]) -> list[bool]:
    """Which columns of a table of texts hold numbers, to be set flush right."""
    return [
        at > 0 and any(map(_NUMBER.fullmatch, column)) and all(_NUMBER.fullmatch(e) or e in _BLANKS for e in column)
        for at, column in enumerate(zip(*rows, strict=True))
    ]


def tonnes(value: Value) -> str:
    """Whole tonnes as they are, and others to ten kilograms."""
    if isinstance(value, int | float):
        return f"{value:,}" if isinstance(value, int) else f"{value:,.2f}"
    return "–" if value is None else str(value)


def percent(share: float | None) -> str:
    """A share short of the whole never reads as 100 %."""
    if share is None:
        return "–"
    shown = min(share, 0.9999) if share < 1 - TOLERANCE else share
    return f"{round(shown * 100, 2):g} %"


def number_text(value: float, largest: float | None = None) -> str:
    """Six significant digits, or in a row of numbers as many decimals as give its `largest` four."""
    if largest is None:
        return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:,.6g}"
    decimals = 3 - math.floor(math.log10(largest)) if largest else 0
    return f"{value:,.{min(max(decimals, 0), 6)}f}"


def in_short(title: str) -> str:
    """A title without the advice to a project's author that may follow it."""
    return re.split(r"; |\. (?=[A-Z])", title)[0].rstrip(".")


def listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def symbol_text(symbol: str | None) -> Math | None:
    return Math(symbol_term(symbol).box) if symbol else None


def interval_text(text: str | None) -> str:
    parts = _INTERVAL.fullmatch(text or "")
    return counted(int(parts[1]), _TIME_UNITS[parts[2]]) if parts else text or ""


def amount_text(node: Node) -> str:
    """A whole number with a unit is an amount and is grouped; without one it may be a year."""
    if type(node.value) is int and node.unit not in ("", "fraction"):
        return f"{node.value:,} {node.unit}"
    return quantity_text(node)


def formula_of(node: Node) -> str:
    formula = node.formula or ""
    if node.is_list:
        return f"{formula.replace('(terms)', '')} of {counted(node.term_count, 'term')}"
    return formula


def key_parts(key: Mapping[str, Value]) -> list[str]:
    """Names are quoted, or `category coal boiler houses` would not show where one starts."""
    return [
        f"{name.replace('_', ' ')} “{value}”" if isinstance(value, str) else key_text({name: value})
        for name, value in key.items()
        if key_text({name: value})
    ]


def subject_text(key: Mapping[str, Value]) -> str:
    return ", ".join(key_parts(key))
