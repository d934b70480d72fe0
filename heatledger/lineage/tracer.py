"""Derives any cell of any model from the SQL that computed it, down to log lines, parameters and reference rows."""

import math
import statistics
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from sqlglot import exp

from heatledger.lineage.decisions import Decisions, formula_text, operands_in, sql_text
from heatledger.lineage.leaves import Leaves
from heatledger.lineage.lookup import find_cell
from heatledger.lineage.node import Node, Source, Value
from heatledger.lineage.slice import Key, Match, ProjectSlice, argument_of
from heatledger.lineage.values import key_text
from heatledger.models.functions import PYTHON_FUNCTIONS
from heatledger.models.header import ColumnDoc
from heatledger.models.model import Expr, aggregates_in, aliases_in, split_aggregate
from heatledger.models.relation import Relation
from heatledger.warehouse.reader import Row, Warehouse

LISTED_UP_TO = 24
"""A longer list of terms is cut to its first, its middle and its last."""

_AGGREGATES: dict[type, tuple[str, str, Callable[[list[Any]], Value]]] = {
    exp.Sum: ("sum", "total", math.fsum),
    exp.Avg: ("avg", "mean", statistics.fmean),
    exp.Min: ("min", "smallest", min),
    exp.Max: ("max", "largest", max),
    exp.Count: ("count", "counted", len),
    exp.LogicalAnd: ("bool_and", "all_hold", all),
    exp.LogicalOr: ("bool_or", "any_holds", any),
}


class Tracer:
    """A figure that is used in several places is one Node. `listed_up_to=None` lists every term."""

    def __init__(self, warehouse: Warehouse, project_id: str, listed_up_to: int | None = LISTED_UP_TO) -> None:
        self.project = ProjectSlice(warehouse, project_id)
        self.listed_up_to = listed_up_to
        self.answers: dict[str, Any] = {}
        self._leaves = Leaves(self.project)
        self._nodes: dict[tuple[str, Key, str], Node] = {}

    def figure(self, year: int, name: str = "reductions_t", keys: Mapping[str, str] | None = None) -> Node:
        """`name` is a column, or `model.column`. `keys` choose among several rows of that year."""
        relation, key, column = find_cell(self.project, year, name, keys or {})
        node = self.cell(relation, key, column)
        return node if node.name == column else replace(node, name=column)

    def cell(self, name: str, key: Key, column: str) -> Node:
        if (name, key, column) not in self._nodes:
            self._nodes[name, key, column] = self._derive(self.project.relations[name], key, column)
        return self._nodes[name, key, column]

    def _derive(self, relation: Relation, key: Key, column: str) -> Node:
        if relation.kind == "collection":
            member = next(each for each in relation.inputs if self.project.row(each, key))
            return self.cell(member, key, column)
        if relation.kind != "model":
            return self._leaves.node(relation.name, key, column)
        row = self.project.row(relation.name, key)
        assert row is not None
        return _RowTrace(self, relation, key, row, self.project.matches(relation.name, key)).column(column)


