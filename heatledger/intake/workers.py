"""Spreads the reader's tasks over this machine's cores."""

import os
import warnings
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager

from heatledger.intake.results import TaskRunner

_MOST_CORES = 6
"""Each task takes memory of its own, and a run is to stay well within 4 GB."""
_BYTES_WORTH_PROCESSES = 150_000_000
"""Threads wait for each other at the interpreter's lock, but each process must first import the libraries."""
_BYTES_FOR_A_FILE = 100_000
"""However short a file is, it costs as much as reading these."""
_IDLE_SECONDS = 30
"""After these a process ends by itself, so that a killed run leaves none behind."""


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_CORES)


@contextmanager
def local_tasks(file_sizes: Sequence[int]) -> Iterator[TaskRunner]:
    """The default `TaskRunner`. After an error or an interrupt, tasks that have not started are dropped."""
    pool: Executor = ThreadPoolExecutor(cores())
    if sum(file_sizes) + _BYTES_FOR_A_FILE * len(file_sizes) > _BYTES_WORTH_PROCESSES and cores() > 1:
        # Unlike the standard library's pool, loky's does not run the caller's script again in each process.
        from loky import ProcessPoolExecutor

        warnings.filterwarnings("ignore", module="loky")  # it tells of each process that it renews
        pool = ProcessPoolExecutor(cores(), timeout=_IDLE_SECONDS, env={"POLARS_MAX_THREADS": "1"})
    with pool:
        yield pool.map
