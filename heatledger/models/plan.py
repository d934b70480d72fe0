"""Which relations a portfolio needs, and what each must wait for."""

from dataclasses import replace
from itertools import pairwise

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

    def meets_traps(self, relation: Relation) -> bool:
        """It is a computed view or reads one. Making it may change such views, so these take turns."""
        related = (relation, *(self.relations[name] for name in relation.inputs))
        return any(each.is_view and each.is_computed for each in related)

    def needs(self) -> dict[str, set[str]]:
        """Scans of long logs and what leads to them come first, so that the small models run beside them."""
        needs = {name: {*each.inputs, *each.waits_for} & self.relations.keys() for name, each in self.relations.items()}
        in_turn = [name for name, each in self.relations.items() if self.meets_traps(each)]
        for earlier, later in pairwise(in_turn):
            needs[later].add(earlier)
        urgent: set[str] = set()
        for name, relation in reversed(self.relations.items()):
            if name in urgent or any(self.relations[each].is_view for each in relation.inputs):
                urgent |= {name, *needs[name]}
        return dict(sorted(needs.items(), key=lambda each: each[0] not in urgent))

    def _with_members(self, relation: Relation) -> Relation:
        if relation.kind != "collection":
            return relation
        members = [name for name in relation.inputs if self.is_wanted(self._catalogue.relations[name])]
        return replace(relation, inputs=tuple(members) or relation.inputs[:1])
