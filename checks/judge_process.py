"""The process behind `ExpectationsJudge`: a batch in, a verdict out, then the Data Docs if they are asked for."""

import gc
import json
import os
import pickle
import shutil
import sys
from pathlib import Path
from typing import BinaryIO

from filelock import FileLock

from checks.judge import VERDICT, verdict_digest
from heatledger.helper import answer_channel
from heatledger.imports import leave_out, put_off

_BESIDE_THE_SUITE = (
    "scipy|altair|jsonschema|requests",
    r"great_expectations.datasource.fluent.(?!(pandas|invalid|sql|spark)_datasource)(\w+_datasource|fabric)",
    r"great_expectations.expectations.core.(?!expect_column_(values_to_not_be_null|pair_values_a_to_be))\w+",
)
"""Over half of the import, for data sources and expectations that the suite does not have."""


def serve(requests: BinaryIO, answers: BinaryIO) -> None:
    gc.disable()  # the process is short, and collecting takes a fifth of the import's time
    leave_out("sqlalchemy")
    put_off(*_BESIDE_THE_SUITE)
    from checks.data_docs import render_page
    from checks.expectations import batch_definition, unexpected_rows, validate

    batch_definition()  # while the run is not waiting yet
    table, batch_digest, folder = pickle.load(requests)
    observations = table.to_pandas()
    failed = unexpected_rows(validate(observations, by_check=False))
    pickle.dump(failed, answers)
    answers.flush()
    if folder is None:
        return
    with FileLock(folder.with_name(f".{folder.name}.lock")):  # runs that overlap publish in their order
        page = render_page(validate(observations, by_check=True), observations, failed)
        verdict = {"version": 1, "digest": verdict_digest(batch_digest, failed), "failed": failed}
        if pickle.load(requests) == "publish":
            _replace(folder, {"index.html": page, VERDICT: json.dumps(verdict)})


def _replace(folder: Path, files: dict[str, str]) -> None:
    staging = folder.with_name(f".{folder.name}.staging")
    shutil.rmtree(staging, ignore_errors=True)
    staging.mkdir()
    for name, text in files.items():
        (staging / name).write_text(text, encoding="utf-8")
    shutil.rmtree(folder, ignore_errors=True)
    staging.rename(folder)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(4)  # the import has until the end of the run, so the run's own work goes first
    serve(sys.stdin.buffer, answer_channel())
    os._exit(0)  # the run is waiting, and unloading the libraries takes a second
