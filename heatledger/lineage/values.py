"""Values as people read them."""

import re
from collections.abc import Mapping, Sequence
from datetime import date, datetime

from heatledger.limits import FIRST_YEAR
from heatledger.lineage.node import Node, Value

_FROM_THE_START = date(FIRST_YEAR, 1, 1)
_TOKEN = re.compile(r"'(?:[^']|'')*'|(?<![\w.])[a-z_][\w.]*", re.IGNORECASE)


def value_text(value: Value, name: str = "") -> str:
    if value is None:
        return "none"
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if isinstance(value, float):
        if "year" in name and value.is_integer():
            return f"{value:.0f}"
        return f"{value:,.8g}" if abs(value) < 1e8 else f"{value:,.0f}"
    return "''" if value == "" else str(value)


def quantity_text(node: Node) -> str:
    unit = "" if node.unit == "fraction" or node.value is None else node.unit
    return f"{value_text(node.value, node.name)} {unit}".strip()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def first_few(names: Sequence[str], most: int) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def key_text(key: Mapping[str, Value]) -> str:
    return ", ".join(
        f"{name.replace('_', ' ')} {value_text(value, name)}"
        for name, value in key.items()
        if value not in (None, "", 0, _FROM_THE_START) and name != "row_id"
    )


def with_numbers(node: Node) -> str:
    """The formula with the values put in; empty where that would add nothing."""

    def put_in(token: re.Match[str]) -> str:
        operand = node.inputs.get(token[0])
        if operand is None:
            return token[0]
        if isinstance(operand.value, str):
            return f"'{operand.value}'"
        text = value_text(operand.value).replace(",", "")  # commas separate arguments here
        return f"({text})" if text.startswith("-") else text

    formula = node.formula or ""
    filled = _TOKEN.sub(put_in, formula)
    return "" if filled == formula or formula in node.inputs else filled
