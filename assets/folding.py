"""Folds helper models into the assets that they serve, so that the graph shows each methodology's main steps."""

from dataclasses import replace

from assets.graph import Graph
from heatledger.models.system import FINDINGS


def fold(graph: Graph) -> Graph:
    """The graph with only the declarations' `steps` as assets. A methodology that names none is shown whole."""
    declarations = graph.catalogue.declarations
    methodologies = {name for name, each in declarations.items() if each.kind == "methodology"}
    steps = {FINDINGS.name, *(name for each in declarations.values() for name in each.steps)}
    steps |= {
        name
        for name, each in graph.assets.items()
        if each.package in methodologies and not declarations[each.package].steps
    }
    folded = Graph(graph.catalogue, checks=graph.checks, groups=dict(graph.groups))
    for each in declarations.values():  # a model stands with those that name it as a step, so no groups form a circle
        models = [name for name in each.steps if name in graph.assets and graph.assets[name].is_computed]
        folded.groups |= {name: graph.groups[models[-1]] for name in models}
    ancestors: dict[str, set[str]] = {}
    for name, relation in graph.assets.items():
        if name not in steps:
            folded.folded[name] = relation
            continue
        # A tool's collection gathers the rows of every methodology, and each reads only its own.
        strangers = methodologies - {relation.package} if relation.package in methodologies else set()
        reached = _reached(graph, name, steps, strangers)
        parents = reached & steps
        if name == FINDINGS.name:
            parents = {*{e.package: e.name for e in folded.assets.values() if e.package in methodologies}.values()}
        implied = {each for parent in parents for each in ancestors[parent]}
        ancestors[name] = parents | implied
        folded.assets[name] = replace(relation, inputs=tuple(sorted(parents - implied)))
        folded.helpers[name] = [
            each for each in folded.folded.values() if each.name in reached and each.kind in ("model", "log")
        ]
    return folded


def _reached(graph: Graph, start: str, steps: set[str], strangers: set[str]) -> set[str]:
    """All that a relation reads, through helpers and as far as the nearest steps."""
    reached: set[str] = set()
    waiting = [start]
    while waiting:
        for name in graph.assets[waiting.pop()].inputs:
            relation = graph.assets[name]
            if name not in reached and not (relation.is_computed and relation.package in strangers):
                reached.add(name)
                waiting += [name] * (name not in steps)
    return reached
