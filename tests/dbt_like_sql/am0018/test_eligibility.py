from datetime import date

import pytest

from heatledger.packages import load_packages
from tests.dbt_like_sql.am0018.plants import baseline, day, figure, on, shifts, steam_saved, variant
from tests.support.portfolios import confirming

HIGH = [(120, 204)] * 3
SEASONAL = {"seasonal": True}
LARGER = {"nameplate_per_shift": ["100 t", {"value": "120 t", "from": day(11)}], "expanded_on": day(11)}
AGAIN = {
    "nameplate_per_shift": [*LARGER["nameplate_per_shift"], {"value": "124 t", "from": day(16)}],
    "use_sscr_curve": True,
}
CONDITIONS = load_packages()["AM0018"].declaration.conditions
RENEWED = {"crediting_period": {"start": day(1), "end": day(20), "renewal": 1}, "project_start": date(2023, 8, 1)}
BY_BATCH = {"shifts": {"interval": "irregular"}}


def year_of_shifts(days):
    return baseline([(100, 200)], first=date(2022, 1, 1), days=days)


def expanded(name, days, parameters=None, **logs):
    logs |= {"shifts": shifts(special=on(range(11, 21), HIGH))}
    run = baseline([(120, 210)], first=date(2024, 3, 1), days=days)
    return variant(name, LARGER | (parameters or {}), expansion_shifts=run, **logs)


def points(*pairs):
    return [{"production [t]": made, "steam [t]": steam} for made, steam in pairs]


def curve(name, *pairs):
    return variant(name, {"use_sscr_curve": True}, sscr_curve=points(*pairs))


def declaring(name, answer):
    answers = {each: {"answer": answer, "evidence": "Survey"} for each in CONDITIONS}
    return variant(name, settings={"declarations": answers})


ELIGIBLE = [
    variant("february", baseline_shifts=baseline(first=date(2023, 2, 1), days=28)),
    variant("four-weeks", baseline_shifts=baseline(days=28)),
    variant("whole-year", SEASONAL, baseline_shifts=year_of_shifts(365)),
    expanded("two-seasons", 60, SEASONAL, baseline_shifts=year_of_shifts(365)),
    declaring("all-declared", True),
    variant("renewed", settings=RENEWED),
]

WITHHELD = {
    variant("short-month", baseline_shifts=baseline(days=27)): "baseline-too-short",
    variant("hollow-month", baseline_shifts=baseline(special=on(range(5, 25), []))): "baseline-too-short",
    variant("short-year", SEASONAL, baseline_shifts=year_of_shifts(364)): "baseline-too-short",
    expanded("short-expansion-run", 20): "baseline-too-short",
    expanded("one-season", 59, SEASONAL, baseline_shifts=year_of_shifts(365)): "baseline-too-short",
    expanded("expansion-misdated", 30, {"expanded_on": day(12)}): "expansion-without-nameplate",
    variant("baseline-off-nameplate", baseline_shifts=baseline([(80, 170)] * 3)): "no-baseline-day",
    variant("baseline-spike", baseline_shifts=baseline(special={3: [(100, 200), (100, 2100)]})): "baseline-steam-spike",
    variant("baseline-in-kg", baseline_shifts=baseline([(100, 200_000)] * 3)): "saving-implausible",
    variant("mixed-units", {"nameplate_per_shift": "100 m3"}): "production-units-differ",
    variant("always-below", shifts=shifts([(80, 150)] * 3)): "no-representative-day",
    variant("often-above", shifts=shifts(special=on([1, 2, 3], HIGH))): "nameplate-exceeded",
    variant("often-above-on-curve", {"use_sscr_curve": True}, shifts=shifts(special=on([1, 2, 3], HIGH)),
            sscr_curve=points((80, 176), (120, 216))): "nameplate-exceeded",
    variant("reverified-without-curve", {"nameplate_per_shift": LARGER["nameplate_per_shift"]},
            shifts=shifts(special=on(range(11, 21), HIGH))): "reverified-without-baseline",
    expanded("reverified-after-expansion", 30, AGAIN, sscr_curve=points((80, 176), (120, 216))): (
        "reverified-without-baseline"
    ),
    variant("lowered", {"nameplate_per_shift": ["100 t", {"value": "97 t", "from": day(11)}]}): "nameplate-lowered",
    curve("curve-too-high", (80, 200), (120, 260)): "sscr-curve-off-baseline",
    curve("curve-of-one-point", (100, 200)): "sscr-curve-off-baseline",
    variant("more-batches-than-fit", {"shifts_per_day": 2.5}): "too-many-batches",
    variant("batch-twice", {"shifts_per_day": 3.5}, tables=BY_BATCH, shifts=shifts() + shifts()[:1]): "shift-repeated",
}  # fmt: skip
BAD_DAY = variant(
    "bad-baseline-day",
    baseline_shifts=baseline(special={3: [(100, 800)]}),
    settings=confirming("baseline_shifts.steam, 2023-06-03 06:00 = 800"),
)
DENIED = declaring("all-denied", False)


@pytest.mark.parametrize("project_id", ELIGIBLE)
def test_what_is_eligible(plants, project_id):
    assert figure(plants, project_id, "creditable_t") > 0


@pytest.mark.parametrize(("project_id", "code"), WITHHELD.items())
def test_what_withholds(plants, project_id, code):
    assert (plants.errors(project_id), plants.credit(project_id)) == ({code}, 0)


def test_a_lesser_outlier_in_the_baseline_counts_and_warns(plants):
    assert steam_saved(plants, BAD_DAY) == pytest.approx(((29 * 2 + 8) / 30 - 1.8) * 20 * 300)
    assert "baseline-steam-high" in plants.warnings(BAD_DAY) - plants.warnings("four-weeks")


def test_each_condition_passes_when_declared_and_withholds_when_denied(plants):
    # The test plant's readings never change, and its parameters have no sources.
    assert plants.warnings("all-declared") <= {"stuck-meter", "unsourced-input"}
    verdicts = plants.rows("select name, passed from check_declared_met where project_id = ?", DENIED)
    assert {each["name"]: each["passed"] for each in verdicts} == dict.fromkeys(CONDITIONS, False)
    assert plants.credit(DENIED) == 0


def test_only_a_renewed_period_is_asked_about_its_baseline(plants):
    asked = plants.rows(
        "select project_id from declarations where name = 'baseline_scenario_still_valid' and answer is null"
    )
    assert [each["project_id"] for each in asked] == ["renewed"]
