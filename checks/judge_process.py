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


def serve(requests: BinaryIO, answers: BinaryIO) -> None:
    gc.disable()  # the process is short, and collecting takes a fifth of the import's time
    from checks.data_docs import render_page
    from checks.expectations import unexpected_rows, validate

    table, batch_digest, folder = pickle.load(requests)
    observations = table.to_pandas()
    validation = validate(observations)
    failed = unexpected_rows(validation)
    pickle.dump(failed, answers)
    answers.flush()
    if folder is None:
        return
    with FileLock(folder.with_name(f".{folder.name}.lock")):  # runs that overlap publish in their order
        page = render_page(validation, observations, failed)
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
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must not reach the answer
    serve(sys.stdin.buffer, channel)
    os._exit(0)  # the run is waiting, and unloading the libraries takes a second
