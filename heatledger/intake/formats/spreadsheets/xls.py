"""Excel 97 workbooks, through xlrd."""

import io
from collections.abc import Iterator
from functools import partial

import xlrd

from heatledger.intake.formats.cells import UNCALCULATED
from heatledger.intake.formats.spreadsheets.worksheet import Marks, Merge, Worksheet, cell_text

_LAST_DAY = 2_958_465 - 1462
"""The number of a day in the year 9999, in either epoch."""


def worksheets(data: bytes) -> list[Worksheet]:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return [
        Worksheet(
            sheet.name,
            not sheet.visibility,
            partial(_rows, book, sheet),
            partial(Marks, [Merge(left, top + 1, bottom) for top, bottom, left, _ in sheet.merged_cells]),
            from_1904=bool(book.datemode),
        )
        for sheet in book.sheets()
    ]


def _rows(book: xlrd.Book, sheet: xlrd.sheet.Sheet) -> Iterator[list[str]]:
    for row in sheet.get_rows():
        # Libraries store empty text as a formula's result. So does a formula that waits for its row to be filled.
        is_in_use = any(cell.value != "" for cell in row)
        yield [_text(book, cell) if is_in_use else "" for cell in row]


def _text(book: xlrd.Book, cell: xlrd.sheet.Cell) -> str:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return cell_text(cell.value or UNCALCULATED)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#ERROR"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return cell_text(bool(cell.value))
    number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    is_date = cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value <= _LAST_DAY
    value = xlrd.xldate_as_datetime(cell.value, book.datemode) if is_date else cell.value
    return cell_text(value, number_format and number_format.format_str)
