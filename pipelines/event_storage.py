"""Dagster's SQLite event log, in the same files, with its connections kept open.

The stock class builds an engine, compiles its statement and syncs the disk for every write, and a run has over a
thousand. A power cut may lose this one's last events, but cannot damage it.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy
from dagster import AssetKey, DagsterEventType, EventLogEntry
from dagster._core.storage.event_log import SqliteEventLogStorage
from dagster._core.storage.sqlite import SQLITE_BUSY_TIMEOUT_SECONDS
from sqlalchemy.engine import Connection

_OPEN_FILES = 8


class OpenEventLog(SqliteEventLogStorage):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        self._connections: dict[str, Connection] = {}
        self._in_schema: set[str] = set()
        self._latest: tuple[EventLogEntry, int] | None = None
        super().__init__(*arguments, **options)

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> "OpenEventLog":
        return cls(inst_data=inst_data, **config_value)

    def store_event(self, event: EventLogEntry) -> None:
        if event.dagster_event_type == DagsterEventType.STEP_OUTPUT:
            return  # one for every asset and check, each saying that it hands on nothing
        if self._latest and not (_is_of_partition(event) and _asset(event) == _asset(self._latest[0])):
            self._store_latest()
        super().store_event(event)
        os.utime(self.path_for_shard(event.run_id))  # the UI watches this file, not its write-ahead log

    def _store_asset_event(self, conn: Connection, event: EventLogEntry, event_id: int) -> None:
        """An asset's row repeats its latest event, so of a run of partitions only the last need be written."""
        if _is_of_partition(event):
            self._latest = event, event_id
        else:
            super()._store_asset_event(conn, event, event_id)

    def _store_latest(self) -> None:
        latest, self._latest = self._latest, None
        if latest:
            with self.index_transaction() as connection:
                super()._store_asset_event(connection, *latest)

    def has_table(self, table_name: str) -> bool:
        if table_name not in self._in_schema and super().has_table(table_name):
            self._in_schema.add(table_name)
        return table_name in self._in_schema

    def _has_asset_key_col_on_connection(self, conn: Connection, column_name: str) -> bool:
        if column_name not in self._in_schema and super()._has_asset_key_col_on_connection(conn, column_name):
            self._in_schema.add(column_name)
        return column_name in self._in_schema

    @contextmanager
    def _connect(self, shard: str) -> Iterator[Connection]:
        with self._db_lock:
            connection = self._connections.pop(shard, None) or self._open(shard)
            self._connections[shard] = connection  # the least recently used is first
            if len(self._connections) > _OPEN_FILES:
                self._connections.pop(next(iter(self._connections))).close()
            with connection.begin():
                yield connection

    def _open(self, shard: str) -> Connection:
        options = {"timeout": SQLITE_BUSY_TIMEOUT_SECONDS, "check_same_thread": False}
        engine = sqlalchemy.create_engine(
            self.conn_string_for_shard(shard), poolclass=sqlalchemy.NullPool, connect_args=options
        )
        if shard not in self._initialized_dbs:
            self._initdb(engine)
            self._initialized_dbs.add(shard)
        connection = engine.connect()
        connection.exec_driver_sql("pragma synchronous = normal")
        connection.commit()
        return connection

    def dispose(self) -> None:
        super().dispose()
        with self._db_lock:
            while self._connections:
                self._connections.popitem()[1].close()


def _asset(event: EventLogEntry) -> AssetKey | None:
    return event.get_dagster_event().asset_key


def _is_of_partition(event: EventLogEntry) -> bool:
    """A step's materialization of one, which the step's own end is sure to follow."""
    materialization = event.asset_materialization
    return bool(event.step_key and materialization and materialization.partition)
