"""Numbers, times and booleans from text cells, in two steps.

First a style is detected for one file's column; that may raise InputError, and costs no Polars call for a
small file. Then the style gives a Polars expression. Styles are hashable, so files with equal ones can be
stacked and parsed together.

    style = number_style(rows.columns["heat"])
    when = time_style({"time": rows.columns["time"]})
    frame.with_columns(
        value=parse_numbers(pl.col("heat"), style),
        unit=cell_units(pl.col("heat"), style),
        parsed=parse_times({"time": pl.col("time")}, when),     # a struct of `stamp` and `offset`
    )
"""

from heatledger.intake.parsing.numbers import (
    NumberStyle,
    cell_units,
    number_style,
    parse_booleans,
    parse_numbers,
)
from heatledger.intake.parsing.time_detection import time_style
from heatledger.intake.parsing.times import TimeStyle, parse_times

__all__ = [
    "NumberStyle",
    "TimeStyle",
    "cell_units",
    "number_style",
    "parse_booleans",
    "parse_numbers",
    "parse_times",
    "time_style",
]
