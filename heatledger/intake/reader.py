"""Reads a portfolio's logs in two rounds of tasks: parse each file, then count each table."""

import os
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from heatledger.intake.counting.job import Counted, CountJob
from heatledger.intake.counting.task import CountTask, count_tables
from heatledger.intake.extraction.task import ParseTask, parse_files
from heatledger.intake.mapping.job import FileJob, ParsedFile
from heatledger.intake.project_logs import ProjectLogs
from heatledger.intake.results import Intake, TaskRunner
from heatledger.intake.validation import Validator
from heatledger.intake.workers import cores, run_on_threads
from heatledger.projects.project import Project

Job = TypeVar("Job", FileJob, CountJob)

# Large enough that tiny tables share their fixed costs, and small enough to spread and to fit in memory.
_TASK_BYTES = 16_000_000
_ROWS_AT_ONCE = 4_000_000
"""Over all cores."""
_TASK_JOBS = 500


def read_projects(
    projects: Sequence[Project],
    cache: Path | None,
    validator: Validator,
    run_tasks: TaskRunner | None,
    progress: Callable[[int, int], None],
) -> Intake:
    scratch = None if cache else tempfile.TemporaryDirectory(prefix="heatledger-")
    intake = Intake(Path(scratch.name if scratch else cache or "").resolve(), scratch=scratch)
    intake.cache.mkdir(parents=True, exist_ok=True)
    all_logs = [ProjectLogs(each) for each in projects]
    files = [job for number, logs in enumerate(all_logs) for job in logs.file_jobs(number)]
    parsed: dict[tuple[int, int], ParsedFile] = {}
    counted: dict[str, Counted] = {}
    run = run_tasks or run_on_threads
    file_batches = _batches(files, lambda job: _size(job.path) / _TASK_BYTES)
    for outcomes in run(parse_files, [ParseTask(intake.cache, each) for each in file_batches]):
        parsed |= outcomes
        progress(len(parsed), 2 * len(files))
    tables = [job for logs in all_logs for job in logs.count_jobs(parsed, validator.version)]
    table_batches = _batches(tables, lambda job: job.size * max(cores(), 2) / _ROWS_AT_ONCE)
    for outcomes in run(
        count_tables, [CountTask(intake.cache, each, validator, validator.version) for each in table_batches]
    ):
        counted |= outcomes
        progress(round(len(files) * (1 + len(counted) / len(tables))), 2 * len(files))
    for logs in all_logs:
        logs.report(counted, intake)
    intake.parsed_files = sum(each.fresh for each in parsed.values())
    return intake


def _size(path: Path) -> int:
    try:
        return os.stat(path).st_size
    except OSError:
        return 0


def _batches(jobs: Sequence[Job], share: Callable[[Job], float]) -> list[list[Job]]:
    """Jobs of one table go together, since they share fixed costs. `share` is how much of a task a job fills."""
    batches: list[list[Job]] = []
    filling: dict[str, tuple[list[Job], float]] = {}
    for job in jobs:
        own = share(job) + 1 / _TASK_JOBS
        batch, filled = filling.get(job.table, ([], 0.0))
        if filled + own > 1 or not batch:
            batches.append(batch := [])
            filled = 0.0
        batch.append(job)
        filling[job.table] = batch, filled + own
    return batches
