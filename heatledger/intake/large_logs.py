"""The logs that stay in the cache's Parquet files, behind a view."""

import json
import os
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from duckdb import DuckDBPyConnection

from heatledger.database import among, identifier, literal
from heatledger.intake.queries import WAREHOUSE_VARIABLE, projection, read_packs, without_wildcards


def create_large_log(connection: DuckDBPyConnection, name: str, columns: Mapping[str, str], warehouse: Path) -> None:
    """Creates or replaces the view of a large log, over the packs that `log_sources` names.

    After the `warehouse` folder has moved, the view opens once the DuckDB variable `warehouse_folder` names it.
    """
    sources = connection.execute(
        "select project_id, json_extract(layout, ['cache', 'rows', 'own_files', 'columns']) from log_sources "
        f"where table_name = {literal(name)} order by project_id"
    ).fetchall()
    unshared: dict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
    owners: dict[tuple[str, tuple[str, ...], str], list[str]] = defaultdict(list)
    for project_id, described in sources:
        cache, packs, own_files, present = map(json.loads, described)
        for pack in packs:
            if own_files:
                unshared[cache, tuple(present)].append(pack)
            else:  # a shared pack may also hold rows that another project has since replaced
                owners[cache, tuple(present), pack].append(project_id)

    def select(cache: str, present: tuple[str, ...], packs: list[str]) -> str:
        return f"select {projection(columns, present)} from {read_packs(_folder(warehouse.resolve(), cache), packs)}"

    selects = [select(cache, present, packs) for (cache, present), packs in unshared.items()]
    selects += [
        f"{select(cache, present, [pack])} where {among('project_id', project_ids)}"
        for (cache, present, pack), project_ids in owners.items()
    ]
    query = " union all ".join(selects) or f"select {projection(columns, ())} where false"
    connection.execute(f"create or replace view {identifier(name)} as {query}")


def _folder(warehouse: Path, cache: str) -> str:
    """The cache's folder as an SQL expression."""
    if os.path.isabs(cache):
        return literal(without_wildcards(cache))
    moved = rf"regexp_replace(getvariable('{WAREHOUSE_VARIABLE}')::varchar, '[\[*?]', '[\0]', 'g')"
    return f"coalesce({moved}, {literal(without_wildcards(warehouse))}) || {literal('/' + without_wildcards(cache))}"
