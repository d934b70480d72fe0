import dagster as dg
import pytest

from assets.links import Links
from assets.site import Site
from pipelines.instance import open_instance
from pipelines.webhook import alert_sensor
from tests.pipelines.commands import ODD_ID
from tests.support.portfolios import run
from tests.support.webhooks import webhook


def test_each_alert_is_posted_once_even_after_a_failure_and_again_if_it_comes_back(moved):
    with open_instance(moved) as instance, webhook(failures=1) as (url, received):
        sensor = alert_sensor(Site(moved, "north", Links.at("https://ledger.example/")), url, 0)

        def tick():
            return sensor(dg.build_sensor_context(instance))

        with pytest.raises(dg.Failure, match=r"status 500\. 1 of 2") as failed:
            tick()
        assert "secret-token" not in str(failed.value)
        tick()
        tick()
        assert sorted((each["project_id"], each["year"]) for each in received) == [(ODD_ID, 2024), ("unreadable", None)]
        assert not any("<" in each["text"] for each in received)
        assert "https://ledger.example/heatledger/report?project=unreadable" in [each["report"] for each in received]

        for source, target in (("projects/unreadable", "away"), ("away", "projects/unreadable")):
            (moved / source).rename(moved / target)
            run(moved)
            tick()
        assert [each["project_id"] for each in received[2:]] == ["unreadable"]
