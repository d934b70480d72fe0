"""Spreads intake over an existing Dask cluster whose workers see the portfolio at the same path."""

import logging
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heatledger.errors import HeatledgerError
from heatledger.intake.results import TaskRunner
from heatledger.version import code_version

if TYPE_CHECKING:
    from distributed import Client

CONNECT_SECONDS = 10
WORKER_SECONDS = 60
"""How long a cluster may be without workers, which leaves time to start or replace one."""


@contextmanager
def cluster_tasks(address: str, portfolio: Path) -> Iterator[TaskRunner]:
    """Gives a `run_tasks` for `read_logs`. Dask repeats the tasks of a worker that dies."""
    try:
        from distributed import Client
    except ImportError:
        raise HeatledgerError(
            "--scheduler needs Dask, which is not installed. Install heatledger with its `cluster` extra: "
            'pip install ".[cluster]" in the checkout.'
        ) from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as failure:
        raise HeatledgerError(
            f"Cannot reach a Dask scheduler at {address}: {failure}. Check the address (tcp://HOST:PORT) "
            "and that `dask scheduler` is running, or leave out --scheduler to use this machine's cores."
        ) from None
    with client:
        yield partial(_run_tasks, client, address, str(portfolio.resolve()))


def _run_tasks(
    client: "Client", address: str, portfolio: str, function: Callable[[Any], Any], tasks: Sequence[Any]
) -> Iterator[Any]:
    from distributed import KilledWorker

    call = partial(_on_worker, code_version(), portfolio, function)
    # Wrapped, so that Dask does not look for keys and tasks of its own inside the argument.
    pending = {client.submit(partial(call, each), pure=False) for each in tasks}
    had_workers_at = time.monotonic()
    while pending:
        if client.status != "running" or any(each.status == "cancelled" for each in pending):
            raise _cluster_error(address, "lost its scheduler")
        if finished := {each for each in pending if each.done()}:
            pending -= finished
            try:
                yield from client.gather(list(finished))
            except KilledWorker:
                raise _cluster_error(address, "lost several workers on one file, perhaps for memory") from None
            except ImportError as failure:
                raise _cluster_error(address, f"has a worker without this heatledger ({failure})") from None
            continue
        time.sleep(0.05)
        if _has_workers(client, address):
            had_workers_at = time.monotonic()
        elif time.monotonic() - had_workers_at > WORKER_SECONDS:
            raise _cluster_error(address, f"has had no worker for {WORKER_SECONDS} s")


def _has_workers(client: "Client", address: str) -> bool:
    try:
        return bool(client.nthreads())
    except (OSError, AttributeError):  # a client that has closed has no scheduler to ask
        raise _cluster_error(address, "lost its scheduler") from None


def _on_worker(version: str, portfolio: str, function: Callable[[Any], Any], task: Any) -> Any:
    """Checked with every task, since workers come and go. Otherwise their fault would pass for a log's."""
    if version != code_version():
        raise HeatledgerError(
            "A Dask worker has other code or libraries than this run. Install the same heatledger and the same "
            "requirements.txt on both, and restart the worker."
        )
    if not os.path.isdir(os.path.join(portfolio, "projects")):
        raise HeatledgerError(
            f"A Dask worker cannot see {portfolio}. Mount the portfolio at that path on every worker."
        )
    return function(task)


def _cluster_error(address: str, what: str) -> HeatledgerError:
    return HeatledgerError(
        f"The Dask cluster at {address} {what}. Mend it and run again, or leave out --scheduler. "
        "The last good warehouse is unchanged."
    )
