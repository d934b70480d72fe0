"""Loads counted rows, and the records about them, into DuckDB."""

import os
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import polars as pl
from duckdb import DuckDBPyConnection

from heatledger.intake.cache import Cache
from heatledger.intake.counting.output import POLARS_TYPES
from heatledger.intake.layout import LAYOUT
from heatledger.intake.queries import WAREHOUSE_VARIABLE, identifier, projection, quote, read_packs, without_wildcards
from heatledger.intake.results import INTAKE_RELATIONS, Intake, StoredTable


def load_relations(
    connection: DuckDBPyConnection, intake: Intake, schemas: dict[str, dict[str, str]], large: set[str], warehouse: Path
) -> None:
    warehouse, cache = warehouse.resolve(), Cache(intake.cache)
    home = os.path.relpath(intake.cache, warehouse) if intake.cache.is_relative_to(warehouse) else str(intake.cache)
    by_table: dict[str, list[StoredTable]] = defaultdict(list)
    for each in intake.stored:
        by_table[each.table].append(each)
    for name, columns in schemas.items():
        stored = [each for each in by_table[name] if each.layout.rows]
        if name in large and stored:
            _create(connection, "view", name, _view(stored, columns, _folder(warehouse, home)))
        else:
            frames = _own_rows(
                cache, [(pack, each.project_id) for each in stored for pack in each.layout.rows], pl.col("project_id")
            )
            _create_from(connection, name, columns, frames, "project_id, row_id")
    rejected = [(pack, f"{each.project_id}/{each.table}") for each in intake.stored for pack in each.rejected]
    frames = _own_rows(cache, rejected, pl.col("project_id") + "/" + pl.col("table_name"))
    # Files that several meters share give one unreadable time to each of them.
    frames = [pl.concat(frames).unique(INTAKE_RELATIONS["rejected_rows"].grain, keep="first")] if frames else []
    records = intake.records | {"log_tables": _table_records(intake), "log_sources": _layouts(intake, home)}
    for name, relation in INTAKE_RELATIONS.items():
        own = frames if name == "rejected_rows" else [_frame(relation.columns, records.get(name, []))]
        _create_from(connection, name, relation.columns, own, ", ".join(map(identifier, relation.grain)))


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
            packs = read_packs(folder, (pack for each in some for pack in each.layout.rows))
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
    return [
        (
            each.project_id,
            each.table,
            LAYOUT.dump_json(replace(each.layout, cache=home), exclude_defaults=True).decode(),
        )
        for each in intake.stored
    ]


def _frame(columns: Mapping[str, str], rows: Sequence[tuple[Any, ...]]) -> pl.DataFrame:
    return pl.DataFrame(rows, schema={name: POLARS_TYPES[kind] for name, kind in columns.items()}, orient="row")


def _create_from(
    connection: DuckDBPyConnection, name: str, columns: Mapping[str, str], frames: Sequence[pl.DataFrame], order: str
) -> None:
    frame = pl.concat(frames, how="diagonal_relaxed") if frames else _frame(columns, [])
    connection.register("incoming_rows", frame.select(each for each in frame.columns if each in columns).to_arrow())
    try:
        _create(
            connection,
            "table",
            name,
            f"select {projection(columns, frame.columns)} from incoming_rows order by {order}",
        )
    finally:
        connection.unregister("incoming_rows")


def _create(connection: DuckDBPyConnection, kind: str, name: str, select: str) -> None:
    """A warehouse seeded from the last one may hold the name as the other kind."""
    for other in ("view", "table"):
        named = f"{other}_name = {quote(name)} and database_name = current_database()"
        if connection.execute(f"select 1 from duckdb_{other}s() where {named}").fetchall():
            connection.execute(f"drop {other} {identifier(name)}")
    connection.execute(f"create {kind} {identifier(name)} as {select}")
