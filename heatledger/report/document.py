"""A report's content, apart from its form: `html` and `word` each write these few kinds of block."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from heatledger.report.drawing import Drawing
from heatledger.typesetting.boxes import Box

Style = Literal["strong", "small", "note", "code", "place", "hash", "good", "bad", "caution", "plain", "missing"]
"""A `note` is small and has a line of its own. `good`, `bad`, `caution` and `plain` are verdicts."""


@dataclass(frozen=True)
class Figure:
    """A number as text, with the number of its derivation."""

    text: str
    node: int


@dataclass(frozen=True)
class Styled:
    style: Style
    text: Text


@dataclass(frozen=True)
class Link:
    text: str
    address: str
    """`#ANCHOR`, or a relative address."""


@dataclass(frozen=True)
class Place:
    file: str
    line: int | None

    @property
    def text(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True)
class Math:
    box: Box


Piece = str | Figure | Styled | Link | Place | Math
Text = Piece | None | Sequence["Text"]


@dataclass(frozen=True)
class Heading:
    level: int
    text: str
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: Text
    style: Literal["", "small", "lead", "notice", "screen"] = ""
    """A `lead` stays on the page of what follows it. What is for the `screen` is neither printed nor in Word."""


@dataclass(frozen=True)
class Column:
    title: Text
    share: float = 1
    """Its width, relative to the other columns'."""
    is_number: bool = False


@dataclass(frozen=True)
class Line:
    """A row of a table. A `band` has one cell, across all the columns."""

    cells: Sequence[Text]
    style: Literal["", "total", "provisional", "band"] = ""
    anchor: str = ""


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    lines: Sequence[Line]
    style: Literal["", "dense", "facts"] = ""
    """`facts` are names with their values, and have no headings."""


@dataclass(frozen=True)
class Working:
    """A formula with the numbers of one case put in, or with no label and no result the formula itself."""

    label: str
    box: Box
    result: Figure | None = None


@dataclass(frozen=True)
class Equation:
    title: Text
    workings: Sequence[Working]
    legend: Text = None


@dataclass(frozen=True)
class Headline:
    figure: Text
    caption: Text


Block = Heading | Paragraph | Table | Equation | Headline | Drawing


@dataclass
class Document:
    title: str
    running_title: str
    """At the foot of each page."""
    opening: list[Block]
    body: list[Block]
    """It follows the contents, which list its top headings."""

    @property
    def contents(self) -> list[Link]:
        return [Link(e.text, f"#{e.anchor}") for e in self.body if isinstance(e, Heading) and e.level == 1]


def number(title: Text, share: float = 1) -> Column:
    return Column(title, share, is_number=True)


def facts(*pairs: tuple[str, Text]) -> Table:
    """A table of names and values, without those that have no value."""
    return Table([Column(""), Column("", 3.2)], [Line(each) for each in pairs if each[1]], "facts")


def note(*parts: Text) -> Text:
    """A small line under a cell's text, with the parts that exist."""
    return Styled("note", joined(" · ", parts)) if any(parts) else None


def place(file: str | None, line: int | None = None) -> Text:
    return Place(file, line) if file else None


def missing(what: str) -> Styled:
    return Styled("missing", f"Missing: {what}")


def joined(separator: str, parts: Sequence[Text]) -> list[Text]:
    alternating: list[Text] = [each for part in parts if part for each in (separator, part)]
    return alternating[1:]


def pieces(text: Text) -> Iterator[Piece]:
    """The parts of a text in order, out of any lists that hold them."""
    if isinstance(text, Piece):
        yield text
    else:
        for each in text or ():
            yield from pieces(each)


def count_missing(blocks: Sequence[Block]) -> int:
    """How many places are marked as missing."""
    texts: list[Text] = [each.text for each in blocks if isinstance(each, Paragraph)]
    texts += [line.cells for each in blocks if isinstance(each, Table) for line in each.lines]
    return _count_missing(texts)


def _count_missing(text: Text) -> int:
    return sum(
        (each.style == "missing") + _count_missing(each.text) for each in pieces(text) if isinstance(each, Styled)
    )


def plain(text: Text) -> str:
    """The text without its styles and formulas. Each piece is set off by a space."""
    return " ".join(
        each if isinstance(each, str) else plain(each.text) for each in pieces(text) if not isinstance(each, Math)
    )
