"""What withholds an AM0054 year, what only warns, and what passes."""

import math
from datetime import date, timedelta

import pytest

from heatledger.packages import load_packages
from tests.support.boilers import BASELINE_T, LOGS, PARAMETERS, PROJECT_T, hourly, monthly, properties, write_boiler
from tests.support.portfolios import confirming, run

TWO_OILS = properties("oil,residual_fuel_oil,40,0.077", "heavy,residual_fuel_oil,40,0.077")
BOTH_BURNT = monthly("fuel,quantity [t]", "oil,240", "heavy,10")
NEW_OIL = monthly("fuel,quantity [t]", lambda month: "oil,250" if month < "2024-03" else "heavy,250")
BY_CURVE = {"efficiency_option": "B", "baseline_efficiency": None}
ANSWERS = {name: {"answer": True, "evidence": "Survey"} for name in load_packages()["AM0054"].declaration.conditions}
RENEWED = {
    "crediting_period": {"start": "2023-01-01", "end": "2024-12-31", "renewal": 1},
    "project_start": "2023-01-01",
}
DETERMINED = {n: {"value": v, "determined": "2022-11-01"} for n, v in PARAMETERS.items() if n != "efficiency_option"}
RETEST = {
    "baseline_efficiency": ["80 %", {"value": "80 %", "from": "2024-03-10"}],
    "oxidation_particulates": ["30 kg", {"value": "30 kg", "from": "2024-03-10"}],
}


def without(text, start):
    return "\n".join(line for line in text.splitlines() if not line.startswith(start))


def by_curve(loads=range(10, 20), valid_from="", efficiency=lambda load: 0.7 + load / 200 + load % 2 / 500):
    tests = "\n".join(f"{load},{efficiency(load)},{valid_from}" for load in loads)
    return {
        "parameters": BY_CURVE,
        "heat": hourly("2023-01-01", [10.5, 12] * (731 * 12)),
        "efficiency_tests": f"load [GJ/h],efficiency,valid_from\n{tests}",
    }


def daily_oils(last):
    """Two oils on every day but the last, which has so many tonnes of one."""
    days = [date(2023, 1, 1) + timedelta(at) for at in range(730)]
    return "\n".join(
        ["time,fuel,quantity [t]", *(f"{day},oil,7.2\n{day},heavy,1" for day in days), f"2024-12-31,oil,{last}"]
    )


def sampled(*days):
    rows = (f"{year},oil,residual_fuel_oil,40,0.077,{year}-{day}" for year in range(2018, 2025) for day in days)
    return "\n".join(["year,fuel,kind,ncv [GJ/t],co2_factor [t/GJ],sampled_on", *rows])


def samplings(*days):
    """Three samples on each of these days, and national data before them."""
    rows = [f"{day[:4]},oil,residual_fuel_oil,40,0.077,{day},{name}" for day in days for name in "abc"]
    rows += [f"{year},oil,residual_fuel_oil,40,0.077,," for year in range(2018, int(days[0][:4]))]
    return {"fuel_properties": "\n".join(["year,fuel,kind,ncv [GJ/t],co2_factor [t/GJ],sampled_on,sample", *rows])}


def undated(count):
    rows = (f"oil,residual_fuel_oil,{at},40,0.077" for at in range(count))
    return {"fuel_properties": properties(*rows, header="kind,sample,ncv [GJ/t],co2_factor [t/GJ]")}


