"""Follows the slope of a year's reductions back through every model, to the cells of the inputs."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from duckdb import DuckDBPyConnection
from sqlglot import exp

from heatledger.database import among, column_list, fetch
from heatledger.models.model import Expr, Model
from heatledger.models.relation import Relation
from heatledger.warehouse.reader import owners_of
from heatledger.weights.calculus import operands_of
from heatledger.weights.model_slopes import ModelSlopes
from heatledger.weights.slopes import ColumnName, Slopes, key_sql

ProjectYear = tuple[str, int]
SlopesByRelation = dict[str, dict[str, Slopes]]
REDUCTIONS = ("yearly_reductions", "reductions_t")


def input_slopes(
    connection: DuckDBPyConnection,
    relations: Mapping[str, Relation],
    targets: Sequence[ProjectYear],
    is_weighed: Callable[[ColumnName], bool],
) -> SlopesByRelation:
    """The slopes of the targets' reductions for each column of a log, a parameter or a reference table.

    `is_weighed` chooses among those columns, and only the models that lie between them and the reductions are run.
    `relations` are in the order of computing.
    """
    dependence = _Dependence(relations, is_weighed)
    if not targets or not dependence.of_column(REDUCTIONS):
        return {}
    own = among("project_id", (project_id for project_id, _ in targets))
    projects = {name for each in fetch(connection, f"from projects where {own}") for name in owners_of(each)}
    waiting: dict[str, dict[str, list[Slopes]]] = defaultdict(lambda: defaultdict(list))
    if start := _start(connection, relations[REDUCTIONS[0]], targets):
        waiting[REDUCTIONS[0]][REDUCTIONS[1]].append(start)
    found: SlopesByRelation = {}
    for name, relation in reversed(list(relations.items())):
        if name not in waiting:
            continue
        wanted = {column: Slopes.summed(parts) for column, parts in waiting.pop(name).items()}
        if relation.kind == "model":
            slopes = ModelSlopes(relation.model, relations, partial(dependence.of_expression, relation.model))
            passed = slopes.pass_back(connection, wanted, projects)
        elif relation.kind == "collection":
            passed = _to_members(connection, relation, wanted, projects)
        else:
            found[name] = wanted
            continue
        for (source, column), each in passed:
            if dependence.of_column((source, column)):
                waiting[source][column].append(each)
    return found


def _start(connection: DuckDBPyConnection, reductions: Relation, targets: Sequence[ProjectYear]) -> Slopes | None:
    rows = connection.execute(f"select project_id, year, {key_sql(reductions)} from {reductions.name}").fetchall()
    keys = {(project_id, year): key for project_id, year, key in rows}
    computed = [at for at, each in enumerate(targets) if each in keys]
    own = np.array([keys[targets[at]] for at in computed], np.uint64)
    return Slopes(np.array(computed), own, np.ones(len(computed))) if computed else None


def _to_members(
    connection: DuckDBPyConnection, collection: Relation, wanted: Mapping[str, Slopes], projects: set[str]
) -> Iterator[tuple[ColumnName, Slopes]]:
    # The union may widen a member's types, which changes its keys.
    grain, key = column_list(collection.grain), key_sql(collection)
    union = " union all ".join(
        f"select {grain}, {at} as _member, {key} as _own from {name}" for at, name in enumerate(collection.inputs)
    )
    query = f"select {key} as _key, _member, _own from ({union}) where {among('project_id', projects)}"
    rows = connection.sql(query).to_arrow_table()
    for column, slopes in wanted.items():
        positions = slopes.positions_in(rows, collection.name)
        members = rows["_member"].to_numpy()[positions]
        passed = Slopes(slopes.targets, rows["_own"].to_numpy()[positions], slopes.values)
        for member in np.unique(members):
            yield (collection.inputs[member], column), passed.where(members == member)


class _Dependence:
    """Tells which columns and expressions can move with an input that is weighed."""

    def __init__(self, relations: Mapping[str, Relation], is_weighed: Callable[[ColumnName], bool]) -> None:
        self._relations, self._is_weighed = relations, is_weighed
        self._columns: dict[ColumnName, bool] = {}

    def of_column(self, column: ColumnName) -> bool:
        if column not in self._columns:
            relation, name = self._relations[column[0]], column[1]
            if relation.kind == "model":
                self._columns[column] = self.of_expression(relation.model, relation.model.outputs[name])
            elif relation.kind == "collection":
                self._columns[column] = any(self.of_column((each, name)) for each in relation.inputs)
            else:
                self._columns[column] = self._is_weighed(column)
        return self._columns[column]

    def of_expression(self, model: Model, expression: Expr) -> bool:
        waiting = [expression]  # a loop, since a chain of models is deep enough already
        while waiting:
            node = waiting.pop()
            if isinstance(node, exp.Column) and self.of_column((model.sources[node.table], node.name)):
                return True
            waiting += operands_of(node)
        return False
