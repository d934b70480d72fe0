"""Evaluates a formula together with its slopes. Every condition in it keeps today's answer."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from sqlglot import exp

from heatledger import steam
from heatledger.errors import HeatledgerError
from heatledger.lineage.decisions import condition_of
from heatledger.models.functions import PYTHON_FUNCTIONS
from heatledger.models.model import Expr, to_sql

Floats = NDArray[np.float64]

_STEP = 1e-6
_ROUNDINGS = (exp.Round, exp.Floor, exp.Ceil)
_OF_ONE = (exp.Paren, exp.Neg, exp.Abs, exp.Sqrt, *_ROUNDINGS, exp.Sum, exp.Avg, exp.Min, exp.Max, exp.ArrayAgg)
_OF_TWO = (exp.Add, exp.Sub, exp.Mul, exp.Div, exp.Pow, exp.Nullif)
_WITHOUT_SLOPE = (
    *(exp.Column, exp.Literal, exp.Null, exp.Boolean, exp.Predicate, exp.Connector, exp.Not, exp.Count),
    *(exp.LogicalAnd, exp.LogicalOr, exp.Year, exp.Month, exp.DateFromParts, exp.Lower, exp.Contains, exp.DPipe),
)


@dataclass(frozen=True)
class Dual:
    """A value for each row, with its slope with respect to each thing that it depends on. A null is NaN."""

    value: Floats
    slopes: Mapping[Hashable, Floats] = field(default_factory=dict)


def operands_of(node: Expr) -> list[Expr]:
    """The parts of an expression whose slopes pass to it."""
    if isinstance(node, (*_OF_ONE, exp.Filter)):
        return [node.this]
    if isinstance(node, _OF_TWO):
        return [node.this, node.expression]
    if isinstance(node, exp.Least | exp.Greatest | exp.Coalesce):
        return [node.this, *node.expressions]
    if isinstance(node, exp.Case | exp.If):
        otherwise = node.args.get("default") or node.args.get("false")
        return [*(each.args["true"] for each in node.args.get("ifs") or [node]), *filter(None, [otherwise])]
    if isinstance(node, exp.Cast):
        return [node.this] if node.to.is_type(*exp.DataType.REAL_TYPES) else []
    if isinstance(node, exp.Anonymous) and node.name in PYTHON_FUNCTIONS:
        return list(node.expressions)
    if isinstance(node, _WITHOUT_SLOPE):
        return []
    raise HeatledgerError(f"The slope of `{to_sql(node)}` is not known. Keep the model to the documented dialect.")


def decisions_of(node: Expr) -> list[Expr]:
    """What else an expression needs evaluated: the conditions of its branches, or its own rounded value."""
    if isinstance(node, exp.Case):
        return [condition_of(node, each) for each in node.args["ifs"]]
    if isinstance(node, exp.If):
        return [node.this]
    return [node] if isinstance(node, _ROUNDINGS) else []


def apply(node: Expr, operands: Sequence[Dual], decisions: Sequence[Floats] = ()) -> Dual:
    """One operation on its `operands_of` and `decisions_of`. Call it with numpy's warnings off."""
    values = [each.value for each in operands]
    value, factors = _value_and_factors(node, values, decisions, [bool(each.slopes) for each in operands])
    slopes: dict[Hashable, Floats] = {}
    for operand, factor in zip(operands, factors, strict=True):
        for name, slope in operand.slopes.items():  # a branch that is not taken may hold anything
            slopes[name] = slopes.get(name, 0.0) + np.where(factor == 0, 0.0, slope * factor)
    return Dual(value, slopes)


def _value_and_factors(
    node: Expr, values: list[Floats], decisions: Sequence[Floats], is_needed: list[bool]
) -> tuple[Floats, Sequence[Floats | float]]:
    a, b = values[0], values[-1]
    match node:
        case exp.Paren() | exp.Cast():
            return a, [1.0]
        case exp.Round() | exp.Floor() | exp.Ceil():  # the steps are flat, but the staircase rises
            return decisions[0], [1.0]
        case exp.Neg():
            return -a, [-1.0]
        case exp.Abs():
            return np.abs(a), [np.sign(a)]
        case exp.Sqrt():
            return np.sqrt(a), [np.where(a > 0, 0.5 / np.sqrt(a), 0.0)]
        case exp.Add():
            return a + b, [1.0, 1.0]
        case exp.Sub():
            return a - b, [1.0, -1.0]
        case exp.Mul():
            return a * b, [b, a]
        case exp.Div():
            return a / b, [1 / b, -a / b**2]
        case exp.Pow():
            return a**b, [b * a ** (b - 1), a**b * np.log(a)]
        case exp.Nullif():
            return np.where(a == b, np.nan, a), [1.0, 0.0]
        case exp.Least() | exp.Greatest():  # tied operands share the slope
            best = (np.min if isinstance(node, exp.Least) else np.max)(values, axis=0)
            best = np.where(np.isfinite(values).all(axis=0), best, np.nan)
            wins = np.equal(values, best)
            return best, list(wins / np.maximum(wins.sum(axis=0), 1))
        case exp.Coalesce():
            return _first_that_holds(values, [~np.isnan(each) for each in values])
        case exp.Case() | exp.If():
            return _first_that_holds(values, [*(each == 1 for each in decisions), np.ones(len(a), bool)])
    function = getattr(steam, node.name)
    return function(*values), [
        numeric_slope(function, values, at) if needed else 0.0 for at, needed in enumerate(is_needed)
    ]


def _first_that_holds(values: list[Floats], tests: list[NDArray[np.bool_]]) -> tuple[Floats, list[Floats]]:
    taken = np.select(tests[: len(values)], list(range(len(values))), -1)
    chosen = [taken == at for at in range(len(values))]
    return np.select(chosen, values, np.nan), [each.astype(float) for each in chosen]


def numeric_slope(function: Callable[..., Floats], arguments: Sequence[Floats], at: int) -> Floats:
    """The slope of a function with respect to one argument. At a jump or an edge it is that of the smooth side."""
    step = _STEP * np.maximum(np.abs(arguments[at]), 1)
    below, here, above = (
        function(*arguments[:at], arguments[at] + side * step, *arguments[at + 1 :]) for side in (-1, 0, 1)
    )
    sides = np.nan_to_num([(here - below) / step, (above - here) / step], nan=np.inf, posinf=np.inf, neginf=np.inf)
    gentler = np.where(np.abs(sides[0]) < np.abs(sides[1]), sides[0], sides[1])
    slope = np.where(np.abs(sides).max(axis=0) < 10 * np.abs(gentler), sides.mean(axis=0), gentler)
    return np.where(np.isfinite(slope), slope, 0.0)
