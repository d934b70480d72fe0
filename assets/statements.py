"""The statement of each project: its yearly figures, findings and derivation, as one partition of an asset."""

import hashlib
import json
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from urllib.parse import quote, unquote

import dagster as dg

from assets import links
from assets.asset_checks import finding_row
from assets.graph import FINDINGS, RESULTS
from assets.metadata import LISTED_ROWS, Metadata, table
from heatledger.errors import HeatledgerError
from heatledger.findings import Finding
from heatledger.warehouse.reader import Row, Warehouse

warnings.filterwarnings("ignore", "Parameter `backfill_policy`", dg.BetaWarning)

STATEMENT = dg.AssetKey("statement")
PROJECTS = "projects"
DERIVED_UP_TO = 6
"""A trace takes seconds, so a portfolio of more projects links to its derivations instead of copying them in."""
SOURCES_VERSION = dg.DataVersion("by-project")
"""Of the two assets that statements read. It never changes, since one project's change would otherwise mark every
other's statement as unsynced. The digests below decide which are renewed."""
_PROVENANCE = {
    "dagster/code_version": "1",
    **{f"dagster/input_data_version/{name}": SOURCES_VERSION.value for name in (RESULTS, FINDINGS.name)},
    **{f"dagster/input_event_pointer/{name}": "NULL" for name in (RESULTS, FINDINGS.name)},
}
_DIGESTS = "heatledger/statement-digests/1"
_RESERVED = re.compile(r"""[%|,\[\]"\x00-\x1f]|\.(?=\.)|^\s|\s$""")
_DESCRIPTION = """One project's yearly figures, findings and derivation down to log lines

Open **Partitions** and choose a project. A run renews the statements that have changed. Materialize a partition to
copy the derivation of every year into it; that reads the published warehouse and computes nothing anew."""


def partition_key(project_id: str) -> str:
    """The folder's name, with what Dagster reserves percent-encoded."""
    return _RESERVED.sub(lambda found: "%2E" if found[0] == "." else quote(found[0]), project_id)


@dataclass
class Statement:
    project: Row
    results: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    @property
    def years(self) -> list[int]:
        return [each["year"] for each in self.results if each["year"] is not None]

    def metadata(self, warehouse: Warehouse, derived_years: Sequence[int]) -> Metadata:
        project_id = self.project["project_id"]
        withheld = [str(each["year"] or "all") for each in self.results if each["status"] != "ok"]
        figures = [_without(each, "project_id", "methodology") for each in self.results]
        findings = [_without(finding_row(each), "project") for each in self.findings[:LISTED_ROWS]]
        metadata: Metadata = {
            "Project": f"{self.project['name']} ({self.project['methodology'] or 'unreadable'})",
            "Creditable tonnes": sum(int(each["creditable_t"]) for each in self.results),
            "Withheld years": ", ".join(withheld) or "none",
            "Report": dg.MetadataValue.url(links.report(project_id)),
            "Yearly figures": table(figures),
        }
        for year in reversed(self.years):
            metadata[f"Derivation of {year}"] = (
                dg.MetadataValue.md(_fenced(derivation_text(warehouse, project_id, year)))
                if year in derived_years
                else dg.MetadataValue.url(links.derivation(project_id, year))
            )
        return metadata | {"Findings": table(findings) if findings else "none"}


def _without(row: Row, *names: str) -> Row:
    return {name: value for name, value in row.items() if name not in names}


def derivation_text(warehouse: Warehouse, project_id: str, year: int, figure: str = "reductions_t") -> str:
    from heatledger.lineage.text import TERMS_WORTH_TRACING, to_text
    from heatledger.lineage.tracer import Tracer

    try:
        return to_text(Tracer(warehouse, project_id, TERMS_WORTH_TRACING).figure(year, figure))
    except HeatledgerError as error:
        return str(error)


