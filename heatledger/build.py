"""One run: project files and logs in, a published warehouse out."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import astuple, dataclass, field
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

import duckdb

from heatledger import resources
from heatledger.audit.history import keep_staged_run, stage_run
from heatledger.audit.restatements import find_restatements
from heatledger.audit.snapshot import Snapshot, take_snapshot
from heatledger.errors import HeatledgerError
from heatledger.findings import Finding
from heatledger.helper import Helper
from heatledger.intake.api import TaskRunner, Validator, read_logs
from heatledger.models.verdicts import Judge, out_of_bounds
from heatledger.packages import load_packages
from heatledger.projects.portfolio import load_portfolio, project_ids
from heatledger.warehouse.cache import clear_cache
from heatledger.warehouse.compute import compute
from heatledger.warehouse.names import CACHE, FOLDER
from heatledger.warehouse.publish import run_lock, staged_database
from heatledger.warehouse.reader import results_of
from heatledger.warehouse.tables import connect, insert_rows

Progress = Callable[[str, int, int], None]
"""Called with a stage's name, and how much of it is done out of how much."""
_Fill = Callable[[duckdb.DuckDBPyConnection], tuple[Snapshot, list[Finding]]]


@dataclass(frozen=True)
class BuildOptions:
    only: str | Collection[str] | None = None
    through: date | Mapping[str, date] | None = None
    """Ends monitoring on this day, or on each project's own."""
    overrides: Mapping[str, str] = field(default_factory=dict)
    publish: bool = True
    warehouse: Path | None = None
    """Where the database and the cache go, if not into the portfolio's own warehouse folder."""
    model_roots: tuple[Path, ...] = (resources.MODELS,)
    validate: Validator = field(kw_only=True)
    judge: Judge = out_of_bounds
    fitter: Helper | None = None
    """A process in which to fit curves. It is started if logs that they are fitted to may have changed."""
    run_tasks: TaskRunner | None = None
    progress: Progress = lambda stage, done, total: None


@dataclass(frozen=True)
class Build:
    results: list[dict[str, Any]]
    """The rows of `emission_reductions`."""
    findings: list[Finding]
    warehouse: Path
    snapshot: Snapshot

    @property
    def is_all_ok(self) -> bool:
        return all(each["status"] == "ok" for each in self.results)


def build(folder: Path, options: BuildOptions) -> Build:
    with begun_build(folder, options) as finish:
        return finish()


@contextmanager
def begun_build(folder: Path, options: BuildOptions, *, waits: bool = True) -> Iterator[Callable[[], Build]]:
    """`build` in two steps. Other cores start on the logs on entry, and the function that it gives does the rest."""
    project_ids(folder)  # before anything is written into a folder that is no portfolio
    run = _Run(folder, (options.warehouse or folder / FOLDER).resolve(), options)
    if "?" in str(run.warehouse):  # DuckDB takes the rest of such a path for options
        raise HeatledgerError(f"The path {run.warehouse} holds a '?', which DuckDB cannot use. Rename that folder.")

    def on_wait() -> None:
        if not waits:
            raise HeatledgerError(f"Another run is writing {run.warehouse}.")
        options.progress("Waiting for another run", 0, 1)

    with ExitStack() as stack:
        with _explaining_failure(run.warehouse):
            stack.enter_context(run_lock(run.warehouse, on_wait))
            fill = stack.enter_context(run.filling(options))

        def finish() -> Build:
            with _explaining_failure(run.warehouse), stack:
                return run.build(fill)

        yield finish


@contextmanager
def _explaining_failure(warehouse: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, duckdb.IOException, duckdb.FatalException) as failure:
        raise HeatledgerError(
            f"Cannot write the warehouse in {warehouse}: {failure}. "
            "Check its free space and permissions, and run again. The last good warehouse is unchanged."
        ) from failure


@dataclass
class _Run:
    folder: Path
    warehouse: Path
    options: BuildOptions
    cache_names: set[str] = field(default_factory=set)

    def build(self, fill: _Fill) -> Build:
        is_published = self.options.publish
        with staged_database(self.warehouse, publish=is_published) as connection:
            snapshot, findings = fill(connection)
            restatements = find_restatements(self.folder, snapshot, self._compute_through)
            insert_rows(connection, "findings", [astuple(each) for each in restatements])
            results = results_of(connection)
            if is_published:
                stage_run(self.warehouse, snapshot)
        if is_published:
            keep_staged_run(self.warehouse, snapshot)
            clear_cache(self.warehouse, self.cache_names)
        return Build(results, sorted([*findings, *restatements], key=Finding.sort_key), self.warehouse, snapshot)

    @contextmanager
    def filling(self, options: BuildOptions) -> Iterator[_Fill]:
        packages = load_packages(options.model_roots)
        portfolio = load_portfolio(
            self.folder, options.only, overrides=options.overrides, through=options.through, packages=packages
        )
        if options.fitter:
            options.fitter.start()
        with ExitStack():

            def fill(connection: duckdb.DuckDBPyConnection) -> tuple[Snapshot, list[Finding]]:
                intake = read_logs(
                    portfolio.projects,
                    self.warehouse / CACHE,
                    validate=options.validate,
                    run_tasks=options.run_tasks,
                    progress=partial(options.progress, "Reading logs"),
                )
                self.cache_names.update(*intake.cache_names.values())
                progress = partial(options.progress, "Computing models")
                catalogue, findings = compute(
                    connection,
                    portfolio,
                    intake,
                    self.warehouse,
                    options.model_roots,
                    options.judge,
                    options.fitter,
                    progress,
                )
                return take_snapshot(connection, catalogue, intake.summaries), findings

            yield fill

    def _compute_through(self, days: Mapping[str, date]) -> Snapshot:
        self.options.progress("Comparing with the seals", 0, 1)
        quiet = BuildOptions(
            only=list(days), through=days, model_roots=self.options.model_roots, validate=self.options.validate
        )
        with connect() as connection, self.filling(quiet) as fill:
            return fill(connection)[0]
