"""Parts E.1 to E.4: each step of the calculation once, in the text's symbols, and then with the numbers put in."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from heatledger.lineage.node import Node, Value
from heatledger.lineage.values import value_text
from heatledger.report.charts import chart_panels, declared_charts
from heatledger.report.context import Context
from heatledger.report.document import (
    Block,
    Column,
    Equation,
    Figure,
    Heading,
    Line,
    Link,
    Math,
    Paragraph,
    Styled,
    Table,
    Text,
    Working,
    joined,
    number,
)
from heatledger.report.parts.claim import Vintage, figure_of, total_of
from heatledger.report.steps import Quantity, Step, Steps
from heatledger.report.wording import number_text, tonnes, with_code
from heatledger.typesetting.boxes import Box, operator, row

_TOPICS = {"baseline_t": "E.1 Baseline emissions", "project_t": "E.2 Project emissions", "leakage_t": "E.3 Leakage"}
_WORKED_UP_TO = 3
_LISTED_UP_TO = 30
_OPERANDS_UP_TO = 6
_MOMENTS = {"time": "interval", "day": "day", "month": "month"}
"""A step that has one of these in its key is computed too often to list."""


def calculation(context: Context, vintages: list[Vintage]) -> Iterator[Block]:
    yield Heading(1, "E. Calculation", "calculation")
    if not any(each.whole.keys() & _TOPICS for each in vintages):
        yield Paragraph("No figure could be computed.")
        return
    yield Paragraph(
        "Each formula is given once, and then with its numbers, rounded to six digits. The steps that it uses follow "
        "it. Where a formula has cases, the one that applied is shown. A prime tells apart two quantities with one "
        "symbol. The workbook, calculation.xlsx, has every term.",
        "small",
    )
    first = vintages[0].year
    if any(each.year == first for each in context.claim.before):
        yield Paragraph(
            f"The methodology computes by calendar year, so the figures of {first} here include its days before "
            f"{context.period.start}. Part E.4 takes those days out."
        )
    if withheld := [str(each.year) for each in vintages if each.is_withheld]:
        yield Paragraph(f"Withheld, so that the figures are provisional: {', '.join(withheld)}.", "notice")
    writer = _Writer(context)
    for name, title in _TOPICS.items():
        yield Heading(2, title)
        yield from writer.equations([each.whole[name] for each in vintages if name in each.whole])
        if name == "baseline_t":
            for spec in declared_charts(context.methodology):
                yield from chart_panels(context.slice, spec, context.concerns)
    yield Heading(2, "E.4 Emission reductions and the claim", "reductions")
    yield from writer.equations([each.whole["reductions_t"] for each in vintages if "reductions_t" in each.whole])
    yield from _claim(context, vintages)


class _Writer:
    def __init__(self, context: Context) -> None:
        self._context, self._steps = context, Steps(context.tracer)
        self._explained: set[tuple[str, str]] = set()

    def equations(self, figures: list[Node]) -> Iterator[Block]:
        """The steps of these figures, with those that share a formula together."""
        alike: dict[tuple[str, str], dict[Box, list[Step]]] = defaultdict(lambda: defaultdict(list))
        given = []
        for quantity in map(self._steps.quantity, figures):
            given += [quantity] * (quantity.worked is None)
            for step in self._steps.under(quantity):
                alike[step.quantity.kind][step.formula].append(step)
        if given:
            yield self._given(given)
        for forms in alike.values():
            for steps in forms.values():
                yield from self._equation(steps)
        if not figures:
            yield Paragraph("This could not be computed.")

    def _given(self, quantities: list[Quantity]) -> Equation:
        """A figure with no formula, such as a leakage that the methodology sets to zero."""
        workings = [Working(self._label(each), each.term.box, self._result(each)) for each in quantities]
        return Equation(self._title(quantities[0].named), list(dict.fromkeys(workings)))

    def _equation(self, steps: list[Step]) -> Iterator[Block]:
        first = steps[0]
        symbol = first.quantity.term.box
        moment = next((word for key, word in _MOMENTS.items() if key in self._key(first.quantity)), None)
        shown = steps[:1] if moment else steps[:_LISTED_UP_TO]
        worked = shown if len(shown) <= _WORKED_UP_TO else shown[:1]
        workings = [Working("", row(symbol, operator("="), first.formula))]
        for each in worked:
            box = row(symbol, operator("="), each.numbers) if each.numbers else symbol
            workings.append(Working(self._label(each.quantity), box, self._result(each.quantity)))
        remarks = [self._legend(first), f"An example: it is computed for each {moment}." if moment else None]
        yield Equation(self._title(first.quantity.named), workings, joined(" ", remarks))
        if len(shown) > len(worked):
            yield self._table(shown)
        if not moment and len(steps) > len(shown):
            yield Paragraph(f"The first {len(shown)} of {len(steps):,}. The workbook has them all.", "small")

    def _table(self, steps: list[Step]) -> Table:
        """The operands have columns where each case has the same few, which the terms of a sum are not."""
        terms = [term for term, _ in steps[0].operands]
        is_regular = len(set(terms)) == len(terms) <= _OPERANDS_UP_TO and not any(each.has_list for each in steps)
        terms *= is_regular
        lines = [
            Line(
                [
                    self._label(step.quantity),
                    *(self._number(operand.named) for _, operand in step.operands[: len(terms)]),
                    self._result(step.quantity),
                ]
            )
            for step in steps
        ]
        columns = [number(Math(each.box)) for each in terms]
        return Table([Column("For", 2.2), *columns, number(Math(steps[0].quantity.term.box), 1.4)], lines)

    def _title(self, node: Node) -> Text:
        rulings = [Link(f"ruling {each}", f"#ruling-{each}") for each in node.rulings]
        about = joined(" · ", [node.citation, *rulings])
        return [Styled("strong", with_code(node.title or node.name)), " ", Styled("small", about)]

    def _legend(self, step: Step) -> Text:
        """What each given operand is, where it first appears, and what each primed one is."""
        entries: list[Text] = []
        for term, operand in {each[0]: each for each in step.operands}.values():
            is_new = operand.worked is None and operand.kind not in self._explained
            self._explained.add(operand.kind)
            node = operand.named
            if (is_new or term != operand.term) and (meaning := node.title or (node.source and node.source.citation)):
                unit = f" ({node.unit})" if node.unit not in ("", "fraction", "%") else ""
                entries.append([Math(term.box), ": ", with_code(f"{meaning.rstrip('.')}{unit}.")])
        return joined(" ", entries)

    def _key(self, quantity: Quantity) -> Mapping[str, Value]:
        return self._context.graph.key_of(quantity.named)

    def _label(self, quantity: Quantity) -> str:
        return _label(self._key(quantity))

    def _number(self, node: Node) -> Figure:
        return self._context.graph.figure(node, number_text(float(str(node.value))))

    def _result(self, quantity: Quantity) -> Figure:
        node = quantity.named
        number = self._number(node)
        text = tonnes(float(str(node.value))) if re.fullmatch(r"t CO2e?", node.unit) else number.text
        return Figure(f"{text} {node.unit.replace('fraction', '')}".strip(), number.node)


def _label(key: Mapping[str, Value]) -> str:
    """Whose figure it is. A number that is not a year says nothing without its name."""
    parts = {
        name: value for name, value in key.items() if value not in (None, "", 0) and name not in ("row_id", "unit")
    }
    if "month" in parts and "year" in parts:
        parts["year"] = f"{parts['year']}-{parts.pop('month'):02}"
    texts = []
    for name, value in parts.items():
        text = value_text(value, name)
        if not text.startswith("1900-01-01"):
            is_plain = isinstance(value, str) or name in ("year", *_MOMENTS)
            texts.append(text if is_plain else f"{name.replace('period_start', 'from').replace('_', ' ')} {text}")
    return ", ".join(texts)


def _claim(context: Context, vintages: list[Vintage]) -> Iterator[Block]:
    def deficit(vintage: Vintage) -> Node | None:
        key = context.key_of(vintage.year)
        is_known = context.slice.row("carried_deficits", key)
        return context.tracer.cell("carried_deficits", key, "deficit_t") if is_known else None

    earlier = {each.year: each.creditable_t for each in context.claim.before}
    columns: dict[str, list[Text]] = {
        "Reductions": [figure_of(context, each.whole.get("reductions_t")) for each in vintages],
        "Deficit carried in": [figure_of(context, deficit(each)) for each in vintages],
        "Creditable": [figure_of(context, each.whole["creditable_t"]) for each in vintages],
    }
    text = (
        "In tonnes of CO2. A year's creditable tonnes are its reductions less any deficit from earlier years, rounded "
        "down and never below 0. A withheld year has none."
    )
    if any(each.year in earlier or each.deducted_t for each in vintages):
        columns["Earned before the period"] = [tonnes(earlier.get(each.year, 0)) for each in vintages]
        columns["Made good"] = [tonnes(each.deducted_t) for each in vintages]
        text += " The claim leaves out what earlier days earned, and makes good what earlier periods credited too much."
    columns["Claimed"] = [figure_of(context, each.own["creditable_t"]) for each in vintages]
    lines = [Line([str(each.year), *cells]) for each, *cells in zip(vintages, *columns.values(), strict=True)]
    lines.append(Line(["Total", *[None] * (len(columns) - 1), total_of(context, vintages, "creditable_t")], "total"))
    yield Table([Column("Vintage", 0.7), *map(number, columns)], lines)
    yield Paragraph(text, "small")
