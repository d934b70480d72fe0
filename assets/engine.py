"""The resource through which the assets compute a portfolio. It imports no Dagster."""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from assets.files import fingerprint, published_fingerprint, remember_fingerprint
from checks.judge import ExpectationsJudge
from checks.schemas import PanderaValidator
from heatledger.errors import HeatledgerError
from heatledger.helper import Helper
from heatledger.warehouse.names import FOLDER

if TYPE_CHECKING:
    from heatledger.build import Build, Progress

_FITTING = "sklearn.linear_model"
"""It takes a second to import, which another core can spend while Dagster starts."""


@dataclass
class Engine:
    folder: Path
    scheduler: str | None = None
    progress: "Progress" = lambda stage, done, total: None
    overrides: Mapping[str, str] = field(default_factory=dict)
    """With any, nothing is published."""
    last_build: "Build | None" = None
    _finish: "Callable[[], Build] | None" = None

    @contextmanager
    def begun(self) -> Iterator[None]:
        """Sets other cores to work on the `build` that follows in the block, while this one starts Dagster."""
        with ExitStack() as stack:
            # A wait or an error is left for the run to meet, so that Dagster records it.
            with suppress(HeatledgerError):
                if not self.scheduler:  # a cluster that cannot be reached would be waited for twice
                    self._finish = stack.enter_context(self._building(waits=False))
            try:
                yield
            finally:
                self._finish = None

    @contextmanager
    def built(self) -> "Iterator[Build]":
        """Leaving the block waits for the Data Docs, which are written meanwhile."""
        with nullcontext(self._finish) if self._finish else self._building(waits=True) as finish:
            self.last_build = finish()
            yield self.last_build

    @contextmanager
    def _building(self, *, waits: bool) -> "Iterator[Callable[[], Build]]":
        files = fingerprint(self.folder)
        with ExitStack() as stack:
            judge = stack.enter_context(ExpectationsJudge(None if self.overrides else self.folder / FOLDER))
            if self.overrides or files != published_fingerprint(self.folder):
                judge.start()
            from heatledger.build import BuildOptions, begun_build
            from heatledger.cluster import cluster_tasks

            cluster = cluster_tasks(self.scheduler, self.folder) if self.scheduler else None
            options = BuildOptions(
                overrides=self.overrides,
                publish=not self.overrides,
                validate=PanderaValidator(),
                judge=judge,
                fitter=None if _FITTING in sys.modules else stack.enter_context(Helper([_FITTING])),
                run_tasks=stack.enter_context(cluster) if cluster else None,
                progress=self.progress,
            )
            finish = stack.enter_context(begun_build(self.folder, options, waits=waits))

            def finish_and_publish() -> "Build":
                build = finish()
                if options.publish:
                    judge.publish_docs()
                    remember_fingerprint(self.folder, files)
                return build

            yield finish_and_publish
