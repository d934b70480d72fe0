"""Reads a sheet's times and numbers directly, where neither its cells nor its mapping leave anything to detect."""

from dataclasses import dataclass

import numpy as np

from heatledger.intake.extraction.batch import FIRST_STAMP, LAST_STAMP
from heatledger.intake.extraction.selection import Array
from heatledger.intake.formats import Column, Rows, Sheet
from heatledger.intake.formats.sheet import Kind
from heatledger.intake.mapping.binding import Binding
from heatledger.intake.mapping.job import FileJob
from heatledger.intake.parsing.numbers import SENTINEL
from heatledger.intake.parts import BLANK


@dataclass
class Faultless:
    rows: Rows
    """With the columns of names alone."""
    stamps: Array
    numbers: dict[str, Array]
    """By header."""


def read_faultless(job: FileJob, sheet: Sheet, binding: Binding) -> Faultless | None:
    """None if the sheet has to be read as text."""
    source = job.source
    if source.decimal not in (None, ".") or source.no_reading or source.time_format or source.date_order:
        return None
    if job.corrections or binding.filters or [list(each) for each in binding.times.values()] != [["time"]]:
        return None
    time = binding.times["time"]["time"]
    numbers = {header for view in binding.views for header in view.numbers.values()}
    names = {header for view in binding.views for header in view.texts.values()}
    if not sheet.load_typed or not numbers or numbers & names or time in numbers | names:
        return None
    position = {header: at for at, header in enumerate(sheet.headers)}
    kinds: dict[int, Kind] = {position[time]: "time"}
    kinds |= {position[each]: "number" for each in numbers}
    kinds |= {position[each]: "name" for each in names}
    if not (body := sheet.load_typed(kinds)):
        return None
    stamps = body.cells[position[time]].to_numpy()
    if stamps.min() < FIRST_STAMP or stamps.max() > LAST_STAMP:
        return None
    values = {}
    for header in numbers:
        cells = body.cells[position[header]]
        filled = (cells.drop_nulls() if cells.has_nulls() else cells).to_numpy()
        if len(filled) and not -SENTINEL < filled.min() <= filled.max() < SENTINEL:  # a NaN fails too
            return None
        values[header] = np.asarray(cells.fill_null(BLANK).to_numpy() if cells.has_nulls() else filled)
    columns = {each: Column(body.cells[position[each]], each, body.lines, sheet.place) for each in names}
    return Faultless(Rows(columns, body.lines), stamps, values)
