"""What a materialization shows of a relation. Users' text goes into tables, which the UI never reads as markup."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import dagster as dg

from assets.descriptions import column_doc
from heatledger.models.catalogue import Catalogue
from heatledger.models.relation import Relation
from heatledger.warehouse.reader import STORED, Row, Warehouse

Metadata = dict[str, Any]
PREVIEW_ROWS = 5
LISTED_ROWS = 100
_CELL_CHARACTERS = 1000
_VIEW_READINGS = 2_000_000
"""Above this many readings, a view is not computed again merely to count and show its rows."""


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


class Summaries:
    def __init__(self, warehouse: Warehouse, catalogue: Catalogue) -> None:
        self._warehouse = warehouse
        self._catalogue = catalogue

    def of_relation(self, relation: Relation, *, rows: int = PREVIEW_ROWS) -> Metadata:
        if relation.name not in self._columns:
            return {"dagster/row_count": 0, "Preview": "No project in the portfolio uses it."}
        columns = [self._column(relation, name, kind) for name, kind in self._columns[relation.name]]
        metadata: Metadata = {"dagster/column_schema": dg.TableSchema(columns)}
        if relation.is_view and relation.kind == "model" and self._readings > _VIEW_READINGS:
            return metadata | {"Preview": "A view with a row for each reading. Query it in the warehouse."}
        (counted,) = self._warehouse.rows(f"select count(*) as n from {relation.name}")
        metadata["dagster/row_count"] = counted["n"]
        if counted["n"]:
            order = "" if relation.is_view else "order by " + ", ".join(f'"{each}"' for each in relation.grain)
            metadata["Preview"] = table(self._warehouse.rows(f"from {relation.name} {order} limit {rows}"))
        return metadata

    def of_files(self, name: str) -> Metadata:
        files = self._files[name]
        metadata: Metadata = {"Files": len(files), "Bytes": sum(each["bytes"] or 0 for each in files)}
        return metadata | ({"Preview": table(files[:LISTED_ROWS])} if files else {})

    def _column(self, relation: Relation, name: str, kind: str) -> dg.TableColumn:
        doc = column_doc(self._catalogue.relations.get(relation.name, relation), name, self._catalogue)
        text = " ".join(filter(None, [doc.title, doc.symbol and f"(`{doc.symbol}`)", doc.unit and f"[{doc.unit}]"]))
        return dg.TableColumn(name, kind.lower(), text or None)

    @cached_property
    def _columns(self) -> dict[str, list[tuple[str, str]]]:
        columns = defaultdict(list)
        query = "select table_name, column_name, data_type from duckdb_columns() where database_name = ?"
        for each in self._warehouse.rows(f"{query} order by table_name, column_index", STORED):
            columns[each["table_name"]].append((each["column_name"], each["data_type"]))
        return dict(columns)

    @cached_property
    def _files(self) -> dict[str, list[Row]]:
        files = defaultdict(list)
        for each in self._warehouse.rows("from input_files order by project_id, file"):
            files[each.pop("table_name")].append(each)
        return files

    @cached_property
    def _readings(self) -> int:
        return int(self._warehouse.rows("select coalesce(sum(row_count), 0) as n from log_tables")[0]["n"])
