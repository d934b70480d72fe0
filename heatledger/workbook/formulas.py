"""Renders a SQL expression as a spreadsheet formula.

A spreadsheet has no null, so each part carries a second formula that tells when it is null; a null cell holds "".
Most parts are never null or always null, and then that test folds away.
"""

from collections.abc import Mapping
from typing import NamedTuple

from sqlglot import exp

from heatledger.lineage.decisions import condition_of
from heatledger.models.model import Expr, to_sql

TRUE, FALSE = "TRUE", "FALSE"
_JOINING, _ADDING, _MULTIPLYING, _ATOM = range(4)


class NotLive(Exception):
    """The expression has no spreadsheet form, so its cell holds the run's value."""


class Part(NamedTuple):
    text: str
    """Meaningful only where it is not null."""
    null: str = FALSE
    is_text: bool = False
    binding: int = _ATOM
    """How tightly its outermost operator binds."""

    def operand(self, at_least: int) -> str:
        return self.text if self.binding >= at_least else f"({self.text})"

    @property
    def cell(self) -> str:
        return choose(self.null, '""', self.text)

    @property
    def holds(self) -> str:
        return choose(self.null, FALSE, self.text)

    @property
    def fails(self) -> str:
        return choose(self.null, FALSE, negate(self.text))


NULL = Part('""', TRUE)


def choose(condition: str, then: str, otherwise: str) -> str:
    if condition in (TRUE, FALSE) or then == otherwise:
        return otherwise if condition == FALSE else then
    if {then, otherwise} == {TRUE, FALSE}:
        return condition if then == TRUE else negate(condition)
    return f"IF({condition},{then},{otherwise})"


def negate(condition: str) -> str:
    return {TRUE: FALSE, FALSE: TRUE}.get(condition, f"NOT({condition})")


def all_of(*conditions: str) -> str:
    return _combine("AND", FALSE, conditions)


def any_of(*conditions: str) -> str:
    return _combine("OR", TRUE, conditions)


def _combine(function: str, decisive: str, conditions: tuple[str, ...]) -> str:
    open_ = [each for each in dict.fromkeys(conditions) if each != negate(decisive)]
    if decisive in open_ or len(open_) < 2:
        return decisive if decisive in open_ else open_[0] if open_ else negate(decisive)
    if any("/" in each for each in open_[1:]):  # AND and OR evaluate every argument, even a guarded division
        rest = _combine(function, decisive, tuple(open_[1:]))
        return choose(open_[0], TRUE, rest) if decisive == TRUE else choose(open_[0], rest, FALSE)
    return f"{function}({','.join(open_)})"


_ARITHMETIC: dict[type, tuple[str, int]] = {
    exp.DPipe: ("&", _JOINING),
    exp.Add: ("+", _ADDING),
    exp.Sub: ("-", _ADDING),
    exp.Mul: ("*", _MULTIPLYING),
    exp.Div: ("/", _MULTIPLYING),
}
_COMPARISONS: dict[type, str] = {exp.EQ: "=", exp.NEQ: "<>", exp.GT: ">", exp.GTE: ">=", exp.LT: "<", exp.LTE: "<="}
_FUNCTIONS: dict[type, str] = {
    exp.Least: "MIN({})",
    exp.Greatest: "MAX({})",
    exp.Abs: "ABS({})",
    exp.Sqrt: "SQRT({})",
    exp.Pow: "POWER({})",
    exp.Floor: "INT({})",
    exp.Ceil: "(-INT(-({})))",
    exp.Year: "YEAR({})",
    exp.Month: "MONTH({})",
    exp.DateFromParts: "DATE({})",
    exp.Lower: "LOWER({})",
}


