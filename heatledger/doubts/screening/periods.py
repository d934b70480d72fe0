"""Brings a log and the output that it serves to the finest interval that both share."""

from heatledger.database import among, literal
from heatledger.doubts.logs import column, name_of
from heatledger.doubts.screening.readings import Log


def in_periods(log: Log, other: str, shortest_hours: int) -> str:
    """A query for the log's amounts, each with the `period` that it shares with the other log."""
    return f"""
        select readings.*, greatest(others.interval_hours, {shortest_hours}) as shared_hours,
            case
                when readings.hours = 0 or readings.companion is not null then readings.time
                when coalesce(readings.interval_hours, readings.hours) >= least(shared_hours, 28 * 24)
                    then readings.time
                when shared_hours > 24 then date_trunc('month', readings.time)
                else time_bucket(to_seconds(round(shared_hours * 3600)), readings.time)
            end as period
        from neighboured as readings
        left join log_tables as others
            on others.project_id = readings.project_id and others.table_name = {literal(other)}
        where readings.table_name = {literal(log.name)} and readings.is_amount
            and {among("readings.project_id", log.project_ids)}
    """


def output_rows(log: Log, table: str, project_ids: list[str]) -> str:
    """A query for the first amount of another log of the methodology, with the name of its series."""
    spec = log.declaration.tables[table]
    return f"""
        select log.project_id, {name_of(spec, spec.series)} as equipment, log.time,
            sum({column(spec, spec.required_amounts[0])}) as output
        from main."{table}" as log where log.hours > 0 and {among("log.project_id", project_ids)} group by all
    """
