"""The way from a number as it was written to the one that the equations use, as a spreadsheet formula."""

from collections.abc import Callable
from functools import cache

from heatledger.lineage.decisions import parse_formula
from heatledger.lineage.node import Node
from heatledger.workbook.formulas import Part, render


def conversion_of(node: Node, place: Callable[[Node], str]) -> str:
    """A conversion's formula, over the cells that `place` gives to its written numbers."""
    if node.formula is None or not all(each.is_number for each in node.inputs.values()):
        is_written = node.source is not None and node.source.file is not None
        return place(node) if is_written else f"({node.value!r})"
    operands = (
        conversion_of(each, place) if each.formula is None else f"({conversion_of(each, place)})"
        for each in node.inputs.values()
    )
    return template_of(node.formula, tuple(node.inputs)).format(*operands)


@cache
def template_of(formula: str, names: tuple[str, ...]) -> str:
    """The formula with `{0}`, `{1}` and so on for the names."""
    operands = {name: Part(f"{{{at}}}") for at, name in enumerate(names)}
    return render(parse_formula(formula), operands).cell
