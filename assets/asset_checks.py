"""Findings as asset checks. They report and never block: an error withholds its own project-year alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import dagster as dg

from assets.descriptions import describe, describe_helpers
from assets.graph import RESULTS, Graph, slug
from assets.metadata import LISTED_ROWS, Metadata, Summaries, table
from assets.site import Site
from heatledger.findings import Finding
from heatledger.models.relation import Relation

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
_GATHERED = {
    "data": ("data_are_complete", "All that the equations need is there, and fits together."),
    "quality": ("values_are_plausible", "Each value is within its bounds. Judged by Great Expectations."),
    "applicability": ("conditions_are_met", "The conditions of applicability hold."),
}
_READINGS = "Every file can be read, no interval is missing, and pandera rejects no row for its type, limits or key."


@dataclass(frozen=True, eq=False)
class Check:
    asset: str
    name: str
    description: str
    sources: tuple[_Source, ...]
    models: tuple[Relation, ...] = ()

    def spec(self, site: Site) -> dg.AssetCheckSpec:
        return dg.AssetCheckSpec(self.name, asset=site.key(self.asset), description=self.description, blocking=False)


def checks_of(graph: Graph) -> Iterator[Check]:
    """In a folded graph, the check models of one package and section are one check."""
    for asset, (name, text) in _ON_PROJECT_FILES.items():
        yield Check(asset if asset in graph.assets else "projects", name, text, ((asset, None),))
    for log in (name for name, each in graph.assets.items() if each.kind == "log"):
        yield Check(log, "readings_are_complete_and_accepted", _READINGS, ((log, None),))
        if not graph.folded:
            text = "The cleaned rows have the declared types, limits and keys. Judged by pandera."
            yield Check(log, "rows_match_the_schema", text, ((log, "schema"),))
    yield from _gathered(graph) if graph.folded else _one_by_one(graph)
    text = "The figures of every sealed period are still those in its seal."
    yield Check(RESULTS, "sealed_figures_are_unchanged", text, (("projects", "restatement"),))
    text = "No model met a missing, infinite or repeated value. Findings that no other check shows are here too."
    yield Check(RESULTS, "every_figure_can_be_computed", text, (_ELSEWHERE,))


def _one_by_one(graph: Graph) -> Iterator[Check]:
    taken = set()
    for each in graph.checks.values():
        asset, name = graph.subject_of(each), _name(each, graph)
        name = each.name if (asset, name) in taken else name
        taken.add((asset, name))
        yield Check(asset, name, _description(each, graph), ((each.name, None),), (each,))


def _gathered(graph: Graph) -> Iterator[Check]:
    members: dict[tuple[str, str], list[Relation]] = defaultdict(list)
    for each in (*(log for log in graph.folded.values() if log.kind == "log"), *graph.checks.values()):
        section = each.model.header.section if each.is_check else "data"
        members[each.package, section if section in _GATHERED else "data"].append(each)
    last_steps = {each.package: name for name, each in graph.assets.items() if each.is_computed}
    for (package, section), relations in members.items():
        name, text = _GATHERED[section]
        yield Check(
            last_steps.get(package, RESULTS),
            f"{slug(package)}_{name}",
            f"{text}\n\n{describe_helpers(relations)}",
            tuple((each.name, None) for each in relations),
            tuple(each for each in relations if each.is_check),
        )


def _name(check: Relation, graph: Graph) -> str:
    """Its title, after its methodology where it examines an asset that several share."""
    is_methodology = graph.catalogue.declarations[check.package].kind == "methodology"
    is_visitor = is_methodology and graph.groups[graph.subject_of(check)] != check.package
    return slug(f"{check.package} {check.title}" if is_visitor else check.title) or check.name


def _description(check: Relation, graph: Graph) -> str:
    header = check.model.header
    effect = "withholds the year" if header.severity == "error" else "warns"
    if header.suspects and header.severity == "warning":
        effect = "is a doubt, which withholds the year if it is material and unanswered"
    judge = " Judged by Great Expectations." if check.model.is_judged else ""
    title, _, rest = describe(check, graph.catalogue).partition("\n\n")
    section = _SECTIONS.get(header.section, header.section)
    return f"{title}\n\n**{section}:** a failure {effect}, as `{header.check}`.{judge}\n\n{rest}"


def findings_by_check(checks: Sequence[Check], findings: Iterable[Finding]) -> dict[Check, list[Finding]]:
    """Each finding under the one check that shows it."""
    by_source = {source: each for each in checks for source in each.sources}
    found: dict[Check, list[Finding]] = defaultdict(list)
    for finding in findings:
        candidates = (finding.relation, finding.code), (finding.relation, None), _ELSEWHERE
        found[next(by_source[each] for each in candidates if each in by_source)].append(finding)
    return found


def evaluate(check: Check, findings: list[Finding], summaries: Summaries, site: Site) -> dg.AssetCheckResult:
    metadata = _offenders(findings)
    if check.models:  # a check of nothing passes too, so it says how much it examined
        metadata["Rows examined"] = sum(summaries.count(each.name) for each in check.models)
        if metadata["Rows examined"] and any(each.model.is_judged for each in check.models):
            metadata["Data Docs"] = dg.MetadataValue.url(site.links.data_docs)
    is_error = any(each.severity == "error" for each in findings)
    return dg.AssetCheckResult(
        asset_key=site.key(check.asset),
        check_name=check.name,
        passed=all(each.is_answered for each in findings),
        severity=dg.AssetCheckSeverity.ERROR if is_error else dg.AssetCheckSeverity.WARN,
        metadata=metadata,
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
        "tonnes at stake": None if finding.tonnes_at_stake is None else round(finding.tonnes_at_stake, 1),
        "message": finding.message,
        "answer": f"{finding.reason} (evidence: {finding.evidence})" if finding.is_answered else "",
    }
