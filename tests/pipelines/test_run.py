"""`heatledger run`: what it prints, and what it records in Dagster."""

import json
import math
import os
import signal
import subprocess
from datetime import UTC
from pathlib import Path

import dagster as dg
import pytest

from assets.statements import PROJECTS, partition_key
from heatledger.errors import HeatledgerError
from heatledger.warehouse.reader import Warehouse
from heatledger.warehouse.staging import run_lock
from pipelines.automation import JOB
from pipelines.instance import open_instance
from pipelines.launch import run_portfolio
from pipelines.portfolio import portfolio_definitions
from tests.pipelines.commands import COMMAND, ENVIRONMENT, ODD_ID, YEARLY_T, heatledger
from tests.support.boilers import BASELINE_T, PROJECT_T, monthly
from tests.support.portfolios import write_log

STATEMENT = dg.AssetKey("statement")
STEPS = ["read_logs", "compute_portfolio", "renew_statements"]


def definitions_of(folder):
    return portfolio_definitions(folder, "", methodologies=["AM0054"])


def job_of(folder):
    return definitions_of(folder).resolve_job_def(JOB)


def job_of_the_variable():
    return job_of(Path(os.environ["HEATLEDGER_PORTFOLIO"]))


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


def test_logs_models_and_statements_are_steps_of_their_own(instance):
    (run,) = instance.get_runs()
    assert (run.job_name, run.status) == (JOB, dg.DagsterRunStatus.SUCCESS)
    made = events(instance, run, dg.DagsterEventType.ASSET_MATERIALIZATION)
    steps = {each.asset_key.to_user_string(): each.step_key.rpartition(".")[2] for each in made}
    assert [steps[each] for each in ("heat", "am0054_baseline", "statement")] == STEPS
    assert not any(name.startswith("am0018") for name in steps)


def test_events_are_stored_while_the_models_are_computed(first_run, instance):
    made = instance.get_latest_materialization_event(dg.AssetKey("am0054_baseline"))
    with Warehouse.of(first_run.folder) as warehouse:
        assert made.timestamp < warehouse.stored_format["built_at_utc"].replace(tzinfo=UTC).timestamp()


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
    balance = failed["fuel_emissions", "fuel_values_are_plausible"]
    assert balance.severity == dg.AssetCheckSeverity.ERROR
    assert {(each["project"], each["year"]) for each in rows(balance.metadata["Findings"])} == {(ODD_ID, "2024")}
    assert "Data Docs" in balance.metadata
    assert ("projects", "project_files_can_be_read") in failed


def test_a_statement_has_figures_and_a_derivation_down_to_log_lines(instance):
    assert set(instance.get_dynamic_partitions(PROJECTS)) == {"sound", "unreadable", partition_key(ODD_ID)}
    metadata = metadata_of(instance, "statement", "sound")
    assert [each["creditable_t"] for each in rows(metadata["Yearly figures"])] == [str(YEARLY_T)] * 2
    assert "logs/heat.csv:14" in metadata["Derivation of 2024"].value
    assert {each["input"]: each["tonnes"] for each in rows(metadata["Weights in 2024"])}["heat.heat"] == "+101 per 1 %"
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
        recorded = {each.asset_key.to_user_string() for each in made}
        assert {"heat", "am0054_baseline", "emission_reductions"} <= recorded
        assert not {"fuel", "fuel_factors"} & recorded
        assert "unreadable" not in instance.get_dynamic_partitions(PROJECTS)


def test_a_selection_of_logs_publishes_nothing_and_one_with_a_model_publishes_all(moved):
    def materialize(name):
        with open_instance(moved) as instance:
            result = job_of(moved).execute_in_process(instance=instance, asset_selection=[dg.AssetKey(name)])
        assert [each.asset_key for each in result.get_asset_materialization_events()] == [dg.AssetKey(name)]
        with Warehouse.of(moved) as warehouse:
            return len(result.get_step_success_events()), warehouse.results("sound")[0]["creditable_t"]

    write_log(moved / "projects" / "sound" / "logs" / "heat.csv", monthly("heat [GJ]", 8700))
    assert materialize("heat") == (1, YEARLY_T)
    assert materialize("am0054_baseline") == (2, math.floor(BASELINE_T * 8700 / 8800 - PROJECT_T))


