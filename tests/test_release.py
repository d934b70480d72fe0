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
from tests.support.boilers import monthly, write_boiler
from tests.support.commands import heatledger

RELEASE = "98b0a16"
ROOT = Path(__file__).resolve().parents[1]
IN_THE_RELEASE = """
import json, sys
from pipelines.cli import app
from pipelines.definitions import defs
from heatledger.models.catalogue import load_catalogue

folder, seal, doubted, doubted_seal = sys.argv[1:]
assert not app(["run", folder], standalone_mode=False)
for portfolio, target in ((folder, seal), (doubted, doubted_seal)):
    assert not app(["seal", portfolio, "boiler", "--through", "2023-12-31", "--out", target], standalone_mode=False)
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
    no_power_in_may = monthly("energy [MWh]", lambda month: 0 if month == "2023-05" else 20)
    write_boiler(home / "doubted", "boiler", electricity=no_power_in_may)
    environment = {name: value for name, value in os.environ.items() if name not in ("DAGSTER_HOME", "PYTHONPATH")}
    paths = (home / each for each in ("portfolio", "seal.zip", "doubted", "doubted.zip"))
    command = [sys.executable, "-c", IN_THE_RELEASE, *paths]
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


def test_its_seal_verifies_and_mentions_a_doubt_that_would_withhold_it_today(released):
    home, _ = released
    found = json.loads(heatledger("verify", home / "doubted.zip", "--json").stdout)
    assert found["verified"]
    assert [(each["doubted_value"], each["tonnes_at_stake"]) for each in found["doubts"]] == [
        ("electricity.energy, 2023-05-01 = 0", 20 * 1.3)
    ]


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
