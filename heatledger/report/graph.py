"""The derivations of a report, stored once for the page's script to unfold."""

from typing import Any

from heatledger.lineage.node import Node, Value
from heatledger.lineage.slice import ProjectSlice
from heatledger.lineage.values import with_numbers
from heatledger.report.document import Figure
from heatledger.report.wording import amount_text, formula_of, key_parts, with_quotes

_KEY_JOINT = "\x1f"


class Graph:
    def __init__(self, project: ProjectSlice) -> None:
        self._project = project
        self._numbers: dict[Node, int] = {}

    def figure(self, node: Node, text: str | None = None) -> Figure:
        waiting = [node]
        while waiting:
            if (each := waiting.pop()) not in self._numbers:
                self._numbers[each] = len(self._numbers)
                waiting += (*each.inputs.values(), *each.conditions)
        return Figure(amount_text(node) if text is None else text, self._numbers[node])

    def key_of(self, node: Node) -> dict[str, Value]:
        """A reading is known by its time, which its node does not hold."""
        project, relation = self._project, self._project.relations.get(node.relation)
        if relation and relation.kind == "log" and "row_id" in node.key and "time" in project.columns(relation.name):
            row = project.row(relation.name, (project.project_id, node.key["row_id"]))
            return {"time": row["time"]} if row else {}
        return node.key

    def rulings(self) -> set[str]:
        return {name for each in self._numbers for name in each.rulings}

    def to_json(self) -> dict[str, Any]:
        """A node is its inputs, then a position in `texts` for each of `fields`. Most texts recur many times."""
        positions = {"": 0}
        nodes = []
        fields: list[str] = []
        for node in self._numbers:
            texts = _texts(node, self.key_of(node))
            fields = fields or list(texts)
            inputs = [
                [positions.setdefault(label, len(positions)), self._numbers[each], role]
                for label, each, role in _inputs(node)
            ]
            row = [positions.setdefault(each, len(positions)) for each in texts.values()]
            while row and not row[-1]:
                row.pop()
            nodes.append([inputs, *row])
        leading = [name for name, each in self._project.tables.items() if each.leading]
        return {"fields": fields, "texts": list(positions), "nodes": nodes, "leading": leading}


_USED, _UNUSED, _CONDITION = range(3)


def _inputs(node: Node) -> list[tuple[str, Node, int]]:
    operands = [
        (each.name if node.is_list else name, each, _UNUSED if name in node.unused else _USED)
        for name, each in node.inputs.items()
    ]
    return operands + [(each.name, each, _CONDITION) for each in node.conditions]


def _texts(node: Node, key: dict[str, Value]) -> dict[str, str]:
    source, sample = node.source, ""
    if node.term_count > len(node.inputs):
        sample = f"A sample: {len(node.inputs):,} of {node.term_count:,} terms."
    texts = {
        "name": node.name,
        "value": amount_text(node),
        "key": _KEY_JOINT.join(key_parts(key)),
        "title": with_quotes(node.title),
        "symbol": node.symbol,
        "citation": (source and source.citation) or node.citation,
        "model": "" if node.relation == "parameters" else node.relation,
        "formula": formula_of(node),
        "numbers": with_numbers(node),
        "note": node.note,
        "rulings": " ".join(node.rulings),
        "sample": sample,
    }
    place = {name: source and getattr(source, name) for name in ("file", "line", "column", "text", "stated", "sha256")}
    if isinstance(node.value, bool) and node.relation == "parameters":
        place["text"] = None  # the warehouse holds Python's spelling, not the file's
    return {name: "" if text is None else str(text) for name, text in (texts | place).items()}