@dataclass
class _RowTrace:
    """Builds the nodes of one row of a model."""

    tracer: Tracer
    relation: Relation
    key: Key
    row: Row
    matches: list[Match]
    citation: str = field(init=False, default="")

    def column(self, column: str) -> Node:
        model = self.relation.model
        doc = model.doc(column)
        self.citation = doc.cite or model.header.cite
        unit = doc.unit.removesuffix("unit") + self.row["unit"] if _takes_unit(doc.unit, self.row) else doc.unit
        node = self._formula(model.formulas[column], self.matches[0], column, self.row[column], unit)
        if same := _stands_for(node, doc):
            return same
        shown = [name for name in (*self.relation.grain, "time") if name in self.row and name != "project_id"]
        filters = [] if model.is_grouped else [each for each in model.filters if not _asks_presence(each)]
        return replace(
            node,
            title=doc.title or model.header.title,
            symbol=doc.symbol,
            relation=self.relation.name,
            key={name: self.row[name] for name in shown},
            rulings=tuple(dict.fromkeys((*doc.rulings, *model.header.ruling))),
            conditions=[self._formula(each, self.matches[0], "where", True, "") for each in filters],
        )

    def _formula(self, written: Expr, match: Match, name: str, value: Value, unit: str) -> Node:
        inputs: dict[str, Node] = {}
        if written.find(exp.AggFunc):  # only then is the formula changed, and copying is slow
            root = exp.Paren(this=written.copy())
            for aggregate in aggregates_in(root):
                match = self._reduce(aggregate, inputs, unit if _is_whole(aggregate, root) else "") or match
            written = root.this
        expression = self._without_idle_default(written, inputs, match)
        if sql_text(expression) in inputs:  # the formula is one aggregate, so that is the node
            return replace(inputs[sql_text(expression)], name=name, value=value, unit=unit, title="")
        operands = operands_in(expression)
        inputs = {text: inputs.get(text) or self._operand(each, match) for text, each in operands.items()}
        if not inputs:
            return Node(name, value, unit, source=Source(citation=self.citation, text=formula_text(expression)))
        values = {text: each.value for text, each in inputs.items()}
        decisions = Decisions(self.tracer.project.connection, values, self.tracer.answers)
        decisions.follow(expression)
        if isinstance(expression, exp.Anonymous):
            decisions.notes.append(PYTHON_FUNCTIONS[expression.name].source)
        unused = tuple(each for each in inputs if each not in decisions.used)
        note = "; ".join(decisions.notes)
        return Node(name, value, unit, formula_text(expression), self.citation, inputs, note=note, unused=unused)

    def _without_idle_default(self, expression: Expr, inputs: dict[str, Node], match: Match) -> Expr:
        """`coalesce(x, 0)` reads as `x` where x has a value."""
        expression = expression.unnest()
        if isinstance(expression, exp.Coalesce) and isinstance(first := expression.this.unnest(), exp.Column):
            node = inputs.get(sql_text(first)) or self._operand(first, match)
            if node.value is not None:
                return first
        return expression

    def _reduce(self, aggregate: Expr, inputs: dict[str, Node], unit: str) -> Match | None:
        """Replaces an aggregate in its formula by an operand. An only row's term takes its place directly."""
        call, condition = split_aggregate(aggregate)
        argument = argument_of(call)
        test = condition and sql_text(condition)
        included = [each for each in self.matches if not test or each.values[test]]
        if isinstance(call, exp.ArrayAgg) and argument is not None:
            stem = argument.name or "term"
            terms = {f"{stem}_{at}": self._term(argument, each, "") for at, each in enumerate(included, 1)}
            inputs |= terms
            aggregate.replace(exp.Array(expressions=[exp.column(each) for each in terms]))
            return None
        if len(self.matches) == 1 and included and argument is not None and not isinstance(call, exp.Count):
            aggregate.replace(argument if isinstance(argument, exp.Column) else exp.paren(argument))
            return included[0]
        node = self._aggregate(call, argument, condition, included, unit)
        node.title = formula_text(aggregate)
        same = [name for name, each in inputs.items() if each.title == node.title]
        label = same[0] if same else node.name + (f"_{len(inputs) + 1}" if node.name in inputs else "")
        inputs[label] = node
        aggregate.replace(exp.column(label))
        return None

    def _aggregate(
        self, call: exp.AggFunc, argument: Expr | None, condition: Expr | None, included: list[Match], unit: str
    ) -> Node:
        function, name, evaluate = _AGGREGATES[type(call)]
        left_out = sum(None not in each.keys.values() for each in self.matches) - len(included)
        notes = [f"only where {formula_text(condition)}: {left_out:,} left out"] if condition and left_out > 0 else []
        term = argument and sql_text(argument)
        included = [each for each in included if not term or each.values[term] is not None]
        values = [each.values[term] if term else 1 for each in included]
        distinct = "distinct " * isinstance(call.this, exp.Distinct)
        if not included:
            source = Source(citation=f"No row of {' or '.join(self._sources_of(argument or condition))} counts")
            return Node(name, 0 if function == "count" else None, unit, source=source)

        value = len(set(values)) if distinct else evaluate(values)
        winner = values.index(value) if function in ("min", "max") else None
        chosen = self._sample(len(included), winner)
        terms = {f"term_{at + 1}": self._term(argument or condition, included[at], unit) for at in chosen}
        if winner is not None and len(included) > 1:
            notes.insert(0, f"the {name} is {key_text(self._distinguishing(included[winner])) or f'term {winner + 1}'}")
        count = len(included) if len(terms) < len(included) else None
        formula = f"{function}({distinct}terms)"
        return Node(name, value, unit, formula, self.citation, terms, count, note="; ".join(notes))

    def _sources_of(self, expression: Expr | None) -> list[str]:
        aliases = aliases_in(expression) if expression else set()
        return [name for alias, name in self.relation.model.sources.items() if alias in aliases]

    def _sample(self, count: int, winner: int | None) -> list[int]:
        limit = self.tracer.listed_up_to
        chosen = range(count) if limit is None or count <= limit else (0, count // 2, count - 1)
        return list(dict.fromkeys([*([] if winner is None else [winner]), *chosen]))

    def _term(self, argument: Expr | None, match: Match, unit: str) -> Node:
        if argument is None:  # count(*) counts rows, each shown by the last column of its key
            alias, key = max(((a, k) for a, k in match.keys.items() if k), key=lambda each: len(each[1]))
            source = self.relation.model.sources[alias]
            return self.tracer.cell(source, key, self.tracer.project.relations[source].grain[-1])
        if isinstance(argument, exp.Column):
            return self._operand(argument, match)
        node = self._formula(argument, match, "term", match.values[sql_text(argument)], unit)
        return replace(node, key=self._distinguishing(match))

    def _distinguishing(self, match: Match) -> dict[str, Value]:
        """The parts of the inputs' keys that tell this row from the others of its group."""
        found: dict[str, Value] = {}
        for alias, key in match.keys.items():
            source = self.relation.model.sources[alias]
            ends = (self.matches[0].keys[alias], self.matches[-1].keys[alias])
            for at, name in enumerate(self.tracer.project.relations[source].grain):
                if key and any(each is None or each[at] != key[at] for each in ends):
                    found |= self._row_label(source, key) if name in ("row_id", "line") else {name: key[at]}
        return found

    def _row_label(self, source: str, key: Key) -> dict[str, Value]:
        row = self.tracer.project.row(source, key) or {}
        name = next(each for each in ("time", "line", "year", "row_id") if each in row)
        return {name: row[name]}

    def _operand(self, column: exp.Column, match: Match) -> Node:
        if not column.table:
            return self.tracer.cell(self.relation.name, self.key, column.name)
        source, key = self.relation.model.sources[column.table], match.keys[column.table]
        if key is None:
            return Node(column.name, None, source=Source(citation=f"There is no row in {source}"))
        return self.tracer.cell(source, key, column.name)


def _stands_for(node: Node, doc: ColumnDoc) -> Node | None:
    """The input that a step only passes on, where the step itself would tell the reader nothing."""
    if node.formula in node.inputs:
        (only,) = node.inputs.values()
        is_renamed = doc.unit and only.source is not None and only.name != node.name and not doc.quiet
        return None if doc.cite or is_renamed or set(doc.rulings) - set(only.rulings) else only
    used = (each for name, each in node.inputs.items() if doc.quiet and name not in node.unused)
    same = [each for each in used if each.value == node.value and type(each.value) is type(node.value)]
    is_default = any(each.source is not None and each.source.file is None for each in same)
    return same[0] if len(same) == 1 and not is_default else None


def _is_whole(aggregate: Expr, root: Expr) -> bool:
    """Whether the aggregate is the column's value, and so has its unit."""
    parent = aggregate.parent
    return parent is root or (isinstance(parent, exp.Coalesce) and parent.parent is root)


def _asks_presence(condition: Expr) -> bool:
    """A filter that only asks whether something is given says nothing of interest."""
    return isinstance(condition.this if isinstance(condition, exp.Not) else condition, exp.Is)


def _takes_unit(unit: str, row: Row) -> bool:
    return unit.endswith("unit") and isinstance(row.get("unit"), str)
