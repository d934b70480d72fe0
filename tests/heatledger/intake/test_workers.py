"""Reading on several cores gives what one gives."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from heatledger.errors import HeatledgerError
from heatledger.intake import reader, workers
from tests.heatledger.intake.reading import reread, write
from tests.heatledger.intake.test_cache import contents, logs

FEW_AND_MANY_BYTES = pytest.mark.parametrize("worth_processes", [10**9, 0], ids=["threads", "processes"])
MANY_BYTES = pytest.mark.parametrize("worth_processes", [0])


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


@MANY_BYTES
def test_a_killed_process_is_explained():
    with pytest.raises(HeatledgerError, match="lack of memory"), workers.local_tasks([1]) as run:
        list(run(signal.raise_signal, [signal.SIGKILL]))


@MANY_BYTES
def test_a_process_leaves_ctrl_c_to_the_run():
    with workers.local_tasks([1]) as run:
        assert list(run(signal.getsignal, [signal.SIGINT])) == [signal.SIG_IGN]


@MANY_BYTES
def test_a_process_imports_no_script_of_the_current_folder(tmp_path, monkeypatch):
    (tmp_path / "random.py").write_text("")
    monkeypatch.chdir(tmp_path)
    with workers.local_tasks([1]) as run:
        assert list(run(abs, [-1])) == [1]


@MANY_BYTES
def test_a_daemon_reads_on_threads(monkeypatch):
    monkeypatch.setattr(workers.multiprocessing.current_process(), "daemon", True)
    with workers.local_tasks([1]) as run:
        assert list(run(lambda task: os.getpid(), [1])) == [os.getpid()]


@MANY_BYTES
def test_a_killed_run_leaves_no_process():
    script = """
import os, signal
from heatledger.intake import workers

def kill_run(run_id):
    os.kill(run_id, signal.SIGKILL)
    return bytes(10**6)  # more than a pipe holds

workers.cores = lambda: 2
with workers.local_tasks([10**9]) as run:
    list(run(kill_run, [os.getpid()]))
"""
    # The output ends only when every process that shares it has.
    root = Path(workers.__file__).parents[2]
    done = subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True, timeout=60, check=False)
    assert done.returncode == -signal.SIGKILL
