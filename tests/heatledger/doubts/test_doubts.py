"""Doubts, their tonnes and their answers. Expected tonnes are worked out by hand from the round numbers."""

import re
from datetime import date, timedelta

import pytest
import yaml

from tests.dbt_like_sql.am0018 import plants as ammonia
from tests.dbt_like_sql.am0058.town import AREA, CAPACITY, OLD, town
from tests.dbt_like_sql.vm0002.plants import BURNT, COAL, STEAM, STEAM_INTENSITY, STEAM_T, Plant
from tests.support.boilers import BASELINE_T, LOGS, OXIDATION, PROJECT_T, hourly, monthly, properties, write_boiler
from tests.support.portfolios import confirming, run, write_project

OIL_T = 40 * 0.077
"""CO2 from a tonne of oil."""
HEAT_T = OXIDATION * 0.077 / 0.8
"""The baseline of a GJ of heat."""
DAYS = [date(2023, 1, 1) + timedelta(at) for at in range(365)]
ONE_YEAR = {"monitored_until": "2023-12-31"}
ZERO_POWER = "electricity.energy, 2023-05-01 = 0"


def but(header, usual, **months):
    """A monthly log with other values in some months of 2023, named like `m05`."""
    return monthly(header, lambda month: months.get(f"m{month[5:]}", usual) if month < "2024" else usual)


def history(*tonnes):
    return "year,fuel,quantity [t]\n" + "\n".join(f"{year},oil,{each}" for year, each in enumerate(tonnes, 2018))


def daily(heat=lambda at: 280 + at % 7 * 5, oil=None):
    """The boiler burns a tonne for 35 GJ, unless `oil` gives another figure for the day."""
    burnt = ((day, (oil or {}).get(at, round(heat(at) / 35, 4))) for at, day in enumerate(DAYS))
    return {
        "settings": ONE_YEAR,
        "heat": "time,heat [GJ]\n" + "\n".join(f"{day},{heat(at)}" for at, day in enumerate(DAYS)),
        "fuel": "time,fuel,quantity [t]\n" + "\n".join(f"{day},oil,{tonnes}" for day, tonnes in burnt),
    }


def no_power(usual=20, answers=None, **more):
    return {"electricity": but("energy [MWh]", usual, m05=0), "settings": answers, **more}


def answering(**entry):
    return {"answers": [{"reason": "It is so", "evidence": "A letter"} | entry]}


