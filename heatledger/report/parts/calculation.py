"""Parts E.1 to E.4: each step of the calculation once, in the text's symbols, and then with the numbers put in."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping

from heatledger.equations.citations import equations_cited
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
from heatledger.report.parts.claim import TITLES, Vintage, figure_of, total_of
from heatledger.report.steps import Quantity, Step, Steps
from heatledger.report.wording import in_short, number_text, tonnes, with_code
from heatledger.typesetting.boxes import Box, Fenced, Row, operator, separated
from heatledger.typesetting.lines import width_of

_TOPICS = {"baseline_t": "E.1 Baseline emissions", "project_t": "E.2 Project emissions", "leakage_t": "E.3 Leakage"}
_WORKED_UP_TO = 3
_LISTED_UP_TO = 30
_OPERANDS_UP_TO = 6
_BRIEF_UP_TO = 12
_REFERS_BACK = re.compile(r"\b(its?|their|those|them)\b", re.I)
"""Such a column's title is only understood after its model's."""
_MOMENTS = {"time", "day", "month"}
"""A step that has one of these in its key is computed too often to list."""


def calculation(context: Context, vintages: list[Vintage]) -> Iterator[Block]:
    yield Heading(1, "E. Calculation", "calculation")
    if not any(each.whole.keys() & _TOPICS for each in vintages):
        yield Paragraph("No figure could be computed.")
        return
    yield Paragraph(
        "The text's numbered equations have bold titles, and each is followed by the steps that it uses. Numbers are "
        "rounded to six digits. A formula is shown as it applied, without its other cases and without factors that "
        "change nothing. A step that is computed for each interval or day has one example, and the workbook, "
        "calculation.xlsx, has the rest. A prime tells apart two quantities with one symbol.",
        "small",
    )
    first = vintages[0].year
    if first in context.claim.before:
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
            for spec in declared_charts(context.slice.methodology):
                yield from chart_panels(context.slice, spec, context.concerns)
    yield Heading(2, "E.4 Emission reductions and the claim", "reductions")
    yield from writer.equations([each.whole["reductions_t"] for each in vintages if "reductions_t" in each.whole])
    yield from _without_earlier_days(context, vintages[0])
    yield from _claim(context, vintages)


class _Writer:
    def __init__(self, context: Context) -> None:
        self._context, self._steps = context, Steps(context.tracer)
        self._explained: set[tuple[str, str]] = set()

    def equations(self, figures: list[Node]) -> Iterator[Block]:
        """The steps of these figures, with all the cases of one step together."""
        alike: dict[tuple[str, str], list[Step]] = defaultdict(list)
        tops = [self._steps.quantity(each) for each in figures]
        for step in (each for top in tops for each in self._steps.under(top)):
            alike[step.quantity.kind].append(step)
        if given := [each for each in tops if each.worked is None]:  # such as a leakage that is zero by rule
            yield Equation(self._title(given[0]), [self._working(each) for each in given])
        for steps in alike.values():
            if self._steps.key_of(steps[0].quantity.named).keys() & _MOMENTS:
                steps = list({each.formula: each for each in reversed(steps)}.values())[::-1]
            is_main = steps[0].quantity.is_equation or steps[0].quantity in tops
            yield from self._in_full(steps) if is_main else [self._in_brief(steps)]
        if not figures:
            yield Paragraph("This could not be computed.")

    def _in_full(self, steps: list[Step]) -> Iterator[Block]:
        """The formula and each case with its numbers. Of many cases one is worked, and a table has them all."""
        symbol, workings, tables = steps[0].quantity.term.box, [], []
        for cases in _by_formula(steps[:_LISTED_UP_TO]):
            if _plain(cases[0].formula) != _plain(symbol):
                workings.append(Working("", _equal(symbol, cases[0].formula)))
            worked = cases if len(cases) <= _WORKED_UP_TO else cases[:1]
            workings += [self._working(each.quantity, each.numbers) for each in worked]
            tables += [self._table(cases)] if len(cases) > _WORKED_UP_TO else []
        yield Equation(self._title(steps[0].quantity), workings, self._legend(steps))
        yield from tables
        if len(steps) > _LISTED_UP_TO:
            yield Paragraph(f"The first {_LISTED_UP_TO} of {len(steps):,}. The workbook has them all.", "small")

    def _in_brief(self, steps: list[Step]) -> Equation:
        """One worked case of each formula, and the results of the others."""
        forms = _by_formula(steps)
        workings = [self._working(first.quantity, first.formula, first.numbers) for first, *_ in forms]
        others = [each.quantity for cases in forms for each in cases[1:]]
        results: list[Text] = [[f"{self._label(each)}: ", self._number(each.named)] for each in others[:_BRIEF_UP_TO]]
        results += [f"and {len(others) - len(results):,} more"] * (len(others) > len(results))
        likewise = results and ["Likewise ", joined("; ", results), "."]
        return Equation(self._title(steps[0].quantity), workings, joined(" ", [likewise, self._legend(steps)]))

    def _working(self, quantity: Quantity, *sides: Box | None) -> Working:
        return Working(self._label(quantity), _equal(quantity.term.box, *sides), self._result(quantity))

    def _table(self, steps: list[Step]) -> Table:
        """The operands have columns where each case has the same few, which the terms of a sum are not."""
        terms = [term for term, _ in steps[0].operands]
        terms *= len(terms) <= _OPERANDS_UP_TO and not steps[0].has_list
        lines = []
        for step in steps:
            operands = [self._number(operand.named) for _, operand in step.operands[: len(terms)]]
            lines.append(Line([self._label(step.quantity), *operands, self._result(step.quantity)]))
        columns = [number(Math(each.box), max(1, width_of(each.box) / 10)) for each in terms]
        return Table([Column("For", 2.2), *columns, number(Math(steps[0].quantity.term.box), 1.6)], lines, "dense")

    def _title(self, quantity: Quantity) -> Text:
        node = quantity.named
        rulings = [Link(f"ruling {each}", f"#ruling-{each}") for each in node.rulings]
        # A step that only leads to an equation has the citation of its whole model.
        leads_to = "for " * (not quantity.is_equation and bool(equations_cited(node.citation or "")))
        about = joined(" · ", [leads_to + (node.citation or ""), *rulings])
        own = quantity.title or node.title or node.name
        relation = self._context.slice.relations.get(node.relation)
        if relation and own != relation.title and _REFERS_BACK.search(own):
            own = f"{relation.title}. {own}"
        title = with_code(own)
        return [Styled("strong", title) if quantity.is_equation else title, " ", Styled("small", about)]

    def _legend(self, steps: list[Step]) -> Text:
        """What each given operand is, where it first appears, and what each primed one is."""
        entries: list[Text] = []
        for term, operand in {each[0]: each for step in steps for each in step.operands}.values():
            is_new = operand.worked is None and operand.kind not in self._explained
            self._explained.add(operand.kind)
            node = operand.named
            meaning = operand.title or node.title or (node.source and node.source.citation)
            if meaning and (is_new or term != operand.term):
                unit = f" ({node.unit})" if node.unit not in ("", "fraction", "%") else ""
                cited = f", by {node.citation}" if operand.is_equation else ""
                entries.append([Math(term.box), ": ", with_code(f"{in_short(meaning)}{unit}{cited}.")])
        return joined(" ", entries)

    def _label(self, quantity: Quantity) -> str:
        return _label(self._steps.key_of(quantity.named))

    def _number(self, node: Node) -> Figure:
        return self._context.graph.figure(node, number_text(float(str(node.value))))

    def _result(self, quantity: Quantity) -> Figure:
        node = quantity.named
        number = self._number(node)
        text = tonnes(float(str(node.value))) if re.fullmatch(r"t CO2e?", node.unit) else number.text
        return Figure(f"{text} {node.unit.replace('fraction', '')}".strip(), number.node)


def _by_formula(steps: list[Step]) -> list[list[Step]]:
    alike: dict[Box, list[Step]] = defaultdict(list)
    for each in steps:
        alike[each.formula].append(each)
    return list(alike.values())


def _equal(*sides: Box | None) -> Box:
    """The sides that exist, without one that looks like the side before it."""
    return separated({_plain(each): each for each in sides if each}.values(), operator("="))


def _plain(box: Box) -> tuple[Box, ...]:
    """A formula's parts side by side, however its rows and brackets are nested."""
    if isinstance(box, Row):
        return tuple(each for part in box.parts for each in _plain(part))
    return (operator("("), *_plain(box.inner), operator(")")) if isinstance(box, Fenced) else (box,)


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
    return "e.g. " * bool(key.keys() & _MOMENTS) + ", ".join(texts).replace(" 00:00", "")


def _without_earlier_days(context: Context, vintage: Vintage) -> Iterator[Block]:
    """Leads from the figures of a year that began before the period to those of the first page."""
    if before := context.claim.before.get(vintage.year):
        so_far = f"{vintage.year} through {context.period.days_in(vintage.year)[1]}"
        lines = [
            Line([so_far, *(figure_of(context, vintage.whole.get(name)) for name in TITLES)]),
            Line([f"Less the days before {context.period.start}", *(tonnes(getattr(before, e)) for e in TITLES)]),
            Line(["In this period", *(figure_of(context, vintage.own.get(name)) for name in TITLES)], "total"),
        ]
        yield Table([Column("t CO2", 2.4), *map(number, TITLES.values())], lines)


def _claim(context: Context, vintages: list[Vintage]) -> Iterator[Block]:
    def deficit(vintage: Vintage) -> Node | None:
        key = context.key_of(vintage.year)
        is_known = context.slice.row("carried_deficits", key)
        return context.tracer.cell("carried_deficits", key, "deficit_t") if is_known else None

    earlier = {year: each.creditable_t for year, each in context.claim.before.items()}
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
