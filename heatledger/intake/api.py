"""The one reader that serves every table: files in, counted rows and their lineage out.

Polars is imported only when logs are read or loaded, so that tracing a figure starts quickly.
"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from heatledger.intake.results import INTAKE_RELATIONS, Intake, TableSummary, TaskRunner, Validator
from heatledger.intake.trace import ProjectReadings
from heatledger.projects.project import Project

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

__all__ = [
    "INTAKE_RELATIONS",
    "Intake",
    "ProjectReadings",
    "TableSummary",
    "TaskRunner",
    "Validator",
    "load_logs",
    "read_logs",
]


def read_logs(
    projects: Sequence[Project],
    cache: Path | None,
    *,
    validate: Validator | None = None,
    run_tasks: TaskRunner | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Intake:
    """Reads every table of every project. A fault in a user's file becomes a finding of that project.

    With no `cache`, a scratch folder serves and lasts as long as the result. `run_tasks(function, tasks)`
    may return the results in any order. `progress(done, total)` counts files parsed and tables counted.
    An OSError means that the cache cannot be written.
    """
    from heatledger.intake.reader import Reading

    with Reading(projects, cache, validate).begun(run_tasks, progress or (lambda done, total: None)) as finish:
        return finish()


def load_logs(
    connection: "DuckDBPyConnection",
    intake: Intake,
    schemas: dict[str, dict[str, str]],
    large: set[str],
    warehouse: Path,
) -> None:
    """Creates a relation of counted rows for each table in `schemas`, and those in INTAKE_RELATIONS.

    The `large` ones are views on the cache. After the `warehouse` folder has moved, they open once the
    DuckDB variable `warehouse_folder` names it.
    """
    from heatledger.intake.loading import load_relations

    load_relations(connection, intake, schemas, large, warehouse)