SEASON = dict(zip(range(1, 13), (1, 0.9, 0.6, 0.3, 0.05, 0, 0, 0, 0.05, 0.3, 0.7, 1), strict=True))
CAPPED = {"fuel_history": history(*[3200] * 5)}
HOURS = [12 + at % 5 / 10 for at in range(24 * 59)]
TESTS = "load [GJ/h],efficiency\n" + "\n".join(
    f"{8 + at},{0.72 if at == 4 else 0.78 + at / 500 + at % 2 / 1000}" for at in range(12)
)
INVOICES = "table,series,from,to,quantity\nelectricity,,2023-01,2023-06,24 MWh\n"
BOILERS = {
    "small": no_power(usual=2),
    "large": no_power(),
    "lenient": no_power(parameters={"materiality": "5 %"}),
    "confirmed": no_power(answers=confirming(ZERO_POWER)),
    "changed": no_power(answers=confirming(ZERO_POWER)) | {"electricity": but("energy [MWh]", 20, m05=1)},
    "only-pasted": no_power(answers=answering(finding="doubtful-value", value=ZERO_POWER, reason="...")),
    "with-file": no_power(answers=answering(finding="doubtful-value", value=ZERO_POWER, evidence_files="letter.txt")),
    "lost-file": no_power(answers=answering(finding="doubtful-value", value=ZERO_POWER, evidence_files="letter.txt")),
    "no-value": no_power(answers=answering(finding="doubtful-value")),
    "two-small": no_power(usual=4, additive=but("mass [t]", 1.5, m09=0)),
    "offset": no_power(heat=but("heat [GJ]", 8800, m08=8000)),
    "lowering": {"electricity": but("energy [MWh]", 2, m05=20), "heat": but("heat [GJ]", 8800, m03=880)},
    "history": {"fuel_history": history(3200, 3200, 32000, 3200, 3200)},
    "two-years": {"fuel_history": history(3200, 32000, 32000, 3200, 3200)},
    "harmless-history": {"fuel_history": history(3500, 3500, 35000, 3500, 3500)},
    "kindless": {"fuel_properties": properties("oil,,4,0.077"), "fuel": monthly("fuel,quantity [t]", "oil,2500")}
    | {"fuel_history": history(*[35000] * 5), "settings": confirming("nothing = 1")},
    "clean-burning": {"parameters": {"oxidation_particulates": "3 kg"}},
    "low-factor": {"parameters": {"electricity_factor": "0.055 t/MWh"}, "electricity": monthly("energy [MWh]", 20)},
    "month-short": {"fuel": but("fuel,quantity [t]", "oil,250", m06="oil,210")},
    "no-fuel": daily(oil=dict.fromkeys(range(70, 73), 0)),
    "frozen": daily(oil=dict.fromkeys(range(70, 84), 8)),
    "invoiced": {},
    "gap": {"heat": LOGS["heat"].replace("2023-05,8800\n", "")},
    "filled": {
        "electricity": but("energy [MWh]", 2, m02=3).replace("2023-05,2\n", ""),
        "settings": {"tables": {"electricity": {"gaps": "highest"}}},
    },
    "answered-cap": CAPPED | {"settings": answering(finding="cap-binds", year=2023)},
    "answered-error": {"fuel": LOGS["fuel"].replace("2024-05,oil,250\n", ""), "settings": answering(finding="gap")},
    "stray-test": {
        "parameters": {"efficiency_option": "B", "baseline_efficiency": None},
        "settings": {"monitored_until": "2023-02-28"},
        "heat": hourly("2023-01-01", HOURS),
        "efficiency_tests": TESTS,
    },
    # Each spike alone leaves the baseline at its cap.
    "behind-the-cap": {
        "settings": {"monitored_until": "2023-02-28"},
        "heat": hourly("2023-01-01", [112 if at in (100, 900) else each for at, each in enumerate(HOURS)]),
        "fuel_history": history(*[(sum(HOURS) + 50) / 0.8 / 40 * 365 / 59] * 5),
    },
}
HONEST = {
    "shutdown": {
        "heat": but("heat [GJ]", 8800, m07=0, m08=1500),
        "fuel": but("fuel,quantity [t]", "oil,250", m07="oil,0", m08="oil,45"),
        "electricity": but("energy [MWh]", 20, m07=0, m08=4),
        "additive": but("mass [t]", 3, m07=0, m08=0.5),
        "fuel_history": history(3500, 0, 900, 3600, 3700),
    },
    "seasons": {
        "heat": monthly("heat [GJ]", lambda month: 8800 * SEASON[int(month[5:])]),
        "fuel": monthly("fuel,quantity [t]", lambda month: f"oil,{250 * SEASON[int(month[5:])]}"),
        "electricity": monthly("energy [MWh]", lambda month: 20 * SEASON[int(month[5:])]),
    },
    "weekends-and-start-ups": daily(heat=lambda at: 0 if at % 7 > 4 or 150 < at < 200 else 390 - at % 7 * 30),
    "read-late": {"electricity": but("energy [MWh]", 20, m05=0, m06=40)},
    "other-oil": {
        "fuel": monthly(
            "fuel,quantity [t]",
            lambda month: f"oil,{0 if month == '2023-05' else 150}",
            lambda month: f"heavy,{250 if month == '2023-05' else 100}",
        ),
        "fuel_properties": properties("oil,residual_fuel_oil,40,0.077", "heavy,residual_fuel_oil,40,0.077"),
    },
}


