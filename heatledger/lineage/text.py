"""A derivation as a tree of text."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from heatledger.lineage.node import Node, Source
from heatledger.lineage.values import key_text, quantity_text, with_numbers

TERMS_SHOWN = 4
TERMS_WORTH_TRACING = 6
"""Text shows few terms, so tracing a longer list whole would only cost time."""
_FEW = 4
_LONGEST_FORMULA = 200


@dataclass(frozen=True)
class Line:
    text: str
    source: Source | None = None
    """Of a leaf. It is written after the text."""

    @property
    def origin(self) -> str:
        return source_text(self.source) if self.source else ""

    def __str__(self) -> str:
        return self.text + self.origin

    def after(self, start: str) -> "Line":
        return Line(start + self.text, self.source)


def to_text(node: Node, depth: int | None = None, *, terms_shown: int | None = TERMS_SHOWN) -> str:
    return "\n".join(map(str, to_lines(node, depth, terms_shown=terms_shown)))


def to_lines(node: Node, depth: int | None = None, *, terms_shown: int | None = TERMS_SHOWN) -> list[Line]:
    """A figure is derived where it first appears. `terms_shown=None` shows every term that was traced."""
    return list(_Writer(depth, terms_shown).lines(node, node.name, {}, 0))


def source_text(source: Source) -> str:
    if source.file is None:
        return source.citation or ""
    place = f"{source.file}:{source.line}" + (f", column '{source.column}'" if source.column else "")
    return place + (f" ({source.stated})" if source.stated else "")


@dataclass
class _Writer:
    depth: int | None
    terms_shown: int | None
    derived: set[Node] = field(default_factory=set)

    def lines(self, node: Node, label: str, context: dict, level: int, *, is_open: bool = True) -> Iterator[Line]:
        key = key_text({name: value for name, value in node.key.items() if context.get(name) != value})
        heading = f"{label} = {quantity_text(node)}" + (f"  [{key}]" if key else "")
        if node.source is not None:
            yield Line(f"{heading}  ← ", node.source)
        elif node in self.derived:
            yield Line(f"{heading}  (derived above)")
        elif not is_open:
            yield Line(f"{heading}  (likewise)")
        elif self.depth is not None and level >= self.depth:
            yield Line(f"{heading}  …")
        else:
            self.derived.add(node)
            about = ": ".join(each for each in (node.symbol, node.title) if each)
            yield Line(heading + (f"  {about}" if about else ""))
            yield from (Line(f"│  {each}") for each in _details(node))
            yield from self._children(node, context | node.key, level + 1)

    def _children(self, node: Node, context: dict, level: int) -> Iterator[Line]:
        children = [(name, each) for name, each in node.inputs.items() if name not in node.unused]
        above = [] if node.is_list else [name for name, each in children if each in self.derived]
        hidden = node.term_count - len(node.inputs)
        shown: list[tuple[str, Node, bool]] = []
        places: Counter[str] = Counter()
        for name, child in children:
            if name in above:
                continue
            series = re.sub(r"_\d+$", "", name) if node.is_list or "[" in (node.formula or "") else name
            places[series] += 1
            if self.terms_shown is not None and places[series] > self.terms_shown:
                hidden += 1
                continue
            # Of many like terms one shows the working; a few may each be different.
            is_open = self.terms_shown is None or places[series] == 1 or (node.input_count or len(children)) <= _FEW
            shown.append((child.name if node.is_list else name, child, is_open))
        shown += [(each.name, each, True) for each in node.conditions]
        closing = [f"… and {hidden:,} more"] * bool(hidden) + [f"derived above: {_cut(', '.join(above))}"] * bool(above)
        for at, (name, child, is_open) in enumerate(shown, 1):
            is_last = at == len(shown) and not closing
            lines = self.lines(child, name, context, level, is_open=is_open)
            yield next(lines).after("└─ " if is_last else "├─ ")
            yield from (each.after("   " if is_last else "│  ") for each in lines)
        if closing:
            yield Line(f"└─ {'; '.join(closing)}")


def _details(node: Node) -> Iterator[str]:
    terms = f" over {node.term_count:,} terms" if node.is_list else ""
    yield f"= {_cut((node.formula or '').replace('(terms)', '') + terms)}"
    if filled := with_numbers(node):
        yield f"= {_cut(filled)}"
    if node.note:
        yield f"→ {node.note}"
    rulings = [f"ruling {', '.join(node.rulings)}"] if node.rulings else []
    model = [f"model {node.relation}"] if node.relation not in ("", "parameters") else []
    if model or rulings:
        yield "; ".join([node.citation or "", *rulings, *model])


def _cut(formula: str) -> str:
    return formula if len(formula) <= _LONGEST_FORMULA else formula[:_LONGEST_FORMULA] + " …"
