"""Reads a portfolio's logs in two rounds of tasks: parse each file, then count each table."""

import os
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path
from typing import TypeVar

from heatledger.intake import unchanged
from heatledger.intake.counting.job import Counted, CountJob
from heatledger.intake.counting.task import CountTask, count_tables
from heatledger.intake.extraction.task import ParseTask, parse_files
from heatledger.intake.mapping.job import FileJob, ParsedFile
from heatledger.intake.project_logs import ProjectLogs
from heatledger.intake.results import Intake, TaskRunner, Validator
from heatledger.intake.workers import Workers, cores
from heatledger.projects.project import Project

Job = TypeVar("Job", FileJob, CountJob)

# Large enough that tiny tables share their fixed costs, and small enough to spread and to fit in memory.
_TASK_BYTES = 16_000_000
_ROWS_AT_ONCE = 4_000_000
"""Over all cores."""
_TASK_JOBS = 500
_RECALLED = 125


class Reading:
    """A project is planned, and later reported, as soon as its results are in, while workers go on with others."""

    def __init__(self, projects: Sequence[Project], cache: Path | None, validate: Validator | None) -> None:
        scratch = None if cache else tempfile.TemporaryDirectory(prefix="heatledger-")
        self._intake = Intake(Path(scratch.name if scratch else cache or "").resolve(), scratch=scratch)
        self._cache, self._validate = self._intake.cache, validate
        self._cache.mkdir(parents=True, exist_ok=True)
        self._checker = validate and f"{getattr(validate, '__module__', '')}.{getattr(validate, '__qualname__', '')}"
        settled = unchanged.settled_before(self._cache)
        self._keys = {logs: unchanged.key_of(logs, self._checker, settled) for logs in map(ProjectLogs, projects)}
        self._outcomes = self._recall()
        unread = [logs for logs in self._keys if logs not in self._outcomes]
        self._file_jobs = {logs: logs.file_jobs(number) for number, logs in enumerate(unread)}

    @property
    def unread_tables(self) -> set[str]:
        """Those of the projects that are not remembered."""
        return {job.table for jobs in self._file_jobs.values() for job in jobs}

    def _recall(self) -> dict[ProjectLogs, Intake]:
        candidates = [(logs, key) for logs, key in self._keys.items() if key]
        batches = [candidates[at : at + _RECALLED] for at in range(0, len(candidates), _RECALLED)]
        known: dict[str, Intake] = {}
        with ThreadPoolExecutor(cores()) as pool:  # reading and checksums release the interpreter's lock
            for found in pool.map(partial(unchanged.recall, self._cache), batches):
                known |= found
        return {logs: known[key] for logs, key in candidates if key in known}

    @contextmanager
    def begun(
        self, run_tasks: TaskRunner | None, progress: Callable[[int, int], None]
    ) -> Iterator[Callable[[], Intake]]:
        """Other cores start on entry, and the function that it gives does the rest."""
        jobs = [job for each in self._file_jobs.values() for job in each]
        sizes = {job.number: _size(job.path) for job in jobs}
        tasks = [ParseTask(self._cache, each) for each in _batches(jobs, lambda job: sizes[job.number] / _TASK_BYTES)]
        with nullcontext(run_tasks) if run_tasks else Workers(sizes.values()) as run:
            results = iter(run(parse_files, tasks))

            def finish() -> Intake:
                count_jobs = self._plan(results, lambda done: progress(done, 2 * len(jobs)))
                self._count(count_jobs, run, lambda share: progress(round(len(jobs) * (1 + share)), 2 * len(jobs)))
                return self._gathered()

            yield finish

    def _plan(
        self, results: Iterator[dict[tuple[int, int], ParsedFile]], progress: Callable[[int], None]
    ) -> dict[ProjectLogs, list[CountJob]]:
        parsed: dict[tuple[int, int], ParsedFile] = {}
        planned = {}
        for logs, jobs in self._file_jobs.items():
            for job in jobs:
                while job.number not in parsed:
                    parsed |= next(results)
                    progress(len(parsed))
            planned[logs] = logs.count_jobs(parsed, self._checker)
        self._intake.parsed_files = sum(each.fresh for each in parsed.values())
        return planned

    def _count(
        self, planned: dict[ProjectLogs, list[CountJob]], run: TaskRunner, progress: Callable[[float], None]
    ) -> None:
        everything = [job for each in planned.values() for job in each]
        batches = _batches(everything, lambda job: job.size * max(cores(), 2) / _ROWS_AT_ONCE)
        results = iter(run(count_tables, [CountTask(self._cache, each, self._validate) for each in batches]))
        counted: dict[str, Counted] = {}
        for logs, jobs in planned.items():
            for job in jobs:
                while job.key not in counted:
                    counted |= next(results)
                    progress(len(counted) / len(everything))
            logs.report(counted, own := Intake(self._cache))
            if (key := self._keys[logs]) and not self._intake.scratch:
                unchanged.remember(key, own)
            self._outcomes[logs] = own

    def _gathered(self) -> Intake:
        for logs in self._keys:
            self._intake.add(self._outcomes[logs])
            self._intake.records.setdefault("meters", []).extend(logs.side.meters)
        return self._intake


def _size(path: Path) -> int:
    try:
        return os.stat(path).st_size
    except OSError:
        return 0


def _batches(jobs: Sequence[Job], share: Callable[[Job], float]) -> list[list[Job]]:
    """Jobs of one table go together, since they share fixed costs. `share` is how much of a task a job fills.

    The batches are in the order in which the projects need them.
    """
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
