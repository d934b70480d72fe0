"""A line of a raw file with its neighbours, found by the same readers and settings as in the run."""

import io
from bisect import bisect_left
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from heatledger.errors import HeatledgerError, InputError
from heatledger.intake.formats import ReadOptions, Sheet, archives, header_key, read_sheets, workbook
from heatledger.intake.formats.encodings import to_utf8
from heatledger.intake.formats.sheet import Source
from heatledger.intake.mapping.schema import TableMapping
from heatledger.intake.sections import HEADER_JOINT, FileSection
from heatledger.intake.side_files import SIDE_FILES
from heatledger.limits import ARCHIVE_DEPTH
from heatledger.lineage.readings import ProjectReadings
from heatledger.lineage.recorded_files import RecordedFile
from heatledger.projects.yaml_file import read_yaml
from heatledger.warehouse.reader import Warehouse

NEIGHBOURS = 10
_LONGEST_LINE = 2_000
_ZIP, _GZIP, _PARQUET = b"PK\x03\x04", b"\x1f\x8b", b"PAR1"


@dataclass(frozen=True)
class Excerpt:
    lines: dict[int, list[str]]
    """By number: a text file's whole line, or the cells of a row."""
    headers: list[str] = field(default_factory=list)
    """Empty for a text file, whose header is among its lines."""
    header_line: int | None = None
    about: str = ""


def excerpt_of(warehouse: Warehouse, file: RecordedFile, content: bytes, line: int) -> Excerpt:
    section = _section_of(warehouse, file)
    options = _options_of(warehouse, file, section)
    wanted = [name for each in section.headers.values() for name in each.split(HEADER_JOINT)] if section else []
    wanted += [name for names in SIDE_FILES.get(file.table, ()) for name in names]
    source = Source(file.name, None, options, frozenset(map(header_key, wanted)))
    content, source = _unpacked(content, source, file.place)
    if content.startswith((_ZIP, _PARQUET, workbook.XLS)):
        sheets = read_sheets(content, source.place, options, wanted)
        if sheet := next((each for each in sheets if each.place == file.place), None):
            return _rows_around(sheet, line)
        raise HeatledgerError(f"{file.place} is no table that the run read. It read {sheets[0].place}.")
    if source.place != file.place:
        raise HeatledgerError(f"{source.place} is text, and has no part '{file.place}'.")
    return _lines_around(content, source, line, section.header_line if section else None)


def _section_of(warehouse: Warehouse, file: RecordedFile) -> FileSection | None:
    index = ProjectReadings(warehouse.connection, warehouse.folder, file.owner).trace_index(file.table)
    return next((each for each in index.sections if each.file == file.place), None) if index else None


def _options_of(warehouse: Warehouse, file: RecordedFile, section: FileSection | None) -> ReadOptions:
    """The settings in the project file. Without them, the readers go by what the file itself tells."""
    with suppress(InputError, LookupError, TypeError):
        document = read_yaml(file.folder / warehouse.project(file.owner)["file"])
        if document.data["tables"][file.table]:
            sources = document.validate(TableMapping, "tables", file.table).resolved_sources()
            own = sources[section.source if section else 0]
            return ReadOptions(own.sheet, own.encoding, own.separator, own.header_row, own.member)
    return ReadOptions()


def _unpacked(content: bytes, source: Source, place: str) -> tuple[bytes, Source]:
    """The member of an archive that holds the place, or the file itself if it is no archive."""
    allowance = archives.Allowance()
    for _ in range(ARCHIVE_DEPTH):
        if content.startswith(_GZIP):
            content = archives.gunzip(content, source, allowance)
        elif content.startswith(_ZIP):
            archive = archives.open_zip(content, source, allowance)
            if workbook.kind_of(archive):
                break
            members = (
                each for each in archives.members(archive, source) if f"{place}/".startswith(f"{each[0].place}/")
            )
            if (found := next(members, None)) is None:
                raise HeatledgerError(f"{source.place} is an archive, and '{place}' names no log in it.")
            source, content = found
    return content, source


def _lines_around(content: bytes, source: Source, line: int, header_line: int | None) -> Excerpt:
    text = to_utf8(content, source)
    numbered = islice(enumerate(io.TextIOWrapper(io.BytesIO(text.utf8), "utf-8"), 1), line + NEIGHBOURS)
    shown = {at: each.rstrip("\n") for at, each in numbered if at >= line - NEIGHBOURS or at == header_line}
    lines = {at: [each[:_LONGEST_LINE] + " …" * (len(each) > _LONGEST_LINE)] for at, each in shown.items()}
    return Excerpt(lines, [], header_line, f"Text in {text.encoding}")


def _rows_around(sheet: Sheet, line: int) -> Excerpt:
    cells = sheet.read(sheet.headers)
    start, end = (bisect_left(cells.lines, each) for each in (line - NEIGHBOURS, line + NEIGHBOURS + 1))
    columns = [column.cells[start:end] for column in cells.columns.values()]
    rows = zip(cells.lines[start:end], *columns, strict=True)
    about = f"Worksheet {sheet.worksheet}" if sheet.worksheet else "Parquet, with its rows counted from 1"
    return Excerpt({at: [e or "" for e in row] for at, *row in rows}, [*sheet.headers], sheet.header_line, about)
