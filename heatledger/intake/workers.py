"""Spreads intake tasks over this machine's cores: this process takes some, and a worker on each other core."""

import os
from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from queue import SimpleQueue
from typing import Any, Self

from heatledger.helper import Helper, HelperGoneError, keep_freed_memory

_MOST_CORES = 6
"""Each takes memory of its own, and a run is to stay well within 4 GB."""
_WORKER_BYTES = 60_000_000
"""A worker takes about as long to start as this much takes to read."""
_FILE_BYTES = 100_000
"""What a file costs whatever its size."""
_UNFINISHED = object()

_Answers = SimpleQueue[tuple[Any, Any]]


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_CORES)


class Workers:
    """A `TaskRunner`, for a `with` block. Results come in any order, and a worker's death costs only time."""

    def __init__(self, file_sizes: Collection[int]) -> None:
        """As many as those files are worth."""
        count = min(cores() - 1, (sum(file_sizes) + _FILE_BYTES * len(file_sizes)) // _WORKER_BYTES)
        self._workers = [Helper() for _ in range(count)]
        self._feeders = ThreadPoolExecutor(max(count, 1))
        self._stack = ExitStack()

    def __enter__(self) -> Self:
        keep_freed_memory()
        self._stack.enter_context(self._feeders)
        for each in self._workers:
            self._stack.enter_context(each).start()
        return self

    def __exit__(self, *details: object) -> None:
        self._stack.close()

    def __call__(self, function: Callable[[Any], Any], tasks: Sequence[Any]) -> Iterator[Any]:
        """The workers start at once; this process takes tasks only while its results are asked for."""
        waiting, answers = deque(tasks), _Answers()
        for worker in self._workers:
            self._feeders.submit(_feed, worker, function, waiting, answers)

        def results() -> Iterator[Any]:
            for _ in tasks:
                own = _next(waiting) if answers.empty() else None
                task, result = answers.get() if own is None else (own, _UNFINISHED)
                yield function(task) if result is _UNFINISHED else result

        return results()


def _feed(worker: Helper, function: Callable[[Any], Any], waiting: deque[Any], answers: _Answers) -> None:
    while (task := _next(waiting)) is not None:
        try:
            answers.put((task, worker.call(function, task)))
        except HelperGoneError:
            answers.put((task, _UNFINISHED))
            return


def _next(waiting: deque[Any]) -> Any:
    try:
        return waiting.popleft()
    except IndexError:
        return None
