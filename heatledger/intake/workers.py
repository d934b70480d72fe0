"""Spreads intake tasks over this machine's cores: this process takes some, and a worker process on each other core.

Threads would queue for the interpreter's lock, and multiprocessing would run a user's script again in each worker.
A task that a worker does not finish is run here, so a worker's death costs only time, and errors arise in this process.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Collection, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import Any, BinaryIO, Self

import numpy as np

_MOST_CORES = 8
_WORKER_BYTES = 60_000_000
"""A worker takes about as long to start as this much takes to read."""
_FILE_BYTES = 100_000
"""What a file costs whatever its size."""
_UNFINISHED = object()
# Each process has one core, and the libraries' own threads would only compete for the others.
_ONE_THREAD = dict.fromkeys(("POLARS_MAX_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_CORES)


class Workers:
    """A `TaskRunner`, for a `with` block. Results come in any order."""

    def __init__(self, file_sizes: Collection[int]) -> None:
        """As many as those files are worth."""
        self._count = min(cores() - 1, (sum(file_sizes) + _FILE_BYTES * len(file_sizes)) // _WORKER_BYTES)
        self._living: list[subprocess.Popen[bytes]] = []
        self._started: list[subprocess.Popen[bytes]] = []
        self._feeders = ThreadPoolExecutor(max(self._count, 1))

    def __enter__(self) -> Self:
        _keep_freed_memory()
        command = [sys.executable, "-P", "-m", __name__]
        environment = os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)}
        with suppress(OSError):
            for _ in range(self._count):
                pipe = subprocess.PIPE
                worker = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment)
                self._started.append(worker)
        self._living = list(self._started)
        return self

    def __exit__(self, *details: object) -> None:
        for each in self._started:
            each.kill()
        self._feeders.shutdown()
        for each in self._started:
            with suppress(OSError), each:
                pass

    def __call__(self, function: Callable[[Any], Any], tasks: Sequence[Any]) -> Iterator[Any]:
        """The workers start at once; this process takes tasks only while its results are asked for."""
        waiting, answers = deque(tasks), SimpleQueue[tuple[Any, Any]]()
        for worker in list(self._living):
            self._feeders.submit(self._feed, worker, function, waiting, answers)

        def results() -> Iterator[Any]:
            for _ in tasks:
                own = _next(waiting) if answers.empty() else None
                task, result = answers.get() if own is None else (own, _UNFINISHED)
                yield function(task) if result is _UNFINISHED else result

        return results()

    def _feed(
        self,
        worker: subprocess.Popen[bytes],
        function: Callable[[Any], Any],
        waiting: deque[Any],
        answers: SimpleQueue[tuple[Any, Any]],
    ) -> None:
        assert worker.stdin and worker.stdout
        while (task := _next(waiting)) is not None:
            try:
                worker.stdin.write(pickle.dumps((function, task), pickle.HIGHEST_PROTOCOL))
                worker.stdin.flush()
                answers.put((task, pickle.loads(pickle.load(worker.stdout))))
            except Exception:
                self._living.remove(worker)
                answers.put((task, _UNFINISHED))
                return


def _next(waiting: deque[Any]) -> Any:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def _keep_freed_memory() -> None:
    """glibc gives large blocks back to the system, and faults them in anew, until it has seen a larger one freed."""
    np.empty(30_000_000, np.uint8)


def _serve(requests: BinaryIO, answers: BinaryIO) -> None:
    """Ends with the first error, as when the run that started it has died."""
    gc.set_threshold(200_000, 20, 100)
    _keep_freed_memory()
    while True:
        function, task = pickle.load(requests)
        pickle.dump(pickle.dumps(function(task), pickle.HIGHEST_PROTOCOL), answers)
        answers.flush()


if __name__ == "__main__":
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not reach the answer
    _serve(sys.stdin.buffer, channel)
