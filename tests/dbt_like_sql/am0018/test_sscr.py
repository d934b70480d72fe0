"""Steps 1 to 12: the steam saved, worked out from the text."""

from datetime import date, datetime, timedelta

import pytest

from tests.dbt_like_sql.am0018.plants import USUAL, WORSE, baseline, day, on, plant, shifts, steam_saved, variant
from tests.support.portfolios import confirming

LOW = [(80, 170)] * 3
HIGH = [(120, 204)] * 3
REVERIFIED = {"nameplate_per_shift": ["100 t", {"value": "120 t", "from": day(11)}]}
IRREGULAR = {name: {"interval": "irregular"} for name in ("shifts", "baseline_shifts")}
# SSCR 2.2, 2.0 and 1.9.
CURVE = [{"production [t]": made, "steam [t]": steam} for made, steam in ((80, 176), (100, 200), (110, 209))]
ON_CURVE = {"use_sscr_curve": True}


def larger(number, nameplate="120 t"):
    return ["100 t", {"value": nameplate, "from": day(number)}]


def reverified(name, special, nameplate="120 t"):
    """A usual day saves (1.8 − 1.7) × 360 = 36 t."""
    parameters = ON_CURVE | {"nameplate_per_shift": larger(1, nameplate)}
    return variant(name, parameters, sscr_curve=CURVE, shifts=shifts(HIGH, special))


def mistyped_curve(name, made, steam):
    return variant(name, ON_CURVE, sscr_curve=[*CURVE, {"production [t]": made, "steam [t]": steam}])


def batches(first, hours, count, usual, special=None):
    rows = ((datetime(*first) + timedelta(hours=hours * at), (special or {}).get(at, usual)) for at in range(count))
    return [{"time": time, "production [t]": made, "steam [t]": steam} for time, (made, steam) in rows]


def in_cubic_metres(rows):
    return [{name.replace("production [t]", "production [m3]"): value for name, value in row.items()} for row in rows]


def by_volume(name, kind, ncv, density=None):
    gas, oil = plant()[1]["fuel_properties"]
    properties = [gas | {"kind": kind, "ncv": ncv, "density [t/m3]": density}, oil]
    return variant(name, fuel_properties=properties, settings=confirming(f"fuel_properties.ncv, gas, 2024 = {ncv}"))


