"""Packs: the cache's Parquet files, which hold either the cells of files or cleaned rows."""

from pathlib import Path

import numpy as np
import polars as pl
import pyarrow
from pyarrow import parquet

_ROW_GROUP = 131_072
_CELL_GROUP = 32_768
"""Smaller, since cleaning reads a few series out of each slice of a long file."""
_FILTERED_ON = ("project_id", "row_id", "year")


def as_parquet(frame: pl.DataFrame) -> bytes:
    """A frame as Parquet. Arrow writes it, since Polars cannot store times and line numbers as differences."""
    buffer = pyarrow.BufferOutputStream()
    stepping = [name for name, dtype in frame.schema.items() if dtype.is_integer() or dtype.is_temporal()]
    names = [name for name, dtype in frame.schema.items() if dtype == pl.String and not name.startswith("text_")]
    measured = [name for name, dtype in frame.schema.items() if dtype.is_float() and name != "hours"]
    parquet.write_table(
        frame.to_arrow(),
        buffer,
        compression={name: "none" if name in measured else "lz4" for name in frame.columns},  # they hardly compress
        use_dictionary=names,
        column_encoding=dict.fromkeys(stepping, "DELTA_BINARY_PACKED"),
        write_statistics=[name for name in frame.columns if name in _FILTERED_ON],
        row_group_size=_CELL_GROUP if "row_id" not in frame and frame.height > _ROW_GROUP else _ROW_GROUP,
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
