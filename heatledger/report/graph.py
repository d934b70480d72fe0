"""The derivations of a report, stored once for the page's script to unfold."""

from dataclasses import dataclass
from typing import Any

from heatledger.lineage.node import Node
from heatledger.lineage.text import is_list
from heatledger.lineage.values import key_text, quantity_text, with_numbers


@dataclass(frozen=True)
class Figure:
    """Text in a page, with the number of its derivation if it has one."""

    text: str
    node: int | None = None


class Graph:
    def __init__(self) -> None:
        self._numbers: dict[Node, int] = {}

    def figure(self, node: Node, text: str | None = None) -> Figure:
        waiting = [node]
        while waiting:
            if (each := waiting.pop()) not in self._numbers:
                self._numbers[each] = len(self._numbers)
                waiting += (*each.inputs.values(), *each.conditions)
        return Figure(quantity_text(node) if text is None else text, self._numbers[node])

    def rulings(self) -> set[str]:
        return {name for each in self._numbers for name in each.rulings}

    def to_json(self) -> dict[str, Any]:
        """A node is its inputs, then a position in `texts` for each of `fields`. Most texts recur many times."""
        positions = {"": 0}
        nodes = []
        fields: list[str] = []
        for node in self._numbers:
            texts = _texts(node)
            fields = fields or list(texts)
            inputs = [
                [positions.setdefault(label, len(positions)), self._numbers[each], role]
                for label, each, role in _inputs(node)
            ]
            row = [positions.setdefault(each, len(positions)) for each in texts.values()]
            while row and not row[-1]:
                row.pop()
            nodes.append([inputs, *row])
        return {"fields": fields, "texts": list(positions), "nodes": nodes}


_USED, _UNUSED, _CONDITION = range(3)


def _inputs(node: Node) -> list[tuple[str, Node, int]]:
    operands = [
        (each.name if is_list(node) else name, each, _UNUSED if name in node.unused else _USED)
        for name, each in node.inputs.items()
    ]
    return operands + [(each.name, each, _CONDITION) for each in node.conditions]


def _texts(node: Node) -> dict[str, str]:
    source, formula, sample = node.source, node.formula or "", ""
    if is_list(node):
        count = node.input_count or len(node.inputs)
        formula = f"{formula.replace('(terms)', '')} of {count:,} term{'s' * (count != 1)}"
    if node.input_count and node.input_count > len(node.inputs):
        sample = f"A sample: {len(node.inputs):,} of {node.input_count:,} terms."
    texts = {
        "name": node.name,
        "value": quantity_text(node),
        "key": key_text(node.key),
        "title": node.title,
        "symbol": node.symbol,
        "citation": (source and source.citation) or node.citation,
        "model": node.relation if source is None and node.relation != "parameters" else "",
        "formula": formula,
        "numbers": with_numbers(node),
        "note": node.note,
        "rulings": " ".join(node.rulings),
        "sample": sample,
    }
    place = {name: source and getattr(source, name) for name in ("file", "line", "column", "text", "stated", "sha256")}
    return {name: "" if text is None else str(text) for name, text in (texts | place).items()}
