"""Puts a portfolio's assets, jobs, schedule and sensors together."""

import os
from collections.abc import Collection
from pathlib import Path

import dagster as dg

from assets.engine import Engine
from assets.folding import fold
from assets.graph import arrange
from assets.portfolio import RESOURCE, portfolio_assets
from assets.site import Site
from assets.statements import statement_asset
from heatledger.models.catalogue import load_catalogue
from pipelines import automation


def make_definitions(site: Site, engine: Engine, kinds: Collection[str] | None, *, is_folded: bool) -> dg.Definitions:
    """`kinds` are the methodologies and shared inputs to show. All are computed, shown or not."""
    setting = os.environ.get
    graph = arrange(load_catalogue(), kinds)
    assets = portfolio_assets(fold(graph) if is_folded else graph, site, {})
    job, statements_job = automation.recompute_job(site, assets), automation.statements_job(site)
    return dg.Definitions(
        assets=[assets, statement_asset(site)],
        jobs=[job, statements_job],
        schedules=[
            automation.schedule(
                site, job, setting("HEATLEDGER_CRON", "0 2 * * *"), setting("HEATLEDGER_TIMEZONE", "UTC")
            )
        ],
        sensors=[
            automation.file_sensor(site, job, float(setting("HEATLEDGER_QUIET_SECONDS", "60"))),
            automation.statements_sensor(site, statements_job),
        ],
        resources={site.name(RESOURCE): engine.resource(site.portfolio)},
    )


def code_location(*, is_folded: bool) -> dg.Definitions:
    """The definitions of the portfolio that the HEATLEDGER_ variables describe."""
    setting = os.environ.get
    site = Site(Path(setting("HEATLEDGER_PORTFOLIO", "heatledger-demo")).resolve())
    kinds = setting("HEATLEDGER_METHODOLOGIES", "").replace(",", " ").split() or None
    own = make_definitions(site, Engine(setting("HEATLEDGER_SCHEDULER")), kinds, is_folded=is_folded)
    return dg.Definitions.merge(own, dg.Definitions(executor=dg.in_process_executor))
