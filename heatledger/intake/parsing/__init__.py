"""Numbers, times and booleans from text cells, in two steps.

First a style is detected for one file's column, which may raise InputError. Then Polars parses the cells in that style.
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
