"""What a sheet's columns hold, judged by their cells."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import polars as pl

from heatledger.errors import InputError
from heatledger.intake.arrays import Array
from heatledger.intake.extraction.columns import read_numbers
from heatledger.intake.formats import Column, Sheet
from heatledger.intake.formats.header import is_dated
from heatledger.intake.parsing.numbers import NumberStyle, number_style
from heatledger.units import is_measure, split_header

_MOST_COLUMNS = 200
_SPECIMENS = 200
_CLOCK = re.compile(r"(?:1899-\S+[ T])?\d\d?[:h]\d\d")


@dataclass(eq=False)
class Profile:
    column: Column
    decimal: str | None

    @property
    def header(self) -> str:
        return self.column.header

    @cached_property
    def words(self) -> list[str]:
        """Of the header without its unit, in lower case."""
        name = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", split_header(self.header)[0])
        return re.findall(r"[^\W_]+", name.casefold())

    @cached_property
    def texts(self) -> pl.Series:
        return pl.Series(self.column.cells, dtype=pl.String)

    @cached_property
    def specimens(self) -> list[str]:
        """Its first different cells."""
        return self.texts.drop_nulls().unique(maintain_order=True).head(_SPECIMENS).to_list()

    @cached_property
    def style(self) -> NumberStyle:
        try:
            return number_style(self.column, decimal=self.decimal)
        except InputError:  # the trial will ask for `decimal`
            return number_style(self.column, decimal=".")

    @cached_property
    def numbers(self) -> Array:
        return read_numbers(self.column.cells, self.style)

    @cached_property
    def readings(self) -> Array:
        return self.numbers[np.isfinite(self.numbers)]

    @property
    def is_numeric(self) -> bool:
        return 2 * len(self.readings) > self.texts.count()

    @cached_property
    def is_dated(self) -> bool:
        dated = [each for each in self.specimens if is_dated(each) and not re.fullmatch(r"\d{1,5}([.,]\d+)?", each)]
        return 2 * len(dated) > len(self.specimens) and not self.is_clock and not self.style.units

    @property
    def holds_serial_dates(self) -> bool:
        """Whether its numbers could be a spreadsheet's days from 1982 to 2064."""
        return self.is_numeric and bool(((self.readings > 30_000) & (self.readings < 60_000)).all())

    @property
    def is_clock(self) -> bool:
        return 2 * sum(bool(_CLOCK.match(each)) for each in self.specimens) > len(self.specimens)

    @property
    def is_text(self) -> bool:
        return bool(self.specimens) and not (self.is_numeric or self.is_dated or self.is_clock)

    @property
    def holds_units(self) -> bool:
        return self.is_text and all(map(is_measure, self.specimens))

    def counts_within(self, low: int, high: int) -> bool:
        """Whether it holds whole numbers of this range."""
        values = self.readings
        return self.is_numeric and bool(((values >= low) & (values <= high) & (values % 1 == 0)).all())

    def counting(self, series: "Profile | None") -> Literal["register", "unclear"] | None:
        """`register` if it keeps rising (or falling, newest first), and `unclear` if it also starts again."""
        keep = np.isfinite(self.numbers) & (self.numbers != 0)
        if series is not None and series.specimens:
            keep &= (series.texts == series.specimens[0]).fill_null(False).to_numpy()
        values = self.numbers[keep]
        steps = np.diff(values)
        steps = steps[steps != 0]
        if len(steps) < 2 or max((steps > 0).mean(), (steps < 0).mean()) < 0.9:
            return None
        if len(steps) < 12 and np.median(values) < 20 * np.median(np.abs(steps)):
            return None
        return "register" if abs(steps.sum()) > 0.9 * np.abs(steps).sum() else "unclear"


def profiles_of(sheet: Sheet, decimal: str | None) -> list[Profile]:
    """One for each of the sheet's first columns. Totals and remarks are left out."""
    rows = sheet.read(sheet.headers[:_MOST_COLUMNS])
    keep = ~np.isin(rows.lines, list(rows.flags))
    columns = (
        Column(
            pl.Series(each.cells, dtype=pl.String).filter(keep), each.header, exact=each.exact, separator=each.separator
        )
        for each in rows.columns.values()
    )
    return [Profile(each, decimal) for each in columns]


def repeats(profiles: list[Profile]) -> bool:
    """Whether many rows share these columns' cells with another row."""
    frame = pl.DataFrame({str(at): each.texts for at, each in enumerate(profiles)}).drop_nulls("0")
    return frame.n_unique() < 0.75 * frame.height
