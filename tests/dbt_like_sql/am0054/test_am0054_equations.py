"""Each option of AM0054, against figures worked out here from the text."""

import math
import statistics

import pytest

from tests.support.boilers import (
    ADDITIVE_T,
    BASELINE_T,
    ELECTRICITY_T,
    LOGS,
    OIL_T,
    OXIDATION,
    PROJECT_T,
    hourly,
    monthly,
    properties,
    write_boiler,
)
from tests.support.portfolios import assert_matches_expected, copy_writable, run
from tests.support.traces import walk_whole_trace

TESTS = [(10 + 2 * at, 0.70 + 0.008 * at + 0.002 * (-1) ** at) for at in range(10)]
RETESTS = [(load, efficiency + 0.03) for load, efficiency in TESTS]
LOADS = [0, 5, 10, 19, 28, 40] * 8
BY_CURVE = {"efficiency_option": "B", "baseline_efficiency": None}


def write_two_days(folder, project_id, tests, parameters=None):
    write_boiler(
        folder,
        project_id,
        BY_CURVE | (parameters or {}),
        {"monitored_until": "2023-01-02", "tables": {"additive": "none", "electricity": "none"}},
        heat=hourly("2023-01-01", LOADS),
        fuel="time,fuel,quantity [t]\n2023-01-01,oil,12\n2023-01-02,oil,12",
        fuel_history="year,fuel,quantity [t]\n" + "\n".join(f"{year},oil,9000" for year in range(2018, 2023)),
        efficiency_tests="load [GJ/h],efficiency,valid_from\n" + "\n".join(",".join(map(str, each)) for each in tests),
        additive=None,
        electricity=None,
    )


@pytest.fixture(scope="module")
def boilers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("am0054")
    write_boiler(folder, "plain")
    write_boiler(folder, "named-cap", {"cap_years": [2018, 2019, 2021]})
    write_boiler(folder, "part-year", {"cap_years": [2018, 2019, 2021]}, {"monitored_until": "2024-03-15"})
    write_boiler(
        folder,
        "retested",
        {
            "baseline_efficiency": ["80 %", {"value": "84 %", "from": "2024-04-11"}],
            "oxidation_particulates": ["30 kg", {"value": "90 kg", "from": "2024-04-11"}],
        },
    )
    write_boiler(folder, "stated", {"electricity_factor": "600 kg/MWh", "additive_carbon_fraction": "50 %"})
    write_boiler(
        folder,
        "captive",
        {"electricity_source": "captive"},
        fuel_properties=properties("oil,residual_fuel_oil,40,0.077", "diesel,gas_diesel_oil,43,0.074"),
        captive_fuel=monthly("fuel,quantity [t]", "diesel,10"),
        captive_generation=monthly("energy [MWh]", 45),
    )
    write_boiler(folder, "ipcc", fuel_properties=properties("oil,residual_fuel_oil,true", header="kind,ipcc_default"))
    samples = [f"oil,{at},{40 + at / 10},{0.077 + at / 10000}" for at in range(6)]
    write_boiler(folder, "samples", fuel_properties=properties(*samples, header="sample,ncv [GJ/t],co2_factor [t/GJ]"))
    write_boiler(
        folder,
        "disagreeing",
        fuel_properties=properties("oil,residual_fuel_oil,40,0.077") + "\n2024,oil,residual_fuel_oil,41,0.076",
    )
    write_boiler(
        folder,
        "by-carbon",
        {"fuel_option": "A"},
        fuel=monthly("fuel,quantity [m3]", "oil,260"),
        fuel_properties=properties("oil,40,85,950", header="ncv [GJ/t],carbon_fraction [%],density [kg/m3]"),
    )
    write_boiler(
        folder,
        "mixed",
        fuel=monthly("fuel,quantity [t]", "oil,150", "heavy,100"),
        fuel_properties=properties("oil,residual_fuel_oil,40,0.077", "heavy,residual_fuel_oil,41,0.078"),
    )
    write_boiler(
        folder, "idle-year", {"cap_years": [2018, 2019, 2021]}, fuel_history=LOGS["fuel_history"].replace("2400", "0")
    )
    write_boiler(
        folder,
        "phased-out",
        fuel=monthly("fuel,quantity [t]", lambda m: f"oil,200\n{m},heavy,50" if m < "2024-07" else "oil,249"),
        fuel_properties=properties("oil,residual_fuel_oil,40,0.077", "heavy,residual_fuel_oil,40,0.077"),
    )
    quarters = (f"{year}-{month:02d},oil,750" for year in (2023, 2024) for month in (1, 4, 7, 10))
    write_boiler(
        folder,
        "quarterly",
        settings={"tables": {"fuel": {"interval": "3mo"}}},
        fuel="\n".join(["time,fuel,quantity [t]", *quarters]),
    )
    write_boiler(
        folder,
        "weekly-heat",
        settings={"crediting_period": {"start": "2023-01-30", "end": "2023-02-12"}},
        heat="time,heat [GJ]\n2023-01-30,2000\n2023-02-06,2000\n2023-02-13,2000",
    )
    write_two_days(folder, "curve", [(*each, "") for each in TESTS])
    write_two_days(folder, "new-curve", [*((*e, "") for e in TESTS), *((*e, "2023-01-02") for e in RETESTS)])
    write_two_days(folder, "cubic", [(*each, "") for each in TESTS], {"regression_degree": 3})
    return run(folder)


