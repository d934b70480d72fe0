"""Dagster's SQLite event log, in the same files, with its connections kept open.

The stock class builds an engine, compiles its statement and syncs the disk for every write, and a run has over a
thousand. A power cut may lose this one's last events, but cannot damage it.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy
from dagster._core.storage.event_log import SqliteEventLogStorage
from dagster._core.storage.sqlite import SQLITE_BUSY_TIMEOUT_SECONDS
from sqlalchemy.engine import Connection


class OpenEventLog(SqliteEventLogStorage):
    """For a process that makes one run: it keeps a connection to every run's file that it touches."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        self._connections: dict[str, Connection] = {}
        super().__init__(*arguments, **options)

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> "OpenEventLog":
        return cls(inst_data=inst_data, **config_value)

    @contextmanager
    def _connect(self, shard: str) -> Iterator[Connection]:
        with self._db_lock:
            if shard not in self._connections:
                self._connections[shard] = self._open(shard)
            with self._connections[shard].begin():
                yield self._connections[shard]

    def _open(self, shard: str) -> Connection:
        options = {"timeout": SQLITE_BUSY_TIMEOUT_SECONDS, "check_same_thread": False}
        engine = sqlalchemy.create_engine(
            self.conn_string_for_shard(shard), poolclass=sqlalchemy.NullPool, connect_args=options
        )
        self._initdb(engine)
        connection = engine.connect()
        connection.exec_driver_sql("pragma synchronous = normal")
        connection.commit()
        return connection

    def dispose(self) -> None:
        while self._connections:
            self._connections.popitem()[1].close()
        super().dispose()