SAVINGS = {
    variant("plain"): 20 * 0.2 * 300,
    # Shifts on the range's ends count. The others do not, though their production does.
    variant("range-ends", shifts=shifts(special={1: [(95, 190), (105, 170), (94.9, 300)]})): (
        19 * 60 + (2 - 360 / 200) * 294.9
    ),
    variant("partial", shifts=shifts(special={1: [(100, 170), (100, 10, True), (100, 170)]})): 19 * 60 + 0.3 * 300,
    variant("shut-day", shifts=shifts(special={1: [(0, 20)] * 3})): 19 * 60,
    variant("worse-day", shifts=shifts(special={1: WORSE})): 19 * 60 - 0.1 * 300,
    variant("at-the-cap", shifts=shifts(special={1: [(105, 189)] * 3})): 19 * 60 + 0.2 * 315,
    variant("over-the-cap", shifts=shifts(special={1: [(105, 189), (105, 189), (106, 1)]})): 20 * 60,
    variant("by-volume", {"nameplate_per_shift": "100 m3"}, shifts=in_cubic_metres(shifts()),
            baseline_shifts=in_cubic_metres(baseline())): 20 * 60,
    # Three of thirty baseline days out of range are left out; four take the lowest SSCR, 1.9.
    variant("baseline-tenth", baseline_shifts=baseline(special={1: [(100, 190)] * 3} | on([2, 3, 4], LOW))): (
        ((1.9 + 26 * 2) / 27 - 1.8) * 6000
    ),
    variant("baseline-over", baseline_shifts=baseline(special={1: [(100, 190)] * 3} | on([2, 3, 4, 5], LOW))): (
        ((5 * 1.9 + 25 * 2) / 30 - 1.8) * 6000
    ),
    # Option 1: day 2 takes the month's highest SSCR, the 1.9 of day 1.
    variant("month-highest", shifts=shifts(special={1: [(100, 190)] * 3, 2: LOW})): 18 * 60 + 0.1 * (300 + 240),
    variant("zero-steam", shifts=shifts(special={1: [(100, 190)] * 3, 2: [(100, 0), *USUAL[1:]]})): 18 * 60 + 0.1 * 600,
    variant("blank-steam", shifts=shifts(special={1: [(100, 190)] * 3, 2: [(100, ""), *USUAL[1:]]})): (
        18 * 60 + 0.1 * 600
    ),
    # Both days of February are out of range, and take January's highest.
    variant("year-highest", days=33, shifts=shifts(special={1: [(100, 190)] * 3, 32: LOW, 33: LOW}, days=33)): (
        30 * 60 + 0.1 * (300 + 480)
    ),
    variant("long-below", shifts=shifts(special=on(range(1, 11), LOW))): 10 * 60 + 10 * 0.2 * 240,
    variant("tenth-above", shifts=shifts(special=on([1, 2], HIGH))): 20 * 60,
    # Option 2 (3): 2.1 at 90 t; beyond 110 t the last line falls on to 1.8 at 120 t; below 80 t it stays at 2.2.
    variant("curve-between", ON_CURVE, sscr_curve=CURVE, shifts=shifts(special=on([1, 2, 3], [(90, 171)] * 3))): (
        17 * 60 + 3 * (2.1 - 1.9) * 270
    ),
    variant("curve-beyond", ON_CURVE, sscr_curve=CURVE, shifts=shifts(special={1: HIGH, 2: HIGH, 3: LOW})): (
        17 * 60 + 2 * (1.8 - 1.7) * 300 + (2.2 - 170 / 80) * 240
    ),
    variant("curve-below", ON_CURVE, sscr_curve=CURVE, shifts=shifts(special=on([1, 2, 3], [(60, 126)] * 3))): (
        17 * 60 + 3 * (2.2 - 2.1) * 180
    ),
    variant("curve-seldom", ON_CURVE, sscr_curve=CURVE, shifts=shifts(special={1: [(90, 150)] * 3})): (
        19 * 60 + 0.2 * 270
    ),
    # Option 2 (1) and (4): the range and the cap move, and the curve gives the baseline.
    variant("curve-reverified", ON_CURVE | REVERIFIED, sscr_curve=CURVE,
            shifts=shifts(special=on(range(11, 21), HIGH))): 10 * 60 + 10 * (1.8 - 1.7) * 360,
    # Option 2 (5): back at the old rate, days take the month's highest SSCR, 1.75, against the curve's 1.8 at 120 t.
    reverified("fallen-back-once", {1: [(120, 210)] * 3, 2: [(100, 150)] * 3}): 18 * 36 + 0.05 * (360 + 300),
    reverified("fallen-back-often", {1: [(120, 210)] * 3} | on(range(2, 7), [(100, 150)] * 3)): (
        14 * 36 + 0.05 * (360 + 5 * 300)
    ),
    reverified("reverified-steam-lost", {1: [(100, "")] * 3}): 19 * 36 + 0.1 * 300,
    # 104 t is within both ranges, and the curve gives 1.96 there.
    reverified("reverified-slightly", on(range(1, 21), [(104, 182)] * 3), "104 t"): 20 * (1.96 - 1.75) * 312,
    variant("nameplate-confirmed", {"nameplate_per_shift": ["100 t", {"value": "100 t", "from": day(11)}]}): 20 * 60,
    # Option 3: the expanded plant takes 1.75 without the project, and its cap is 360 t (footnote 11).
    variant("expanded", REVERIFIED | {"expanded_on": day(11)}, shifts=shifts(special=on(range(11, 21), HIGH)),
            expansion_shifts=baseline([(120, 210)] * 3, first=date(2024, 3, 1))): 10 * 60 + 10 * (1.75 - 1.7) * 360,
    # Day 1 takes the expanded plant's SSCR, and so its baseline too. Day 2 is capped at the expanded nameplate.
    variant("expanded-mid-month", {"nameplate_per_shift": larger(2), "expanded_on": day(2)},
            shifts=shifts(HIGH, {1: LOW, 2: [(140, 238)] * 3}),
            expansion_shifts=baseline([(120, 210)] * 3, first=date(2024, 3, 1))): (1.75 - 1.7) * (240 + 19 * 360),
    variant(
        "expanded-twice",
        {
            "nameplate_per_shift": [*REVERIFIED["nameplate_per_shift"], {"value": "150 t", "from": day(41)}],
            "expanded_on": [day(11), {"value": day(41), "from": day(41)}],
        },
        days=45,
        shifts=shifts(special=on(range(11, 41), HIGH) | on(range(41, 46), [(150, 225)] * 3), days=45),
        expansion_shifts=baseline([(120, 210)] * 3, first=day(11)) + baseline([(150, 240)] * 3, first=day(41)),
    ): 10 * 60 + 30 * 0.05 * 360 + 5 * (1.6 - 1.5) * 450,
    # Batches: the second takes the highest SSCR, 1.9, and is capped at one nameplate batch.
    variant("batches", {"shifts_per_day": 2.4}, tables=IRREGULAR,
            baseline_shifts=batches((2023, 6, 1), 10, 72, (100, 200)),
            shifts=batches((2024, 1, 1), 10, 48, (100, 180), {0: (100, 190), 1: (120, 100)})): 46 * 20 + 2 * 10,
    variant("long-batches", {"shifts_per_day": 0.5},
            baseline_shifts=batches((2023, 6, 1), 48, 15, (100, 200)),
            shifts=batches((2024, 1, 1), 48, 10, (104, 182))): 10 * (2 - 1.75) * 104,
    # Two vessels with 48 h batches: judged by the day, the pair would be capped at 100 t.
    variant("parallel-batches", {"shifts_per_day": 1, "batch_duration": "48 h"}, tables=IRREGULAR,
            baseline_shifts=batches((2023, 6, 1), 24, 30, (100, 200)),
            shifts=batches((2024, 1, 1), 48, 10, (100, 180)) + batches((2024, 1, 1, 2), 48, 10, (100, 170))): 500,
    variant("lifetime", {"remaining_lifetime_until": day(15)}): 15 * 60,
}  # fmt: skip


