import random

from tests.dbt_like_sql.am0058.town import town
from tests.support.portfolios import run

LOWERING = ("fuel", "heat_sources", "buildings", "categories", "fuel_properties", "tap_water", "boiler_history")
RAISING = ("substation_heat", "generation", "generation_history")


def whole():
    return town().history().tap_water().gas_plant().parameters(gwp_ch4=21)


def damaged(name, how, chance):
    variant = whole()
    rows = variant.logs[name]
    row = chance.choice(rows)
    column = chance.choice(list(row))
    if how == "row":
        rows.remove(row)
    elif how == "cell":
        row[column] = ""
    elif how == "column":
        variant.set(name, {}, {column: ""})
    else:
        variant.drop(name, **{column: row[column]})
    return variant


def test_deleting_or_blanking_never_raises_the_credit(tmp_path):
    chance = random.Random(58)
    damages = [(name, how) for name in (*LOWERING, *RAISING) for how in ("row", "cell", "column", "alike")]
    whole().write(tmp_path, "whole")
    for name, how in damages:
        damaged(name, how, chance).write(tmp_path, f"{name}-{how}")
    result = run(tmp_path)
    assert result.credit("whole") > 0
    assert [each for each in damages if result.credit("-".join(each)) > result.credit("whole")] == []
