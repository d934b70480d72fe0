"""xlsx workbooks. A row's line is its number in the worksheet.

openpyxl reads them because each cell's type and format matter: 0.84 shown as 84 % is not 0.84 %, and the
text 1.234 is not the number.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fnmatch import fnmatchcase
from functools import lru_cache, partial
from itertools import islice
from threading import Lock
from typing import Any

from heatledger import limits
from heatledger.errors import InputError, nearest_name
from heatledger.intake.formats.archives import damaged, unpack
from heatledger.intake.formats.cells import Exact
from heatledger.intake.formats.grid import Grid, no_header
from heatledger.intake.formats.header import Record, find_heading, header_key
from heatledger.intake.formats.sheet import Body, Sheet, Source

_WARNING_FILTERS = Lock()
"""They belong to the whole process, so threads take turns to change them."""
_LAST_ROW = 1_048_576
_LOOKS_GROUPED = re.compile(r"(-?[1-9]\d{0,2}\.\d{3})(%?)")
_ZERO_FORMULA = re.compile(rb'<c r="([A-Z]+\d+)"[^>]*><f[^>]*>[^<]*</f><v>0</v>')


def is_workbook(archive: zipfile.ZipFile, source: Source) -> bool:
    names = set(archive.namelist())
    if "xl/workbook.bin" in names or {"mimetype", "content.xml"} <= names:
        raise source.error("It is an .xlsb or .ods workbook. Save it as xlsx or CSV.")
    return "[Content_Types].xml" in names


def read(data: bytes, archive: zipfile.ZipFile, source: Source) -> list[Sheet]:
    import openpyxl

    with _library_errors(source):
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        chosen = _choose({sheet.title: sheet for sheet in book.worksheets}, source)
        by_pattern = source.options.sheet and header_key(source.options.sheet) != header_key(chosen[0].title)
        sheets = []
        for worksheet in chosen:
            member = "/".join(filter(None, [source.member, worksheet.title])) if by_pattern else source.member
            own = replace(source, member=member)
            records = list(_records(worksheet, own, _uncalculated(archive, worksheet, own)))
            sheets.append(_sheet(records, worksheet.title, own))
        return sheets


@contextmanager
def _library_errors(source: Source) -> Iterator[None]:
    """openpyxl raises whatever its parsers meet, and warns of features that have no bearing on values."""
    try:
        with _WARNING_FILTERS, warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception:
        raise damaged(source, "workbook") from None


def _choose(worksheets: dict[str, Any], source: Source) -> list[Any]:
    if stated := source.options.sheet:
        named = [name for name in worksheets if name == stated]
        named = named or [name for name in worksheets if header_key(name) == header_key(stated)][:1]
        named = named or [name for name in worksheets if fnmatchcase(name.lower(), stated.lower())]
        if not named:
            raise source.error(f"It has no sheet '{stated}'; correct `sheet`. {nearest_name(stated, worksheets)}")
        filled = [name for name in named if any(_records(worksheets[name], source, frozenset()))]
        return [worksheets[name] for name in filled or named]
    matches = {}
    for name, worksheet in worksheets.items():
        top = islice(_records(worksheet, source, frozenset()), limits.HEADER_SEARCH_ROWS)
        heading = find_heading(top, source.wanted, source.options.header_row)
        if heading and worksheet.sheet_state == "visible":
            matches[name] = heading.matches
    if not matches:
        raise no_header(source)
    names = [name for name, count in matches.items() if count >= min(2, max(matches.values()))]
    if len(names) > 1:
        raise source.error(
            f"Several of its sheets could be meant: {', '.join(names[:12])}. "
            "Set `sheet` to one name, or to a pattern such as '*' to read them all.",
            code="ambiguous-sheet",
        )
    return [worksheets[names[0]]]


def _uncalculated(archive: zipfile.ZipFile, worksheet: Any, source: Source) -> frozenset[str]:
    """Libraries that write formulas store 0 as their result, and leave the sum to whoever opens the file."""
    settings = archive.NameToInfo.get("xl/workbook.xml")
    if not settings or b'fullCalcOnLoad="1"' not in unpack(archive, settings, source):
        return frozenset()
    xml = unpack(archive, archive.getinfo(worksheet._worksheet_path), source)
    return frozenset(cell.decode() for cell in _ZERO_FORMULA.findall(xml)) if b"<f" in xml else frozenset()


def _records(worksheet: Any, source: Source, uncalculated: frozenset[str]) -> Iterator[Record]:
    # The size that a sheet states may be too small, and rows beyond it would be lost.
    worksheet.reset_dimensions()
    count = 0
    for line, row in enumerate(worksheet.iter_rows(), 1):
        count += len(row)
        limits.refuse_above(limits.SHEET_CELLS, count, "cells", "Export it as CSV", source.place)
        limits.refuse_above(_LAST_ROW, line, "rows", "Export it as CSV", source.place)
        cells = ["" if cell.value is None else _text(cell, uncalculated) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield line, cells


def _sheet(records: list[Record], title: str, source: Source) -> Sheet:
    heading = find_heading(records, source.wanted, source.options.header_row)
    if heading is None:
        raise no_header(source)
    grid = Grid(heading, iter(records), source, None)
    return Sheet(source, grid.headers, heading.line, partial(_load, records, grid), grid.units, title)


def _load(records: list[Record], grid: Grid, positions: list[int]) -> Body:
    body = grid.collect(records, positions)
    exact = set()
    for position, cells in zip(positions, body.cells, strict=True):
        if all(cell is None or isinstance(cell, Exact) for cell in cells):
            exact.add(position)
            continue
        # Among text, where 1.234 may be over a thousand, a fourth decimal keeps a real number what it is.
        for index, cell in enumerate(cells):
            if isinstance(cell, Exact) and (parts := _LOOKS_GROUPED.fullmatch(cell)):
                cells[index] = Exact(f"{parts[1]}0{parts[2]}")
    return body._replace(exact=frozenset(exact))


def _text(cell: Any, uncalculated: frozenset[str]) -> str:
    value = cell.value
    if isinstance(value, str):
        return value.strip()
    if uncalculated and cell.coordinate in uncalculated:
        return "a formula that was never calculated"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if "%" in _format_codes(cell.number_format):
            return Exact(f"{(Decimal(repr(value)) * 100).normalize():f}%")
        return Exact(repr(value).removesuffix(".0"))
    return Exact(_moment(value, _format_codes(cell.number_format)))


@lru_cache(maxsize=256)
def _format_codes(number_format: str | None) -> str:
    """A format without its literal text, colours and locale."""
    return re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", number_format or "").lower()


def _moment(value: date | time | timedelta, codes: str) -> str:
    """ISO text, to the nearest second: a series filled down a column drifts by milliseconds."""
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    elif isinstance(value, datetime) and value < datetime(1900, 1, 2):
        value -= datetime(1899, 12, 31)  # 24:00 in a column of hours
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if not isinstance(value, datetime):
        return value.isoformat()
    text = (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if "h" in codes or not text.endswith("00:00:00"):
        return text
    return text[:7] if "d" not in codes and "y" in codes and text[8:10] == "01" else text[:10]
