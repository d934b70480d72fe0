"""Lays out what stands for an operand: its symbol as a header writes it, its name, or its value."""

import re
from datetime import date
from enum import IntEnum
from typing import NamedTuple

from heatledger.typesetting.boxes import Box, Fenced, Power, Subscript, Token, operator, row, words

_SIGNS = "×/+−=()Σ"
_PART = re.compile(r"[×/+−=()]|[^\s×/+−=()]+")
_DIGITS = 6


class Binding(IntEnum):
    """How tightly a term's outermost operator binds, which decides where brackets are needed."""

    EITHER = 0
    BOTH = 1
    COMPARISON = 2
    SUM = 3
    SERIES = 4
    PRODUCT = 5
    FRACTION = 6
    ATOM = 7


class Term(NamedTuple):
    box: Box
    binding: Binding = Binding.ATOM


def symbol_term(symbol: str) -> Term:
    """A symbol such as `EF_BL,y`, where the first `_` starts the subscript, or several, as in `Σ_k FC_k × NCV_k`."""
    outside = symbol
    while "(" in outside and outside != (shorter := re.sub(r"\([^()]*\)", "", outside)):
        outside = shorter
    levels = {"+": Binding.SUM, "−": Binding.SUM, "Σ": Binding.SERIES, "×": Binding.PRODUCT, "/": Binding.PRODUCT}
    binding = min((level for sign, level in levels.items() if sign in outside), default=Binding.ATOM)
    return Term(row(*map(_symbol_part, _PART.findall(symbol))), binding)


def primed(term: Term, primes: int) -> Term:
    """The term with primes, which tell it from another of the same symbol."""
    if not primes:
        return term
    base = term.box if term.binding == Binding.ATOM else Fenced(term.box)
    return Term(Power(base, row(*[operator("′")] * primes)), Binding.FRACTION)


def call_term(function: str, arguments: Box) -> Term:
    return Term(row(Token(function, "upright"), Fenced(arguments)))


def name_term(name: str) -> Term:
    """A column that has no symbol, as words."""
    return Term(words(name.replace("_", " ")))


def value_term(value: float | str | bool | date | None) -> Term:
    """A value, with a number rounded to six significant digits, or to a whole number if it has more."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        fixed = {"None": "none", "True": "yes", "False": "no"}
        return Term(words(f"“{value}”" if isinstance(value, str) else fixed.get(str(value), str(value))))
    size = abs(value)
    text = f"{size:.0f}" if 10 ** (_DIGITS - 1) <= size < 1e15 else f"{size:.{_DIGITS}g}"
    digits, _, exponent = text.partition("e")
    term = Term(Token(digits, "number"))
    if exponent:
        power = Power(Token("10", "number"), Token(str(int(exponent)), "number"))
        product = Term(row(term.box, operator("×"), power), Binding.PRODUCT)
        term = Term(power, Binding.FRACTION) if digits == "1" else product
    return Term(row(operator("−"), term.box), Binding.SUM) if value < 0 else term


def _symbol_part(text: str) -> Box:
    if text.endswith("²"):
        return Power(_symbol_part(text[:-1]), Token("2", "number"))
    if text == "or":
        return words(" or ")
    name, _, index = text.partition("_")
    base = operator(name) if name in _SIGNS else Token(name, "number" if name[0].isdigit() else "variable")
    return Subscript(base, Token(index, "upright")) if index else base
