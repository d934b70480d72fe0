"""`heatledger run`: what it prints, and what it records in Dagster."""

import math
import signal
import subprocess

import dagster as dg
import pytest

from assets.engine import Engine
from assets.statements import PROJECTS, STATEMENT, partition_key
from heatledger.errors import HeatledgerError
from heatledger.warehouse.publish import run_lock
from heatledger.warehouse.reader import Warehouse
from pipelines.automation import JOB
from pipelines.factory import make_definitions
from pipelines.instance import open_instance
from pipelines.launch import run_portfolio
from tests.pipelines.commands import COMMAND, ENVIRONMENT, ODD_ID, YEARLY_T, heatledger
from tests.support.boilers import BASELINE_T, PROJECT_T, monthly
from tests.support.portfolios import write_log


@pytest.fixture
def instance(first_run):
    with open_instance(first_run.folder) as opened:
        yield opened


def metadata_of(instance, asset, partition=None):
    query = dg.AssetRecordsFilter(dg.AssetKey(asset), asset_partitions=partition and [partition])
    return instance.fetch_materializations(query, limit=1).records[0].asset_materialization.metadata


def events(instance, run, kind):
    return [each.dagster_event for each in instance.all_logs(run.run_id, of_type=kind)]


def evaluations(instance):
    found = events(instance, instance.get_runs()[0], dg.DagsterEventType.ASSET_CHECK_EVALUATION)
    return [each.event_specific_data for each in found]


def rows(value):
    return [each.data for each in value.records]


def test_prints_results_findings_and_next_steps_without_noise(first_run):
    assert first_run.status == 1, first_run.err
    lines = [line.split() for line in first_run.out.splitlines()]
    assert next(each for each in lines if each[:1] == ["sound"])[-2:] == [f"{YEARLY_T:,}", "ok"]
    assert f"{2 * YEARLY_T:,} t creditable from 3 projects. 2 project-years withheld" in first_run.out
    assert f"error {ODD_ID} 2024" in first_run.out
    assert "project.yaml:2" in first_run.out
    assert "heatledger explain '" in first_run.out
    assert all(line.endswith(" ...") or " of " in line for line in first_run.err.splitlines()), first_run.err


def test_every_model_of_the_methodology_is_an_asset_or_a_check(first_run, instance):
    (run,) = instance.get_runs()
    assert (run.job_name, run.status) == (JOB, dg.DagsterRunStatus.SUCCESS)
    assets = {each.to_user_string() for each in instance.get_asset_keys()}
    with Warehouse.of(first_run.folder) as warehouse:
        own = [each for each in warehouse.relations.values() if each.package in ("AM0054", "fuel")]
    assert {each.name for each in own if not each.is_check} <= assets
    assert not any(name.startswith("am0018") for name in assets)
    assert sum("Rows examined" in each.metadata for each in evaluations(instance)) >= sum(e.is_check for e in own)


def test_an_asset_shows_its_units_row_count_and_preview(instance):
    metadata = metadata_of(instance, "am0054_baseline")
    columns = {each.name: each.description for each in metadata["dagster/column_schema"].schema.columns}
    assert "[t CO2]" in columns["baseline_t"]
    assert metadata["dagster/row_count"].value == 4
    assert rows(metadata["Preview"])[-1]["baseline_t"] == f"{BASELINE_T:,.3f}"
    assert {"logs/heat.csv"} == {each["file"] for each in rows(metadata_of(instance, "heat_files")["Preview"])}


def test_each_finding_is_in_exactly_one_check_with_its_place(first_run, instance):
    failed = {(e.asset_key.to_user_string(), e.check_name): e for e in evaluations(instance) if not e.passed}
    listed = [row for each in failed.values() for row in rows(each.metadata["Findings"])]
    with Warehouse.of(first_run.folder) as warehouse:
        assert len(listed) == len(warehouse.findings())

    readings = failed["heat", "readings_are_complete_and_accepted"]
    assert readings.severity == dg.AssetCheckSeverity.WARN
    assert (ODD_ID, "logs/heat.csv:6") in {(e["project"], e["where"]) for e in rows(readings.metadata["Findings"])}
    balance = failed["fuel_year_outputs", "the_years_fuel_could_have_made_the_years_output"]
    assert balance.severity == dg.AssetCheckSeverity.ERROR
    assert [(each["project"], each["year"]) for each in rows(balance.metadata["Findings"])] == [(ODD_ID, "2024")]
    assert "Data Docs" in balance.metadata
    assert ("projects", "project_files_can_be_read") in failed


