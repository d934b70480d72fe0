"""Readings that stand apart from the rest of their series. docs/doubts.md gives the rules in words."""

import duckdb

from heatledger.doubts.screening.periods import in_periods, output_rows
from heatledger.doubts.screening.readings import Log

_AROUND = "[lag(rate, 2) over course, lag(rate) over course, lead(rate) over course, lead(rate, 2) over course]"
_MACROS = """
-- Three of the four neighbours, or all that there are at an end, lie within this factor of the level.
create macro are_steady(around, level, factor) as
    level > 0 and list_count(around) >= 2
    and len(list_filter(around, lambda each: each between level / factor and level * factor))
        >= least(list_count(around), 3);
-- Dips that come this often are the plant's way of running.
create macro is_habit(dips, periods) as dips > greatest(3, periods / 20);
"""

_NEIGHBOURED = f"""
create table neighboured as
select *, {_AROUND} as around,
    median(rate) over (course rows between 2 preceding and 2 following) as near,
    count(*) over (partition by stream) as readings,
    position - row_number() over (partition by stream, stated order by position) as run
from all_readings where kind = 'series'
window course as (partition by stream order by position)
"""

_HIGH = """
insert into flagged
with levels as (
    select stream, max(rate) as peak, min(rate) as trough,
        case when count(*) < 30 then quantile_disc(rate, 0.75) else quantile_disc(rate, 0.9) end as high
    from neighboured where is_amount and direction >= 0 and rate > 0 group by stream
), compared as (
    select *, greatest(around[2], around[3]) as adjacent,
        median(rate) over (partition by stream order by position rows between 12 preceding and 12 following) as wide,
        case when interval_hours >= 28 * 24 then max(rate) over (
            partition by stream, month(time) order by year
            range between unbounded preceding and unbounded following exclude group
        ) end as season,
        time - max(time) filter (where rate > 0) over (
            partition by stream order by position rows between unbounded preceding and 1 preceding
        ) as since_last
    from neighboured join levels using (stream) where peak > 2 * trough
)
select stream, position, 'series',
    case
        when hours = 0 then case when rate > 4 * high then wide end
        when interval_hours >= 28 * 24 then case
            when season > rate / 2 then null
            when adjacent = 0 then case when rate > 3 * high then high end
            -- At either end, a season that begins looks like a jump.
            when position in (1, readings) and season is null and rate <= 2 * high then null
            when rate > 2.5 * adjacent then list_avg(around[2:3])
            when rate > 5 * near and (are_steady(around, near, 2) or rate > 3 * high) then coalesce(season, near)
            when rate > 4 * high then high
        end
        -- A meter that stood still for a few days catches up.
        when around[2] = 0 and since_last < interval 7 days and stated < 1.5 * high * epoch(since_last) / 3600 then null
        when rate > 2 * high and rate > 2 * near then coalesce(nullif(near, 0), high)
        when rate > 3 * high and rate > 3 * wide then coalesce(nullif(wide, 0), high)
        -- A boiler's day at full load in a week on standby is left to its fuel to judge.
        when interval_hours >= 24 and not is_output and rate > 5 * near and are_steady(around, near, 2) then near
    end as usual
from compared where usual is not null
"""

_STATES = """
insert into flagged
select stream, position, 'series', near from neighboured
where not is_amount and are_steady(around, near, 1.5)
    and ((direction >= 0 and rate > 2.5 * near) or (direction <= 0 and rate < near / 2.5))
"""

_STUCK = """
insert into flagged
with runs as (
    select stream, stated, run from neighboured where is_amount and stated > 0
    group by all having count(*) >= 24 and sum(hours) >= 24
), marked as (
    select neighboured.*, runs.run is not null as is_stuck
    from neighboured semi join runs using (stream) left join runs using (stream, stated, run) where stated > 0
)
select stream, position, 'stuck',
    coalesce(
        avg(rate) filter (where not is_stuck) over (partition by stream, year, month(time)),
        avg(rate) filter (where not is_stuck) over (partition by stream)
    )
from marked
qualify is_stuck and avg(is_stuck::integer) over (partition by stream) < 0.5
"""

_DIPPING = """
create table dipping as
select project_id, table_name, stream from neighboured where is_amount and direction <= 0
group by all having bool_or(rate < near / 2.5) or min(rate) < median(rate) filter (where rate > 0) / 2.5
"""

