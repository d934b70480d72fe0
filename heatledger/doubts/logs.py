"""What a declaration says of a log's rows, as pieces of SQL."""

from collections.abc import Sequence

from heatledger.declarations import TableSpec


def column(spec: TableSpec, field: str) -> str:
    """A field's column in a log with the alias `log`."""
    return f'log."{spec.column_of(field)}"'


def name_of(spec: TableSpec, fields: Sequence[str]) -> str:
    """SQL for a text such as `boiler 1 / oil`, made of these fields."""
    parts = [f"nullif({column(spec, each)}::varchar, '')" for each in fields]
    return f"concat_ws(' / ', {', '.join(parts)})" if parts else "''"


def moment_of(spec: TableSpec) -> str:
    """SQL for a row's time or year as text; null for a record."""
    if spec.kind == "series":
        return "replace(strftime(log.time, '%Y-%m-%d %H:%M'), ' 00:00', '')"
    return "log.year::varchar" if spec.kind == "yearly" else "null::varchar"
