"""Writes the sheets as xlsx. Text is always written as text, so it can never become a formula."""

import re
from collections.abc import Callable, Sequence
from datetime import date, datetime
from functools import cache, partial
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from heatledger.lineage.node import Value
from heatledger.workbook.appearance import (
    FONT,
    SMALL_FONT,
    column_format,
    height_of,
    is_left_aligned,
    lines_of,
    number_format,
)
from heatledger.workbook.placing import Block, PlacedSheet, addressed, place, remark_of
from heatledger.workbook.printing import PRINTED_ROWS, set_up_printing
from heatledger.workbook.tables import LONG_ROWS, Column, Sheet

_LONGEST_TEXT = 32_767
_EPOCH = datetime(1899, 12, 30)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NARROWEST_REMARK = 125
_ROOMY = 24
"""A column grows to this width where its sheet has room, so that its headings take fewer lines."""
_WRAPPED = {"text_wrap": True, "valign": "top"}
_HEADING = {"bg_color": "#DCE6F1", "left": 1, "left_color": "#FFFFFF", **_WRAPPED}
_STYLES: dict[str, dict[str, Any]] = {
    "label": {},
    "formula": {},
    "input": {"font_color": "#0000FF", "bg_color": "#FFF9DB"},
    "fixed": {"font_color": "#555555", "bg_color": "#E7E7E7", "italic": True},
    "link": {"font_color": "#0B57A4", "underline": 1},
    "total": {"bold": True, "top": 1, "bottom": 1},
    "sheet title": {"bold": True, "font_size": 14},
    "table title": {"bold": True, "font_color": "#1F3864", **_WRAPPED},
    "remark": {"font_size": SMALL_FONT, "font_color": "#444444", **_WRAPPED},
    "heading 0": {**_HEADING, "bold": True},
    "heading 1": {**_HEADING, "italic": True},
    "heading 2": {**_HEADING, "font_size": SMALL_FONT, "bg_color": "#F2F6FA"},
}
_TABS = {"long": "#E0B400", "workings": "#999999"}


def write_sheets(path: Path, sheets: Sequence[Sheet], project_name: str) -> None:
    placed = [place(each) for each in sheets]
    options = {"constant_memory": True, "default_format_properties": {"font_name": "Arial", "font_size": FONT}}
    with xlsxwriter.Workbook(path, options) as workbook:
        style = cache(lambda name, **more: workbook.add_format(_STYLES[name] | more))
        for each in placed:
            _SheetWriter(workbook.add_worksheet(each.sheet.name), each, placed, style).write(project_name)


