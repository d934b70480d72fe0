"""What someone should be told about a published warehouse."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from heatledger.warehouse.reader import Warehouse

GRACE_DAYS = 7
"""How late a log may be, after the end of the interval that should follow its last one."""
IRREGULAR_DAYS = 62
"""The same, for a log with no interval, such as deliveries."""
CALIBRATION_NOTICE_DAYS = 30

_MONITORED = """
with monitored as (
    -- A span whose end has a line in the project file is closed by the user, and not by a log that has stopped.
    select project_id, if(json_exists(lines, '$.span_end'), span_end, crediting_end) as last_day
    from projects where not is_shared
)
"""
_STOPPED = f"""{_MONITORED}
select project_id, methodology, table_name, last_time
from log_tables join monitored using (project_id) join projects using (project_id)
where last_time + to_hours(ceil(coalesce(2 * interval_hours + 24 * {GRACE_DAYS}, 24 * {IRREGULAR_DAYS}))::bigint)
    < least(last_day, $1)
order by all
"""
_DUE = f"""{_MONITORED}
select project_id, meter, max(due) as due
from meters join monitored using (project_id)
group by project_id, meter, last_day
having max(due) <= least(last_day, $1::date + {CALIBRATION_NOTICE_DAYS})
order by all
"""


@dataclass(frozen=True)
class Alert:
    kind: str
    project_id: str
    year: int | None
    message: str
    about: str = ""
    """What sets it apart from others of its kind, project and year. Its message may change while this does not."""

    @property
    def id(self) -> str:
        return hashlib.sha256(ascii((self.kind, self.project_id, self.year, self.about)).encode()).hexdigest()[:24]


def standing_alerts(warehouse: Warehouse, today: date) -> list[Alert]:
    """All that hold today, whether or not they have been reported."""
    return [*_of_figures(warehouse), *_stopped_logs(warehouse, today), *_calibrations(warehouse, today)]


def _of_figures(warehouse: Warehouse) -> Iterator[Alert]:
    findings = warehouse.findings()
    errors = {(each.project_id, each.year): each for each in reversed(findings) if each.severity == "error"}
    any_error = {each.project_id: each for each in errors.values()}
    for row in (each for each in warehouse.results() if each["status"] != "ok"):
        project_id, year = row["project_id"], row["year"]
        cause = errors.get((project_id, year)) or errors.get((project_id, None)) or any_error.get(project_id)
        message = f"{year or 'Every year'} is withheld. {cause.message if cause else ''}".strip()
        yield Alert("withheld-year", project_id, year, message)
    for each in (finding for finding in findings if finding.code == "restatement"):
        figures = each.message.partition("Since the seal")[0]  # the causes change with every new reading
        yield Alert("restatement", each.project_id, each.year, each.message, figures)


def _stopped_logs(warehouse: Warehouse, today: date) -> Iterator[Alert]:
    for row in warehouse.rows(_STOPPED, today):
        spec = warehouse.declarations[row["methodology"]].tables[row["table_name"]]
        if spec.span != "all":  # such a log describes the baseline, so it is complete
            message = (
                f"The log {row['table_name']} has had no reading since {row['last_time']:%Y-%m-%d %H:%M}. "
                "Check its export, or state `monitored_until` if monitoring has ended."
            )
            yield Alert("log-stopped", row["project_id"], None, message, f"{row['table_name']} {row['last_time']}")


def _calibrations(warehouse: Warehouse, today: date) -> Iterator[Alert]:
    for row in warehouse.rows(_DUE, today):
        message = (
            f"The meter {row['meter']} {'was' if row['due'] < today else 'is'} due for calibration on {row['due']}. "
            "After that day its readings are moved against the credit, until meters.csv has a new calibration."
        )
        yield Alert("calibration-due", row["project_id"], None, message, f"{row['meter']} {row['due']}")
