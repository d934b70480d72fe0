"""The sensor that posts each new alert to a webhook."""

import html
import json
import time
from datetime import UTC, datetime
from typing import Any

import dagster as dg
import requests

from assets.site import Site, read_cursor, write_cursor
from heatledger.alerts import Alert, standing_alerts
from heatledger.warehouse.names import DATABASE, FOLDER
from heatledger.warehouse.reader import Warehouse

_POST_SECONDS = 10
_TICK_SECONDS = 30
"""Dagster ends a tick after a minute, so what is left then waits for the next."""


def alert_sensor(site: Site, url: str, every_seconds: float) -> dg.SensorDefinition:
    # Not the sensor's own cursor, which Dagster discards when a tick fails: what was delivered would be posted again.
    cursor = site.cursor("delivered-alerts/1")

    @dg.sensor(
        name=site.name("alerts"),
        minimum_interval_seconds=max(1, round(every_seconds)),
        default_status=dg.DefaultSensorStatus.RUNNING,
        description="Posts each new withheld year, restatement, stopped log and calibration that is soon due.",
    )
    def alerts(context: dg.SensorEvaluationContext) -> dg.SkipReason:
        if not (site.portfolio / FOLDER / DATABASE).exists():
            return dg.SkipReason("No warehouse has been published yet.")
        deadline = time.monotonic() + _TICK_SECONDS
        with Warehouse.of(site.portfolio) as warehouse:
            standing = {each.id: each for each in standing_alerts(warehouse, datetime.now(UTC).date())}
        # One that has passed is forgotten, so that it is news if it comes back.
        delivered = standing.keys() & json.loads(read_cursor(context.instance, cursor) or "[]")
        write_cursor(context.instance, cursor, json.dumps(sorted(delivered)))
        new, failures = [each for each in standing.values() if each.id not in delivered], []
        for alert in new:
            if time.monotonic() > deadline:
                break
            if failure := _post(url, _payload(alert, site)):
                failures.append(failure)
            else:
                delivered.add(alert.id)
                write_cursor(context.instance, cursor, json.dumps(sorted(delivered)))
        waiting = len(standing) - len(delivered)
        if failures:
            raise dg.Failure(f"The webhook {failures[0]}. {waiting} of {len(new)} alerts will be tried again.")
        return dg.SkipReason(f"Posted {len(new) - waiting} of {len(new)} new alerts.")

    return alerts


def _payload(alert: Alert, site: Site) -> dict[str, Any]:
    portfolio = site.prefix or site.portfolio.name
    report = site.links.report(alert.project_id)
    return {
        "id": alert.id,
        "kind": alert.kind,
        "portfolio": portfolio,
        "project_id": alert.project_id,
        "year": alert.year,
        "message": alert.message,
        "report": None if report.startswith("/") else report,
        # Chat services show this field, and read < and & in it as markup.
        "text": html.escape(f"{portfolio}, {alert.project_id}: {alert.message}", quote=False),
    }


def _post(url: str, payload: dict[str, Any]) -> str | None:
    """Returns what went wrong, if anything. The address is often a secret, so it is never in that text."""
    try:
        response = requests.post(url, json=payload, timeout=_POST_SECONDS, allow_redirects=False)
    except requests.RequestException as failure:
        return f"could not be reached ({type(failure).__name__})"
    return None if 200 <= response.status_code < 300 else f"answered with status {response.status_code}"