@pytest.mark.parametrize(("project_id", "tonnes"), SAVINGS.items())
def test_steam_saved(plants, project_id, tonnes):
    assert steam_saved(plants, project_id) == pytest.approx(tonnes)


@pytest.mark.parametrize(
    ("code", "warned", "spared"),
    [
        ("baseline-days-out-of-range", "baseline-over", "baseline-tenth"),
        ("days-out-of-range", "long-below", "tenth-above"),
        ("fewer-shifts-than-stated", variant("thirty-shifts", {"shifts_per_day": 30}), "plain"),
        ("sscr-curve-high", mistyped_curve("high-above", 120, 260), "curve-between"),
        ("sscr-curve-high", mistyped_curve("high-below", 60, 220), "curve-between"),
        ("no-steam-figure", "zero-steam", "shut-day"),
        ("no-baseline-steam-figure", variant("dry", baseline_shifts=baseline(special={1: [(100, 0)] * 3})), "plain"),
        ("lifetime-ended", "lifetime", variant("lifetime-ends-with-span", {"remaining_lifetime_until": day(20)})),
        (
            "steam-unusually-low",
            variant(
                "low-steam",
                shifts=shifts(special={1: [(100, 18)] * 3}),
                settings=confirming("shifts.steam, 2024-01-01 06:00 = 18 and 2 more (d863306067)"),
            ),
            "plain",
        ),
        (
            "shift-steam-low",
            variant(
                "low-shift",
                shifts=shifts(special={1: [(100, 99), *USUAL[1:]]}),
                settings=confirming("shifts.steam, 2024-01-01 06:00 = 99"),
            ),
            "low-steam",
        ),
        ("shift-steam-low", "low-shift", variant("half-shift", shifts=shifts(special={1: [(100, 100), *USUAL[1:]]}))),
        ("ncv-unusual-by-volume", by_volume("weak-gas", "natural_gas", 0.004), by_volume("lean", "natural_gas", 0.03)),
        ("ncv-unusual-by-volume", by_volume("rich-gas", "natural_gas", 0.06), by_volume("vapour", "lpg", 0.09)),
        ("ncv-unusual-by-volume", by_volume("weak-oil", "naphtha", 3.2), by_volume("light-oil", "naphtha", 32)),
        ("ncv-unusual-by-volume", by_volume("liquid", "natural_gas", 22), by_volume("lng", "natural_gas", 22, 0.45)),
        ("baseline-overlaps-project", variant("overlap", settings={"project_start": date(2023, 6, 30)}), "plain"),
    ],
)
def test_warnings(plants, code, warned, spared):
    assert code in plants.warnings(warned) - plants.warnings(spared)
