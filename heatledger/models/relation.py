"""A table or view of the warehouse, with what an asset, a trace or a workbook needs to know of it."""

from dataclasses import dataclass
from typing import Literal

from heatledger.models.model import Model, parse_model


@dataclass(frozen=True)
class Relation:
    name: str
    kind: Literal["system", "reference", "log", "model", "collection"]
    """`system` tables come from project files and intake; a `collection` is the union of some models."""
    package: str
    title: str
    grain: tuple[str, ...]
    cite: str = ""
    inputs: tuple[str, ...] = ()
    text: str = ""
    """A model's header and SQL, with its template filled in."""
    is_view: bool = False
    waits_for: tuple[str, ...] = ()
    """What must be computed first, though it is not read."""

    @property
    def model(self) -> Model:
        return parse_model(self.name, self.text)

    @property
    def is_computed(self) -> bool:
        return self.kind in ("model", "collection")

    @property
    def is_check(self) -> bool:
        return self.kind == "model" and bool(self.model.header.check)
