"""Deleting or blanking any part of a log that lowers the credit never raises it."""

import random

import pytest

from tests.support.boilers import LOGS, monthly, properties, write_boiler
from tests.support.portfolios import run

SEED = 54
DAMAGED_COPIES = 30


def varied(rng, *fuels):
    factors = {}
    return [
        lambda month, f=f, q=q: f"{f}{q * factors.setdefault(month, rng.uniform(0.99, 1.01)):.3f}" for f, q in fuels
    ]


def damaged(text, rng):
    header, *rows = text.splitlines()
    first = rng.randrange(len(rows))
    chosen = rng.choice(
        [
            {first},
            {len(rows) - 1},
            set(range(first, min(first + rng.randint(2, 12), len(rows)))),
            set(range(first, len(rows))),
            set(range(first + 1)),
            set(rng.sample(range(len(rows)), rng.randint(2, len(rows) - 1))),
            {at for at in range(len(rows)) if at // 2 % 2},
            set(range(len(rows))),
        ]
    )
    column = rng.choice([None, None, *range(header.count(",") + 1)])

    def blanked(row):
        return ",".join("" if at == column else cell for at, cell in enumerate(row.split(",")))

    kept = (
        blanked(row) if at in chosen else row for at, row in enumerate(rows) if column is not None or at not in chosen
    )
    return "\n".join([header, *kept])


@pytest.fixture(scope="module")
def logs():
    rng = random.Random(SEED)
    return LOGS | {
        "fuel": monthly("fuel,quantity [t]", *varied(rng, ("oil,", 175), ("heavy,", 75))),
        "fuel_properties": properties("oil,residual_fuel_oil,40,0.077", "heavy,residual_fuel_oil,40.2,0.078"),
        "electricity": monthly("energy [MWh]", *varied(rng, ("", 20))),
        "additive": monthly("mass [t]", *varied(rng, ("", 3))),
    }


def test_damage_never_raises_the_credit(tmp_path, logs):
    rng = random.Random(SEED)
    write_boiler(tmp_path, "whole", **logs)
    for table in ("fuel", "electricity", "additive", "fuel_properties", "fuel_history", "heat"):
        write_boiler(tmp_path, f"{table}-absent", **logs | {table: None})
        for copy in range(DAMAGED_COPIES):
            write_boiler(tmp_path, f"{table}-{copy}", **logs | {table: damaged(logs[table], rng)})
    result = run(tmp_path)

    whole = {year: result.year("whole", year)["creditable_t"] for year in (2023, 2024)} | {None: 0}
    assert whole[2023] > 0 and whole[2024] > 0
    assert [each for each in result.build.results if each["creditable_t"] > whole[each["year"]]] == []
    withheld = {each["project_id"] for each in result.build.results if each["status"] == "withheld"}
    assert all(result.errors(project_id) for project_id in withheld)
    assert len(withheld) > 3 * DAMAGED_COPIES
