"""Tells when a log stops before the end of a period that is being sealed."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta

from heatledger.declarations import TableSpec
from heatledger.findings import Finding
from heatledger.limits import TOLERANCE
from heatledger.lineage.slice import ProjectSlice
from heatledger.warehouse.reader import Row, Warehouse

CODE = "readings-to-come"
_NAMED_UP_TO = 3


def readings_to_come(warehouse: Warehouse, project_id: str, through: date) -> Iterator[Finding]:
    """A warning for each log whose last days are missing. A later seal cannot claim what they would have earned."""
    project = ProjectSlice(warehouse, project_id)
    end = datetime.combine(through + timedelta(days=1), time())
    for log in project.rows("log_tables", "project_id = ? and state = 'read'", project_id):
        name, spec = log["table_name"], project.tables[log["table_name"]]
        if spec.kind != "series" or spec.span == "all" or log["interval_text"] == "irregular":
            continue
        goes_on = log["last_time"] is not None and log["last_time"] >= end
        # A single log that goes on after the period has a gap, which no export will fill. One of several may lag.
        ends = _series_ends(project, name, spec)
        stopped = {series: last for series, last in ends.items() if last < end - _slack(spec)}
        if stopped and not (goes_on and len(stopped) == len(ends)) and _lacks_hours(project, log, spec, through.year):
            names = ", ".join(list(stopped)[:_NAMED_UP_TO]) + " and others" * (len(stopped) > _NAMED_UP_TO)
            message = (
                f"The readings of {name}{f' ({names})' * (len(stopped) < len(ends))} stop at "
                f"{min(stopped.values()):%Y-%m-%d %H:%M}, but the period runs through {through}. If more are still to "
                "come, their tonnes are lost, since no later seal can claim these days."
            )
            yield Finding(project_id, through.year, "warning", CODE, message, relation=name)


def _series_ends(project: ProjectSlice, name: str, spec: TableSpec) -> dict[str, datetime]:
    """When the last reading of each series ends."""
    columns = project.columns(name)
    series = [f'"{spec.column_of(each)}"' for each in spec.series if spec.column_of(each) in columns]
    query = f"""
        select concat_ws(' / ', {", ".join(series) or "''"}), max(time + to_seconds(round(hours * 3600)))
        from {name} where project_id = ? and hours is not null group by 1 order by 1"""
    return dict(project.connection.execute(query, [project.project_id]).fetchall())


def _slack(spec: TableSpec) -> timedelta:
    """A clock's change moves an interval's end by an hour. A day's shifts need not fill its hours."""
    return timedelta(hours=23 if spec.span == "by_start" else 1)


def _lacks_hours(project: ProjectSlice, log: Row, spec: TableSpec, year: int) -> bool:
    """A series that was taken out of service stops too, but lacks nothing."""
    rows = project.rows("log_coverage", "project_id = ? and table_name = ?", log["project_id"], log["table_name"])
    shares = [each["coverage"] for each in rows if each["year"] == year and each["coverage"] is not None]
    return not shares or spec.span == "by_start" or min(shares) < 1 - TOLERANCE
