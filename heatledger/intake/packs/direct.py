"""Writes one long series as standard Parquet. Arrow visits every value of every column, and takes six times as long.

The numbers in the structs are those of the fields in Parquet's `parquet.thrift`.
"""

from collections.abc import Collection, Mapping

import polars as pl

from heatledger.intake.packs import pages
from heatledger.intake.packs.pages import Array, Pages
from heatledger.intake.packs.thrift import Long, Struct, serialized

Column = Array | bytes
"""Numbers, or the text that every row has."""

_MAGIC = b"PAR1"
_INT32, _INT64, _DOUBLE, _BYTE_ARRAY = 1, 2, 5, 6
_DATA_PAGE, _DICTIONARY_PAGE = 0, 2
_RLE = 3
_TYPES: dict[pl.DataType, tuple[int, Struct]] = {
    pl.String(): (_BYTE_ARRAY, {6: 0, 10: {1: {}}}),
    pl.Int8(): (_INT32, {6: 15}),
    pl.Int32(): (_INT32, {}),
    pl.Date(): (_INT32, {6: 6, 10: {6: {}}}),
    pl.Int64(): (_INT64, {}),
    pl.Datetime("us"): (_INT64, {10: {8: {1: False, 2: {2: {}}}}}),
    pl.Float64(): (_DOUBLE, {}),
}
"""The physical type, and the fields that name the logical one."""


def can_write(frame: pl.DataFrame, constants: Collection[str]) -> bool:
    return not frame.is_empty() and all(
        each.dtype in _TYPES and not each.has_nulls() and (each.dtype != pl.String or each.name in constants)
        for each in frame
    )


def written(frame: pl.DataFrame, group_rows: int, stepping: Collection[str], bounded: Collection[str]) -> bytes:
    """The `bounded` columns are given statistics, by which a reader skips files."""
    types = {name: _TYPES[dtype] for name, dtype in frame.schema.items()}
    columns = {each.name: _column(each) for each in frame}
    file, groups = _File(), []
    for first in range(0, frame.height, group_rows):
        count, start, chunks = min(group_rows, frame.height - first), file.size, []
        for name, whole in columns.items():
            column = whole if isinstance(whole, bytes) else whole[first : first + count]
            described = file.add_chunk(name, types[name][0], count, _pages(column, count, name in stepping))
            chunks.append({2: Long(0), 3: described | ({12: _bounds(column)} if name in bounded else {})})
        groups.append({1: chunks, 2: Long(file.size - start), 3: Long(count)})
    return file.closed(types, frame.height, groups)


def _column(series: pl.Series) -> Column:
    if series.dtype == pl.String:
        return str(series[0]).encode()
    return (series.to_physical() if series.dtype.is_temporal() else series).to_numpy()


def _pages(column: Column, count: int, is_stepping: bool) -> Pages:
    if isinstance(column, bytes):
        return pages.of_text(column, count)
    return pages.of_steps(column) if is_stepping else pages.of_numbers(column)


def _bounds(column: Column) -> Struct:
    """Of a text, or of integers."""
    if isinstance(column, bytes):
        return {3: Long(0), 5: column, 6: column}
    high, low = (
        int(each).to_bytes(max(column.itemsize, 4), "little", signed=True) for each in (column.max(), column.min())
    )
    return {3: Long(0), 5: high, 6: low}


class _File:
    def __init__(self) -> None:
        self._pieces: list[bytes | memoryview] = [_MAGIC]
        self.size = len(_MAGIC)

    def add_chunk(self, name: str, physical: int, count: int, content: Pages) -> Struct:
        """Gives the chunk's metadata."""
        start, dictionary = self.size, {}
        if content.dictionary:
            self._add_page(_DICTIONARY_PAGE, content.dictionary, {7: {1: content.dictionary_size, 2: pages.PLAIN}})
            dictionary = {11: Long(start)}
        data_start = self.size
        self._add_page(_DATA_PAGE, content.data, {5: {1: count, 2: content.encoding, 3: _RLE, 4: _RLE}})
        size, encodings = Long(self.size - start), sorted({pages.PLAIN, content.encoding})
        return {
            1: physical,
            2: encodings,
            3: [name.encode()],
            4: 0,
            5: Long(count),
            6: size,
            7: size,
            9: Long(data_start),
            **dictionary,
        }

    def _add_page(self, kind: int, content: bytes | memoryview, details: Struct) -> None:
        header = serialized({1: kind, 2: len(content), 3: len(content), **details})
        self._pieces += header, content
        self.size += len(header) + len(content)

    def closed(self, types: Mapping[str, tuple[int, Struct]], height: int, groups: list[Struct]) -> bytes:
        fields = [{1: physical, 3: 0, 4: name.encode(), **logical} for name, (physical, logical) in types.items()]
        schema = [{4: b"schema", 5: len(types)}, *fields]
        footer = serialized({1: 2, 2: schema, 3: Long(height), 4: groups, 6: b"heatledger", 7: [{1: {}}] * len(types)})
        return b"".join([*self._pieces, footer, len(footer).to_bytes(4, "little"), _MAGIC])
