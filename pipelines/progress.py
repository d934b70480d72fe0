"""Shows a run's progress on standard error: a bar on a terminal, a line for each stage in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import BarColumn, MofNCompleteColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

from pipelines.console import err

_SECONDS_BETWEEN_LINES = 10


@contextmanager
def shown_progress() -> Iterator[Callable[[str, int, int], None]]:
    if not err.is_terminal:
        yield _Lines()
        return
    columns = SpinnerColumn(), TextColumn("{task.description}"), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    with Progress(*columns, console=err, transient=True, redirect_stdout=False, refresh_per_second=5) as bar:
        task = bar.add_task("Starting", total=1)

        def update(stage: str, done: int, total: int) -> None:
            bar.update(task, description=stage, completed=done, total=total)
            bar.tasks[0].finished_time = None  # the clock runs on through the next stage

        yield update


class _Lines:
    def __init__(self) -> None:
        self._stage = ""
        self._printed_at = 0.0

    def __call__(self, stage: str, done: int, total: int) -> None:
        is_new = stage != self._stage
        if is_new or time.monotonic() - self._printed_at > _SECONDS_BETWEEN_LINES:
            err.print(f"{stage} ..." if is_new else f"{stage}: {done:,} of {total:,}")
            self._stage, self._printed_at = stage, time.monotonic()
