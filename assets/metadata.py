"""What a materialization shows of a relation. Users' text goes into tables, which the UI never reads as markup."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

import dagster as dg
from duckdb import CatalogException, DuckDBPyConnection

from heatledger.database import column_list, fetch, literal
from heatledger.models.catalogue import Catalogue
from heatledger.models.column_docs import column_text
from heatledger.models.relation import Relation
from heatledger.models.system import FINDINGS
from heatledger.warehouse.names import STORED

Metadata = dict[str, Any]
PREVIEW_ROWS = 5
LISTED_ROWS = 100
_CELL_CHARACTERS = 1000


def table(rows: Sequence[Mapping[str, Any]]) -> dg.TableMetadataValue:
    """There is at least one row."""
    schema = dg.TableSchema([dg.TableColumn(name) for name in rows[0]])
    records = [dg.TableRecord({name: _cell(value) for name, value in row.items()}) for row in rows]
    return dg.MetadataValue.table(records, schema)


def _cell(value: Any) -> str:
    if isinstance(value, str) and len(value) > _CELL_CHARACTERS:
        return value[:_CELL_CHARACTERS] + " …"
    if isinstance(value, float):
        return f"{value:,.3f}" if abs(value) >= 100 else f"{value:.6g}"
    return "" if value is None else str(value)


def _unlinked(text: str) -> str:
    """The UI reads a column's description as Markdown, and a user's methodology may have written it."""
    return " ".join(text.split()).replace("](", "] (").replace("<", "&lt;")


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:20]


class Summaries:
    """Of the relations in a warehouse, staged or published."""

    def __init__(self, connection: DuckDBPyConnection, catalogue: Catalogue) -> None:
        self._connection = connection
        self._catalogue = catalogue

    def has(self, name: str) -> bool:
        """It has not, if no project in the portfolio uses the relation."""
        try:
            self._connection.table(f"{STORED}.{name}")
        except CatalogException:
            return False
        return True

    def as_computed(self, shown: Relation) -> Relation:
        """The relation with its true inputs, and its text as this portfolio's parameters fill it in."""
        return self._catalogue.relations.get(shown.name, shown)

    def version_of(self, relation: Relation) -> str:
        """A digest of its rows. A view has millions, so it takes that of what decides them."""
        if relation.is_view and relation.is_computed:
            return digest(relation.text, [self.version_of(self._catalogue.relations[each]) for each in relation.inputs])
        if relation.is_view:  # its cache files are named by their content
            return self._digest_of(f"select project_id, layout->'rows' from log_sources {_of_log(relation.name)}")
        return self._digest_of(f"from {relation.name}") if self.has(relation.name) else digest()

    def version_of_files(self, log: str) -> str:
        return self._digest_of(f"from input_files {_of_log(log)}")

    def _digest_of(self, query: str) -> str:
        return digest(self._connection.execute(f"select count(*), sum(hash(whole)) from ({query}) whole").fetchall())

    def count(self, name: str) -> int:
        is_large = name in self._catalogue.large_logs
        query = f"sum(row_count) as n from log_tables {_of_log(name)}" if is_large else f"count(*) as n from {name}"
        return int(fetch(self._connection, f"select {query}")[0]["n"] or 0) if self.has(name) else 0

    def of_relation(self, relation: Relation, *, rows: int = PREVIEW_ROWS) -> Metadata:
        if relation.is_view and relation.is_computed:
            return {"Preview": "A view with a row for each reading. Query it in the warehouse."}
        if not self.has(relation.name):
            return {"dagster/row_count": 0, "Preview": "No project in the portfolio uses it."}
        order = ("severity", *relation.grain) if relation.name == FINDINGS.name else relation.grain
        ordered = "" if relation.is_view else f"order by {column_list(order)}"
        first = fetch(self._connection, f"from {relation.name} {ordered} limit {rows}")
        columns = [
            dg.TableColumn(name, str(kind).lower(), _unlinked(column_text(relation, name, self._catalogue)) or None)
            for name, kind, *_ in self._connection.description
        ]
        metadata = {"dagster/column_schema": dg.TableSchema(columns), "dagster/row_count": self.count(relation.name)}
        return metadata | ({"Preview": table(first)} if first else {})

    def of_files(self, log: str) -> Metadata:
        query = f"select * exclude table_name from input_files {_of_log(log)} order by project_id, file"
        files = fetch(self._connection, query)
        metadata: Metadata = {"Files": len(files), "Bytes": sum(each["bytes"] or 0 for each in files)}
        return metadata | ({"Preview": table(files[:LISTED_ROWS])} if files else {})


def _of_log(name: str) -> str:
    return f"where table_name = {literal(name)}"
