"""A run in a scratch folder, with an account of how each table was understood."""

from dataclasses import asdict, dataclass, field, replace
from datetime import date
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from heatledger.build import BuildOptions, build
from heatledger.database import Row
from heatledger.findings import Finding
from heatledger.intake.reader import read_logs
from heatledger.intake.results import TableSummary
from heatledger.intake.suggesting.trials import Advice, advise
from heatledger.intake.totals import YearTotal, year_totals
from heatledger.methodologies.expected import methodology_tests
from heatledger.methodologies.loading import packages_of
from heatledger.projects.portfolio import load_portfolio
from heatledger.projects.project import Project
from heatledger.warehouse.names import CACHE


@dataclass
class ProjectView:
    project: Project
    span_end: date | None
    tables: list[TableSummary] = field(default_factory=list)
    totals: dict[str, list[YearTotal]] = field(default_factory=dict)
    advice: dict[str, Advice] = field(default_factory=dict)

    def to_json(self) -> dict[str, Any]:
        return {
            "project_id": self.project.id,
            "methodology": self.project.declaration.name,
            "span_start": None if self.project.is_shared else self.project.crediting_start,
            "span_end": self.span_end,
            "tables": [self._table_json(each) for each in self.tables],
        }

    def _table_json(self, table: TableSummary) -> dict[str, Any]:
        advice = self.advice.get(table.table)
        return {key: value for key, value in asdict(table).items() if key != "project_id"} | {
            "year_totals": [asdict(each) for each in self.totals.get(table.table, ())],
            "suggestion": advice.as_yaml() if advice and not advice.open_points else None,
            "draft": advice.as_yaml() if advice and advice.open_points else None,
            "open_points": advice.open_points if advice else [],
            "samples": advice.samples if advice else {},
        }


@dataclass(frozen=True)
class Rehearsal:
    projects: list[ProjectView]
    """Those whose project file can be used, then the shared inputs that they name."""
    results: list[Row]
    findings: list[Finding]
    methodologies: list[str]
    """A verdict on each of the user's own."""

    @property
    def is_sound(self) -> bool:
        has_errors = any(each.severity == "error" for each in self.findings)
        return not has_errors and all(each["status"] == "ok" for each in self.results)


def rehearse(folder: Path, project_id: str | None, options: BuildOptions) -> Rehearsal:
    """Computes one project, or all, and writes nothing into the portfolio."""
    packages = packages_of(folder)
    loaded = load_portfolio(folder, project_id, packages=packages)
    tests = methodology_tests(packages, loaded.kinds, is_whole=project_id is None)
    if not (loaded.projects or tests):  # nothing can be computed, so the user need not wait for the models
        return Rehearsal([], [], sorted(loaded.findings, key=Finding.sort_key), [])
    with TemporaryDirectory(prefix="heatledger-check-") as scratch:
        progress = partial(options.progress, "Reading logs")
        intake = read_logs(loaded.projects, Path(scratch, CACHE), validate=options.validate, progress=progress)
        views = {each.id: ProjectView(each, intake.span_ends.get(each.id)) for each in loaded.projects}
        for summary in intake.summaries:
            views[summary.project_id].tables.append(summary)
        for stored in intake.stored:
            view = views[stored.project_id]
            view.totals[stored.table] = year_totals(intake, stored, view.project.declaration.tables[stored.table])
        for (name, table), advice in advise(loaded.projects, intake, options.validate).items():
            views[name].advice[table] = advice
        # The build finds every log in the cache.
        built = build(folder, replace(options, only=project_id, publish=False, warehouse=Path(scratch)))
    findings = [*built.findings, *(finding for each in tests for finding in each.findings(built.results))]
    return Rehearsal(list(views.values()), built.results, findings, [each.summary(built.results) for each in tests])
