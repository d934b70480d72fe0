"""The cells that were read from a sheet: Polars series, or for a worksheet lists, which keep a cell's class."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

import polars as pl

from heatledger.errors import InputError

Cells = list[str | None] | pl.Series
"""Trimmed text, with None for a blank."""


class Exact(str):
    """The text of a workbook's real number or date: ISO, or with a decimal point and no grouping."""

    __slots__ = ()


class Merged(Exact):
    """A copy of the merged cell above. It stands for that cell's date or name, but never for its amount."""

    __slots__ = ()


UNCALCULATED = "a formula that was never calculated"
"""The text of such a cell, which is neither a blank nor a number."""


class Flag(StrEnum):
    """Why a row must not be counted as it stands."""

    RAGGED = "ragged"
    CUT = "cut"
    TOTAL = "total"
    HEADER = "header"
    NOTE = "note"

    @property
    def is_reading(self) -> bool:
        """True for a damaged reading, which is to be rejected; False for a row that never was one."""
        return self in (Flag.RAGGED, Flag.CUT)

    @property
    def reason(self) -> str:
        return {
            Flag.RAGGED: "the row has more cells than the header, as with a decimal comma outside quotes",
            Flag.CUT: "the last line is cut off, as when a file is copied while it is written",
            Flag.TOTAL: "the row is a total",
            Flag.HEADER: "the row repeats the header",
            Flag.NOTE: "the row is a remark",
        }[self]


@dataclass(frozen=True)
class Column:
    """One column's cells, with what the detectors of number and time styles need to know of its file."""

    cells: Cells
    header: str = ""
    lines: Sequence[int] = ()
    file: str | None = None
    exact: bool = False
    """Every cell is a real number or date of a workbook or Parquet file, so none can be ambiguous."""
    separator: str | None = None
    quoted: bool = True
    """False if the file has no quotes, so that no cell can hold its separator."""
    neighbours: Callable[[], Iterable["Column"]] = tuple
    """Reads all columns of the file, for the rare one that cannot tell its own decimal mark."""

    def as_series(self) -> pl.Series:
        return pl.Series(self.cells, dtype=pl.String)

    def as_list(self) -> list[str | None]:
        return self.cells if isinstance(self.cells, list) else self.cells.to_list()

    def head(self, count: int) -> list[str | None]:
        cells = self.cells[:count]
        return cells if isinstance(cells, list) else cells.to_list()

    def error(self, message: str, index: int, code: str) -> InputError:
        """An error at the line of one of its cells."""
        line = self.lines[index] if index < len(self.lines) else None
        return InputError(message, code=code, file=self.file, line=line)


@dataclass(frozen=True)
class TextCells:
    """The chosen columns of a sheet, without the rows in which all of them are blank."""

    columns: dict[str, Column]
    lines: Sequence[int]
    flags: dict[int, Flag] = field(default_factory=dict)
    """By line. Flagged rows stay among the cells, so that they can be kept with their reason."""

    def __len__(self) -> int:
        return len(self.lines)
