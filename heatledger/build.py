"""One run: project files and logs in, a published warehouse out."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import duckdb

from heatledger import resources
from heatledger.assessment.api import assess
from heatledger.errors import HeatledgerError
from heatledger.findings import Finding
from heatledger.intake.api import Intake, TaskRunner, Validator, load_logs, read_logs
from heatledger.models.catalogue import Catalogue, load_catalogue
from heatledger.models.functions import register_functions
from heatledger.models.ledger import Ledger
from heatledger.models.runner import Runner
from heatledger.models.verdicts import Judge, out_of_bounds
from heatledger.packages import load_packages
from heatledger.projects.portfolio import Portfolio, load_portfolio, project_ids
from heatledger.warehouse import format as stored
from heatledger.warehouse.project_tables import write_project_tables
from heatledger.warehouse.publish import run_lock, staged_database
from heatledger.warehouse.reader import results_of
from heatledger.warehouse.tables import create_table, insert_rows

Progress = Callable[[str, int, int], None]
"""Called with a stage's name, and how much of it is done out of how much."""


@dataclass(frozen=True)
class BuildOptions:
    only: str | None = None
    through: date | None = None
    overrides: Mapping[str, str] = field(default_factory=dict)
    publish: bool = True
    warehouse: Path | None = None
    """Where the database and the cache go, if not into the portfolio's own warehouse folder."""
    model_roots: tuple[Path, ...] = (resources.MODELS,)
    validate: Validator | None = None
    judge: Judge = out_of_bounds
    run_tasks: TaskRunner | None = None
    progress: Progress = lambda stage, done, total: None


@dataclass(frozen=True)
class Build:
    results: list[dict[str, Any]]
    """The rows of `emission_reductions`."""
    findings: list[Finding]
    warehouse: Path

    @property
    def is_all_ok(self) -> bool:
        return all(each["status"] == "ok" for each in self.results)


def build(folder: Path, options: BuildOptions | None = None) -> Build:
    options = options or BuildOptions()
    warehouse = (options.warehouse or folder / stored.FOLDER).resolve()
    packages = load_packages(options.model_roots)
    project_ids(folder)  # before anything is written into a folder that is no portfolio
    try:
        with run_lock(warehouse, lambda: options.progress("Waiting for another run", 0, 1)):
            portfolio = load_portfolio(
                folder, options.only, overrides=options.overrides, through=options.through, packages=packages
            )
            intake = read_logs(
                portfolio.projects,
                warehouse / stored.CACHE,
                validate=options.validate,
                run_tasks=options.run_tasks,
                progress=lambda done, total: options.progress("Reading logs", done, total),
            )
            with staged_database(warehouse, publish=options.publish) as connection:
                findings = _compute(connection, portfolio, intake, warehouse, options)
                results = results_of(connection)
    except (OSError, duckdb.IOException) as failure:
        raise HeatledgerError(
            f"Cannot write the warehouse in {warehouse}: {failure}. "
            "Check its free space and permissions, and run again. The last good warehouse is unchanged."
        ) from failure
    return Build(results, findings, warehouse)


def _compute(
    connection: duckdb.DuckDBPyConnection,
    portfolio: Portfolio,
    intake: Intake,
    warehouse: Path,
    options: BuildOptions,
) -> list[Finding]:
    projects = portfolio.projects
    catalogue = load_catalogue(options.model_roots, _highest_integers(portfolio))
    ends = {
        each.id: intake.span_ends[each.id] for each in projects if each.id in intake.span_ends and not each.is_shared
    }
    years = {each.id: range(each.crediting_start.year, ends[each.id].year + 1) for each in projects if each.id in ends}
    ledger = Ledger(years, [*portfolio.findings, *intake.findings])
    for project_id, table, year in intake.voided:
        ledger.put_aside(table, project_id, year)
    for project_id in {
        *portfolio.unreadable,
        *(each.id for each in projects if not each.is_shared),
    } - years.keys():
        for name, relation in catalogue.relations.items():
            if not relation.is_computed:
                ledger.put_aside(name, project_id, None)

    register_functions(connection)
    stored.write_reference_tables(connection, catalogue)
    write_project_tables(connection, portfolio, ends, catalogue.declarations)
    large = {name for name, each in catalogue.relations.items() if each.kind == "log" and each.is_view}
    load_logs(connection, intake, catalogue.log_schemas(), large, warehouse)
    ledger.findings += _write_assessments(connection, portfolio, catalogue)
    _list_project_files(connection, portfolio)

    kinds = {each.id: each.declaration.name for each in projects} | portfolio.unreadable
    needs = {each.id: each.needs for each in projects if each.needs}
    runner = Runner(connection, catalogue, ledger, kinds, needs, options.judge)
    runner.run(lambda done, total: options.progress("Computing models", done, total))

    findings = sorted(set(ledger.findings), key=Finding.sort_key)
    stored.write_findings(connection, findings)
    stored.write_description(connection, catalogue)
    return findings


def _highest_integers(portfolio: Portfolio) -> dict[str, int]:
    highest: dict[str, int] = {}
    for project in portfolio.projects:
        for each in project.parameters:
            if project.declaration.parameters[each.name].type == "integer" and isinstance(each.value, int):
                highest[each.name] = max(each.value, highest.get(each.name, 1))
    return highest


def _write_assessments(
    connection: duckdb.DuckDBPyConnection, portfolio: Portfolio, catalogue: Catalogue
) -> list[Finding]:
    assessed = {
        each.id: assessment
        for each in portfolio.projects
        if not each.is_shared and (assessment := assess(each, catalogue.packages[each.declaration.name].folder))
    }
    rows = [(project_id, json.dumps(each.to_json())) for project_id, each in assessed.items()]
    create_table(connection, "assessments", "project_id VARCHAR, result VARCHAR", rows)
    return [finding for each in assessed.values() for finding in each.findings]


def _list_project_files(connection: duckdb.DuckDBPyConnection, portfolio: Portfolio) -> None:
    rows = [
        (project.id, "", document.name, document.sha256, document.size)
        for project in portfolio.projects
        for document in (project.document, portfolio.settings)
        if document is not None
    ]
    insert_rows(connection, "input_files (project_id, table_name, file, sha256, bytes)", rows)
