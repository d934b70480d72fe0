"""The published file, as other programs meet it."""

import math
import shutil
import struct
import subprocess
import sys
from contextlib import contextmanager

import pytest

from heatledger.errors import HeatledgerError
from heatledger.warehouse.reader import Warehouse
from tests.support.boilers import BASELINE_T, PROJECT_T, monthly, write_boiler
from tests.support.portfolios import run

CLIENT = """
import duckdb, sys
client = duckdb.connect(sys.argv[1])
client.execute("create table mine as select 1; update emission_reductions set creditable_t = 1")
print(flush=True)
input()
"""


@pytest.fixture(scope="module")
def first(tmp_path_factory):
    folder = tmp_path_factory.mktemp("clients") / "portfolio"
    write_boiler(folder, "boiler")
    return run(folder)


@contextmanager
def writing_client(folder):
    command = [sys.executable, "-c", CLIENT, folder / "warehouse" / "portfolio.duckdb"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as client:
        client.stdout.readline()
        try:
            yield
        finally:
            client.kill()


def test_a_client_that_holds_the_file_and_then_dies(first, tmp_path):
    folder = shutil.copytree(first.folder, tmp_path / "portfolio")
    with writing_client(folder), pytest.raises(HeatledgerError, match="open for writing") as raised:
        Warehouse.of(folder)
    assert "build it again" not in str(raised.value)
    assert (folder / "warehouse" / "portfolio.duckdb.wal").exists()

    write_boiler(folder, "boiler", heat=monthly("heat [GJ]", 8700))
    credits = run(folder).rows("select distinct creditable_t from emission_reductions")
    assert credits == [{"creditable_t": math.floor(BASELINE_T * 8700 / 8800 - PROJECT_T)}]


def test_the_file_has_the_storage_version_of_duckdb_1(first):
    header = (first.folder / "warehouse" / "portfolio.duckdb").read_bytes()[8:20]
    assert struct.unpack("<4sQ", header) == (b"DUCK", 64)  # DuckDB's manual gives 64 for versions 0.9 to 1.1


def test_tables_and_columns_have_comments(first):
    own = "where database_name = 'portfolio' and not internal"
    assert not first.rows(
        f"select table_name from duckdb_tables() {own} and comment is null and table_name !~ 'stored_.*'"
    )
    assert not first.rows(f"select view_name from duckdb_views() {own} and comment is null")
    rows = first.rows(f"select table_name, column_name, comment from duckdb_columns() {own}")
    comments = {(each["table_name"], each["column_name"]): each["comment"] for each in rows}
    assert comments["emission_reductions", "baseline_t"] == "Baseline emissions (BE_y) [t CO2]"
    assert all(text for (table, _), text in comments.items() if table in ("emission_reductions", "findings", "heat"))
