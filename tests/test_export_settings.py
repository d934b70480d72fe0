"""The made-up exports of ../shared/exports that need a setting, run with it, traced and sampled."""

import pytest
import yaml

from heatledger.weights.sampling import sample_of
from tests.support.portfolios import copy_writable, run
from tests.support.traces import walk_whole_trace

STOCK = "{files: logs/tank_dips.csv, columns: {quantity: Stock}, reading: stock}"
SETTINGS = {
    "midnight-reset": ("fuel", "quantity", 552, "gaps: highest"),
    "tank-stock": ("fuel", "quantity", 550, f"sources: [{{}}, {STOCK}]"),
    "register-x10": ("heat", "heat_gj", 702_720, "{}"),
    "change-of-value": ("heat", "heat_gj", 21_153.3, "longest_hold: 8h"),
    "step-30-to-15": ("electricity", "energy_mwh", 2.4, "{interval: 30min, interval_changes: {'2024-01-09': 15min}}"),
    "meter-multiplier": (
        "electricity",
        "energy_mwh",
        3,
        "columns: {time: Date, energy: {column: Reading, unit: kWh, multiplier: 40, reading: register}}",
    ),
    # Saturated water has 461.36 kJ/kg at 110 °C and 251.15 at 60 °C, in the IAPWS-IF97 steam tables.
    "long-tags-from-flow": ("heat", "heat_gj", 240 * 400 * (461.36 - 251.15) / 1000, "{}"),
    "fiscal-years": ("fuel_history", "quantity", 5 * 25_000, "year_starts: April"),
}


@pytest.fixture(scope="module")
def exports(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("settings")
    for name, (table, _, _, setting) in SETTINGS.items():
        path = copy_writable(shared / "exports" / "projects" / name, folder / "projects" / name) / "project.yaml"
        project = yaml.safe_load(path.read_text())
        project["tables"][table] |= yaml.safe_load(setting)
        path.write_text(yaml.safe_dump(project))
    return run(folder)


@pytest.mark.parametrize("name", SETTINGS)
def test_the_setting_gives_the_total(exports, name):
    table, column, total, _ = SETTINGS[name]
    (row,) = exports.rows(f"select sum({column}) as total from {table} where project_id = ?", name)
    assert row["total"] == pytest.approx(total, rel=5e-5)
    assert not exports.errors(name)


def test_the_credit_is_that_of_the_true_readings(exports):
    assert [exports.credit(each) for each in ("midnight-reset", "tank-stock", "register-x10")] == [78, 84, 3107]


def test_a_figure_is_traced_to_stock_readings_and_deliveries(exports):
    sources = (each.source for each in walk_whole_trace(exports, "tank-stock", 2024).walk() if each.source)
    assert {each.text for each in sources if each.column in ("Stock [t]", "Received [t]")} == {"900", "850", "250"}


def test_a_sample_draws_the_cells_of_stock_and_tags(exports):
    with exports.warehouse() as warehouse:
        stock, tags = (sample_of(warehouse, name, 2024, 60, 1).cells for name in ("tank-stock", "long-tags-from-flow"))
    per_tonne = {(each.value, each.line): each.tonnes for each in stock if each.input == "fuel.quantity"}
    expected = {("900", 2): -900, ("850", 3): 850, ("250", 2): -250, ("250", 3): -250}
    assert per_tonne == pytest.approx({cell: tonnes * 40.4 * 0.0774 for cell, tonnes in expected.items()}, rel=0.01)
    drawn = {(each.input.rpartition(".")[2], each.value, each.line % 3) for each in tags if each.column == "Value"}
    assert drawn == {("flow", "400", 2), ("supply_temperature", "110", 0), ("return_temperature", "60", 1)}
