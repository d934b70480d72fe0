"""Figures whose value is worked out from the formula that their derivation shows."""

import ast
import math
import operator
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, cast

from heatledger.lineage.node import Node

SUM = "sum(terms)"

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {"power": math.pow, "greatest": max}


def number(node: Node) -> float:
    return cast(float, node.value)


@dataclass(frozen=True)
class Formulas:
    """Makes figures that share a citation and, unless told otherwise, a unit."""

    citation: str
    unit: str = ""

    def derive(self, name: str, formula: str, *, unit: str | None = None, **inputs: Node) -> Node:
        value = _evaluate(formula, {operand: number(each) for operand, each in inputs.items()})
        return Node(name, value, self.unit if unit is None else unit, formula, self.citation, inputs)

    def total(self, name: str, terms: dict[str, Node]) -> Node:
        return Node(name, math.fsum(map(number, terms.values())), self.unit, SUM, self.citation, terms)


def recomputed(node: Node, scaled: Collection[Node], factor: float) -> float:
    """The node's value if each of `scaled` were multiplied by a factor."""
    if node in scaled:
        return number(node) * factor
    if node.formula is None:
        return number(node)
    return _evaluate(node.formula, {key: recomputed(each, scaled, factor) for key, each in node.inputs.items()})


def _evaluate(formula: str, values: Mapping[str, float]) -> float:
    return math.fsum(values.values()) if formula == SUM else _walk(_parsed(formula), values)


@cache
def _parsed(formula: str) -> ast.expr:
    """Formulas keep to the arithmetic that SQL and Python write alike."""
    return ast.parse(formula, mode="eval").body


def _walk(tree: Any, values: Mapping[str, float]) -> float:
    if isinstance(tree, ast.Name):
        return values[tree.id]
    if isinstance(tree, ast.BinOp):
        return _OPERATORS[type(tree.op)](_walk(tree.left, values), _walk(tree.right, values))
    if isinstance(tree, ast.UnaryOp):
        return -_walk(tree.operand, values)
    if isinstance(tree, ast.Call):
        return _FUNCTIONS[cast(ast.Name, tree.func).id](*(_walk(each, values) for each in tree.args))
    return float(tree.value)