def linear_efficiency(tests):
    """Eq. 4, 6 and 7 for n = 1, with the rule for loads that were not tested."""
    count = len(tests)
    mean_x, mean_y = (sum(each) / count for each in zip(*tests, strict=True))
    spread = sum((x - mean_x) ** 2 for x, _ in tests)
    slope = sum((x - mean_x) * (y - mean_y) for x, y in tests) / spread
    sigma = math.sqrt(sum((y - mean_y - slope * (x - mean_x)) ** 2 for x, y in tests) / (count - 2))

    def upper(x):
        return mean_y + slope * (x - mean_x) + 1.96 * sigma * math.sqrt(1 + 1 / count + (x - mean_x) ** 2 / spread)

    highest = max(upper(x) for x, _ in tests)
    return lambda x: upper(x) if tests[0][0] <= x <= tests[-1][0] else max(upper(x), highest)


def curve_fuel(tests, loads):
    return sum(load / linear_efficiency(tests)(load) for load in loads)


CAP_T = (3500 + 3000 + 2400) / 3 * 40 * OXIDATION * 0.077
LATER_OXIDATION = 1 - 0.09 * 0.99 / (10 * 0.96 * 0.86)
EARLY_HEAT = 8800 * (3 + 10 / 30)
OTHERS_T = ELECTRICITY_T + ADDITIVE_T
MIXED_T = 150 * 40 * 0.077 + 100 * 41 * 0.078


