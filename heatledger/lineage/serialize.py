"""A derivation as the JSON tree that `explain --json` prints."""

from dataclasses import asdict
from datetime import date
from typing import Any

from heatledger.lineage.node import Node, Source, Value

MAX_NODES = 50_000
"""A figure used in many places is written out in each, unless the tree would grow past this."""

_DETAILS = ("title", "symbol", "relation", "note")
_STORED_AS_THEY_ARE = ("name", "value", "unit", "formula", "citation", "input_count", "key", *_DETAILS)


def to_json(node: Node) -> dict[str, Any]:
    seen: set[Node] | None = set() if _tree_size(node, {}) > MAX_NODES else None
    return _write(node, seen)


def from_json(tree: dict[str, Any]) -> Node:
    return Node(
        **{name: tree[name] for name in _STORED_AS_THEY_ARE if name in tree},
        inputs={each["operand"]: from_json(each) for each in tree.get("inputs", [])},
        source=Source(**tree["source"]) if "source" in tree else None,
        rulings=tuple(tree.get("rulings", ())),
        unused=tuple(tree.get("unused", ())),
        conditions=[from_json(each) for each in tree.get("conditions", [])],
    )


def _plain(value: Value) -> float | int | str | bool | None:
    return str(value) if isinstance(value, date) else value


def _tree_size(node: Node, sizes: dict[Node, int]) -> int:
    if node not in sizes:
        sizes[node] = 1 + sum(_tree_size(each, sizes) for each in (*node.inputs.values(), *node.conditions))
    return sizes[node]


def _write(node: Node, seen: set[Node] | None) -> dict[str, Any]:
    tree: dict[str, Any] = {"name": node.name, "value": _plain(node.value), "unit": node.unit}
    tree |= {name: getattr(node, name) for name in _DETAILS if getattr(node, name)}
    if node.key:
        tree["key"] = {name: _plain(value) for name, value in node.key.items()}
    if node.rulings:
        tree["rulings"] = list(node.rulings)
    if node.source is not None:
        return tree | {"source": {k: v for k, v in asdict(node.source).items() if v is not None}}
    tree |= {"formula": node.formula, "citation": node.citation}
    if node.unused:
        tree["unused"] = list(node.unused)
    if node.input_count is not None:
        tree["input_count"] = node.input_count
    if seen is not None:
        if node in seen:
            return tree | {"inputs": [], "repeated": True}
        seen.add(node)
    tree["inputs"] = [{"operand": name} | _write(each, seen) for name, each in node.inputs.items()]
    if node.conditions:
        tree["conditions"] = [_write(each, seen) for each in node.conditions]
    return tree
