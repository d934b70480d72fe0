"""heatledger beside others: the component, a shared DAGSTER_HOME, and the pages served alone."""

import re
import subprocess
import time
from types import SimpleNamespace

import dagster as dg
import pytest
import requests

from assets.site import Site
from assets.statements import StatementRecord
from heatledger.errors import HeatledgerError
from heatledger.warehouse.reader import Warehouse
from pipelines.component import HeatledgerPortfolio
from pipelines.instance import open_instance
from pipelines.portfolio import portfolio_definitions
from pipelines.server import _daemons_for_a_shared_home
from pipelines.settings import Settings
from tests.pipelines.commands import COMMAND, ENVIRONMENT, YEARLY_T
from tests.support.portfolios import run


def test_the_component_gives_the_definitions_under_its_prefix(tmp_path):
    component = HeatledgerPortfolio.resolve_from_yaml(
        "{portfolio: plants, prefix: north, methodologies: [AM0054], feeds: {heat: [raw/boilers]}, fresh_days: 10}"
    )
    defs = component.build_defs(SimpleNamespace(project_root=tmp_path))
    graph = defs.resolve_asset_graph()
    assert {each.path[0] for each in graph.materializable_asset_keys} == {"north"}
    assert graph.get(dg.AssetKey(["north", "heat_files"])).parent_keys == {dg.AssetKey(["raw", "boilers"])}
    assert graph.get(dg.AssetKey(["north", "emission_reductions"])).freshness_policy.fail_window.days == 10
    names = [each.name for each in (*defs.jobs, *defs.schedules, *defs.sensors)] + list(defs.resources)
    assert all(name.startswith("north_") for name in names) and defs.executor is None


def test_a_mistyped_setting_is_refused(tmp_path, monkeypatch):
    with pytest.raises(HeatledgerError, match="Did you mean 'heat'"):
        portfolio_definitions(tmp_path, "north", methodologies=["AM0054"], feeds={"haet": ["export"]})
    monkeypatch.setenv("HEATLEDGER_WEBHOOK_URL", "hooks.example/x")
    with pytest.raises(HeatledgerError, match="HEATLEDGER_WEBHOOK_URL"):
        Settings.from_environment()


@pytest.fixture
def shared_instance(moved, tmp_path, monkeypatch):
    monkeypatch.setenv("DAGSTER_HOME", str(tmp_path / "home"))
    with open_instance(moved) as instance:
        yield instance


def test_others_partitions_stay(moved, shared_instance):
    def listed():
        with Warehouse.of(moved) as warehouse:
            StatementRecord(shared_instance, Site(moved), warehouse).list_partitions()
        return set(shared_instance.get_dynamic_partitions("projects"))

    shared_instance.add_dynamic_partitions("projects", ["bridge", "unreadable"])
    before = listed()
    for name in ("unreadable", "sound"):
        (moved / "projects" / name).rename(moved / name)
    run(moved)
    assert before - listed() == {"sound"}
    assert {"bridge", "unreadable"} <= listed()


def test_ui_starts_no_queue_in_a_shared_home_and_no_daemon_beside_a_teams(shared_instance, monkeypatch):
    assert set(_daemons_for_a_shared_home(shared_instance)) == {"SENSOR", "SCHEDULER", "FRESHNESS_DAEMON"}
    beats = {"BACKFILL": SimpleNamespace(timestamp=time.time())}
    monkeypatch.setattr(shared_instance, "get_daemon_heartbeats", lambda: beats)
    assert _daemons_for_a_shared_home(shared_instance) == []


def test_the_pages_are_served_alone_and_to_the_proxy_that_is_named(first_run):
    environment = ENVIRONMENT | {"HEATLEDGER_PAGES_URL": "https://ledger.example"}
    command = [COMMAND, "pages", first_run.folder, "--port", "0"]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process,
        requests.Session() as web,
    ):
        web.trust_env = False
        try:
            root = re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]
            assert f"{2 * YEARLY_T:,}" in web.get(root).text
            for host, status in (("ledger.example", 200), ("elsewhere.invalid", 403)):
                page = web.get(f"{root}/heatledger/derivation?project=sound&year=2023", headers={"Host": host})
                assert page.status_code == status
        finally:
            process.terminate()
    assert process.returncode == 0
