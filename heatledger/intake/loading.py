"""Loads counted rows, and the records about them, into DuckDB."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import polars as pl
from duckdb import DuckDBPyConnection

from heatledger.database import column_list, identifier
from heatledger.intake.cleaning.output import POLARS_TYPES
from heatledger.intake.large_logs import create_large_log
from heatledger.intake.queries import projection
from heatledger.intake.results import INTAKE_RELATIONS, Intake
from heatledger.intake.trace_index import TRACE_INDEX


def load_logs(
    connection: DuckDBPyConnection, intake: Intake, schemas: dict[str, dict[str, str]], large: set[str], warehouse: Path
) -> None:
    """Creates a relation of counted rows for each table in `schemas`, and those in INTAKE_RELATIONS."""
    warehouse, cache = warehouse.resolve(), intake.cache
    home = (cache.relative_to(warehouse) if cache.is_relative_to(warehouse) else cache).as_posix()
    records = intake.records | {"log_tables": _table_records(intake), "log_sources": _trace_indexes(intake, home)}
    for name, relation in INTAKE_RELATIONS.items():
        types = {column: POLARS_TYPES[kind] for column, kind in relation.columns.items()}
        frame = _rejected(intake) if name == "rejected_rows" else pl.DataFrame(records.get(name), types, orient="row")
        _create_from(connection, name, relation.columns, frame, relation.grain)
    for name, columns in schemas.items():
        if name in large:
            create_large_log(connection, name, columns, warehouse)
        else:
            own = [each for each in intake.stored if each.table == name]
            packs = [(pack, each.project_id) for each in own for pack in each.trace_index.rows]
            frame = _own_rows(cache, packs, pl.col("project_id"))
            _create_from(connection, name, columns, frame, ("project_id", "row_id"))


def _rejected(intake: Intake) -> pl.DataFrame:
    packs = [(pack, f"{each.project_id}/{each.table}") for each in intake.stored for pack in each.rejected]
    frame = _own_rows(intake.cache, packs, pl.col("project_id") + "/" + pl.col("table_name"))
    # Files that several meters share give one unreadable time to each of them.
    return frame.unique(INTAKE_RELATIONS["rejected_rows"].grain, keep="first") if packs else frame


def _own_rows(cache: Path, wanted: Iterable[tuple[str, str]], owner: pl.Expr) -> pl.DataFrame:
    """A shared pack may also hold rows that another project has since replaced."""
    owners: dict[str, list[str]] = defaultdict(list)
    for pack, name in wanted:
        owners[pack].append(name)
    scan = partial(pl.scan_parquet, glob=False, hive_partitioning=False)
    frames = pl.collect_all([scan(cache / pack).filter(owner.is_in(names)) for pack, names in owners.items()])
    return pl.concat(frames, how="diagonal_relaxed") if frames else pl.DataFrame()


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


def _create_from(
    connection: DuckDBPyConnection, name: str, columns: Mapping[str, str], frame: pl.DataFrame, order: Sequence[str]
) -> None:
    if frame.is_empty():
        declared = ", ".join(f"{identifier(column)} {kind}" for column, kind in columns.items())
        connection.execute(f"create table {identifier(name)} ({declared})")
        return
    connection.register("incoming_rows", frame.select(each for each in frame.columns if each in columns).to_arrow())
    select = f"select {projection(columns, frame.columns)} from incoming_rows order by {column_list(order)}"
    connection.execute(f"create table {identifier(name)} as {select}")
    connection.unregister("incoming_rows")
