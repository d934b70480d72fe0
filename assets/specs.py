"""The assets of a graph as Dagster sees them: keys, dependencies, descriptions and code versions."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

import dagster as dg

from assets.descriptions import describe
from assets.graph import RESULTS, STATEMENT_INDEX, Graph, files_asset
from assets.metadata import digest
from assets.site import Site
from heatledger.errors import HeatledgerError, nearest_name
from heatledger.models.relation import Relation
from heatledger.models.system import FINDINGS
from heatledger.version import code_version

_INDEX = """The projects that have a statement

Its data version never changes, so that a change to one project leaves the statements of the others in sync."""


def specs_of(
    graph: Graph, site: Site, feeds: Mapping[str, Sequence[str]], fresh_for: timedelta
) -> dict[str, dg.AssetSpec]:
    """By their names without the prefix. `feeds` has, for a log, the keys of others' assets that write its files."""
    logs = [name for name, each in graph.assets.items() if each.kind == "log"]
    for unknown in feeds.keys() - set(logs):
        raise HeatledgerError(
            f"`feeds` names '{unknown}', which is not among the logs shown. {nearest_name(unknown, logs)}"
        )
    specs = {}
    for name, relation in graph.assets.items():
        is_log = relation.kind == "log"
        if is_log:
            specs[files_asset(name)] = dg.AssetSpec(
                site.key(files_asset(name)),
                deps=map(dg.AssetKey.from_user_string, feeds.get(name, ())),
                description=f"The files of `{name}` as exported, each with its SHA-256. No run changes them.",
                group_name=site.name("raw_logs"),
                code_version="1",
                kinds={"csv"},
            )
        helpers = graph.helpers.get(name, [])
        specs[name] = dg.AssetSpec(
            site.key(name),
            deps=map(site.key, [files_asset(name)] if is_log else relation.inputs),
            description=describe(relation, graph.catalogue, helpers),
            group_name=site.name(graph.groups[name]),
            code_version=digest([_code_of(each, graph) for each in (relation, *helpers)]),
            kinds={"polars" if is_log else "duckdb"},
            metadata={"Citation": relation.cite} if relation.cite else None,
            freshness_policy=dg.FreshnessPolicy.time_window(fail_window=fresh_for) if name == RESULTS else None,
        )
    specs[STATEMENT_INDEX] = dg.AssetSpec(
        site.key(STATEMENT_INDEX),
        deps=[site.key(RESULTS), site.key(FINDINGS.name)],
        description=_INDEX,
        group_name=site.name("results"),
        code_version="1",
    )
    return specs


def _code_of(relation: Relation, graph: Graph) -> object:
    if relation.kind == "log":
        return code_version(), [each.model_dump_json() for each in graph.catalogue.specs_of(relation.name)]
    return relation.text
