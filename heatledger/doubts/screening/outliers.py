"""Writes `log_outliers`: each value that stands apart, with the value that the evidence suggests."""

from collections.abc import Iterator, Mapping

import duckdb

from heatledger import units
from heatledger.database import create_table, work_schema
from heatledger.declarations import Declaration, ParameterSpec
from heatledger.doubts.screening.balances import flag_balances
from heatledger.doubts.screening.fellows import flag_fellows
from heatledger.doubts.screening.readings import is_ratio, logs_to_screen, write_readings
from heatledger.doubts.screening.series import excuse_late_readings, flag_series
from heatledger.limits import TOLERANCE
from heatledger.models.system import OUTLIERS
from heatledger.projects.project import Project

_COLUMNS = (
    "project_id VARCHAR, table_name VARCHAR, field VARCHAR, row_id INTEGER, column_name VARCHAR, episode INTEGER, "
    "reason VARCHAR, series VARCHAR, year INTEGER, moment VARCHAR, is_output BOOLEAN, stated DOUBLE, "
    "suggested DOUBLE, unit VARCHAR, time TIMESTAMP, hours DOUBLE, file VARCHAR, line INTEGER"
)
_FROM_DEFAULT = 5

_PREPARE = """
create table flagged (stream UBIGINT, position BIGINT, reason VARCHAR, usual DOUBLE);
-- Just beyond a bound, a value may be a true extreme. Far beyond, it is a slip and says nothing of the true one.
create macro suggested_within(stated, lowest, typical, highest) as
    case when stated between lowest / 1.25 and highest * 1.25 then least(greatest(stated, lowest), highest)
    else typical end;
"""

# An episode is a run of readings that stand apart for one reason. Rounding hides the order of a parallel sum.
_READINGS = f"""
insert into main.{OUTLIERS}
with chosen as (
    from flagged where isfinite(usual)
    qualify row_number() over (
        partition by stream, position
        order by list_position(['no fuel', 'frozen', 'series', 'years', 'fellows', 'range', 'stuck'], reason), usual
    ) = 1
), runs as (
    select *,
        case when kind = 'series' then position - row_number() over (partition by stream, reason order by position)
        else position end as run
    from chosen join all_readings using (stream, position)
)
select project_id, table_name, field, row_id, column_name, min(row_id) over (partition by stream, reason, year, run),
    reason, name, year, moment, is_output, stated,
    printf('%.6g', usual * case when is_amount and hours > 0 then hours else 1 end)::double,
    unit, time, hours, file, line
from runs order by all
"""

_PARAMETERS = f"""
insert into main.{OUTLIERS} by name
select project_id, 'parameters' as table_name, name as field, item as row_id, name as column_name, item as episode,
    'range' as reason, '' as series, valid_from::varchar as moment, false as is_output, value as stated,
    suggested_within(value, lowest, typical, highest) as suggested, coalesce(nullif(unit, 'fraction'), '') as unit,
    file, line
from parameters join ranges using (project_id, name)
where value < lowest * (1 - {TOLERANCE}) or value > highest * (1 + {TOLERANCE})
"""


def write_outliers(
    connection: duckdb.DuckDBPyConnection, projects: list[Project], declarations: Mapping[str, Declaration]
) -> None:
    create_table(connection, OUTLIERS, _COLUMNS, [])
    with work_schema(connection, "screening") as work:
        work.execute(_PREPARE)
        if logs := logs_to_screen(work, declarations):
            write_readings(work, logs)
            flag_series(work, logs)
            flag_balances(work, logs)
            excuse_late_readings(work)
            flag_fellows(work)
            work.execute(_READINGS)
        ranges = [(each.id, *row) for each in projects if not each.is_shared for row in _ranges(each.declaration)]
        columns = "project_id VARCHAR, name VARCHAR, lowest DOUBLE, typical DOUBLE, highest DOUBLE"
        create_table(work, "ranges", columns, ranges)
        work.execute(_PARAMETERS)


def _ranges(declaration: Declaration) -> Iterator[tuple[str, float, float, float]]:
    for name, spec in declaration.parameters.items():
        if spec.plausible:
            yield name, *spec.plausible
        elif default := _default_factor(spec):
            yield name, default / _FROM_DEFAULT, default, default * _FROM_DEFAULT


def _default_factor(spec: ParameterSpec) -> float | None:
    """A factor's default in its canonical unit. It stands for a published value where no range is declared."""
    if spec.default is None or spec.type != "number" or not is_ratio(spec.units):
        return None
    number, unit = units.parse_quantity(str(spec.default))
    return number * units.conversion(unit, spec.units).factor
