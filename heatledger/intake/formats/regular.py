"""The fast way through a large text file, taken only when each line is proved to be one whole row.

Polars pads short rows, may drop spare cells and does not count lines. So one pass first deletes all but
a file's structure, and what is left must be one line's worth, repeated.
"""

import csv
import re
from collections.abc import Sequence

import numpy as np
import polars as pl

from heatledger import limits
from heatledger.intake.formats.grid import Grid
from heatledger.intake.formats.header import DATE_LIKE
from heatledger.intake.formats.rows import Flag
from heatledger.intake.formats.sheet import Body

_PIECE = limits.MIB // 2
_LINE_END = re.compile(rb"\r\n?|\n")


def load(data: bytes, grid: Grid, separator: str, positions: list[int]) -> Body | None:
    """The columns at `positions`, or None if the file must be read row by row."""
    if not positions or not separator.isascii() or separator == " " or grid.named != grid.width:
        return None
    mark = separator.encode()
    data, start = below_line(data, grid.last_heading_line)
    if len(data) - start <= 2:
        return None
    outline = _outline(memoryview(data)[start:], mark)
    if b"\r" in outline and outline.count(b"\r") != data.count(b"\r\n", start):
        return None
    first = outline[: outline.find(b"\n") + 1]
    height = outline.count(b"\n")
    # With the same letters on every line, none is a total, a header or a remark.
    uniform = len(first) * height == len(outline) and outline == first * height
    if not _is_rectangle(first if uniform else outline, mark, grid.width):
        return None
    screened = [] if uniform else grid.dated[:1] or [0]
    try:
        frame = pl.read_csv(
            data,
            skip_lines=data.count(b"\n", 0, start),
            has_header=False,
            separator=separator,
            schema={str(index): pl.String for index in range(grid.width)},
            columns=sorted({*positions, *screened}),
            quote_char='"' if b'"' in outline else None,
        )
    except pl.exceptions.PolarsError:
        return None
    if frame.height != height:
        return None
    outlines = first.rstrip(b"\r\n").split(mark)
    tight = [uniform and _is_tight(outlines[i], i, grid) for i in positions]
    cells = [frame[str(i)] if t else _trimmed(frame[str(i)]) for i, t in zip(positions, tight, strict=True)]
    lines: Sequence[int] = range(grid.last_heading_line + 1, grid.last_heading_line + 1 + height)
    if b'"' in outline and re.search(rb'[ \t]"', outline) and any(c.str.starts_with('"').any() for c in cells):
        return None
    flags = _flags(data[start:], frame[str(screened[0])], grid, separator) if screened else {}
    if all(column.has_nulls() for column in cells):
        filled = pl.DataFrame(cells).select(pl.any_horizontal(pl.all().is_not_null())).to_series()
        cells = [column.filter(filled) for column in cells]
        flags = {line: flag for line, flag in flags.items() if filled[line - lines[0]]}
        lines = (filled.arg_true() + lines[0]).to_list()
    return Body(list(cells), lines, flags)


def below_line(data: bytes, line: int) -> tuple[bytes, int]:
    """The data, ending in exactly one line end, and where in them the next line starts. They are seldom copied."""
    start = 0
    for _ in range(line):
        found = _LINE_END.search(data, start)
        start = found.end() if found else len(data)
    if not data.endswith(b"\n") or data.endswith((b"\n\n", b"\n\r\n")):
        return data[start:].rstrip(b"\r\n") + (b"\r\n" if data[:start].endswith(b"\r\n") else b"\n"), 0
    return (data, start) if data[:start].endswith(b"\n") else (data[start:], 0)


def _outline(body: memoryview, mark: bytes) -> bytes:
    """All but the characters of numbers and dates. `bytes.translate` would hold the interpreter's lock."""
    pieces = []
    for at in range(0, len(body), _PIECE):
        codes = np.frombuffer(body[at : at + _PIECE], np.uint8)
        kept = codes - ord("+") > ord("9") - ord("+")  # + , - . / and the digits are neighbours
        kept &= codes | 0x20 != ord("e")
        kept |= codes == mark[0]
        pieces.append(pl.Series(codes).filter(pl.Series(kept)).to_numpy().tobytes())
    return b"".join(pieces)


def _is_rectangle(outline: bytes, mark: bytes, width: int) -> bool:
    """Every line has `width` cells, and no quotes enclose a separator or a line end."""
    structure = outline.translate(None, bytes(set(range(256)) - set(mark + b'"\n'))).replace(b'""', b"")
    return structure == (mark * (width - 1) + b"\n") * structure.count(b"\n")


def _is_tight(outline: bytes, position: int, grid: Grid) -> bool:
    """Whether cells with this outline need no trimming: a space, if any, is between a date and its clock."""
    if outline.startswith(b" :") and position in grid.dated and " " in grid.first[position]:
        outline = outline[1:]
    return not outline.strip(b":TZ")


def _trimmed(cells: pl.Series) -> pl.Series:
    cells = cells.str.strip_chars()
    return cells.replace("", None) if (cells == "").any() else cells


def _flags(body: bytes, dates: pl.Series, grid: Grid, separator: str) -> dict[int, Flag]:
    """Only a row with no date where the others have one can be anything but a reading."""
    pattern = rf"^\s*{DATE_LIKE}" if grid.dated else r"^\s*[0-9]"
    usual = dates.str.contains(pattern) & ~dates.str.contains(r"\p{L}{5}$")
    odd = (~usual.fill_null(False)).arg_true().to_list()
    texts = body.split(b"\n") if odd else []
    flags = {}
    for index in odd:
        line = grid.last_heading_line + 1 + index
        text = texts[index].decode()[: limits.CELL_CHARACTERS]
        if flag := grid.flag(line, next(csv.reader([text], delimiter=separator), [])):
            flags[line] = flag
    return flags
