"""Renders a SQL expression as a spreadsheet formula.

A spreadsheet has no null, so each part carries a second formula that tells when it is null; a null cell holds "".
Most parts are never null or always null, and then that test folds away.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from sqlglot import exp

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
    return _Renderer(operands).part(expression)


@dataclass
class _Renderer:
    operands: Mapping[str, Part]

    def part(self, node: Expr) -> Part:
        kind = type(node)
        if kind in _ARITHMETIC:
            left, right = self.part(node.this), self.part(node.expression)
            sign, binding = _ARITHMETIC[kind]
            text = left.operand(binding) + sign + right.operand(binding + 1)
            return Part(text, any_of(left.null, right.null), kind is exp.DPipe, binding)
        if kind in _COMPARISONS:
            return _compare(self.part(node.this), _COMPARISONS[kind], self.part(node.expression))
        if kind in _FUNCTIONS:
            parts = [self.part(each) for each in node.iter_expressions()]
            text = _FUNCTIONS[kind].format(",".join(each.text for each in parts))
            return Part(text, any_of(*(each.null for each in parts)), kind is exp.Lower)
        method: Callable[[Expr], Part] | None = getattr(self, f"_{node.key}", None)
        if method is None:
            raise NotLive(to_sql(node))
        return method(node)

    def _column(self, node: Expr) -> Part:
        return self.operands[to_sql(node)]

    def _literal(self, node: Expr) -> Part:
        return (
            Part('"' + node.name.replace('"', '""') + '"', is_text=True) if node.is_string else Part(node.name.upper())
        )

    def _boolean(self, node: Expr) -> Part:
        return Part(TRUE if node.this else FALSE)

    def _null(self, node: Expr) -> Part:
        return NULL

    def _paren(self, node: Expr) -> Part:
        return self.part(node.this)

    def _neg(self, node: Expr) -> Part:
        inner = self.part(node.this)
        return Part(f"(-{inner.operand(_ATOM)})", inner.null)

    def _cast(self, node: Expr) -> Part:
        inner, target = self.part(node.this), node.args["to"]
        if inner.is_text or not target.is_type(*exp.DataType.NUMERIC_TYPES, "date"):
            raise NotLive(to_sql(node))
        if target.is_type("date"):
            return Part(f"INT({inner.text})", inner.null)
        is_whole = target.is_type(*exp.DataType.INTEGER_TYPES)
        return Part(f"ROUND({inner.text},0)" if is_whole else f"(1*({inner.text}))", inner.null)

    def _round(self, node: Expr) -> Part:
        inner, decimals = self.part(node.this), node.args.get("decimals")
        return Part(f"ROUND({inner.text},{self.part(decimals).text if decimals else 0})", inner.null)

    def _not(self, node: Expr) -> Part:
        inner = self.part(node.this)
        return Part(negate(inner.text), inner.null)

    def _and(self, node: Expr) -> Part:
        return _conjunction([self.part(each) for each in node.flatten(unnest=False)])

    def _or(self, node: Expr) -> Part:
        return _disjunction([self.part(each) for each in node.flatten(unnest=False)])

    def _is(self, node: Expr) -> Part:
        inner, wanted = self.part(node.this), node.expression
        return Part(inner.null if isinstance(wanted, exp.Null) else inner.holds if wanted.this else inner.fails)

    def _nullsafeeq(self, node: Expr) -> Part:
        left, right = self.part(node.this), self.part(node.expression)
        return Part(any_of(all_of(left.null, right.null), _compare(left, "=", right).holds))

    def _nullsafeneq(self, node: Expr) -> Part:
        return Part(negate(self._nullsafeeq(node).text))

    def _in(self, node: Expr) -> Part:
        return _disjunction([_compare(self.part(node.this), "=", self.part(each)) for each in node.expressions])

    def _between(self, node: Expr) -> Part:
        value, low, high = (self.part(node.args[each]) for each in ("this", "low", "high"))
        return _conjunction([_compare(value, ">=", low), _compare(value, "<=", high)])

    def _nullif(self, node: Expr) -> Part:
        value = self.part(node.this)
        return value._replace(null=any_of(value.null, _compare(value, "=", self.part(node.expression)).holds))

    def _coalesce(self, node: Expr) -> Part:
        *firsts, result = (self.part(each) for each in (node.this, *node.expressions))
        for each in reversed(firsts):
            result = _branch(negate(each.null), each._replace(null=FALSE), result)
        return result

    def _case(self, node: Expr) -> Part:
        result = self.part(node.args["default"]) if node.args.get("default") else NULL
        for branch in reversed(node.args["ifs"]):
            condition = self.part(branch.this)
            condition = _compare(self.part(node.this), "=", condition) if node.this else condition
            result = _branch(condition.holds, self.part(branch.args["true"]), result)
        return result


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
