"""The resource through which the assets compute a portfolio. It imports no Dagster."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from assets.files import file_sizes, fingerprint, published_fingerprint, remember_fingerprint
from checks.judge import ExpectationsJudge
from heatledger.intake.workers import Workers
from heatledger.warehouse.format import FOLDER

if TYPE_CHECKING:
    import polars as pl

    from heatledger.build import Build, Progress
    from heatledger.declarations import TableSpec

_INTAKE_MODULES = ("heatledger.intake.reader", "checks.schemas", "pint")


def validate_with_pandera(spec: "TableSpec", frame: "pl.DataFrame") -> dict[str, str]:
    from checks.schemas import validate_readings  # a run that finds every table in the cache never needs it

    return validate_readings(spec, frame)


class _Session(NamedTuple):
    judge: ExpectationsJudge
    fingerprint: str
    workers: Workers | None


@dataclass
class Engine:
    folder: Path
    scheduler: str | None = None
    progress: "Progress" = lambda stage, done, total: None
    overrides: Mapping[str, str] = field(default_factory=dict)
    """With any, nothing is published."""
    last_build: "Build | None" = None
    _session: _Session | None = None

    @contextmanager
    def warmed_up(self) -> Iterator[_Session]:
        """Entered early, the processes that the run is likely to need load beside other work."""
        if self._session:
            yield self._session
            return
        files, published = fingerprint(self.folder), published_fingerprint(self.folder)
        with ExitStack() as stack:
            judge = stack.enter_context(ExpectationsJudge(None if self.overrides else self.folder / FOLDER))
            if self.overrides or files != published:
                judge.start()
            is_first = published is None and not self.scheduler
            workers = stack.enter_context(Workers(file_sizes(self.folder), _INTAKE_MODULES)) if is_first else None
            self._session = _Session(judge, files, workers)
            try:
                yield self._session
            finally:
                self._session = None

    def build(self) -> "Build":
        from heatledger.build import BuildOptions, build
        from heatledger.cluster import cluster_tasks

        with self.warmed_up() as (judge, files, workers), ExitStack() as stack:
            cluster = cluster_tasks(self.scheduler, self.folder) if self.scheduler else None
            options = BuildOptions(
                overrides=self.overrides,
                publish=not self.overrides,
                validate=validate_with_pandera,
                judge=judge,
                run_tasks=stack.enter_context(cluster) if cluster else workers,
                progress=self.progress,
            )
            self.last_build = build(self.folder, options)
            if options.publish:
                judge.publish_docs()
                remember_fingerprint(self.folder, files)
        return self.last_build
