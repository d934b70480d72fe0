"""What the last release stored and defined still holds. That release is taken from git's history and run."""

import io
import json
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from heatledger.warehouse.reader import Warehouse
from pipelines.instance import open_instance
from tests.support.boilers import write_boiler
from tests.support.commands import heatledger

RELEASE = "98b0a16"
ROOT = Path(__file__).resolve().parents[1]
IN_THE_RELEASE = """
import json, sys
from pipelines.cli import app
from pipelines.definitions import defs
from heatledger.models.catalogue import load_catalogue

folder, seal = sys.argv[1:]
for command in (["run", folder], ["seal", folder, "boiler", "--through", "2023-12-31", "--out", seal]):
    assert not app(command, standalone_mode=False)
graph = defs.resolve_asset_graph()
models = [each for each in load_catalogue().relations.values() if each.kind == "model"]
keys = [each.to_user_string() for each in (*graph.get_all_asset_keys(), *graph.asset_check_keys)]
print(json.dumps({"keys": keys, "columns": {each.name: list(each.model.formulas) for each in models}}))
"""


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True, check=False)
    if archive.returncode:
        pytest.skip("git's history, which holds the release, is absent")
    home = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as source:
        source.extractall(home / "source", filter="data")
    write_boiler(home / "portfolio", "boiler")
    environment = {name: value for name, value in os.environ.items() if name not in ("DAGSTER_HOME", "PYTHONPATH")}
    command = [sys.executable, "-c", IN_THE_RELEASE, home / "portfolio", home / "seal.zip"]
    done = subprocess.run(command, cwd=home / "source", env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return home, json.loads(done.stdout.splitlines()[-1])


def test_every_asset_check_table_and_column_is_still_there(released):
    from heatledger.models.catalogue import load_catalogue
    from pipelines.definitions import defs

    _, defined = released
    graph, relations = defs.resolve_asset_graph(), load_catalogue().relations
    keys = {each.to_user_string() for each in (*graph.get_all_asset_keys(), *graph.asset_check_keys)}
    assert len(defined["keys"]) == 382 + 257
    assert not set(defined["keys"]) - keys
    lost = {name: set(columns) - {*relations[name].model.formulas} for name, columns in defined["columns"].items()}
    assert not {name: columns for name, columns in lost.items() if columns}


def test_its_warehouse_seal_and_history_open_and_go_on(released, monkeypatch):
    monkeypatch.delenv("DAGSTER_HOME", raising=False)
    home, _ = released
    folder = home / "portfolio"
    with Warehouse.of(folder) as warehouse:
        assert warehouse.stored_format["format_version"] == 1
        results = warehouse.results()
    assert "logs/heat.csv:14" in heatledger("explain", folder, "boiler", 2024, "--all").stdout
    heatledger("export", folder, "boiler", "--out", home / "export")
    assert json.loads(heatledger("verify", home / "seal.zip", "--json").stdout)["verified"]

    assert json.loads(heatledger("run", folder, "--json").stdout) == results
    assert json.loads(heatledger("diff", folder, "--json").stdout)["creditable_change_t"] == 0
    assert (
        "already sealed"
        in heatledger("seal", folder, "boiler", "--through", "2023-12-31", "--out", home / "again.zip", status=2).stderr
    )
    with open_instance(folder) as instance:
        latest, earlier = instance.get_runs()
        assert latest.is_success and earlier.is_success
        assert any(each.asset_materialization for each in instance.all_logs(earlier.run_id))
