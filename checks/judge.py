"""Great Expectations as the judge of a run's quality checks."""

import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from importlib import import_module
from threading import Thread
from typing import TYPE_CHECKING

from heatledger.errors import HeatledgerError
from heatledger.models.quality import Judge, Verdict

if TYPE_CHECKING:
    import pyarrow as pa


def judge_batch(batch: "pa.Table") -> Verdict:
    # Imported here, since that takes seconds and a run in which nothing has changed judges nothing.
    from checks.data_docs import render_page
    from checks.expectations import unexpected_rows, validate

    observations = batch.to_pandas()
    validation = validate(observations)
    failed = unexpected_rows(validation)
    return Verdict(failed, render_page(validation, observations, failed))


@contextmanager
def judge_on_another_core() -> Iterator[Judge]:
    """The same judge in a worker process, which imports Great Expectations while the caller goes on."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        pool.submit(_prepare_worker)

        def judge(batch: "pa.Table") -> Verdict:
            try:
                return pool.submit(judge_batch, batch).result()
            except BrokenExecutor:
                raise HeatledgerError(
                    "Great Expectations stopped without a verdict. Check the machine's free memory, and run again. "
                    "The last good warehouse is unchanged."
                ) from None

        yield judge


def _prepare_worker() -> None:
    def end_with_the_parent() -> None:  # the worker of a killed run would wait for ever
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    Thread(target=end_with_the_parent, daemon=True).start()
    import_module("checks.data_docs")
