"""CSV and its kin. A large regular file goes to Polars; any other is read row by row, counting lines."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from heatledger import limits
from heatledger.intake.formats import regular, typed
from heatledger.intake.formats.encodings import to_utf8
from heatledger.intake.formats.grid import Grid, no_header
from heatledger.intake.formats.header import Heading, Record, find_heading, is_dated
from heatledger.intake.formats.rows import Cells, Flag
from heatledger.intake.formats.sheet import Body, Sheet, Source

SMALL_BYTES = 16_384
"""Below this, Python reads a file in less time than Polars takes to start."""

# On a tie the comma comes last, since it also occurs inside numbers and names.
_SEPARATORS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ","}
_DECLARED_SEPARATOR = re.compile(rb'"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])', re.I)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x1a]")
_HEAD_BYTES = 65_536


def read(data: bytes, source: Source) -> Sheet:
    text = to_utf8(data, source)
    data = text.utf8.removesuffix(b"\x1a")
    if len(_CONTROL.findall(data[:512].rstrip(b"\x00"))) > 2:
        raise source.error("It is not a text file. Supply CSV, xlsx or Parquet; if it is text, set `encoding`.")
    if len(data) > limits.ROWS:
        rows = max(data.count(b"\n"), data.count(b"\r"))
        limits.refuse_above(limits.ROWS, rows, "rows", "Export it as several files", source.place)
    separators = _stated_separator(source)
    if declared := _DECLARED_SEPARATOR.match(data):
        separators = separators or declared[1].decode("latin-1")
        data = data[declared.end() :]
    separator, heading = _separator_and_heading(data, source, separators)
    grid = Grid(heading, _records(data, separator, source), source, separator)
    quoted = b'"' in data
    is_plain = len(data) > SMALL_BYTES and separator == "," and not quoted
    return Sheet(
        source,
        grid.headers,
        heading.line,
        partial(_load, data, grid, separator),
        grid.units,
        separator=separator,
        quoted=quoted,
        encoding=text.encoding,
        encoding_guessed=text.guessed,
        load_typed=partial(typed.load, data, grid) if is_plain else None,
    )


def _stated_separator(source: Source) -> str:
    if not (stated := source.layout.separator):
        return ""
    separator = (_SEPARATORS | {"space": " ", "\\t": "\t"}).get(stated.lower(), stated)
    if len(separator) != 1 or separator in '"\r\n' or separator.isalnum():
        raise source.error(f"'{stated}' cannot separate cells. Set `separator` to one character, tab or space.")
    return separator


def _separator_and_heading(data: bytes, source: Source, stated: str) -> tuple[str, Heading]:
    """The separator under which the header holds most wanted names and the rows are as wide as it is."""
    head = data[:_HEAD_BYTES]
    separators = stated or [each for each in _SEPARATORS.values() if each.encode() in head] or ","
    found = []
    for separator in separators:
        records = partial(_records, data, separator, source, lenient=True)
        if heading := find_heading(records(), source.wanted, source.layout.header_row):
            if len(separators) == 1:
                return separator, heading
            below = islice((row for line, row in records() if row and line > (heading.line or 0)), 20)
            alike = sum(len(row) == len(heading.cells) for row in below)
            split = len(heading.cells) > 1
            found.append(((split, heading.matches, alike), separator, heading))
    if not found:
        raise no_header(source)
    return max(found, key=lambda each: each[0])[1:]


def _records(data: bytes, separator: str, source: Source, *, lenient: bool = False) -> Iterator[Record]:
    """Each row with the line on which it starts. A stray quote must not swallow the rows after it."""
    last = ""

    def lines() -> Iterator[str]:
        nonlocal last
        stream = io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")
        # Counted here, since to ask the reader would make a cycle that keeps the whole file in memory.
        for number, last in enumerate(iter(partial(stream.readline, limits.LINE_CHARACTERS), ""), 1):
            if len(last) == limits.LINE_CHARACTERS:
                message = f"A line has {len(last):,} characters or more. Check that this is a log."
                raise source.error(message, number, "over-limit")
            yield last

    parse = partial(csv.reader, delimiter=separator, skipinitialspace=True)
    reader = parse(lines(), strict=True)
    line = 1
    while True:
        try:
            for row in reader:
                yield line, row
                line = reader.line_num + 1
            return
        except csv.Error as error:
            if "field limit" in str(error) and reader.line_num == line:
                message = f"A cell has more than {limits.CELL_CHARACTERS:,} characters. Check that this is a log."
                raise source.error(message, line, "over-limit") from None
            if reader.line_num == line and len(last) < limits.CELL_CHARACTERS:
                yield line, next(parse([last.rstrip("\r\n")]), [])
            elif not lenient:
                message = "A quote opens in this row and is not closed, so it would hide the rows after it."
                raise source.error(f"{message} Export the file again.", line) from None
            line = reader.line_num + 1


def _load(data: bytes, grid: Grid, separator: str, positions: list[int]) -> Body:
    body = (regular.load if len(data) > SMALL_BYTES else _load_short)(data, grid, separator, positions)
    if body is None:
        body = grid.collect(_records(data, separator, grid.source), positions)
    if body.lines and not data.endswith((b"\n", b"\r")) and _is_cut(data, separator, grid):
        last_line = data.count(b"\n") + data.count(b"\r") - data.count(b"\r\n") + 1
        if body.lines[-1] == last_line:
            body.flags.setdefault(last_line, Flag.CUT)
    return body


def _load_short(data: bytes, grid: Grid, separator: str, positions: list[int]) -> Body | None:
    """Column by column, if each line under the header is one whole reading."""
    if b'"' in data or not grid.dated or grid.named != grid.width:
        return None
    try:
        rows = list(csv.reader(io.StringIO(data.decode(), newline=""), delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return None
    readings = rows[grid.last_heading_line :]
    if set(map(len, readings)) != {grid.width}:
        return None
    columns = list(zip(*readings, strict=True))
    cells: list[Cells] = [[cell.strip() or None for cell in columns[at]] for at in positions]
    if not all(map(is_dated, columns[grid.dated[0]])) or all(None in each for each in cells):
        return None
    return Body(cells, range(grid.last_heading_line + 1, len(rows) + 1), {})


def _is_cut(data: bytes, separator: str, grid: Grid) -> bool:
    """Whether a last line with no line end was cut short. Many whole files end that way too."""
    *earlier, last = (line.decode("utf-8", "replace") for line in data[-8192:].splitlines()[-40:])
    if last.endswith("\x00") or (last.count('"') % 2 and re.search(rf'(^|{re.escape(separator)})"[^"]*$', last)):
        return True
    parse = partial(csv.reader, delimiter=separator, skipinitialspace=True)
    rows = [next(parse([line]), []) for line in earlier[1:] if line.strip()]
    cells = next(parse([last]), [])
    if not rows or any(len(row) < grid.named for row in rows):
        return False
    if len(cells) < grid.named:
        return True
    # A logger that pads its decimals with zeros never writes fewer of them.
    decimals = [re.fullmatch(r"-?\d+[.,](\d\d+)", row[-1]) for row in rows]
    padded = [each[1] for each in decimals if each]
    if len(padded) < max(len(rows), 10) or len(set(map(len, padded))) > 1:
        return False
    shorter = re.fullmatch(rf"-?\d+([.,]\d{{0,{len(padded[0]) - 1}}})?", cells[-1])
    return bool(shorter) and cells[-1] != "0" and any(each.endswith("0") for each in padded)
