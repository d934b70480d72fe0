"""Every table and model as an asset of one step.

Whatever is selected, the step computes and publishes the whole warehouse, since a partly rebuilt one would be
stale without saying so. The selection decides what is reported.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import chain

import dagster as dg

from assets import links
from assets.asset_checks import Check, checks_of, evaluate
from assets.descriptions import describe
from assets.engine import Engine
from assets.graph import FINDINGS, RESULTS, Graph, files_asset
from assets.metadata import LISTED_ROWS, Summaries
from assets.statements import SOURCES_VERSION, report_changed_statements
from heatledger.errors import HeatledgerError
from heatledger.threads import quick_switching
from heatledger.warehouse.reader import Warehouse

Result = dg.MaterializeResult | dg.AssetCheckResult


def portfolio_assets(graph: Graph) -> dg.AssetsDefinition:
    checks = list(checks_of(graph))

    @dg.multi_asset(
        name="compute_portfolio",
        specs=list(_specs(graph)),
        check_specs=[each.spec for each in checks],
        can_subset=True,
        required_resource_keys={"engine"},
    )
    def compute(context: dg.AssetExecutionContext) -> Iterator[Result]:
        engine: Engine = context.resources.engine
        _list_outputs_once(context)
        try:
            with engine.built() as build, Warehouse(build.warehouse) as warehouse:
                yield from _report(context, graph, checks, warehouse, engine)
        except HeatledgerError as error:
            raise dg.Failure(str(error), allow_retries=False) from error

    return compute


def _list_outputs_once(context: dg.AssetExecutionContext) -> None:
    """Dagster lists a step's assets anew for each one that it records, in a time that grows with their square."""
    step = context.get_step_execution_context()
    step.get_output_asset_keys = cache(step.get_output_asset_keys)


def _specs(graph: Graph) -> Iterator[dg.AssetSpec]:
    for name, relation in graph.assets.items():
        is_log = relation.kind == "log"
        if is_log:
            text = f"The files of `{name}` as the plants exported them, each with its SHA-256. No run changes them."
            yield dg.AssetSpec(files_asset(name), description=text, group_name="raw_logs", kinds={"csv"})
        yield dg.AssetSpec(
            name,
            deps=[files_asset(name)] if is_log else relation.inputs,
            description=describe(relation, graph.catalogue),
            group_name=graph.groups[name],
            kinds={"polars" if is_log else "duckdb"},
            metadata={"Citation": relation.cite} if relation.cite else None,
        )


def _report(
    context: dg.AssetExecutionContext, graph: Graph, checks: list[Check], warehouse: Warehouse, engine: Engine
) -> Iterator[Result]:
    selected = {each.to_user_string() for each in context.selected_asset_keys}
    check_keys = context.selected_asset_check_keys
    results: Iterator[Result] = chain(
        _materializations(graph, selected, warehouse), evaluate(checks, check_keys, warehouse)
    )
    with ThreadPoolExecutor(1) as pool, quick_switching():  # the queries run while Dagster stores earlier results
        total = len(selected) + len(check_keys)
        for done, result in enumerate(pool.map(lambda _: next(results, None), range(total)), 1):
            if result is not None:
                yield result
            engine.progress("Recording assets and checks", done, total)
    if RESULTS in selected:
        report_changed_statements(context, warehouse, engine.progress)


def _materializations(graph: Graph, selected: set[str], warehouse: Warehouse) -> Iterator[Result]:
    summaries = Summaries(warehouse, graph.catalogue)
    for name, relation in graph.assets.items():
        if relation.kind == "log" and files_asset(name) in selected:
            yield dg.MaterializeResult(asset_key=files_asset(name), metadata=summaries.of_files(name))
        if name in selected and name in (RESULTS, FINDINGS.name):
            pages = {"Portfolio overview": links.OVERVIEW, "Project statements": links.STATEMENTS}
            metadata = {label: dg.MetadataValue.url(url) for label, url in pages.items()}
            metadata |= summaries.of_relation(relation, rows=LISTED_ROWS)
            yield dg.MaterializeResult(asset_key=name, metadata=metadata, data_version=SOURCES_VERSION)
        elif name in selected:
            yield dg.MaterializeResult(asset_key=name, metadata=summaries.of_relation(relation))
