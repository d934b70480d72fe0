"""Writes all that the models read as tables: reference data, project files, logs and assessments."""

import json
from pathlib import Path

import duckdb

from heatledger.assessment import selection
from heatledger.assessment.api import assess
from heatledger.database import create_table, insert_rows
from heatledger.doubts.screening.outliers import write_outliers
from heatledger.findings import Finding
from heatledger.intake.loading import load_logs
from heatledger.intake.queries import without_wildcards
from heatledger.intake.results import Intake
from heatledger.models.catalogue import Catalogue
from heatledger.models.exclusions import Exclusions
from heatledger.projects.portfolio import Portfolio
from heatledger.warehouse.project_tables import write_project_tables
from heatledger.warehouse.report_tables import write_report_tables


def write_inputs(
    connection: duckdb.DuckDBPyConnection, portfolio: Portfolio, intake: Intake, catalogue: Catalogue, warehouse: Path
) -> Exclusions:
    """Returns the findings so far, with the years on which no figure may be built."""
    projects = [each for each in portfolio.projects if not each.is_shared]
    ends = {each.id: intake.span_ends[each.id] for each in projects if each.id in intake.span_ends}
    years = {each.id: range(each.crediting_start.year, ends[each.id].year + 1) for each in projects if each.id in ends}
    exclusions = Exclusions(years, [*portfolio.findings, *intake.findings])
    for project_id, table, year in intake.voided:
        exclusions.put_aside(table, project_id, year)
    for project_id in {*portfolio.unreadable, *(each.id for each in projects)} - years.keys():
        for name, relation in catalogue.relations.items():
            if not relation.is_computed:
                exclusions.put_aside(name, project_id, None)

    _write_reference_tables(connection, catalogue)
    write_project_tables(connection, portfolio, ends, catalogue.declarations)
    load_logs(connection, intake, catalogue.log_schemas(), catalogue.large_logs, warehouse)
    write_outliers(connection, portfolio.projects, catalogue.declarations)
    _write_totals(connection, intake)
    exclusions.findings += _write_assessments(connection, portfolio, catalogue)
    _list_project_files(connection, portfolio)
    exclusions.findings += write_report_tables(connection, portfolio)
    return exclusions


def _write_reference_tables(connection: duckdb.DuckDBPyConnection, catalogue: Catalogue) -> None:
    for name, file in catalogue.reference_files.items():
        connection.execute(
            f"create table {name} as select *, (1 + row_number() over ())::integer as line from read_csv(?, "
            "hive_partitioning = false, sample_size = -1, "
            "header = true, delim = ',', quote = '\"', auto_type_candidates = ['boolean', 'double', 'varchar'])",
            [without_wildcards(file)],
        )


def _write_totals(connection: duckdb.DuckDBPyConnection, intake: Intake) -> None:
    rows = []
    for each in intake.summaries:
        totals = {f"{name} [{unit}]": total for name, units in each.totals.items() for unit, total in units.items()}
        rows.append((each.project_id, each.table, json.dumps(totals)))
    create_table(connection, "stored_totals", "project_id VARCHAR, table_name VARCHAR, totals VARCHAR", rows)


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
    selected = [chosen for each in assessed.values() for chosen in each.selections]
    create_table(connection, selection.RELATION, selection.COLUMNS, selected)
    files = [(name, "", each.file, each.sha256, each.size) for name, each in assessed.items() if each.sha256]
    insert_rows(connection, "input_files", files)
    return [finding for each in assessed.values() for finding in each.findings]


def _list_project_files(connection: duckdb.DuckDBPyConnection, portfolio: Portfolio) -> None:
    rows = [
        (project.id, "", document.name, document.sha256, document.size)
        for project in portfolio.projects
        for document in (project.document, portfolio.settings)
        if document is not None
    ]
    insert_rows(connection, "input_files", rows)