def two_turbines():
    """One of two stands for a month, and the electricity falls with it."""
    plant = Plant().edit("fuel", {"quantity": 1000})
    plant.edit("fuel", {"quantity": 0}, time="2023-06", equipment="turbine")
    plant.edit("generation", {"energy [MWh]": 5000}, time="2023-06")
    return plant.edit("heat_supply", {"mass [t]": 2000}, time="2023-06", carrier="steam")


def wasteful():
    """The steam plant's coal is 2.2 times too high in every year, so no year stands apart."""
    plant = Plant()
    for year, coal in BURNT["steam"].items():
        plant.burns(year, "steam", coal=2.2 * coal)
    return plant


OTHERS = {
    "poor-new-boiler": town().set("categories", {"category": "new"}, {"fuel": "lignite", "efficiency": 0.8}),
    "wasteful": wasteful(),
    "one-poor-year": Plant().burns(2023, "steam", coal=2500),
    "capacity": town().old({CAPACITY: 300}),
    "area": town().set("buildings", {"category": "old"}, {AREA: 30_000}).old({"efficiency": 0.7, CAPACITY: 60}),
    "mix": Plant().burns(2020, "steam", coal=4000, gas=1400).burns(2023, "steam", coal=7700, gas=270),
    "turbine-down": two_turbines(),
    "standby": Plant().burns(2024, "steam", coal=60).edit("customer_heat", {"mass [t]": 0}, year=2024, carrier="steam"),
}


SOLAR = """
name: solar
kind: methodology
title: Solar heat
tables:
  readings:
    title: Heat collected
    kind: series
    leading: true
    missing: zero
    fields:
      heat: {title: Heat, type: amount, unit: GJ, column: heat_gj, credit: raises}
parameters:
  solar_factor: {title: CO2 factor of the fuel, cite: Solar 1, unit: t/GJ, default: 0.06 t/GJ}
"""
SOLAR_MODEL = """-- title: {0}
-- cite: Solar 1
-- grain: project_id, year
-- adds_to: yearly_{0}
-- {0}_t: [t CO2] Tonnes
select heat.project_id, heat.year, sum(heat.heat_gj * settings.solar_factor * {1}) as {0}_t
from {{{{ ref('readings') }}}} as heat join {{{{ ref('settings') }}}} as settings using (project_id) group by all
"""


def write_solar(portfolio):
    """A user's own methodology, with no check of its own."""
    folder = portfolio / "methodologies" / "solar"
    folder.mkdir(parents=True)
    (folder / "declaration.yaml").write_text(SOLAR)
    for name, share in {"baseline": 1, "project": 0, "leakage": 0, "reductions": 1}.items():
        (folder / f"solar_{name}.sql").write_text(SOLAR_MODEL.format(name, share))
    period = {"start": "2023-01-01", "end": "2024-12-31"}
    settings = {"methodology": "solar", "timezone": "UTC", "crediting_period": period}
    write_project(portfolio, "own-reading", settings, {"readings": but("heat [GJ]", 100, m06=1000)})
    factor = {"parameters": {"solar_factor": "0.6 t/GJ"}}
    write_project(portfolio, "own-factor", settings | factor, {"readings": monthly("heat [GJ]", 100)})


@pytest.fixture(scope="module")
def doubted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doubts")
    for name, changes in (BOILERS | HONEST).items():
        write_boiler(folder, name, **changes)
    for name, variant in OTHERS.items():
        variant.write(folder, name)
    write_project(folder, "lost-day", *ammonia.plant(boiler=ammonia.without(ammonia.boiler(), 5)))
    (folder / "projects/invoiced/invoices.csv").write_text(INVOICES)
    (folder / "projects/with-file/letter.txt").write_text("Made up")
    write_solar(folder)
    return run(folder)


def doubts(doubted, project_id, year=2023):
    return [each for each in doubted.findings(project_id) if each.is_doubt and each.year == year]


def tonnes(doubted, project_id, year=2023):
    return sum(each.tonnes_at_stake for each in doubts(doubted, project_id, year))


