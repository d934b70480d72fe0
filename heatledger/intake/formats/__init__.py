"""From a file's bytes to text cells with true line numbers, whatever its format.

for sheet in read_sheets(data, "logs/heat.csv", ReadOptions(), wanted=["time", "heat"]):
    sheet.headers, sheet.units, sheet.find("heat")       # no column is materialised yet
    rows = sheet.read(["Timestamp", "Heat (MWh)"])
    rows.columns["Heat (MWh)"]                           # for the detectors in `parsing`
"""

from collections.abc import Collection, Iterator

from heatledger import limits
from heatledger.errors import InputError
from heatledger.intake.formats import archives, delimited, parquet, workbook
from heatledger.intake.formats.cells import Cells, Column, Flag, TextCells
from heatledger.intake.formats.header import header_key
from heatledger.intake.formats.sheet import ReadOptions, Sheet, Source

__all__ = ["Cells", "Column", "Flag", "ReadOptions", "Sheet", "TextCells", "header_key", "read_sheets"]

_NOT_READ = {
    b"%PDF-": "a PDF",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"\xfd7zXZ": "an xz archive",
    b"BZh91AY": "a bzip2 archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
    b"SQLite format": "a SQLite database",
    b"<?xml": "XML",
    b"<html": "a web page",
    b"<!DOCTYPE": "a web page",
    b"version https://git-lfs": "a Git LFS pointer, not the log itself",
}


def read_sheets(
    data: bytes, file: str, options: ReadOptions | None = None, wanted: Collection[str] = ()
) -> list[Sheet]:
    """The tables in a file: one, or one for each member of an archive or each chosen worksheet.

    The content decides the format; `file` names the file in errors. `wanted` holds header names that may
    occur, with or without their units, and helps to find the header row, the separator and the worksheet.
    Raises InputError, as `Sheet.read` does.
    """
    limits.check_file_size(len(data), file)
    source = Source(file, None, options or ReadOptions(), frozenset(filter(None, map(header_key, wanted))))
    return list(_sheets(data, source, archives.Allowance(), 0))


def _sheets(data: bytes, source: Source, allowance: archives.Allowance, depth: int) -> Iterator[Sheet]:
    if data.startswith(b"PAR1"):
        yield parquet.read(data, source, allowance)
    elif data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        archive = archives.open_zip(data, source, allowance)
        if book := workbook.kind_of(archive):
            yield from workbook.read(data, book, source)
            return
        _check_depth(depth, source)
        for member, content in archives.members(archive, source):
            yield from _sheets(content, member, allowance, depth + 1)
    elif data.startswith(workbook.XLS):
        yield from workbook.read(data, "xls", source)
    elif data.startswith(b"\x1f\x8b"):
        _check_depth(depth, source)
        yield from _sheets(archives.gunzip(data, source, allowance), source, allowance, depth + 1)
    elif data.startswith(tuple(_NOT_READ)):
        kind = next(kind for start, kind in _NOT_READ.items() if data.startswith(start))
        raise source.error(f"It is {kind}. Supply CSV, a workbook or Parquet, or a zip or gzip of these.")
    else:
        yield delimited.read(data, source)


def _check_depth(depth: int, source: Source) -> None:
    if depth >= limits.ARCHIVE_DEPTH:
        message = f"Its archives are nested more than {limits.ARCHIVE_DEPTH} deep. Unpack the outer one."
        raise InputError(message, code="over-limit", file=source.file)
