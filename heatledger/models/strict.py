"""Writes a model's SQL so that a missing or broken value cannot pass for a good one.

In plain SQL `sum` skips a null, and `least(null, cap)` and `least(1/0, cap)` give the cap. Each would raise the
credit unseen. Here they give a value that the checks after the model refuse.
"""

from collections.abc import Iterable, Mapping
from functools import cache

from sqlglot import exp

from heatledger.models.model import Expr, Model, to_sql
from heatledger.models.relation import Relation

_COMPENSATED: dict[type, str] = {exp.Sum: "fsum", exp.Avg: "favg"}


def strict_query(model: Model, relations: Mapping[str, Relation], conditions: Iterable[str] = ()) -> str:
    """The model's query as a run evaluates it, with more conditions on the rows that it reads."""
    alias, driver = next(iter(model.sources.items()))
    row_order = tuple(f"{alias}.{column}" for column in relations[driver].grain)
    is_large = any(relations[name].is_view for name in model.sources.values())
    grouping = strict_sql(model.tree.args["group"]) if model.is_grouped else ""
    return f"select {_columns(model, row_order, is_large)} {strict_rows(model, conditions)} {grouping}"


def strict_rows(model: Model, conditions: Iterable[str] = ()) -> str:
    """The model's `from`, joins and `where`, with more conditions."""
    tables, filters = _clauses(model)
    return f"{tables} where {' and '.join(f'({each})' for each in (*filters, *conditions)) or 'true'}"


@cache
def _clauses(model: Model) -> tuple[str, list[str]]:
    tables = " ".join(map(strict_sql, (model.tree.args["from_"], *model.joins)))
    return tables, [strict_sql(each) for each in model.filters]


@cache
def _columns(model: Model, row_order: tuple[str, ...], is_large: bool) -> str:
    columns = []
    for name, expression in model.outputs.items():
        sql = strict_sql(expression, row_order, is_large=is_large)
        # A nullable total with a null term is unknown: null, where any other total is refused.
        if type(expression) in _COMPENSATED and model.doc(name).nullable:
            sql = f"case when count({strict_sql(expression.this)}) = count(*) then {sql} end"
        columns.append(f'{sql} as "{name}"')
    return ", ".join(columns)


def strict_sql(expression: Expr, row_order: tuple[str, ...] = (), *, is_large: bool = True) -> str:
    """A part of a model as a run evaluates it. By default, an aggregate takes its terms in any order."""
    if not any(map(_is_rewritten, expression.walk())):
        return to_sql(expression)
    root = exp.Paren(this=expression.copy())
    for node in reversed(list(filter(_is_rewritten, root.walk(bfs=False)))):  # children before their parents
        node.replace(exp.Var(this=_rewritten(node, row_order, is_large)))
    return root.this.sql(dialect="duckdb", comments=False, copy=False)


def _is_rewritten(node: Expr) -> bool:
    if isinstance(node, exp.Literal):
        return node.is_number and "." in node.name
    return isinstance(node, (exp.Least, exp.Greatest, exp.ArrayAgg, *_COMPENSATED))


def _rewritten(node: Expr, row_order: tuple[str, ...], is_large: bool) -> str:
    if isinstance(node, exp.Literal):
        return f"{node.name}::double"
    if isinstance(node, exp.Least | exp.Greatest):
        finite = " and ".join(f"isfinite({to_sql(each)})" for each in (node.this, *node.expressions))
        return f"(case when {finite} then {to_sql(node)} end)"
    if isinstance(node, exp.ArrayAgg):
        order = f" order by {', '.join(row_order)}" if row_order else ""
        return f"list({to_sql(node.this)}{order})"
    total, term = _COMPENSATED[type(node)], f"({to_sql(node.this)})::double"
    if is_large and not isinstance(node.parent, exp.Filter):  # counting nulls costs less than replacing them
        return f"(case when count({term}) = count(*) then {total}({term}) else 'nan'::double end)"
    term = f"coalesce({term}, 'nan'::double)"
    # Joins give rows in any order, and the order decides a sum's last bit. Sorting millions costs too much.
    return f"{total}({term})" if is_large else f"{total}({term} order by {term})"