def render(expression: Expr, operands: Mapping[str, Part]) -> Part:
    """`operands` holds each column by its SQL text."""

    def part(node: Expr) -> Part:
        kind = type(node)
        if kind in _ARITHMETIC:
            left, right = part(node.this), part(node.expression)
            sign, binding = _ARITHMETIC[kind]
            text = left.operand(binding) + sign + right.operand(binding + 1)
            return Part(text, any_of(left.null, right.null), kind is exp.DPipe, binding)
        if kind in _COMPARISONS:
            return _compare(part(node.this), _COMPARISONS[kind], part(node.expression))
        if kind in _FUNCTIONS:
            parts = [part(each) for each in node.iter_expressions()]
            text = _FUNCTIONS[kind].format(",".join(each.text for each in parts))
            return Part(text, any_of(*(each.null for each in parts)), kind is exp.Lower)
        match node:
            case exp.Column():
                return operands[to_sql(node)]
            case exp.Literal() if node.is_string:
                return Part('"' + node.name.replace('"', '""') + '"', is_text=True)
            case exp.Literal():
                return Part(node.name.upper())
            case exp.Boolean():
                return Part(TRUE if node.this else FALSE)
            case exp.Null():
                return NULL
            case exp.Paren():
                return part(node.this)
            case exp.Neg():
                inner = part(node.this)
                return Part(f"(-{inner.operand(_ATOM)})", inner.null)
            case exp.Cast() if kind is exp.Cast:  # `try_cast` gives a null where a sheet would give an error
                return _cast(part(node.this), node)
            case exp.Round():
                inner, decimals = part(node.this), node.args.get("decimals")
                return Part(f"ROUND({inner.text},{part(decimals).text if decimals else 0})", inner.null)
            case exp.Not():
                inner = part(node.this)
                return Part(negate(inner.text), inner.null)
            case exp.And():
                return _conjunction([part(each) for each in node.flatten(unnest=False)])
            case exp.Or():
                return _disjunction([part(each) for each in node.flatten(unnest=False)])
            case exp.Is():
                inner, wanted = part(node.this), node.expression
                return Part(inner.null if isinstance(wanted, exp.Null) else inner.holds if wanted.this else inner.fails)
            case exp.NullSafeEQ() | exp.NullSafeNEQ():
                left, right = part(node.this), part(node.expression)
                is_same = any_of(all_of(left.null, right.null), _compare(left, "=", right).holds)
                return Part(is_same if kind is exp.NullSafeEQ else negate(is_same))
            case exp.In():
                return _disjunction([_compare(part(node.this), "=", part(each)) for each in node.expressions])
            case exp.Between():
                value, low, high = (part(node.args[each]) for each in ("this", "low", "high"))
                return _conjunction([_compare(value, ">=", low), _compare(value, "<=", high)])
            case exp.Nullif():
                value = part(node.this)
                return value._replace(null=any_of(value.null, _compare(value, "=", part(node.expression)).holds))
            case exp.Coalesce():
                *firsts, result = (part(each) for each in (node.this, *node.expressions))
                for first in reversed(firsts):
                    result = _branch(negate(first.null), first._replace(null=FALSE), result)
                return result
            case exp.Case():
                result = part(node.args["default"]) if node.args.get("default") else NULL
                for branch in reversed(node.args["ifs"]):
                    result = _branch(part(condition_of(node, branch)).holds, part(branch.args["true"]), result)
                return result
        raise NotLive(to_sql(node))

    return part(expression)


def _cast(inner: Part, cast: exp.Cast) -> Part:
    if inner.is_text or not cast.to.is_type(*exp.DataType.NUMERIC_TYPES, "date"):
        raise NotLive(to_sql(cast))
    if cast.to.is_type("date"):
        return Part(f"INT({inner.text})", inner.null)
    is_whole = cast.to.is_type(*exp.DataType.INTEGER_TYPES)
    return Part(f"ROUND({inner.text},0)" if is_whole else f"(1*({inner.text}))", inner.null)


def _branch(condition: str, then: Part, otherwise: Part) -> Part:
    sides = [each for each in (then, otherwise) if each.null != TRUE] or [NULL]
    text = choose(condition, sides[0].text, sides[-1].text)
    binding = next((each.binding for each in sides if each.text == text), _ATOM)
    return Part(text, choose(condition, then.null, otherwise.null), then.is_text or otherwise.is_text, binding)


def _compare(left: Part, sign: str, right: Part) -> Part:
    text = f"({left.text}{sign}{right.text})"
    if (left.is_text or right.is_text) and sign in ("=", "<>"):  # `=` would ignore case
        text = f"EXACT({left.text},{right.text})"
        text = text if sign == "=" else negate(text)
    return Part(text, any_of(left.null, right.null))


def _conjunction(parts: list[Part]) -> Part:
    null = any_of(*(each.null for each in parts))
    undecided = null if null == FALSE else all_of(null, negate(any_of(*(each.fails for each in parts))))
    return Part(all_of(*(each.holds for each in parts)), undecided)


def _disjunction(parts: list[Part]) -> Part:
    holds = any_of(*(each.holds for each in parts))
    return Part(holds, all_of(any_of(*(each.null for each in parts)), negate(holds)))
