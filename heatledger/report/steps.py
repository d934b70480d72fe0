"""Reads a derivation as the steps that a person would write down, each in symbols and with its numbers.

A figure that merely repeats another is no step. Nor is a plain total of readings, which the report's data show.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from sqlglot import exp

from heatledger.declarations import TableSpec
from heatledger.equations.citations import equations_cited
from heatledger.lineage.decisions import Decisions
from heatledger.lineage.node import Node, Value
from heatledger.lineage.tracer import Tracer
from heatledger.lineage.values import counted
from heatledger.models.header import ColumnDoc
from heatledger.models.model import Expr, to_sql
from heatledger.report.simplifying import simplified
from heatledger.typesetting.boxes import Box, Fenced, operator, row, separated, words
from heatledger.typesetting.formulas import lay_out
from heatledger.typesetting.lines import width_of
from heatledger.typesetting.operands import Binding, Term, call_term, name_term, primed, symbol_term, value_term

_TERMS_UP_TO = 8
_UNIT_ENDING = re.compile(r"(_(t|gj|mwh|kg|kj|h|c|mpa|pj|m2))+$")


@dataclass(frozen=True)
class Quantity:
    named: Node
    """Gives its name and value."""
    symbol: str
    title: str
    is_equation: bool
    """It is one of the text's numbered equations."""
    worked: Node | None = None
    """Gives its formula. None for what is given, such as a reading, a parameter or a count."""
    expression: Expr | None = field(default=None, compare=False)
    """None for a list of terms."""

    @property
    def kind(self) -> tuple[str, str]:
        """What it is, whatever its year or row."""
        return self.named.relation, self.named.name

    @property
    def term(self) -> Term:
        return symbol_term(self.symbol) if self.symbol else name_term(_UNIT_ENDING.sub("", self.named.name))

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
    has_list: bool


