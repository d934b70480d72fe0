from datetime import date

import pytest

from checks.options import checked_options
from heatledger.alerts import standing_alerts
from heatledger.seals.sealing import seal_period
from tests.support.boilers import monthly, write_boiler
from tests.support.portfolios import run, write_log

ONGOING = {"crediting_period": {"start": "2023-01-01", "end": "2029-12-31"}}
METERS = """
meter,table,field,accuracy,calibrated,due
M1,heat,heat,1 %,2022-06-01,2023-06-01
M1,heat,heat,1 %,2023-05-01,2025-03-15
"""


@pytest.fixture(scope="module")
def alerts_on(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alerts") / "portfolio"
    write_boiler(folder, "finished")
    write_boiler(folder, "closed", settings=ONGOING | {"monitored_until": "2024-12-31"})
    write_log(write_boiler(folder, "ongoing", settings=ONGOING) / "meters.csv", METERS)
    write_boiler(folder, "no-oil", fuel=None)
    write_boiler(folder, "restated")
    seal_period(folder, "restated", date(2023, 12, 31), folder.parent / "seal.zip", checked_options())
    write_boiler(folder, "restated", heat=monthly("heat [GJ]", 8700))
    with run(folder).warehouse() as warehouse:
        yield lambda day: standing_alerts(warehouse, date.fromisoformat(day))


def test_withheld_years_and_restatements(alerts_on):
    found = {(each.kind, each.project_id, each.year): each.message for each in alerts_on("2025-01-01")}
    assert found.keys() == {
        ("withheld-year", "no-oil", 2023),
        ("withheld-year", "no-oil", 2024),
        ("restatement", "restated", 2023),
    }
    assert found["withheld-year", "no-oil", 2023].startswith("2023 is withheld. ")
    assert "fuel" in found["withheld-year", "no-oil", 2023]


def test_a_monthly_log_has_stopped_a_week_after_the_next_month_is_over(alerts_on):
    def stopped(day):
        return {(each.project_id, each.about.split()[0]) for each in alerts_on(day) if each.kind == "log-stopped"}

    assert not stopped("2025-02-05")  # December is the last month logged
    assert stopped("2025-02-10") == {("ongoing", each) for each in ("heat", "fuel", "electricity", "additive")}


def test_only_the_latest_calibration_comes_due_and_it_is_one_event(alerts_on):
    def due(day):
        return [each.id for each in alerts_on(day) if each.kind == "calibration-due"]

    assert not due("2025-02-12")
    assert len(due("2025-02-13")) == 1
    assert due("2025-02-13") == due("2025-06-01")
