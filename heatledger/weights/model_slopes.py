"""Passes slopes back through one model, from its columns to the cells that it reads.

The model's own `from`, joins and `where` are run again. DuckDB gives the operands and decides every condition, and
the arithmetic between them is differentiated here.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial

import duckdb
import numpy as np
import pyarrow as pa
from sqlglot import exp

from heatledger.database import among
from heatledger.models.functions import FIT_FUNCTIONS, PYTHON_FUNCTIONS, fit_functions, register_functions
from heatledger.models.model import Expr, Model, split_aggregate, to_sql
from heatledger.models.relation import Relation
from heatledger.models.strict import strict_rows, strict_sql
from heatledger.weights.calculus import Dual, Floats, apply, decisions_of, numeric_slope, operands_of
from heatledger.weights.slopes import ColumnName, Indices, Slopes, among_keys, key_sql, numbers_of


@dataclass
class _Level:
    """What a query selects for each row of a model, or for each term of its aggregates."""

    selected: dict[str, str] = field(default_factory=dict)
    """The name of each piece of SQL."""
    table: pa.Table = None

    def select(self, sql: str) -> str:
        return self.selected.setdefault(sql, f"_{len(self.selected)}")

    def number(self, sql: str) -> Callable[[], Floats]:
        name = self.select(f"({sql})::double")
        return lambda: numbers_of(self.table[name])


@dataclass(frozen=True)
class _Operand:
    """A column of an input, with the name under which a level holds the keys of its rows."""

    column: ColumnName
    key: str


class ModelSlopes:
    """`varies` tells whether an expression of the model depends on any input that is being weighed."""

    def __init__(self, model: Model, relations: Mapping[str, Relation], varies: Callable[[Expr], bool]) -> None:
        self._model, self._relations, self._varies = model, relations, varies
        self._rows, self._terms = _Level(), _Level()
        self._evaluators: dict[tuple[Expr, bool], Callable[[], Dual]] = {}
        self._term_slopes: dict[Hashable, Mapping[Hashable, Floats]] = {}
        """For each aggregate, its slope with respect to each operand of each term."""
        self._fits = fit_functions()
        self._starts = self._counts = self._groups = np.empty(0, np.intp)

    def pass_back(
        self, connection: duckdb.DuckDBPyConnection, wanted: Mapping[str, Slopes], projects: set[str]
    ) -> Iterator[tuple[ColumnName, Slopes]]:
        """The slopes of the inputs' cells, given those of the model's columns."""
        columns = {name: self._evaluator(self._model.outputs[name], self._rows) for name in wanted}
        self._fetch(connection, list(wanted.values()), projects)
        for name, given in wanted.items():
            rows = given.positions_in(self._rows.table, self._model.name)
            with np.errstate(all="ignore"):
                local = columns[name]().slopes
            for through, slope in local.items():
                values = given.values * slope[rows]
                if isinstance(through, _Operand):
                    yield from _reached(through, self._rows, rows, given.targets, values)
                    continue
                entries = np.repeat(np.arange(len(rows)), self._counts[rows])
                terms = self._terms_of(rows)
                for operand, share in self._term_slopes[through].items():
                    assert isinstance(operand, _Operand)
                    passed = values[entries] * np.where(np.isfinite(share), share, 0)[terms]
                    yield from _reached(operand, self._terms, terms, given.targets[entries], passed)

    def _terms_of(self, rows: Indices) -> Indices:
        counts = self._counts[rows]
        return np.arange(counts.sum()) + np.repeat(self._starts[rows] - (counts.cumsum() - counts), counts)

    def _fetch(self, connection: duckdb.DuckDBPyConnection, wanted: list[Slopes], projects: set[str]) -> None:
        model = self._model
        grain = [model.outputs[name] for name in model.header.grain]
        key = f"hash({', '.join(map(strict_sql, grain))})"
        selected = [f"{key} as _key", *(f"{sql} as {name}" for sql, name in self._rows.selected.items())]
        if terms := ", ".join(f"{name} := {sql}" for sql, name in self._terms.selected.items()):
            selected.append(f"list(struct_pack({terms})) as _terms")
        conditions = [among(strict_sql(grain[0]), projects)]
        is_large = any(self._relations[name].is_view for name in model.sources.values())
        if is_large and not any(each.find(exp.AggFunc) for each in grain):
            conditions.append(among_keys(connection, key, wanted))
        query = f"select {', '.join(selected)} {strict_rows(model, conditions)} {_grouping(model)}"
        if any(f"{name}(" in query.lower() for name in PYTHON_FUNCTIONS):
            with suppress(duckdb.CatalogException, duckdb.NotImplementedException):  # they are there already
                register_functions(connection)
        self._rows.table = connection.sql(query).to_arrow_table()
        if terms:
            lists = self._rows.table["_terms"].combine_chunks()
            self._terms.table = pa.Table.from_struct_array(lists.flatten())
            self._counts = lists.value_lengths().to_numpy().astype(np.intp)
            self._starts = self._counts.cumsum() - self._counts
            self._groups = np.repeat(np.arange(len(lists)), self._counts)

    def _evaluator(self, node: Expr, level: _Level) -> Callable[[], Dual]:
        """Selects what an expression needs, and returns the function that evaluates it once that is fetched."""
        known = node, level is self._rows
        if known not in self._evaluators:
            self._evaluators[known] = cache(self._new_evaluator(node, level))
        return self._evaluators[known]

    def _new_evaluator(self, node: Expr, level: _Level) -> Callable[[], Dual]:
        if not self._varies(node):
            value = self._number(node, level)
            return lambda: Dual(value())
        if isinstance(node, exp.Column):
            return self._operand(node, level)
        if isinstance(node, exp.Anonymous) and node.name in FIT_FUNCTIONS:
            return self._fit(node)
        if isinstance(node, exp.AggFunc | exp.Filter):
            return self._aggregate(node)
        operands = [self._evaluator(each, level) for each in operands_of(node)]
        decisions = [self._number(each, level) for each in decisions_of(node)]
        return lambda: apply(node, [each() for each in operands], [each() for each in decisions])

    def _number(self, node: Expr, level: _Level) -> Callable[[], Floats]:
        if isinstance(node, exp.Literal) and node.is_number:
            return lambda: np.full(len(level.table), float(node.name))
        if node.find(exp.AggFunc):
            return level.number(strict_sql(node))
        # Taken out of its branch, a root or a cast may meet a value that the model kept from it.
        sql = f"try({strict_sql(node)})" if node.find(exp.Sqrt, exp.Cast, exp.DateFromParts) else strict_sql(node)
        return level.number(f"first({sql})" if self._is_group(level) else sql)

    def _is_group(self, level: _Level) -> bool:
        return self._model.is_grouped and level is self._rows

    def _operand(self, column: exp.Column, level: _Level) -> Callable[[], Dual]:
        source = self._relations[self._model.sources[column.table]]
        sql, key = to_sql(column), key_sql(source, column.table)
        if self._is_group(level):  # the whole group has this value, so one of its rows takes the slope
            sql, key = f"arg_min({sql}, {key})", f"min({key})"
        operand, value = _Operand((source.name, column.name), level.select(key)), level.number(sql)
        return lambda: Dual(numbers := value(), {operand: (~np.isnan(numbers)).astype(float)})

    def _aggregate(self, node: Expr) -> Callable[[], Dual]:
        call, condition = split_aggregate(node)
        total, term = self._number(node, self._rows), self._evaluator(call.this, self._terms)
        passes = self._number(condition or exp.true(), self._terms)

        def evaluate() -> Dual:
            terms, groups = term(), self._groups
            counts = (passes() == 1) & ~np.isnan(terms.value)
            if isinstance(call, exp.Min | exp.Max):  # tied terms share the slope
                pick = np.fmin if isinstance(call, exp.Min) else np.fmax
                counts &= terms.value == pick.reduceat(np.where(counts, terms.value, np.nan), self._starts)[groups]
            shares = 1.0 if isinstance(call, exp.Sum) else 1 / np.bincount(groups, counts)[groups]
            self._term_slopes[node] = {name: np.where(counts, each * shares, 0) for name, each in terms.slopes.items()}
            return Dual(total(), {node: np.ones(len(self._starts))})

        return evaluate

    def _fit(self, node: exp.Anonymous) -> Callable[[], Dual]:
        """A fit takes two lists and then whole numbers. Each point is moved in turn, and the curve fitted again."""
        lists = [split_aggregate(each) for each in node.expressions[:2]]
        axes = [self._evaluator(call.this, self._terms) for call, _ in lists]
        passes = self._number(lists[0][1] or exp.true(), self._terms)
        options = [self._number(each, self._rows) for each in node.expressions[2:]]

        def fitted(chosen: list[int], *numbers: Floats) -> Floats:
            x, y = np.reshape(numbers, (2, -1)).tolist()
            return np.array(self._fits[node.name](x, y, *chosen), dtype=float)

        def evaluate() -> Dual:
            points, is_point = [each() for each in axes], passes() == 1
            values, factors = np.empty(len(self._starts)), np.zeros((2, len(self._groups)))
            for row, chosen in enumerate(np.transpose([each() for each in options]).astype(int).tolist()):
                own = np.flatnonzero((self._groups == row) & is_point)
                numbers = list(np.concatenate([each.value[own] for each in points]))
                fit = partial(fitted, chosen)
                values[row] = fit(*numbers)
                factors[:, own] = np.reshape([numeric_slope(fit, numbers, at) for at in range(len(numbers))], (2, -1))
            scaled = [
                Dual(e.value, {n: s * f for n, s in e.slopes.items()}) for e, f in zip(points, factors, strict=True)
            ]
            self._term_slopes[node] = apply(exp.Add(), scaled).slopes
            return Dual(values, {node: np.ones(len(values))})

        return evaluate


def _reached(
    operand: _Operand, level: _Level, rows: Indices, targets: Indices, values: Floats
) -> Iterator[tuple[ColumnName, Slopes]]:
    moves = np.isfinite(values) & (values != 0)
    if moves.any():
        yield operand.column, Slopes(targets, level.table[operand.key].to_numpy()[rows], values).where(moves)


def _grouping(model: Model) -> str:
    group = model.tree.args.get("group")
    if group is None:
        return ""
    outputs = list(model.outputs.values())
    listed = [outputs[int(each.name) - 1] if each.is_int else each for each in group.expressions]
    plain = (each for each in listed or outputs if each.find(exp.Column) and not each.find(exp.AggFunc))
    return f"group by {', '.join(map(strict_sql, plain))}"
