"""The tables that a project's monitoring report needs besides its figures: narrative, estimate and evidence files."""

from collections.abc import Iterator
from contextlib import suppress

import duckdb

from heatledger.database import create_table, fetch, insert_rows
from heatledger.file_marks import sha256_of
from heatledger.findings import Finding
from heatledger.projects import evidence
from heatledger.projects.evidence import NamedFile
from heatledger.projects.portfolio import Portfolio, home_of
from heatledger.projects.project import Project


def write_report_tables(connection: duckdb.DuckDBPyConnection, portfolio: Portfolio) -> list[Finding]:
    """Also adds the evidence to `input_files`. Returns a finding for each named file that cannot be used."""
    projects = portfolio.projects
    narratives = [(each.id, each.narrative.model_dump_json(by_alias=True)) for each in projects if each.narrative]
    create_table(connection, "stored_narratives", "project_id VARCHAR, narrative VARCHAR", narratives)
    create_table(
        connection,
        "estimates",
        "project_id VARCHAR, year INTEGER, estimate_t DOUBLE, days INTEGER, remarks VARCHAR, source VARCHAR, "
        "file VARCHAR, line INTEGER",
        [
            (each.id, *year, each.estimate.source, each.document.name, each.document.line_of("estimate"))
            for each in projects
            if each.estimate
            for year in each.estimate.years(each.crediting_start, each.crediting_end)
        ],
    )
    return _write_evidence(connection, portfolio)


def _write_evidence(connection: duckdb.DuckDBPyConnection, portfolio: Portfolio) -> list[Finding]:
    rows, findings = [], []
    read: dict[tuple[str, str], tuple[str, int] | None] = {}
    for project, named in _named_files(connection, portfolio):
        key, is_inside = (project.id, named.file), named.is_inside(portfolio.folder, home_of(project.id))
        if key not in read:
            read[key] = _hash_and_size(project, named) if is_inside else None
            findings += [] if read[key] else [_finding(project, named, is_inside)]
        rows.append((project.id, named.subject, named.file, is_inside, read[key] is not None))
    columns = "project_id VARCHAR, subject VARCHAR, file VARCHAR, is_inside BOOLEAN, is_read BOOLEAN"
    create_table(connection, "stored_evidence", columns, list(dict.fromkeys(rows)))
    files = [(project_id, evidence.TABLE, file, *found) for (project_id, file), found in read.items() if found]
    insert_rows(connection, "input_files", files)
    return findings


def _named_files(connection: duckdb.DuckDBPyConnection, portfolio: Portfolio) -> Iterator[tuple[Project, NamedFile]]:
    projects = {each.id: each for each in portfolio.projects}
    for project in projects.values():
        yield from ((project, each) for each in evidence.named_files(project, portfolio.settings))
    for row in fetch(connection, "from meters where evidence_files > '' order by project_id, line"):
        for name in filter(None, map(str.strip, row["evidence_files"].split(";"))):
            named = NamedFile(evidence.meter_subject(row["line"]), name, row["file"], row["line"])
            yield projects[row["project_id"]], named


def _hash_and_size(project: Project, named: NamedFile) -> tuple[str, int] | None:
    path = project.folder / named.file
    with suppress(OSError):
        return (sha256_of(path), path.stat().st_size) if path.is_file() else None
    return None


def _finding(project: Project, named: NamedFile, is_inside: bool) -> Finding:
    place = named.named_in, named.line, "input_files"
    if is_inside:
        message = f"The evidence file '{named.written}' is missing or cannot be read. Add it, or correct its path."
        return Finding(project.id, None, "warning", "evidence-missing", message, *place)
    message = (
        f"The evidence file '{named.written}' is not among the portfolio's inputs, so it was not read. "
        "Copy it into the project's folder, and name it by a relative path."
    )
    return Finding(project.id, None, "error", "evidence-outside", message, *place)
