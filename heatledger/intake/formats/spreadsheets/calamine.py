"""The values of xlsb and ods workbooks, through calamine."""

import io
from collections.abc import Iterator
from functools import partial

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from heatledger.intake.formats.spreadsheets.worksheet import Worksheet, cell_text, check_cells


def worksheets(data: bytes) -> list[Worksheet]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return [
        Worksheet(
            each.name, each.visible == SheetVisibleEnum.Visible, partial(_rows, book, each.name), hides_percent=True
        )
        for each in book.sheets_metadata
        if each.typ == SheetTypeEnum.WorkSheet
    ]


def _rows(book: CalamineWorkbook, name: str) -> Iterator[list[str]]:
    sheet = book.get_sheet_by_name(name)
    check_cells(sheet.total_height * sheet.total_width)
    for row in sheet.to_python(skip_empty_area=False):
        yield [cell_text(value) for value in row]
