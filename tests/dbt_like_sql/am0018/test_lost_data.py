"""Deleting or blanking any part of a log that could have lowered the credit never raises it."""

import random

from tests.dbt_like_sql.am0018.plants import VARIANTS, WORSE, baseline, boiler, boiler_fuel, daily, on, shifts, variant

DAYS = 12
DICE = random.Random(18)


def varied(rows, column, low, high):
    return [row | {column: round(row[column] * DICE.uniform(low, high), 4)} for row in rows]


PARAMETERS = {
    "steam_supply": "turbine_in_project",
    "turbine_generates": True,
    "baseline_generation": "10980 MWh",
    "baseline_production": "109800 t",
    "boiler_count": 2,
}
BOILERS = boiler(DAYS, boiler="north", **{"steam [t]": 600}) + boiler(
    DAYS, boiler="south", pressure=30, **{"steam [t]": 200}
)
LOGS = {
    "boiler": varied(BOILERS, "efficiency", 1, 1.15),
    "boiler_fuel": varied(boiler_fuel(DAYS), "quantity", 0.8, 1.2),
    "electricity": varied(daily("energy [MWh]", 1, DAYS), "energy [MWh]", 0.5, 1.5),
    "fuel": varied(daily("quantity [t]", 0.5, DAYS, fuel="oil"), "quantity [t]", 0.5, 1.5),
    "turbine_generation": varied(daily("energy [MWh]", 29, DAYS), "energy [MWh]", 0.95, 1.02),
}
SHIFTS = {
    "baseline_shifts": baseline([(100, 300, False, "", 100)] * 3),
    "shifts": shifts([(100, 220, False, "", 100)] * 3, on([4, 9], [(*WORSE[0], False, "", 0)] * 3), days=DAYS),
}
WITH_STEAM = PARAMETERS | {"uses_additional_steam": True}
INTACT = variant("intact", PARAMETERS, days=DAYS, **LOGS, **SHIFTS)
INTACT_WITH_STEAM = variant(
    "intact-with-steam", WITH_STEAM, days=DAYS, additional_steam=daily("steam [t]", 9, DAYS), **LOGS, **SHIFTS
)


def damaged(rows):
    """A row, a stretch or scattered rows are deleted, or have one column blanked."""
    first = DICE.randrange(len(rows))
    hit = DICE.choice([{first}, set(range(first, first + 4)), set(DICE.sample(range(len(rows)), len(rows) // 2))])
    if DICE.random() < 0.5:
        return [row for at, row in enumerate(rows) if at not in hit]
    column = DICE.choice(list(rows[0]))
    return [row | {column: ""} if at in hit else row for at, row in enumerate(rows)]


def copies(original, log, count):
    settings, logs = VARIANTS[original]
    made = {f"{original}-{log}-{at}": (settings, logs | {log: damaged(logs[log]) or None}) for at in range(count)}
    VARIANTS.update(made)
    return dict.fromkeys(made, original)


ORIGINALS = copies(INTACT_WITH_STEAM, "additional_steam", 3) | copies(INTACT_WITH_STEAM, "boiler", 3)
for _log in (*LOGS, "fuel_properties"):
    ORIGINALS |= copies(INTACT, _log, 10 if _log.startswith("boiler") else 3)


def test_lost_data_never_raise_the_credit(plants):
    assert 0 < plants.credit(INTACT_WITH_STEAM) < plants.credit(INTACT)
    assert [name for name, original in ORIGINALS.items() if plants.credit(name) > plants.credit(original)] == []
    # Some copies must lose credit and some all of it, or the damage tested nothing.
    assert any(0 < plants.credit(name) < plants.credit(original) for name, original in ORIGINALS.items())
    assert any(plants.credit(name) == 0 for name in ORIGINALS)