@pytest.mark.parametrize(
    ("project_id", "expected", "status"),
    [
        ("small", 2 * 1.3, "ok"),
        ("large", 20 * 1.3, "withheld"),
        ("lenient", 20 * 1.3, "ok"),
        ("confirmed", 20 * 1.3, "ok"),
        ("with-file", 20 * 1.3, "ok"),
        ("lost-file", 20 * 1.3, "withheld"),
        ("two-small", 4 * 1.3 + 1.5 * 44 / 12, "withheld"),
        ("offset", 20 * 1.3, "withheld"),
        ("history", BASELINE_T - 3200 * OIL_T * OXIDATION, "withheld"),
        ("clean-burning", BASELINE_T / OXIDATION * (0.002 - 0.003 / (10 * 0.96 * 0.86)) * 0.99, "withheld"),
        ("low-factor", 240 * (0.7 - 0.055), "withheld"),
        ("invoiced", 24 * 181 / 365 * 1.3, "withheld"),
        ("own-reading", (1000 - 100 * 30 / 31) * 0.06, "withheld"),
        ("own-factor", 1200 * 0.54, "withheld"),
        ("month-short", 40 * OIL_T, "withheld"),
        ("no-fuel", (280 + 285 + 290) / 35 * OIL_T, "withheld"),
        ("frozen", (14 * 295 / 35 - 14 * 8) * OIL_T, "withheld"),
        ("capacity", (90_000 - 30 * 2000) * OLD, "withheld"),
    ],
)
def test_tonnes_at_stake_decide_the_year(doubted, project_id, expected, status):
    assert tonnes(doubted, project_id) == pytest.approx(expected, rel=1e-3)
    assert doubted.year(project_id, 2023)["status"] == status


def test_a_withheld_year_keeps_its_figures_as_stated(doubted):
    stated = BASELINE_T - PROJECT_T + (24 - 220) * 1.3
    assert doubted.year("large", 2023)["reductions_t"] == pytest.approx(stated)
    assert doubted.credit("large") == 0 and doubted.year("confirmed", 2023)["creditable_t"] == int(stated)


def test_a_doubt_in_history_counts_in_every_year_under_one_name(doubted):
    found = [each for each in doubted.findings("history") if each.is_doubt]
    assert [(each.year, each.file, each.line) for each in found] == [
        (y, "logs/fuel_history.csv", 4) for y in (2023, 2024)
    ]
    assert {each.doubted_value for each in found} == {"fuel_history.quantity, oil, 2020 = 32000"}


@pytest.mark.parametrize(
    ("project_id", "whole_t"), [("two-years", 100 * OIL_T * OXIDATION), ("behind-the-cap", 50 * HEAT_T)]
)
def test_two_slips_that_hide_each_other_are_both_found(doubted, project_id, whole_t):
    assert [each.tonnes_at_stake for each in doubts(doubted, project_id)] == pytest.approx([whole_t] * 2, rel=0.02)
    assert doubted.credit(project_id) == 0


@pytest.mark.parametrize(
    ("project_id", "value"),
    [
        ("area", "buildings.area, A / old, 2023 = 30000"),
        ("mix", "customer_fuel.quantity, city / steam / coal, 2023 = 7700"),
        ("kindless", "fuel_properties.ncv, oil, 2023 = 4"),
    ],
)
def test_the_doubt_names_the_wrong_value(doubted, project_id, value):
    assert value in {each.doubted_value for each in doubts(doubted, project_id)}


@pytest.mark.parametrize(
    "project_id", [*HONEST, "turbine-down", "standby", "one-poor-year", "lowering", "harmless-history"]
)
def test_honest_plants_and_values_that_do_not_raise_the_credit_are_in_no_doubt(doubted, project_id):
    assert [each for each in doubted.findings(project_id) if each.is_doubt or each.severity == "error"] == []


def test_a_suspected_value_that_adds_nothing_still_warns(doubted):
    (year,) = doubted.findings("harmless-history", "warning", "history-year-high")
    (test,) = doubted.findings("stray-test", "warning", "stray-test")
    assert (year.tonnes_at_stake, test.tonnes_at_stake, test.line) == (0, 0, 6)


