"""OpenDocument workbooks. calamine gives the values; percentages, errors, formulas and merges come from the XML."""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product
from xml.etree import ElementTree

from heatledger.intake.formats.cells import UNCALCULATED
from heatledger.intake.formats.spreadsheets import calamine
from heatledger.intake.formats.spreadsheets.worksheet import Marks, Merge, Worksheet, cell_text, check_cells

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def worksheets(data: bytes) -> list[Worksheet]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    is_calculated = "meta.xml" in archive.namelist() and b"Office/" in archive.read("meta.xml")
    marks = dict(_marks(archive.read("content.xml"), is_calculated))
    return [
        replace(each, marks=partial(marks.__getitem__, each.name), hides_percent=False)
        for each in calamine.worksheets(data)
    ]


def _marks(xml: bytes, is_calculated: bool) -> Iterator[tuple[str, Marks]]:
    """Each worksheet's name and marks. Its size is checked here, since calamine sets aside room for every cell."""
    marks, line, width = Marks(), 1, 0
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag == f"{_TABLE}table":
            yield element.get(f"{_TABLE}name", ""), marks
            marks, line, width = Marks(), 1, 0
        elif element.tag == f"{_TABLE}table-row":
            lines, column = range(line, line + int(element.get(f"{_TABLE}number-rows-repeated", 1))), 0
            for cell in element:
                columns = range(column, column + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
                text = _true_text(cell, is_calculated)
                if text or len(cell) or cell.get(f"{_OFFICE}value-type"):
                    width = max(width, columns.stop)
                    check_cells(lines.stop * width)
                    if (height := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                        marks.merges += [Merge(each, line, line + height - 1) for each in columns]
                if text:
                    marks.texts |= dict.fromkeys(product(lines, columns), text)
                column = columns.stop
            line = lines.stop
            element.clear()


def _true_text(cell: ElementTree.Element, is_calculated: bool) -> str | None:
    """The text of a cell whose value would mislead. `is_calculated` says that an office program saved the file."""
    kind, value = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_OFFICE}value")
    if cell.get(f"{_TABLE}formula"):
        shown = "".join(cell.itertext()).strip()
        if cell.get(f"{_CALC}value-type") == "error" or shown.startswith(("#", "Err:")):
            return shown or "#ERROR"
        has_result = float(value) != 0 if value else kind in ("date", "time", "boolean") or bool(shown.strip("0"))
        if not (has_result or is_calculated):
            return UNCALCULATED
    return cell_text(float(value), "%") if kind == "percentage" and value else None
