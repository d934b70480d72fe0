"""Connections with fixed settings, and tables made from Python rows."""

from collections.abc import Sequence
from typing import Any

import duckdb


def connect() -> duckdb.DuckDBPyConnection:
    """An in-memory database that never downloads an extension and ignores the machine's time zone."""
    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    connection.execute("set global TimeZone = 'UTC'; set enable_progress_bar = false")
    return connection


def second_connection(connection: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyConnection:
    """To the same database, for another thread."""
    ((database,),) = connection.execute("select current_database()").fetchall()
    other = connection.cursor()
    other.execute(f'use "{database}"; set enable_progress_bar = false')
    return other


def literal(text: object) -> str:
    """For the few statements that take no parameters."""
    return "'" + str(text).replace("'", "''") + "'"


def create_table(connection: duckdb.DuckDBPyConnection, name: str, columns: str, rows: Sequence[Sequence[Any]]) -> None:
    connection.execute(f"create table {name} ({columns})")
    insert_rows(connection, name, rows)


def insert_rows(connection: duckdb.DuckDBPyConnection, name: str, rows: Sequence[Sequence[Any]]) -> None:
    if not rows:
        return
    import pyarrow as pa

    columns = [pa.array(each) for each in zip(*rows, strict=True)]
    connection.register("new_rows", pa.table(columns, names=[f"c{at}" for at in range(len(columns))]))
    connection.execute(f"insert into {name} select * from new_rows")
    connection.unregister("new_rows")
