"""The date part of a time stamp."""

import re
from collections import defaultdict
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

from heatledger.intake.sections import Precision
from heatledger.limits import FIRST_YEAR, LAST_YEAR

Order = Literal["dmy", "mdy", "ymd"]

_MONTH_NAMES = """
january february march april may june july august september october november december
januar februar märz april mai juni juli august september oktober november dezember
jänner feber mrz april mai juni juli august september oktober november dezember
janvier février mars avril mai juin juillet août septembre octobre novembre décembre
enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro
januari februari maart april mei juni juli augustus september oktober november december
januari februari mrt april maj juni juli augusti september oktober november december
январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь
января февраля марта апреля мая июня июля августа сентября октября ноября декабря
"""


def _months_by_prefix() -> dict[str, int]:
    meanings = defaultdict(set)
    for names in _MONTH_NAMES.strip().splitlines():
        for month, name in enumerate(names.split(), 1):
            for length in range(3, len(name) + 1):
                meanings[name[:length]].add(month)
    return {prefix: months.pop() for prefix, months in meanings.items() if len(months) == 1}


MONTHS = _months_by_prefix()
_FILLER = re.compile(
    r"\b(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|of|de|at|г)\b"
    r"|(?<=\d)(?:st|nd|rd|th)\b|[年月日년월일]|(?<=^\d{4})m(?=\d)|(?<=\d)t$"
)
_TOKENS = re.compile(r"[0-9]+|[^\W\d_]+|[^\s,./_':@–-]")


class Day(NamedTuple):
    start: date
    precision: Precision


@lru_cache(maxsize=65_536)
def readings(text: str) -> dict[Order | None, Day]:
    """What a lower-case date may mean: under None if the order cannot matter, or else under each valid order."""
    if len(text) > 60 or re.fullmatch(r"\d{4}[.,][1-9]", text):  # 2024.1 may be October that lost its zero
        return {}
    tokens = _TOKENS.findall(_FILLER.sub(" ", re.sub(r"^(\d+)[.,]0$", r"\1", text)))
    shape = "".join(_shape(token) for token in tokens)
    parts = [MONTHS.get(token) or (int(token) if token.isascii() and token.isdigit() else 0) for token in tokens]
    if shape in ("6", "8"):
        digits = tokens[0]
        shape, parts = (
            ("Yn" if shape == "6" else "Ynn"),
            [int(digits[:4]), *map(int, re.findall("..", digits[4:]))],
        )
    orders = {None: _FIXED[shape]} if shape in _FIXED else _BY_ORDER.get(shape, {})
    days = {order: _day(tokens, parts, fields) for order, fields in orders.items()}
    return {order: day for order, day in days.items() if day}


# Y is four digits, n one or two, and M a month's name.
_FIXED = {
    "Y": "y",
    **dict.fromkeys(["Yn", "YM"], "ym"),
    **dict.fromkeys(["nY", "MY", "Mn"], "my"),
    **dict.fromkeys(["Ynn", "YMn"], "ymd"),
    **dict.fromkeys(["MnY", "Mnn"], "mdy"),
    "nMY": "dmy",
}
_BY_ORDER: dict[str, dict[Order | None, str]] = {
    "nnY": {"dmy": "dmy", "mdy": "mdy"},
    "nnn": {"dmy": "dmy", "mdy": "mdy", "ymd": "ymd"},
    "nMn": {"dmy": "dmy", "mdy": "dmy", "ymd": "ymd"},
}


def _shape(token: str) -> str:
    if token.isascii() and token.isdigit():
        return {1: "n", 2: "n", 4: "Y", 6: "6", 8: "8"}.get(len(token), "?")
    return "M" if token in MONTHS else "?"


def _day(tokens: list[str], parts: list[int], fields: str) -> Day | None:
    value = dict(zip(fields, parts, strict=True))
    year = value["y"]
    if len(tokens[fields.index("y")]) == 2:
        year += 2000 if year < 69 else 1900
    if not FIRST_YEAR <= year <= LAST_YEAR:
        return None
    try:
        start = date(year, value.get("m", 1), value.get("d", 1))
    except ValueError:
        return None
    return Day(start, "day" if "d" in value else "month" if "m" in value else "year")


def read_day(text: str, order: Order | None) -> Day | None:
    days = readings(text)
    if order is None and len(set(days.values())) == 1:
        return next(iter(days.values()))
    return days.get(None) or days.get(order)
