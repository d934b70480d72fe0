"""Each option, condition and withholding of AM0058, with expected values worked out from its text."""

import re

import pytest

from heatledger.report.api import project_report
from heatledger.report.context import Context, whole_claim
from heatledger.report.parts.eligibility import eligibility_annex
from tests.dbt_like_sql.am0058.town import (
    AREA,
    CAPACITY,
    CO2,
    HEAT,
    HEAT_T,
    MONTHS,
    NEW,
    OIL,
    OLD,
    POWER_FACTOR,
    POWER_T,
    PROJECT_T,
    monthly,
    table,
    town,
)
from tests.support.documents import rows_of
from tests.support.portfolios import run
from tests.support.traces import walk_whole_trace

PLAIN = HEAT_T + POWER_T
WITHOUT_OLD, WITHOUT_NEW = PLAIN - 90_000 * OLD, PLAIN - 30_000 * NEW
AS_NEW = WITHOUT_OLD + 8_640 / 0.85
GAIN = ["0 %", {"value": "2 %", "from": "2023-07-01"}]
GAINED = POWER_FACTOR * 36 / 38
BOILER, CHP, NEW_ROW = {"kind": "boiler"}, {"kind": "chp"}, {"category": "new"}
ALL_HEAT = "substation_heat.heat, A, 2023-01-01 = 10000 and 23 more (b9a770fa6e)"
STATIONS = table(("substation", "commissioned"), [("A", "2020-01-01"), ("B", "2023-07-01")])


def low_history():
    return town().set("generation_history", {"year": 2021}, {"energy [MWh]": 100_000})


def boiler_heat(gj):
    return town().set("heat_sources", BOILER, {HEAT: gj}).set("fuel", {"fuel": "gas"}, {"quantity [t]": 300})


def auxiliary(share):
    tonnes = 4_400 * 24 * share / (1 - share) / 40
    return town().add("fuel", monthly(("equipment", "fuel", "quantity [t]"), [("unit", "oil", tonnes)]))


def table_2(technology):
    return town().old({"efficiency": "", "technology": technology})


def renewed():
    variant = town().period(renewal=1)
    variant.settings["project_start"] = "2013-01-01"
    return variant


def switch():
    return town().gas_plant().parameters(gwp_ch4=25)


def barely_coal():
    """A burns 62,500 GJ of coal on a third of the area, and B 60,000 GJ of gas."""
    variant = switch().drop("categories", category="new").drop("buildings", category="new")
    variant.set("categories", {"category": "oil"}, {"fuel": "gas", CO2: 0.056, "efficiency": 1})
    return variant.set("substation_heat", {"substation": "A"}, {HEAT: 50_000 / 12}).set(
        "buildings", {"substation": "B"}, {AREA: 6_000}
    )


def late_generation():
    """All 102,000 MWh come after the gain, against a cap of 100,000."""
    variant = low_history().parameters(plant_efficiency_gain=GAIN).set("generation", {}, {"energy [MWh]": 0})
    for month in MONTHS[6:]:
        variant.set("generation", {"time": month}, {"energy [MWh]": 17_000})
        variant.set("fuel", {"time": month, "equipment": "unit"}, {"quantity [t]": 7_500})
    return variant


def less_heat(gj):
    """The sub-stations supply 15,000 GJ a month, of which the boiler makes 4,000."""
    return town().set("heat_sources", CHP, {HEAT: gj - 4_000})


def two_units():
    variant = town().add("heat_sources", monthly(("source", "kind", HEAT), [("unit 2", "chp", 0)]))
    return variant.add("fuel", monthly(("equipment", "fuel", "quantity [t]"), [("unit 2", "coal", 0)]))


def lost_fuel(variant):
    return variant.set("fuel", {"equipment": "unit", "time": "2023-03"}, {"quantity [t]": 2_200})


