"""The fastest way through a long CSV file as a program writes it: straight from bytes to stamps and numbers.

Arrow gives up at the first row that has another width, or a cell that is not of its column's type. The file is then
read as text, which can say what is wrong with it.
"""

import re

import numpy as np
import polars as pl
import pyarrow
from pyarrow import csv

from heatledger.intake.formats.grid import Grid
from heatledger.intake.formats.regular import below_line
from heatledger.intake.formats.sheet import Kind, TypedBody

_TYPES = {
    "time": pyarrow.timestamp("s"),
    "number": pyarrow.float64(),
    "name": pyarrow.dictionary(pyarrow.int32(), pyarrow.string()),
}
_LOCAL_STAMP = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d)?", re.ASCII)
_LARGEST_BLOCK = 2**30


def load(data: bytes, grid: Grid, kinds: dict[int, Kind]) -> TypedBody | None:
    """`data` has commas between its cells and no quotes, so a point is its decimal mark."""
    times = [at for at, kind in kinds.items() if kind == "time"]
    if not grid.named == grid.width == len(grid.first) or not data.endswith(b"\n"):
        return None
    if not times or not all(_LOCAL_STAMP.fullmatch(grid.first[at]) for at in times):
        return None
    data, start = below_line(data, grid.last_heading_line)
    types = {str(at): _TYPES[kind] for at, kind in kinds.items()}
    try:
        table = csv.read_csv(
            pyarrow.BufferReader(pyarrow.py_buffer(data)[start:]),
            csv.ReadOptions(
                use_threads=False,
                block_size=min(len(data) + 1, _LARGEST_BLOCK),
                column_names=[str(at) for at in range(grid.width)],
            ),
            csv.ParseOptions(quote_char=False, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=types, include_columns=list(types), null_values=[""], check_utf8=False),
        )
    except pyarrow.ArrowInvalid:
        return None
    columns = {at: table[str(at)] for at in kinds}
    if any(columns[at].null_count for at in times):
        return None
    first = grid.last_heading_line + 1
    cells = {at: _CELLS[kinds[at]](each) for at, each in columns.items()}
    return TypedBody(cells, range(first, first + table.num_rows))


def _names(column: pyarrow.ChunkedArray) -> pl.Series:
    coded = column.combine_chunks()
    names = pl.Series([each.strip() or None for each in coded.dictionary.to_pylist()], dtype=pl.String)
    if len(names) == 1:
        return names.new_from_index(0, len(coded))
    return names.gather(pl.Series(coded.indices).to_numpy().astype(np.uint32))


_CELLS = {"time": lambda column: pl.Series(column.cast(pyarrow.int64())), "number": pl.Series, "name": _names}
