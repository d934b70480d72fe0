"""Spreads the reader's tasks over this machine's cores.

Threads serve, since Polars, Arrow and NumPy release the interpreter's lock. Processes would each import them again.
"""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

_MOST_CORES = 6
"""Each task takes memory of its own, and a run is to stay well within 4 GB."""


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_CORES)


def run_on_threads(function: Callable[[Any], Any], tasks: Sequence[Any]) -> Iterator[Any]:
    """The default `TaskRunner`. After an error or an interrupt, tasks that have not started are dropped."""
    with ThreadPoolExecutor(cores()) as pool:
        yield from pool.map(function, tasks)
