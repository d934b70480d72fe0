"""A log's values in the period, by month and year."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from heatledger.database import fetch
from heatledger.declarations import TableSpec
from heatledger.report.context import Context

SERIES_UP_TO = 24

_SHARES = {
    "split": """case
        when time >= period_start then 1
        when hours > 0 then greatest(0, 1 - epoch(period_start - time) / 3600 / hours)
        else 0
    end""",
    "by_start": "(time >= period_start)::integer",
    "all": "1",
}
"""How much of a reading belongs to the period, by its table's `span`."""


@dataclass(frozen=True)
class MonthlyValues:
    field: str
    unit: str
    series: tuple[str, ...]
    """The texts that tell it from the field's other series."""
    values: dict[tuple[int, int | None], float]
    """By year and month. The month None is the whole year."""


def monthly_values(context: Context, table: str, spec: TableSpec) -> tuple[list[MonthlyValues], int]:
    """The sums of amounts and the means of other numbers, and how many series there are.

    Of more than `SERIES_UP_TO` series, only the totals are given.
    """
    present = context.slice.columns(table)
    keys = [spec.column_of(name) for name in spec.name_fields]
    keys = [f'"{each}"' for each in keys if each in present]
    count = context.slice.connection.execute(
        f"select count(distinct ({', '.join(['project_id', *keys])})) from {table}"
    ).fetchall()[0][0]
    found = [
        each
        for name in spec.numeric_fields
        if spec.column_of(name) in present
        for each in _of_field(context, table, spec, name, keys if count <= SERIES_UP_TO else [])
    ]
    return found, count


def _of_field(context: Context, table: str, spec: TableSpec, name: str, keys: list[str]) -> Iterator[MonthlyValues]:
    field, column = spec.fields[name], spec.column_of(name)
    unit = f'"{column}_unit"' if isinstance(field.unit, list) else "null"
    value = f'fsum("{column}" * share)'
    if field.type == "number":
        value = f'coalesce(fsum("{column}" * share * hours) / nullif(fsum(share * hours), 0), avg("{column}"))'
    query = f"""
        select series, unit, year, month, {value} as value
        from (
            select [{", ".join(keys)}]::varchar[] as series, {unit} as unit, year, month, hours, "{column}",
                {_SHARES[spec.span]} as share
            from {table}, (select $1::timestamp as period_start)
            where project_id = $2 and (day <= $3 or {spec.span == "all"})
        )
        where share > 0 and "{column}" is not null
        group by series, unit, year, rollup (month) order by all"""
    period, found = context.period, defaultdict[tuple[tuple[str, ...], str], dict](dict)
    for row in fetch(context.slice.connection, query, [period.start, context.project_id, period.through]):
        named = tuple(filter(None, row["series"])), row["unit"] or "".join(field.units[:1])
        found[named][row["year"], row["month"]] = row["value"]
    return (MonthlyValues(name, unit, series, values) for (series, unit), values in found.items())
