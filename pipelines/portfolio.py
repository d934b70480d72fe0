"""Puts a portfolio's assets, jobs, schedule and sensors together."""

import os
from datetime import timedelta
from pathlib import Path
from typing import Any

import dagster as dg

from assets.engine import Engine
from assets.folding import fold
from assets.graph import Graph, arrange
from assets.links import Links
from assets.portfolio import RESOURCE, portfolio_assets
from assets.site import Site
from assets.specs import specs_of
from assets.statements import statement_asset
from heatledger.methodologies.loading import packages_of
from heatledger.models.catalogue import load_catalogue
from pipelines import automation
from pipelines.settings import Settings
from pipelines.webhook import alert_sensor


def portfolio_definitions(portfolio: str | os.PathLike[str], prefix: str, **settings: Any) -> dg.Definitions:
    """A portfolio's definitions under a prefix, to merge with your own. docs/embedding.md lists the settings."""
    return make_definitions(Path(portfolio), Settings(prefix=prefix, **settings))


def code_location(*, folded: bool) -> dg.Definitions:
    """The definitions of the portfolio that the HEATLEDGER_ variables describe, as a code location of its own."""
    portfolio = Path(os.environ.get("HEATLEDGER_PORTFOLIO", "heatledger-demo"))
    own = make_definitions(portfolio, Settings.from_environment(folded=folded))
    return dg.Definitions.merge(own, dg.Definitions(executor=dg.in_process_executor))


def site_of(portfolio: Path, settings: Settings) -> Site:
    return Site(portfolio.resolve(), settings.prefix, Links.at(settings.pages_url))


def graph_of(portfolio: Path, settings: Settings) -> Graph:
    graph = arrange(load_catalogue(packages_of(portfolio)), settings.methodologies)
    return fold(graph) if settings.folded else graph


def make_definitions(portfolio: Path, settings: Settings, engine: Engine | None = None) -> dg.Definitions:
    site, graph = site_of(portfolio, settings), graph_of(portfolio, settings)
    specs = specs_of(graph, site, settings.feeds, timedelta(days=settings.fresh_days))
    assets = portfolio_assets(graph, site, specs)
    job, statements_job = automation.recompute_job(site, assets), automation.statements_job(site)
    sensors = [
        automation.file_sensor(site, job, settings.quiet_seconds),
        automation.statements_sensor(site, statements_job),
    ]
    if settings.webhook_url:
        sensors.append(alert_sensor(site, settings.webhook_url, settings.quiet_seconds))
    return dg.Definitions(
        assets=[assets, statement_asset(site)],
        jobs=[job, statements_job],
        schedules=[automation.schedule(site, job, settings.cron, settings.timezone)],
        sensors=sensors,
        resources={site.name(RESOURCE): (engine or Engine(settings.scheduler)).resource(site.portfolio)},
    )
