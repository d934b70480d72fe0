"""Writes a formula's layout as one line of text with subscripts, for where no equation can be drawn."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from heatledger.typesetting.boxes import Box, Cases, Fenced, Fraction, Power, Root, Row, Subscript, Token, is_primes

Level = Literal["baseline", "subscript", "superscript"]


class Run(NamedTuple):
    text: str
    is_italic: bool = False
    level: Level = "baseline"


def to_runs(box: Box, level: Level = "baseline") -> Iterator[Run]:
    """The layout as runs of text. A fraction gets a slash, and the brackets that it then needs."""

    def written(*parts: Box | str) -> Iterator[Run]:
        for each in parts:
            yield from [Run(each, level=level)] if isinstance(each, str) else to_runs(each, level)

    match box:
        case Token(text, role):
            yield Run(_spaced(text) if role == "operator" and level == "baseline" else text, role == "variable", level)
        case Row(parts):
            yield from written(*parts)
        case Fraction(numerator, denominator):
            above, below = (Fenced(e) if isinstance(e, Row | Fraction) else e for e in (numerator, denominator))
            yield from written(above, " / ", below)
        case Power(base, primes) if is_primes(primes):
            yield from written(base, primes)
        case Subscript(base, small) | Power(base, small):
            yield from written(base)
            yield from to_runs(small, "subscript" if isinstance(box, Subscript) else "superscript")
        case Root(radicand):
            yield from written("√", Fenced(radicand))
        case Fenced(inner, fences):
            yield from written(fences[0], inner, fences[1])
        case Cases(branches):
            yield from written("(", *[each for value, test in branches for each in ("; ", value, " ", test)][1:], ")")


def _spaced(sign: str) -> str:
    """An operator with the spaces that it has in text."""
    return {",": ", ", "Σ": "Σ "}.get(sign, sign if sign in "()′" else f" {sign} ")
