"""Runs a portfolio through Dagster in this process."""

import logging
import uuid
import warnings
from pathlib import Path

import dagster as dg

from assets.engine import Engine
from assets.files import kinds_in
from assets.site import Site
from heatledger.build import Build, Progress
from heatledger.errors import HeatledgerError
from heatledger.projects.portfolio import project_ids
from pipelines.automation import JOB
from pipelines.factory import make_definitions
from pipelines.instance import STORAGE_ERRORS, open_instance, sign_of_life, storage_error

_QUIET = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}


def run_portfolio(folder: Path, *, scheduler: str | None = None, progress: Progress = Engine.progress) -> Build:
    project_ids(folder)  # before anything is written into a folder that is no portfolio
    site, run_id = Site(folder.resolve()), str(uuid.uuid4())
    published: list[Build] = []
    definitions = make_definitions(
        site, Engine(scheduler, progress, published.append), kinds_in(folder), is_folded=True
    )
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            open_instance(site.portfolio, for_one_run=True) as instance,
            sign_of_life(site.portfolio, run_id) as tags,
        ):
            job = definitions.resolve_job_def(site.name(JOB))
            job.execute_in_process(_QUIET, instance=instance, run_id=run_id, tags=tags)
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
