"""Reads a derivation as the steps that a person would write down, each in symbols and with its numbers.

Of a formula with cases, only the one that applied is kept. A figure that merely repeats another is no step.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache

import sqlglot
from sqlglot import exp

from heatledger.equations.citations import equations_cited
from heatledger.lineage.decisions import Decisions
from heatledger.lineage.node import Node
from heatledger.lineage.text import is_list
from heatledger.lineage.tracer import Tracer
from heatledger.models.model import Expr, to_sql
from heatledger.typesetting.boxes import Box, Fenced, Token, operator, row, words
from heatledger.typesetting.formulas import lay_out
from heatledger.typesetting.operands import Binding, Term, name_term, primed, symbol_term, value_term

_TERMS_UP_TO = 12
_READINGS_UP_TO = 4
_UNIT_ENDING = re.compile(r"(_(t|gj|mwh|kg|kj|h|c|mpa|pj))+$")
_ZERO = exp.Literal.number(0)


@dataclass(frozen=True)
class Quantity:
    named: Node
    """Gives its symbol, title and value."""
    worked: Node | None = None
    """Gives its formula. None for what is given: a reading, a parameter, a date or a count."""
    expression: Expr | None = field(default=None, compare=False)
    """None for a list of terms."""

    @property
    def kind(self) -> tuple[str, str]:
        """What it is, whatever its year or row."""
        return self.named.relation, self.named.name

    @property
    def term(self) -> Term:
        named = self.named
        return symbol_term(named.symbol) if named.symbol else name_term(_UNIT_ENDING.sub("", named.name))

    @property
    def is_part(self) -> bool:
        """Whether it is an unnamed part of a formula, such as a sum, and so is written out there."""
        return self.worked is not None and not self.named.relation


@dataclass
class Step:
    quantity: Quantity
    formula: Box
    numbers: Box | None
    """None where they would only repeat the result."""
    operands: list[tuple[Term, Quantity]]
    """Each as the formula writes it. In a sum there is one for each term that is shown."""
    has_list: bool = False


class Steps:
    def __init__(self, tracer: Tracer) -> None:
        self._tracer = tracer
        self._quantities: dict[Node, Quantity] = {}
        self._done: set[Node] = set()

    def under(self, quantity: Quantity) -> Iterator[Step]:
        """Its step and then those of its operands, but none that was given before."""
        if quantity.worked is None or quantity.named in self._done:
            return
        self._done.add(quantity.named)
        yield (step := self._step(quantity))
        for _, each in step.operands:
            yield from self.under(each)

    def quantity(self, node: Node) -> Quantity:
        if node not in self._quantities:
            self._quantities[node] = self._read(node)
        return self._quantities[node]

    def _read(self, node: Node) -> Quantity:
        relation = self._tracer.project.relations.get(node.relation)
        if not node.formula or not _is_number(node) or (relation and relation.kind != "model"):
            return Quantity(node)
        if is_list(node):
            if not node.formula.startswith(("sum", "avg", "min", "max")):
                return Quantity(node)
            first, *others = node.inputs.values()
            is_chosen = node.formula.startswith("m") and all(each.value == first.value for each in others)
            own = Quantity(node, node)
            return self._repeating(own, first) if not node.input_count and (is_chosen or not others) else own
        expression = self._case_taken(node)
        own = Quantity(node, node, expression)
        if isinstance(expression, exp.Column):
            return self._repeating(own, node.inputs[to_sql(expression)])
        used = [node.inputs[to_sql(each)] for each in expression.find_all(exp.Column)]
        return own if used and all(map(_is_number, used)) else Quantity(node)

    def _repeating(self, own: Quantity, source: Node) -> Quantity:
        """A figure and the one that it repeats become one, unless the text has an equation that names both."""
        node, inner = own.named, self.quantity(source)
        adopted = replace(inner, named=node)
        if not inner.named.relation:
            return adopted if node.relation else inner
        if not node.symbol:
            return inner
        if node.symbol == inner.named.symbol:
            return adopted if _is_equation(node) and not _is_equation(inner.named) else inner
        return own if inner.named.symbol and (_is_equation(node) or _is_equation(inner.named)) else adopted

    def _case_taken(self, node: Node) -> Expr:
        values = {name: each.value for name, each in node.inputs.items()}
        evaluate = Decisions(self._tracer.project.connection, values, self._tracer.answers).evaluate
        return _without_cases(_parsed(node.formula or "").copy(), evaluate)

    def _step(self, quantity: Quantity) -> Step:
        operands: list[tuple[Term, Quantity]] = []
        lists: list[Node] = []
        kinds = {quantity.term: [quantity.kind]}

        def symbol(operand: Quantity) -> Term:
            alike = kinds.setdefault(operand.term, [])
            alike += [operand.kind] * (operand.kind not in alike)
            operands.append((primed(operand.term, alike.index(operand.kind)), operand))
            return operands[-1][0]

        def series(node: Node, terms: list[Term]) -> Term:
            lists.append(node)
            return _series(node, terms)

        formula = self._written(quantity, symbol, series).box
        if quantity.expression is not None and quantity.expression.find(exp.Array):
            return Step(quantity, words("fitted by least squares"), None, [])
        numbers = self._written(quantity, lambda each: value_term(each.named.value), _terms).box
        is_repeated = numbers == value_term(quantity.named.value).box
        return Step(quantity, formula, None if is_repeated else numbers, operands, bool(lists))

    def _written(
        self, quantity: Quantity, operand: Callable[[Quantity], Term], listed: Callable[[Node, list[Term]], Term]
    ) -> Term:
        """Its formula, with each operand and each list of terms as these functions write them."""

        def part(node: Node) -> Term:
            inner = self.quantity(node)
            return self._written(inner, operand, listed) if inner.is_part else operand(inner)

        worked = quantity.worked
        assert worked is not None
        if quantity.expression is None:
            return listed(worked, [part(each) for each in self._terms_shown(worked)])
        names = dict.fromkeys(to_sql(each) for each in quantity.expression.find_all(exp.Column, bfs=False))
        return lay_out(quantity.expression, {name: part(worked.inputs[name]) for name in names})

    def _terms_shown(self, node: Node) -> list[Node]:
        """Of many terms, one stands for all: the one that a minimum or maximum chose, or else the largest."""
        terms = list(node.inputs.values())
        are_given = all(self.quantity(each).worked is None for each in terms)
        if not node.input_count and len(terms) <= (_READINGS_UP_TO if are_given else _TERMS_UP_TO):
            return terms
        chosen = [each for each in terms if each.value == node.value]
        return chosen[:1] or [max(terms, key=lambda each: abs(float(str(each.value))))]


def _series(node: Node, terms: list[Term]) -> Term:
    """A list of terms in symbols."""
    forms = list(dict.fromkeys(terms))
    form = next((each for each in forms if each.binding > Binding.SUM), forms[0])
    if _function(node) != "sum":
        return _called(node, form.box)
    return Term(row(operator("Σ"), form.box if form.binding > Binding.SUM else Fenced(form.box)), Binding.SERIES)


def _terms(node: Node, terms: list[Term]) -> Term:
    """A list of terms with their numbers."""
    is_sum = _function(node) == "sum"
    boxes = [Fenced(each.box) if is_sum and each.binding <= Binding.SUM else each.box for each in terms]
    if rest := (node.input_count or len(node.inputs)) - len(terms):
        boxes.append(words(f"{rest:,} more term{'s' * (rest > 1)}"))
    joined = row(*[each for box in boxes for each in (operator("+" if is_sum else ","), box)][1:])
    if len(boxes) == 1:
        return terms[0]
    return Term(joined, Binding.SUM) if is_sum else _called(node, joined)


def _function(node: Node) -> str:
    return (node.formula or "").partition("(")[0].replace("avg", "mean")


def _called(node: Node, arguments: Box) -> Term:
    return Term(row(Token(_function(node), "upright"), Fenced(arguments)))


@cache
def _parsed(formula: str) -> Expr:
    return sqlglot.parse_one(formula, dialect="duckdb")


def _without_cases(expression: Expr, evaluate: Callable[[Expr], object]) -> Expr:
    """The expression with the branches that were taken, and without the zeros that stand for what a project lacks."""
    while isinstance(expression, exp.Paren | exp.Cast | exp.Case | exp.Coalesce):
        if isinstance(expression, exp.Case):
            expression = _branch_taken(expression, evaluate)
        elif isinstance(expression, exp.Coalesce):
            choices = [expression.this, *expression.expressions]
            expression = next((each for each in choices[:-1] if evaluate(each) is not None), choices[-1])
        else:
            expression = expression.this
    if isinstance(expression, exp.Column):
        return expression
    for child in list(expression.iter_expressions()):
        if (taken := _without_cases(child, evaluate)) is not child:
            child.replace(taken)
    if isinstance(expression, exp.Add | exp.Sub) and expression.expression == _ZERO:
        return expression.this
    return expression.expression if isinstance(expression, exp.Add) and expression.this == _ZERO else expression


def _branch_taken(case: exp.Case, evaluate: Callable[[Expr], object]) -> Expr:
    for branch in case.args["ifs"]:
        if evaluate(exp.EQ(this=case.this.copy(), expression=branch.this.copy()) if case.this else branch.this):
            return branch.args["true"]
    return case.args.get("default") or exp.Null()


def _is_number(node: Node) -> bool:
    return isinstance(node.value, int | float) and not isinstance(node.value, bool)


def _is_equation(node: Node) -> bool:
    return bool(equations_cited(node.citation or ""))
