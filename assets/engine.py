"""The resource through which the assets compute a portfolio. It imports no Dagster."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from assets.files import fingerprint, published_fingerprint, remember_fingerprint
from checks.judge import ExpectationsJudge
from heatledger.warehouse.format import FOLDER

if TYPE_CHECKING:
    import polars as pl

    from heatledger.build import Build, Progress
    from heatledger.declarations import TableSpec


def validate_with_pandera(spec: "TableSpec", frame: "pl.DataFrame") -> dict[str, str]:
    from checks.schemas import validate_readings  # a run that finds every table in the cache never needs it

    return validate_readings(spec, frame)


@dataclass
class Engine:
    folder: Path
    scheduler: str | None = None
    progress: "Progress" = lambda stage, done, total: None
    overrides: Mapping[str, str] = field(default_factory=dict)
    """With any, nothing is published."""
    last_build: "Build | None" = None
    _session: tuple[ExpectationsJudge, str] | None = None

    @contextmanager
    def warmed_up(self) -> Iterator[tuple[ExpectationsJudge, str]]:
        """Gives the judge and the files' fingerprint. Entered early, the judge loads beside other work."""
        if self._session:
            yield self._session
            return
        files = fingerprint(self.folder)
        with ExpectationsJudge(None if self.overrides else self.folder / FOLDER) as judge:
            if self.overrides or files != published_fingerprint(self.folder):
                judge.start()
            self._session = judge, files
            try:
                yield self._session
            finally:
                self._session = None

    def build(self) -> "Build":
        from heatledger.build import BuildOptions, build
        from heatledger.cluster import cluster_tasks

        with self.warmed_up() as (judge, files), ExitStack() as stack:
            cluster = cluster_tasks(self.scheduler, self.folder) if self.scheduler else None
            options = BuildOptions(
                overrides=self.overrides,
                publish=not self.overrides,
                validate=validate_with_pandera,
                judge=judge,
                run_tasks=stack.enter_context(cluster) if cluster else None,
                progress=self.progress,
            )
            self.last_build = build(self.folder, options)
            if options.publish:
                judge.publish_docs()
                remember_fingerprint(self.folder, files)
        return self.last_build
