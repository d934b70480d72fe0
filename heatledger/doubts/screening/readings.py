"""Lays the numbers of all logs out in one table, `all_readings`, so that each test is written once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import duckdb

from heatledger.database import among, literal
from heatledger.declarations import Declaration, FieldSpec, TableSpec
from heatledger.doubts.logs import column, moment_of, name_of

_DIRECTIONS = {"raises": 1, "lowers": -1, "either": 0}
_READ_LOGS = """
select projects.methodology, logs.table_name, logs.project_id,
    logs.interval_hours < 24 and not exists (
        from log_signals as signals
        where signals.project_id = logs.project_id and signals.table_name = logs.table_name
            and signals.observed > case signals.signal when 'spike_ratio' then 2 when 'stuck_hours' then 23 end
    ) as is_fine_and_calm
from log_tables as logs join projects using (project_id)
where logs.row_count > 0 and not projects.is_shared
order by all
"""


@dataclass(frozen=True)
class Log:
    """One table of one methodology."""

    name: str
    declaration: Declaration
    project_ids: list[str]
    """Those whose rows are screened."""

    @property
    def spec(self) -> TableSpec:
        return self.declaration.tables[self.name]

    @property
    def leading(self) -> str | None:
        """The series whose first amount shows how busy the plant was."""
        tables = self.declaration.tables
        return next((n for n, e in tables.items() if e.leading and e.kind == "series" and e.required_amounts), None)

    def outputs_of(self, table: str) -> list[str]:
        """The logs of what cannot be made without this table's amount."""
        names = [self.leading if each == "leading" else each for each in self.declaration.tables[table].makes]
        return [each for each in names if each and each != table]

    @property
    def is_output(self) -> bool:
        return any(self.name in self.outputs_of(each) for each in self.declaration.tables)


def logs_to_screen(connection: duckdb.DuckDBPyConnection, declarations: Mapping[str, Declaration]) -> list[Log]:
    """A large log finer than daily is read again only where intake saw a spike or a stuck meter."""
    project_ids = defaultdict(list)
    for methodology, table, project_id, is_fine_and_calm in connection.execute(_READ_LOGS).fetchall():
        if not (declarations[methodology].tables[table].large and is_fine_and_calm):
            project_ids[methodology, table].append(project_id)
    logs = (Log(table, declarations[methodology], ids) for (methodology, table), ids in project_ids.items())
    return [each for each in logs if each.spec.numeric_fields]


def write_readings(connection: duckdb.DuckDBPyConnection, logs: list[Log]) -> None:
    """`stream` identifies the values that may be compared, and `position` orders them."""
    union = " union all ".join(select for each in logs for select in _selects(each))
    connection.execute(f"""
        create table all_readings as
        with slotted as (
            select *,
                -- Several meters of one series each have a row at the same time.
                case when hours > 0 then row_number() over (
                    partition by project_id, table_name, field, series, unit, time order by row_id
                ) end as meter
            from ({union}) join (select project_id, table_name, interval_hours from log_tables)
                using (project_id, table_name)
        )
        select *, hash(project_id, table_name, field, series, unit, meter) as stream,
            row_number() over (partition by stream order by time, year, row_id) as position
        from slotted
    """)


def _selects(log: Log) -> Iterator[str]:
    spec = log.spec
    keys = _comparing_keys(spec)
    # The last key that names no series of its own, such as a fuel, names alternatives that can replace each other.
    owner = keys[:-1] if keys and keys[-1] not in spec.series else keys
    is_series = spec.kind == "series"
    for name, field in spec.numeric_fields.items():
        value, is_amount = column(spec, name), field.type == "amount"
        others = [each for each in spec.required_amounts if each != name]
        per_hour = "/ coalesce(nullif(log.hours, 0), 1)" if is_series and is_amount else ""
        plausible = field.plausible or (None, None, None)
        columns = {
            "project_id": "log.project_id",
            "table_name": literal(log.name),
            "kind": literal(spec.kind),
            "field": literal(name),
            "column_name": literal(spec.column_of(name)),
            "is_amount": is_amount,
            "is_ratio": is_ratio(field.units),
            "is_output": log.is_output,
            "names_things": any(not spec.fields[each].optional for each in spec.key_fields),
            "direction": _DIRECTIONS[field.credit],
            "series": name_of(spec, keys),
            "owner": name_of(spec, owner),
            "equipment": name_of(spec, spec.series),
            "name": name_of(spec, spec.key_fields),
            "unit": _unit(spec, name, field),
            "row_id": "log.row_id",
            "year": "null::integer" if spec.kind == "records" else "log.year",
            "time": "log.time" if is_series else "null::timestamp",
            "hours": "log.hours" if is_series else "null::double",
            "moment": moment_of(spec),
            "stated": value,
            "rate": f"{value} {per_hour}",
            "companion": f"{column(spec, others[0])} {per_hour}" if others and is_amount else "null::double",
            **{n: f"{'null' if e is None else e}::double" for n, e in zip(_PLAUSIBLE, plausible, strict=True)},
            "file": "log.file",
            "line": "log.line",
        }
        listed = ", ".join(f'{sql} as "{alias}"' for alias, sql in columns.items())
        chosen = among("log.project_id", log.project_ids)
        yield f'select {listed} from main."{log.name}" as log where {value} is not null and {chosen}'


_PLAUSIBLE = ("lowest", "typical", "highest")


def _comparing_keys(spec: TableSpec) -> list[str]:
    """The keys that two values must share to be compared.

    A year's samples of one fuel are fellows, so optional keys do not count there. Records are compared across the
    things that their required keys name, and within the group that an optional key, such as a campaign, gives.
    """
    keys = spec.key_fields
    if spec.kind == "series":
        return keys
    return [each for each in keys if spec.fields[each].optional == (spec.kind == "records")]


def _unit(spec: TableSpec, name: str, field: FieldSpec) -> str:
    if isinstance(field.unit, list):
        return f'log."{spec.column_of(name)}_unit"'
    return literal("" if field.unit in (None, "fraction") else field.unit)


def is_ratio(units: list[str]) -> bool:
    """Whether a value in these units is independent of the size of the thing that it describes."""
    return bool(units) and all(each == "fraction" or ("/" in each and not each.endswith("/h")) for each in units)