class Steps:
    def __init__(self, tracer: Tracer) -> None:
        self._tracer, self._relations, self._tables = tracer, tracer.project.relations, tracer.project.tables
        self.quantity = cache(self._read)
        self._done: set[Node] = set()

    def under(self, quantity: Quantity) -> Iterator[Step]:
        """Its step and then those of its operands, but none that was given before."""
        if quantity.worked is None or quantity.named in self._done:
            return
        self._done.add(quantity.named)
        yield (step := self._step(quantity))
        for _, each in step.operands:
            yield from self.under(each)

    def key_of(self, node: Node) -> Mapping[str, Value]:
        """Whose figure it is. One that is known only by the number of a log's row takes that row's time and names."""
        project, (log, spec) = self._tracer.project, self._log_of(node)
        if not (spec and (row := project.row(log, (project.project_id, node.key["row_id"])))):
            return node.key
        names = [spec.column_of(name) for name in spec.name_fields]
        return {name: row.get(name) for name in ("time" if spec.kind == "series" else "year", *names)}

    def _log_of(self, node: Node) -> tuple[str, TableSpec | None]:
        """The project's own log, if the figure is computed for each of its rows."""
        relation = self._relations.get(node.relation) if "row_id" in node.key else None
        while relation and relation.is_computed:
            first = next(iter(relation.model.sources.values())) if relation.kind == "model" else relation.inputs[0]
            relation = self._relations[first]
        return (relation.name, self._tables.get(relation.name)) if relation else ("", None)

    def _read(self, node: Node) -> Quantity:
        doc = self._doc(node)
        given = Quantity(node, doc.symbol, doc.title, bool(equations_cited(doc.cite)))
        if not (node.formula and node.is_number) or (node.relation and not self._is_methodology_step(node)):
            return given
        if node.is_list:
            return self._read_list(given)
        values = {name: each.value for name, each in node.inputs.items()}
        evaluate = Decisions(self._tracer.project.connection, values, self._tracer.answers).evaluate

        def may_go(name: str) -> bool:
            return self._is_methodology_step(node.inputs[name]) and not self.quantity(node.inputs[name]).symbol

        expression = simplified(node.formula, evaluate, may_go)
        own = replace(given, worked=node, expression=expression)
        if isinstance(expression, exp.Column):
            return self._repeating(own, node.inputs[to_sql(expression)])
        used = [node.inputs[to_sql(each)] for each in expression.find_all(exp.Column)]
        is_looked_up = isinstance(expression, exp.Anonymous)  # in a steam table, or fitted
        return own if used and all(each.is_number for each in used) and not is_looked_up else given

    def _read_list(self, given: Quantity) -> Quantity:
        node = given.named
        function, terms = _function(node), _terms_of(node)
        if function not in ("sum", "mean", "min", "max") or not terms:
            return given
        own = replace(given, worked=node)
        is_same = function != "sum" and all(each.value == terms[0].value for each in terms)
        if not node.input_count and (is_same or len(terms) == 1):
            return self._repeating(own, terms[0])
        logs = (self._relations.get(self.quantity(each).named.relation) for each in terms)
        is_in_data = node.relation and "day" not in node.key and all(each and each.kind == "log" for each in logs)
        return given if is_in_data and not given.is_equation else own

    def _repeating(self, own: Quantity, source: Node) -> Quantity:
        """A figure and the one that it repeats become one, unless an equation of the text names both."""
        inner = self.quantity(source)
        adopted = replace(own, title=own.title or inner.title, worked=inner.worked, expression=inner.expression)
        if not inner.named.relation:
            return adopted if own.named.relation else inner
        is_yearly_total = inner.is_equation and own.symbol and own.named.key.keys() == {"year"}
        if (own.is_equation or is_yearly_total) and inner.symbol not in ("", own.symbol):
            return own
        if inner.is_equation or not own.symbol or (own.symbol == inner.symbol and not own.is_equation):
            return inner if inner.title else replace(inner, title=own.title)
        return adopted

    def _doc(self, node: Node) -> ColumnDoc:
        """What the figure itself is said to be. Its node may have only the title and citation of its whole model."""
        relation = self._relations.get(node.relation)
        if relation and relation.kind == "model":
            return relation.model.doc(node.name)
        table = self._tables.get(node.relation)
        fields = {key: e for name, e in table.fields.items() for key in (name, table.column_of(name))} if table else {}
        return ColumnDoc(node.symbol or (fields[node.name].symbol or "" if node.name in fields else ""), "", node.title)

    def _is_methodology_step(self, node: Node) -> bool:
        """Neither the calendar's arithmetic nor the single rows of a shared input, such as a grid's plants, are."""
        relation = self._relations.get(node.relation)
        if "row_id" in node.key and not self._log_of(node)[1]:
            return False
        return relation is not None and relation.kind == "model" and relation.package != "portfolio"

    def _step(self, quantity: Quantity) -> Step:
        operands: list[tuple[Term, Quantity]] = []
        lists: list[Node] = []
        seen: dict[Term, list[object]] = {quantity.term: [quantity]}

        def symbol(name: str, operand: Quantity) -> Term:
            alike = seen.setdefault(operand.term, [])
            # Two rows of one column differ where the formula names both, but not as terms of its sums.
            identity = operand.kind, name * (quantity.worked is not None and name in quantity.worked.inputs)
            alike += [identity] * (identity not in alike)
            operands.append((primed(operand.term, alike.index(identity)), operand))
            return operands[-1][0]

        def series(node: Node, terms: list[Term]) -> Term:
            lists.append(node)
            return _series(node, terms)

        formula = self._written(quantity, symbol, series).box
        numbers = self._written(quantity, lambda _, each: value_term(each.named.value), _terms).box
        is_repeated = numbers == value_term(quantity.named.value).box
        return Step(quantity, formula, None if is_repeated else numbers, operands, bool(lists))

    def _written(
        self, quantity: Quantity, operand: Callable[[str, Quantity], Term], listed: Callable[[Node, list[Term]], Term]
    ) -> Term:
        """Its formula, with each operand and each list of terms as these functions write them."""

        def part(name: str, node: Node) -> Term:
            inner = self.quantity(node)
            return self._written(inner, operand, listed) if inner.is_part else operand(name, inner)

        worked = quantity.worked
        assert worked is not None
        if quantity.expression is None:
            return listed(worked, [part("term", each) for each in _terms_shown(worked)])
        names = dict.fromkeys(to_sql(each) for each in quantity.expression.find_all(exp.Column, bfs=False))
        return lay_out(quantity.expression, {name: part(name, worked.inputs[name]) for name in names})


def _terms_of(node: Node) -> list[Node]:
    """A sum leaves out those of its unnamed terms that are zero."""
    is_sum = _function(node) == "sum" and not node.input_count
    return [each for each in node.inputs.values() if not is_sum or each.value or each.relation]


def _terms_shown(node: Node) -> list[Node]:
    """Of many terms, one stands for all: the one that a minimum or maximum chose, or else the largest."""
    terms = _terms_of(node)
    if not node.input_count and len(terms) <= _TERMS_UP_TO:
        return terms
    chosen = [each for each in terms if each.value == node.value]
    return chosen[:1] or [max(terms, key=lambda each: abs(float(str(each.value))))]


def _series(node: Node, terms: list[Term]) -> Term:
    """A list of terms in symbols."""
    forms = list(dict.fromkeys(terms))
    if _function(node) != "sum":
        return call_term(_function(node), separated((each.box for each in forms), operator(",")))
    form = max(forms, key=lambda each: width_of(each.box))
    return Term(row(operator("Σ"), form.box if form.binding > Binding.SERIES else Fenced(form.box)), Binding.SERIES)


def _terms(node: Node, terms: list[Term]) -> Term:
    """A list of terms with their numbers."""
    is_sum = _function(node) == "sum"
    boxes = [Fenced(each.box) if is_sum and each.binding <= Binding.SUM else each.box for each in terms]
    if rest := (node.input_count or len(_terms_of(node))) - len(terms):
        boxes.append(words(counted(rest, "more term")))
    if len(boxes) == 1:
        return terms[0]
    joined = separated(boxes, operator("+" if is_sum else ","))
    return Term(joined, Binding.SUM) if is_sum else call_term(_function(node), joined)


def _function(node: Node) -> str:
    return (node.formula or "").partition("(")[0].replace("avg", "mean")
