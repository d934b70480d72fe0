"""Findings as asset checks. They report and never block: an error withholds its own project-year alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import dagster as dg

from assets import links
from assets.descriptions import describe
from assets.graph import RESULTS, Graph, slug
from assets.metadata import LISTED_ROWS, Metadata, table
from heatledger.findings import Finding
from heatledger.models.relation import Relation
from heatledger.warehouse.reader import Warehouse

_Source = tuple[str | None, str | None]
"""The relation and the code of the findings that a check shows. No code is any that has no check of its own."""
_ELSEWHERE: _Source = (None, None)
_ON_PROJECT_FILES = {
    "projects": ("project_files_can_be_read", "Each `project.yaml` can be read and is valid."),
    "parameters": ("parameters_can_be_used", "Each parameter applies, and its shared input has no error."),
    "assessments": (
        "baseline_scenario_and_additionality_hold",
        "Each project's assessment finds the methodology's baseline scenario, and that it is additional.",
    ),
}
_SECTIONS = {"data": "Data", "quality": "Data quality", "applicability": "Applicability"}


@dataclass(frozen=True)
class Check:
    spec: dg.AssetCheckSpec
    source: _Source
    model: Relation | None = None


def checks_of(graph: Graph) -> Iterator[Check]:
    def check(asset: str, name: str, text: str, source: _Source, model: Relation | None = None) -> Check:
        return Check(dg.AssetCheckSpec(name, asset=asset, description=text, blocking=False), source, model)

    for asset, (name, text) in _ON_PROJECT_FILES.items():
        yield check(asset, name, text, (asset, None))
    for asset in (name for name, each in graph.assets.items() if each.kind == "log"):
        text = "Every file can be read, no reading is rejected or in conflict, and no interval is missing."
        yield check(asset, "readings_are_complete_and_accepted", text, (asset, None))
        text = "The counted rows have the declared types, limits and keys. Judged by pandera."
        yield check(asset, "rows_match_the_schema", text, (asset, "schema"))
    taken = set()
    for each in graph.checks.values():
        asset, name = graph.subject_of(each), _name(each, graph)
        name = each.name if (asset, name) in taken else name
        taken.add((asset, name))
        yield check(asset, name, _description(each, graph), (each.name, None), each)
    text = "The figures of every sealed period are still those in its seal."
    yield check(RESULTS, "sealed_figures_are_unchanged", text, ("projects", "restatement"))
    text = "No model met a missing, infinite or repeated value. Findings that no other check shows are here too."
    yield check(RESULTS, "every_figure_can_be_computed", text, _ELSEWHERE)


def _name(check: Relation, graph: Graph) -> str:
    """Its title, after its methodology where it examines an asset that several share."""
    is_methodology = graph.catalogue.declarations[check.package].kind == "methodology"
    is_visitor = is_methodology and graph.groups[graph.subject_of(check)] != check.package
    return slug(f"{check.package} {check.title}" if is_visitor else check.title)


def _description(check: Relation, graph: Graph) -> str:
    header = check.model.header
    effect = "withholds the year" if header.severity == "error" else "warns"
    judge = " Judged by Great Expectations." if check.model.is_expectation else ""
    title, _, rest = describe(check, graph.catalogue).partition("\n\n")
    section = _SECTIONS.get(header.section, header.section)
    return f"{title}\n\n**{section}:** a failure {effect}, as `{header.check}`.{judge}\n\n{rest}"


def evaluate(
    checks: Sequence[Check], selected: Iterable[dg.AssetCheckKey], warehouse: Warehouse
) -> Iterator[dg.AssetCheckResult]:
    sources = {each.source for each in checks}
    found: dict[_Source, list[Finding]] = defaultdict(list)
    for finding in warehouse.findings():
        candidates = (finding.relation, finding.code), (finding.relation, None), _ELSEWHERE
        found[next(each for each in candidates if each in sources)].append(finding)
    keys = set(selected)
    for check in (each for each in checks if each.spec.key in keys):
        findings = found[check.source]
        is_error = any(each.severity == "error" for each in findings)
        yield dg.AssetCheckResult(
            asset_key=check.spec.asset_key,
            check_name=check.spec.name,
            passed=not findings,
            severity=dg.AssetCheckSeverity.ERROR if is_error else dg.AssetCheckSeverity.WARN,
            metadata=_offenders(findings) | _evidence(check.model, warehouse),
        )


def _offenders(findings: list[Finding]) -> Metadata:
    if not findings:
        return {}
    errors_first = sorted(findings, key=lambda each: each.severity)
    cut = f" (the first {LISTED_ROWS} of {len(findings):,})" if len(findings) > LISTED_ROWS else ""
    return {
        "Projects": len({each.project_id for each in findings}),
        f"Findings{cut}": table([finding_row(each) for each in errors_first[:LISTED_ROWS]]),
    }


def finding_row(finding: Finding) -> dict[str, object]:
    return {
        "project": finding.project_id,
        "year": finding.year,
        "severity": finding.severity,
        "where": ":".join(str(part) for part in (finding.file, finding.line) if part is not None),
        "message": finding.message,
    }


def _evidence(model: Relation | None, warehouse: Warehouse) -> Metadata:
    """How much was examined, since a check of nothing passes too."""
    if model is None or model.is_view:
        return {}
    if model.name not in warehouse.relations:
        return {"Rows examined": 0}
    (counted,) = warehouse.rows(f"select count(*) as n from {model.name}")
    is_in_docs = model.model.is_expectation and counted["n"]
    return {"Rows examined": counted["n"]} | (
        {"Data Docs": dg.MetadataValue.url(links.DATA_DOCS)} if is_in_docs else {}
    )
