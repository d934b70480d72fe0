"""Runs a portfolio through Dagster in this process."""

import gc
import logging
import uuid
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from assets.engine import Engine
from assets.files import kinds_in
from heatledger.errors import HeatledgerError
from heatledger.helper import SELDOM_COLLECTING

if TYPE_CHECKING:
    from heatledger.build import Build, Progress


def run_portfolio(
    folder: Path,
    *,
    overrides: Mapping[str, str] | None = None,
    scheduler: str | None = None,
    progress: "Progress | None" = None,
) -> "Build":
    """With `overrides` it answers "what if": nothing is published, so Dagster has nothing to record."""
    from heatledger.projects.portfolio import project_ids

    project_ids(folder)  # before anything is written into a folder that is no portfolio
    engine = Engine(folder.resolve(), scheduler, overrides=overrides or {})
    if progress:
        engine.progress = progress
    with _seldom_collecting(), warnings.catch_warnings(action="ignore"):
        if overrides:
            with engine.built() as build:
                return build
        gc.set_threshold(0)  # until Dagster has started: what is made before that stays
        with engine.begun():
            return _materialize(engine)


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    thresholds = gc.get_threshold()
    gc.set_threshold(*SELDOM_COLLECTING)
    try:
        yield
    finally:
        gc.unfreeze()
        gc.set_threshold(*thresholds)


def _materialize(engine: Engine) -> "Build":
    engine.progress("Starting Dagster", 0, 1)
    import dagster as dg

    from pipelines.automation import JOB
    from pipelines.factory import make_definitions
    from pipelines.instance import STORAGE_ERRORS, open_instance, sign_of_life, storage_error

    job = make_definitions(engine, kinds_in(engine.folder)).resolve_job_def(JOB)
    run_id = str(uuid.uuid4())
    try:
        with (
            open_instance(engine.folder, for_one_run=True) as instance,
            sign_of_life(engine.folder, run_id) as tags,
        ):
            gc.freeze()
            gc.set_threshold(*SELDOM_COLLECTING)
            engine.progress("Starting Dagster", 1, 1)
            quiet = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
            job.execute_in_process(quiet, instance=instance, run_id=run_id, tags=tags)
    except dg.DagsterExecutionInterruptedError:
        raise KeyboardInterrupt from None
    except Exception as failure:
        error = failure
        if isinstance(failure, dg.Failure):
            error = HeatledgerError(failure.description)
        elif isinstance(failure, STORAGE_ERRORS):
            error = storage_error(engine.folder, failure)
        if engine.last_build is None:
            raise error from failure.__cause__
        # The figures are sound and published, so they are returned.
        logging.getLogger(__name__).warning("Dagster's record of this run is incomplete. %s", error)
    assert engine.last_build
    return engine.last_build
