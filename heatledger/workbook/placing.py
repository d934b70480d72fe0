"""Gives each table of a sheet its rows and columns, and turns the marks in formulas into addresses."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from heatledger.workbook.appearance import headings_of, width_of
from heatledger.workbook.tables import Column, Sheet, Table, replace_marks

TOP_ROWS = 2
"""A sheet's title, and the remark under it."""
_WIDEST_TEXT = {"Contents": 64, "Parameters": 56}
_USUAL_WIDEST_TEXT = 30


class Place(NamedTuple):
    sheet: str
    column: int
    first_row: int


@dataclass
class Block:
    """Tables that share their rows, side by side. On most sheets that is one table."""

    tables: list[tuple[Table, list[Column]]]
    """Each with the columns that it shows."""
    top: int
    is_long: bool
    is_bare: bool

    def __post_init__(self) -> None:
        self.columns = [each for _, columns in self.tables for each in columns]
        self.height = max(table.height for table, _ in self.tables)
        headings = [(each.name,) if self.is_bare else headings_of(each) for each in self.columns]
        self.headings = {level: texts for level, texts in enumerate(zip(*headings, strict=True)) if any(texts)}
        first = self.tables[0][0]
        self.remark = "" if self.is_long or self.is_bare else remark_of(first)
        self.heading_row = self.top + (not self.is_bare) + bool(self.remark)
        has_totals = any(each.total for each in self.columns)
        # Nobody would find the totals of a long table at its foot.
        self.first_row = self.heading_row + len(self.headings) + (has_totals and self.is_long)
        self.total_row = (self.first_row + (-1 if self.is_long else self.height)) if has_totals else None
        self.end = self.first_row + self.height + (has_totals and not self.is_long)


@dataclass
class PlacedSheet:
    sheet: Sheet
    blocks: list[Block] = field(default_factory=list)
    places: dict[int, Place] = field(default_factory=dict)
    """By the columns' numbers."""
    corners: dict[Table, tuple[int, int]] = field(default_factory=dict)
    widths: dict[int, int] = field(default_factory=dict)


def remark_of(table: Table) -> str:
    source = "; ".join(filter(None, [table.citation, table.relation and f"table {table.relation}"]))
    return " ".join(filter(None, [source and f"{source}.", table.about, *table.limits]))


def place(sheet: Sheet) -> PlacedSheet:
    placed, top = PlacedSheet(sheet), 0 if sheet.kind == "bare" else TOP_ROWS
    for tables in [sheet.tables] if sheet.kind == "long" else [[each] for each in sheet.tables]:
        shown: list[Column] = []
        positions: dict[int, int] = {}
        parts = []
        for table in tables:
            start = len(shown)
            for column in table.columns:
                twins = (at for at, each in enumerate(shown[:start]) if _is_same_label(column, each))
                positions[column.number] = next(twins, len(shown))
                shown += [column] * (positions[column.number] == len(shown))
            parts.append((table, shown[start:]))
            placed.corners[table] = top, min(start, len(shown) - 1)
        block = Block(parts, top, sheet.kind == "long", sheet.kind == "bare")
        placed.blocks.append(block)
        placed.places |= {number: Place(sheet.name, at, block.first_row) for number, at in positions.items()}
        for at, column in enumerate(shown):
            width = width_of(column, _WIDEST_TEXT.get(sheet.name, _USUAL_WIDEST_TEXT))
            placed.widths[at] = max(placed.widths.get(at, 0), width)
        top = block.end + 1
    return placed


def _is_same_label(column: Column, other: Column) -> bool:
    return column.role == other.role == "label" and column.name == other.name and column.values == other.values


def addressed(formula: str, sheet: str, places: Mapping[int, Place]) -> tuple[str, list[int]]:
    """The formula with `%d` for each row that counts from the cell's own, and what to add to that row for each."""
    offsets = []

    def address(sign: str, numbers: list[int]) -> str:
        where = places[numbers[0]]
        prefix = "" if where.sheet == sheet else f"'{where.sheet}'!"
        letters, row = xl_col_to_name(where.column), where.first_row + numbers[1] + 1
        if sign == "+":
            offsets.append(row)
            return f"{prefix}{letters}%d"
        if sign == "$":
            return f"{prefix}${letters}${row}"
        last = f"{xl_col_to_name(places[numbers[2]].column)}{where.first_row + numbers[3] + 1}"
        return f"{prefix}{letters}{row}" + ("" if numbers[:2] == numbers[2:] else f":{last}")

    return replace_marks(formula.replace("%", "%%"), address), offsets
