"""The top of a derivation, fitted to a screen: a line for each figure, and one for its formula."""

import heapq
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from rich.cells import cell_len, set_cell_size
from sqlglot import exp
from sqlglot.errors import SqlglotError

from heatledger.lineage.decisions import formula_text, parse_formula, reason_for, sql_text
from heatledger.lineage.node import Node, Value
from heatledger.lineage.text import source_text
from heatledger.lineage.values import key_text, quantity_text

FOLDED = "+"
"""Marks a figure that has more beneath it."""
_FEW_TERMS = 4
_EQUATION = re.compile(r"\beq\. ")


@dataclass(eq=False)
class _Entry:
    label: str
    node: Node
    context: Mapping[str, Value]
    working: list[str] = field(default_factory=list)
    children: list["_Entry"] = field(default_factory=list)


@dataclass(frozen=True)
class Outline:
    lines: list[str]
    folded: list[Node]
    """The figures shown without their working, from the top down."""


def outline_of(node: Node, width: int, height: int) -> Outline:
    """Opens figures level by level while they fit, the text's own equations first. The top one is always open."""
    root, shown, used = _Entry(node.name, node, {}), {node}, 1
    order = count()
    waiting = [(0.0, next(order), 0, root)]
    while waiting:
        rank, _, level, entry = heapq.heappop(waiting)
        worked, formula, inputs = _working_of(entry.node)
        if worked.source or (entry is not root and _origin(entry.node)):
            continue
        inputs = {label: each for label, each in inputs.items() if each not in shown}
        working = _working_lines(worked, formula, width - 3 * level - 3)
        if entry is root or used + len(working) + len(inputs) <= height:
            used += len(working) + len(inputs)
            shown.update(inputs.values())
            entry.working = working
            entry.children = [_Entry(label, e, {**entry.context, **entry.node.key}) for label, e in inputs.items()]
            is_among_terms = worked.is_list and len(inputs) > 1
            for each in entry.children:
                heapq.heappush(waiting, (rank + _distance(each.node) + is_among_terms, next(order), level + 1, each))
    folded: list[Node] = []
    return Outline([_fitted(each, width) for each in _lines(root, "", "", width, folded)], folded)


def _distance(node: Node) -> float:
    """How far a figure is from the one above it, in a reader's interest."""
    if not node.value or isinstance(node.value, bool | str):
        return 3
    is_equation = any(_EQUATION.search(each.citation or "") for each in (node, _working_of(node)[0]))
    return 0.5 if node.unit.startswith("t CO2") and "/" not in node.unit else 1 if is_equation else 2


def _working_of(node: Node) -> tuple[Node, str, dict[str, Node]]:
    """The figure that does the work, past those that only hand it on, with its formula and operands."""
    if node.formula is None:
        return node, "", {}
    formula, inputs = _terms_of(node) if node.is_list else _as_decided(node)
    only = next(iter(inputs.values()), None)
    is_handed_on = formula in inputs or (node.is_list and node.term_count == 1)
    if only is not None and is_handed_on and only.value == node.value:
        return _working_of(only)
    return node, formula, inputs


def _terms_of(node: Node) -> tuple[str, dict[str, Node]]:
    size, terms = node.term_count, list(node.inputs.values())
    formula = f"{(node.formula or '').partition('(')[0]} of {size:,} terms"
    if size > _FEW_TERMS:  # one shows the working, and a term of 0 shows little
        winners = [each for each in terms if each.value == node.value] or [each for each in terms if each.value]
        return f"{formula}; one follows", {terms[0].name: (winners or terms)[0]}
    return formula, {each.name + "\0" * at: each for at, each in enumerate(terms)}


