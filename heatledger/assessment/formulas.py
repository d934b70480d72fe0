"""Figures whose value is worked out from the formula that their derivation shows."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import cast

from heatledger.arithmetic import compiled
from heatledger.lineage.node import Node

SUM = "sum(terms)"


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
    return math.fsum(values.values()) if formula == SUM else compiled(formula)(values)
