"""Intake in several processes gives what one gives, whatever becomes of the workers."""

import os
import signal
import time

import pytest

from heatledger.intake import workers
from heatledger.intake.workers import Workers
from tests.heatledger.intake.reading import reread, write
from tests.heatledger.intake.test_cache import contents, logs


@pytest.fixture(autouse=True)
def two_workers(monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 3)
    monkeypatch.setattr(workers, "_WORKER_BYTES", 1)


def process_of(task):
    time.sleep(0.01)
    return task, os.getpid()


def dying(task):
    number, parent = task
    if os.getpid() != parent:
        os.kill(os.getpid(), signal.SIGKILL)
    return number


def failing(task):
    raise OSError(28, "No space left on device")


def test_workers_and_this_process_share_the_tasks():
    with Workers([9]) as run:
        results = run(process_of, range(20))
        time.sleep(0.2)  # each worker has taken its first
        done = dict(results)
    assert sorted(done) == list(range(20))
    assert len(set(done.values())) == 3
    for worker in set(done.values()) - {os.getpid()}:
        with pytest.raises(ProcessLookupError):
            os.kill(worker, 0)


def test_the_task_of_a_worker_that_dies_is_done_here():
    with Workers([9]) as run:
        for _ in range(2):
            results = run(dying, [(number, os.getpid()) for number in range(5)])
            time.sleep(0.2)
            assert sorted(results) == list(range(5))


def test_a_task_that_cannot_be_sent_is_done_here():
    with Workers([9]) as run:
        assert sorted(run(lambda task: -task, [1, 2, 3])) == [-3, -2, -1]


def test_an_error_is_raised_here():
    with Workers([9]) as run, pytest.raises(OSError, match="No space"):
        list(run(failing, [1, 2]))


def test_the_logs_are_read_alike(tmp_path):
    for folder in ("one", "three"):
        for number, project in enumerate("pqr", 1):
            write(tmp_path / folder, logs(number), project=project)
    assert contents(reread(tmp_path / "three")) == contents(reread(tmp_path / "one", run_tasks=map))
