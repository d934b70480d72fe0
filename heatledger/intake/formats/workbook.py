"""Workbooks of every kind: which worksheets are meant, and their rows. A row's line is its number in the worksheet."""

import re
import warnings
import zipfile
from bisect import bisect_right
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import partial
from itertools import islice
from threading import Lock
from typing import Literal

from heatledger import limits
from heatledger.errors import InputError, nearest_name
from heatledger.intake.formats.archives import damaged
from heatledger.intake.formats.cells import Exact, Merged
from heatledger.intake.formats.grid import Grid, is_total, no_header
from heatledger.intake.formats.header import Record, find_heading, header_key
from heatledger.intake.formats.sheet import Body, Sheet, Source
from heatledger.intake.formats.spreadsheets.worksheet import Merge, Worksheet, check_cells

Kind = Literal["xlsx", "xls", "xlsb", "ods"]

XLS = b"\xd0\xcf\x11\xe0"
"""How an Excel 97 file starts."""
_WARNING_FILTERS = Lock()
"""They belong to the whole process, so threads take turns to change them."""
_LAST_ROW = 1_048_576
_LOOKS_GROUPED = re.compile(r"(-?[1-9]\d{0,2}\.\d{3})(%?)")


def kind_of(archive: zipfile.ZipFile) -> Kind | None:
    """The kind of workbook that a zip file is, if it is one."""
    names = set(archive.namelist())
    if "xl/workbook.bin" in names:
        return "xlsb"
    return "ods" if {"mimetype", "content.xml"} <= names else "xlsx" if "[Content_Types].xml" in names else None


def read(data: bytes, kind: Kind, source: Source) -> list[Sheet]:
    from heatledger.intake.formats.spreadsheets import calamine, ods, xls, xlsx

    library = {"xlsx": xlsx, "xls": xls, "xlsb": calamine, "ods": ods}[kind]
    with _library_errors(source, kind):
        chosen = _choose({each.name: each for each in library.worksheets(data)}, source)
        by_pattern = source.options.sheet and header_key(source.options.sheet) != header_key(chosen[0].name)
        members = (
            "/".join(filter(None, [source.member, each.name])) if by_pattern else source.member for each in chosen
        )
        return [_sheet(each, replace(source, member=member)) for each, member in zip(chosen, members, strict=True)]


@contextmanager
def _library_errors(source: Source, kind: Kind) -> Iterator[None]:
    """The libraries raise whatever their parsers meet, and warn of features that have no bearing on values."""
    try:
        with _WARNING_FILTERS, warnings.catch_warnings(action="ignore"):
            yield
    except InputError as error:
        error.file = error.file or source.place
        raise
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in calamine is no Exception
        if kind in ("xls", "ods"):  # an xlsx file with a password looks like xls
            message = (
                "This workbook has a password, is damaged or was not copied whole. Save it again, with no password."
            )
            raise source.error(message) from None
        raise damaged(source, "workbook") from None


def _choose(worksheets: dict[str, Worksheet], source: Source) -> list[Worksheet]:
    if stated := source.options.sheet:
        named = [name for name in worksheets if name == stated]
        named = named or [name for name in worksheets if header_key(name) == header_key(stated)][:1]
        named = named or [name for name in worksheets if fnmatchcase(name.lower(), stated.lower())]
        if not named:
            raise source.error(f"It has no sheet '{stated}'; correct `sheet`. {nearest_name(stated, worksheets)}")
        filled = [name for name in named if any(_records(worksheets[name]))]
        return [worksheets[name] for name in filled or named]
    matches = {}
    for name, worksheet in worksheets.items():
        top = islice(_records(worksheet), limits.HEADER_SEARCH_ROWS)
        heading = find_heading(top, source.wanted, source.options.header_row)
        if heading and worksheet.is_visible:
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


def _records(worksheet: Worksheet) -> Iterator[Record]:
    count = 0
    for line, cells in enumerate(worksheet.rows(), 1):
        count += len(cells)
        check_cells(count)
        limits.refuse_above(_LAST_ROW, line, "rows", "Export it as CSV")
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield line, cells


def _sheet(worksheet: Worksheet, source: Source) -> Sheet:
    rows, marks = dict(_records(worksheet)), worksheet.marks()
    for (line, column), text in marks.texts.items():
        _put(rows.setdefault(line, []), column, text)
    heading = find_heading(_with_merges(rows, marks.merges), source.wanted, source.options.header_row)
    if heading is None:
        raise no_header(source)
    records = _with_merges(rows, [each for each in marks.merges if each.first_line > (heading.line or 0)])
    grid = Grid(heading, iter(records), source, None)
    return Sheet(
        source,
        grid.headers,
        heading.line,
        partial(_load, records, grid),
        grid.units,
        worksheet.name,
        grid.captions,
        from_1904=worksheet.from_1904,
        hides_percent=worksheet.hides_percent,
        stale=frozenset((line, grid.headers[column]) for line, column in marks.stale if column < grid.width),
    )


def _put(cells: list[str], column: int, text: str) -> None:
    cells += [""] * (column + 1 - len(cells))
    cells[column] = text


def _with_merges(rows: dict[int, list[str]], merges: list[Merge]) -> list[Record]:
    """The rows, with a copy of each merged cell on its other lines. A subtotal gets none, or it would be a reading."""
    lines, filled = sorted(rows), dict(rows)
    for column, first, last in merges:
        if text := "".join(rows.get(first, [])[column : column + 1]):
            for line in lines[bisect_right(lines, first) : bisect_right(lines, last)]:
                if not any(map(is_total, rows[line])):
                    filled[line] = list(filled[line])
                    _put(filled[line], column, Merged(text))
    return [(line, filled[line]) for line in lines]


def _load(records: list[Record], grid: Grid, positions: list[int]) -> Body:
    body = grid.collect(records, positions)
    exact = set()
    for position, cells in zip(positions, body.cells, strict=True):
        if all(cell is None or isinstance(cell, Exact) for cell in cells):
            exact.add(position)
            continue
        # Among text, where 1.234 may be over a thousand, a fourth decimal keeps a real number what it is.
        for index, cell in enumerate(cells):
            if type(cell) is Exact and (parts := _LOOKS_GROUPED.fullmatch(cell)):
                cells[index] = Exact(f"{parts[1]}0{parts[2]}")
    return body._replace(exact=frozenset(exact))
