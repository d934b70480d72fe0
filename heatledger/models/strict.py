"""Rewrites a model so that a missing or broken value cannot pass for a good one.

In plain SQL `sum` skips a null, and `least(null, cap)` and `least(1/0, cap)` give the cap. Each would raise the
credit unseen. Here they give a value that the checks after the model refuse.
"""

from collections.abc import Mapping
from functools import cache

from sqlglot import exp

from heatledger.models.model import Expr, Model, to_sql
from heatledger.models.relation import Relation

_COMPENSATED: dict[type, str] = {exp.Sum: "fsum", exp.Avg: "favg"}


def strict_select(model: Model, relations: Mapping[str, Relation]) -> exp.Select:
    """A copy of the model's query, to be changed at will."""
    alias, driver = next(iter(model.sources.items()))
    row_order = tuple(f"{alias}.{column}" for column in relations[driver].grain)
    is_large = any(relations[name].is_view for name in model.sources.values())
    return _strict_select(model, row_order, is_large).copy()


def strict(expression: Expr) -> Expr:
    """A copy of an expression, as a run evaluates it but for the order of an aggregate's terms."""
    return _rewrite(exp.Paren(this=expression.copy()), (), is_large=True).this


@cache
def _strict_select(model: Model, row_order: tuple[str, ...], is_large: bool) -> exp.Select:
    select = model.tree.copy()
    # A nullable total with a null term is unknown: null, where any other total is refused.
    unknowable = [
        each
        for each in select.expressions
        if type(each.unalias()) in _COMPENSATED and model.doc(each.alias_or_name).nullable
    ]
    complete = [f"count({to_sql(strict(each.this.this))}) = count(*)" for each in unknowable]
    _rewrite(select, row_order, is_large)
    for each, condition in zip(unknowable, complete, strict=True):
        each.set("this", _raw(f"case when {condition} then {to_sql(each.this)} end"))
    return select


def _rewrite(root: Expr, row_order: tuple[str, ...], is_large: bool) -> Expr:
    for node in reversed(list(root.walk(bfs=False))):  # children before their parents
        if isinstance(node, exp.Literal) and node.is_number and "." in node.name:
            node.replace(_raw(f"{node.name}::double"))
        elif isinstance(node, exp.Least | exp.Greatest):
            finite = " and ".join(f"isfinite({to_sql(each)})" for each in (node.this, *node.expressions))
            node.replace(_raw(f"(case when {finite} then {to_sql(node)} end)"))
        elif type(node) in _COMPENSATED and is_large and not isinstance(node.parent, exp.Filter):
            term = f"({to_sql(node.this)})::double"  # counting nulls costs less than replacing them
            total = f"{_COMPENSATED[type(node)]}({term})"
            node.replace(_raw(f"(case when count({term}) = count(*) then {total} else 'nan'::double end)"))
        elif type(node) in _COMPENSATED:
            term = f"coalesce(({to_sql(node.this)})::double, 'nan'::double)"
            # Joins give rows in any order, and the order decides a sum's last bit. Sorting millions costs too much.
            order = "" if is_large else f" order by {term}"
            node.replace(_raw(f"{_COMPENSATED[type(node)]}({term}{order})"))
        elif isinstance(node, exp.ArrayAgg):
            order = f" order by {', '.join(row_order)}" if row_order else ""
            node.replace(_raw(f"list({to_sql(node.this)}{order})"))
    return root


def _raw(sql: str) -> Expr:
    return exp.Var(this=sql)
