"""Loads counted rows, and the records about them, into DuckDB."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import polars as pl
from duckdb import DuckDBPyConnection

from heatledger.intake.cleaning.output import POLARS_TYPES
from heatledger.intake.large_logs import create_large_log
from heatledger.intake.queries import identifier, projection
from heatledger.intake.results import INTAKE_RELATIONS, Intake
from heatledger.intake.trace_index import TRACE_INDEX


def load_logs(
    connection: DuckDBPyConnection, intake: Intake, schemas: dict[str, dict[str, str]], large: set[str], warehouse: Path
) -> None:
    """Creates a relation of counted rows for each table in `schemas`, and those in INTAKE_RELATIONS."""
    warehouse, cache = warehouse.resolve(), intake.cache
    home = (cache.relative_to(warehouse) if cache.is_relative_to(warehouse) else cache).as_posix()
    for name, relation in INTAKE_RELATIONS.items():
        order = ", ".join(map(identifier, relation.grain))
        _create_from(connection, name, relation.columns, _records(name, intake, home), order)
    for name, columns in schemas.items():
        if name in large:
            create_large_log(connection, name, columns, warehouse)
        else:
            packs = [
                (pack, each.project_id)
                for each in intake.stored
                if each.table == name
                for pack in each.trace_index.rows
            ]
            _create_from(connection, name, columns, _own_rows(cache, packs, pl.col("project_id")), "project_id, row_id")


def _records(name: str, intake: Intake, home: str) -> list[pl.DataFrame]:
    relation = INTAKE_RELATIONS[name]
    if name == "rejected_rows":
        rejected = [(pack, f"{each.project_id}/{each.table}") for each in intake.stored for pack in each.rejected]
        frames = _own_rows(intake.cache, rejected, pl.col("project_id") + "/" + pl.col("table_name"))
        # Files that several meters share give one unreadable time to each of them.
        return [pl.concat(frames).unique(relation.grain, keep="first")] if frames else []
    if name == "log_tables":
        return [_frame(relation.columns, _table_records(intake))]
    if name == "log_sources":
        return [_frame(relation.columns, _trace_indexes(intake, home))]
    return [_frame(relation.columns, intake.records[name])]


def _own_rows(cache: Path, wanted: Iterable[tuple[str, str]], owner: pl.Expr) -> list[pl.DataFrame]:
    """A shared pack may also hold rows that another project has since replaced."""
    owners: dict[str, list[str]] = defaultdict(list)
    for pack, name in wanted:
        owners[pack].append(name)
    scan = partial(pl.scan_parquet, glob=False, hive_partitioning=False)
    return pl.collect_all([scan(cache / pack).filter(owner.is_in(names)) for pack, names in owners.items()])


def _table_records(intake: Intake) -> list[tuple[Any, ...]]:
    names = [name.replace("table_name", "table") for name in INTAKE_RELATIONS["log_tables"].columns]
    return [tuple(getattr(each, name) for name in names) for each in intake.summaries]


def _trace_indexes(intake: Intake, home: str) -> list[tuple[Any, ...]]:
    return [
        (
            each.project_id,
            each.table,
            TRACE_INDEX.dump_json(replace(each.trace_index, cache=home), exclude_defaults=True).decode(),
        )
        for each in intake.stored
    ]


def _frame(columns: Mapping[str, str], rows: Sequence[tuple[Any, ...]]) -> pl.DataFrame:
    return pl.DataFrame(rows, {name: POLARS_TYPES[kind] for name, kind in columns.items()}, orient="row")


def _create_from(
    connection: DuckDBPyConnection, name: str, columns: Mapping[str, str], frames: Sequence[pl.DataFrame], order: str
) -> None:
    if not any(len(each) for each in frames):
        declared = ", ".join(f"{identifier(column)} {kind}" for column, kind in columns.items())
        connection.execute(f"create table {identifier(name)} ({declared})")
        return
    frame = pl.concat(frames, how="diagonal_relaxed")
    connection.register("incoming_rows", frame.select(each for each in frame.columns if each in columns).to_arrow())
    try:
        select = f"select {projection(columns, frame.columns)} from incoming_rows order by {order}"
        connection.execute(f"create table {identifier(name)} as {select}")
    finally:
        connection.unregister("incoming_rows")