@pytest.mark.parametrize(
    ("project_id", "year", "baseline_t", "project_t"),
    [
        ("plain", 2024, BASELINE_T, PROJECT_T),
        ("named-cap", 2024, CAP_T, PROJECT_T),
        ("part-year", 2024, CAP_T * 75 / 366, PROJECT_T / 12 * (2 + 15 / 31)),
        ("retested", 2023, BASELINE_T, PROJECT_T),
        (
            "retested",
            2024,
            (EARLY_HEAT / 0.8 * OXIDATION + (12 * 8800 - EARLY_HEAT) / 0.84 * LATER_OXIDATION) * 0.077,
            PROJECT_T,
        ),
        ("stated", 2024, BASELINE_T, OIL_T + 24 * 0.6 + ADDITIVE_T / 2),
        ("captive", 2024, BASELINE_T, OIL_T + 24 * (120 * 43 * 0.074 / 540) + ADDITIVE_T),
        # IPCC 2006 tables 1.2 and 1.4: residual fuel oil has at most 41.7 GJ/t, and 75.5 to 78.8 kg CO2/GJ.
        ("ipcc", 2024, BASELINE_T / 0.077 * 0.0755, 3000 * 41.7 * 0.0788 + OTHERS_T),
        ("samples", 2024, BASELINE_T / 0.077 * 0.07725, 3000 * 40.25 * 0.07725 + OTHERS_T),
        ("disagreeing", 2024, BASELINE_T / 0.077 * 0.076, 3000 * 41 * 0.077 + OTHERS_T),
        ("by-carbon", 2024, BASELINE_T / 0.077 * 0.85 * 44 / 12 / 40, 12 * 260 * 0.95 * 0.85 * 44 / 12 + OTHERS_T),
        ("mixed", 2024, BASELINE_T / 0.077 * MIXED_T / (150 * 40 + 100 * 41), 12 * MIXED_T + OTHERS_T),
        ("idle-year", 2024, (3500 + 3000 + 0) / 3 * 40 * OXIDATION * 0.077, PROJECT_T),
        ("phased-out", 2024, BASELINE_T, 6 * (250 + 249) * 40 * 0.077 + OTHERS_T),
        ("quarterly", 2024, BASELINE_T, PROJECT_T),
        ("weekly-heat", 2023, 4000 / 0.8 * OXIDATION * 0.077, PROJECT_T / 12 * (2 / 31 + 12 / 28)),
        ("curve", 2023, curve_fuel(TESTS, LOADS) * OXIDATION * 0.077, 24 * 40 * 0.077),
        (
            "new-curve",
            2023,
            (curve_fuel(TESTS, LOADS[:24]) + curve_fuel(RETESTS, LOADS[24:])) * OXIDATION * 0.077,
            24 * 40 * 0.077,
        ),
    ],
)
def test_option(boilers, project_id, year, baseline_t, project_t):
    row = boilers.year(project_id, year)
    assert row["status"] == "ok", boilers.findings(project_id, "error")
    assert (row["baseline_t"], row["project_t"], row["leakage_t"]) == pytest.approx((baseline_t, project_t, 0))
    assert row["reductions_t"] == pytest.approx(baseline_t - project_t)


@pytest.mark.parametrize(
    ("project_id", "year"),
    [(each, 2024) for each in ("part-year", "retested", "captive", "ipcc", "samples", "by-carbon", "disagreeing")]
    + [("new-curve", 2023), ("cubic", 2023)],
)
def test_whole_trace_recomputes_and_ends_on_the_named_lines(boilers, project_id, year):
    root = walk_whole_trace(boilers, project_id, year, "creditable_t")
    assert root.value == boilers.year(project_id, year)["creditable_t"]


def test_trace_passes_through_the_regression_to_every_test_point_and_hour(boilers):
    sources = [each.source for each in walk_whole_trace(boilers, "curve", 2023).walk() if each.source]
    lines = {(each.file, each.line) for each in sources}
    assert {("logs/efficiency_tests.csv", line) for line in range(2, 12)} <= lines
    assert {("logs/heat.csv", line) for line in range(2, 50)} <= lines


def test_trace_says_which_side_of_the_cap_won(boilers):
    assert walk_whole_trace(boilers, "named-cap", 2024, "baseline_t").note == "cap_t is the lower"
    assert walk_whole_trace(boilers, "plain", 2024, "baseline_t").note == "uncapped_baseline_t is the lower"


def test_the_statistics_of_the_tests_are_those_of_eq_9_to_11(boilers):
    loads, efficiencies = zip(*TESTS, strict=True)
    (found,) = boilers.rows(
        "select mean_efficiency, mean_load_gj_h, r_squared from regression_campaigns "
        "join regression_statistics using (project_id) where project_id = 'curve'"
    )
    expected = [statistics.mean(efficiencies), 19, statistics.correlation(loads, efficiencies) ** 2]
    assert list(found.values()) == pytest.approx(expected)


def test_worked_cases(shared, tmp_path):
    copy_writable(
        shared / "text_cases" / "projects" / "am0054-sampled-april-october", tmp_path / "projects" / "sampled"
    )
    for case in (shared / "cases" / "projects").glob("am0054-*"):
        copy_writable(case, tmp_path / "projects" / case.name)
    cases = run(tmp_path)
    assert_matches_expected(cases.build.results, shared, "am0054")
    sampled = cases.year("sampled", 2024)
    assert (sampled["baseline_t"], sampled["project_t"]) == pytest.approx((38584.938114, 37330.273872))
    assert sampled["creditable_t"] == 1254
