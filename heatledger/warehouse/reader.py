"""Reads a published warehouse. A reader keeps the file that it opened, and never blocks a run."""

import json
import re
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import duckdb
from pydantic import TypeAdapter

from heatledger.database import Row, connect, fetch, literal
from heatledger.declarations import Declaration, Ruling
from heatledger.errors import HeatledgerError, nearest_name
from heatledger.findings import Finding
from heatledger.models.relation import Relation
from heatledger.warehouse.cache import ReaderMark
from heatledger.warehouse.format import FORMAT_VERSION
from heatledger.warehouse.names import DATABASE, FOLDER, STORED

_RELATION = TypeAdapter(Relation)


def findings_of(connection: duckdb.DuckDBPyConnection, project_id: str | None = None) -> list[Finding]:
    rows = fetch(connection, "from findings where $1::varchar is null or project_id = $1", [project_id])
    return sorted((Finding(**each) for each in rows), key=Finding.sort_key)


def results_of(connection: duckdb.DuckDBPyConnection) -> list[Row]:
    return fetch(connection, "select * from emission_reductions order by project_id, year")


def owners_of(project: Row) -> list[str]:
    """The ids of a row of `projects` and of the shared inputs that it names."""
    return [project["project_id"], *json.loads(project["needs"] or "[]")]


class Warehouse:
    """Use it in a `with` block. `folder` is a warehouse folder; `of` takes a portfolio's."""

    def __init__(self, folder: Path, file: str = DATABASE) -> None:
        self.folder = folder.resolve()
        path = self.folder / file
        if not path.is_file():
            raise HeatledgerError(f"There is no warehouse at {path}. Run `heatledger run` on the portfolio first.")
        self._mark = ReaderMark(self.folder)
        self.connection = connect()
        try:
            self.connection.execute(f"set variable warehouse_folder = {literal(self.folder)}")
            self.connection.execute(f"attach {literal(path)} as {STORED} (read_only); use {STORED}")
            self.stored_format = self.rows("select * from stored_format")[0]
        except duckdb.Error as failure:
            self.close()
            raise HeatledgerError(_cannot_open(path, failure)) from None
        if self.stored_format["format_version"] > FORMAT_VERSION:
            self.close()
            version = self.stored_format["heatledger_version"]
            raise HeatledgerError(f"{path} was written by heatledger {version} in a newer format. Upgrade to read it.")

    @classmethod
    def of(cls, portfolio: Path) -> Self:
        return cls(portfolio / FOLDER)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self.connection.close()
        self._mark.release()

    def rows(self, query: str, *parameters: Any) -> list[Row]:
        return fetch(self.connection, query, parameters)

    def rows_of(self, table: str, project_id: str, order: str = "all") -> list[Row]:
        """A table's rows of a project and its shared inputs; none if the release that wrote it had no such table."""
        if table not in self._tables:
            return []
        query = f"from {table} where list_contains(?, project_id) order by {order}"
        return self.rows(query, owners_of(self.project(project_id)))

    def results(self, project_id: str | None = None) -> list[Row]:
        return [each for each in results_of(self.connection) if project_id in (None, each["project_id"])]

    def findings(self, project_id: str | None = None) -> list[Finding]:
        return findings_of(self.connection, project_id)

    def project(self, project_id: str) -> Row:
        if rows := self.rows("select * from projects where project_id = ?", project_id):
            return rows[0]
        ids = [each["project_id"] for each in self.rows("select project_id from projects")]
        raise HeatledgerError(f"The last run had no project '{project_id}'. {nearest_name(project_id, ids)}")

    @cached_property
    def _tables(self) -> set[str]:
        return {each["name"] for each in self.rows("show tables")}

    @cached_property
    def relations(self) -> dict[str, Relation]:
        """As they were when the warehouse was built, in the order of computing."""
        rows = self.rows("from stored_relations order by position")
        return {each["name"]: _RELATION.validate_json(each["definition"]) for each in rows}

    @cached_property
    def declarations(self) -> dict[str, Declaration]:
        rows = self.rows("from stored_declarations")
        return {each["name"]: Declaration.model_validate_json(each["definition"]) for each in rows}

    @cached_property
    def rulings(self) -> dict[str, Ruling]:
        return {name: ruling for each in self.declarations.values() for name, ruling in each.rulings.items()}


def _cannot_open(path: Path, failure: duckdb.Error) -> str:
    if re.search("set lock on file|used by another process", str(failure)):
        return (
            f"Another program has {path} open for writing, which locks every reader out. Close it there, or open it "
            "read-only (`duckdb -readonly`, or `read_only=True`). The warehouse itself is sound."
        )
    return f"Cannot open {path}: {failure}. Run `heatledger run` to build it again."
