"""Reads a portfolio's logs in two rounds of tasks: parse each file, then clean each table."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import TypeVar

from heatledger.file_marks import mark_of
from heatledger.intake.cleaning.request import CleanedTable, CleanRequest
from heatledger.intake.cleaning.task import clean_tables
from heatledger.intake.extraction.task import parse_files
from heatledger.intake.mapping.request import ParsedFile, ParseRequest
from heatledger.intake.project_logs import ProjectLogs
from heatledger.intake.results import Intake, TaskRunner
from heatledger.intake.validation import Validator
from heatledger.intake.workers import cores, local_tasks
from heatledger.projects.project import Project

Request = TypeVar("Request", ParseRequest, CleanRequest)

# Large enough that tiny tables share their fixed costs, and small enough to spread and to fit in memory.
_TASK_BYTES = 16_000_000
_ROWS_AT_ONCE = 2_000_000
"""Over all cores."""
_TASK_REQUESTS = 500


def read_logs(
    projects: Sequence[Project],
    cache: Path,
    *,
    validate: Validator,
    run_tasks: TaskRunner | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Intake:
    """Reads every table of every project. A fault in a user's file becomes a finding of that project.

    `run_tasks(function, tasks)` may return the results in any order. An OSError means that the cache cannot be written.
    """
    intake = Intake(cache.resolve())
    intake.cache.mkdir(parents=True, exist_ok=True)
    all_logs = [ProjectLogs(each) for each in projects]
    files = [request for logs in all_logs for request in logs.parse_requests()]
    parsed: dict[tuple[str, int], ParsedFile] = {}
    cleaned: dict[str, CleanedTable] = {}
    with nullcontext(run_tasks) if run_tasks else local_tasks([_size(each.path) for each in files]) as run:
        file_batches = _batches(files, lambda request: _size(request.path) / _TASK_BYTES)
        for outcomes in run(partial(parse_files, intake.cache), file_batches):
            parsed |= outcomes
            progress(len(parsed), 2 * len(files))
        tables = [request for logs in all_logs for request in logs.clean_requests(parsed, validate.version)]
        table_batches = _batches(tables, lambda request: request.size * max(cores(), 2) / _ROWS_AT_ONCE)
        for outcomes in run(partial(clean_tables, intake.cache, validate, validate.version), table_batches):
            cleaned |= outcomes
            progress(round(len(files) * (1 + len(cleaned) / len(tables))), 2 * len(files))
    for logs in all_logs:
        logs.report(cleaned, intake)
    intake.parsed_files = sum(each.fresh for each in parsed.values())
    return intake


def _size(path: Path) -> int:
    return mark.size if (mark := mark_of(path)) else 0


def _batches(requests: Sequence[Request], share: Callable[[Request], float]) -> list[list[Request]]:
    """Batches of requests for one table, which share fixed costs. `share` is how much of a batch a request fills."""
    batches: list[list[Request]] = []
    filling: dict[str, tuple[list[Request], float]] = {}
    for request in requests:
        own = share(request) + 1 / _TASK_REQUESTS
        batch, filled = filling.get(request.table, ([], 0.0))
        if filled + own > 1 or not batch:
            batches.append(batch := [])
            filled = 0.0
        batch.append(request)
        filling[request.table] = batch, filled + own
    return batches
