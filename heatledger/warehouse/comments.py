"""Comments on the warehouse's tables and columns, which SQL clients and BI tools show."""

import duckdb

from heatledger.database import literal
from heatledger.models.catalogue import Catalogue
from heatledger.models.column_docs import column_text
from heatledger.models.system import FINDINGS


def write_comments(connection: duckdb.DuckDBPyConnection, name: str, catalogue: Catalogue) -> None:
    relation = FINDINGS if name == FINDINGS.name else catalogue.relations.get(name)
    if relation is None:
        connection.execute(f"comment on table {name} is 'For heatledger''s own use. It may change in any version.'")
        return
    about = f"{relation.title} ({relation.cite})" if relation.cite else relation.title
    statements = [f"comment on {'view' if relation.is_view else 'table'} {name} is {literal(about)}"]
    for column in connection.table(name).columns:
        if text := column_text(relation, column, catalogue):
            statements.append(f'comment on column {name}."{column}" is {literal(text)}')
    connection.execute("; ".join(["begin", *statements, "commit"]))
