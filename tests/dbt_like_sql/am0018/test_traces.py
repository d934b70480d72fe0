"""Two very short projects that between them take every option, since a walk costs by the row."""

from datetime import date

import pytest

from heatledger.lineage.tracer import Tracer
from tests.dbt_like_sql.am0018.plants import baseline, boiler, daily, day, figure, shifts, variant
from tests.support.traces import walk_whole_trace

LARGER = ["100 t", {"value": "120 t", "from": day(2)}]
NAMES = ("north", "south")

CURVES = variant(
    "traced-curves",
    {
        "shifts_per_day": 2,
        "nameplate_per_shift": LARGER,
        "use_sscr_curve": True,
        "steam_supply": "turbine_replaced",
        "turbine_generates": True,
        "baseline_generation": "7320 MWh",
        "baseline_production": "73200 t",
        "efficiency_source": "curve",
        "baseline_efficiency": None,
        "boiler_count": 2,
        "uses_additional_steam": True,
    },
    days=2,
    baseline_shifts=baseline([], dict.fromkeys([*range(1, 15), 30], ((100, 200, False, 320, 100),))),
    shifts=shifts([(120, 204, False, 300, 100), (60, 130, True, 200, 50)], {1: [(90, 171, False, 280, 100)]}, days=2),
    sscr_curve=[{"production [t]": 80, "steam [t]": 168}, {"production [t]": 110, "steam [t]": 214.5}],
    boiler=[row for name in NAMES for row in boiler(2, boiler=name, **{"steam [t]": 400})],
    efficiency_tests=[
        {"boiler": name, "load [GJ/h]": 10 * at, "efficiency": 0.8 + at / 100 + at % 2 / 500}
        for name in NAMES
        for at in range(1, 11)
    ],
    boiler_load=[
        {"time": f"{day(2)} {hour:02}:00", "boiler": name, "heat [GJ]": 40} for name in NAMES for hour in range(24)
    ],
    turbine_generation=daily("energy [MWh]", 10, 2),
    additional_steam=daily("steam [t]", 1, 2),
)


def ten_day_batches(first, shift):
    return baseline([], dict.fromkeys([1, 11, 21], (shift,)), first=first)


BATCHES = variant(
    "traced-batches",
    {
        "shifts_per_day": 0.1,
        "nameplate_per_shift": LARGER,
        "expanded_on": day(2),
        "steam_supply": "turbine_in_project",
        "turbine_generates": False,
        "efficiency_source": "manufacturers",
        "baseline_efficiency": None,
    },
    days=32,
    baseline_shifts=ten_day_batches(date(2023, 6, 1), (100, 300, False, "", 100)),
    expansion_shifts=ten_day_batches(date(2024, 3, 1), (120, 340, False, "", 100)),
    shifts=shifts(
        [],
        {1: [(100, 290, False, "", 100)], 11: [(120, 316, False, "", 100)], 32: [(90, 280, False, "", 100)]},
        days=32,
    ),
    tables={"shifts": {"interval": "irregular"}},
    manufacturer_efficiencies=[{"manufacturer": "A", "efficiency": 0.86}, {"manufacturer": "B", "efficiency": 0.9}],
)


def explain(plants, project_id, name, **keys):
    with plants.warehouse() as warehouse:
        return Tracer(warehouse, project_id).figure(2024, name, keys)


@pytest.mark.parametrize("project_id", [CURVES, BATCHES])
def test_the_whole_trace_holds(plants, project_id):
    root = walk_whole_trace(plants, project_id, 2024)
    assert root.value == figure(plants, project_id, "reductions_t")
    logs = {f"logs/{each.name}" for each in (plants.folder / "projects" / project_id / "logs").iterdir()}
    assert logs <= {each.source.file for each in root.walk() if each.source}


@pytest.mark.parametrize(("time", "reason"), [("2024-01-01 06:00", "below the range"), ("2024-01-02 14:00", "partial")])
def test_explain_says_why_a_shift_was_left_out(plants, time, reason):
    root = explain(plants, CURVES, "am0018_shifts.reason", time=time)
    assert root.value == reason
    assert {"logs/shifts.csv", "project.yaml"} <= {each.source.file for each in root.walk() if each.source}


def test_explain_answers_for_a_baseline_shift(plants):
    assert explain(plants, CURVES, "am0018_baseline_shifts.reason", time="2023-06-02 06:00").value == "representative"


def test_explain_says_where_a_days_sscr_came_from(plants):
    root = explain(plants, BATCHES, "am0018_day_sscr.sscr", day="2024-02-01")
    assert root.value == pytest.approx(190 / 100)
    assert "highest of the year" in root.note
    assert "2024-01-01" in root.inputs["years.highest_sscr"].note
