"""Arranges the catalogue for people: which relations are assets, in which group, and which are checks on them."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

from heatledger.models.catalogue import Catalogue
from heatledger.models.relation import Relation
from heatledger.models.system import FINDINGS, YEAR_ERRORS

RESULTS = "emission_reductions"
STATEMENT_INDEX = "statement_index"
_BACKGROUND = ("projects", "calendar", "project_years", "settings", "log_tables")
"""Read by many checks that are about something else."""
_INTAKE_PREFIXES = ("log_", "input_files", "rejected_rows", "corrections", "meters")


def files_asset(table: str) -> str:
    return f"{table}_files"


def slug(text: str) -> str:
    return re.sub(r"[^a-z0-9]+", "_", text.lower().replace("'", "")).strip("_")


@dataclass
class Graph:
    catalogue: Catalogue
    assets: dict[str, Relation] = field(default_factory=dict)
    """In the order of computing. Their `inputs` name assets only."""
    checks: dict[str, Relation] = field(default_factory=dict)
    groups: dict[str, str] = field(default_factory=dict)
    folded: dict[str, Relation] = field(default_factory=dict)
    """The relations that are no assets of their own."""
    helpers: dict[str, list[Relation]] = field(default_factory=dict)
    """For each asset, those of the folded relations that serve it."""

    def is_input(self, name: str) -> bool:
        """Whether the step that reads the files makes this asset."""
        return not self.assets[name].is_computed and name not in (YEAR_ERRORS, FINDINGS.name)

    def subject_of(self, check: Relation) -> str:
        """The asset that a check model examines."""
        return next((name for name in check.inputs if name not in _BACKGROUND), check.inputs[0])


def arrange(catalogue: Catalogue, kinds: Collection[str] | None = None) -> Graph:
    """Every relation as an asset or a check. `kinds` are the methodologies and shared inputs to show, if not all."""
    graph = Graph(catalogue)
    for relation in (*_relations_of(catalogue, kinds), FINDINGS):
        inputs = [
            name
            for each in relation.inputs
            for name in (graph.checks[each].inputs if each in graph.checks else [each])
            if name in graph.assets
        ]
        shown = replace(relation, inputs=tuple(dict.fromkeys(inputs)))
        if not relation.is_check:
            graph.assets[relation.name] = shown
        elif inputs:
            graph.checks[relation.name] = shown
    graph.groups = _groups(graph)
    return graph


def _relations_of(catalogue: Catalogue, kinds: Collection[str] | None) -> Iterator[Relation]:
    declarations = [each for name, each in catalogue.declarations.items() if kinds is None or name in kinds]
    packages = {"portfolio", *(name for each in declarations for name in (each.name, *each.uses))}
    tables = {name for each in declarations for name in each.tables}
    models = {n: each for n, each in catalogue.relations.items() if each.kind == "model" and each.package in packages}
    read = {name for each in models.values() for name in each.inputs}
    for name, each in catalogue.relations.items():
        if (
            each.kind == "system"
            or name in models
            or (each.kind == "log" and name in tables)
            or (each.kind == "reference" and name in read)
            or (each.kind == "collection" and models.keys() & set(each.inputs))
        ):
            yield each


def _groups(graph: Graph) -> dict[str, str]:
    """Steps that only feed checks stand apart, so that a methodology's group is the way to its tonnes."""
    leads_to_results = {RESULTS, FINDINGS.name}
    for name, each in reversed(graph.assets.items()):
        if name in leads_to_results:
            leads_to_results.update(each.inputs)
    groups: dict[str, str] = {}
    for name, each in graph.assets.items():
        if each.kind == "log":
            groups[name] = "validated_tables"
        elif each.kind == "reference" or name == "calendar":
            groups[name] = "reference_tables"
        elif name in (YEAR_ERRORS, FINDINGS.name):
            groups[name] = "results"
        elif each.kind == "system":
            groups[name] = "log_quality" if name.startswith(_INTAKE_PREFIXES) else "project_files"
        elif name not in leads_to_results:
            groups[name] = "check_inputs"
        elif each.package == "portfolio" or name.startswith("yearly_"):
            is_early = all(groups[other] in ("project_files", "reference_tables") for other in each.inputs)
            groups[name] = "project_files" if is_early else "results"
        else:
            is_tool = graph.catalogue.declarations[each.package].kind != "methodology"
            groups[name] = f"{slug(each.package)}_tool" if is_tool else re.sub(r"\W", "_", each.package)
    return groups
