"""The one reader that serves every table: files in, validated rows and their lineage out.

Polars is imported only when logs are read or loaded, so that a run with nothing to read starts quickly.
"""

from collections.abc import Callable, Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from heatledger.intake.large_logs import create_large_log
from heatledger.intake.mapping.files import file_patterns, files_matching
from heatledger.intake.results import INTAKE_RELATIONS, Intake, TableSummary, TaskRunner
from heatledger.intake.validation import Validator
from heatledger.intake.version import code_version
from heatledger.projects.project import Project

__all__ = [
    "INTAKE_RELATIONS",
    "Intake",
    "TableSummary",
    "TaskRunner",
    "Validator",
    "code_version",
    "create_large_log",
    "file_patterns",
    "files_matching",
    "load_logs",
    "read_logs",
]


def read_logs(
    projects: Sequence[Project],
    cache: Path | None,
    *,
    validate: Validator,
    run_tasks: TaskRunner | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Intake:
    """Reads every table of every project. A fault in a user's file becomes a finding of that project.

    With no `cache`, a scratch folder serves and lasts as long as the result. `run_tasks(function, tasks)`
    may return the results in any order. `progress(done, total)` counts files parsed and tables cleaned.
    An OSError means that the cache cannot be written.
    """
    from heatledger.intake.reader import read_projects

    return read_projects(projects, cache, validate, run_tasks, progress or (lambda done, total: None))


def load_logs(
    connection: DuckDBPyConnection,
    intake: Intake,
    schemas: dict[str, dict[str, str]],
    large: set[str],
    warehouse: Path,
) -> None:
    """Creates a relation of counted rows for each table in `schemas`, and those in INTAKE_RELATIONS.

    The `large` ones are made by `create_large_log`.
    """
    from heatledger.intake.loading import load_relations

    load_relations(connection, intake, schemas, large, warehouse)
