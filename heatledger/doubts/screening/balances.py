"""Output that was made with no fuel, or beside a frozen fuel meter."""

import duckdb

from heatledger.doubts.screening.periods import in_periods, output_rows
from heatledger.doubts.screening.readings import Log

_FROZEN_READINGS = 4
_UNEVEN = f"""
select distinct project_id, table_name from (
    select project_id, table_name from neighboured where is_amount and hours > 0
    group by project_id, table_name, stream having min(rate) < avg(rate) / 5
    union all
    select project_id, table_name from neighboured where is_amount and hours > 0 and stated > 0
    group by project_id, table_name, stream, stated, run
    having count(*) >= {_FROZEN_READINGS} and count(*) < any_value(readings) / 2
)
"""

# Where the output log names the equipment too, each is held against its own output. Otherwise all are taken together.
_BURNT = """
create or replace table burnt as
select * replace (case when (project_id, equipment) in (select (project_id, equipment) from output_sums)
    then equipment else '' end as equipment)
from ({readings}) where hours > 0
"""

_MADE = """
create or replace table made as
with periods as (
    select project_id, equipment, period, max(hours) as hours
    from (select project_id, equipment, period, stream, sum(hours) as hours from burnt group by all) group by all
), matched as (
    select owners.project_id, owners.equipment, outputs.time, outputs.output
    from (select distinct project_id, equipment from periods) as owners
    join output_sums as outputs
        on outputs.project_id = owners.project_id and owners.equipment in ('', outputs.equipment)
)
select periods.project_id, periods.equipment, periods.period, periods.hours,
    sum(output / periods.hours) as output_rate
from matched asof join periods
    on periods.project_id = matched.project_id and periods.equipment = matched.equipment
    and periods.period <= matched.time
where matched.time < periods.period + to_seconds(round(periods.hours * 3600))
group by all
"""

# Fuels in different units cannot be added. But if each unit's total is under a fifth of its usual, so is their energy.
_NO_FUEL = """
insert into flagged
with totals as (
    select project_id, equipment, period, unit, sum(stated) as quantity from burnt group by all
), shares as (
    select project_id, equipment, period, hours, output_rate, quantity,
        quantity / (output_rate * hours) / (sum(quantity) over course / sum(output_rate * hours) over course) as share
    from totals join made using (project_id, equipment, period) where output_rate > 0
    window course as (partition by project_id, equipment, unit)
), running as (
    select project_id, equipment, period, hours,
        output_rate > avg(output_rate) filter (where output_rate > 0) over owner / 3 as is_running,
        -- For an hour or so, a boiler that is shut down still gives off its stored heat.
        is_running and (hours >= 24 or lead(output_rate) over (owner order by period) > output_rate / 2) as is_firing
    from made window owner as (partition by project_id, equipment)
), marked as (
    select project_id, equipment, period, output_rate, is_firing and bool_and(quantity = 0 or share < 0.2) as is_low
    from shares join running using (project_id, equipment, period)
    group by project_id, equipment, period, output_rate, is_firing
), dips as (
    select *, is_low and not lag(is_low, 1, false) over (partition by project_id, equipment order by period) as is_first
    from marked
), judged as (
    from dips window owner as (partition by project_id, equipment)
    qualify not is_habit(count_if(is_first) over owner, count(*) over owner)
)
select stream, position, 'no fuel',
    output_rate * sum(stated) filter (where not is_low) over course
        / sum(output_rate * hours) filter (where not is_low) over course as usual
from burnt join judged using (project_id, equipment, period)
window course as (partition by stream)
qualify is_low and usual > rate
"""

_FROZEN = f"""
insert into flagged
with marked as (
    select stream, position, stated, run, burnt.hours, output_rate,
        stated > 0 and count(*) over same >= {_FROZEN_READINGS}
            and max(output_rate) over same > 1.05 * min(output_rate) over same as is_frozen
    from burnt join made using (project_id, equipment, period)
    window same as (partition by stream, stated, run)
), compared as (
    select *, avg(is_frozen::integer) over course as frozen_share,
        output_rate * sum(stated) filter (where not is_frozen) over course
            / nullif(sum(output_rate * hours) filter (where not is_frozen) over course, 0) as usual
    from marked where stated > 0 window course as (partition by stream)
)
select stream, position, 'frozen', usual from compared
window same as (partition by stream, stated, run)
qualify is_frozen and frozen_share < 0.5 and sum(usual * hours) over same > 1.03 * sum(stated) over same
"""


def flag_balances(connection: duckdb.DuckDBPyConnection, logs: list[Log]) -> None:
    """Adds to `flagged`. An output log is read only for the projects whose fuel dips or repeats itself."""
    uneven = set(connection.execute(_UNEVEN).fetchall())
    for log in logs:
        project_ids = [each for each in log.project_ids if (each, log.name) in uneven]
        for output in log.outputs_of(log.name) if project_ids else ():
            readings = in_periods(Log(log.name, log.declaration, project_ids), output, shortest_hours=0)
            connection.execute(f"create or replace table output_sums as {output_rows(log, output, project_ids)}")
            connection.execute(";".join([_BURNT.replace("{readings}", readings), _MADE, _NO_FUEL, _FROZEN]))
