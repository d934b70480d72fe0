"""The fastest way through a long CSV file as a program writes it: straight from bytes to stamps and numbers.

It gives up at the first row that has another width, or a cell that is not of its column's type. The file is then read
as text, which can say what is wrong with it. A CSV parser would copy every cell first, and take half as long again.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import polars as pl
import pyarrow
from numpy.typing import NDArray

from heatledger.intake.formats.grid import Grid
from heatledger.intake.formats.regular import below_line
from heatledger.intake.formats.sheet import Kind, TypedBody

Array = NDArray[Any]

_COMMA, _LINE_FEED, _RETURN = b",\n\r"
_LONGEST_NAME = 100
_MOST_GUESSED = 4
_DATE = len("2024-01-31")


def load(data: bytes, grid: Grid, kinds: dict[int, Kind]) -> TypedBody | None:
    """`data` has commas between its cells and no quotes, so a point is its decimal mark."""
    if grid.named != grid.width or not data.endswith(b"\n"):
        return None
    data, start = below_line(data, grid.last_heading_line)
    codes = np.frombuffer(data, np.uint8, offset=start)
    if not len(codes) or (bounds := _cell_bounds(codes, grid.width)) is None:
        return None
    starts, ends = bounds
    if data.find(b"\r", start) >= 0:
        ends[-1] = ends[-1] - 1
        if np.count_nonzero(codes == _RETURN) != len(ends[-1]) or (codes[ends[-1]] != _RETURN).any():
            return None
    cells = {}
    for at, kind in kinds.items():
        try:
            if (column := _READERS[kind](codes, starts(at), ends[at])) is None:
                return None
        except pyarrow.ArrowInvalid:
            return None
        cells[at] = column
    first = grid.last_heading_line + 1
    return TypedBody(cells, range(first, first + len(ends[0])))


def _cell_bounds(codes: Array, width: int) -> tuple[Callable[[int], Array], list[Array]] | None:
    """By column, where its cells start, and where their commas or line feeds are. None if a line has another width."""
    feeds = (codes == _LINE_FEED).nonzero()[0]
    is_comma = codes == _COMMA
    if np.count_nonzero(is_comma) != len(feeds) * (width - 1):
        return None
    lines = np.concatenate(([0], feeds[:-1] + 1))
    # Most logs have their commas at the same places in every line, which is quicker to test than to search for.
    guessed = is_comma[: feeds[0]].nonzero()[0] if width <= _MOST_GUESSED else []
    commas = [lines + place for place in guessed]
    if len(commas) != width - 1 or not all((each < feeds).all() and is_comma[each].all() for each in commas):
        commas = list(is_comma.nonzero()[0].reshape(len(feeds), width - 1).T)
        if (commas[0] < lines).any() or (commas[-1] > feeds).any():
            return None
    return lambda at: commas[at - 1] + 1 if at else lines, [*commas, feeds]


def _numbers(codes: Array, starts: Array, ends: Array) -> pl.Series:
    """Arrow reads the cells where they lie, as every other text of an array whose texts between them are null."""
    offsets = np.empty(2 * len(starts), np.int32)
    offsets[0::2], offsets[1::2] = starts, ends
    filled = starts < ends
    is_filled = filled.astype("<u2").view(bool)  # with a False after each
    buffers = [pyarrow.py_buffer(each) for each in (np.packbits(is_filled, bitorder="little"), offsets, codes)]
    parsed = pyarrow.Array.from_buffers(pyarrow.binary(), len(offsets) - 1, buffers).cast(pyarrow.float64())
    numbers = pl.Series(np.frombuffer(parsed.buffers()[1], np.float64, len(parsed))[::2].copy())
    return numbers if filled.all() else numbers.scatter((~filled).nonzero()[0], None)


def _alike(codes: Array, starts: Array, ends: Array) -> Array | None:
    """The cells as rows of bytes, if all are as long."""
    length = int(ends[0] - starts[0])
    if not length or (ends - starts != length).any():
        return None
    windows = np.ndarray((len(codes) - length + 1,), f"V{length}", codes, strides=(1,))
    return np.asarray(windows[starts].view(np.uint8).reshape(-1, length))


def _stamps(codes: Array, starts: Array, ends: Array) -> pl.Series | None:
    """`2024-01-31 23:59`, with seconds or a T. Arrow reads a date once for all the rows in a row that have it."""
    cells = _alike(codes, starts, ends) if ends[0] - starts[0] in (_DATE + 6, _DATE + 9) else None
    if cells is None or cells[0, _DATE] not in b" T":
        return None
    month, day = cells[:, :8].view(np.uint64)[:, 0], cells[:, 8:_DATE].view(np.uint16)[:, 0]
    firsts = np.concatenate(([0], ((month[1:] != month[:-1]) | (day[1:] != day[:-1])).nonzero()[0] + 1))
    if (seconds := _times_of_day(cells, firsts)) is None:
        return None
    offsets = np.arange(len(firsts) + 1, dtype=np.int32) * _DATE
    buffers = [None, pyarrow.py_buffer(offsets), pyarrow.py_buffer(cells[firsts, :_DATE].tobytes())]
    dates = pyarrow.Array.from_buffers(pyarrow.string(), len(firsts), buffers).cast(pyarrow.date32())
    midnights = np.frombuffer(dates.buffers()[1], np.int32, len(dates)).astype(np.int64) * 86_400
    stamps = np.repeat(midnights, np.diff(firsts, append=len(cells)))
    stamps += seconds
    return pl.Series(stamps)


def _times_of_day(cells: Array, firsts: Array) -> Array | None:
    """In seconds. If each is written exactly as the one a day before it, only the first day's are read."""
    daily = int(firsts[2] - firsts[1]) if len(firsts) > 2 else len(cells)
    words = [
        cells[:, at : at + 4].view(np.uint32)[:, 0] for at in (*range(_DATE, cells.shape[1] - 4, 4), cells.shape[1] - 4)
    ]
    if not all((each[daily:] == each[:-daily]).all() for each in words):
        return _read_times(cells)
    seconds = _read_times(cells[:daily])
    return None if seconds is None else np.tile(seconds, len(cells) // daily + 1)[: len(cells)]


def _read_times(cells: Array) -> Array | None:
    if (cells[:, _DATE] != cells[0, _DATE]).any():
        return None
    seconds = np.zeros(len(cells), np.int32)
    for at, limit, size in ((11, 24, 3600), (14, 60, 60), (17, 60, 1))[: (cells.shape[1] - _DATE) // 3]:
        tens, ones = cells[:, at] - ord("0"), cells[:, at + 1] - ord("0")  # what lies below the digits wraps round
        value = tens * 10 + ones
        if (
            max(tens.max(), ones.max()) > 9
            or value.max() >= limit
            or (at > 11 and (cells[:, at - 1] != ord(":")).any())
        ):
            return None
        seconds += value.astype(np.int32) * size
    return seconds


def _names(codes: Array, starts: Array, ends: Array) -> pl.Series:
    cells = _alike(codes, starts, ends) if ends[0] - starts[0] <= _LONGEST_NAME else None
    if cells is not None and cells.tobytes() == (name := cells[0].tobytes()) * len(cells):
        return pl.Series([name.decode().strip() or None], dtype=pl.String).new_from_index(0, len(cells))
    offsets = np.stack((starts, ends), axis=1, dtype=np.int32)
    buffers = [None, pyarrow.py_buffer(offsets), pyarrow.py_buffer(codes)]
    texts = pyarrow.Array.from_buffers(pyarrow.string(), offsets.size - 1, buffers)
    return pl.Series(texts).gather_every(2).str.strip_chars().replace("", None)


_READERS: dict[Kind, Callable[[Array, Array, Array], pl.Series | None]] = {
    "time": _stamps,
    "number": _numbers,
    "name": _names,
}
