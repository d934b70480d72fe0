"""Builds a new database beside the published one and swaps it in by rename, one run at a time."""

import os
import shutil
import uuid
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from heatledger.database import among, connect, literal
from heatledger.file_marks import sha256_of
from heatledger.models.catalogue import Catalogue
from heatledger.warehouse.comments import write_comments
from heatledger.warehouse.names import DATABASE, STORED

_STAGING = ".staging"
_LOCK = ".lock"
# DuckDB 1.1 and later open such a file. With the default block, each of hundreds of small tables would take 256 KiB.
_FILE_FORMAT = "storage_version 'v1.0.0', block_size 16384"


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
        shutil.rmtree(warehouse / _STAGING, ignore_errors=True)  # what a killed run left
        yield
    finally:
        shutil.rmtree(warehouse / _STAGING, ignore_errors=True)
        lock.release()


class StagedWarehouse:
    """The next warehouse, and a scratch database in which the projects that changed are computed.

    Hold `run_lock`, and close it afterwards. One that is not to be published stays in memory.
    """

    def __init__(self, warehouse: Path, *, is_file: bool) -> None:
        self.warehouse = warehouse
        self._folder = warehouse / _STAGING / uuid.uuid4().hex
        self._file = self._folder / DATABASE if is_file else None
        self._has_project_id: dict[str, bool] = {}
        """For each table that the next warehouse has."""
        self._folder.mkdir(parents=True)
        self.scratch = connect()
        self.scratch.execute(f"set temp_directory = {literal(self._folder / 'spill')}")
        self.stored = self.scratch.cursor()

    def close(self) -> None:
        self.stored.close()
        self.scratch.close()

    def copy_published(self) -> str | None:
        """Copies the published file, and returns the copy's SHA-256. What a client left in a `.wal` stays behind."""
        if self._file is None or not (self.warehouse / DATABASE).is_file():
            return None
        shutil.copyfile(self.warehouse / DATABASE, self._file)
        return sha256_of(self._file)

    def start_empty(self) -> None:
        if self._file:
            self._file.unlink(missing_ok=True)
        self._attach(_FILE_FORMAT)

    def start_from_copy(self, without: Collection[str]) -> None:
        """Starts from what `copy_published` copied, less the rows of these projects."""
        self._attach()
        query = (
            "select table_name, bool_or(column_name = 'project_id') from duckdb_columns() "
            "semi join duckdb_tables() using (table_oid) where database_name = ? group by 1"
        )
        self._has_project_id = dict(self.stored.execute(query, [STORED]).fetchall())
        if without:
            condition = among("project_id", without)
            tables = [name for name, has_id in self._has_project_id.items() if has_id]
            deletions = [f"delete from {name} where {condition}" for name in tables]
            self.stored.execute("; ".join(["begin", *deletions, "commit"]))

    def _attach(self, *options: str) -> None:
        if self._file:
            # A crash discards the file, so it needs no write-ahead log.
            listed = ", ".join([*options, "recovery_mode 'no_wal_writes'"])
            self.stored.execute(f"attach {literal(self._file)} as {STORED} ({listed})")
        else:
            self.stored.execute(f"attach ':memory:' as {STORED}")
        self.stored.execute(f"use {STORED}; set enable_progress_bar = false")

    def store(self, name: str, catalogue: Catalogue) -> None:
        """Adds the rows of a scratch table to the next warehouse."""
        if name not in self._has_project_id:
            self.stored.execute(f"create table {name} as from memory.{name}")
            self._has_project_id[name] = False
            self.comment(name, catalogue)
        elif self._has_project_id[name]:
            self.stored.execute(f"insert into {name} by name from memory.{name}")

    def comment(self, name: str, catalogue: Catalogue) -> None:
        if self._file:
            write_comments(self.stored, name, catalogue)

    def swap_in(self) -> str:
        """Replaces the published file, and returns the new one's SHA-256."""
        assert self._file
        self.stored.execute(f"checkpoint {STORED}; use memory; detach {STORED}")
        _flush(self._file)
        sha256 = sha256_of(self._file)
        # A client that wrote and died leaves a log, which DuckDB would try to apply to the new file.
        (self.warehouse / f"{DATABASE}.wal").unlink(missing_ok=True)
        os.replace(self._file, self.warehouse / DATABASE)
        return sha256


def _flush(path: Path) -> None:
    with path.open("rb+") as stream:
        os.fsync(stream.fileno())
