"""Fills a database from a portfolio and its logs: inputs as tables, then every model, then the findings."""

import json
from collections.abc import Callable
from pathlib import Path

import duckdb

from heatledger.assessment import selection
from heatledger.assessment.api import assess
from heatledger.findings import Finding
from heatledger.helper import Helper
from heatledger.intake.api import Intake, load_logs
from heatledger.models.catalogue import Catalogue, load_catalogue
from heatledger.models.functions import register_functions
from heatledger.models.ledger import Ledger
from heatledger.models.plan import Plan
from heatledger.models.reuse import Reuse
from heatledger.models.runner import Runner
from heatledger.models.verdicts import Judge
from heatledger.projects.portfolio import Portfolio
from heatledger.warehouse import format as stored
from heatledger.warehouse.names import DATABASE
from heatledger.warehouse.project_tables import write_project_tables
from heatledger.warehouse.tables import create_table, insert_rows

_INPUT_FILES = "input_files (project_id, table_name, file, sha256, bytes)"


def compute(
    connection: duckdb.DuckDBPyConnection,
    portfolio: Portfolio,
    intake: Intake,
    warehouse: Path,
    model_roots: tuple[Path, ...],
    judge: Judge,
    fitter: Helper | None,
    progress: Callable[[int, int], None],
) -> tuple[Catalogue, list[Finding]]:
    projects = portfolio.projects
    catalogue = load_catalogue(model_roots, _highest_integers(portfolio))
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

    register_functions(connection, fitter)
    stored.write_reference_tables(connection, catalogue)
    write_project_tables(connection, portfolio, ends, catalogue.declarations)
    large = {name for name, each in catalogue.relations.items() if each.kind == "log" and each.is_view}
    load_logs(connection, intake, catalogue.log_schemas(), large, warehouse)
    ledger.findings += _write_assessments(connection, portfolio, catalogue)
    _list_project_files(connection, portfolio)

    kinds = {each.id: each.declaration.name for each in projects} | portfolio.unreadable
    needs = {each.id: each.needs for each in projects if each.needs}
    with Reuse(connection, catalogue.relations, ledger, warehouse / DATABASE) as reuse:
        plan = Plan(catalogue, set(kinds.values()))
        relations = Runner(connection, catalogue, ledger, kinds, needs, judge, reuse, plan).run(progress)

    findings = ledger.published()
    stored.write_findings(connection, findings)
    stored.write_description(connection, relations, catalogue)
    return catalogue, findings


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
    selected = [chosen.row for each in assessed.values() for chosen in each.selections]
    create_table(connection, selection.RELATION, selection.COLUMNS, selected)
    files = [(name, "", each.file, each.sha256, each.size) for name, each in assessed.items() if each.sha256]
    insert_rows(connection, _INPUT_FILES, files)
    return [finding for each in assessed.values() for finding in each.findings]


def _list_project_files(connection: duckdb.DuckDBPyConnection, portfolio: Portfolio) -> None:
    rows = [
        (project.id, "", document.name, document.sha256, document.size)
        for project in portfolio.projects
        for document in (project.document, portfolio.settings)
        if document is not None
    ]
    insert_rows(connection, _INPUT_FILES, rows)
