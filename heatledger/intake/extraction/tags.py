"""Joins a historian's rows of tag and value into one row for each time."""

import numpy as np
import polars as pl

from heatledger.errors import InputError
from heatledger.intake.arrays import Array
from heatledger.intake.clock import Interval
from heatledger.intake.extraction.selection import combinations
from heatledger.intake.formats import Cells, Sheet, TextCells
from heatledger.intake.mapping.binding import BoundColumns
from heatledger.intake.mapping.row_groups import same_cell
from heatledger.intake.pending_findings import quoted
from heatledger.intake.sections import BLANK, FLAG

_NONE = -1
"""The index of a row that a tag does not have."""


class TagJoin:
    """For each joined row, the sheet's row of each tagged input."""

    def __init__(self, sheet: Sheet, rows: TextCells, view: BoundColumns, stamps: Array, hold: str | None) -> None:
        """With a `hold`, a tag's value also serves the times of the other tags until it has lasted that long."""
        self.view = view
        names = {role: rows.columns[header].cells for role, header in view.texts.items() if ":" not in role}
        # One number orders the rows by series and then by time, so that a search never finds another series' row.
        times, ranks = np.unique(stamps, return_inverse=True)
        keys = combinations(names, len(rows))[1].astype(np.int64) * len(times) + ranks
        picked = {role: _picked(sheet, rows, role, conditions) for role, conditions in view.tags.items()}
        picked = {role: index[keys[index].argsort(kind="stable")] for role, index in picked.items()}
        joined, repeat = _joined_keys([keys[index] for index in picked.values()])
        self.rows: dict[str, Array] = {}
        self.lead = np.full(len(joined), _NONE)
        """A row that has the joined row's time and names."""
        self.age = np.zeros(len(joined), dtype=np.int64)
        """For how many seconds its oldest value has been held."""
        longest = Interval.parse(hold).length if hold else 0
        for role, index in picked.items():
            first, after = (keys[index].searchsorted(joined, side) for side in ("left", "right"))
            row = index[np.minimum(first + repeat, after - 1)]
            age = times[joined % len(times)] - stamps[row]
            is_held = (after > 0) & (keys[row] // len(times) == joined // len(times)) & (age < longest)
            self.rows[role] = np.where((first < after) | is_held, row, _NONE)
            self.age = np.maximum(self.age, np.where(is_held, age, 0))
            self.lead = np.where((self.lead == _NONE) & (first < after), row, self.lead)

    def stored(self, columns: dict[str, Array | Cells]) -> dict[str, Array | Cells]:
        """The stored columns of the joined rows, with the line of each number."""
        indices = {
            f"{kind}_{position}": self._rows_of(role)
            for position, role in enumerate(self.view.numbers)
            for kind in ("number", "text")
        }
        joined = {name: _gathered(each, indices.get(name, self.lead)) for name, each in columns.items()}
        for position, role in enumerate(self.view.numbers):
            index = self._rows_of(role)
            joined[f"line_{position}"] = np.where(index == _NONE, 0, np.asarray(columns["line"])[index])
        return joined | {"age": self.age}

    def texts(self, columns: dict[str, Cells]) -> dict[str, Cells]:
        """The joined rows' names, units and flags. A damaged row of any tag damages the joined one."""
        joined = {role: _cells_at(cells, self._rows_of(role)) for role, cells in columns.items()}
        for role in (each for each in joined if each.endswith((":unit", ":inside"))):
            # A tag that has no row is blank, which says more than that it has no unit.
            lacks = pl.Series(self._rows_of(role) == _NONE)
            joined[role] = joined[role].zip_with(~lacks, joined[role].forward_fill().backward_fill())
        if FLAG in columns:
            joined[FLAG] = pl.select(pl.coalesce(_cells_at(columns[FLAG], at) for at in self.rows.values())).to_series()
        return dict(joined)

    def _rows_of(self, role: str) -> Array:
        """An input's unit, quality and nested inputs stand in its own row."""
        owners = [each for each in self.rows if role == each or role.startswith((f"{each}.", f"{each}:"))]
        return self.rows[max(owners, key=len)] if owners else self.lead


def _picked(sheet: Sheet, rows: TextCells, role: str, conditions: dict[str, list[str]]) -> Array:
    found, codes = combinations({header: rows.columns[header].cells for header in conditions}, len(rows))
    matches = [
        all(any(same_cell(cells[header], each) for each in values) for header, values in conditions.items())
        for cells in found
    ]
    if not any(matches):
        wanted = " and ".join(f"{quoted(values[0])} under {quoted(header)}" for header, values in conditions.items())
        message = f"No row has {wanted}. Correct the `where` of {role}, or export all the tags in one file."
        raise InputError(message, code="missing-column", file=sheet.place, line=sheet.header_line)
    return np.array(matches)[codes].nonzero()[0]


def _joined_keys(keys: list[Array]) -> tuple[Array, Array]:
    """Each key as often as any tag has it, as in an hour that the clock repeats, and the number of each repeat."""
    distinct = np.unique(np.concatenate(keys))
    counts = np.max([each.searchsorted(distinct, "right") - each.searchsorted(distinct) for each in keys], axis=0)
    joined = np.repeat(distinct, counts)
    return joined, np.arange(len(joined)) - joined.searchsorted(joined)


def _gathered(column: Array | Cells, index: Array) -> Array | Cells:
    if not isinstance(column, np.ndarray):
        return _cells_at(column, index)
    return np.where(index == _NONE, BLANK, column[index]) if column.dtype.kind == "f" else column[index]


def _cells_at(cells: Cells, index: Array) -> pl.Series:
    return pl.Series(cells, dtype=pl.String).gather(pl.Series(index).replace(_NONE, None))
