"""Another process that calls functions for this one.

Threads would queue for the interpreter's lock, and multiprocessing would run a user's script again in each process.
"""

import ctypes
import gc
import os
import pickle
import platform
import subprocess
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from threading import Lock
from typing import IO, Any, BinaryIO, Self

from heatledger.imports import UNUSED_IF_INSTALLED, leave_out, put_off

SELDOM_COLLECTING = (200_000, 20, 100)
"""Imports and syntax trees make millions of objects that stay, which the default would scan again and again."""
OWN_PROCESS_VARIABLES = {
    "OPENBLAS_NUM_THREADS": "1",  # its threads would only spin, on matrices this small
    "_RJEM_MALLOC_CONF": "dirty_decay_ms:4000",  # Polars keeps a task's memory until the next needs it
}
# A helper has one core, and the libraries' own threads would only compete for the others.
_ONE_THREAD = dict.fromkeys(("POLARS_MAX_THREADS", "OMP_NUM_THREADS"), "1")
_MALLOC_BYTES = {-1: 200_000_000, -3: 30_000_000}
"""M_TRIM_THRESHOLD and M_MMAP_THRESHOLD."""
_BESIDE_LINEAR_REGRESSION = (
    "scipy.(stats|optimize|special|sparse.linalg|sparse.csgraph)",
    "numpy.(f2py|testing)",
    r"sklearn.(metrics|callback._progressbar|linear_model._(?!base)\w+)",
)


def start_module(arguments: Sequence[str], errors: IO[bytes] | int) -> subprocess.Popen[bytes]:
    """Runs a module with this process's interpreter and import path, and with pipes to and from it."""
    environment = {**os.environ, **OWN_PROCESS_VARIABLES, **_ONE_THREAD, "PYTHONPATH": os.pathsep.join(sys.path)}
    command, pipe = [sys.executable, "-P", "-m", *arguments], subprocess.PIPE
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=errors, env=environment)


def answer_channel() -> BinaryIO:
    """For such a module: its standard output, which whatever a library prints no longer reaches."""
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return channel


class HelperGoneError(Exception):
    """It was not started, has died, or met an error. The caller does the work itself, and meets any error there."""


class Helper:
    """Use it in a `with` block. It imports the `modules` as soon as it is started."""

    def __init__(self, modules: Sequence[str] = ()) -> None:
        self._modules = modules
        self._process: subprocess.Popen[bytes] | None = None
        self._turn = Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
        if process := self._process:
            process.kill()
            with self._turn, suppress(OSError), process:
                self._process = None

    def start(self) -> None:
        if self._process is None:
            with suppress(OSError):
                self._process = start_module([__name__, *self._modules], subprocess.DEVNULL)

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        with self._turn:
            if not (self._process and self._process.stdin and self._process.stdout):
                raise HelperGoneError
            try:
                self._process.stdin.write(pickle.dumps((function, arguments), pickle.HIGHEST_PROTOCOL))
                self._process.stdin.flush()
                return pickle.loads(pickle.load(self._process.stdout))
            except Exception as failure:
                raise HelperGoneError from failure


def keep_freed_memory() -> None:
    """glibc would give a task's arrays back to the system, and fault their pages in anew for the next task."""
    if platform.libc_ver()[0] == "glibc":
        for setting, size in _MALLOC_BYTES.items():
            ctypes.CDLL(None).mallopt(setting, size)


def _serve(requests: BinaryIO, answers: BinaryIO) -> None:
    """Ends with the first error, as when the process that started it has died."""
    gc.set_threshold(*SELDOM_COLLECTING)
    keep_freed_memory()
    leave_out(*UNUSED_IF_INSTALLED, "dask")
    put_off(*_BESIDE_LINEAR_REGRESSION)
    for name in sys.argv[1:]:
        import_module(name)
    while True:
        function, arguments = pickle.load(requests)
        pickle.dump(pickle.dumps(function(*arguments), pickle.HIGHEST_PROTOCOL), answers)
        answers.flush()


if __name__ == "__main__":
    _serve(sys.stdin.buffer, answer_channel())
