"""LibreOffice recomputes each example's workbook, before and after an input cell and its log are changed alike."""

import csv
import gzip
import math

import openpyxl
import pytest

from heatledger.workbook.api import write_calculation
from tests.support.boilers import BASELINE_T, monthly, properties, write_boiler
from tests.support.portfolios import EXAMPLE, FIGURES, copy_writable, run
from tests.support.spreadsheets import needs_libreoffice, recomputed, summary_of

pytestmark = needs_libreoffice
EXAMPLES = sorted(each.name for each in (EXAMPLE / "projects").iterdir())
LEADING = {"AM0018": ("shifts", "steam"), "AM0054": ("heat", "power"), "AM0058": ("substation_heat", "heat")}
LEADING["VM0002"] = ("generation", "energy")
FORMULA_LIKE = '=1+1 "<script>'
INPUT_FILL = "FFFFF9DB"


def scale_alike(workbook, project, sheet_name, header_word, factor, last_rows):
    """Scales one input cell near the end of a log's sheet, and that cell in the file that its row names."""
    sheet = workbook[sheet_name]
    headers = [each.value for each in sheet[3]]
    row = sheet[sheet.max_row - last_rows]
    cell = next(
        c for c, h in zip(row, headers, strict=True) if header_word in h.lower() and c.fill.fgColor.rgb == INPUT_FILL
    )
    path, line = project / row[0].value, row[1].value
    with path.open(encoding="utf-8") as stream:
        lines = list(csv.reader(stream))
    column = lines[0].index(headers[cell.column - 1])
    assert float(lines[line - 1][column]) == cell.value
    lines[line - 1][column] = cell.value = round(cell.value * factor, 4)
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(lines)


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    folder = copy_writable(EXAMPLE, tmp_path_factory.mktemp("workbook") / "portfolio")
    files = tmp_path_factory.mktemp("files")
    name = '"' + FORMULA_LIKE.replace('"', '""') + '"'
    fuels = {"fuel": monthly("fuel,quantity [t]", f"{name},250")}
    fuels["fuel_properties"] = properties("oil,,40,0.077", f"{name},,40,0.077")
    write_boiler(
        folder,
        "texts",
        {"baseline_efficiency": {"value": "80 %", "source": FORMULA_LIKE}},
        {"name": FORMULA_LIKE},
        **fuels,
    )
    write_boiler(folder, "withheld", fuel=monthly("fuel,quantity [t]", "oil,250").replace("2023-03,oil,250\n", ""))
    first = run(folder)
    with first.warehouse() as warehouse:
        for project_id in (*EXAMPLES, "texts", "withheld"):
            write_calculation(warehouse, project_id, files / f"{project_id}.xlsx")
        write_calculation(warehouse, "harbour-boiler", files / "too-long.xlsx", live_rows=1000)
    workbooks = {each.stem: openpyxl.load_workbook(each) for each in files.glob("*.xlsx")}

    for project_id in EXAMPLES:
        changed = workbooks[f"{project_id}-changed"] = openpyxl.load_workbook(files / f"{project_id}.xlsx")
        methodology = changed["Summary"]["B2"].value
        scale_alike(changed, folder / "projects" / project_id, *LEADING[methodology], 0.95, 2)
        scale_alike(changed, folder / "projects" / project_id, "fuel_properties", "co2", 1.01, 0)
    scale_alike(
        workbooks["harbour-boiler-changed"], folder / "projects/harbour-boiler", "efficiency_tests", "effic", 1.02, 5
    )
    changed = workbooks["texts-changed"] = openpyxl.load_workbook(files / "texts.xlsx")
    next(row for row in changed["Parameters"] if row[0].value == "baseline_efficiency")[2].value = 82
    return first, run(folder), recomputed(workbooks, tmp_path_factory.mktemp("libreoffice")), files


def assert_agrees(workbook, result, project_id):
    expected = [each for each in result.build.results if each["project_id"] == project_id]
    assert summary_of(workbook) == [pytest.approx(each, abs=1e-6) for each in expected]


def test_the_examples_cover_every_methodology(books):
    assert {each["methodology"] for each in books[0].build.results} == set(LEADING)


@pytest.mark.parametrize("project_id", [*EXAMPLES, "texts", "withheld"])
def test_recomputed_workbook_gives_the_pipelines_figures(books, project_id):
    first, _, computed, files = books
    assert_agrees(computed[project_id], first, project_id)
    cached = openpyxl.load_workbook(files / f"{project_id}.xlsx", data_only=True)
    assert_agrees(cached, first, project_id)
    # Every step too, since a wrong one may lie on the losing side of a cap.
    for sheet in cached:
        for row, again in zip(sheet.values, computed[project_id][sheet.title].values, strict=True):
            for value, other in zip(row, again, strict=False):
                assert not isinstance(value, float | int) or math.isclose(value, other, rel_tol=1e-7, abs_tol=1e-7), (
                    sheet,
                    row,
                )


@pytest.mark.parametrize("project_id", EXAMPLES)
def test_a_changed_input_changes_the_tonnes_as_the_changed_log_does(books, project_id):
    first, second, computed, _ = books
    assert_agrees(computed[f"{project_id}-changed"], second, project_id)
    before, after = (
        [e["reductions_t"] for e in r.build.results if e["project_id"] == project_id] for r in (first, second)
    )
    assert after != pytest.approx(before, abs=1e-3)


def test_a_changed_parameter_changes_the_tonnes(books):
    assert summary_of(books[2]["texts-changed"])[1]["baseline_t"] == pytest.approx(BASELINE_T * 80 / 82)


def test_users_text_stays_text(books):
    cells = [cell for sheet in openpyxl.load_workbook(books[3] / "texts.xlsx") for row in sheet for cell in row]
    holding = [each for each in cells if "1+1" in str(each.value)]
    assert len(holding) > 24 and {each.data_type for each in holding} == {"s"}


def test_a_log_too_long_is_given_as_totals_with_its_rows_beside(books):
    first, _, computed, files = books
    assert_agrees(computed["too-long"], first, "harbour-boiler")
    assert "heat" not in computed["too-long"] and "not live" in computed["too-long"]["fuel_option_b"]["A2"].value
    with gzip.open(files / "readings_heat.csv.gz", "rt") as stream:
        rows = list(csv.DictReader(stream))
    assert (rows[0]["file"], rows[0]["line"]) == ("logs/B2_2023.csv", "2") and len(rows) > 10_000
    assert set(FIGURES) < set(summary_of(computed["too-long"])[0])
