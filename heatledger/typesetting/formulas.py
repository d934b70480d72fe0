"""Lays out a SQL expression as mathematics."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from sqlglot import exp

from heatledger.lineage.decisions import condition_of
from heatledger.models.model import Expr, to_sql
from heatledger.typesetting.boxes import (
    Box,
    Cases,
    Fenced,
    Fraction,
    Power,
    Root,
    Token,
    operator,
    row,
    separated,
    words,
)
from heatledger.typesetting.operands import Binding, Term, call_term, name_term, value_term

_INFIX: dict[type, tuple[Box, Binding]] = {
    exp.Or: (words(" or "), Binding.EITHER),
    exp.And: (words(" and "), Binding.BOTH),
    exp.EQ: (operator("="), Binding.COMPARISON),
    exp.NEQ: (operator("≠"), Binding.COMPARISON),
    exp.LT: (operator("<"), Binding.COMPARISON),
    exp.LTE: (operator("≤"), Binding.COMPARISON),
    exp.GT: (operator(">"), Binding.COMPARISON),
    exp.GTE: (operator("≥"), Binding.COMPARISON),
    exp.NullSafeEQ: (operator("="), Binding.COMPARISON),
    exp.NullSafeNEQ: (operator("≠"), Binding.COMPARISON),
    exp.Add: (operator("+"), Binding.SUM),
    exp.Sub: (operator("−"), Binding.SUM),
    exp.Mul: (operator("×"), Binding.PRODUCT),
    exp.DPipe: (words(" followed by "), Binding.SUM),
}
_NAMES: dict[type, str] = {
    exp.Least: "min",
    exp.Greatest: "max",
    exp.Avg: "mean",
    exp.LogicalAnd: "all",
    exp.LogicalOr: "any",
    exp.DateFromParts: "date",
    exp.ArrayAgg: "list",
}


def lay_out(expression: Expr, operands: Mapping[str, Term]) -> Term:
    """The expression as mathematics, without what only guards SQL against empty sums and division by zero.

    `operands` holds, by SQL text, what stands for a column or for a whole aggregate: a `symbol_term`, or a `value_term`
    for the formula with its numbers put in. A column that it lacks is shown by name.
    """
    return _Layout(operands).term(expression)


@dataclass
class _Layout:
    operands: Mapping[str, Term]

    def term(self, node: Expr) -> Term:
        if isinstance(node, exp.Column | exp.AggFunc | exp.Filter) and to_sql(node) in self.operands:
            return self.operands[to_sql(node)]
        if type(node) in _INFIX:
            return self._infix(node)
        match node:
            case exp.Column():
                return name_term(node.name)
            case exp.Literal():
                return value_term(node.name) if node.is_string else _constant(node.name)
            case exp.Boolean() | exp.Null():
                return value_term(node.this)
            case exp.Paren() | exp.Cast():
                return self.term(node.this)
            case exp.Nullif() if node.expression == exp.Literal.number(0):
                return self.term(node.this)
            case exp.Neg():
                return Term(row(operator("−"), self._within(node.this, Binding.PRODUCT)), Binding.SUM)
            case exp.Div():
                return self._quotient(node)
            case exp.Pow():
                base = self._within(node.this, Binding.ATOM)
                return Term(Power(base, self.term(node.expression).box), Binding.FRACTION)
            case exp.Sqrt():
                return Term(Root(self.term(node.this).box))
            case exp.Abs():
                return Term(Fenced(self.term(node.this).box, "||"))
            case exp.Floor() | exp.Ceil():
                return Term(Fenced(self.term(node.this).box, "⌊⌋" if isinstance(node, exp.Floor) else "⌈⌉"))
            case exp.Case():
                return self._cases(node)
            case exp.Coalesce():
                return self._first_known(node)
            case exp.Filter():
                return self._aggregate(node.this, node.expression.this)
            case exp.AggFunc():
                return self._aggregate(node, None)
            case exp.Not() | exp.Is() | exp.In() | exp.Between():
                return Term(self._test(node), Binding.COMPARISON)
            case exp.Distinct():
                return Term(row(words("distinct "), self._listed(node.expressions)))
        return _call(node, self._listed(node.iter_expressions()))

    def _within(self, node: Expr, at_least: int) -> Box:
        term = self.term(node)
        return term.box if term.binding >= at_least else Fenced(term.box)

    def _listed(self, nodes: Iterable[Expr]) -> Box:
        return separated((self.term(each).box for each in nodes), operator(","))

    def _infix(self, node: Expr) -> Term:
        sign, binding = _INFIX[type(node)]
        left = self._within(node.this, binding + (binding == Binding.COMPARISON))
        right = self._within(node.expression, binding + (not isinstance(node, exp.Mul | exp.And | exp.Or)))
        return Term(row(left, sign, right), binding)

    def _quotient(self, node: Expr) -> Term:
        above, below = node.this, node.expression
        if isinstance(above, exp.Mul) and above.expression.is_number and below.is_number:
            # x × 44/12, as texts write it
            ratio = Fraction(self.term(above.expression).box, self.term(below).box)
            return Term(row(self._within(above.this, Binding.PRODUCT), operator("×"), ratio), Binding.PRODUCT)
        if isinstance(above, exp.Div):  # a / b / c has one bar
            divisors = exp.Mul(this=above.expression.copy(), expression=below.copy())
            return self._quotient(exp.Div(this=above.this.copy(), expression=divisors))
        return Term(Fraction(self.term(above).box, self.term(below).box), Binding.FRACTION)

    def _cases(self, node: exp.Case) -> Term:
        branches = [
            (self.term(each.args["true"]).box, row(words("if "), self.term(condition_of(node, each)).box))
            for each in node.args["ifs"]
        ]
        if otherwise := node.args.get("default"):
            branches.append((self.term(otherwise).box, words("otherwise")))
        return Term(Cases(tuple(branches)), Binding.EITHER)

    def _first_known(self, node: Expr) -> Term:
        is_total = isinstance(node.this.this if isinstance(node.this, exp.Filter) else node.this, exp.Sum)
        if is_total and node.expressions == [exp.Literal.number(0)]:
            return self.term(node.this)
        choices = (self._within(each, Binding.SUM) for each in (node.this, *node.expressions))
        return Term(separated(choices, words(" or else ")), Binding.EITHER)

    def _aggregate(self, call: Expr, condition: Expr | None) -> Term:
        is_sum = isinstance(call, exp.Sum)
        if condition is not None and not (is_sum and _is_known_test(condition)):
            terms = words("rows") if call.this.is_star else self._within(call.this, Binding.SUM)
            inner = row(terms, words(" where "), self.term(condition).box)
            return Term(row(operator("Σ"), Fenced(inner)), Binding.SERIES) if is_sum else _call(call, inner)
        if is_sum:
            return Term(row(operator("Σ"), self._within(call.this, Binding.SERIES)), Binding.SERIES)
        return _call(call, words("rows") if call.this.is_star else self.term(call.this).box)

    def _test(self, node: Expr) -> Box:
        if _is_known_test(node):
            return row(self._within(node.this.this, Binding.SUM), words(" is known"))
        subject = self._within(node.this, Binding.SUM)
        if isinstance(node, exp.Not):
            return row(words("not "), subject)
        if isinstance(node, exp.In):
            return row(subject, operator("∈"), Fenced(self._listed(node.expressions)))
        if isinstance(node, exp.Between):
            low, high = (self._within(node.args[each], Binding.SUM) for each in ("low", "high"))
            return row(low, operator("≤"), subject, operator("≤"), high)
        is_null = isinstance(node.expression, exp.Null)
        return row(subject, words(" is unknown" if is_null else f" is {'true' if node.expression.this else 'false'}"))


def _is_known_test(node: Expr) -> bool:
    """Whether it is `x is not null`."""
    return isinstance(node, exp.Not) and isinstance(node.this, exp.Is) and isinstance(node.this.expression, exp.Null)


def _constant(text: str) -> Term:
    """A constant keeps all its digits, unless it is a small one with no more than a value shows."""
    return value_term(float(text)) if float(f"{float(text):g}") == float(text) else Term(Token(text, "number"))


def _call(node: Expr, arguments: Box) -> Term:
    return call_term(node.name if isinstance(node, exp.Anonymous) else _NAMES.get(type(node), node.key), arguments)