BASELINES = {
    "plain": (town(), PLAIN),
    "capacity-cap": (town().old({CAPACITY: 30}), WITHOUT_OLD + 30 * 2000 * OLD),
    "hours": (town().parameters(operating_hours="1600 h"), WITHOUT_OLD + 50 * 1600 * OLD),
    "tie": (boiler_heat(13_000), WITHOUT_NEW),
    "just-more-chp": (boiler_heat(12_999), PLAIN),
    "non-boiler": (table_2("non_boiler"), WITHOUT_OLD),
    "zero-factor": (town().old({CO2: 0, "efficiency": "", CAPACITY: ""}), WITHOUT_OLD),
    "tap-water": (town().tap_water(), PLAIN - 9_000 * OLD - 3_000 * NEW),
    "commissioned": (town().add("substations", STATIONS), PLAIN - 30_000 * OIL),
    "commissioned-cap": (
        town().add("substations", STATIONS).set("categories", {"category": "oil"}, {CAPACITY: 20}),
        PLAIN + (20 * 2000 * 184 / 365 - 60_000) * OIL,
    ),
    "measured": (town().old({"efficiency": 0.75, "efficiency_source": "measured"}), WITHOUT_OLD + 8_640 / 0.75),
    "maker": (town().old({"efficiency": 0.9, "efficiency_source": "manufacturer"}), WITHOUT_OLD + 8_640 / 0.9),
    "history": (town().history(), WITHOUT_OLD + 8_640 / 0.82),
    "old-at-15": (table_2("Old coal fired boiler").ages(15, 15).period(end="2032-12-30"), PLAIN),
    "old-life-equals-period": (table_2("old_coal").ages(15, 15), AS_NEW),
    "old-life-not-shown": (table_2("old_coal"), AS_NEW),
    "old-life-stated": (table_2("old_coal").parameters(remaining_lifetime_until="2033-01-01"), PLAIN),
    "old-ages-shorter": (table_2("old_coal").ages(20, 20).parameters(remaining_lifetime_until="2040-01-01"), AS_NEW),
    "old-stated-shorter": (
        table_2("old_coal").ages(15, 15).period(end="2030-12-31").parameters(remaining_lifetime_until="2029-12-31"),
        AS_NEW,
    ),
    "wood": (town().old({"fuel": "wood", CO2: 0.112}), WITHOUT_OLD),
    "wood-by-default": (town().old({"fuel": "wood", CO2: "", "ipcc_default": "true"}), WITHOUT_OLD),
    "assessed": (town().assessed(), PLAIN),
    "assessed-by-cost": (town().ages(15, 15).assessed(10), PLAIN),
    "assessed-gas": (
        table_2("new_gas").old({"fuel": "gas", CO2: 0.056}).assessed(old="gas_network"),
        WITHOUT_OLD + 90_000 * 0.056 / 0.92,
    ),
    "unassessed-stoves": (table_2("non_boiler").assessed(old=None), WITHOUT_OLD),
    "new-coal": (table_2("new_coal"), WITHOUT_OLD + 8_640 / 0.85),
    "state-of-the-art": (table_2("state_of_the_art"), WITHOUT_OLD + 8_640),
    **{
        name: (table_2(name).old({"fuel": name[4:], CO2: 0.056}), WITHOUT_OLD + 90_000 * 0.056 / efficiency)
        for name, efficiency in {"new_gas": 0.92, "new_oil": 0.9, "old_gas": 0.92, "old_oil": 0.9}.items()
    },
    **{
        f"lasting-{name}": (
            table_2(name).old({"fuel": name[4:], CO2: 0.056}).parameters(remaining_lifetime_until="2033-01-01"),
            WITHOUT_OLD + 90_000 * 0.056 / efficiency,
        )
        for name, efficiency in {"old_gas": 0.87, "old_oil": 0.85}.items()
    },
    "ipcc": (town().old({CO2: "", "ipcc_default": "true"}), WITHOUT_OLD + 90_000 * 0.0997 / 0.8),
    "generation-cap": (low_history(), HEAT_T + 100_000 * POWER_FACTOR),
    "gain": (town().parameters(plant_efficiency_gain=GAIN), HEAT_T + 60_000 * (POWER_FACTOR + GAINED)),
    "gain-and-cap": (
        low_history().parameters(plant_efficiency_gain=GAIN),
        HEAT_T + 100_000 * (181 * POWER_FACTOR + 184 * GAINED) / 365,
    ),
    "boilers-alone": (town().boilers_alone().set("categories", NEW_ROW, {CO2: 0}), HEAT_T - 30_000 * NEW),
    "cap-after-gain": (late_generation(), HEAT_T + 100_000 * GAINED),
    "carbon-high": (
        town().parameters(plant_carbon_content="78 %").confirm("plant_carbon_content = 0.78"),
        HEAT_T + POWER_T * 78 / 63,
    ),
    "carbon-low": (town().parameters(plant_carbon_content="45 %"), HEAT_T + POWER_T * 45 / 63),
    "poor-plant": (
        town().parameters(plant_efficiency="25 %").confirm("plant_efficiency = 0.25"),
        HEAT_T + POWER_T * 36 / 25,
    ),
    "heat-on-limit": (less_heat(12_000).confirm(ALL_HEAT), PLAIN),
    "no-chp-heat": (town().drop("heat_sources", source="unit"), WITHOUT_NEW),
    "blank-chp-heat": (town().set("heat_sources", CHP, {HEAT: ""}), WITHOUT_NEW),
    "two-units": (two_units(), PLAIN),
    "poor-boiler-no-new": (
        town().set("fuel", {"fuel": "gas"}, {"quantity [t]": 700}).set("categories", NEW_ROW, {CO2: 0}),
        WITHOUT_NEW,
    ),
    "lifetime-ends-with-year": (town().parameters(remaining_lifetime_until="2023-12-31"), PLAIN),
    "one-year-left": (town().ages(5, 5, oil=24), PLAIN),
    "some-ages": (
        town().ages(5, 5).drop("replaced_boilers", category="oil").parameters(remaining_lifetime_until="2033-01-01"),
        PLAIN,
    ),
    "switch": (switch(), HEAT_T + 120_000 * 0.056 * 3.6 / 0.36),
    "auxiliary-1": (auxiliary(0.01), PLAIN),
    "weighted-age": (town().ages(12, 24), PLAIN),  # (3 × 12 + 24) / 4 = 15 leaves exactly the ten years
    "stated-lifetime": (town().parameters(remaining_lifetime_until="2032-12-31"), PLAIN),
    "chp-gap": (
        town().drop("heat_sources", source="unit", time="2023-02").drop("heat_sources", source="unit", time="2023-03"),
        PLAIN,
    ),
}
# The gas burnt, less that which the plant would have burnt for its 120,000 MWh.
GAS_CH4 = (12 * 2_300 * 48 - 120_000 * 3.6 / 0.36) * 900e-6
DISPLACED_CH4 = (90_000 / 0.8 + 30_000 / 0.85) * 500e-6 + 60_000 / 0.88 * 4e-6
LEAKAGE = {
    "switch": (switch(), (GAS_CH4 - DISPLACED_CH4) * 25),
    "lng": (switch().parameters(lng=True), (GAS_CH4 - DISPLACED_CH4) * 25 + 12 * 2_300 * 48 * 0.006),
    "capped-power": (
        switch().set("generation_history", {"year": 2021}, {"energy [MWh]": 100_000}),
        (GAS_CH4 + 20_000 * 3.6 / 0.36 * 900e-6 - DISPLACED_CH4) * 25,
    ),
    "gain": (
        switch().parameters(plant_efficiency_gain=GAIN),
        (GAS_CH4 + 60_000 * 3.6 * (1 / 0.36 - 1 / 0.38) * 900e-6 - DISPLACED_CH4) * 25,
    ),
    "floor": (switch().set("fuel_properties", {"fuel": "gas"}, {"upstream_ch4 [t/PJ]": 10}), 0),
    "kinds-unknown": (switch().set("fuel_properties", {}, {"kind": ""}), GAS_CH4 * 25),
    "gap-hides-coal": (
        switch()
        .set("categories", {"category": "oil"}, {"fuel": "gas", CO2: 0.056})
        .drop("substation_heat", substation="A"),
        GAS_CH4 * 25,
    ),
    "gap-tips-mix": (
        barely_coal().drop("substation_heat", substation="A", time="2023-03"),
        (GAS_CH4 - 62_500 * 11 / 12 * 500e-6) * 25,
    ),
    "gap-in-gas": (
        barely_coal()
        .set("substation_heat", {"substation": "A"}, {HEAT: 3_000})
        .drop("substation_heat", substation="A", time="2023-03"),
        0,
    ),
    "gas-before": (town().gas_plant().set("categories", {"substation": "A"}, {"fuel": "gas", CO2: 0.056}), 0),
}
WARNINGS = {
    "backpressure-plant": town().parameters(plant_turbine="backpressure"),
    "plant-carbon-differs": town().parameters(plant_carbon_content="65 %"),
    "plant-more-efficient": town().parameters(plant_efficiency="33 %").confirm("plant_efficiency = 0.33"),
    "boilers-predominate": boiler_heat(13_500),
    "baseline-needs-evidence": BASELINES["ipcc"][0],
    "hours-need-evidence": BASELINES["hours"][0],
    "heat-balance": town().set("heat_sources", CHP, {HEAT: 10_700}).confirm(ALL_HEAT),
    "lifetime-too-short": town().ages(20, 4),
    "generation-history-high": town()
    .set("generation_history", {"year": 2021}, {"energy [MWh]": 3.6 * 130_000})
    .confirm("generation_history.energy, 2021 = 468000"),
    "old-boilers-count-as-new": table_2("old_coal"),
    "assessment-long-lifetime": town().ages(15, 15).assessed(11),
    "assessment-differs": town().assessed(old=None, centre="coal_network"),
    "tap-water-not-stated": town().tap_water().parameters(tap_water_metered=None),
    "generation-history-short": town().drop("generation_history", year=2020),
}
WITHHELD = {
    "building": (town().drop("buildings", category="new"), "building-row-missing", "'new' of sub-station 'A' in 2023"),
    "category": (town().drop("categories", category="new"), "category-unknown", "'new'"),
    "area": (town().set("buildings", {"substation": "B"}, {AREA: 0}), "substation-incomplete", "'B'"),
    "boiler-month": (town().drop("heat_sources", source="peak", time="2023-03"), "gap", "peak"),
    "fuel-month": (town().drop("fuel", equipment="unit", time="2023-03"), "gap", "2023-03"),
    "fuel-zero": (
        town().set("fuel", {"equipment": "unit", "time": "2023-03"}, {"quantity [t]": 0}),
        "month-exceeds-fuel",
        "2023-03",
    ),
    "boiler-heat": (town().drop("heat_sources", source="peak"), "source-missing", "'peak'"),
    "boiler-fuel": (town().drop("fuel", equipment="peak"), "source-incomplete", "'peak'"),
    "two-kinds": (town().set("heat_sources", {"time": "2023-03"}, CHP), "source-incomplete", "both"),
    "low-boiler-heat": (town().set("fuel", {"fuel": "gas"}, {"quantity [t]": 700}), "boiler-heat-understated", "2023"),
    "capacity": (town().old({CAPACITY: ""}), "category-incomplete", "no capacity"),
    "technology": (table_2("old_peat"), "category-incomplete", "old_peat"),
    "wrong-technology": (table_2("old_oil"), "category-incomplete", "burns coal"),
    "efficiency": (town().old({"efficiency": 0.08}), "baseline-efficiency-impossible", "8.0%"),
    "factor": (town().old({CO2: 0.96}), "baseline-factor-impossible", "0.96"),
    "history": (town().history().drop("boiler_history", year=2021), "boiler-history-missing", "2021"),
    "tap-water": (town().tap_water().drop("tap_water", substation="A"), "substation-incomplete", "tap_water"),
    "register": (town().add("substations", STATIONS[:1]), "substation-incomplete", "'B'"),
    "more-heat": (
        town().set("substation_heat", {"substation": "A"}, {HEAT: 36_000}),
        "heat-exceeds-production",
        "492,000",
    ),
    "more-power": (town().set("generation", {}, {"energy [MWh]": 20_000}), "generation-exceeds-fuel", "68.2%"),
    "plant": (town().parameters(plant_ncv=None), "plant-incomplete", "plant_ncv"),
    "falling-gain": (town().parameters(plant_efficiency_gain=["3 %", GAIN[1]]), "efficiency-gain-falls", "2 %"),
    "gwp": (town().gas_plant(), "gwp-missing", "gwp_ch4"),
    "auxiliary": (auxiliary(0.0101), "auxiliary-fuel", "'unit'"),
    "other-fuel": (switch().parameters(plant_co2_factor="96 t/TJ"), "plant-fuel-changed", "0.096"),
    "new-without-chp": (town().boilers_alone(), "new-buildings-without-chp", "'new'"),
    "was-oil": (switch().parameters(plant_co2_factor="74 t/TJ"), "plant-fuel-changed", "0.074"),
    "plant-ncv": (town().parameters(plant_ncv="12 GJ/t"), "plant-fuel-changed", "0.1925"),
    "heat-over-limit": (less_heat(11_990), "heat-exceeds-production", "180,000"),
    "lost-boiler": (
        town().drop("heat_sources", source="peak").drop("fuel", equipment="peak"),
        "heat-exceeds-production",
        "156,000",
    ),
    "all-boilers": (town().set("heat_sources", CHP, BOILER), "plant-incomplete", "no chp source"),
    "boiler-zeros": (
        boiler_heat(13_500).set("heat_sources", {"source": "peak", "time": "2023-01"}, {HEAT: 0}),
        "boiler-heat-understated",
        "148,500",
    ),
    "boiler-meter": (
        less_heat(11_000)
        .set("heat_sources", BOILER, {HEAT: 6_000})
        .set("fuel", {"fuel": "gas"}, {"quantity [t]": 200}),
        "boiler-heat-understated",
        "72,000",
    ),
    "half-a-month-of-fuel": (lost_fuel(town()), "month-generation-exceeds-fuel", "2023-03"),
    "half-a-month-two-units": (lost_fuel(two_units()), "month-generation-exceeds-fuel", "2023-03"),
    "history-in-kwh": (
        town().set("generation_history", {"year": 2020}, {"energy [MWh]": 90_000_000}),
        "generation-history-impossible",
        "90,000,000",
    ),
    "lost-ages": (
        town().ages(5, 5, oil=25).drop("replaced_boilers", category="oil"),
        "boiler-category-missing",
        "'oil'",
    ),
    "assessed-gas": (town().assessed(old="gas_network"), "baseline-not-as-assessed", "selects gas_network"),
    "assessed-oil": (town().assessed(old="oil_network").old({"fuel": "mix"}), "baseline-not-as-assessed", "burns oil"),
    "assessed-misnamed": (town().assessed(old=None, olde="gas_network"), "baseline-not-as-assessed", "gas_network"),
    "unassessed": (town().assessed(oil=None), "baseline-not-as-assessed", "selects no baseline"),
    "assessed-type": (
        town().assessed().set("categories", NEW_ROW, {"building_type": "existing", CAPACITY: 50}),
        "baseline-not-as-assessed",
        "assessed for new",
    ),
    "assessed-efficiency": (town().assessed(10, "84 %"), "baseline-not-as-assessed", "84.0 %"),
    "assessed-lifetime": (town().ages(5, 5).assessed(10), "lifetime-not-as-assessed", "last 20 years"),
    "assessed-leakage": (
        switch().assessed().set("categories", {"substation": "A"}, {"fuel": "gas", CO2: 0.056}),
        "leakage-not-as-assessed",
        "'old'",
    ),
    "wood-chips": (town().old({"fuel": "wood chips"}), "baseline-fuel-may-be-biomass", "wood chips"),
    "wood-plant": (
        town().set("fuel_properties", {"fuel": "coal"}, {"kind": "wood", "ncv [GJ/t]": 24, CO2: 0.1}),
        "plant-not-fossil",
        "100.0%",
    ),
    "too-long": (town().period(end="2033-01-01"), "crediting-period", "2032-12-31"),
    "renewed": (renewed(), "crediting-period", "renewal"),
    "young": (table_2("old_coal").ages(15, 14), "boiler-not-old", "15 years"),
    "old-for-new": (town().set("categories", NEW_ROW, {"technology": "old_coal"}), "boiler-not-old", "are new"),
    "weighted-age": (town().ages(28, 14), "lifetime-ended", "2023-07-01"),
    "boiler-name": (
        town().ages(5, 5).set("replaced_boilers", {"boiler": "2"}, {"category": "olde"}),
        "boiler-category-unknown",
        "'olde'",
    ),
    "shortest": (town().ages(5, 5, oil=25), "lifetime-ended", "category oil"),
    "stated-lifetime": (town().parameters(remaining_lifetime_until="2023-12-30"), "lifetime-ended", "2023-12-30"),
}


