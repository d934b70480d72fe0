"""The resource through which the steps of one Dagster run share a portfolio's computation."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import dagster as dg

from assets.files import fingerprint, remember_fingerprint
from checks.options import checked_options
from heatledger.build import Build, Progress, Run, explaining_failure, publish, read_inputs, staging
from heatledger.cluster import cluster_tasks
from heatledger.errors import HeatledgerError
from heatledger.warehouse.names import FOLDER


@dataclass(frozen=True)
class Engine:
    """How a portfolio is computed, and who is told."""

    scheduler: str | None = None
    progress: Progress = lambda stage, done, total: None
    on_published: Callable[[Build], None] = lambda build: None

    def resource(self, portfolio: Path) -> dg.ResourceDefinition:
        @dg.resource(description="Holds the warehouse's lock and the staged tables from one step to the next.")
        def computation() -> Iterator[Computation]:
            with ExitStack() as held:
                yield Computation(portfolio, self, held)

        return computation


class Computation:
    """A step that runs apart, as after a failure or in a process of its own, first reads its inputs from the cache."""

    def __init__(self, portfolio: Path, engine: Engine, held: ExitStack) -> None:
        self.engine = engine
        self._portfolio, self._held = portfolio, held
        self._run: Run | None = None
        self._files = ""

    @contextmanager
    def inputs(self, log: Callable[[str], None]) -> Iterator[Run]:
        """The run, with its inputs read. An error in the block fails the step with a message."""
        try:
            with as_failure(), explaining_failure(self._portfolio / FOLDER):
                self._run = self._run or self._read(log)
                yield self._run
        except BaseException:
            self.release()  # a retry must not build on half of the work
            raise

    def _read(self, log: Callable[[str], None]) -> Run:
        tenths: dict[str, int] = {}

        def progress(stage: str, done: int, total: int) -> None:
            self.engine.progress(stage, done, total)
            if tenths.get(stage) != (tenth := 10 * done // total if total > 100 else 0):
                tenths[stage] = tenth
                log(f"{stage}: {done:,} of {total:,}")

        address = self.engine.scheduler
        run_tasks = self._held.enter_context(cluster_tasks(address, self._portfolio)) if address else None
        options = checked_options(run_tasks=run_tasks, progress=progress)
        staged = self._held.enter_context(staging(self._portfolio, options))
        self._files = fingerprint(self._portfolio)
        return read_inputs(self._portfolio, options, staged)

    def publish(self, run: Run) -> Build:
        built = publish(run)
        remember_fingerprint(self._portfolio, self._files)
        self.engine.on_published(built)
        return built

    def release(self) -> None:
        """Lets the next run in."""
        self._run = None
        self._held.close()


@contextmanager
def as_failure() -> Iterator[None]:
    try:
        yield
    except HeatledgerError as error:
        raise dg.Failure(str(error), allow_retries=False) from error
