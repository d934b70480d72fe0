"""Values, keys and titles as a reader of the report expects them."""

import re
from collections.abc import Mapping

from markupsafe import Markup

from heatledger.lineage.node import Node, Value
from heatledger.lineage.text import is_list
from heatledger.lineage.values import counted, key_text, quantity_text

_CODE = re.compile(r"(?<![^\s(])`([\w.-][^`<>\n]*)`(?![^\s.,;:)])")
"""A name that stands alone, so not part of a value that a message quotes."""
_INTERVAL = re.compile(r"(\d+)(s|min|h|d|mo)")
_NUMBER = re.compile(r"[+-]?[\d,.]+( \S{1,4})?")
_BLANKS = ("", "none")
_TIME_UNITS = {"s": "second", "min": "minute", "h": "hour", "d": "day", "mo": "month"}


def with_code(text: str) -> Markup:
    """For titles and messages, in which backticks mark a name. All of the text is escaped."""
    parts = _CODE.split(text)
    return Markup().join(Markup("<code>{}</code>").format(each) if at % 2 else each for at, each in enumerate(parts))


def with_quotes(text: str) -> str:
    """The same where only plain text can be shown."""
    return _CODE.sub(r"“\1”", text)


def number_columns(rows: list[list[object]]) -> list[bool]:
    """Which columns of a table of texts hold numbers, to be set flush right."""
    texts = [[str(getattr(cell, "text", cell)) for cell in row] for row in rows]
    return [
        at > 0 and any(map(_NUMBER.fullmatch, column)) and all(_NUMBER.fullmatch(e) or e in _BLANKS for e in column)
        for at, column in enumerate(zip(*texts, strict=True))
    ]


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
    if is_list(node):
        return f"{formula.replace('(terms)', '')} of {counted(node.input_count or len(node.inputs), 'term')}"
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
