"""A column's formula in its text's symbols, with the meaning of each."""

from dataclasses import dataclass, field, replace

from sqlglot import exp

from heatledger.declarations import Declaration, FieldSpec, ParameterSpec
from heatledger.equations.citations import equations_cited
from heatledger.models.catalogue import Catalogue
from heatledger.models.header import ColumnDoc
from heatledger.models.model import Model, to_sql
from heatledger.typesetting.boxes import Box, operator, row
from heatledger.typesetting.formulas import lay_out
from heatledger.typesetting.operands import Binding, Term, name_term, primed, symbol_term


@dataclass(frozen=True)
class Quantity:
    relation: str
    column: str
    doc: ColumnDoc
    primes: int = field(default=0, compare=False)
    """How many quantities before it in its legend look the same."""

    @property
    def term(self) -> Term:
        return primed(symbol_term(self.doc.symbol) if self.doc.symbol else name_term(self.column), self.primes)


@dataclass
class Typeset:
    lines: list[Box] = field(default_factory=list)
    """The formula, then those of the steps that it uses and that are no equation of their own."""
    legend: list[Quantity] = field(default_factory=list)
    """The result, then each operand."""

    def entry(self, quantity: Quantity) -> Quantity:
        """The quantity as the legend has it, to which a new one is added."""
        if quantity not in self.legend:
            alike = sum(replace(each, primes=0).term == quantity.term for each in self.legend)
            self.legend.append(replace(quantity, primes=alike))
        return self.legend[self.legend.index(quantity)]


def typeset(catalogue: Catalogue, methodology: str, model: Model, column: str) -> Typeset:
    """The column's formula. The methodology decides the symbols of logs and parameters."""
    found = Typeset()
    declaration = catalogue.declarations[methodology]
    steps = [column]

    def formula(name: str) -> Term:
        operands = {}
        for each in model.formulas[name].find_all(exp.Column, bfs=False):
            if isinstance(each.parent, exp.Is) and each.find_ancestor(exp.Filter):
                continue  # it only tells whether a join found a row
            if not each.table and _is_written_out(model, each.name):
                operands[to_sql(each)] = formula(each.name)
                continue
            quantity = _quantity(catalogue, declaration, model.sources.get(each.table, model.name), each.name)
            operands[to_sql(each)] = found.entry(quantity).term
            if not each.table and each.name not in steps and _has_own_line(model, each.name):
                steps.append(each.name)
        return lay_out(model.formulas[name], operands)

    for name in steps:  # which grows while it is read
        result = found.entry(_quantity(catalogue, declaration, model.name, name))
        found.lines.append(row(result.term.box, operator("="), formula(name).box))
    return found


def _has_own_line(model: Model, column: str) -> bool:
    """Whether it is a step with a symbol that is no numbered equation, and does more than rename an input."""
    doc, formula = model.doc(column), model.formulas[column]
    if isinstance(formula, exp.Case) and len(formula.args["ifs"]) == 1 and not formula.args.get("default"):
        formula = formula.args["ifs"][0].args["true"]
    return bool(doc.symbol) and not equations_cited(doc.cite) and not isinstance(formula, exp.Column)


def _is_written_out(model: Model, column: str) -> bool:
    """Whether it is a step of arithmetic for which the text has no symbol of its own."""
    doc = model.doc(column)
    if not doc.symbol:
        return bool(doc.unit)
    is_compound = symbol_term(doc.symbol).binding < Binding.ATOM
    return is_compound and not isinstance(model.formulas[column], exp.Column) and not equations_cited(doc.cite)


def _quantity(catalogue: Catalogue, declaration: Declaration, relation: str, column: str) -> Quantity:
    """What a column means. One that is only passed on has the meaning of its source."""
    source = catalogue.relations[relation]
    if source.kind == "collection":
        own = (declaration.name, *declaration.uses)
        members = [each for each in source.inputs if catalogue.relations[each].package in own] or list(source.inputs)
        quantities = [_quantity(catalogue, declaration, each, column) for each in members]
        first = max(quantities, key=lambda each: bool(each.doc.symbol))
        return first if len(members) == 1 else Quantity(relation, column, replace(first.doc, cite=""))
    if source.kind == "model":
        doc, formula = source.model.doc(column), source.model.formulas[column]
        if isinstance(formula, exp.Column) and not doc.symbol:
            origin = _quantity(catalogue, declaration, source.model.sources.get(formula.table, relation), formula.name)
            return origin if origin.doc.symbol or not doc.title else Quantity(relation, column, doc)
        return Quantity(relation, column, doc if doc.title else replace(doc, title=source.title))
    spec: FieldSpec | ParameterSpec | None = None
    if source.kind == "log" and column == "hours":
        return Quantity(relation, column, ColumnDoc(unit="h", title="The interval's length"))
    if table := declaration.tables.get(relation):
        spec = next((each for name, each in table.fields.items() if table.column_of(name) == column), None)
    elif relation in ("settings", "periods"):
        spec = declaration.parameters.get(column)
    doc = ColumnDoc(spec.symbol or "", ", ".join(spec.units), spec.title) if spec else ColumnDoc(title=source.title)
    return Quantity(relation, column, doc)