ALL, LAST = (2023, 2024), (2024,)
WITHHELD = {
    "four-years": ("history-too-short", ALL, {"fuel_history": without(LOGS["fuel_history"], "2018")}),
    "two-cap-years": ("bad-cap-years", ALL, {"parameters": {"cap_years": [2020, 2022, 2022]}}),
    "old-cap-year": ("bad-cap-years", ALL, {"parameters": {"cap_years": [2017, 2020, 2022]}}),
    "diesel": ("not-residual-oil", ALL, {"fuel_properties": properties("oil,gas_diesel_oil,43,0.074")}),
    "no-properties": ("fuel-properties-missing", LAST, {"fuel_properties": without(LOGS["fuel_properties"], "2024")}),
    "no-old-ncv": ("fuel-properties-missing", ALL, {"fuel_properties": without(LOGS["fuel_properties"], "2020")}),
    "no-density": ("fuel-properties-missing", ALL, {"fuel": monthly("fuel,quantity [m3]", "oil,260")}),
    "factor-in-kg": ("co2-factor-impossible", ALL, {"fuel_properties": properties("oil,,40,0.000077")}),
    "fuel-in-kg": ("output-exceeds-fuel", ALL, {"fuel": monthly("fuel,quantity [kg]", "oil,250")}),
    "zero-month": ("month-exceeds-fuel", LAST, {"fuel": LOGS["fuel"].replace("2024-05,oil,250", "2024-05,oil,0")}),
    "lost-row": ("fuel-gap-masked", LAST, {"fuel": without(BOTH_BURNT, "2024-05,heavy"), "fuel_properties": TWO_OILS}),
    "old-ncv-in-mj": (
        "ncv-impossible",
        ALL,
        {"fuel_properties": LOGS["fuel_properties"].replace("2020,oil,residual_fuel_oil,40,", "2020,oil,,40000,")},
    ),
    "percent-twice": ("efficiency-impossible", ALL, {"parameters": {"baseline_efficiency": "0.8 %"}}),
    "idle-first-year": ("history-too-short", ALL, {"fuel_history": LOGS["fuel_history"].replace("3500", "0")}),
    "lost-daily-row": ("fuel-row-missing", LAST, {"fuel": daily_oils(7.2), "fuel_properties": TWO_OILS}),
    "soot": ("bad-oxidation", ALL, {"parameters": {"oxidation_particulates": "30 t"}}),
    "nine-loads": ("too-few-test-loads", ALL, by_curve([*range(10, 19), 18])),
    "late-curve": ("no-efficiency-curve", ALL, by_curve(valid_from="2023-02-01")),
    "monthly-curve": ("interval-too-long", ALL, by_curve() | {"heat": LOGS["heat"]}),
    "old-curve": ("curve-not-renewed", ALL, by_curve() | {"settings": RENEWED}),
    "new-oil": ("no-retest", LAST, {"fuel": NEW_OIL, "fuel_properties": TWO_OILS}),
    "spring-samples": ("too-few-samples", ALL, {"fuel_properties": sampled(*(f"03-0{day}" for day in range(1, 7)))}),
    "eleven-months-apart": ("too-few-samples", ALL, samplings("2023-01-05", "2023-12-05", "2024-01-05", "2024-12-05")),
    "late-after-new-year": ("too-few-samples", LAST, samplings("2023-03-01", "2023-08-01", "2024-03-01", "2024-08-01")),
    "a-week-late": ("too-few-samples", LAST, samplings("2023-04-10", "2023-10-10", "2024-04-10", "2024-10-17")),
    "first-sampled-late": ("too-few-samples", ALL, samplings("2023-08-01", "2024-02-01", "2024-08-01")),
    "december-unsampled": ("too-few-samples", LAST, samplings("2023-06-10", "2023-12-10", "2024-06-10")),
    "single-samples": ("too-few-samples", ALL, {"fuel_properties": sampled("03-01", "03-02", "03-03", "09-01")}),
    "five-undated": ("too-few-samples", ALL, undated(5)),
    "kindless-wood": (
        "baseline-fuel-may-be-biomass",
        ALL,
        {name: LOGS[name].replace("residual_fuel_oil", "").replace(",oil,", ",wood,") for name in LOGS},
    ),
    "worn-out": ("lifetime-too-short", ALL, {"parameters": {"remaining_lifetime_until": "2024-12-31"}}),
    "not-renewed": ("parameter-not-renewed", ALL, {"settings": RENEWED}),
    **{f"no-{name}": ("condition-not-met", ALL, {"settings": {"declarations": {name: False}}}) for name in ANSWERS},
}
LITTLE_OIL = (
    "fuel.quantity, oil, 2023-01-01 = 230 and 11 more (ebad0a0989)",
    "fuel.quantity, oil, 2024-01-01 = 230 and 11 more (41c0256e97)",
)
WARNED = {
    "ash": ("high-ash", {"parameters": {"oxidation_ash_fraction": "6 %"}}),
    "capped": ("cap-binds", {"parameters": {"cap_years": [2018, 2019, 2021]}}),
    "gross": ("ncv-outside-ipcc", {"fuel_properties": properties("oil,residual_fuel_oil,42.5,0.077")}),
    "carbon-rich": (
        "co2-factor-outside-ipcc",
        {
            "fuel_properties": properties("oil,residual_fuel_oil,40,0.08"),
            "settings": confirming(*(f"fuel_properties.co2_factor, oil, {year} = 0.08" for year in (2023, 2024))),
        },
    ),
    "kindless": ("fuel-kind-missing", {"fuel_properties": properties("oil,,40,0.077")}),
    "six-undated": ("samples-undated", undated(6)),
    "little-heat": ("low-efficiency", {"heat": monthly("heat [GJ]", 4000)}),
    "little-oil": (
        "saving-unusually-high",
        {"fuel": monthly("fuel,quantity [t]", "oil,230")} | {"settings": confirming(*LITTLE_OIL)},
    ),
    "long-year": ("history-year-high", {"fuel_history": LOGS["fuel_history"].replace("3500", "35000")}),
    "one-oil-day": ("fewer-fuels", {"fuel": daily_oils(8.2), "fuel_properties": TWO_OILS}),
    "leftover": ("unused-parameter", {"parameters": {"regression_degree": 2}}),
    "half-logged": ("low-coverage", {"heat": without(LOGS["heat"], ("2024-03", "2024-04"))}),
    "stuck": ("stuck-meter", by_curve() | {"heat": hourly("2023-01-01", [11] * 30 + [10.5, 12] * (731 * 12 - 15))}),
    "spike": ("spike", by_curve() | {"heat": hourly("2023-01-01", [40, 11] + [10.5, 12] * (731 * 12 - 1))}),
    "next-year": ("co2-factor-impossible", {"fuel_properties": LOGS["fuel_properties"] + "\n2025,oil,,40,0.00007"}),
    "undeclared": ("undeclared-condition", {"settings": {"declarations": {}}}),
    "one-oil-month": (
        "fewer-fuels",
        {
            "fuel": without(BOTH_BURNT, "2024-05,heavy").replace("2024-05,oil,240", "2024-05,oil,250"),
            "fuel_properties": TWO_OILS,
        },
    ),
}
CLEAN = {
    "plain": {},
    "ash-on-the-limit": {"parameters": {"oxidation_ash_fraction": "5 %"}},
    "retested-oil": {"fuel": NEW_OIL, "fuel_properties": TWO_OILS, "parameters": RETEST},
    "unburnt-fuel": {"fuel": monthly("fuel,quantity [t]", "oil,250", "gas,0")},
    "samples": {"fuel_properties": sampled("03-01", "03-02", "03-03", "09-01", "09-02", "09-03")},
    "june-and-december": samplings("2023-06-20", "2023-12-20", "2024-06-20", "2024-12-20"),
    "once-in-the-last-year": samplings("2023-04-10", "2023-10-10", "2024-04-10")
    | {"settings": {"monitored_until": "2024-09-30"}},
    "october-carried-over": {
        "fuel_properties": samplings("2023-04-10", "2023-10-10")["fuel_properties"]
        + "".join(f"\n2024,oil,residual_fuel_oil,40,0.077,2023-10-10,{name}" for name in "abc"),
        "settings": {"monitored_until": "2024-03-31"},
    },
    "national-data-then-samples": samplings("2024-04-10", "2024-10-10"),
    "monthly-samples": {"fuel_properties": sampled(*(f"{month:02}-15" for month in range(1, 13)))},
    "sampled-deliveries": samplings("2023-04-10", "2023-10-10", "2024-04-10", "2024-10-10")
    | {
        "fuel": LOGS["fuel"].replace(",oil", "-05,oil"),
        "settings": {"tables": {"fuel": {"interval": "irregular"}}},
    },
    "long-lived": {"parameters": {"remaining_lifetime_until": "2025-01-01"}},
    "renewed": {"settings": RENEWED, "parameters": DETERMINED},
    "renewed-curve": by_curve(valid_from="2022-10-01") | {"settings": RENEWED, "parameters": DETERMINED | BY_CURVE},
}
COSTLY_2023 = monthly("fuel,quantity [t]", lambda month: "oil,280" if month < "2024" else "oil,250")
CARRIED = {
    "deficit": {"fuel": COSTLY_2023},
    "hidden": {"fuel": without(COSTLY_2023, "2023-04")},
    "forfeited": {"fuel": without(LOGS["fuel"], "2023-04"), "settings": {"forfeit": {2023: "The meter failed"}}},
    "forfeited-deficit": {"fuel": COSTLY_2023, "settings": {"forfeit": {2023: "It was a bad year"}}},
}