@pytest.fixture(scope="module")
def towns(tmp_path_factory):
    folder = tmp_path_factory.mktemp("am0058")
    for prefix, variants in (("ok", BASELINES), ("leak", LEAKAGE), ("bad", WITHHELD)):
        for name, (variant, *_) in variants.items():
            variant.write(folder, f"{prefix}-{name}")
    for code, variant in WARNINGS.items():
        variant.write(folder, code)
    return run(folder)


@pytest.mark.parametrize("name", BASELINES)
def test_baseline(towns, name):
    assert towns.findings(f"ok-{name}", "error") == []
    assert towns.year(f"ok-{name}", 2023)["baseline_t"] == pytest.approx(BASELINES[name][1], rel=1e-9)


def test_reductions(towns):
    assert towns.year("ok-plain", 2023)["creditable_t"] == int(PLAIN - PROJECT_T)
    assert towns.warnings("ok-plain") & WARNINGS.keys() == set()


@pytest.mark.parametrize("name", LEAKAGE)
def test_leakage(towns, name):
    year = towns.year(f"leak-{name}", 2023)
    assert (year["status"], year["leakage_t"]) == ("ok", pytest.approx(LEAKAGE[name][1]))
    assert year["reductions_t"] == pytest.approx(year["baseline_t"] - 12 * 2_300 * 48 * 0.056 - LEAKAGE[name][1])


