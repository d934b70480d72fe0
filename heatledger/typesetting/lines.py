"""Breaks a long formula into lines, which browsers do not do themselves."""

from collections.abc import Iterator
from itertools import pairwise

from heatledger.typesetting.boxes import (
    Box,
    Cases,
    Fenced,
    Fraction,
    Power,
    Root,
    Row,
    Subscript,
    Token,
    operator,
    row,
)

_BREAKS_BEFORE = ("=", "+−", "×/")
"""In the order in which they are preferred. A line may also break after a comma, as before a plus."""
_SMALL = 0.75


def broken(box: Box, width: float) -> list[Row]:
    """Lines of at most `width` characters, where the formula has signs at which to break."""
    lines: list[list[Box]] = [[]]
    for piece in _pieces(list(_parts(box, width)), width, _BREAKS_BEFORE):
        if lines[-1] and sum(map(width_of, lines[-1] + piece)) > width:
            lines.append([])
        lines[-1] += piece
    return [Row(tuple(each)) for each in lines]


def _pieces(parts: list[Box], width: float, breaks: tuple[str, ...]) -> Iterator[list[Box]]:
    """The longest runs of parts that fit a line."""
    if not breaks or sum(map(width_of, parts)) <= width:
        yield parts
        return
    signs, pieces = list(map(operator, breaks[0])), [parts[:1]]
    for before, part in pairwise(parts):
        if part in signs or (before == operator(",") and operator("+") in signs):
            pieces.append([])
        pieces[-1].append(part)
    for each in pieces:
        yield from _pieces(each, width, breaks[1:])


def width_of(box: Box) -> float:
    """About how many digits would fill the same space."""
    match box:
        case Token(text, role):
            return 2.2 if role == "operator" else len(text) * (1.2 if text.isupper() else 1)
        case Row(parts):
            return sum(map(width_of, parts))
        case Fraction(numerator, denominator):
            return max(width_of(numerator), width_of(denominator)) + 1
        case Subscript(base, small) | Power(base, small):
            return width_of(base) + _SMALL * width_of(small)
        case Root(inner) | Fenced(inner):
            return width_of(inner) + 2
        case Cases(branches):
            return sum(max(map(width_of, column)) for column in zip(*branches, strict=True)) + 4


def is_tall(box: Box) -> bool:
    """Whether brackets around it must grow."""
    if isinstance(box, Row):
        return any(map(is_tall, box.parts))
    return is_tall(box.inner) if isinstance(box, Fenced) else isinstance(box, Fraction | Cases | Root)


def _parts(box: Box, width: float) -> Iterator[Box]:
    """Brackets, roots and fractions that are too wide for a line are opened up, so that they can break inside."""
    is_wide = width_of(box) > width - 4
    if isinstance(box, Row):
        for each in box.parts:
            yield from _parts(each, width)
    elif is_wide and isinstance(box, Fenced) and box.fences == "()":
        yield from (operator("("), *_parts(box.inner, width), operator(")"))
    elif is_wide and isinstance(box, Root):
        yield from (Token("√", "upright"), operator("("), *_parts(box.radicand, width), operator(")"))
    elif is_wide and isinstance(box, Fraction):
        above, below = (Fenced(each) if isinstance(each, Row) else each for each in (box.numerator, box.denominator))
        yield from _parts(row(above, operator("/"), below), width)
    else:
        yield box
