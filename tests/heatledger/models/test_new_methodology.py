"""A tiny methodology, added as a folder alone. Its models are careless on purpose, to show the engine's guards."""

import openpyxl
import pytest

from heatledger.workbook.api import write_calculation
from tests.support.portfolios import run, write_project
from tests.support.traces import walk_whole_trace

DECLARATION = """
name: SOLAR1
kind: methodology
title: Solar heat
tables:
  solar_heat:
    title: Heat collected
    kind: series
    leading: true
    missing: zero
    large: true
    fields:
      heat: {title: Heat, type: amount, unit: GJ, column: heat_gj, credit: raises}
  solar_boilers:
    title: The boiler that it relieves
    kind: yearly
    fields:
      boiler: {title: Name, type: text, optional: true, default: ""}
      efficiency: {title: Efficiency, type: number, unit: fraction, optional: true}
parameters:
  solar_factor: {title: CO2 factor of the fuel, cite: SOLAR1 eq. 2, unit: t/GJ, default: 0.06 t/GJ}
  solar_cap: {title: The most that a year earns, cite: SOLAR1 eq. 2, unit: t, default: 500 t}
"""
HEADER = "-- title: {0}\n-- cite: SOLAR1\n-- grain: project_id, year\n-- {0}: [t CO2]\n"
MODELS = {
    "solar_years": HEADER.format("heat_gj")
    + "select h.project_id, h.year, 2 * max(h.heat_gj) as heat_gj from {{ ref('solar_months') }} as h group by all",
    "solar_months": HEADER.format("heat_gj").replace("year", "row_id")
    + """-- materialized: view
select h.project_id, h.row_id, h.year, h.heat_gj * h.heat_gj / h.heat_gj as heat_gj
from {{ ref('solar_heat') }} as h""",
    "solar_baseline": HEADER.format("baseline_t")
    + """-- adds_to: yearly_baseline
-- whole_gj: [GJ]
select h.project_id, h.year, h.heat_gj::integer as whole_gj,
    least(h.heat_gj / b.efficiency * s.solar_factor, s.solar_cap) as baseline_t
from {{ ref('solar_years') }} as h
join {{ ref('solar_boilers') }} as b using (project_id, year)
join {{ ref('settings') }} as s using (project_id)""",
    **{
        f"solar_{name}": HEADER.format(f"{name}_t")
        + f"-- adds_to: yearly_{name}\n"
        + f"select b.project_id, b.year, {formula} as {name}_t from {{{{ ref('solar_baseline') }}}} as b"
        for name, formula in (("project", "0.0"), ("leakage", "0.0"), ("reductions", "b.baseline_t"))
    },
}
BOILERS = {
    "sound": "2023,,0.8\n2024,,0.75",
    "zero": "2023,,0.8\n2024,,0",
    "blank": "2023,,0.8\n2024,x,",
    "missing": "2023,,0.8",
    "twice": "2023,,0.8\n2024,a,0.8\n2024,b,0.8",
    "idle": "2023,,0.8\n2024,,0.8",
    "overflow": "2023,,0.8\n2024,,0.8",
}


@pytest.fixture(scope="module")
def solar(tmp_path_factory):
    folder = tmp_path_factory.mktemp("solar")
    own = folder / "methodologies" / "solar1"
    own.mkdir(parents=True)
    (own / "declaration.yaml").write_text(DECLARATION)
    for name, text in MODELS.items():
        (own / f"{name}.sql").write_text(text)
    settings = {
        "methodology": "SOLAR1",
        "timezone": "UTC",
        "crediting_period": {"start": "2023-11-01", "end": "2024-02-29"},
        "monitored_until": "2024-02-29",
    }
    for project_id, rows in BOILERS.items():
        heat = 3e9 if project_id == "overflow" else 1000
        logs = {
            "solar_heat": "time,heat [GJ]\n"
            + "\n".join(f"{m},{heat}" for m in ("2023-11", "2023-12", "2024-01", "2024-02")),
            "solar_boilers": f"year,boiler,efficiency\n{rows}",
        }
        if project_id == "idle":
            logs["solar_heat"] = logs["solar_heat"].replace("2024-02,1000", "2024-02,0")
        write_project(folder, project_id, settings, logs)
    return run(folder)


def test_it_is_computed_traced_and_exported(solar, tmp_path):
    assert [solar.year("sound", year)["creditable_t"] for year in (2023, 2024)] == [150, 160]
    assert walk_whole_trace(solar, "sound", 2024).value == pytest.approx(2000 / 0.75 * 0.06)
    with solar.warehouse() as warehouse:
        write_calculation(warehouse, "sound", tmp_path / "calculation.xlsx")
    assert openpyxl.load_workbook(tmp_path / "calculation.xlsx")["Summary"]["G3"].value.startswith("=")


@pytest.mark.parametrize(
    ("project_id", "code"),
    [
        *((each, "not-computable") for each in ("zero", "blank", "idle")),
        ("missing", "row-missing"),
        ("twice", "repeated-row"),
    ],
)
def test_a_broken_input_withholds_its_year_and_never_gives_the_cap(solar, project_id, code):
    assert solar.year(project_id, 2023)["creditable_t"] == 150
    row = solar.year(project_id, 2024)
    assert (row["status"], row["baseline_t"], row["creditable_t"]) == ("withheld", None, 0)
    assert [(each.year, each.code) for each in solar.findings(project_id, "error")] == [(2024, code)]


def test_a_value_that_aborts_the_query_withholds_its_project_alone(solar):
    assert solar.errors("overflow") == {"not-computable"}
    assert solar.credit("overflow") == 0
    assert solar.errors("sound") == set()