@pytest.mark.parametrize("code", WARNINGS)
def test_warning(towns, code):
    assert towns.errors(code) == set()
    assert code in towns.warnings(code)


@pytest.mark.parametrize("name", WITHHELD)
def test_withheld_with_a_message_that_names_the_cause(towns, name):
    _, code, named = WITHHELD[name]
    year = towns.year(f"bad-{name}", 2023)
    assert (year["status"], year["creditable_t"]) == ("withheld", 0)
    assert any(named in each.message for each in towns.findings(f"bad-{name}", "error", code))


@pytest.mark.parametrize(
    "name",
    [
        "tap-water",
        "commissioned-cap",
        "history",
        "ipcc",
        "new-coal",
        "gain-and-cap",
        "switch",
        "old-life-equals-period",
    ],
)
def test_whole_trace(towns, name):
    assert walk_whole_trace(towns, f"ok-{name}", 2023).value == towns.year(f"ok-{name}", 2023)["reductions_t"]


@pytest.mark.parametrize(
    ("name", "category", "limit"),
    [
        ("capacity-cap", "old", "capacity of the replaced boilers"),
        ("tie", "new", "rule for new buildings"),
        ("plain", "old", "nothing"),
    ],
)
def test_explain_names_the_cap_that_limited_a_category(towns, name, category, limit):
    keys = {"substation": "A", "category": category}
    assert walk_whole_trace(towns, f"ok-{name}", 2023, "am0058_category_heat.limited_by", keys).value == limit