def _as_decided(node: Node) -> tuple[str, dict[str, Node]]:
    """The formula with only the branches that were taken, and with plain names where those are clear."""
    reasons = node.note.split("; ")

    def taken(part: exp.Expr) -> exp.Expr:
        if isinstance(part, exp.Case):
            results = (each.args["true"] for each in part.args["ifs"] if reason_for(part, each) in reasons)
            chosen = (next(results, None) or part.args.get("default") or exp.null()).transform(taken)
            needs_brackets = isinstance(chosen, exp.Binary) and isinstance(part.parent, exp.Binary)
            return exp.paren(chosen) if needs_brackets else chosen
        if isinstance(part, exp.Coalesce) and (first := node.inputs.get(sql_text(part.this))):
            second, *others = part.expressions
            rest = exp.Coalesce(this=second, expressions=others) if others else second
            return (rest if first.value is None else part.this).transform(taken)
        return part

    try:
        tree = parse_formula(node.formula or "").copy()
    except SqlglotError:  # an assessment's formulas are not all SQL
        return node.formula or "", dict(node.inputs)
    tree = tree.transform(taken).unnest() if "because" in node.note or not tree.find(exp.Case) else tree
    columns = list(tree.find_all(exp.Column, bfs=False))
    names = {sql_text(each): each.name for each in columns}
    inputs = {}
    for column in columns:
        text = sql_text(column)
        if list(names.values()).count(column.name) == 1:
            column.set("table", None)
        if text in node.inputs:
            inputs[sql_text(column)] = node.inputs[text]
    return formula_text(tree), inputs


def _origin(node: Node) -> str:
    """Where a figure is written, if it is only handed on or converted from there."""
    worked = _working_of(node)[0]
    # Only a model names its operands by alias.
    is_conversion = len(worked.inputs) == 1 and "." not in min(worked.inputs) and not worked.is_list
    source = next(iter(worked.inputs.values())).source if is_conversion else worked.source
    return "" if source is None else f"{source.file}:{source.line}" if source.file else source_text(source)


def _working_lines(node: Node, formula: str, width: int) -> list[str]:
    """The formula, then what decided it and its citation. They take a second line only for a cap or an equation."""
    line, note = f"= {formula}", f"  → {_plain(node.note)}" if node.note else ""
    cited = f"  ({node.citation})" if node.citation else ""
    short = f"  ({cited[found.start() :]}" if (found := _EQUATION.search(cited)) else ""
    ruled = f"{cited[:-1]}; ruling {', '.join(node.rulings)})" if cited and node.rulings else cited
    is_cap = note.endswith(("lower", "higher"))
    for rest in (note + ruled, note + cited, note + short, *[cited, short] * (not is_cap)):
        if cell_len(line + rest) <= width:
            return [line + rest]
    if cell_len(line) <= width:
        return [line, note * is_cap + (short or cited)]
    at = line.rfind(" ", 0, width)
    return [line[:at], f"  {line[at + 1 :]}{short}"]


def _lines(entry: _Entry, first: str, indent: str, width: int, folded: list[Node]) -> Iterator[str]:
    node, origin = entry.node, "" if entry.working else _origin(entry.node)
    if is_folded := not entry.working and not origin and bool(node.inputs):
        folded.append(node)
    key = key_text({name: value for name, value in node.key.items() if _is_news(name, value, entry.context)})
    head = f"{first}{FOLDED if is_folded else '─'} " if first else ""
    head += f"{entry.label.rstrip(chr(0))} = {quantity_text(node)}" + (f"  [{key}]" if key else "")
    about = ": ".join(each for each in (node.symbol, _plain(node.title)) if each)
    end = f"  ← {origin}" if origin else ""
    room = width - cell_len(head + end) - 2
    yield head + (f"  {_fitted(about, room)}" if about and room >= min(12, len(about)) else "") + end
    yield from (indent + ("│  " if entry.children else "   ") + each for each in entry.working)
    for each in entry.children:
        is_last = each is entry.children[-1]
        yield from _lines(each, indent + "├└"[is_last], indent + ("   " if is_last else "│  "), width, folded)


def _plain(text: str) -> str:
    """The text without the aliases of SQL, as `cap_t` for `history.cap_t`."""
    return re.sub(r"\b[a-z_]+\.(?=[a-z]+_)", "", text)


def _is_news(name: str, value: Value, context: Mapping[str, Value]) -> bool:
    return context.get(name) != value and (name, str(value)) != ("period_start", f"{context.get('year')}-01-01")


def _fitted(text: str, width: int) -> str:
    text = "".join(each if each.isprintable() else "\N{REPLACEMENT CHARACTER}" for each in text)
    return text if cell_len(text) <= width else set_cell_size(text, width - 1).rstrip() + "…"
