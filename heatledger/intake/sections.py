"""A parsed file, described so that its rows can be counted and traced without the file itself."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Annotated, Any, Literal

from pydantic import AliasChoices, Field

Scalar = str | bool | int | float | None
Precision = Literal["year", "month", "day", "time"]

NO_TIME = -(2**62)
"""The stamp of a row whose time cannot be read."""
BLANK = float("inf")
"""The number of a blank cell. That of an unreadable one is NaN."""
METER = "meter"
"""A text field that any series table may map: rows of different meters add up."""
FLAG = "row"
"""The role under which a damaged row's flag is kept."""
CROSS_CHECK = "~flow"
"""Ends the name of a conversion that only checks a meter."""
UNREAD = "?"
"""Starts the name under which cleaning holds an unread column."""
HEADER_JOINT = " + "
"""Joins the headers of a time that is written in several columns."""
SECTION_SHIFT = 32
"""A cell pointer is the section's index shifted by this, plus the row's position in the section."""

# How a register got from one reading to the next. Replacement n is REPLACED + n.
ADVANCED, WRAPPED, RESET, RESETTING, REPLACED = range(5)


@dataclass(frozen=True)
class Limit:
    value: float
    is_lower: bool
    reason: str
    exclusive: bool = False
    per_hour: bool = False


@dataclass(frozen=True)
class Stated:
    """A value that is not in a cell. `path` is its key in the project file, if it is written there."""

    text: str
    value: Scalar = None
    path: tuple[str | int, ...] = ()
    origin: Literal["mapping", "file name", "header", "default"] = "mapping"


@dataclass(frozen=True)
class Register:
    rollover: Stated | None = None
    resets: bool = False
    replacements: tuple[tuple[str, Stated, Stated], ...] = ()
    """The local time of each, the old meter's last reading and the new one's first."""
    read_before_reset: bool = False


@dataclass(frozen=True)
class Step:
    """A cell (`role`), a stated constant, or a formula over other steps."""

    name: str
    unit: str = ""
    role: str | None = None
    register: Register | None = None
    stated: Stated | None = None
    formula: str | None = None
    inputs: dict[str, "Step"] = field(default_factory=dict)
    citation: str | None = None
    limits: tuple[Limit, ...] = ()

    def cells(self) -> Iterator["Step"]:
        if self.role:
            yield self
        for each in self.inputs.values():
            yield from each.cells()


@dataclass(frozen=True)
class FieldConversion:
    """How a row's cells give one field in its canonical unit, or in that unit per hour."""

    step: Step
    unit: str
    is_rate: bool = False
    limits: tuple[Limit, ...] = ()
    running: Step | None = None
    """Hours of operation, which cannot exceed the interval."""

    @property
    def has_register(self) -> bool:
        return any(cell.register for cell in self.step.cells())


@dataclass(frozen=True)
class RowGroup:
    """What a run of rows has in common: all their cells that are neither times nor numbers."""

    cells: dict[str, str]
    values: dict[str, Scalar]
    count: int
    variant: int = 0
    problem: tuple[str, str] | None = None
    """The role of a cell that cannot be used, and why."""

    def lacks(self, field: str) -> bool:
        """Whether the problem is that this field's cell gave no value."""
        return bool(self.problem and self.problem[0] == field) and self.values.get(field, "") is None

    def is_named(self, name: str) -> bool:
        """Whether a name in the meter register or on an invoice means these rows. A blank one means all."""
        own = {folded(value) for value in self.values.values() if isinstance(value, str)}
        return not name or folded(name) in own or all(folded(each) in own for each in name.split(" / "))


@dataclass(frozen=True)
class Correction:
    file: str
    line: int
    column: str
    was: str
    value: str
    reason: str
    correction_file: str
    correction_line: int


@dataclass(frozen=True)
class Timing:
    """Enough of a section's stamps to settle the table's interval and the span without reading them."""

    first: int
    last: int
    exact: bool
    """The last stamp carries an offset, so it is UTC and not a local clock's."""
    precision: Precision
    steps: dict[int, int]
    """The commonest steps within a series, in seconds, and how often each occurs."""
    stamps: list[int]
    """All its stamps, where it has no steps."""


@dataclass
class FileSection:
    """Rows of one file that are read alike. They are stored group by group, each in the file's order."""

    file: str
    source: int
    headers: dict[str, str]
    """The header, as written, of each role."""
    numbers: list[str]
    """The roles of the stored columns `number_N`, and of `text_N`, which holds them as written.

    Where a row is joined from rows of tag and value, `line_N` holds the line of each, or 0 if there is none.
    """
    groups: Annotated[list[RowGroup], Field(validation_alias=AliasChoices("groups", "labels"))]
    variants: list[dict[str, FieldConversion]]
    stated: dict[str, Stated] = field(default_factory=dict)
    header_line: int = 1
    corrections: list[Correction] = field(default_factory=list)
    timing: Timing | None = None
    sha256: str = ""
    pack: str = ""
    offset: int = 0
    unread: dict[str, bool] = field(default_factory=dict)
    """The headers of the stored hashes `unread_N`, and whether each is a label, which another export would repeat."""
    hold: Stated | None = None
    """The `longest_hold` of its rates."""
    even: dict[str, tuple[int, int]] = field(default_factory=dict)
    """Only in format 1: the first value and the step of each column that steps evenly, and so is not stored."""

    @property
    def conversions(self) -> list[tuple[str, FieldConversion]]:
        """Those of all its variants, each with its field."""
        return [each for variant in self.variants for each in variant.items()]

    @property
    def has_register(self) -> bool:
        return any(each.has_register for _, each in self.conversions)


OWN_PACK_ROWS = 2000
"""A section with fewer rows shares its pack with others."""


@lru_cache(maxsize=8192, typed=True)
def folded(text: object) -> str:
    """A name without its case and spacing."""
    return "".join(unicodedata.normalize("NFKC", str(text)).casefold().replace("_", " ").split())


def packed_digits(opening: Any, closing: Any) -> Any:
    """One byte for the digits that a register had gained at the two ends of a step."""
    return (opening & 15) | (closing & 15) << 4


def unpacked_digits(byte: int) -> tuple[int, int]:
    """The digits gained at a step's opening and closing reading."""
    return ((byte & 15) ^ 8) - 8, ((byte >> 4 & 15) ^ 8) - 8


def series_key(values: dict[str, Scalar], fields: list[str]) -> str:
    return "\t".join(folded(values.get(name) or "") for name in (*fields, METER))
