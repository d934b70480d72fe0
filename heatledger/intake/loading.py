"""Loads counted rows, and the records about them, into DuckDB."""

import os
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import polars as pl
from duckdb import DuckDBPyConnection

from heatledger.intake.cache import Cache
from heatledger.intake.counting.output import POLARS_TYPES
from heatledger.intake.layout import with_cache
from heatledger.intake.queries import WAREHOUSE_VARIABLE, identifier, projection, quote, read_packs, without_wildcards
from heatledger.intake.results import INTAKE_RELATIONS, Intake, StoredTable
from heatledger.threads import Lane, run_in_order
from heatledger.warehouse.tables import second_connection


def load_relations(
    connection: DuckDBPyConnection, intake: Intake, schemas: dict[str, dict[str, str]], large: set[str], warehouse: Path
) -> None:
    warehouse, cache = warehouse.resolve(), Cache(intake.cache)
    home = os.path.relpath(intake.cache, warehouse) if intake.cache.is_relative_to(warehouse) else str(intake.cache)
    by_table: dict[str, list[StoredTable]] = defaultdict(list)
    for each in intake.stored:
        by_table[each.table].append(each)

    def load(connection: DuckDBPyConnection, name: str) -> None:
        stored = [each for each in by_table.get(name, []) if each.rows]
        if name in INTAKE_RELATIONS:
            relation = INTAKE_RELATIONS[name]
            order = ", ".join(map(identifier, relation.grain))
            _create_from(connection, name, relation.columns, _records(name, intake, cache, home), order)
        elif name in large and stored:
            view = _view(stored, schemas[name], _folder(warehouse, home))
            connection.execute(f"create view {identifier(name)} as {view}")
        else:
            packs = [(pack, each.project_id) for each in stored for pack in each.rows]
            frames = _own_rows(cache, packs, pl.col("project_id"))
            _create_from(connection, name, schemas[name], frames, "project_id, row_id")

    with second_connection(connection) as other:
        lanes = [Lane(partial(load, each), each.interrupt) for each in (connection, other)]
        run_in_order(dict.fromkeys([*INTAKE_RELATIONS, *schemas], ()), lanes)


def _records(name: str, intake: Intake, cache: Cache, home: str) -> list[pl.DataFrame]:
    relation = INTAKE_RELATIONS[name]
    if name == "rejected_rows":
        rejected = [(pack, f"{each.project_id}/{each.table}") for each in intake.stored for pack in each.rejected]
        frames = _own_rows(cache, rejected, pl.col("project_id") + "/" + pl.col("table_name"))
        # Files that several meters share give one unreadable time to each of them.
        return [pl.concat(frames).unique(relation.grain, keep="first")] if frames else []
    if name == "log_tables":
        return [_frame(relation.columns, _table_records(intake))]
    return [_frame(relation.columns, _layouts(intake, home) if name == "log_sources" else intake.records.get(name, []))]


def _folder(warehouse: Path, home: str) -> str:
    """The cache's folder in SQL."""
    if os.path.isabs(home):
        return quote(without_wildcards(home))
    moved = rf"regexp_replace(getvariable('{WAREHOUSE_VARIABLE}')::varchar, '[\[*?]', '[\0]', 'g')"
    return f"coalesce({moved}, {quote(without_wildcards(warehouse))}) || {quote('/' + without_wildcards(home))}"


def _view(stored: Sequence[StoredTable], columns: Mapping[str, str], folder: str) -> str:
    alike: dict[int, list[StoredTable]] = defaultdict(list)
    for each in stored:
        alike[id(each.spec)].append(each)
    selects = []
    for members in alike.values():
        spec = members[0].spec
        own_files = [members] if spec.large else [[each] for each in members]
        for some in own_files:
            packs = read_packs(folder, (pack for each in some for pack in each.rows))
            only = "" if spec.large else f" where project_id = {quote(some[0].project_id)}"
            selects.append(f"select {projection(columns, spec.columns())} from {packs}{only}")
    return " union all ".join(selects)


def _own_rows(cache: Cache, wanted: Iterable[tuple[str, str]], owner: pl.Expr) -> list[pl.DataFrame]:
    """A shared pack may also hold rows that another project has since replaced."""
    owners: dict[str, list[str]] = defaultdict(list)
    for pack, name in wanted:
        owners[pack].append(name)
    return pl.collect_all([cache.scan(pack).filter(owner.is_in(names)) for pack, names in owners.items()])


def _table_records(intake: Intake) -> list[tuple[Any, ...]]:
    names = [name.replace("table_name", "table") for name in INTAKE_RELATIONS["log_tables"].columns]
    return [tuple(getattr(each, name) for name in names) for each in intake.summaries]


def _layouts(intake: Intake, home: str) -> list[tuple[Any, ...]]:
    return [(each.project_id, each.table, with_cache(each.layout, home)) for each in intake.stored]


def _frame(columns: Mapping[str, str], rows: Sequence[tuple[Any, ...]]) -> pl.DataFrame:
    cells = zip(*rows, strict=True) if rows else [()] * len(columns)
    typed = zip(columns.items(), cells, strict=True)
    return pl.DataFrame([pl.Series(name, each, POLARS_TYPES[kind]) for (name, kind), each in typed])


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
