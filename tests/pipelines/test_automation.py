"""The schedule and the sensor of files, against a real instance."""

import shutil
from datetime import UTC, datetime

import dagster as dg
import pytest

from assets.files import fingerprint, remember_fingerprint
from assets.site import Site
from pipelines import automation
from pipelines.instance import open_instance
from tests.support.boilers import write_boiler


@pytest.fixture(scope="module")
def defs():
    from pipelines.folded import defs

    return defs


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
    sensor = automation.file_sensor(Site(tmp_path), defs.resolve_job_def(automation.JOB), quiet_seconds=60)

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
