"""Puts a portfolio's assets, job, schedule and sensor together."""

import os
from collections.abc import Collection

import dagster as dg

from assets.engine import Engine
from assets.graph import arrange
from assets.portfolio import portfolio_assets
from assets.statements import statement
from heatledger.models.catalogue import load_catalogue
from pipelines import automation


def make_definitions(engine: Engine, kinds: Collection[str] | None = None) -> dg.Definitions:
    """`kinds` are the methodologies and shared inputs to show. All are computed, shown or not."""
    setting = os.environ.get
    return dg.Definitions(
        assets=[portfolio_assets(arrange(load_catalogue(), kinds)), statement],
        jobs=[automation.job],
        schedules=[automation.schedule(setting("HEATLEDGER_CRON", "0 2 * * *"), setting("HEATLEDGER_TIMEZONE", "UTC"))],
        sensors=[automation.file_sensor(engine.folder, float(setting("HEATLEDGER_QUIET_SECONDS", "60")))],
        resources={"engine": engine},
        executor=dg.in_process_executor,  # one step does the work, so another process would only cost its imports
    )
