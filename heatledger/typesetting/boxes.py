"""The layout of a formula, in the few shapes that LaTeX, MathML and Word's equations all have."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Token:
    text: str
    role: Literal["variable", "upright", "number", "operator", "words"]
    """`upright` is for subscripts and functions' names. `words` keep their spaces."""


@dataclass(frozen=True)
class Row:
    parts: tuple[Box, ...]


@dataclass(frozen=True)
class Fraction:
    numerator: Box
    denominator: Box


@dataclass(frozen=True)
class Subscript:
    base: Box
    index: Box


@dataclass(frozen=True)
class Power:
    base: Box
    exponent: Box


@dataclass(frozen=True)
class Root:
    radicand: Box


@dataclass(frozen=True)
class Fenced:
    inner: Box
    fences: Literal["()", "||", "⌊⌋", "⌈⌉"] = "()"


@dataclass(frozen=True)
class Cases:
    branches: tuple[tuple[Box, Box], ...]
    """Each value, with the condition under which it holds."""


Box = Token | Row | Fraction | Subscript | Power | Root | Fenced | Cases


def row(*parts: Box) -> Box:
    """The parts side by side."""
    return parts[0] if len(parts) == 1 else Row(parts)


def separated(boxes: Iterable[Box], separator: Box) -> Box:
    """The boxes side by side, with the separator between each two."""
    return row(*[each for box in boxes for each in (separator, box)][1:])


def operator(sign: str) -> Token:
    return Token(sign, "operator")


def words(text: str) -> Token:
    return Token(text, "words")


def is_primes(box: Box) -> bool:
    """Whether an exponent is only primes, which a text font has already raised."""
    return set(box.parts if isinstance(box, Row) else [box]) == {operator("′")}
