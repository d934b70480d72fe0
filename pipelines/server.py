"""Dagster's web server and daemon in one process, with heatledger's pages on the same port."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import dagster as dg
from dagster._core.storage.tags import GRPC_INFO_TAG
from dagster._core.workspace.context import WorkspaceProcessContext
from dagster._core.workspace.load_target import ModuleTarget
from dagster._daemon.controller import DagsterDaemonController, create_daemon_of_type
from dagster_webserver.webserver import DagsterWebserver

from assets.files import kinds_in
from assets.links import Links
from assets.site import Site
from heatledger.errors import HeatledgerError
from heatledger.warehouse.names import DATABASE, FOLDER
from pipelines.automation import JOB
from pipelines.console import err, say
from pipelines.instance import home_of, is_home_shared, open_instance
from pipelines.loopback import address_of, listening, serve_until_stopped
from pipelines.pages import pages
from pipelines.portfolio import site_of
from pipelines.settings import Settings

USUAL_PORT = 3000
LOCATION = "heatledger"
LOG = "ui.log"
_ALIVE_SECONDS = 300


def serve(portfolio: Path, port: int | None) -> None:
    """Returns after Ctrl-C or SIGTERM, when every process that it started has ended."""
    site, is_shared = site_of(portfolio, Settings.from_environment()), is_home_shared()
    with listening(port, USUAL_PORT) as listener, ExitStack() as stack:
        err.print("Starting Dagster ...")
        instance = stack.enter_context(open_instance(portfolio))
        stack.enter_context(_errors_into(portfolio / FOLDER / LOG))
        workspace = stack.enter_context(_workspace(portfolio, instance))
        stack.callback(_cancel_own_runs, workspace)
        kinds = _daemons_for_a_shared_home(instance) if is_shared else instance.get_required_daemon_types()
        if kinds:
            daemons = [stack.enter_context(create_daemon_of_type(each, instance)) for each in kinds]
            stack.enter_context(DagsterDaemonController(workspace, daemons))

        app = DagsterWebserver(workspace).create_asgi_app()
        app.router.routes.insert(0, pages(portfolio))
        _announce(site, address_of(listener), has_daemons=bool(kinds))
        serve_until_stopped(app, listener)


def _daemons_for_a_shared_home(instance: dg.DagsterInstance) -> list[str]:
    """A daemon fails or removes what belongs to code locations that it does not know, so few or none may run."""
    origins = (each.origin.repository_origin.code_location_origin for each in instance.all_instigator_state())
    beat = instance.get_daemon_heartbeats().get("BACKFILL")  # a full daemon always has this one, and we never do
    if any(each.location_name != LOCATION for each in origins) or (
        beat and time.time() - beat.timestamp < _ALIVE_SECONDS
    ):
        return []
    return [
        each for each in instance.get_required_daemon_types() if each in ("SENSOR", "SCHEDULER", "FRESHNESS_DAEMON")
    ]


@contextmanager
def _errors_into(file: Path) -> Iterator[None]:
    """Each run that Dagster starts writes a line for every event to the standard error that it inherits."""
    sys.stderr.flush()
    with file.open("wb") as log, os.fdopen(os.dup(2), "wb") as original:
        os.dup2(log.fileno(), 2)
        try:
            yield
        finally:
            sys.stderr.flush()
            os.dup2(original.fileno(), 2)


@contextmanager
def _workspace(portfolio: Path, instance: dg.DagsterInstance) -> Iterator[WorkspaceProcessContext]:
    os.environ |= {
        "DAGSTER_HOME": str(home_of(portfolio)),
        "DAGSTER_DISABLE_TELEMETRY": "1",
        "HEATLEDGER_PORTFOLIO": str(portfolio),
        "PYTHONSAFEPATH": "1",  # a folder named `checks` or `assets` where the user stands is not ours
        "PYTHONWARNINGS": "ignore",
    }
    # Fixed for the server's life, so that the UI and the runs that it starts see one graph.
    os.environ.setdefault("HEATLEDGER_METHODOLOGIES", ",".join(sorted(kinds_in(portfolio))))
    target = ModuleTarget(
        module_name="pipelines.folded", attribute=None, working_directory=None, location_name=LOCATION
    )
    with WorkspaceProcessContext(instance, target, version=dg.__version__, code_server_log_level="error") as workspace:
        for entry in workspace.get_current_workspace().code_location_entries.values():
            if error := entry.load_error:
                cause = (error.cause or error).message.strip()
                raise HeatledgerError(f"Dagster cannot load the pipeline: {cause}. Check the HEATLEDGER_ variables.")
        yield workspace


def _cancel_own_runs(workspace: WorkspaceProcessContext) -> None:
    """A cancelled run leaves the last good warehouse."""
    instance = workspace.instance
    active = dg.RunsFilter(statuses=[dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED])
    own = [getattr(each, "socket", None) for each in workspace.create_request_context().code_locations]
    for run in instance.get_runs(active):
        if any(name and name in run.tags.get(GRPC_INFO_TAG, "") for name in own):
            with suppress(dg.DagsterError):  # Ctrl-C has reached its process already
                instance.run_launcher.terminate(run.run_id)


def _announce(site: Site, address: str, *, has_daemons: bool) -> None:
    lines = [
        f"Tonnes and findings: {address}{Links().overview}",
        f"Dagster's graph:     {address}/asset-groups",
        f"Project statements:  {address}{site.statements_page}",
    ]
    if not (site.portfolio / FOLDER / DATABASE).exists():
        lines.append(f"Nothing is computed yet: launch the job {site.name(JOB)} there, or use `heatledger run`.")
    if not has_daemons:
        lines.append("Others use this DAGSTER_HOME, so schedules and sensors are left to their daemon.")
    for line in (*lines, f"Ctrl-C stops it. Its log is {site.portfolio / FOLDER / LOG}."):
        say(line)
