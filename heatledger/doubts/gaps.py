"""Estimates the readings that a log lacks, so that a trial can give the tonnes forgone. They are never credited."""

from collections.abc import Collection

import duckdb

from heatledger.database import among, literal
from heatledger.declarations import TableSpec
from heatledger.doubts.logs import column, name_of

_ENOUGH_READINGS = 5
"""With so many in a month, their mean stands for its gaps. Otherwise the readings on either side do."""


def write_fills(work: duckdb.DuckDBPyConnection, table: str, spec: TableSpec, project_ids: Collection[str]) -> None:
    """Writes `fills_TABLE`: the rows to add, and those to put in place of the ones with their `row_id`."""
    work.execute(f'create table "fills_{table}" as {_missing_rows(table, spec, project_ids)}')
    if spec.required_amounts:
        work.execute(f'insert into "fills_{table}" by name {_lowered_rows(table, spec, project_ids)}')


def _lowered_rows(table: str, spec: TableSpec, project_ids: Collection[str]) -> str:
    """Where gaps were filled at the highest rate, the year's rows scaled to what its other hours suggest."""
    amount = spec.column_of(spec.required_amounts[0])
    return f"""
        with logged as (
            select log.*, {name_of(spec, spec.series)} as _series
            from main."{table}" as log where log.hours > 0 and {among("log.project_id", project_ids)}
        ), filled as (
            select project_id, series as _series, year, filled_hours as _filled, covered_hours as _covered
            from log_coverage where table_name = {literal(table)} and filled_hours > 0 and covered_hours > 0
        ), rated as (
            select *, sum("{amount}") over course as _total,
                max("{amount}" / hours) over (partition by project_id, _series) as _peak
            from logged left join filled using (project_id, _series, year)
            window course as (partition by project_id, _series, year)
        ), lowered as (
            select * replace (
                "{amount}" * greatest(1 - _filled * _peak / _total, 0) * (1 + _filled / _covered) as "{amount}"
            )
            from rated where _filled > 0 and _total > 0
        )
        select columns(lambda name: not starts_with(name, '_')) from lowered
    """


def _missing_rows(table: str, spec: TableSpec, project_ids: Collection[str]) -> str:
    """A row for each missing interval, and a whole row for each that lost a field."""
    fields, chosen = spec.numeric_fields, among("log.project_id", project_ids)
    amounts = [spec.column_of(name) for name in spec.amounts]
    is_whole = " and ".join(f"{column(spec, name)} is not null" for name, each in fields.items() if not each.optional)
    sides = "".join(
        f', "{each}" / hours as "_own_{each}", lead("{each}" / hours) over course as "_next_{each}"' for each in amounts
    )
    means = "".join(f', avg("{each}" / hours) as "_mean_{each}"' for each in amounts)
    estimates = "".join(
        f', _hours * case when _count >= {_ENOUGH_READINGS} then "_mean_{each}" when _is_first then "_own_{each}" '
        f'else ("_own_{each}" + coalesce("_next_{each}", "_own_{each}")) / 2 end as "{each}"'
        for each in amounts
    )
    return f"""
        with logged as (
            select log.*, {name_of(spec, spec.key_fields)} as _key, {name_of(spec, spec.series)} as _series,
                {is_whole or "true"} as _is_whole
            from main."{table}" as log where log.hours > 0 and {chosen}
        ), sided as (
            select *, lag(time) over course as _previous, lead(time) over course as _next {sides}
            from logged where _is_whole window course as (partition by project_id, _key order by time, row_id)
        ), short as (
            -- A series that was not due for the whole year may have begun or ended on purpose.
            select project_id, series as _series from log_coverage join project_years using (project_id, year)
            where table_name = {literal(table)}
            group by all
            having bool_and(expected_hours >= days * 24 - 2) and min(coverage) < 1 and max(filled_hours) = 0
        ), stretches as (
            select sided.*, time + to_seconds(round(hours * 3600)) as _start, _next as _end, false as _is_first
            from sided where _next > _start + interval 2 hours or _next > _start and hours < 24
            union all by name
            select sided.*, _is_first, if(_is_first, span_start, time + to_seconds(round(hours * 3600))) as _start,
                if(_is_first, time, span_end + 1) as _end
            from sided join projects using (project_id) semi join short using (project_id, _series),
                (values (true), (false)) as ends(_is_first)
            where {spec.span != "all"} and if(_is_first, _previous, _next) is null
        ), stepped as (
            select stretches.*, if(timezone in (select name from pg_timezone_names()), timezone, 'UTC') as _zone,
                if(interval_hours >= 28 * 24, interval 1 month, to_seconds(round(interval_hours * 3600))) as _step,
                -- A month with a change of clock ends an hour off.
                interval_hours >= 28 * 24 and not _is_first as _is_month,
                unnest(range(if(_is_month, date_trunc('month', _start + interval 1 day), _start), _end, _step)) as _time
            from stretches join projects using (project_id) join log_tables using (project_id)
            where log_tables.table_name = {literal(table)} and interval_hours > 0 and _end > _start
        ), missing as (
            select *, epoch(least(_time + _step, _end) - _time) / 3600 as _hours from stepped
            -- The hour that the clock skips in spring is no gap.
            where timezone(_zone, timezone(_zone, _time)) = _time
        ), months as (
            select project_id, _key, date_trunc('month', time) as _month, count(*) as _count {means}
            from logged where _is_whole group by all
        ), filled as (
            select missing.* replace (
                coalesce(broken.row_id, -row_number() over (order by missing.project_id, missing._key, _time))::integer
                    as row_id,
                _time as time, _time::date as day, month(_time)::tinyint as month, year(_time)::integer as year,
                _hours as hours {estimates}
            )
            from missing
            left join months on months.project_id = missing.project_id and months._key = missing._key
                and _month = date_trunc('month', _time)
            left join (select project_id, _key, time, row_id from logged where not _is_whole) as broken
                on broken.project_id = missing.project_id and broken._key = missing._key and broken.time = _time
        )
        select columns(lambda name: not starts_with(name, '_')) from filled
    """
