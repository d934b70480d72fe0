"""Dagster's web server and daemon in one process, with heatledger's pages on the same port."""

import os
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import dagster as dg
import uvicorn
from dagster._core.storage.tags import GRPC_INFO_TAG
from dagster._core.workspace.context import WorkspaceProcessContext
from dagster._core.workspace.load_target import ModuleTarget
from dagster._daemon.controller import DagsterDaemonController, create_daemons_from_instance
from dagster_webserver.webserver import DagsterWebserver

from assets.files import kinds_in
from assets.site import Site
from heatledger.errors import HeatledgerError
from heatledger.warehouse.names import DATABASE, FOLDER
from pipelines.console import err, out, printable
from pipelines.instance import home_of, open_instance
from pipelines.pages import LocalOnly, pages

HOST = "127.0.0.1"
DEFAULT_PORT = 3000
LOG = "ui.log"


def serve(portfolio: Path, port: int | None) -> None:
    """Returns after Ctrl-C or SIGTERM, when every process that it started has ended."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), _listen(port) as listener, ExitStack() as stack:
        err.print("Starting Dagster ...")
        instance = stack.enter_context(open_instance(portfolio))
        stack.enter_context(_errors_into(portfolio / FOLDER / LOG))
        workspace = stack.enter_context(_workspace(portfolio, instance))
        stack.callback(_cancel_own_runs, workspace)
        daemons = [stack.enter_context(each) for each in create_daemons_from_instance(instance)]
        stack.enter_context(DagsterDaemonController(workspace, daemons))

        app = DagsterWebserver(workspace).create_asgi_app()
        app.router.routes.insert(0, pages(portfolio))
        config = uvicorn.Config(LocalOnly(app), log_level="error", lifespan="off", timeout_graceful_shutdown=2)
        listener.listen()
        _announce(portfolio, f"http://{HOST}:{listener.getsockname()[1]}")
        uvicorn.Server(config).run([listener])


def _listen(port: int | None) -> socket.socket:
    listener = socket.socket()
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((HOST, DEFAULT_PORT if port is None else port))
    except OSError as failure:
        listener.close()
        if port is None:
            return _listen(0)
        raise HeatledgerError(f"Cannot use port {port}: {failure.strerror}. Choose another with --port.") from None
    return listener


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
        module_name="pipelines.folded", attribute=None, working_directory=None, location_name="heatledger"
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


def _announce(portfolio: Path, address: str) -> None:
    site = Site(portfolio)
    lines = [
        f"Tonnes and findings: {address}{site.links.overview}",
        f"Dagster's graph:     {address}/asset-groups",
        f"Project statements:  {address}{site.statements_page}",
    ]
    if not (portfolio / FOLDER / DATABASE).exists():
        lines.append("Nothing is computed yet: launch the job recompute_portfolio there, or use `heatledger run`.")
    for line in (*lines, f"Ctrl-C stops it. Its log is {portfolio / FOLDER / LOG}."):
        out.print(printable(line), soft_wrap=True)
