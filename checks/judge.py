"""The judge of a run's quality checks: Great Expectations, in a process of its own.

Its import takes longer than the rest of a small run, so it loads on another core while the logs are read, and a
batch that it has judged before is not sent again.
"""

import hashlib
import json
import pickle
import shutil
import subprocess
import tempfile
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from heatledger import __version__
from heatledger.errors import HeatledgerError
from heatledger.helper import start_module

if TYPE_CHECKING:
    import polars as pl

DATA_DOCS = "data_docs"
VERDICT = "verdict.json"


def verdict_digest(batch_digest: str, failed: list[int]) -> str:
    """It covers the verdict too, so that a damaged one is never taken for true."""
    return hashlib.sha256(f"{batch_digest} {failed}".encode()).hexdigest()


class ExpectationsJudge:
    """A `Judge`, for a `with` block. Without a warehouse folder it neither remembers nor writes anything."""

    def __init__(self, warehouse: Path | None) -> None:
        self._docs = warehouse and warehouse / DATA_DOCS
        self._process: subprocess.Popen[bytes] | None = None
        self._was_asked = False
        self._has_judged = False
        self._is_publishing = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *details: object) -> None:
        if self._process is None:
            return
        if kind is not None or not self._is_publishing:
            self._process.kill()
        with suppress(OSError):
            self._process.communicate()
        self._errors.close()
        self._process = None

    def start(self) -> None:
        """Begins the import now, for a run that is likely to need it."""
        if self._process is None:
            self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (closed on exit)
            self._process = start_module(["checks.judge_process"], self._errors)

    def __call__(self, observations: "pl.DataFrame") -> list[int]:
        self._was_asked = True
        digest = hashlib.sha256(f"{__version__} {version('great-expectations')}".encode())
        digest.update(observations.write_csv().encode())
        if (remembered := self._remembered(digest.hexdigest())) is not None:
            return remembered
        self.start()
        assert self._process and self._process.stdout
        try:
            self._send((observations.to_arrow(), digest.hexdigest(), self._docs))
            failed: list[int] = pickle.load(self._process.stdout)
        except (OSError, EOFError):
            raise HeatledgerError(
                f"Great Expectations stopped without a verdict ({self._last_words()}). Check the machine's "
                "free memory and the installation, and run again. The last good warehouse is unchanged."
            ) from None
        self._has_judged = True
        return failed

    def publish_docs(self) -> None:
        """Call it once the warehouse is published. Leaving the `with` block waits for the pages."""
        if self._docs and not self._was_asked:  # they would describe an earlier run
            shutil.rmtree(self._docs, ignore_errors=True)
        elif self._docs and self._has_judged:
            self._is_publishing = True
            with suppress(OSError):  # the verdict stands without its pages, and the next run writes them
                self._send("publish")

    def _remembered(self, batch_digest: str) -> list[int] | None:
        if self._docs is None:
            return None
        try:
            stored = json.loads((self._docs / VERDICT).read_bytes())
            is_same = stored["digest"] == verdict_digest(batch_digest, stored["failed"])
        except (OSError, ValueError, LookupError, TypeError):
            return None
        return stored["failed"] if is_same else None

    def _send(self, message: Any) -> None:
        assert self._process and self._process.stdin
        pickle.dump(message, self._process.stdin)
        self._process.stdin.flush()

    def _last_words(self) -> str:
        assert self._process
        status = self._process.wait()
        self._errors.seek(0)
        lines = self._errors.read().decode(errors="replace").strip().splitlines()
        return lines[-1] if lines and status > 0 else f"exit status {status}"