class _SheetWriter:
    """Writes from top to bottom, since only the current row is kept in memory."""

    def __init__(self, page: Any, placed: PlacedSheet, book: list[PlacedSheet], style: Callable[..., Any]) -> None:
        self.page, self.placed, self.sheet, self.style = page, placed, placed.sheet, style
        places = {number: where for each in book for number, where in each.places.items()}
        self.addressed = cache(partial(addressed, sheet=self.sheet.name, places=places))
        self.targets = {
            table: f"internal:'{each.sheet.name}'!{xl_rowcol_to_cell(*corner)}"
            for each in book
            for table, corner in each.corners.items()
        }
        folded = {c for table, columns in placed.blocks[0].tables if table in self.sheet.folded for c in columns}
        self.hidden = {at for at, each in enumerate(placed.blocks[0].columns) if each in folded}
        self.widths = dict(placed.widths)
        if self.sheet.kind != "bare":
            shown = [at for at in self.widths if at not in self.hidden]
            while sum(self.widths[at] for at in shown) < _NARROWEST_REMARK:
                if self.widths[narrowest := min(shown, key=self.widths.__getitem__)] < _ROOMY:
                    self.widths[narrowest] += 1
                else:
                    shown.append(len(self.widths))
                    self.widths[shown[-1]] = 1
        self.heights: dict[int, float] = {}

    def write(self, project_name: str) -> None:
        page, first = self.page, self.placed.blocks[0]
        for at, width in self.widths.items():
            grouping = {"level": 1, "hidden": True} if at in self.hidden else {"collapsed": at - 1 in self.hidden}
            page.set_column(at, at, width, None, grouping)
        if self.sheet.kind != "bare":
            page.hide_gridlines(1 if self.sheet.kind == "long" else 2)
            self._set_height(0, 22)
            page.write_string(0, 0, self.sheet.title, self.style("sheet title"))
            self._spanning(1, self._remark(project_name), "remark", SMALL_FONT)
        if self.sheet.kind in ("bare", "long"):
            page.freeze_panes(first.first_row, 0)
        if self.sheet.kind in _TABS:
            page.set_tab_color(_TABS[self.sheet.kind])
        for block in self.placed.blocks:
            self._block(block)
        printed = {at: width for at, width in self.widths.items() if at not in self.hidden}
        if self.sheet.kind == "workings":
            printed = {at: printed[at] for at in self._remark_columns()}
        set_up_printing(page, self.placed, printed, self.heights, project_name)

    def _remark(self, project_name: str) -> str:
        sheet, first = self.sheet, self.sheet.tables[0]
        if sheet.kind == "workings":
            return "Every formula here is live. Only the list of tables is set to print."
        if sheet.kind != "long":
            return project_name
        limits = dict.fromkeys(limit for each in sheet.tables[1:] for limit in each.limits)
        grouped = ["Helper steps are grouped: the + above the columns opens them."] * bool(sheet.folded)
        printed = f"The first {PRINTED_ROWS} of its {first.height:,} rows are set to print."
        return " ".join([remark_of(first), *limits, *grouped, printed])

    def _remark_columns(self) -> list[int]:
        """The first columns, as many as make a line of reading."""
        columns: list[int] = []
        for at in (each for each in self.widths if each not in self.hidden):
            if sum(self.widths[each] for each in columns) < _NARROWEST_REMARK:
                columns.append(at)
        return columns

    def _set_height(self, row: int, height: float) -> None:
        if height > self.heights.get(row, 0):
            self.heights[row] = height
            self.page.set_row(row, height)

    def _spanning(self, row: int, text: str, style: str, font: int, columns: Sequence[int] = (), **more: Any) -> None:
        columns = columns or self._remark_columns()
        if width := sum(self.widths[at] for at in columns if at not in self.hidden):
            self._set_height(row, height_of(lines_of(text, width - 2, font), font))
        if len(columns) > 1:
            self.page.merge_range(row, columns[0], row, columns[-1], "", self.style(style))
        self.page.write_string(row, columns[0], text[:_LONGEST_TEXT], self.style(style, **more))

    def _block(self, block: Block) -> None:
        left = 0
        for table, columns in block.tables if not block.is_bare else ():
            if columns:
                span = range(left, left := left + len(columns)) if block.is_long else ()
                title = table.title + (f" ({table.citation})" if span and span[0] and table.citation else "")
                self._spanning(block.top, title, "table title", FONT, span)
        if block.remark:
            self._spanning(block.top + 1, block.remark, "remark", SMALL_FONT)
        for row, (level, texts) in enumerate(block.headings.items(), block.heading_row):
            for at, text in enumerate(texts):
                font = SMALL_FONT if level == 2 else FONT
                self._spanning(row, text, f"heading {level}", font, [at], **_alignment(block.columns[at], at))
        if block.is_long:
            self._totals(block)
        writers = [self._cell_writer(each, at, block) for at, each in enumerate(block.columns)]
        for row in range(block.height):
            for write in writers:
                write(row)
        if not block.is_long:
            self._totals(block)

    def _totals(self, block: Block) -> None:
        for at, column in enumerate(block.columns if block.total_row is not None else ()):
            style = self.style("total", num_format=column_format(column))
            if column.total:
                formula = self.addressed(column.total[0])[0] % ()
                self.page.write_formula(block.total_row, at, formula, style, column.total[1])
            else:
                self.page.write_string(block.total_row, at, "" if at else "Total", style)

    def _cell_writer(self, column: Column, at: int, block: Block) -> Callable[[int], None]:
        """A function that writes the column's cell of a row. It runs a million times for a long log."""
        page, first_row, addressed = self.page, block.first_row, self.addressed
        values, formulas, roles = column.values, column.formulas, column.roles
        is_short, shape = block.height <= LONG_ROWS or column.is_mixed or column.links, column_format(column)
        alignment = _alignment(column, at)
        usual = self.style(column.role, num_format=shape, **alignment)

        def own_style(row: int, value: Value) -> Any:
            role = "link" if row in column.links else roles.get(row, column.role)
            more: dict[str, Any] = {"num_format": shape, "valign": "top", **alignment}
            if column.is_mixed:
                more["num_format"] = number_format(str(block.columns[0].values[row]), [value], is_written=True)
            may_wrap = is_short and isinstance(value, str) and not column.spills
            if may_wrap and (lines := lines_of(str(value), self.widths[at] - 1)) > 1:
                more["text_wrap"] = True
                self._set_height(first_row + row, height_of(lines))
            return self.style(role, **more)

        def write(row: int) -> None:
            value: Any = values[row]
            style = own_style(row, value) if is_short or row in roles else usual
            if isinstance(value, date):
                value = _serial(value)
            if formulas and formulas[row]:  # with its value, for viewers that do not compute
                template, offsets = addressed(formulas[row])
                formula = template % tuple([row + each for each in offsets])
                shown = _NOT_IN_XML.sub("", value or "") if value is None or isinstance(value, str) else value
                if row in column.array_ends:
                    last_row = first_row + column.array_ends[row]
                    page.write_array_formula(first_row + row, at, last_row, at, formula, style, shown)
                else:
                    page.write_formula(first_row + row, at, formula, style, shown)
            elif isinstance(value, str):
                if row in column.links:
                    page.write_url(first_row + row, at, self.targets[column.links[row]], style, value)
                elif value:
                    page.write_string(first_row + row, at, value[:_LONGEST_TEXT], style)
            elif isinstance(value, bool):
                page.write_boolean(first_row + row, at, value, style)
            elif value is not None:
                page.write_number(first_row + row, at, value, style)

        return write


def _alignment(column: Column, at: int) -> dict[str, Any]:
    """The indent parts a text from the figure before it."""
    return {"align": "left", "indent": int(at > 0)} if is_left_aligned(column) else {"align": "right"}


def _serial(day: date) -> float:
    moment = day if isinstance(day, datetime) else datetime(day.year, day.month, day.day)
    return (moment - _EPOCH).total_seconds() / 86400
