"""Reading on several cores gives what one gives."""

import pytest

from heatledger.intake import reader, workers
from tests.heatledger.intake.reading import reread, write
from tests.heatledger.intake.test_cache import contents, logs

FEW_AND_MANY_BYTES = pytest.mark.parametrize("worth_processes", [10**9, 0], ids=["threads", "processes"])


@pytest.fixture(autouse=True)
def two_workers(monkeypatch, worth_processes):
    monkeypatch.setattr(workers, "cores", lambda: 2)
    monkeypatch.setattr(workers, "_BYTES_WORTH_PROCESSES", worth_processes)


@FEW_AND_MANY_BYTES
def test_an_error_is_raised_here():
    def failing(task):
        raise OSError(28, "No space left on device")

    with pytest.raises(OSError, match="No space"), workers.local_tasks([1]) as run:
        list(run(failing, [1, 2]))


@FEW_AND_MANY_BYTES
def test_the_logs_are_read_alike(tmp_path, monkeypatch):
    for folder in ("one", "two"):
        for number, project in enumerate("pqr", 1):
            write(tmp_path / folder, logs(number), project=project)
    expected = contents(reread(tmp_path / "one", run_tasks=map))
    monkeypatch.setattr(reader, "_TASK_REQUESTS", 1)
    assert contents(reread(tmp_path / "two")) == expected
