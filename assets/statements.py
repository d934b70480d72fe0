"""The statement of each project: its yearly figures, findings and derivation, as one partition of an asset."""

import json
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from urllib.parse import quote, unquote

import dagster as dg

from assets.asset_checks import finding_row
from assets.descriptions import fenced
from assets.engine import as_failure
from assets.graph import STATEMENT_INDEX
from assets.links import Links
from assets.metadata import LISTED_ROWS, Metadata, digest, table
from assets.site import Site, read_cursor, write_cursor
from heatledger.database import Row
from heatledger.findings import Finding
from heatledger.lineage.derivations import derivation_text
from heatledger.warehouse.reader import Warehouse, owners_of
from heatledger.weights.latest import PROJECTS_UP_TO, latest_weights
from heatledger.weights.result import Sensitivity
from heatledger.weights.wording import band_text, rounded

STATEMENT = "statement"
PROJECTS = "projects"
INDEX_VERSION = dg.DataVersion("by-project")
"""It never changes, or one project's change would mark every other's statement as unsynced."""
_CODE_VERSION = "1"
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

    def metadata(self, warehouse: Warehouse, links: Links, derived_years: Sequence[int]) -> Metadata:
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
        if (methodology := warehouse.declarations.get(self.project["methodology"])) and methodology.is_own:
            metadata["Methodology"] = methodology.notice
        if derived_years and (weighed := latest_weights(warehouse, project_id).get(project_id)):
            metadata |= _weights(weighed)
        for year in reversed(self.years):
            metadata[f"Derivation of {year}"] = (
                dg.MetadataValue.md(fenced(derivation_text(warehouse, project_id, year)))
                if year in derived_years
                else dg.MetadataValue.url(links.derivation(project_id, year))
            )
        return metadata | {"Findings": table(findings) if findings else "none"}


def _weights(year: Sensitivity) -> Metadata:
    rows = [
        {
            "input": each.name,
            "tonnes": f"{rounded(each.tonnes, '+')} per 1 {each.unit}",
            "material error": each.material_error and f"{rounded(each.material_error)} {each.unit}",
            "uncertainty": each.uncertainty or "none stated",
            "source": each.source or "none stated",
        }
        for each in year.weighty[:LISTED_ROWS]
    ]
    return {f"Uncertainty of {year.year}": band_text(year), f"Weights in {year.year}": table(rows) if rows else "none"}


def _without(row: Row, *names: str) -> Row:
    return {name: value for name, value in row.items() if name not in names}


def read_statements(warehouse: Warehouse) -> dict[str, Statement]:
    projects = warehouse.rows("from projects where not is_shared order by project_id")
    statements = {each["project_id"]: Statement(each) for each in projects}
    for row in warehouse.results():
        statements[row["project_id"]].results.append(row)
    for finding in warehouse.findings():
        if finding.project_id in statements:
            statements[finding.project_id].findings.append(finding)
    return statements


class StatementRecord:
    """Which statements Dagster shows, against those of a warehouse."""

    def __init__(self, instance: dg.DagsterInstance, site: Site, warehouse: Warehouse) -> None:
        self._instance, self._site, self._warehouse = instance, site, warehouse
        self._statements = {partition_key(name): each for name, each in read_statements(warehouse).items()}
        self._digests = self._digests_now()
        self._cursor = site.cursor("statement-digests/1")
        self._recorded: dict[str, str] = json.loads(read_cursor(instance, self._cursor) or "{}")
        """For each partition that this portfolio made, the digest of what it shows."""
        shown = instance.get_materialized_partitions(site.key(STATEMENT))
        self.outdated = [
            key for key, now in self._digests.items() if key not in shown or self._recorded.get(key) != now
        ]

    def _digests_now(self) -> dict[str, str]:
        """Each covers what the statement shows, the files behind it and the models' text."""
        common = self._warehouse.rows("select sum(hash(definition)) from stored_relations"), self._site.links
        query = "select project_id, sum(hash(file, sha256)) as files from input_files group by 1"
        files = defaultdict(int, self._warehouse.connection.execute(query).fetchall())
        return {
            key: digest(common, each, [files[name] for name in owners_of(each.project)])
            for key, each in self._statements.items()
        }

    def list_partitions(self) -> None:
        """Others may use a set of the same name, so only the keys that this portfolio added are ever removed."""
        name = self._site.name(PROJECTS)
        known = set(self._instance.get_dynamic_partitions(name))
        self._instance.add_dynamic_partitions(name, [key for key in self._digests if key not in known])
        cursor = self._site.cursor("partitions-of-others/1")
        of_others = set(json.loads(read_cursor(self._instance, cursor) or "[]"))
        if taken := (known & self._digests.keys()) - self._recorded.keys() - of_others:
            write_cursor(self._instance, cursor, json.dumps(sorted(of_others | taken)))
        for key in self._recorded.keys() - self._digests.keys() - of_others:
            self._instance.delete_dynamic_partition(name, key)
        # Forgotten first, so that a run killed half-way leaves no statement that passes for a current one.
        self._remember(self._digests | dict.fromkeys(self.outdated, ""))

    def renew(self, context: dg.OpExecutionContext, progress: Callable[[str, int, int], None]) -> None:
        """As events of one step, because a run for each project would cost seconds."""
        index = self._site.key(STATEMENT_INDEX).to_user_string()
        provenance = {
            "dagster/code_version": _CODE_VERSION,
            f"dagster/input_data_version/{index}": INDEX_VERSION.value,
            f"dagster/input_event_pointer/{index}": "NULL",
        }
        for done, key in enumerate(self.outdated):
            progress("Writing statements", done, len(self.outdated))
            each = self._statements[key]
            # A trace takes a moment, so a larger portfolio links to its derivations instead of copying them in.
            derived_years = each.years[-1:] if len(self._statements) <= PROJECTS_UP_TO else []
            metadata = each.metadata(self._warehouse, self._site.links, derived_years)
            context.log_event(
                dg.AssetMaterialization(self._site.key(STATEMENT), partition=key, metadata=metadata, tags=provenance)
            )
        self.outdated = []
        self._remember(self._digests)

    def _remember(self, digests: dict[str, str]) -> None:
        write_cursor(self._instance, self._cursor, json.dumps(digests))


def statement_asset(site: Site) -> dg.AssetsDefinition:
    warnings.filterwarnings("ignore", "Parameter `backfill_policy`", dg.BetaWarning)

    @dg.asset(
        key=site.key(STATEMENT),
        description=_DESCRIPTION,
        deps=[site.key(STATEMENT_INDEX)],
        group_name=site.name("results"),
        code_version=_CODE_VERSION,
        partitions_def=dg.DynamicPartitionsDefinition(name=site.name(PROJECTS)),
        backfill_policy=dg.BackfillPolicy.single_run(),  # a range of projects is one run
    )
    def statement(context: dg.AssetExecutionContext) -> None:
        with as_failure(), Warehouse.of(site.portfolio) as warehouse:
            statements = read_statements(warehouse)
            for key in context.partition_keys:
                each = statements[warehouse.project(unquote(key))["project_id"]]
                context.add_asset_metadata(each.metadata(warehouse, site.links, each.years), partition_key=key)

    return statement