def test_a_job_may_select_one_check_alone(moved):
    key = dg.AssetCheckKey(dg.AssetKey("heat"), "readings_are_complete_and_accepted")
    job = dg.define_asset_job("one_check", dg.AssetSelection.checks(key))
    definitions = dg.Definitions.merge(definitions_of(moved), dg.Definitions(jobs=[job]))
    result = definitions.resolve_job_def(job.name).execute_in_process()
    assert [(each.asset_check_key, each.passed) for each in result.get_asset_check_evaluations()] == [(key, False)]
    assert not result.get_asset_materialization_events()


def test_a_failed_run_resumes_at_its_step(moved, monkeypatch):
    def fail(run):
        raise HeatledgerError("The disk is full.")

    write_log(moved / "projects" / "sound" / "logs" / "heat.csv", monthly("heat [GJ]", 8700))
    monkeypatch.setenv("HEATLEDGER_PORTFOLIO", str(moved))
    job = dg.reconstructable(job_of_the_variable)
    with open_instance(moved, for_one_run=True) as instance:
        with monkeypatch.context() as patch:
            patch.setattr("assets.engine.publish", fail)
            failed = dg.execute_job(job, instance)
        assert not failed.success
        resumed = dg.execute_job(
            job, instance, reexecution_options=dg.ReexecutionOptions.from_failure(failed.run_id, instance)
        )
    assert [each.step_key.rpartition(".")[2] for each in resumed.get_step_success_events()] == STEPS[1:]
    with Warehouse.of(moved) as warehouse:
        assert warehouse.results("sound")[0]["creditable_t"] == math.floor(BASELINE_T * 8700 / 8800 - PROJECT_T)


def test_an_unchanged_run_records_no_asset_and_can_print_one_project(moved):
    done = heatledger("run", moved, "sound", "--json")
    assert (done.status, {each["project_id"] for each in json.loads(done.out)}) == (0, {"sound"})
    with open_instance(moved) as instance:
        assert not events(instance, instance.get_runs()[0], dg.DagsterEventType.ASSET_MATERIALIZATION)
        assert metadata_of(instance, "am0054_baseline")["dagster/row_count"].value == 4


def test_the_last_project_of_a_methodology_may_leave(moved):
    file = moved / "projects" / "leaving" / "project.yaml"
    file.parent.mkdir()
    file.write_text("methodology: AM0018\n")
    assert "leaving" in run_portfolio(moved).snapshot.projects
    file.parent.rename(moved / "left")
    assert {each["project_id"] for each in run_portfolio(moved).results} == {"sound", ODD_ID, "unreadable"}


def test_many_statements_are_left_to_their_own_job(moved, monkeypatch):
    monkeypatch.setattr("assets.portfolio.STATEMENTS_IN_A_RUN", 0)
    monkeypatch.setattr("pipelines.automation.STATEMENTS_IN_A_RUN", 0)
    (moved / "projects" / "unreadable").rename(moved / "projects" / "renamed")
    defs = definitions_of(moved)
    with open_instance(moved) as instance:
        result = job_of(moved).execute_in_process(
            instance=instance, asset_selection=[dg.AssetKey("emission_reductions")]
        )
        assert {each.check_name: each.passed for each in result.get_asset_check_evaluations()}[
            "statements_are_current"
        ] is False
        with dg.build_sensor_context(instance, definitions=defs) as context:
            assert len(defs.resolve_sensor_def("outdated_statements").evaluate_tick(context).run_requests) == 1
        defs.resolve_job_def("write_statements").execute_in_process(instance=instance)
        assert metadata_of(instance, "statement", "renamed")["Withheld years"].value == "all"


def test_statements_on_request_derive_every_year(moved):
    keys = [partition_key(ODD_ID), "sound"]
    job = definitions_of(moved).resolve_implicit_global_asset_job_def()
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