@pytest.fixture(scope="module")
def boilers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("am0054-findings")
    changes = {name: case[-1] for name, case in (WITHHELD | WARNED).items()} | CLEAN | CARRIED
    for project_id, change in changes.items():
        write_boiler(
            folder, project_id, **change | {"settings": {"declarations": ANSWERS} | change.get("settings", {})}
        )
    return run(folder)


@pytest.mark.parametrize("project_id", WITHHELD)
def test_withholds(boilers, project_id):
    code, years, _ = WITHHELD[project_id]
    assert code in boilers.errors(project_id)
    assert tuple(year for year in ALL if boilers.year(project_id, year)["status"] == "withheld") == years
    assert all(boilers.year(project_id, year)["creditable_t"] == 0 for year in years)


@pytest.mark.parametrize("project_id", WARNED)
def test_warns(boilers, project_id):
    assert WARNED[project_id][0] in boilers.warnings(project_id)
    assert boilers.errors(project_id) == set()


@pytest.mark.parametrize("project_id", CLEAN)
def test_passes(boilers, project_id):
    expected = {"unsourced-input", *["stock-unknown"] * (project_id == "sampled-deliveries")}
    assert [each for each in boilers.findings(project_id) if each.code not in expected] == []
    assert boilers.year(project_id, 2024)["creditable_t"] > 0


def test_a_deficit_is_taken_from_the_next_year(boilers):
    good_year = BASELINE_T - PROJECT_T
    bad_year = good_year - 12 * 30 * 40 * 0.077
    assert bad_year < 0
    for project_id in ("deficit", "forfeited-deficit"):
        assert [boilers.year(project_id, year)["creditable_t"] for year in ALL] == [0, math.floor(good_year + bad_year)]


def test_a_withheld_year_withholds_the_later_ones_but_shows_their_figures(boilers):
    first, second = (boilers.year("hidden", year) for year in ALL)
    assert (first["baseline_t"], first["project_t"], first["reductions_t"]) == (None, None, None)
    assert (second["status"], second["creditable_t"]) == ("withheld", 0)
    assert second["reductions_t"] == pytest.approx(BASELINE_T - PROJECT_T)
    assert [each.year for each in boilers.findings("hidden", code="earlier-year-withheld")] == [2024]


def test_forfeiting_a_withheld_year_frees_the_later_ones(boilers):
    assert [boilers.year("forfeited", year)["creditable_t"] for year in ALL] == [0, math.floor(BASELINE_T - PROJECT_T)]
