"""Each fault leaves the last good warehouse whole, and the next run succeeds with no cleaning by hand."""

import hashlib
import math
import shutil
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest

from heatledger.audit.history import run_names
from heatledger.errors import HeatledgerError
from heatledger.lineage.tracer import Tracer
from heatledger.warehouse.reader import Warehouse
from tests.support.boilers import BASELINE_T, PROJECT_T, monthly, write_boiler
from tests.support.portfolios import run, write_log

FIRST_T = math.floor(BASELINE_T - PROJECT_T)
SECOND_T = math.floor(BASELINE_T * 8700 / 8800 - PROJECT_T)

# Imports once, then forks a run for each line that it reads: the name of the function before which the run dies.
KILLER = """
import importlib, os, signal, sys
from pathlib import Path
import checks.expectations, checks.data_docs, heatledger.intake.reader, pandas, pandera.polars, pint
from checks.options import checked_options
from heatledger.build import build

for line in sys.stdin:
    folder, module, *path, calls = line.split()
    if (child := os.fork()) == 0:
        owner = importlib.import_module(module)
        for name in path[:-1]:
            owner = getattr(owner, name)
        real, left = getattr(owner, path[-1]), [int(calls)]

        def dying(*arguments, **named):
            left[0] -= 1
            return real(*arguments, **named) if left[0] > 0 else os.kill(os.getpid(), signal.SIGKILL)

        setattr(owner, path[-1], dying)
        build(Path(folder), checked_options())
        os._exit(0)
    print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
"""
STAGES = {
    "writing the cache": ("os replace 1", FIRST_T),
    "loading the logs": ("heatledger.inputs load_logs 1", FIRST_T),
    "amid the models": ("heatledger.models.runner Runner _create 40", FIRST_T),
    "before the checkpoint": ("heatledger.build stage_run 1", FIRST_T),
    "before the swap": ("heatledger.warehouse.staging _flush 1", FIRST_T),
    "after the swap": ("heatledger.build keep_staged_run 1", SECOND_T),
}
# Writing past the limit fails as it does on a full disk, for Python, Polars and DuckDB alike.
FULL_DISK = """
import resource, signal, sys
from pathlib import Path
from checks.options import checked_options
from heatledger.build import build
from heatledger.errors import HeatledgerError

signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
for limit in (100, 200_000):
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, resource.RLIM_INFINITY))
    try:
        build(Path(sys.argv[1]), checked_options())
    except HeatledgerError as failure:
        print(str(failure).replace("\\n", " "))
"""


def log_heat(folder, heat_gj):
    write_log(folder / "projects" / "boiler" / "logs" / "heat.csv", monthly("heat [GJ]", heat_gj))


def published(folder):
    """The credit, once its trace has shown that the readings behind it are still there."""
    with Warehouse.of(folder) as warehouse:
        return read_through(warehouse)


def read_through(warehouse):
    root = Tracer(warehouse, "boiler").figure(2024, "creditable_t")
    assert any(each.source and each.source.file == "logs/heat.csv" for each in root.walk())
    return root.value


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults") / "portfolio"
    write_boiler(folder, "boiler")
    assert run(folder).year("boiler", 2024)["creditable_t"] == FIRST_T
    return folder


@pytest.fixture
def folder(first_run, tmp_path):
    """A portfolio that has run, and whose heat log has changed since."""
    copy = shutil.copytree(first_run, tmp_path / "portfolio")
    log_heat(copy, 8700)
    return copy


def test_a_run_killed_at_any_stage(folder):
    with subprocess.Popen(
        [sys.executable, "-c", KILLER], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as killer:
        for stage, (place, expected_t) in STAGES.items():
            print(folder, place, file=killer.stdin, flush=True)
            assert int(killer.stdout.readline()) == -signal.SIGKILL, stage
            assert published(folder) == expected_t, stage
    log_heat(folder, 8800)
    run(folder)
    assert published(folder) == FIRST_T
    assert not list((folder / "warehouse").rglob("*.partial")) and not (folder / "warehouse" / ".staging").exists()


def test_a_full_disk(folder):
    finished = subprocess.run([sys.executable, "-c", FULL_DISK, folder], capture_output=True, text=True, check=True)
    messages = finished.stdout.splitlines()
    assert len(messages) == 2 and all("free space" in each for each in messages)
    assert published(folder) == FIRST_T
    run(folder)
    assert published(folder) == SECOND_T


def test_damaged_cache_files_and_a_damaged_database(folder):
    log_heat(folder, 8800)
    for at, path in enumerate(sorted((folder / "warehouse" / "cache").iterdir())):
        content = bytearray(path.read_bytes())
        content[len(content) // 2] ^= 1
        path.write_bytes(content if at % 2 else content[: len(content) // 2])
    with pytest.raises(HeatledgerError, match="heatledger run"):
        published(folder)
    (folder / "warehouse" / "portfolio.duckdb").write_bytes(b"not a database")
    with pytest.raises(HeatledgerError, match="build it again"):
        published(folder)
    run(folder)
    assert published(folder) == FIRST_T


def test_a_log_that_changes_while_it_is_read(folder):
    def flip(stage, done, total):
        if stage == "Reading logs":
            flips.append(8800 if len(flips) % 2 == 0 else 8700)
            log_heat(folder, flips[-1])

    def hash_of(heat_gj):
        log_heat(folder, heat_gj)
        return hashlib.sha256((folder / "projects/boiler/logs/heat.csv").read_bytes()).hexdigest()

    flips = []
    credit_by_hash = {hash_of(8800): FIRST_T, hash_of(8700): SECOND_T}
    result = run(folder, progress=flip)
    (recorded,) = result.rows("select sha256 from input_files where table_name = 'heat'")
    assert flips and published(folder) == credit_by_hash[recorded["sha256"]]
    log_heat(folder, 8700)
    run(folder)
    assert published(folder) == SECOND_T


def test_two_runs_at_once_take_turns(folder):
    is_computing, is_waiting = threading.Event(), threading.Event()

    def first(stage, done, total):
        if stage == "Computing models":
            is_computing.set()
            assert is_waiting.wait(120)

    def second(stage, done, total):
        if stage.startswith("Waiting"):
            log_heat(folder, 8800)
            is_waiting.set()

    with ThreadPoolExecutor() as pool:
        earlier = pool.submit(run, folder, progress=first)
        assert is_computing.wait(120)
        later = run(folder, progress=second)
    assert [each.year("boiler", 2024)["creditable_t"] for each in (earlier.result(), later)] == [SECOND_T, FIRST_T]
    assert published(folder) == FIRST_T and len(run_names(folder / "warehouse")) == 3


def test_a_reader_keeps_its_warehouse_and_the_cache_is_cleared_after_it(folder):
    cache = folder / "warehouse" / "cache"
    before = set(cache.iterdir())
    with Warehouse.of(folder) as reader:
        run(folder)
        run(folder)
        assert (read_through(reader), published(folder)) == (FIRST_T, SECOND_T)
        assert before <= set(cache.iterdir())
    run(folder)
    assert before - set(cache.iterdir())
    assert published(folder) == SECOND_T


def test_a_moved_portfolio_opens(folder, tmp_path):
    run(folder)
    moved = folder.rename(tmp_path / "it's elsewhere")
    assert published(moved) == SECOND_T
    with duckdb.connect(moved / "warehouse" / "portfolio.duckdb", read_only=True) as plain:
        assert plain.execute("select max(creditable_t) from emission_reductions").fetchall() == [(SECOND_T,)]
