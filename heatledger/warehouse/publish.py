"""Builds a new database beside the published one and swaps it in by rename, one run at a time."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from heatledger.warehouse.names import DATABASE
from heatledger.warehouse.tables import connect, literal

_STAGING = ".staging"
_LOCK = ".lock"


@contextmanager
def run_lock(warehouse: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    """The operating system frees the lock of a killed run."""
    warehouse.mkdir(parents=True, exist_ok=True)
    lock = FileLock(warehouse / _LOCK)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        on_wait()
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


@contextmanager
def staged_database(warehouse: Path, *, publish: bool) -> Iterator[duckdb.DuckDBPyConnection]:
    """Hold `run_lock`. The published file is replaced only if the block ends without an error."""
    staging = warehouse / _STAGING
    shutil.rmtree(staging, ignore_errors=True)  # what a killed run left
    staging.mkdir()
    try:
        with connect() as connection:
            connection.execute(f"set temp_directory = {literal(staging / 'spill')}")
            # Compressing would slow every run, and the readings, which are the bulk, are in the cache.
            connection.execute("set force_compression = 'uncompressed'; set checkpoint_threshold = '1TB'")
            # Hundreds of small tables would each take a default block of 256 KiB. A crash discards the file, so
            # it needs no write-ahead log.
            options = "block_size 16384, recovery_mode 'no_wal_writes'"
            connection.execute(f"attach {literal(staging / DATABASE)} as portfolio ({options}); use portfolio")
            yield connection
            connection.execute("checkpoint portfolio; use memory; detach portfolio")
        if publish:
            _flush(staging / DATABASE)
            os.replace(staging / DATABASE, warehouse / DATABASE)
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _flush(path: Path) -> None:
    with path.open("rb+") as stream:
        os.fsync(stream.fileno())
