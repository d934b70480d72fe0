"""Reads a portfolio's logs in two rounds of tasks: parse each file, then count each table."""

import os
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from heatledger.intake import unchanged
from heatledger.intake.counting.job import Counted, CountJob
from heatledger.intake.counting.task import CountTask, count_tables
from heatledger.intake.extraction.task import ParseTask, parse_files
from heatledger.intake.mapping.job import FileJob
from heatledger.intake.project_logs import ProjectLogs
from heatledger.intake.results import Intake, TaskRunner, Validator
from heatledger.intake.workers import Workers, cores
from heatledger.projects.project import Project

Job = TypeVar("Job", FileJob, CountJob)

# Large enough that tiny tables share their fixed costs, and small enough to spread and to fit in memory.
_TASK_BYTES = 16_000_000
_TASK_ROWS = 2_000_000
_TASK_JOBS = 500
_RECALLED = 125


def read_portfolio(
    projects: Sequence[Project],
    cache: Path | None,
    validate: Validator | None,
    run_tasks: TaskRunner | None,
    progress: Callable[[int, int], None] | None,
) -> Intake:
    scratch = None if cache else tempfile.TemporaryDirectory(prefix="heatledger-")
    intake = Intake(Path(scratch.name if scratch else cache or "").resolve(), scratch=scratch)
    intake.cache.mkdir(parents=True, exist_ok=True)
    checker = validate and f"{getattr(validate, '__module__', '')}.{getattr(validate, '__qualname__', '')}"
    settled = unchanged.settled_before(intake.cache)
    keyed = [(logs, unchanged.key_of(logs, checker, settled)) for logs in map(ProjectLogs, projects)]
    candidates = [(logs, key) for logs, key in keyed if key]
    batches = [candidates[at : at + _RECALLED] for at in range(0, len(candidates), _RECALLED)]
    known: dict[str | None, Intake] = {}
    with ThreadPoolExecutor(cores()) as pool:  # reading and checksums release the interpreter's lock
        for found in pool.map(partial(unchanged.recall, intake.cache), batches):
            known |= found
    counted = _parse_and_count(
        [logs for logs, key in keyed if key not in known], intake, validate, checker, run_tasks, progress
    )
    for logs, key in keyed:
        if not (own := known.get(key)):
            logs.report(counted, own := Intake(intake.cache))
            if key and not scratch:
                unchanged.remember(key, own)
        intake.add(own)
        intake.records.setdefault("meters", []).extend(logs.side.meters)
    return intake


def _parse_and_count(
    logs: Sequence[ProjectLogs],
    intake: Intake,
    validate: Validator | None,
    checker: str | None,
    run_tasks: TaskRunner | None,
    progress: Callable[[int, int], None] | None,
) -> dict[str, Counted]:
    file_jobs = [job for number, each in enumerate(logs) for job in each.file_jobs(number)]
    done, total = 0, 2 * len(file_jobs)

    def gather(function: Callable[[Any], dict[Any, Any]], tasks: Sequence[Any], weight: float) -> dict[Any, Any]:
        nonlocal done
        results, before = {}, done
        for result in run(function, tasks):
            results.update(result)
            done = before + round(len(results) * weight)
            if progress:
                progress(done, total)
        return results

    sizes = {job.number: _size(job.path) for job in file_jobs}
    batches = _batches(file_jobs, lambda job: sizes[job.number] / _TASK_BYTES)
    with nullcontext(run_tasks) if run_tasks else Workers(sizes.values()) as run:
        parsed = gather(parse_files, [ParseTask(intake.cache, jobs) for jobs in batches], 1)
        count_jobs = [job for each in logs for job in each.count_jobs(parsed, checker)]
        groups = _batches(count_jobs, lambda job: job.size / _TASK_ROWS)
        tasks = [CountTask(intake.cache, jobs, validate) for jobs in groups]
        counted = gather(count_tables, tasks, len(file_jobs) / max(len(count_jobs), 1))
    intake.parsed_files = sum(each.fresh for each in parsed.values())
    if progress and done < total:
        progress(total, total)
    return counted


def _size(path: Path) -> int:
    try:
        return os.stat(path).st_size
    except OSError:
        return 0


def _batches(jobs: Sequence[Job], share: Callable[[Job], float]) -> list[list[Job]]:
    """Jobs of one table go together, since they share fixed costs. `share` is how much of a task a job fills.

    Those of many small tables take longest, and come first so that no core waits for one at the end.
    """
    batches: list[list[Job]] = []
    filled = 1.0
    for job in sorted(jobs, key=lambda job: job.table):
        own = share(job) + 1 / _TASK_JOBS
        if filled + own > 1:
            batches.append([])
            filled = 0.0
        batches[-1].append(job)
        filled += own
    return sorted(batches, key=len, reverse=True)
