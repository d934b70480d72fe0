"""One figure in a derivation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime

Value = float | int | str | bool | date | datetime | None


@dataclass(frozen=True)
class Source:
    """Where a leaf's value is written: in a user's file, in a reference table, or as a cited default."""

    file: str | None = None
    """Relative to the project's folder."""
    line: int | None = None
    column: str | None = None
    sha256: str | None = None
    citation: str | None = None
    text: str | None = None
    """The value as it is written there."""
    stated: str | None = None
    """The source or reason that the user stated."""


@dataclass(eq=False, repr=False)
class Node:
    """A leaf has a `source`. Any other node has a `formula`: a SQL expression over the keys of `inputs`.

    A leaf's value and unit are those written at its source; converting them is a node of its own.
    The formulas `sum(terms)`, `avg(terms)`, `min(terms)` and their like range over all of `inputs`.
    """

    name: str
    value: Value
    unit: str = ""
    formula: str | None = None
    citation: str | None = None
    inputs: dict[str, Node] = field(default_factory=dict)
    input_count: int | None = None
    """How many terms there are, where `inputs` is only a sample."""
    source: Source | None = None
    title: str = ""
    symbol: str = ""
    relation: str = ""
    key: dict[str, Value] = field(default_factory=dict)
    rulings: tuple[str, ...] = ()
    note: str = ""
    """What decided it: which side of a cap won, which branch was taken, which row gave the minimum."""
    unused: tuple[str, ...] = ()
    """The inputs that only a branch not taken would have used."""
    conditions: list[Node] = field(default_factory=list)
    """The filters that let this row in."""

    def __repr__(self) -> str:
        return f"Node({self.name}={self.value!r} {self.unit}".rstrip() + ")"

    def __str__(self) -> str:
        from heatledger.lineage.text import to_text

        return to_text(self)

    @property
    def is_number(self) -> bool:
        return isinstance(self.value, int | float) and not isinstance(self.value, bool)

    @property
    def is_list(self) -> bool:
        """Whether its formula ranges over all of `inputs`."""
        return (self.formula or "").endswith("terms)")

    @property
    def term_count(self) -> int:
        return self.input_count or len(self.inputs)

    def walk(self) -> Iterator[Node]:
        """This figure and all beneath it, each once."""
        seen = {self}
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            new = [each for each in dict.fromkeys((*node.inputs.values(), *node.conditions)) if each not in seen]
            seen.update(new)
            waiting += reversed(new)
