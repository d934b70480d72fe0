"""One project's part of a warehouse, and which input rows each row of a model came from.

Nothing of this is stored. A model's `from`, joins and `where` are run again without its `group by`, selecting the
keys of the inputs and the operands of its formulas.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from sqlglot import exp

from heatledger.database import among, column_list, fetch, literal
from heatledger.lineage.readings import ProjectReadings
from heatledger.models.model import Expr, Model, aggregates_in, split_aggregate, to_sql
from heatledger.models.strict import strict_query, strict_rows, strict_sql
from heatledger.warehouse.reader import STORED, Row, Warehouse, owners_of

Key = tuple[Any, ...]
"""The values of a relation's grain."""

_READ_WHOLE_UP_TO = 3_000
_LOOKUPS_BEFORE_READING_WHOLE = 40
_NEVER_WHOLE_ABOVE = 500_000


@dataclass(frozen=True)
class Match:
    """One combination of input rows that a model's joins and filters let through."""

    keys: dict[str, Key | None]
    """By alias; None where a left join found no row."""
    values: dict[str, Any]
    """By SQL text: each operand, each aggregate's argument, and each `filter` condition."""


class ProjectSlice:
    """Holds the rows of the project and of the shared inputs that it names, under the relations' own names."""

    def __init__(self, warehouse: Warehouse, project_id: str) -> None:
        self.warehouse = warehouse
        self.project = warehouse.project(project_id)
        self.project_id = project_id
        self.ids = owners_of(self.project)
        self.relations = warehouse.relations
        rows, known = warehouse.rows_of("projects", project_id), warehouse.declarations
        self.declarations = {e["project_id"]: known[e["methodology"]] for e in rows if e["methodology"] in known}
        """Those of the project and its shared inputs, by id."""
        self.methodology = self.declarations.get(project_id)
        self.tables = self.methodology.tables if self.methodology else {}
        self.connection = warehouse.connection.cursor()
        self.connection.execute(f"set variable warehouse_folder = {literal(warehouse.folder)}; use {STORED}")
        self.readings = cache(partial(ProjectReadings, self.connection, warehouse.folder, database=STORED))
        """Gives the readings of the project or of a shared input, by its id."""
        self._columns: dict[str, list[str]] = {}
        self._sizes: dict[str, int] = {}
        self._whole: dict[str, dict[Key, list[Any]]] = {}
        self._looked_up: dict[tuple[str, Key], list[Any]] = {}
        self._lookups: Counter[str] = Counter()

    def columns(self, name: str) -> list[str]:
        """Also makes the relation available to queries on `connection`."""
        if name not in self._columns:
            self._cut(name)
            self._columns[name] = [each[0] for each in self.connection.execute(f"describe {name}").fetchall()]
        return self._columns[name]

    def size(self, name: str) -> int:
        if name not in self._sizes:
            self.columns(name)
            self._sizes[name] = self.connection.execute(f"select count(*) from {name}").fetchall()[0][0]
        return self._sizes[name]

    def rows(self, name: str, condition: str = "true", *parameters: Any) -> list[Row]:
        self.columns(name)
        order = column_list(self.relations[name].grain)
        return fetch(self.connection, f"select * from {name} where {condition} order by {order}", parameters)

    def key_of(self, name: str, row: Row) -> Key:
        return tuple(row[each] for each in self.relations[name].grain)

    def row(self, name: str, key: Key) -> Row | None:
        columns = self.columns(name)
        grain = [f'"{each}"' for each in self.relations[name].grain]
        found = self._find(f"select {', '.join(grain)}, * from {name} where true", grain, "", key, self.size(name))
        return dict(zip(columns, found[0], strict=True)) if found else None

    def matches(self, name: str, key: Key) -> list[Match]:
        """The input rows behind one row of a model, in the order of their keys."""
        model = self.relations[name].model
        grains = tuple((alias, self.relations[source].grain) for alias, source in model.sources.items())
        query, grain, order, labels = match_query(model, grains)
        size = max(self.size(source) for source in model.sources.values())
        return [_match(row, grains, labels) for row in self._find(query, grain, order, key, size)]

    def _find(self, query: str, grain: list[str], order: str, key: Key, size: int) -> list[Any]:
        """`query` selects the grain first. Small relations are read once; large ones a key at a time."""
        is_busy = self._lookups[query] > _LOOKUPS_BEFORE_READING_WHOLE and size <= _NEVER_WHOLE_ABOVE
        if query not in self._whole and (size <= _READ_WHOLE_UP_TO or is_busy):
            self._whole[query] = by_key = defaultdict(list)
            for row in self.connection.execute(query + order).fetchall():
                by_key[row[: len(grain)]].append(row[len(grain) :])
        if query in self._whole:
            return self._whole[query].get(key, [])
        if (query, key) not in self._looked_up:
            self._lookups[query] += 1
            tests = (f" and ({each}) {'is null' if v is None else '= ?'}" for each, v in zip(grain, key, strict=True))
            cursor = self.connection.execute(query + "".join(tests) + order, [v for v in key if v is not None])
            found = [row[len(grain) :] for row in cursor.fetchall()]
            if len(found) > _READ_WHOLE_UP_TO:  # the years of a long log, all kept, would fill the memory
                return found
            self._looked_up[query, key] = found
        return self._looked_up[query, key]

    def _cut(self, name: str) -> None:
        relation = self.relations[name]
        if relation.kind == "log" and relation.is_view:
            self.connection.execute(f"create temp view {name} as {self.readings(self.project_id).select(name)}")
        elif relation.is_view:
            for each in relation.inputs:
                self.columns(each)
            select = strict_query(relation.model, self.relations)
            self.connection.execute(f"create temp view {name} as {select}")
        elif "project_id" in relation.grain:
            own = among("project_id", self.ids)
            self.connection.execute(f"create temp table {name} as select * from {STORED}.{name} where {own}")


Grains = tuple[tuple[str, tuple[str, ...]], ...]


@cache
def match_query(model: Model, grains: Grains) -> tuple[str, list[str], str, list[str]]:
    """A model's query for its matches, its grain's expressions, its `order by`, and the texts of its operands."""
    selected: dict[str, Expr] = {}
    for expression in (*model.formulas.values(), *model.filters):
        selected |= {to_sql(each): each for each in expression.find_all(exp.Column) if each.table}
        for aggregate in aggregates_in(expression):
            call, condition = split_aggregate(aggregate)
            selected |= {to_sql(each): each for each in (argument_of(call), condition) if each is not None}
    grain = [strict_sql(model.outputs[name]) for name in model.header.grain]
    keys = [f'{alias}."{column}"' for alias, columns in grains for column in columns]
    query = f"select {', '.join([*grain, *keys, *map(strict_sql, selected.values())])} {strict_rows(model)}"
    return query, grain, f" order by {', '.join(keys)}", list(selected)


def argument_of(call: exp.AggFunc) -> Expr | None:
    """What an aggregate ranges over; None for `count(*)`."""
    argument = call.this.expressions[0] if isinstance(call.this, exp.Distinct) else call.this
    return None if isinstance(argument, exp.Star) else argument


def _match(row: Any, grains: Grains, labels: list[str]) -> Match:
    keys: dict[str, Key | None] = {}
    at = 0
    for alias, columns in grains:
        keys[alias] = None if row[at] is None else row[at : at + len(columns)]
        at += len(columns)
    return Match(keys, dict(zip(labels, row[at:], strict=True)))
