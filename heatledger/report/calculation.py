"""The top levels of each year's derivation as rows of a table, which print and need no script."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from heatledger.lineage.node import Node, Value
from heatledger.lineage.text import is_list, source_text
from heatledger.lineage.values import with_numbers
from heatledger.report.graph import Figure, Graph
from heatledger.report.wording import amount_text, formula_of, subject_text

_LEVELS = 3
"""Below the reductions: the baseline and the emissions, their parts, and the factors of those."""
_TERMS_UP_TO = 6


@dataclass(frozen=True)
class Step:
    level: int
    label: str
    """Its name in the formula above."""
    title: str
    subject: str
    symbol: str
    figure: Figure
    working: list[str]
    remark: str
    source: str
    rulings: list[str]


def steps_of(graph: Graph, figures: list[Node], year: int) -> list[Step]:
    """A figure is worked out where it first appears, and again only to show its inputs."""
    shown: set[Node] = set()
    unfolded: set[Node] = set()

    def steps(node: Node, label: str, level: int, context: Mapping[str, Value]) -> Iterator[Step]:
        chain = _handed_on(node)
        worked = chain[-1]
        children = _children(worked) if level < _LEVELS and worked not in unfolded else []
        is_repeat = bool(worked.formula) and worked in shown and not children
        shown.add(worked)
        if children:
            unfolded.add(worked)
        # An aggregate within a formula has its SQL for a title.
        aggregate = node.title if is_list(node) and not node.relation else ""
        key = {name: value for name, value in graph.key_of(node).items() if context.get(name) != value}
        yield Step(
            level,
            label,
            "" if aggregate else node.title,
            subject_text(key),
            node.symbol,
            graph.figure(node, amount_text(node).replace(" CO2", "\N{NO-BREAK SPACE}CO2")),
            [] if is_repeat else [each for each in (aggregate, formula_of(worked), with_numbers(worked)) if each],
            "Worked out above" if is_repeat else _remark(worked, len(children)),
            _source(worked, is_last=not children),
            list(dict.fromkeys(name for each in chain for name in each.rulings)),
        )
        for name, child in children:
            yield from steps(child, name, level + 1, {**context, **node.key})

    return [step for node in figures for step in steps(node, node.name, 0, {"year": year})]


def _remark(node: Node, listed: int) -> str:
    is_cut = is_list(node) and 0 < listed < (node.input_count or len(node.inputs))
    return "; ".join(filter(None, [node.note, "One of the terms follows" * is_cut]))


def _source(node: Node, *, is_last: bool) -> str:
    """A row that only converts one written value names its line, though no row follows."""
    if node.source:
        return source_text(node.source)
    only = next(iter(node.inputs.values())).source if is_last and len(node.inputs) == 1 else None
    return " · ".join(filter(None, [node.citation, source_text(only) if only and only.file else ""]))


def _children(node: Node) -> list[tuple[str, Node]]:
    if not is_list(node):
        return [(name, each) for name, each in node.inputs.items() if name not in node.unused]
    # Of many like terms, one shows the working.
    is_short = (node.input_count or len(node.inputs)) <= _TERMS_UP_TO
    return [(each.name, each) for each in node.inputs.values()][: None if is_short else 1]


def _handed_on(node: Node) -> list[Node]:
    """The figure, and each below it that it only repeats. They share one row."""
    chain = [node]
    while len(node.inputs) == 1 and node.formula in node.inputs:
        chain.append(node := node.inputs[node.formula])
    return chain
