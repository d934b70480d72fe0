"""Dagster's SQLite event log, in the same files, with its connections kept open.

The stock class builds an engine, compiles its statement and syncs the disk for every write, and a run has over a
thousand. A power cut may lose this one's last events, but cannot damage it.
"""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import partial
from typing import Any

import sqlalchemy
from dagster import AssetKey, DagsterEventType, EventLogEntry, EventLogRecord
from dagster._core.storage.event_log import AssetKeyTable, SqlEventLogStorageTable, SqliteEventLogStorage
from dagster._core.storage.sqlite import SQLITE_BUSY_TIMEOUT_SECONDS
from sqlalchemy.engine import Connection

from pipelines.migrations import migrations_read_once

_OPEN_FILES = 8
_MOST_WAITING = 200
_INSERT = SqlEventLogStorageTable.insert()
_UPDATE = AssetKeyTable.update().where(AssetKeyTable.c.asset_key == sqlalchemy.bindparam("key"))


def as_record(event: str, event_id: int) -> str:
    """The serialized `EventLogRecord` of a serialized event."""
    return f'{{"__class__": "EventLogRecord", "event_log_entry": {event}, "storage_id": {event_id}}}'


class OpenEventLog(SqliteEventLogStorage):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        self._connections: dict[str, Connection] = {}
        self._in_schema: set[str] = set()
        self._waiting: list[EventLogEntry] = []
        self._latest: dict[str, tuple[str, EventLogRecord]] = {}
        """By asset, the record that this process stored last: as its text, and as it was given."""
        super().__init__(*arguments, **options)

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> "OpenEventLog":
        return cls(inst_data=inst_data, **config_value)

    def store_event(self, event: EventLogEntry) -> None:
        if event.dagster_event_type == DagsterEventType.STEP_OUTPUT:
            return  # one for every asset and check, each saying that it hands on nothing
        materialization = event.asset_materialization
        if materialization and materialization.partition and event.step_key:
            # Written together, before anything else is written or read. The step's end is sure to follow.
            self._waiting.append(event)
            if len(self._waiting) >= _MOST_WAITING:
                self._store_waiting()
            return
        self._store_waiting()
        if materialization:
            self._store_materializations([event])
        else:
            super().store_event(event)
            self._touch(event.run_id)

    def _store_waiting(self) -> None:
        waiting, self._waiting = self._waiting, []
        for run_id in dict.fromkeys(each.run_id for each in waiting):
            self._store_materializations([each for each in waiting if each.run_id == run_id])

    def _store_materializations(self, events: Sequence[EventLogEntry]) -> None:
        """Those of one run. An asset's own row repeats its latest event, so only that one is written there."""
        rows = [self._event_to_row(each) for each in events]
        with self.run_connection(events[0].run_id) as connection:
            connection.execute(_INSERT, rows)
        with self.index_transaction() as connection:
            ids = [connection.execute(_INSERT, each).lastrowid for each in rows]
            self._store_asset_event_tags(connection, events, ids)
            for at in {each["asset_key"]: at for at, each in enumerate(rows)}.values():
                self._store_latest(connection, events[at], rows[at], ids[at])
        self._touch(events[0].run_id)

    def _store_latest(self, connection: Connection, event: EventLogEntry, row: dict[str, Any], event_id: int) -> None:
        """What the stock class writes, without serializing the event a second time."""
        text = as_record(row["event"], event_id)
        self._latest[row["asset_key"]] = text, EventLogRecord(event_id, event)
        values = {
            "last_materialization": text,
            "last_run_id": event.run_id,
            "last_materialization_timestamp": datetime.fromtimestamp(event.timestamp, UTC),
        }
        is_current = self._has_asset_key_index_cols_on_connection(connection)
        if not (is_current and connection.execute(_UPDATE, values | {"key": row["asset_key"]}).rowcount):
            self._store_asset_event(connection, event, event_id)

    def _get_latest_materialization_records(self, raw_asset_rows: Any) -> Mapping[AssetKey, EventLogRecord | None]:
        """Each asset's provenance asks for those of its inputs, which have mostly just been stored."""
        known, others = {}, []
        for row in raw_asset_rows:
            text, record = self._latest.get(row["asset_key"], (None, None))
            if record and record.asset_key and row["last_materialization"] == text and not row["asset_details"]:
                known[record.asset_key] = record
            else:
                others.append(row)
        return {**known, **(super()._get_latest_materialization_records(others) if others else {})}

    def _touch(self, run_id: str) -> None:
        os.utime(self.path_for_shard(run_id))  # the UI watches this file, not its write-ahead log

    def has_table(self, table_name: str) -> bool:
        return self._has(f"table {table_name}", partial(super().has_table, table_name))

    def has_secondary_index(self, name: str) -> bool:
        return self._has(f"index {name}", partial(super().has_secondary_index, name))

    def _has_asset_key_col_on_connection(self, conn: Connection, column_name: str) -> bool:
        return self._has(f"column {column_name}", partial(super()._has_asset_key_col_on_connection, conn, column_name))

    def _has(self, part: str, look: Callable[[], bool]) -> bool:
        """What the schema has, it keeps."""
        if part not in self._in_schema and look():
            self._in_schema.add(part)
        return part in self._in_schema

    @contextmanager
    def _connect(self, shard: str) -> Iterator[Connection]:
        self._store_waiting()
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
            with migrations_read_once():
                self._initdb(engine)
            self._initialized_dbs.add(shard)
        connection = engine.connect()
        connection.exec_driver_sql("pragma synchronous = normal")
        connection.exec_driver_sql("pragma wal_autocheckpoint = 10000")  # pages; each checkpoint syncs the disk
        connection.commit()
        return connection

    def dispose(self) -> None:
        super().dispose()
        with self._db_lock:
            while self._connections:
                self._connections.popitem()[1].close()
