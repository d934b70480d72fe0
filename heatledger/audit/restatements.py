"""Tells when today's files or models would change a sealed figure."""

from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path

from heatledger.audit.changes import ProjectChange, changes_between
from heatledger.audit.periods import REGISTER, SealRecord, read_register, sealed_projects
from heatledger.audit.snapshot import Snapshot
from heatledger.errors import InputError
from heatledger.findings import Finding

_CAUSES_NAMED = 4


def find_restatements(
    portfolio: Path, current: Snapshot, compute_through: Callable[[Mapping[str, date]], Snapshot]
) -> list[Finding]:
    """Only the last seal is compared: it holds every year so far, and it settled the changes before it."""
    findings = []
    suspects: dict[str, SealRecord] = {}
    for project_id in sorted(sealed_projects(portfolio) & current.projects.keys()):
        try:
            record = read_register(portfolio, project_id)[-1]
        except InputError as error:
            findings.append(Finding(project_id, None, "warning", error.code, error.message, error.file))
            continue
        settings = current.projects[project_id].settings
        is_renewed = settings.get("renewal", "0") != "0" and settings["crediting_start"] > str(record.period.through)
        if not is_renewed and not _has_same_sources(record, current):
            suspects[project_id] = record
    if suspects:
        # A period may end in mid-year, so its figures are computed again to that day.
        now = compute_through({name: each.period.through for name, each in suspects.items()})
        for project_id, record in suspects.items():
            for change in changes_between(record.snapshot, now, project_id):
                findings += _findings(change, record)
    return findings


def _has_same_sources(record: SealRecord, current: Snapshot) -> bool:
    sealed = record.snapshot
    return (
        sealed.heatledger_version == current.heatledger_version
        and all(current.models.get(kind) == models for kind, models in sealed.models.items())
        and all(
            name in current.projects
            and (state.files, state.settings) == (current.projects[name].files, current.projects[name].settings)
            and set(current.projects[name].errors) <= set(state.errors)
            for name, state in sealed.projects.items()
        )
    )


def _findings(change: ProjectChange, record: SealRecord) -> list[Finding]:
    through = record.period.through
    models_last = sorted(change.causes, key=lambda each: each.kind == "model")
    causes = "; ".join(str(each).rstrip(".") for each in models_last[:_CAUSES_NAMED])
    rules = "".join(f"{each} " for each in change.rules)
    if rules and not any(each.kind == "input" for each in change.causes):
        explained = f"The sealed input files are intact. {rules}Report the restatement"
    else:
        since = f"Since the seal: {causes}. " if causes else ""
        explained = f"{rules}{since}Undo the change, or report the restatement"
    findings = []
    for year in dict.fromkeys(each.year for each in change.figures):
        figures = "; ".join(str(each) for each in change.figures if each.year == year)
        message = (
            f"Restatement of the period sealed through {through}: today's files and rules change {figures}. "
            f"{explained}; the next seal deducts any tonnes that were credited too many."
        )
        file = f"../../{REGISTER}/{change.project_id}/{through}.json"
        findings.append(Finding(change.project_id, year, "warning", "restatement", message, file, None, "projects"))
    return findings
