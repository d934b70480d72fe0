"""Spreads the reader's tasks over this machine's cores."""

import multiprocessing
import os
import signal
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing.connection import Connection, wait
from threading import Thread
from typing import Any

from heatledger.errors import HeatledgerError
from heatledger.intake.results import TaskRunner

_MOST_CORES = 6
"""Each task takes memory of its own, and a run is to stay well within 4 GB."""
_BYTES_WORTH_PROCESSES = 150_000_000
"""Threads wait for each other at the interpreter's lock, but each process must first import the libraries."""
_BYTES_FOR_A_FILE = 100_000
"""However short a file is, it costs as much as reading these."""
_ENVIRONMENT = {"POLARS_MAX_THREADS": "1", "PYTHONSAFEPATH": "1"}
"""Without a safe path, a script in the current folder could take the place of a library."""


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_CORES)


@contextmanager
def local_tasks(file_sizes: Sequence[int]) -> Iterator[TaskRunner]:
    """The default `TaskRunner`. After an error or an interrupt, tasks that have not started are dropped."""
    is_much = sum(file_sizes) + _BYTES_FOR_A_FILE * len(file_sizes) > _BYTES_WORTH_PROCESSES
    # A daemon, such as a worker of the caller's own pool, may start no processes.
    in_processes = is_much and cores() > 1 and not multiprocessing.current_process().daemon
    with _process_tasks() if in_processes else _thread_tasks(cores()) as run:
        yield run


@contextmanager
def _thread_tasks(count: int) -> Iterator[TaskRunner]:
    with ThreadPoolExecutor(count) as pool:
        yield pool.map


@contextmanager
def _process_tasks() -> Iterator[TaskRunner]:
    # Unlike the standard library's pool, loky's does not run the caller's script again in each process.
    from loky import ProcessPoolExecutor

    warnings.filterwarnings("ignore", module="loky")  # it tells of each process that it renews
    their_end, own_end = multiprocessing.Pipe(duplex=False)
    pool = ProcessPoolExecutor(cores(), initializer=_follow_run, initargs=(their_end,), env=_ENVIRONMENT)

    def in_process(function: Callable[[Any], Any], task: Any) -> Any:
        try:
            return pool.submit(function, task).result()
        except BrokenExecutor as failure:
            raise HeatledgerError(
                "A process that reads the logs was stopped, perhaps for lack of memory. Free some memory and run "
                "again. The last good warehouse is unchanged."
            ) from failure

    # Threads hand the tasks over, one ahead, since the pool cannot drop those that are in its queue.
    with their_end, own_end, pool, _thread_tasks(cores() + 1) as run:
        yield lambda function, tasks: run(partial(in_process, function), tasks)


def _follow_run(pipe: Connection) -> None:
    """Makes a process leave Ctrl-C to the run, and end when the run does, even if that is killed."""

    def end_with_run() -> None:
        wait([pipe])  # nothing is sent, so this waits until the other end is closed
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=end_with_run, daemon=True).start()
