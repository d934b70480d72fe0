"""Limits on input, well above real use. Past one, a file is refused before it can exhaust the machine."""

from heatledger.errors import InputError

MIB = 1024 * 1024

FILE_BYTES = 1024 * MIB
UNPACKED_BYTES = 1024 * MIB
"""All that one zip, gzip, workbook or Parquet file unpacks to."""
ARCHIVE_MEMBERS = 10_000
ARCHIVE_DEPTH = 2
COLUMNS = 16_384
ROWS = 50_000_000
SHEET_CELLS = 50_000_000
"""Of one worksheet, blank ones between others included."""
CELL_CHARACTERS = 131_072
LINE_CHARACTERS = 4 * MIB
HEADER_SEARCH_ROWS = 200
FIRST_YEAR, LAST_YEAR = 1900, 2200
SPAN_YEARS = 100
"""From the first reading of a table to its last."""
TOLERANCE = 1e-9
"""The share by which a value may pass any limit or threshold, for the rounding of its units. Ruling `thresholds`."""


def refuse_above(limit: int, found: int, what: str, remedy: str, file: str | None = None) -> None:
    if found > limit:
        raise InputError(f"It has more than {limit:,} {what}. {remedy}.", code="over-limit", file=file)


def check_file_size(size: int, file: str | None = None) -> None:
    """Call it with the size on disk, before the file is read."""
    refuse_above(FILE_BYTES, size, "bytes", "Export it as several files, such as one a year", file)
