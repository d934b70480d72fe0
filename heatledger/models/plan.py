"""Which relations a portfolio needs."""

from dataclasses import replace

from heatledger.models.catalogue import Catalogue
from heatledger.models.relation import Relation


class Plan:
    def __init__(self, catalogue: Catalogue, kinds: set[str | None]) -> None:
        """`kinds` are the portfolio's methodologies and kinds of shared input."""
        self._catalogue, self.kinds = catalogue, kinds
        self._used = {name for name in catalogue.packages if set(catalogue.users_of(name)).intersection(kinds)}
        found: dict[str, Relation] = {}
        read: set[str] = set()
        for name, relation in reversed(catalogue.relations.items()):
            # No project needs a relation that is only read, but its columns must exist.
            if self.is_wanted(relation) or name in read:
                found[name] = self._with_members(relation)
                read.update(found[name].inputs)
        self.relations = dict(reversed(found.items()))
        """In the catalogue's order."""

    def is_wanted(self, relation: Relation) -> bool:
        if relation.kind == "collection":
            return any(self.is_wanted(self._catalogue.relations[name]) for name in relation.inputs)
        return relation.kind != "model" or self.is_portfolio(relation) or relation.package in self._used

    def is_portfolio(self, relation: Relation) -> bool:
        return self._catalogue.packages[relation.package].declaration.kind == "portfolio"

    def _with_members(self, relation: Relation) -> Relation:
        if relation.kind != "collection":
            return relation
        members = [name for name in relation.inputs if self.is_wanted(self._catalogue.relations[name])]
        return replace(relation, inputs=tuple(members) or relation.inputs[:1])
