"""Finds the totals among rows whose times are in the headers, where no missing date gives them away."""

from dataclasses import replace

import numpy as np

from heatledger.intake.extraction.columns import read_numbers
from heatledger.intake.extraction.selection import line_array
from heatledger.intake.formats import Flag, TextCells
from heatledger.intake.formats.grid import is_total
from heatledger.intake.mapping.binding import Binding
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.parsing.numbers import number_style


def with_totals_flagged(request: ParseRequest, binding: Binding, rows: TextCells) -> TextCells:
    """The rows, with a flag on those that are named as totals.

    A supplier may be called Total. Where losing a row would raise the credit, it must therefore be the others' sum.
    """
    is_named = np.zeros(len(rows), dtype=bool)
    for header in binding.views[0].texts.values():
        is_named |= np.array([bool(cell and is_total(cell)) for cell in rows.columns[header].cells], dtype=bool)
    lines = line_array(rows.lines)
    if is_named.any() and not request.spec.gaps_are_zero:
        is_other = ~is_named & ~np.isin(lines, list(rows.flags))
        for column in (rows.columns[header] for header in binding.number_headers):
            numbers = read_numbers(column.cells, number_style(column, decimal=request.source.decimal))
            numbers = np.nan_to_num(numbers, posinf=0)
            is_named &= np.isclose(numbers, numbers[is_other].sum(), rtol=0.01)
    return replace(rows, flags=rows.flags | dict.fromkeys(lines[is_named].tolist(), Flag.TOTAL))
