"""Evaluates the formula of a conversion or an assessment, so that a value and its derivation cannot disagree."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {"power": math.pow, "greatest": max}
_PROPERTIES = ("steam_enthalpy", "water_enthalpy", "water_density", "saturated_water_enthalpy")

Formula = Callable[[Mapping[str, Any]], Any]


@cache
def compiled(formula: str) -> Formula:
    """Arithmetic and steam properties, written as both SQL and Python read them. It takes numbers or arrays."""
    return _compile(ast.parse(formula, mode="eval").body)


def literal(number: float) -> str:
    return repr(float(number)).removesuffix(".0")


def _compile(node: ast.expr) -> Formula:
    match node:
        case ast.Name(id="null"):
            return lambda _: float("nan")
        case ast.Name(id=name):
            return lambda inputs: inputs[name]
        case ast.Constant(value=int(number) | float(number)):
            return lambda _: float(number)
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            apply, first, second = _OPERATORS[type(op)], _compile(left), _compile(right)
            return lambda inputs: apply(first(inputs), second(inputs))
        case ast.UnaryOp(ast.USub(), operand):
            negated = _compile(operand)
            return lambda inputs: -negated(inputs)
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in (*_FUNCTIONS, *_PROPERTIES):
            from heatledger import steam

            function, operands = _FUNCTIONS.get(name) or getattr(steam, name), [_compile(each) for each in arguments]
            return lambda inputs: function(*(each(inputs) for each in operands))
    raise ValueError(f"A formula cannot hold {ast.unparse(node)}")
