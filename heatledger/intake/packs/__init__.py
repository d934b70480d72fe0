"""Frames as Parquet, encoded for speed: every counted row of a portfolio is written once and scanned often."""

from collections.abc import Collection
from pathlib import Path

import numpy as np
import polars as pl
import pyarrow
from pyarrow import parquet

from heatledger.intake.packs import direct

_ROW_GROUP = 131_072
_CELL_GROUP = 32_768
"""Smaller, since counting reads a few series out of each slice of a long file."""
_STEPPING = ("line", "stamp", "until", "row_id", "time", "_cell", "_closing", "_whole")
_BOUNDED = ("project_id", "row_id", "year")


def encoded(frame: pl.DataFrame, constants: Collection[str] = ()) -> bytes:
    """`constants` name columns that have one value in every row."""
    group_rows = _CELL_GROUP if "row_id" not in frame and frame.height > _ROW_GROUP else _ROW_GROUP
    if direct.can_write(frame, constants):
        return direct.written(frame, group_rows, _STEPPING, _BOUNDED)
    # Times and line numbers step evenly, so their differences take no room. Polars cannot write them so.
    stepping = [name for name in frame.columns if name in _STEPPING]
    repeating = [each.name for each in frame if each.name not in stepping and _has_few_values(each)]
    columns = {each.name: _as_arrow(each, each.name in constants) for each in frame}
    fields = [pyarrow.field(name, each.type, nullable=each.null_count > 0) for name, each in columns.items()]
    buffer = pyarrow.BufferOutputStream()
    parquet.write_table(
        pyarrow.Table.from_arrays(list(columns.values()), schema=pyarrow.schema(fields)),
        buffer,
        # Measured numbers hardly compress, and they are what is read most.
        compression={each.name: "none" if _is_measured(each) else "lz4" for each in frame},
        use_dictionary=repeating,
        column_encoding=dict.fromkeys(stepping, "DELTA_BINARY_PACKED"),
        write_statistics=[name for name in frame.columns if name in _BOUNDED],
        row_group_size=group_rows,
        write_batch_size=_CELL_GROUP,
        store_schema=False,
    )
    return bytes(buffer.getvalue())


def read_slice(path: Path, first: int, count: int | None, *, texts: bool) -> dict[str, np.ndarray]:
    """Some rows of a pack of cells, or all from `first` on: with their texts, or without."""
    with open(path, "rb") as stream:
        file = parquet.ParquetFile(stream, pre_buffer=False)
        names = [name for name in file.schema.names if texts or not name.startswith("text_")]
        edges = np.cumsum([0, *(file.metadata.row_group(at).num_rows for at in range(file.num_row_groups))])
        end = edges[-1] if count is None else first + count
        groups = ((edges[1:] > first) & (edges[:-1] < end)).nonzero()[0].tolist() or [0]
        table = file.read_row_groups(groups, names, use_threads=False).slice(first - edges[groups[0]], end - first)
    return {name: table[name].to_numpy() for name in names}


def _is_measured(column: pl.Series) -> bool:
    return column.dtype.is_float() and column.name != "hours"


def _has_few_values(column: pl.Series) -> bool:
    """Whether a dictionary pays. Days and years come in runs, which compress in less time."""
    return not (column.dtype.is_float() or column.name.startswith("text_") or column.name in ("day", "year"))


def _as_arrow(column: pl.Series, is_constant: bool) -> pyarrow.Array:
    """A name that every row has is handed over once, and not copied out for each."""
    if is_constant and column.dtype == pl.String and not column.has_nulls():
        zeros = pl.Series(np.zeros(len(column), np.int32)).to_arrow()
        return pyarrow.DictionaryArray.from_arrays(zeros, column[:1].to_arrow(), safe=False)
    return column.to_arrow()
