"""Parquet files. A row's line is its number, from 1."""

import io
from collections.abc import Sequence
from datetime import date
from functools import partial

import polars as pl
import pyarrow
import pyarrow.parquet

from heatledger import limits
from heatledger.intake.clock import clock_for, wall_of
from heatledger.intake.formats.archives import Allowance, damaged
from heatledger.intake.formats.header import unique_headers
from heatledger.intake.formats.sheet import Body, Sheet, Source

_FAILURES = (
    pl.exceptions.PolarsError,
    pl.exceptions.PanicException,
    pyarrow.ArrowException,
    OSError,
    ValueError,
    KeyError,
)
_STAMP = "%Y-%m-%d %H:%M:%S%.f"


def read(data: bytes, source: Source, allowance: Allowance) -> Sheet:
    try:
        metadata = pyarrow.parquet.read_metadata(io.BytesIO(data))
        size = sum(metadata.row_group(index).total_byte_size for index in range(metadata.num_row_groups))
        names = pyarrow.parquet.read_schema(io.BytesIO(data)).names
    except _FAILURES:
        raise damaged(source, "Parquet file") from None
    allowance.take(size, 0, source)
    limits.refuse_above(limits.ROWS, metadata.num_rows, "rows", "Export it as several files", source.place)
    limits.refuse_above(limits.COLUMNS, len(names), "columns", "Export only what is needed", source.place)
    return Sheet(source, unique_headers(names), None, partial(_load, data, names, source))


def _load(data: bytes, names: list[str], source: Source, positions: list[int]) -> Body:
    if not positions:
        return Body([], [], {})
    try:
        table = pyarrow.parquet.ParquetFile(io.BytesIO(data)).read([names[index] for index in positions])
        typed = [_without_zone(table[names[index]]) for index in positions]
        cells = [_as_text(*each).alias(str(index)) for index, each in enumerate(typed)]
    except _FAILURES:
        raise damaged(source, "Parquet file") from None
    exact = [i for i, (c, _) in zip(positions, typed, strict=True) if c.dtype.is_numeric() or c.dtype.is_temporal()]
    lines: Sequence[int] = range(1, table.num_rows + 1)
    if all(column.has_nulls() for column in cells):
        filled = pl.DataFrame(cells).select(pl.any_horizontal(pl.all().is_not_null())).to_series()
        cells, lines = [column.filter(filled) for column in cells], (filled.arg_true() + 1).to_list()
    return Body(list(cells), lines, {}, frozenset(exact))


def _without_zone(column: pyarrow.ChunkedArray) -> tuple[pl.Series, str | None]:
    """A column, in UTC if it has a zone, and that zone. Polars cannot hold one such as +05:30."""
    zone = column.type.tz if pyarrow.types.is_timestamp(column.type) else None
    return pl.Series(column.cast(pyarrow.timestamp(column.type.unit)) if zone else column), zone


def _as_text(column: pl.Series, zone: str | None) -> pl.Series:
    dtype = column.dtype
    if isinstance(dtype, pl.Datetime):
        return _with_offsets(column, zone) if zone else column.dt.to_string(_STAMP)
    if dtype == pl.Time:
        return column.dt.to_string("%H:%M:%S")
    if dtype == pl.Duration:
        minutes = column.dt.total_minutes()
        return (minutes // 60).cast(pl.String) + ":" + (minutes % 60).cast(pl.String).str.zfill(2)
    if dtype.is_nested():
        return pl.Series([f"a {dtype.base_type()}"] * len(column), dtype=pl.String)
    if dtype.is_float():
        # pandas writes NaN for a blank, and turns years and meter numbers into floats beside one.
        return column.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    return column.cast(pl.String).str.strip_chars().replace("", None)


def _with_offsets(utc: pl.Series, zone: str) -> pl.Series:
    """Local times with their offsets, by the pinned zones. Polars has zones of its own, which may be older."""
    if utc.null_count() == len(utc):
        return utc.cast(pl.String)
    earliest, latest = (wall_of(date(year, 1, 1)) for year in (limits.FIRST_YEAR, limits.LAST_YEAR))
    seconds = utc.dt.epoch("s").fill_null(strategy="max").clip(earliest, latest).to_numpy()
    try:
        clock = clock_for(zone, seconds.min(), seconds.max())
    except KeyError:  # the instants are known all the same
        clock = clock_for("UTC", seconds.min(), seconds.max())
    minutes = pl.Series((clock.to_wall(seconds) - seconds) // 60)
    offsets = {each: f"{'-' if each < 0 else '+'}{abs(each) // 60:02}:{abs(each) % 60:02}" for each in minutes.unique()}
    local = utc + (minutes * 60_000).cast(pl.Duration("ms"))
    return local.dt.to_string(_STAMP) + minutes.replace_strict(offsets)
