"""DuckDB connections with fixed settings, and tables to and from Python rows."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import duckdb

Row = dict[str, Any]


def connect() -> duckdb.DuckDBPyConnection:
    """An in-memory database that never downloads an extension and ignores the machine's time zone."""
    connection = duckdb.connect(config={"autoinstall_known_extensions": False})
    connection.execute("set global TimeZone = 'UTC'; set enable_progress_bar = false")
    return connection


@contextmanager
def work_schema(connection: duckdb.DuckDBPyConnection, name: str) -> Iterator[duckdb.DuckDBPyConnection]:
    """A cursor whose new tables hide the database's own of the same name, and are dropped afterwards."""
    with closing(connection.cursor()) as cursor:
        cursor.execute(f"create schema {name}; set search_path = '{name},main'; set enable_progress_bar = false")
        try:
            yield cursor
        finally:
            connection.execute(f"drop schema {name} cascade")


def fetch(connection: duckdb.DuckDBPyConnection, query: str, parameters: Sequence[Any] = ()) -> list[Row]:
    cursor = connection.execute(query, parameters)
    names = [each[0] for each in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def literal(text: object) -> str:
    """For the few statements that take no parameters."""
    return "'" + str(text).replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def column_list(names: Iterable[str]) -> str:
    return ", ".join(map(identifier, names))


def among(expression: str, texts: Iterable[str]) -> str:
    """A condition with the texts written out, by which DuckDB skips the other projects' Parquet files."""
    listed = ", ".join(map(literal, sorted(set(texts))))
    return f"{expression} in ({listed})" if listed else "false"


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