_LOW = f"""
insert into flagged
with periods as (
    select project_id, stream, period, sum(rate * weight) / sum(weight) as rate, sum(hours) as hours,
        avg(companion) as companion
    from (select *, coalesce(nullif(hours, 0), 1) as weight from low_readings) group by all
), outputs as (
    select periods.stream, periods.period, sum(output) as output
    from (select stream, time, output from (select distinct project_id, stream from periods)
        join ({{outputs}}) using (project_id)) as outputs
    asof join periods on periods.stream = outputs.stream and periods.period <= outputs.time
    where outputs.time < periods.period + to_seconds(round(periods.hours * 3600))
    group by all
), active as (
    select stream, period, rate, hours,
        case when hours = 0 then 1 else coalesce(companion, output / hours, 0) end as activity
    from periods left join outputs using (stream, period)
), sole as (
    select any_value(stream) as stream from neighboured where is_amount
    group by project_id, table_name, field having count(distinct stream) = 1
), compared as (
    select *, {_AROUND} as around, stream in (from sole) as is_sole,
        median(rate) over nearby as near,
        activity * median(rate / nullif(activity, 0)) filter (where rate > 0) over nearby as in_proportion,
        least(activity / nullif(median(activity) over nearby, 0), 1) as near_share,
        median(rate) filter (where rate > 0) over (partition by stream) as overall,
        least(activity / median(activity) filter (where activity > 0) over (partition by stream), 1) as overall_share
    from active
    window course as (partition by stream order by period), nearby as (course rows between 2 preceding and 2 following)
), expected as (
    select *,
        avg((rate between overall * overall_share / 2 and overall * 2)::integer) filter (where overall_share > 1 / 3)
            over (partition by stream) >= 0.6 as is_even,
        -- A plant at under a third of its usual output is stopping or starting.
        case
            when are_steady(around, near, 3) and near_share > 1 / 3 and activity > 0 then near * near_share
            when is_sole and is_even and overall_share > 1 / 3 then overall * overall_share
        end as usual,
        coalesce(rate < usual / case when hours = 0 then 5 else 2.5 end, false) as is_low
    from compared
), dips as (
    select *, is_low or coalesce(rate < overall * overall_share / 2.5, false) as is_down,
        -- A season off is no dip: it lasts, and comes in the same months of each year.
        is_down and not lag(is_down, 1, false) over course and (
            not (lead(is_down, 1, true) over course and lead(is_down, 2, true) over course)
            or (hours >= 28 * 24 and bool_or(not is_down) over (partition by stream, month(period)))
        ) as is_first,
        hours >= 28 * 24 and count_if(is_low) over (partition by stream, month(period)) > 1 as is_season
    from expected window course as (partition by stream order by period)
)
-- The bound assumes that more output takes no more. The suggestion follows the output up as well, within reason.
select stream, position, 'series', greatest(usual, least(coalesce(in_proportion, 0), 1.5 * usual))
from low_readings join (
    select stream, period, usual, in_proportion from dips
    qualify is_low and not is_season
        and not is_habit(count_if(is_first) over (partition by stream), count(*) over (partition by stream))
) using (stream, period)
where rate < usual / 2
"""

# One fuel took the place of another.
_REPLACED = """
delete from flagged using neighboured as own, neighboured as other
where flagged.reason = 'series' and own.stream = flagged.stream and own.position = flagged.position and own.is_amount
    and (other.project_id, other.table_name, other.field, other.owner, other.time)
        = (own.project_id, own.table_name, own.field, own.owner, own.time)
    and other.series <> own.series
    and case
        when own.rate > flagged.usual then other.rate < other.near / 1.15
        else other.rate > 1.15 * other.near or (other.rate > 0 and other.readings < own.readings / 2)
    end;

-- An alternative that is not burnt may have no row.
delete from flagged using neighboured as own
where flagged.reason = 'series' and own.stream = flagged.stream and own.position = flagged.position
    and own.rate > flagged.usual and own.hours > 0 and own.owner <> own.series and exists (
        select other.stream from neighboured as other
        where (other.project_id, other.table_name, other.field, other.owner)
            = (own.project_id, own.table_name, own.field, own.owner)
        group by other.stream
        having count(*) > own.readings / 2 and not bool_or(other.time = own.time)
            and min(other.time) < own.time and max(other.time) > own.time
    )
"""


_CAUGHT_UP = """
with runs as (
    select *, position - dense_rank() over (partition by stream order by position) as episode
    from (select stream, position, max((usual - rate) * hours) as missing, max(usual) as usual
        from flagged join neighboured using (stream, position) where is_amount and usual > rate group by all)
), episodes as (
    select stream, min(position) as first, max(position) as last, sum(missing) as missing, avg(usual) as usual
    from runs group by stream, episode
)
delete from flagged using episodes, neighboured as following
where flagged.stream = episodes.stream and flagged.position between first and last
    and following.stream = episodes.stream and following.position = last + 1 and following.hours > 0
    and following.rate > 1.5 * episodes.usual and (following.rate - episodes.usual) * following.hours > 0.8 * missing
"""


def excuse_late_readings(connection: duckdb.DuckDBPyConnection) -> None:
    """Takes from `flagged` the low readings that the next one makes up for, as when a meter is read late."""
    connection.execute(_CAUGHT_UP)


def flag_series(connection: duckdb.DuckDBPyConnection, logs: list[Log]) -> None:
    """Adds to `flagged`, and leaves the table `neighboured`."""
    connection.execute(";".join([_MACROS, _NEIGHBOURED, _HIGH, _STATES, _STUCK, _DIPPING]))
    dipping = set(connection.execute("select project_id, table_name from dipping").fetchall())
    for log in logs:
        # Only now is the leading log read, and only for the projects that have a dip for it to explain.
        project_ids = [each for each in log.project_ids if (each, log.name) in dipping]
        if project_ids and log.leading:
            readings = in_periods(log, log.leading, shortest_hours=24)
            connection.execute(
                f"create or replace table low_readings as from ({readings}) semi join dipping using (stream)"
            )
            connection.execute(_LOW.replace("{outputs}", output_rows(log, log.leading, project_ids)))
    connection.execute(_REPLACED)
