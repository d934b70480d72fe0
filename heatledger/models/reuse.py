"""Takes a costly model's rows from the last warehouse, for each project whose inputs to it are exactly as they were."""

import hashlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from importlib import metadata
from pathlib import Path

import duckdb
from sqlglot import exp

from heatledger.models.ledger import Ledger
from heatledger.models.relation import Relation
from heatledger.warehouse.tables import create_table, insert_rows, literal

_PACKAGE = Path(__file__).parents[1]


@cache
def _engine_version() -> str:
    files = [*sorted((_PACKAGE / "models").glob("*.py")), _PACKAGE / "regression.py", _PACKAGE / "steam.py"]
    libraries = [metadata.version(each) for each in ("duckdb", "numpy", "scikit-learn", "seuif97", "sqlglot")]
    return hashlib.sha256(b"".join(each.read_bytes() for each in files) + repr(libraries).encode()).hexdigest()


@dataclass
class Reuse:
    connection: duckdb.DuckDBPyConnection
    relations: Mapping[str, Relation]
    ledger: Ledger
    previous: Path
    _keys: dict[str, str] = field(default_factory=dict)

    def __enter__(self) -> "Reuse":
        create_table(self.connection, "reuse_keys", "relation VARCHAR, project_id VARCHAR, key VARCHAR", [])
        if self.previous.is_file():
            with suppress(duckdb.Error):  # a damaged warehouse only means more to compute
                self.connection.execute(f"attach {literal(self.previous)} as previous (read_only)")
        return self

    def __exit__(self, failure: object, *details: object) -> None:
        if failure is None:
            self.connection.execute("detach database if exists previous")

    def is_costly(self, relation: Relation) -> bool:
        """It reads millions of rows, or fits curves."""
        calls = relation.model.tree.find_all(exp.Anonymous)
        reads_view = any(self.relations[name].is_view for name in relation.inputs)
        return not relation.is_view and (reads_view or any(each.name.startswith("fit_") for each in calls))

    def set_out(self, relation: Relation) -> set[str]:
        """Fills the table `reused` with the rows of the unchanged projects, and names those."""
        self._keys = self._keys_of(relation)
        try:
            stored = self.connection.execute(
                "select project_id, key from previous.reuse_keys where relation = ?", [relation.name]
            ).fetchall()
            unchanged = [project_id for project_id, key in stored if self._keys.get(project_id) == key]
            self.connection.execute(
                "create or replace temp table reused as "
                f"from previous.{relation.name} where project_id in (select unnest(?::varchar[]))",
                [unchanged],
            )
        except duckdb.Error:
            return set()
        return set(unchanged)

    def remember(self, relation: Relation) -> None:
        """A project with a fault is computed again each time, so that its findings are too."""
        faulty = {project_id for project_id, _ in self.ledger.set_aside[relation.name]}
        rows = [(relation.name, project_id, key) for project_id, key in self._keys.items() if project_id not in faulty]
        insert_rows(self.connection, "reuse_keys", rows)

    def _keys_of(self, relation: Relation) -> dict[str, str]:
        projects = self.connection.execute("select project_id, methodology, is_shared from projects").fetchall()
        own = {project_id: [methodology] for project_id, methodology, is_shared in projects if not is_shared}
        common = [_engine_version()]
        for each in self._read_by(relation):
            common.append(each.name + (each.text if each.is_view or each is relation else ""))
            for project_id, digest in (
                [] if each is relation or (each.is_view and each.is_computed) else self._digests(each)
            ):
                own.get(project_id, common).append(f"{each.name} {digest}")  # shared rows concern everyone
        for project_id, _ in self.ledger.set_aside[relation.name]:
            own.pop(project_id, None)
        shared = hashlib.sha256(repr(common).encode()).hexdigest()
        return {name: hashlib.sha256(repr((shared, parts)).encode()).hexdigest() for name, parts in own.items()}

    def _read_by(self, relation: Relation) -> Iterator[Relation]:
        """The model and its inputs, through views down to tables and logs."""
        yield relation
        for each in (self.relations[name] for name in relation.inputs):
            yield from self._read_by(each) if each.is_view else [each]

    def _digests(self, relation: Relation) -> list[tuple[str, object]]:
        if relation.is_view:  # a log's layout names its cache files, which are named by their content
            query = "select project_id, layout from log_sources where table_name = ? order by 1"
            return self.connection.execute(query, [relation.name]).fetchall()
        project_id = "project_id" if "project_id" in relation.grain else "''"
        digest = "bit_xor(md5_number(whole_row::varchar))"
        return self.connection.execute(
            f"select {project_id}, {digest} from {relation.name} as whole_row group by 1 order by 1"
        ).fetchall()
