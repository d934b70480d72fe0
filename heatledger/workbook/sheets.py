"""Sheets in memory, and their writing. Text is always written as text, so it can never become a formula."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path
from typing import Any, Literal, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from heatledger.lineage.node import Value
from heatledger.workbook.formulas import FALSE, NULL, TRUE, Part

Role = Literal["label", "input", "formula", "fixed"]
_LONGEST_NAME = 31
_LONGEST_TEXT = 32_767
_ROLES: dict[str, dict[str, Any]] = {
    "label": {},
    "formula": {},
    "input": {"font_color": "#0000FF", "bg_color": "#FFF9DB"},
    "fixed": {"font_color": "#555555", "bg_color": "#E7E7E7", "italic": True},
}
_EPOCH = datetime(1899, 12, 30)


class Cell(NamedTuple):
    value: Value
    role: Role = "label"
    formula: str = ""
    is_array: bool = False


@dataclass
class Column:
    name: str
    meaning: str = ""
    unit: str = ""
    citation: str = ""
    cells: dict[int, Cell] = field(default_factory=dict)


@dataclass(eq=False)
class Sheet:
    name: str
    title: str = ""
    notes: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)

    @property
    def first_row(self) -> int:
        """A sheet with a title has it, its notes and four rows of headings above the data."""
        return 6 if self.title else 1

    def add_column(self, column: Column) -> int:
        self.columns.append(column)
        return len(self.columns) - 1

    def put(self, column: int, row: int, cell: Cell, null: str | None = None) -> "Ref":
        """`null` is the formula's own test; a plain value is null or not for good."""
        self.columns[column].cells[row] = cell
        is_null = (TRUE if cell.value is None else FALSE) if null is None else null
        return Ref(
            self, column, row, None if is_null not in (TRUE, FALSE) else is_null == TRUE, isinstance(cell.value, str)
        )

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


class Ref(NamedTuple):
    sheet: Sheet
    column: int
    row: int
    is_null: bool | None
    """None where that depends on the inputs."""
    is_text: bool

    def address(self, seen_from: Sheet, last: "Ref | None" = None) -> str:
        cells = (f"{xl_col_to_name(e.column)}{e.row + e.sheet.first_row + 1}" for e in (self, last) if e is not None)
        return ("" if self.sheet is seen_from else f"'{self.sheet.name}'!") + ":".join(cells)


def part_of(ref: Ref | None, address: str) -> Part:
    if ref is None or ref.is_null:
        return NULL
    return Part(address, FALSE if ref.is_null is False else f'({address}="")', ref.is_text)


def ranges_of(refs: Iterable[Ref], seen_from: Sheet) -> list[str]:
    """The fewest ranges that name each cell as often as it is given."""
    runs: list[list[Ref]] = []
    for ref in sorted(refs, key=lambda each: (each.sheet.name, each.column, each.row)):
        if runs and (ref.sheet, ref.column, ref.row - 1) == runs[-1][1][:3]:
            runs[-1][1] = ref
        else:
            runs.append([ref, ref])
    return [first.address(seen_from, None if last is first else last) for first, last in runs]


def free_name(wanted: str, taken: Iterable[str]) -> str:
    used = {each.lower() for each in taken} | {"history"}  # Excel reserves it
    name, number = re.sub(r"[^\w ]", "_", wanted)[:_LONGEST_NAME], 1
    while name.lower() in used:
        number += 1
        name = f"{name[: _LONGEST_NAME - 3].rstrip('0123456789 ')} {number}"
    return name


def write_workbook(path: Path, sheets: list[Sheet]) -> None:
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as workbook:
        writer = _Writer(workbook)
        for sheet in sheets:
            writer.write(sheet)


class _Writer:
    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self._formats: dict[tuple[str, str], Any] = {}
        self._title = workbook.add_format({"bold": True, "font_size": 13})
        self._name = workbook.add_format({"bold": True, "bg_color": "#DCE6F1", "text_wrap": True, "valign": "top"})
        self._about = workbook.add_format({"font_size": 9, "bg_color": "#F2F6FA", "text_wrap": True, "valign": "top"})
        self._notes = workbook.add_format({"font_size": 9, "text_wrap": True, "valign": "top"})

    def write(self, sheet: Sheet) -> None:
        page = self.workbook.add_worksheet(sheet.name)
        for at, column in enumerate(sheet.columns):
            texts = [
                e.value for e, _ in zip(column.cells.values(), range(50), strict=False) if isinstance(e.value, str)
            ]
            page.set_column(at, at, min(90, max(20, len(column.name) + 2, *map(len, texts))))
        if sheet.title:
            page.write_string(0, 0, sheet.title, self._title)
            notes = " ".join(sheet.notes)
            page.set_row(1, 13 * (1 + len(notes) // 130))
            page.merge_range(1, 0, 1, 5, "", self._notes)
            page.write_string(1, 0, notes, self._notes)
        headings = ("name", "meaning", "unit", "citation") if sheet.title else ("name",)
        for row, heading in enumerate(headings, sheet.first_row - len(headings)):
            for at, column in enumerate(sheet.columns):
                page.write_string(row, at, getattr(column, heading), self._name if heading == "name" else self._about)
        page.freeze_panes(sheet.first_row, 0)
        for row in range(max((max(each.cells, default=-1) for each in sheet.columns), default=-1) + 1):
            for at, column in enumerate(sheet.columns):
                if row in column.cells:
                    self._cell(page, sheet.first_row + row, at, column.cells[row], column.name)

    def _cell(self, page: Any, row: int, column: int, cell: Cell, name: str) -> None:
        value: Any = cell.value
        shape = "#,##0.000" if name.endswith("_t") and isinstance(value, float) and cell.role != "input" else "General"
        if isinstance(value, date):
            shape = "yyyy-mm-dd hh:mm" if isinstance(value, datetime) else "yyyy-mm-dd"
            moment = value if isinstance(value, datetime) else datetime(value.year, value.month, value.day)
            value = (moment - _EPOCH).total_seconds() / 86400
        if (cell.role, shape) not in self._formats:
            self._formats[cell.role, shape] = self.workbook.add_format(_ROLES[cell.role] | {"num_format": shape})
        style = self._formats[cell.role, shape]
        if cell.formula:  # with its value, for viewers that do not compute
            formula = f"{{={cell.formula}}}" if cell.is_array else f"={cell.formula}"
            page.write_formula(row, column, formula, style, "" if value is None else value)
        elif isinstance(value, str):
            page.write_string(row, column, value[:_LONGEST_TEXT], style)
        elif isinstance(value, bool):
            page.write_boolean(row, column, value, style)
        elif value is not None:
            page.write_number(row, column, value, style)
