"""Two portfolios and a team's own assets in one instance, on PostgreSQL, with Dagster's own daemon."""

import math
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import dagster as dg
import pytest
import yaml

from tests.pipelines.commands import ENVIRONMENT, YEARLY_T, wait_for
from tests.support.boilers import BASELINE_T, PROJECT_T, monthly, write_boiler
from tests.support.webhooks import webhook

TEAM = """
import os, shutil
from pathlib import Path

import dagster as dg
import heatledger
from pipelines.portfolio import portfolio_definitions

HERE = Path(__file__).parent


@dg.asset
def historian_export() -> None:
    shutil.copy(HERE / "export.csv", HERE / "north/projects/boiler/logs/heat.csv")


@dg.asset(partitions_def=dg.DynamicPartitionsDefinition(name="projects"))
def projects() -> None:
    pass


@dg.asset(deps=[["north", "emission_reductions"]])
def tonnes() -> dg.MaterializeResult:
    return dg.MaterializeResult(metadata={"tonnes": int(heatledger.results(HERE / "north")["creditable_t"].sum())})


def definitions():
    shown = {"methodologies": ["AM0054"], "quiet_seconds": 2}
    north = portfolio_definitions(HERE / "north", "north", feeds={"heat": ["historian_export"]}, **shown)
    south = portfolio_definitions(HERE / "south", "south", webhook_url=os.environ["TEAM_WEBHOOK"], **shown)
    steps = ["historian_export", "north/heat_files", "north/emission_reductions", "tonnes"]
    chain = dg.define_asset_job("chain", steps)

    @dg.sensor(jobs=[chain, south.jobs[0]], default_status=dg.DefaultSensorStatus.RUNNING, minimum_interval_seconds=600)
    def start():
        return [dg.RunRequest("once", job_name="chain"), dg.RunRequest("too", job_name="south_recompute_portfolio")]

    assets = [historian_export, projects, tonnes]
    own = dg.Definitions(assets, jobs=[chain], sensors=[start], executor=dg.multiprocess_executor)
    return dg.Definitions.merge(own, north, south)


defs = definitions()
"""


@contextmanager
def postgres():
    """Gives the URL of a new server on loopback."""
    programs = sorted(Path("/usr/lib/postgresql").glob("*/bin"))
    path = os.pathsep.join([*map(str, programs), os.environ["PATH"]])
    if not (initdb := shutil.which("initdb", path=path)):
        pytest.skip("PostgreSQL is not installed")
    user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
    with tempfile.TemporaryDirectory() as folder, socket.socket() as probe:
        shutil.chown(folder, user or os.geteuid())
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
        probe.close()

        def call(*command):
            subprocess.run(
                [*command, "-D", f"{folder}/data"], user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL
            )

        control = Path(initdb).with_name("pg_ctl")
        call(initdb, "--no-sync", "--auth=trust", "--username=team")
        call(control, "start", "-w", "-l", f"{folder}/log", "-o", f"-h 127.0.0.1 -p {port} -k {folder} -F")
        try:
            yield f"postgresql+psycopg2://team@127.0.0.1:{port}/postgres"  # SQLAlchemy's default driver is another
        finally:
            call(control, "stop", "-m", "immediate")


@contextmanager
def daemon(home, **variables):
    command = [Path(sys.executable).with_name("dagster-daemon"), "run", "-f", home / "team.py"]
    environment = ENVIRONMENT | {"DAGSTER_HOME": str(home), **variables}
    with (
        (home / "daemon.log").open("w") as log,
        subprocess.Popen(command, env=environment, stdout=log, stderr=log) as process,
    ):
        try:
            yield process
        finally:
            process.terminate()


def test_two_portfolios_share_an_instance_with_a_teams_own_assets(tmp_path):
    write_boiler(tmp_path / "north", "boiler")
    write_boiler(tmp_path / "south", "boiler")
    write_boiler(
        tmp_path / "south", "tenfold", heat=monthly("heat [GJ]", lambda month: 88000 if month > "2024" else 8800)
    )
    (tmp_path / "export.csv").write_text(monthly("heat [GJ]", 8700))
    (tmp_path / "team.py").write_text(TEAM)
    with postgres() as url, webhook(failures=1) as (hook, received):
        settings = {"storage": {"postgres": {"postgres_url": url}}, "telemetry": {"enabled": False}}
        (tmp_path / "dagster.yaml").write_text(yaml.safe_dump(settings))
        with dg.DagsterInstance.from_config(str(tmp_path)) as instance:
            instance.add_dynamic_partitions("projects", ["bridge"])
            with daemon(tmp_path, TEAM_WEBHOOK=hook) as process:

                def is_done():
                    log = (tmp_path / "daemon.log").read_text()
                    assert process.poll() is None and "Error loading" not in log, log
                    return received and sum(each.is_finished for each in instance.get_runs()) == 2

                wait_for(is_done, seconds=400)
            runs = {each.job_name: each for each in instance.get_runs()}
            assert all(each.is_success for each in runs.values()), (tmp_path / "daemon.log").read_text()[-5000:]

            def metadata(*key):
                return instance.get_latest_materialization_event(dg.AssetKey(key)).asset_materialization.metadata

            assert metadata("tonnes")["tonnes"].value == 2 * math.floor(BASELINE_T * 8700 / 8800 - PROJECT_T)
            credits = [
                each.data["creditable_t"] for each in metadata("south", "emission_reductions")["Preview"].records
            ]
            assert credits == [*[str(YEARLY_T)] * 3, "0"]
            nightly = instance.all_logs(runs["south_recompute_portfolio"].run_id)
            assert {each.asset_materialization.asset_key.path[0] for each in nightly if each.asset_materialization} == {
                "south"
            }
            sets = [instance.get_dynamic_partitions(each) for each in ("projects", "north_projects", "south_projects")]
            assert sets == [["bridge"], ["boiler"], ["boiler", "tenfold"]]
    assert [(e["kind"], e["portfolio"], e["project_id"], e["year"]) for e in received] == [
        ("withheld-year", "south", "tenfold", 2024)
    ]