def _fenced(text: str) -> str:
    """A code block that no run of backticks in users' text can close."""
    fence = "`" * max(3, *(len(each) + 1 for each in re.findall("`*", text)))
    return f"{fence}text\n{text}\n{fence}"


def read_statements(warehouse: Warehouse) -> dict[str, Statement]:
    projects = warehouse.rows("from projects where not is_shared order by project_id")
    statements = {each["project_id"]: Statement(each) for each in projects}
    for row in warehouse.results():
        statements[row["project_id"]].results.append(row)
    for finding in warehouse.findings():
        if finding.project_id in statements:
            statements[finding.project_id].findings.append(finding)
    return statements


def _digests(warehouse: Warehouse, statements: dict[str, Statement]) -> dict[str, str]:
    """By partition. Each covers what the statement shows, the files behind it and the models' text."""
    models = repr(warehouse.rows("from stored_relations order by position"))
    common = hashlib.sha256(models.encode()).hexdigest()
    files = defaultdict(list)
    for row in warehouse.rows("select project_id, file, sha256 from input_files order by all"):
        files[row["project_id"]].append(row)
    digests = {}
    for project_id, each in statements.items():
        inputs = [files[name] for name in (project_id, *json.loads(each.project["needs"] or "[]"))]
        digests[partition_key(project_id)] = hashlib.sha256(repr((common, each, inputs)).encode()).hexdigest()[:20]
    return digests


def report_changed_statements(
    context: dg.AssetExecutionContext, warehouse: Warehouse, progress: Callable[[str, int, int], None]
) -> None:
    """Within the portfolio's run, because a run for each project would cost seconds."""
    instance = context.instance
    statements = read_statements(warehouse)
    digests = _digests(warehouse, statements)
    known = set(instance.get_dynamic_partitions(PROJECTS))
    instance.add_dynamic_partitions(PROJECTS, [key for key in digests if key not in known])
    for key in known - digests.keys():
        instance.delete_dynamic_partition(PROJECTS, key)

    before = json.loads(instance.daemon_cursor_storage.get_cursor_values({_DIGESTS}).get(_DIGESTS, "{}"))
    shown = instance.get_materialized_partitions(STATEMENT)
    changed = [key for key, digest in digests.items() if key not in shown or before.get(key) != digest]
    # Forgotten first, so that a run killed half-way leaves no statement that passes for an older one.
    kept = {key: digests[key] for key in digests.keys() - set(changed)}
    instance.daemon_cursor_storage.set_cursor_values({_DIGESTS: json.dumps(kept)})
    for done, key in enumerate(changed):
        progress("Writing statements", done, len(changed))
        each = statements[unquote(key)]
        metadata = each.metadata(warehouse, each.years[-1:] if len(statements) <= DERIVED_UP_TO else [])
        context.log_event(dg.AssetMaterialization(STATEMENT, partition=key, metadata=metadata, tags=_PROVENANCE))
    stored = instance.get_materialized_partitions(STATEMENT)  # asked again, since the log may hold writes back
    written = {key: digest for key, digest in digests.items() if key in stored}
    instance.daemon_cursor_storage.set_cursor_values({_DIGESTS: json.dumps(written)})


@dg.asset(
    key=STATEMENT,
    description=_DESCRIPTION,
    deps=[RESULTS, FINDINGS.name],
    group_name="results",
    partitions_def=dg.DynamicPartitionsDefinition(name=PROJECTS),
    backfill_policy=dg.BackfillPolicy.single_run(),  # a range of projects is one run
    required_resource_keys={"engine"},
)
def statement(context: dg.AssetExecutionContext) -> None:
    try:
        with Warehouse.of(context.resources.engine.folder) as warehouse:
            statements = read_statements(warehouse)
            for key in context.partition_keys:
                each = statements[warehouse.project(unquote(key))["project_id"]]
                context.add_asset_metadata(each.metadata(warehouse, each.years), partition_key=key)
    except HeatledgerError as error:
        raise dg.Failure(str(error), allow_retries=False) from error
