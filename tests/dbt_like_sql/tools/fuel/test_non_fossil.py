"""Only fossil fuel earns in a baseline, and biomass that a project burns is charged as stated."""

import pytest

from tests.dbt_like_sql.am0058.town import CO2, HEAT_T, OIL, POWER_T, PROJECT_T, town
from tests.support.portfolios import run

DOUBTED = {"Wet Firewood": 0.09, "bagasse": 0.09, "biogas": 0.056, "fuel 2": 0.112, "coal 2": 0.11, "fuel 3": 0.0546}
NOT_DOUBTED = {"coal 3": 0.1, "lignite": 0.112, "fuel 4": 0.096, "gas 2": 0.0546}
KINDS = {"wood": 0, "Wood/Wood Waste": 0, "biomass": 0, "lignite": 0.112}


def oil_replaced_by(fuel, factor, kind=None):
    changed = town().set("categories", {"category": "oil"}, {"fuel": fuel, CO2: factor})
    return changed.add("fuel_properties", [{"year": 2023, "fuel": fuel, "kind": kind}] if kind else [])


@pytest.fixture(scope="module")
def towns(tmp_path_factory):
    folder = tmp_path_factory.mktemp("non-fossil")
    for at, (fuel, factor) in enumerate((DOUBTED | NOT_DOUBTED).items()):
        oil_replaced_by(fuel, factor).write(folder, f"unstated-{at}")
    for at, kind in enumerate(KINDS):
        oil_replaced_by("pellets", 0.112, kind).write(folder, f"stated-{at}")
    town().set("fuel_properties", {"fuel": "gas"}, {"kind": "other_biogas"}).write(folder, "burns-biogas")
    return run(folder)


@pytest.mark.parametrize(("at", "fuel"), [*enumerate(DOUBTED | NOT_DOUBTED)])
def test_a_fuel_without_a_kind_withholds_where_its_name_or_factor_points_to_biomass(towns, at, fuel):
    assert towns.errors(f"unstated-{at}") == ({"baseline-fuel-may-be-biomass"} if fuel in DOUBTED else set())


@pytest.mark.parametrize(("at", "factor"), [*enumerate(KINDS.values())])
def test_the_stated_kind_decides_whether_the_factor_earns(towns, at, factor):
    year = towns.year(f"stated-{at}", 2023)
    assert year["status"] == "ok"
    assert year["baseline_t"] == pytest.approx(HEAT_T + POWER_T + 60_000 * (factor / 0.88 - OIL))


def test_biomass_that_the_project_burns_is_charged_at_its_stated_factor(towns):
    assert towns.year("burns-biogas", 2023)["project_t"] == pytest.approx(PROJECT_T)
