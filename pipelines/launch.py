"""Runs a portfolio through Dagster in this process."""

import logging
import uuid
import warnings
from collections.abc import Collection
from pathlib import Path

import dagster as dg

from assets.engine import Engine
from assets.files import kinds_in
from assets.graph import STATEMENT_INDEX, files_asset
from assets.site import Site, read_cursor, write_cursor
from checks.schemas import PanderaValidator
from heatledger.build import Build, Progress
from heatledger.errors import HeatledgerError
from heatledger.forecast import kinds_to_change
from heatledger.projects.portfolio import project_ids
from pipelines.automation import JOB
from pipelines.instance import STORAGE_ERRORS, open_instance, sign_of_life, storage_error
from pipelines.portfolio import graph_of, make_definitions, site_of
from pipelines.settings import Settings

_QUIET = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
_RECORDED = "recorded-warehouse/1"
"""Names the warehouse that Dagster's record is known to describe in full."""


def run_portfolio(folder: Path, *, scheduler: str | None = None, progress: Progress = Engine.progress) -> Build:
    project_ids(folder)  # before anything is written into a folder that is no portfolio
    settings = Settings.from_environment().model_copy(update={"methodologies": sorted(kinds_in(folder))})
    site, run_id = site_of(folder, settings), str(uuid.uuid4())
    published: list[Build] = []
    definitions = make_definitions(folder, settings, Engine(scheduler, progress, published.append))
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            open_instance(site.portfolio, for_one_run=True) as instance,
            sign_of_life(site.portfolio, run_id) as tags,
        ):
            # Dagster stores events for each selected asset and check, so those that cannot change are left out.
            kinds = kinds_to_change(folder, PanderaValidator().version, read_cursor(instance, site.cursor(_RECORDED)))
            selection = None if kinds is None else _assets_of(kinds, site, settings)
            job = definitions.resolve_job_def(site.name(JOB))
            job.execute_in_process(_QUIET, instance=instance, run_id=run_id, tags=tags, asset_selection=selection)
            if kinds is None or published[0].changed_kinds <= kinds:
                write_cursor(instance, site.cursor(_RECORDED), published[0].database_sha256)
    except dg.DagsterExecutionInterruptedError:
        raise KeyboardInterrupt from None
    except Exception as failure:
        error = failure
        if isinstance(failure, dg.Failure):
            error = HeatledgerError(failure.description)
        elif isinstance(failure, STORAGE_ERRORS):
            error = storage_error(site.portfolio, failure)
        if not published:
            raise error from failure.__cause__
        # The figures are sound and published, so they are returned.
        logging.getLogger(__name__).warning("Dagster's record of this run is incomplete. %s", error)
    return published[0]


def _assets_of(kinds: Collection[str], site: Site, settings: Settings) -> list[dg.AssetKey]:
    """Those that a project of these kinds can change."""
    shown = [each for each in settings.methodologies or () if each in kinds]  # a kind's last project may have left
    graph = graph_of(site.portfolio, settings.model_copy(update={"methodologies": shown}))
    files = [files_asset(name) for name, each in graph.assets.items() if each.kind == "log"]
    return [site.key(name) for name in (*graph.assets, *files, STATEMENT_INDEX)]
