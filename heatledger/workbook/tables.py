"""The workbook's tables in memory, before they have a place on a sheet.

A formula names its cells by marks, which become addresses when the tables are placed. A mark may count rows from the
formula's own, so the rows of a long log share one formula.
"""

import re
from array import array
from collections.abc import Callable, Iterable, MutableSequence
from dataclasses import dataclass, field
from itertools import count, pairwise
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from heatledger.lineage.node import Value
from heatledger.workbook.formulas import FALSE, NULL, Part

Role = Literal["label", "input", "formula", "fixed"]
Positions = NDArray[np.int64]
"""Row numbers from 0, with NO_ROW where a left join found none."""
Refs = NDArray[np.int32]
"""A row for each cell that is meant: its column's number, its row, and its state."""

NO_ROW = -1
GIVEN, IS_TEXT, MAY_BE_NULL, IS_NULL = 0, 1, 2, 4
LONG_ROWS = 64
"""A table with more rows is not read from top to bottom, so it is laid out and printed differently."""

_MARK = re.compile("\0([^\1]*)\1")


@dataclass(eq=False)
class Column:
    name: str
    values: MutableSequence[Any] = field(default_factory=list)
    role: Role = "label"
    meaning: str = ""
    symbol: str = ""
    unit: str = ""
    citation: str = ""
    formulas: list[str] = field(default_factory=list)
    """None at all, or one for each row: empty where the cell holds only its value, and in braces for an array."""
    array_ends: dict[int, int] = field(default_factory=dict)
    """The last row that the formula of a row fills, where it fills several."""
    roles: dict[int, Role] = field(default_factory=dict)
    """Of the rows that differ from the column."""
    links: dict[int, "Table"] = field(default_factory=dict)
    total: tuple[str, float] | None = None
    """Its formula and value."""
    is_mixed: bool = False
    """Each row holds another quantity."""
    spills: bool = False
    """Its texts run on over the empty cells beside them."""
    number: int = field(default_factory=count().__next__)

    def refs(self) -> Refs:
        """All its cells, each as null or not for good."""
        refs = np.full((len(self.values), 3), self.number, dtype=np.int32)
        refs[:, 1] = np.arange(len(refs))
        refs[:, 2] = GIVEN if isinstance(self.values, array) else list(map(state_of, self.values))
        return refs

    @property
    def whole(self) -> str:
        return range_mark(self.number, 0, self.number, len(self.values) - 1)

    def add_total(self) -> None:
        if len(self.values) > 1:
            self.total = f"SUM({self.whole})", sum(each for each in self.values if isinstance(each, float | int))


@dataclass(eq=False)
class Table:
    title: str
    columns: list[Column] = field(default_factory=list)
    relation: str = ""
    """The log or model that it shows."""
    citation: str = ""
    about: str = ""
    limits: list[str] = field(default_factory=list)
    """Says why some of its cells are not live."""
    is_terms: bool = False

    @property
    def height(self) -> int:
        return max((len(each.values) for each in self.columns), default=0)

    def add(self, column: Column) -> Column:
        self.columns.append(column)
        return column

    def add_limit(self, text: str) -> None:
        if text not in self.limits:
            self.limits.append(text)


@dataclass(eq=False)
class Sheet:
    name: str
    title: str
    tables: list[Table]
    kind: Literal["bare", "stacked", "long", "workings"] = "stacked"
    """`bare` has only the columns' names and rows. The tables of a `long` one share their rows, side by side."""
    folded: list[Table] = field(default_factory=list)
    """The tables of a long sheet whose columns are grouped away."""


def state_of(value: Value) -> int:
    return IS_NULL if value is None else IS_TEXT if isinstance(value, str) else GIVEN


def no_refs(length: int) -> Refs:
    return np.tile(np.array([0, 0, IS_NULL], dtype=np.int32), (length, 1))


def cell_mark(column: int, row: int) -> str:
    return f"\0${column} {row}\1"


def relative_mark(column: int, rows_below: int = 0) -> str:
    return f"\0+{column} {rows_below}\1"


def range_mark(column: int, row: int, last_column: int, last_row: int) -> str:
    return f"\0:{column} {row} {last_column} {last_row}\1"


def replace_marks(formula: str, address: Callable[[str, list[int]], str]) -> str:
    """The formula with addresses. `address` is given each mark's sign (`$`, `+` or `:`) and numbers."""
    return _MARK.sub(lambda mark: address(mark[1][0], [int(each) for each in mark[1][1:].split()]), formula)


def parts_of(refs: Refs) -> list[Part]:
    """Each cell as an operand of the formula in the row of the same position. Like rows share one Part."""
    relative = refs - np.outer(np.where(refs[:, 2] == IS_NULL, 0, np.arange(len(refs))), [0, 1, 0])
    own, fixed = _run_starts(relative), _run_starts(refs)
    cells, starts, mark = (relative, own, relative_mark) if len(own) <= len(fixed) else (refs, fixed, cell_mark)
    parts: list[Part] = []
    for (start, end), (column, row, state) in zip(pairwise([*starts, len(refs)]), cells[starts].tolist(), strict=True):
        text = mark(column, row)
        part = Part(text, f'({text}="")' if state & MAY_BE_NULL else FALSE, bool(state & IS_TEXT))
        parts += [NULL if state == IS_NULL else part] * (end - start)
    return parts


def _run_starts(refs: Refs) -> list[int]:
    return [0, *(np.flatnonzero((refs[1:] != refs[:-1]).any(axis=1)) + 1).tolist()]


def ranges_of(refs: Iterable[list[int]]) -> list[str]:
    """The fewest ranges that name each cell as often as it is given."""
    runs: list[list[int]] = []
    for column, row, _ in sorted(refs):
        if runs and runs[-1][2:] == [column, row - 1]:
            runs[-1][3] = row
        else:
            runs.append([column, row, column, row])
    return [range_mark(*each) for each in runs]
