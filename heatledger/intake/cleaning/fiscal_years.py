"""Makes calendar years of fiscal ones: each takes its months from the two fiscal years that it meets."""

import numpy as np

from heatledger.intake.arrays import ReadingArrays, positions
from heatledger.intake.cleaning.table import TableBeingCleaned


def to_calendar_years(table: TableBeingCleaned, rows: ReadingArrays, first_month: int) -> ReadingArrays:
    """The calendar years that two rows cover whole. A row's `year` is that in which its fiscal year starts."""
    names = [name for name in table.spec.fields if name not in table.numeric]
    kinds = table.codes(
        lambda group: (*map(group.values.get, names), *(table.unit_of(group, name) for name in table.numeric))
    )
    keys = list(zip(kinds[rows["group"]].tolist(), rows["year"].tolist(), strict=True))
    places = {key: at for at, key in enumerate(keys)}
    _report_halves(table, rows, places)
    pairs = [(places[kind, year - 1], at) for (kind, year), at in places.items() if (kind, year - 1) in places]
    earlier, later = (rows.take(index) for index in np.array(pairs, dtype=np.int64).reshape(-1, 2).T)
    months = first_month - 1
    for name in table.numeric:
        later[f"={name}"] = (earlier[f"={name}"] * months + later[f"={name}"] * (12 - months)) / 12
    cells = zip(earlier["cell"].tolist(), later["cell"].tolist(), strict=True)
    terms = [table.terms_index({"earlier": [first], "later": [second]}, months=months) for first, second in cells]
    later["terms"] = np.array(terms, dtype=np.int32)
    return later


def _report_halves(table: TableBeingCleaned, rows: ReadingArrays, places: dict[tuple[int, int], int]) -> None:
    """Reports a row that has no counterpart in a neighbouring fiscal year, though the table has that year."""
    logged = {year for _, year in places}
    halves = [
        (at, max(year, other))
        for (kind, year), at in places.items()
        for other in (year - 1, year + 1)
        if other in logged and (kind, other) not in places
    ]
    index, years = np.array(halves, dtype=np.int64).reshape(-1, 2).T
    what = (
        f"A row of {table.name} covers part of a calendar year, and no row like it covers the rest, so it is left out"
    )
    remedy = "Add the other fiscal year in the same kind of unit; where nothing was used, write 0."
    severity = "warning" if table.spec.missing == "zero" and not table.guards(rows) else "error"
    for year, members in positions(years):
        table.report("gap", severity, year, what, remedy, rows, index[members])  # type: ignore[arg-type]