def test_a_customers_plant_under_half_efficient_is_weighed_at_half(doubted):
    found = doubts(doubted, "wasteful")
    assert {(each.code, each.severity) for each in found} == {("customer-efficiency-low", "error")}
    expected = STEAM_T * STEAM * (2.2 * STEAM_INTENSITY - 2) * COAL
    # The coal's upstream methane offsets a little leakage too.
    assert expected <= max(each.tonnes_at_stake for each in found) <= expected * (1 + 25 * 0.0005 / COAL) * 1.000001
    (poor,) = doubted.findings("one-poor-year", "warning", "customer-efficiency-low")
    assert poor.tonnes_at_stake == 0


def test_a_new_boiler_a_little_below_table_2_warns_with_its_tonnes(doubted):
    (finding,) = doubted.findings("poor-new-boiler", "warning", "baseline-needs-evidence")
    assert finding.tonnes_at_stake == pytest.approx(30_000 * 0.096 * (1 / 0.8 - 1 / 0.85))
    assert doubted.year("poor-new-boiler", 2023)["status"] == "ok"


def test_gaps_give_the_tonnes_forgone_and_never_withhold(doubted):
    (month,) = doubted.findings("gap", "warning", "gap")
    (day,) = doubted.findings("lost-day", "warning", "gap")
    (filled,) = doubted.findings("filled", "warning", "gap-filled")
    assert month.tonnes_at_stake == pytest.approx(8800 * HEAT_T, rel=0.04)  # May has a day more than April and June
    assert day.tonnes_at_stake == pytest.approx(60 * ammonia.CO2_PER_STEAM)
    assert filled.tonnes_at_stake == pytest.approx((3 * 31 / 28 - 23 * 31 / 334) * 1.3, rel=1e-3)
    assert not month.is_doubt and not doubted.errors("gap") | doubted.errors("lost-day")


def test_the_message_gives_the_entry_that_confirms_the_value(doubted):
    (doubt,) = doubts(doubted, "large")
    (entry,) = yaml.safe_load(re.search(r"`(- \{.*\})`", doubt.message)[1])
    assert entry == {"finding": "doubtful-value", "value": ZERO_POWER, "reason": "...", "evidence": "..."}
    (answered,) = doubts(doubted, "confirmed")
    assert (answered.severity, answered.reason, answered.evidence) == (
        "warning",
        "It was measured twice",
        "The plant's records",
    )
    assert f"answers.doubtful-value {ZERO_POWER}" in doubted.build.snapshot.projects["confirmed"].settings


@pytest.mark.parametrize(
    ("project_id", "code"),
    [
        ("changed", "answer-unmatched"),
        ("no-value", "answer-unmatched"),
        ("answered-error", "answer-unmatched"),
        ("only-pasted", "answer-incomplete"),
        ("lost-file", "answer-incomplete"),
    ],
)
def test_an_answer_that_does_not_fit_warns_and_answers_nothing(doubted, project_id, code):
    (warning,) = doubted.findings(project_id, "warning", code)
    assert warning.file == "project.yaml" and doubted.year(project_id, 2024)["status"] == "withheld"


def test_any_other_warning_can_be_answered(doubted):
    assert [(each.year, each.reason) for each in doubted.findings("answered-cap", code="cap-binds")] == [
        (2023, "It is so"),
        (2024, None),
    ]
    assert "answer-unmatched" not in doubted.warnings("answered-cap") | doubted.warnings("confirmed")


def test_sealed_figures_are_computed_without_withholding_and_name_the_doubts(tmp_path):
    write_boiler(tmp_path, "large", **BOILERS["large"])
    sealed = run(tmp_path, publish=False, doubts_withhold=False)
    assert sealed.year("large", 2023)["status"] == "ok"
    assert [(each.doubted_value, each.tonnes_at_stake) for each in sealed.build.waived] == [(ZERO_POWER, 26)]
