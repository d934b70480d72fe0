"""The code location, and its schedule and sensor against a real instance."""

import shutil
from datetime import UTC, datetime
from urllib.parse import unquote

import dagster as dg
import pytest
from hypothesis import given
from hypothesis import strategies as st

from assets.files import fingerprint, kinds_in, remember_fingerprint
from assets.statements import partition_key
from pipelines import automation
from pipelines.instance import open_instance
from tests.support.boilers import write_boiler


@pytest.fixture(scope="module")
def defs():
    from pipelines.definitions import defs

    return defs


def test_the_graph_reads_from_logs_to_results(defs):
    dg.Definitions.validate_loadable(defs)
    graph = defs.resolve_asset_graph()
    upstream = dg.AssetSelection.assets("statement").upstream().resolve(graph)
    groups = {graph.get(each).group_name for each in upstream}
    assert {"raw_logs", "validated_tables", "AM0018", "AM0054", "AM0058", "VM0002", "results"} <= groups
    assert "check_inputs" not in groups
    assert not any(graph.get_check_spec(each).blocking for each in graph.asset_check_keys)


def test_a_description_has_equation_citation_ruling_and_sql(defs):
    text = defs.resolve_asset_graph().get(dg.AssetKey("am0054_baseline")).description
    assert "`baseline_t = least(uncapped_baseline_t, cap_t)`" in text
    assert "AM0054 v01 eq. 13" in text
    assert "**Ruling partial-year:** The texts state annual caps only" in text
    assert "```sql\nselect" in text


def test_the_schedule_requests_the_job(defs, tmp_path):
    night = datetime(2025, 3, 1, 2, tzinfo=UTC)
    with (
        open_instance(tmp_path) as instance,
        dg.build_schedule_context(instance, night, repository_def=defs.get_repository_def()) as context,
    ):
        schedule = defs.resolve_schedule_def("scheduled_recompute")
        assert len(schedule.evaluate_tick(context).run_requests) == 1
    assert (schedule.cron_schedule, schedule.job_name) == ("0 2 * * *", automation.JOB)


def test_the_sensor_waits_for_quiet_and_asks_once_for_each_change(defs, tmp_path, monkeypatch):
    clock, cursor = [0.0], [None]
    monkeypatch.setattr(automation, "time", lambda: clock[0])
    log = write_boiler(tmp_path, "a") / "logs" / "heat.csv"
    sensor = automation.file_sensor(tmp_path, quiet_seconds=60)

    def requests_after(*pauses):
        keys = []
        for seconds in pauses:
            clock[0] += seconds
            with dg.build_sensor_context(instance, cursor[0], definitions=defs) as context:
                tick = sensor.evaluate_tick(context)
            cursor[0] = tick.cursor
            keys += [each.run_key for each in tick.run_requests]
        return keys

    with open_instance(tmp_path) as instance:
        remember_fingerprint(tmp_path, fingerprint(tmp_path))
        assert requests_after(0, 100) == []
        for _ in range(3):  # a slow copy
            with log.open("a") as stream:
                stream.write("\n")
            assert requests_after(100, 30) == []
        keys = requests_after(31, 100, 100)
        for change in (
            lambda: write_boiler(tmp_path, "b"),
            lambda: (tmp_path / "portfolio.yaml").write_text("{}"),
            log.unlink,
            lambda: shutil.rmtree(tmp_path / "projects" / "b"),
        ):
            change()
            keys += requests_after(1, 61, 61)
        assert len(keys) == len(set(keys)) == 5
        (tmp_path / "warehouse" / "anything").write_text("written by a run")
        assert requests_after(1, 100) == []


def test_methodologies_are_found_in_files_as_windows_saves_them(tmp_path):
    file = write_boiler(tmp_path, "a") / "project.yaml"
    file.write_text('name: x\r\n"methodology": "am0018"\r\n', encoding="utf-16")
    assert kinds_in(tmp_path) == {"AM0018"}


@given(st.text(st.sampled_from('ab%2E.|,[] \n\t"é'), min_size=1))
def test_any_folder_name_is_a_valid_partition(name):
    key = partition_key(name)
    assert unquote(key) == name
    assert dg.StaticPartitionsDefinition([key]).get_partition_keys() == [key]