@pytest.mark.parametrize(
    ("name", "code", "tonnes"),
    [
        ("carbon-high", "plant-carbon-differs", POWER_T * 78 / 63 - 120_000 * 0.096 * 3.6 / 0.36),
        ("poor-plant", "plant-more-efficient", POWER_T * 36 / 25 - 12 * 4_400 * 44 / 12 * 0.63),
    ],
)
def test_a_doubtful_plant_warns_with_its_tonnes(towns, name, code, tonnes):
    (finding,) = towns.findings(f"ok-{name}", "warning", code)
    assert f"{tonnes:,.0f} t" in finding.message


def test_a_capacity_that_limits_the_heat_warns(towns):
    assert f"{30 * 2000:,} of the" in towns.findings("ok-capacity-cap", "warning", "capacity-cap")[0].message
    assert "capacity-cap" not in towns.warnings("ok-plain")


def test_missing_ages_only_warn(towns):
    assert "boiler-ages-missing" in towns.warnings("ok-plain")
    assert "boiler-ages-missing" not in towns.warnings("ok-weighted-age") | towns.warnings("ok-stated-lifetime")


@pytest.mark.parametrize(
    ("name", "verdicts"),
    [
        ("ok-old-life-not-shown", ["not shown", "not shown", "not shown", "not shown"]),
        ("ok-old-life-stated", ["not shown", "met", "met", "not shown"]),
        ("ok-old-at-15", ["met", "met", "met", "not shown"]),
        ("bad-young", ["not met", "met", "met", "not shown"]),
    ],
)
def test_a_condition_without_its_facts_is_not_shown(towns, name, verdicts):
    with towns.warehouse() as warehouse:
        page = project_report(warehouse, name)
    titles = (
        "at least 15 years old",
        "old ones outlast",
        "The crediting period ends within",
        "not from a back-pressure",
    )
    assert [
        re.search(f'{each}.*?class="badge [a-z]+">(.*?)<', page[page.index("Computed conditions") :], re.S)[1]
        for each in titles
    ] == verdicts


@pytest.mark.parametrize(
    ("name", "verdict", "share"),
    [
        ("ok-auxiliary-1", "met", "1 %"),
        ("bad-auxiliary", "not met", "1.01 %"),
    ],
)
def test_a_bounded_condition_has_the_verdict_of_the_run(towns, name, verdict, share):
    with towns.warehouse() as warehouse:
        annex = list(eligibility_annex(Context(warehouse, name, whole_claim(warehouse, name), lambda file: None)))
    (row,) = [each for each in rows_of(annex) if "burns one type of fuel" in each[0]]
    case = f"“unit”: {share}, at most 1 %"
    assert row[1] == verdict and case in row[2]
    assert verdict == "met" or row[2].startswith(f"year 2023, equipment {case}")
