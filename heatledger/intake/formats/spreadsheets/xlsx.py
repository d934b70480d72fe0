"""xlsx workbooks. openpyxl gives the values; formulas and merges, which it skips when it streams, come from the XML."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any
from xml.etree import ElementTree

import openpyxl
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from heatledger.intake.formats.cells import UNCALCULATED
from heatledger.intake.formats.spreadsheets.worksheet import Marks, Merge, Worksheet, cell_text, check_cells

_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_MAY_HAVE_MARKS = re.compile(rb"[<:](?:f[\s/>]|mergeCell)")
_YES, _NO = ("1", "true"), ("0", "false")
_ASKS_FOR_CALCULATION = {"fullCalcOnLoad": _YES, "forceFullCalc": _YES, "calcCompleted": _NO, "calcOnSave": _NO}


def worksheets(data: bytes) -> list[Worksheet]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if _STRICT.search(archive.read("_rels/.rels")):
        data = _transitional(archive)
        archive = zipfile.ZipFile(io.BytesIO(data))
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    part = next(path for _, kind, path in _relations(archive, "") if kind.endswith("/officeDocument"))
    settings = ElementTree.fromstring(archive.read(part))
    paths = {key: path for key, _, path in _relations(archive, part)}
    parts = {each.get("name"): paths.get(each.get(_RELATION, ""), "") for each in settings.iter(f"{_MAIN}sheet")}
    is_stale = any(map(_asks_for_calculation, settings.iter(f"{_MAIN}calcPr")))
    return [
        Worksheet(
            sheet.title,
            sheet.sheet_state == "visible",
            partial(_rows, sheet),
            partial(_marks, archive, parts[sheet.title], is_stale),
            from_1904=book.epoch.year == 1904,
        )
        for sheet in book.worksheets
    ]


def _transitional(archive: zipfile.ZipFile) -> bytes:
    """A strict workbook with the usual namespaces, which are all that openpyxl misses in it."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", archive.read(name)))
    return packed.getvalue()


def _relations(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[str, str, str]]:
    """The id, kind and path of each part that a part refers to."""
    folder, name = posixpath.split(part)
    for each in ElementTree.fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))):
        path = posixpath.normpath(posixpath.join(folder, each.get("Target", "")))
        yield each.get("Id", ""), each.get("Type", ""), path.lstrip("/")


def _rows(sheet: Any) -> Iterator[list[str]]:
    # The size that a sheet states may be too small, and rows beyond it would be lost.
    sheet.reset_dimensions()
    for row in sheet.iter_rows():
        yield ["" if cell.value is None else cell_text(cell.value, cell.number_format) for cell in row]


def _asks_for_calculation(settings: ElementTree.Element) -> bool:
    return any(settings.get(name) in values for name, values in _ASKS_FOR_CALCULATION.items())


def _marks(archive: zipfile.ZipFile, part: str, is_stale: bool) -> Marks:
    """Libraries that write formulas store no result, or store 0 and ask whoever opens the file to calculate it."""
    xml, marks = archive.read(part), Marks()
    if not _MAY_HAVE_MARKS.search(xml):
        return marks
    without_result: list[tuple[int, int]] = []
    with_placeholder: list[tuple[int, int]] = []
    with_result: list[tuple[int, int]] = []
    line = 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag == f"{_MAIN}row":
            line = int(element.get("r", line + 1))
            for cell, places in _formulas(element, line):
                result = (cell.findtext(f"{_MAIN}v") or cell.findtext(f"{_MAIN}is/{_MAIN}t") or "").strip()
                if not result and cell.get("t") != "str":
                    without_result += places
                elif not result.strip("0."):
                    with_placeholder += places
                else:
                    with_result += places
                check_cells(len(without_result) + len(with_placeholder) + len(with_result))
            element.clear()
        elif element.tag == f"{_MAIN}mergeCell":
            left, top, _right, bottom = range_boundaries(element.get("ref"))
            marks.merges += [Merge(left - 1, top, bottom)] if left and top else []
        elif element.tag == f"{_MAIN}sheetCalcPr":
            is_stale |= _asks_for_calculation(element)
    marks.texts = dict.fromkeys(without_result + with_placeholder * is_stale, UNCALCULATED)
    marks.stale = with_result if is_stale else []
    return marks


def _formulas(row: ElementTree.Element, line: int) -> Iterator[tuple[ElementTree.Element, list[tuple[int, int]]]]:
    """Each cell of a row that has a formula, and the places that the formula fills."""
    column = 0
    for cell in row:
        column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
        if (formula := cell.find(f"{_MAIN}f")) is not None:
            right, bottom = column, line
            if formula.get("t") in ("array", "dataTable") and formula.get("ref"):
                *_, right, bottom = range_boundaries(formula.get("ref"))
                check_cells(right * bottom)
            yield cell, list(product(range(line, bottom + 1), range(column - 1, right)))
