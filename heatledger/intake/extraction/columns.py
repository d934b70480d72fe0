"""Columns of text as arrays of numbers and times."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from heatledger.intake.arrays import Array
from heatledger.intake.extraction.selection import text_frame
from heatledger.intake.formats import Cells
from heatledger.intake.parsing.numbers import NumberStyle, parse_numbers
from heatledger.intake.parsing.times import TimeStyle, parse_times
from heatledger.intake.sections import BLANK, NO_TIME


def read_numbers(cells: Cells, style: NumberStyle) -> Array:
    """Each cell's number, with BLANK for a blank cell and NaN for one that is not a reading."""
    cell = pl.col("cell")
    number = pl.when(cell.is_null()).then(BLANK).otherwise(parse_numbers(cell, style).fill_null(float("nan")))
    return text_frame({"cell": cells}).select(number).to_series().to_numpy()


def read_times(cells: Mapping[str, Cells], style: TimeStyle) -> tuple[Array, Array]:
    """Each row's seconds since 1970 or NO_TIME, and whether they are UTC because its cell has an offset."""
    stamp, offset = parse_times(text_frame(cells), style)
    seconds = (stamp.to_numpy().astype(np.int64) + 500_000) // 1_000_000
    if style.has_offsets:
        seconds -= offset.fill_null(0).to_numpy()
    return np.where(stamp.is_null().to_numpy(), NO_TIME, seconds), offset.is_not_null().to_numpy()