def test_a_statement_has_figures_and_a_derivation_down_to_log_lines(instance):
    assert set(instance.get_dynamic_partitions(PROJECTS)) == {"sound", "unreadable", partition_key(ODD_ID)}
    metadata = metadata_of(instance, "statement", "sound")
    assert [each["creditable_t"] for each in rows(metadata["Yearly figures"])] == [str(YEARLY_T)] * 2
    assert "logs/heat.csv:14" in metadata["Derivation of 2024"].value
    assert metadata_of(instance, "statement", "unreadable")["Withheld years"].value == "all"


def test_a_killed_run_a_move_and_a_change_leave_a_true_record(moved):
    with run_lock(moved / "warehouse", lambda: None):
        process = subprocess.Popen([COMMAND, "run", moved], stderr=subprocess.PIPE, text=True, env=ENVIRONMENT)
        with process:
            try:
                assert any("Waiting for another run" in line for line in process.stderr)
                with open_instance(moved) as instance:  # a run that is alive is left alone
                    assert instance.get_runs()[0].status == dg.DagsterRunStatus.STARTED
            finally:
                process.send_signal(signal.SIGKILL)
    write_log(moved / "projects" / "sound" / "logs" / "heat.csv", monthly("heat [GJ]", 8700))
    (moved / "projects" / "unreadable").rename(moved / "retired")

    build = run_portfolio(moved)

    expected = math.floor(BASELINE_T * 8700 / 8800 - PROJECT_T)
    assert [each["creditable_t"] for each in build.results if each["project_id"] == "sound"] == [expected] * 2
    with open_instance(moved) as instance:
        latest, killed, first = instance.get_runs()
        assert [each.status.value for each in (latest, killed, first)] == ["SUCCESS", "FAILURE", "SUCCESS"]
        made = events(instance, latest, dg.DagsterEventType.ASSET_MATERIALIZATION)
        assert [each.partition for each in made if each.asset_key == STATEMENT] == ["sound"]
        assert "unreadable" not in instance.get_dynamic_partitions(PROJECTS)


def test_a_subset_publishes_the_whole_warehouse_and_reports_only_itself(moved):
    (moved / "warehouse" / "portfolio.duckdb").unlink()
    job = make_definitions(Engine(moved), ["AM0054"]).resolve_job_def(JOB)
    with open_instance(moved) as instance:
        result = job.execute_in_process(instance=instance, asset_selection=[dg.AssetKey("am0054_baseline")])
    assert [each.asset_key for each in result.get_asset_materialization_events()] == [dg.AssetKey("am0054_baseline")]
    with Warehouse.of(moved) as warehouse:
        assert [each["creditable_t"] for each in warehouse.results("sound")] == [YEARLY_T] * 2


def test_statements_on_request_derive_every_year(moved):
    keys = [partition_key(ODD_ID), "sound"]
    job = make_definitions(Engine(moved), ["AM0054"]).resolve_implicit_global_asset_job_def()
    ends = {"dagster/asset_partition_range_start": keys[0], "dagster/asset_partition_range_end": keys[1]}
    with open_instance(moved) as instance:
        job.execute_in_process(instance=instance, asset_selection=[STATEMENT], tags=ends)
        for key in keys:
            assert "logs/fuel.csv:2" in metadata_of(instance, "statement", key)["Derivation of 2023"].value


def test_what_if_shows_the_change_and_publishes_nothing(moved):
    published = (moved / "warehouse" / "portfolio.duckdb").read_bytes()
    done = heatledger("run", moved, "--set", "electricity_factor=0.3 t/MWh")
    gain = 12 * 2 * (1.3 - 0.3)
    row = ["sound", "2023", f"{YEARLY_T:,}", f"{YEARLY_T + gain:,.0f}", f"+{gain:.0f}"]
    assert row in [line.split() for line in done.out.splitlines()]
    assert (moved / "warehouse" / "portfolio.duckdb").read_bytes() == published
    with open_instance(moved) as instance:
        assert len(instance.get_runs()) == 1


def test_an_error_inside_the_step_is_a_message_and_status_2(moved):
    (moved / "portfolio.yaml").write_text("parameters:\n  electricity_factr: 1 t/MWh\n")
    done = heatledger("run", moved, "--json")
    assert (done.status, done.out) == (2, "")
    assert done.err.splitlines()[-1].startswith("Error: portfolio.yaml:2: Unknown parameter 'electricity_factr'")
    assert "Traceback" not in done.err


def test_a_damaged_record_of_runs_is_set_aside(moved):
    (moved / "warehouse" / "dagster" / "history" / "runs.db").write_bytes(b"not a database" * 1000)
    with open_instance(moved) as instance:
        assert instance.get_runs() == []
        assert not instance.telemetry_enabled
    assert (moved / "warehouse" / "dagster.damaged").is_dir()


def test_a_folder_that_is_no_portfolio_is_left_untouched(tmp_path):
    with pytest.raises(HeatledgerError, match="not a portfolio"):
        run_portfolio(tmp_path)
    assert not list(tmp_path.iterdir())
