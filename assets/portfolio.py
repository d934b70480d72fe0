"""A portfolio's assets and checks, made by three steps: read the logs, compute and publish, write the statements.

The steps are wired as one graph, and not by the assets' dependencies, because Dagster would skip a step whose
input asset recorded nothing. A selection of logs alone runs the first step. Any other runs the second too, which
publishes the whole warehouse, since a partly rebuilt one would be stale without saying so.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import dagster as dg

from assets.asset_checks import Check, checks_of, evaluate, findings_by_check
from assets.engine import Computation, as_failure
from assets.graph import RESULTS, STATEMENT_INDEX, Graph, files_asset
from assets.metadata import LISTED_ROWS, Metadata, Summaries
from assets.recording import Recorder
from assets.site import Site
from assets.statements import INDEX_VERSION, StatementRecord
from heatledger.build import compute_models
from heatledger.findings import Finding
from heatledger.models.system import FINDINGS
from heatledger.warehouse.reader import Warehouse

RESOURCE = "engine"
STATEMENTS_JOB = "write_statements"
STATEMENTS_IN_A_RUN = 50
"""Dagster takes a while to store each, so more than these are left to a job of their own."""
_DONE = "done"
_CURRENT = Check(RESULTS, "statements_are_current", "Each project's statement shows the published figures.", ())

Events = Iterator[dg.MaterializeResult | dg.AssetCheckResult | dg.Output]


def portfolio_assets(graph: Graph, site: Site, specs: dict[str, dg.AssetSpec]) -> dg.AssetsDefinition:
    steps = _Steps(graph, site, specs)
    logs = {name for name, each in graph.assets.items() if each.kind == "log"}
    read = {*filter(graph.is_input, graph.assets), *map(files_asset, logs)}
    read |= {name for name, each in steps.checks.items() if each.asset in logs and not each.models}
    written = {STATEMENT_INDEX, _output_name(_CURRENT)}
    computed = {*steps.specs, *steps.checks} - read - written
    outside = {dep.asset_key for each in specs.values() for dep in each.deps} - {each.key for each in specs.values()}
    feeders = {f"feed_{at}": key for at, key in enumerate(sorted(outside))}

    def op(name: str, outputs: set[str], after: Iterable[str]) -> dg.OpDefinition:
        work = getattr(steps, name)

        @dg.op(
            name=site.name(name),
            description=work.__doc__,
            ins={each: dg.In(dg.Nothing) for each in after},
            out={each: dg.Out(dg.Nothing, is_required=False) for each in sorted(outputs)},
            required_resource_keys={site.name(RESOURCE)},
        )
        def step(context: dg.OpExecutionContext) -> Events:
            yield from work(context, getattr(context.resources, site.name(RESOURCE)))
            if _DONE in context.selected_output_names:
                yield dg.Output(None, _DONE)

        return step

    first = op("read_logs", {*read, _DONE}, feeders)
    second = op("compute_portfolio", {*computed, _DONE}, ["logs_read"])
    third = op("renew_statements", written, ["published"])
    made_by = {
        name: each.name for each, names in ((first, read), (second, computed), (third, written)) for name in names
    }
    wiring = dg.GraphDefinition(
        site.name("portfolio"),
        node_defs=[first, second, third],
        dependencies={
            second.name: {"logs_read": dg.DependencyDefinition(first.name, _DONE)},
            third.name: {"published": dg.DependencyDefinition(second.name, _DONE)},
        },
        input_mappings=[dg.In(dg.Nothing).to_definition(name).mapping_to(first.name, name) for name in feeders],
        output_mappings=[dg.OutputMapping(name, made_by[name], name) for name in sorted(made_by)],
    )
    return dg.AssetsDefinition(
        node_def=wiring,
        specs=list(steps.specs.values()),
        keys_by_input_name=feeders,
        keys_by_output_name={name: each.key for name, each in steps.specs.items()},
        check_specs_by_output_name={name: each.spec(site) for name, each in steps.checks.items()},
        can_subset=True,
    )


def _output_name(check: Check) -> str:
    return f"{check.asset}__{check.name}"


@dataclass
class _Steps:
    graph: Graph
    site: Site
    specs: dict[str, dg.AssetSpec]

    @cached_property
    def checks(self) -> dict[str, Check]:
        return {_output_name(each): each for each in (*checks_of(self.graph), _CURRENT)}

    def read_logs(self, context: dg.OpExecutionContext, computation: Computation) -> Events:
        """Reads and validates the files of the projects that have changed."""
        with computation.inputs(context.log.info) as run:
            recorder, summaries = Recorder(context, self.specs), Summaries(run.staged.stored, run.catalogue)
            for name in filter(self.graph.is_input, self.graph.assets):
                version, metadata = partial(summaries.version_of_files, name), partial(summaries.of_files, name)
                yield from recorder.record(files_asset(name), version, metadata)
                yield from self._record(name, recorder, summaries)
            yield from self._evaluate(context, run.findings(), summaries)

    def compute_portfolio(self, context: dg.OpExecutionContext, computation: Computation) -> Events:
        """Computes the models of the projects that have changed, judges their quality and publishes the warehouse."""
        with computation.inputs(context.log.info) as run:
            recorder, summaries = Recorder(context, self.specs), Summaries(run.staged.stored, run.catalogue)
            for name in compute_models(run):
                if name != RESULTS and name in self.graph.assets:
                    yield from self._record(name, recorder, summaries)
            built = computation.publish(run)
            # Others act on these two, so they are announced only once they are published.
            with Warehouse(built.warehouse) as warehouse:
                summaries = Summaries(warehouse.connection, run.catalogue)
                for name in (RESULTS, FINDINGS.name):
                    yield from self._record(name, recorder, summaries)
                yield from self._evaluate(context, built.findings, summaries)
        computation.release()

    def renew_statements(self, context: dg.OpExecutionContext, computation: Computation) -> Events:
        """Writes the statement of each project whose figures, findings, files or models have changed."""
        with as_failure(), Warehouse.of(self.site.portfolio) as warehouse:
            record = StatementRecord(context.instance, self.site, warehouse)
            record.list_partitions()
            yield from Recorder(context, self.specs).record(STATEMENT_INDEX, lambda: INDEX_VERSION.value, self._pages)
            if len(record.outdated) <= STATEMENTS_IN_A_RUN:
                record.renew(context, computation.engine.progress)
        if _output_name(_CURRENT) in context.selected_output_names:
            left = f"{len(record.outdated):,} are left to the job {self.site.name(STATEMENTS_JOB)}."
            yield dg.AssetCheckResult(
                asset_key=self.site.key(RESULTS),
                check_name=_CURRENT.name,
                passed=not record.outdated,
                severity=dg.AssetCheckSeverity.WARN,
                description=left if record.outdated else None,
            )

    def _record(self, name: str, recorder: Recorder, summaries: Summaries) -> Events:
        relation = summaries.as_computed(self.graph.assets[name])

        def metadata() -> Metadata:
            if name in (RESULTS, FINDINGS.name):
                return self._pages() | summaries.of_relation(relation, rows=LISTED_ROWS)
            return summaries.of_relation(relation)

        return recorder.record(name, partial(summaries.version_of, relation), metadata)

    def _pages(self) -> Metadata:
        links = self.site.links
        pages = {"Portfolio overview": links.overview, "What failed": links.findings}
        pages["Project statements"] = self.site.statements_page
        return {label: dg.MetadataValue.url(url) for label, url in pages.items()}

    def _evaluate(self, context: dg.OpExecutionContext, findings: list[Finding], summaries: Summaries) -> Events:
        """Every selected check, changed or not: Dagster would show one that was left out as skipped."""
        found = findings_by_check(list(self.checks.values()), findings)
        for name, check in self.checks.items():
            if name in context.selected_output_names:
                yield evaluate(check, found[check], summaries, self.site)
