"""The Dagster instance that keeps a portfolio's runs: in its warehouse folder, unless DAGSTER_HOME names one."""

import atexit
import logging
import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import dagster as dg
from filelock import FileLock, Timeout
from sqlalchemy.exc import DatabaseError, OperationalError

from heatledger.errors import HeatledgerError
from heatledger.warehouse.names import FOLDER

LOCK_TAG = "heatledger/lock"
STORAGE_ERRORS = (OSError, sqlite3.Error, DatabaseError)
_SETTINGS = """\
# The settings of this portfolio's Dagster instance. It names no path, so that the portfolio can move.
telemetry:
  enabled: false
nux:
  enabled: false
"""
_UNFINISHED = [dg.DagsterRunStatus.NOT_STARTED, dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED]


def home_of(portfolio: Path) -> Path:
    return Path(os.environ.get("DAGSTER_HOME") or portfolio / FOLDER / "dagster").expanduser().resolve()


def is_home_shared() -> bool:
    """Whether the user names the instance, so that it may hold others' runs and definitions."""
    return bool(os.environ.get("DAGSTER_HOME"))


def open_instance(portfolio: Path, *, for_one_run: bool = False) -> dg.DagsterInstance:
    logging.getLogger("dagster").setLevel(logging.ERROR)  # its advice is for those who run its own commands
    home = home_of(portfolio)
    try:
        (portfolio / FOLDER).mkdir(exist_ok=True)
        with FileLock(portfolio / FOLDER / ".dagster.lock"):
            if is_home_shared():
                home.mkdir(parents=True, exist_ok=True)
                return _open(portfolio, home, for_one_run)
            if home.exists():
                try:
                    return _open(portfolio, home, for_one_run)
                except DatabaseError as failure:
                    if isinstance(failure, OperationalError):  # locked or full, not damaged
                        raise
                    _set_aside(home)
            _create(home)
            return _open(portfolio, home, for_one_run)
    except (*STORAGE_ERRORS, dg.DagsterError) as failure:
        raise storage_error(portfolio, failure) from None


def storage_error(portfolio: Path, failure: BaseException) -> HeatledgerError:
    cause = str(getattr(failure, "orig", failure)).strip().partition("\n")[0]
    return HeatledgerError(
        f"Cannot keep Dagster's record of runs in {home_of(portfolio)}: {cause}. "
        "Check that folder's free space, permissions and dagster.yaml, or name another in DAGSTER_HOME."
    )


def _create(home: Path) -> None:
    """Beside its place and then renamed, so that a killed run leaves no half-made database."""
    staging = home.with_name(".dagster.staging")
    shutil.rmtree(staging, ignore_errors=True)
    staging.mkdir()
    (staging / "dagster.yaml").write_text(_SETTINGS)
    dg.DagsterInstance.from_config(_plain_name(staging)).dispose()
    staging.rename(home)


def _plain_name(folder: Path) -> str:
    """Dagster puts the path into a URL unquoted, so one with `?` or `%` is reached through a passing link."""
    if not {"?", "%"} & set(str(folder)):
        return str(folder)
    scratch = tempfile.mkdtemp(prefix="heatledger-")
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)
    os.symlink(folder, link := os.path.join(scratch, "dagster"))
    return link


def _set_aside(home: Path) -> None:
    """The history of runs is no input to any figure, so its loss must not stop them."""
    damaged = home.with_name("dagster.damaged")
    shutil.rmtree(damaged, ignore_errors=True)
    home.rename(damaged)


def _open(portfolio: Path, home: Path, for_one_run: bool) -> dg.DagsterInstance:
    name = _plain_name(home)
    overrides: dict[str, Any] = {"telemetry": {"enabled": False}, "nux": {"enabled": False}}
    if for_one_run:
        # Capturing the output would take the terminal from the progress display.
        manager = "dagster.core.storage.noop_compute_log_manager"
        overrides["compute_logs"] = {"module": manager, "class": "NoOpComputeLogManager"}
    else:
        overrides["code_servers"] = {"wait_for_local_processes_on_shutdown": True}
    if is_home_shared():  # our runs need no queue, and its daemon would take others' runs too
        overrides["run_coordinator"] = {"module": "dagster.core.run_coordinator", "class": "DefaultRunCoordinator"}
    instance = dg.DagsterInstance.local_temp(name, overrides)  # despite its name, it opens that folder for good
    instance.has_asset_key(dg.AssetKey("statement"))  # shows a damaged event log now, not half-way
    _fail_killed_runs(portfolio, instance)
    return instance


def _lock(portfolio: Path, name: str) -> FileLock:
    return FileLock(portfolio / FOLDER / ".runs" / f"{Path(name).name}.lock")


@contextmanager
def sign_of_life(portfolio: Path, run_id: str) -> Iterator[dict[str, str]]:
    """Gives the tags for a run of this process. The operating system frees their lock if it is killed."""
    lock = _lock(portfolio, run_id)
    with lock:
        yield {LOCK_TAG: run_id}
    Path(lock.lock_file).unlink(missing_ok=True)


def _fail_killed_runs(portfolio: Path, instance: dg.DagsterInstance) -> None:
    """Otherwise they would show as running for ever, and fill the queue."""
    for run in instance.get_runs(dg.RunsFilter(statuses=_UNFINISHED)):
        lock = _lock(portfolio, run.run_id)
        if LOCK_TAG in run.tags and (not is_home_shared() or os.path.exists(lock.lock_file)):
            with suppress(Timeout), lock.acquire(timeout=0):
                latest = instance.get_run_by_id(run.run_id)
                if latest and not latest.is_finished:
                    instance.report_run_failed(latest, "The process of `heatledger run` was killed.")
                Path(lock.lock_file).unlink(missing_ok=True)
