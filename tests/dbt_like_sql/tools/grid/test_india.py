"""The Central Electricity Authority's CO2 Baseline Database v15, read unchanged by mapping alone."""

import shutil

import pytest
import yaml

from tests.dbt_like_sql.tools.grid.grids import margins, write_consumer
from tests.support.portfolios import run

SIX_DECIMALS = 5e-7
COLUMNS = {
    "plant": "station",
    "generation": {"column": "net_gwh", "unit": "GWh"},
    "co2": {"column": "t_co2", "unit": "t"},
}
TABLES = {
    "power_plants": {
        "files": "logs/india_grid_stations.csv",
        "columns": COLUMNS
        | {"data_year": "year", "must_run": {"column": "in_operating_margin", "values": {"0": "true", "1": "false"}}},
    },
    "power_units": {
        "files": "logs/india_grid_units_2018_19.csv",
        "columns": COLUMNS | {"data_year": {"value": "2018-19"}},
    },
    "power_imports": "none",
}
GRIDS = {
    "published": {"build_margin_base": "with_cdm"},
    "fixed": {"vintage": "ex_ante", "ex_ante_year": "2018-19"},
}


@pytest.fixture(scope="module")
def india(shared, tmp_path_factory):
    portfolio = tmp_path_factory.mktemp("india")
    for name, parameters in GRIDS.items():
        logs = portfolio / "grids" / name / "logs"
        logs.mkdir(parents=True)
        for file in (shared / "real").glob("india_grid_*.csv"):
            shutil.copyfile(file, logs / file.name)
        settings = {"parameters": {"first_month": 4} | parameters, "tables": TABLES}
        (logs.parent / "grid.yaml").write_text(yaml.safe_dump(settings))
        write_consumer(portfolio, name, {"grid": name})
    return run(portfolio)


def of_grid(india, model, name):
    return {row["data_year"]: row for row in india.rows(f"select * from {model} where project_id = ?", f"grids/{name}")}


def test_published_margins(india):
    assert not india.errors("grids/published")
    found = of_grid(india, "grid_margins", "published")["2018-19"]
    assert found["operating_margin_t_mwh"] == pytest.approx(0.964800, abs=SIX_DECIMALS)
    assert found["build_margin_t_mwh"] == pytest.approx(0.881054, abs=SIX_DECIMALS)
    assert found["combined_margin_t_mwh"] == pytest.approx(0.922927, abs=SIX_DECIMALS)
    assert of_grid(india, "grid_build_margins", "published")["2018-19"]["units"] == 189
    assert of_grid(india, "grid_build_targets", "published")["2018-19"]["base_mwh"] == pytest.approx(
        1165160236, abs=0.5
    )
    assert of_grid(india, "grid_usable_years", "published")["2018-19"]["lacking"] is None


def test_published_average_and_earlier_years(india):
    years = of_grid(india, "grid_operating_margins", "published")
    assert years["2018-19"]["average_t_mwh"] == pytest.approx(0.824693, abs=SIX_DECIMALS)
    for year, published in {"2014-15": 0.996248, "2016-17": 0.969511, "2017-18": 0.959914}.items():
        assert years[year]["operating_margin_t_mwh"] == pytest.approx(published, abs=SIX_DECIMALS)


def test_ex_ante_margins_without_cdm_units_reach_a_project(india):
    operating, build, _ = margins(india, "fixed")
    assert build == pytest.approx(0.880444, abs=SIX_DECIMALS)
    # The published margins of three years, by the generation in each, in TWh.
    weighted = (0.969511 * 916.28 + 0.959914 * 960.69 + 0.964800 * 995.96) / (916.28 + 960.69 + 995.96)
    assert operating == pytest.approx(weighted, abs=1e-6)
