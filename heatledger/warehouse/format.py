"""What a warehouse stores about itself: its format version, and the models and declarations that produced it."""

import json
from collections.abc import Iterable
from dataclasses import asdict, astuple
from datetime import UTC, datetime

import duckdb

from heatledger import __version__
from heatledger.findings import Finding
from heatledger.models.catalogue import Catalogue
from heatledger.models.relation import Relation
from heatledger.warehouse.tables import create_table

FORMAT_VERSION = 1


def write_reference_tables(connection: duckdb.DuckDBPyConnection, catalogue: Catalogue) -> None:
    for name, file in catalogue.reference_files.items():
        connection.execute(
            f"create table {name} as select *, (1 + row_number() over ())::integer as line from read_csv(?, "
            "header = true, delim = ',', quote = '\"', auto_type_candidates = ['boolean', 'double', 'varchar'])",
            [str(file)],
        )


def write_findings(connection: duckdb.DuckDBPyConnection, findings: Iterable[Finding]) -> None:
    create_table(
        connection,
        "findings",
        "project_id VARCHAR, year INTEGER, severity VARCHAR, code VARCHAR, message VARCHAR, file VARCHAR, "
        "line INTEGER, relation VARCHAR, count INTEGER",
        [astuple(each) for each in findings],
    )


def write_description(connection: duckdb.DuckDBPyConnection, relations: list[Relation], catalogue: Catalogue) -> None:
    """The text is kept with the figures, so that a trace stays true after the code changes."""
    create_table(
        connection,
        "stored_relations",
        "position INTEGER, name VARCHAR, definition VARCHAR",
        [(at, each.name, json.dumps(asdict(each))) for at, each in enumerate(relations)],
    )
    create_table(
        connection,
        "stored_declarations",
        "name VARCHAR, definition VARCHAR",
        [(name, each.model_dump_json(exclude_defaults=True)) for name, each in catalogue.declarations.items()],
    )
    create_table(
        connection,
        "stored_format",
        "format_version INTEGER, heatledger_version VARCHAR, built_at_utc TIMESTAMP",
        [(FORMAT_VERSION, __version__, datetime.now(UTC).replace(tzinfo=None))],
    )
