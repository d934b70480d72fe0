"""Intake on a real Dask scheduler and two worker processes, all on loopback."""

import json
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from heatledger import cluster, version
from heatledger.errors import HeatledgerError
from heatledger.warehouse.reader import Warehouse
from tests.pipelines.commands import ENVIRONMENT, YEARLY_T, wait_for, write_portfolio
from tests.support.commands import heatledger

distributed = pytest.importorskip("distributed", reason="the cluster extra is not installed")


@pytest.fixture(scope="module")
def dask_cluster(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("dask")
    file = scratch / "scheduler.json"
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--scheduler-file", file]
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, *common]
            process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.DEVNULL, env=ENVIRONMENT))
            stack.callback(process.kill)
            return process

        start("scheduler", "--port", "0")
        options = ["--no-nanny", "--nthreads", "1", "--local-directory", scratch]
        workers = {name: start("worker", "--name", name, *options) for name in ("one", "two")}
        client = stack.enter_context(distributed.Client(scheduler_file=str(file), timeout=120, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        addresses = {each["name"]: address for address, each in client.scheduler_info()["workers"].items()}
        yield client, {addresses[name]: each for name, each in workers.items()}


def test_a_worker_killed_with_its_task_changes_nothing(dask_cluster, first_run, tmp_path):
    client, workers = dask_cluster
    folder = write_portfolio(tmp_path)
    for each in workers.values():  # so that the task is surely still with the one that dies
        each.send_signal(signal.SIGSTOP)

    def kill_the_busy_one():
        try:
            busy = wait_for(lambda: [address for address, tasks in client.processing().items() if tasks])
            workers[busy[0]].kill()
        finally:
            for each in workers.values():
                each.send_signal(signal.SIGCONT)

    with ThreadPoolExecutor() as pool:
        killing = pool.submit(kill_the_busy_one)
        done = heatledger("run", folder, "--json", "--scheduler", client.scheduler.address, status=1)
    killing.result()
    results = json.loads(done.stdout)

    with Warehouse.of(first_run.folder) as local, Warehouse.of(folder) as spread:
        assert (results, spread.findings()) == (local.results(), local.findings())
    assert sum(each["creditable_t"] for each in results) == 2 * YEARLY_T
    assert len(client.nthreads()) == 1


def test_a_worker_that_cannot_see_the_portfolio_stops_the_run(dask_cluster, tmp_path):
    with (
        cluster.cluster_tasks(dask_cluster[0].scheduler.address, tmp_path / "unmounted") as run_tasks,
        pytest.raises(HeatledgerError, match="cannot see"),
    ):
        list(run_tasks(abs, [1]))


def test_a_worker_with_other_code_or_libraries_stops_the_run(dask_cluster, first_run, monkeypatch):
    with cluster.cluster_tasks(dask_cluster[0].scheduler.address, first_run.folder) as run_tasks:
        assert list(run_tasks(abs, [-1])) == [1]
        with monkeypatch.context() as patch:
            patch.setattr(version.metadata, "version", lambda name: "0")
            with_other_libraries = version.code_version.__wrapped__()
        monkeypatch.setattr(cluster, "code_version", lambda: with_other_libraries)
        with pytest.raises(HeatledgerError, match="other code or libraries"):
            list(run_tasks(abs, [-1]))


def test_an_unreachable_scheduler_is_a_message(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.5)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # reserved, and not listening
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        with pytest.raises(HeatledgerError, match="Cannot reach"), cluster.cluster_tasks(address, tmp_path):
            pass


def test_a_missing_extra_is_a_message(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(HeatledgerError, match="`cluster` extra"), cluster.cluster_tasks("unused", tmp_path):
        pass
