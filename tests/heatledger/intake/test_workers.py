"""Reading on several threads gives what one gives."""

import pytest

from heatledger.intake import reader, workers
from tests.heatledger.intake.reading import reread, write
from tests.heatledger.intake.test_cache import contents, logs


def test_an_error_is_raised_here():
    def failing(task):
        raise OSError(28, "No space left on device")

    with pytest.raises(OSError, match="No space"):
        list(workers.run_on_threads(failing, [1, 2]))


def test_the_logs_are_read_alike(tmp_path, monkeypatch):
    for folder in ("one", "three"):
        for number, project in enumerate("pqr", 1):
            write(tmp_path / folder, logs(number), project=project)
    expected = contents(reread(tmp_path / "one", run_tasks=map))
    monkeypatch.setattr(workers, "cores", lambda: 3)
    monkeypatch.setattr(reader, "_TASK_REQUESTS", 1)
    assert contents(reread(tmp_path / "three")) == expected
