"""What a warehouse stores about itself: its format version, and the models and declarations that produced it."""

import json
import shutil
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

import duckdb

from heatledger import __version__
from heatledger.database import create_table, literal
from heatledger.models.catalogue import Catalogue
from heatledger.models.relation import Relation
from heatledger.warehouse.names import DATA_DOCS
from heatledger.whole_files import write_whole

FORMAT_VERSION = 2
"""Version 1 has the same documented tables, in a file that only DuckDB 2 opens. It is read as it is."""


def write_description(connection: duckdb.DuckDBPyConnection, relations: list[Relation], catalogue: Catalogue) -> None:
    """The text is kept with the figures, so that a trace stays true after the code changes."""
    connection.execute("drop table if exists stored_relations; drop table if exists stored_declarations")
    create_table(
        connection,
        "stored_relations",
        "position INTEGER, name VARCHAR, definition VARCHAR",
        [(at, each.name, json.dumps(asdict(replace(each, waits_for=())))) for at, each in enumerate(relations)],
    )
    create_table(
        connection,
        "stored_declarations",
        "name VARCHAR, definition VARCHAR",
        [(name, each.model_dump_json(exclude_defaults=True)) for name, each in catalogue.declarations.items()],
    )


def write_format(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute(
        f"create or replace table stored_format as select {FORMAT_VERSION} as format_version, "
        f"{literal(__version__)} as heatledger_version, now()::timestamp as built_at_utc"
    )


def write_data_docs(warehouse: Path, page: str) -> None:
    """The warehouse stands without this page, and a run that finds none writes it."""
    path = warehouse / DATA_DOCS
    shutil.rmtree(path.parent, ignore_errors=True)
    with suppress(OSError):
        path.parent.mkdir()
        write_whole(path, page.encode())
