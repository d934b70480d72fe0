"""What decided a formula's value: the branch taken, or the side of a cap that won."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import lru_cache
from typing import Any

import duckdb
import sqlglot
from sqlglot import exp

from heatledger.lineage.node import Value
from heatledger.models.model import Expr, to_sql
from heatledger.models.strict import strict_sql

_HOLE = "\x00"

# Every row of a model has the same formulas, and walking and printing them anew is the dearest part of a trace.
_remembered = lru_cache(maxsize=8192, typed=True)
sql_text = _remembered(to_sql)


@_remembered
def parse_formula(formula: str) -> Expr:
    """The tree of a node's or a mapping's formula. It is shared: copy it before changing it."""
    return sqlglot.parse_one(formula, dialect="duckdb")


@_remembered
def operands_in(expression: Expr) -> Mapping[str, exp.Column]:
    """The columns of an expression by their text, in reading order."""
    return {to_sql(each): each for each in expression.find_all(exp.Column, bfs=False)}


@_remembered
def formula_text(expression: Expr) -> str:
    """SQL in lower case, as the models are written."""
    text = re.sub(r"NOT ([\w.]+) IS NULL", r"\1 IS NOT NULL", sql_text(expression))
    return "'".join(part if at % 2 else part.lower() for at, part in enumerate(text.split("'")))


def reason_for(case: exp.Case, branch: Expr) -> str:
    """What a node's note says where this branch was taken."""
    return f"because {formula_text(condition_of(case, branch))}"


def condition_of(case: exp.Case, branch: Expr) -> Expr:
    return case.this.eq(branch.this) if case.this else branch.this


def sql_value(value: Value) -> Expr:
    if isinstance(value, datetime | date):
        return exp.cast(exp.Literal.string(str(value)), "timestamp" if isinstance(value, datetime) else "date")
    if isinstance(value, float):
        return exp.cast(exp.Literal.string(repr(value)), "double")
    return exp.paren(exp.convert(value))


@_remembered
def _template(expression: Expr) -> list[str]:
    """The SQL of an expression as a run evaluates it, cut so that every second piece names an operand."""

    def hole(node: Expr) -> Expr:
        return exp.Var(this=f"{_HOLE}{to_sql(node)}{_HOLE}") if isinstance(node, exp.Column) else node

    return strict_sql(expression.transform(hole)).split(_HOLE)


@_remembered
def _literal(value: Value) -> str:
    return strict_sql(sql_value(value))


@dataclass
class Decisions:
    connection: duckdb.DuckDBPyConnection
    values: Mapping[str, Value]
    answers: dict[str, Any]
    """By query, shared by all the formulas of a trace."""
    notes: list[str] = field(default_factory=list)
    used: set[str] = field(default_factory=set)
    """The operands on which the value depends, given the branches taken."""

    def follow(self, node: Expr) -> None:
        if isinstance(node, exp.Column):
            self.used.add(sql_text(node))
        elif isinstance(node, exp.Case):
            self._follow_case(node)
        elif isinstance(node, exp.Coalesce):
            for each in (node.this, *node.expressions):
                self.follow(each)
                if self.evaluate(each) is not None:
                    break
        else:
            if isinstance(node, exp.Least | exp.Greatest):
                self._name_winner(node)
            for child in node.iter_expressions():
                self.follow(child)

    def _follow_case(self, case: exp.Case) -> None:
        conditions = []
        for branch in case.args["ifs"]:
            condition = condition_of(case, branch)
            self.follow(condition)
            if self.evaluate(condition):
                self.notes.append(reason_for(case, branch))
                self.follow(branch.args["true"])
                return
            conditions.append(formula_text(condition))
        self.notes.append(f"because this does not hold: {'; '.join(conditions)}")
        if case.args.get("default"):
            self.follow(case.args["default"])

    def _name_winner(self, call: Expr) -> None:
        sides = {formula_text(each): self.evaluate(each) for each in (call.this, *call.expressions)}
        if None in sides.values():
            return
        is_least = isinstance(call, exp.Least)
        best = (min if is_least else max)(sides.values())
        winners = [text for text, value in sides.items() if value == best]
        word = ("earlier" if is_least else "later") if isinstance(best, date) else ("lower" if is_least else "higher")
        self.notes.append(f"{winners[0]} is the {word}" if len(winners) == 1 else f"{' and '.join(winners)} are equal")

    def evaluate(self, expression: Expr) -> Any:
        if isinstance(expression, exp.Column):
            return self.values[sql_text(expression)]
        pieces = (_literal(self.values[each]) if at % 2 else each for at, each in enumerate(_template(expression)))
        query = f"select {''.join(pieces)}"
        if query not in self.answers:
            try:
                self.answers[query] = self.connection.execute(query).fetchall()[0][0]
            except duckdb.BinderException:  # a null put in for a date has lost its type
                self.answers[query] = None
        return self.answers[query]
