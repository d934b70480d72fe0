"""A table's counted amounts by year and series, for a user to hold against the plant's own figures."""

from dataclasses import dataclass

import polars as pl

from heatledger.declarations import TableSpec
from heatledger.intake.results import Intake, StoredTable


@dataclass(frozen=True)
class YearTotal:
    year: int
    series: str
    """The row's names, such as its equipment and fuel; empty if it has none."""
    field: str
    total: float
    unit: str


def year_totals(intake: Intake, stored: StoredTable, spec: TableSpec) -> list[YearTotal]:
    """In the order of field, series and year. A table without times or years has none."""
    packs = [intake.cache / each for each in stored.trace_index.rows]
    if spec.kind == "records" or not packs:
        return []
    frames = (pl.scan_parquet(each, glob=False) for each in packs)
    rows = pl.concat(frames, how="diagonal").filter(project_id=stored.project_id)
    names = [spec.column_of(name) for name in spec.name_fields]
    totals = []
    for name in spec.amounts:
        column, own = spec.column_of(name), spec.fields[name].unit
        unit = pl.col(f"{column}_unit") if isinstance(own, list) else pl.lit(own or "")
        given = rows.drop_nulls(column).with_columns(_unit=unit)
        sums = given.group_by(*names, "year", "_unit").agg(pl.col(column).sum()).sort(*names, "year", "_unit")
        totals += [
            YearTotal(year, " / ".join(filter(None, series)), name, total, unit_name)
            for *series, year, unit_name, total in sums.collect().rows()
        ]
    return totals
