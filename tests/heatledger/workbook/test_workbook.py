"""LibreOffice recomputes each example's workbook, before and after an input cell and its log are changed alike."""

import csv
import gzip
import math
import re
from dataclasses import dataclass
from datetime import date
from itertools import islice
from pathlib import Path

import openpyxl
import pytest

from heatledger.audit.periods import Period
from heatledger.workbook import api
from heatledger.workbook.api import write_calculation
from tests.support.boilers import BASELINE_T, monthly, properties, write_boiler
from tests.support.portfolios import EXAMPLE, FIGURES, Run, copy_writable, run
from tests.support.spreadsheets import (
    copy_without_values,
    needs_libreoffice,
    numbers_of,
    recompute_files,
    sheets_of,
    summary_of,
)

pytestmark = needs_libreoffice
LEADING = {
    "harbour-boiler": ("heat", "power"),
    "millbrook-district-heat": ("substation_heat", "heat"),
    "riverside-ammonia": ("shifts", "steam"),
    "riverside-cogeneration": ("generation", "energy"),
}
EXAMPLES = sorted(LEADING)
FORMULA_LIKE = '=1+1 "<script>&C'
INPUT_FILL = "FFFFF9DB"
PERIOD = Period(start=date(2023, 7, 1), through=date(2024, 12, 31), creditable_t=30, by_year={2023: 10, 2024: 20})


@dataclass
class Books:
    first: Run
    second: Run
    written: Path
    computed: dict[str, Path]


def opened(path, **options):
    return openpyxl.load_workbook(path, read_only=True, **options)


def find_table(workbook, name):
    """The sheet of a log, the remark that names it, and its rows from the headings on."""
    for sheet in workbook.worksheets[3:]:
        rows = list(islice(sheet.iter_rows(), 150))
        for at, row in enumerate(rows):
            if row and re.search(rf"\btable {name}\.", str(row[0].value)):
                return sheet, row[0].value, rows[at + 1 :]
    raise AssertionError(f"No table {name}")


def scale_alike(workbook, project, table, header_word, factor, skipped):
    """Scales one cell in a log's file, and returns the same change to the input cell whose row names that line."""
    sheet, remark, rows = find_table(workbook, table)
    headings = next(row for row in rows if row and row[0].value in ("File", "Line"))
    rows = rows[rows.index(headings) :]
    row = [each for each in rows if any(c.value is not None and c.fill.fgColor.rgb == INPUT_FILL for c in each)][
        skipped
    ]
    place = dict(zip((each.value for each in headings), (each.value for each in row), strict=False))
    path = project / (place.get("File") or re.search(r"its line in (\S+)\.", remark)[1])
    with path.open(encoding="utf-8") as stream:
        lines = list(csv.reader(stream))
    column = next(at for at, each in enumerate(lines[0]) if header_word in each.lower())
    headed = {at for each in rows[:3] for at, c in enumerate(each) if lines[0][column] in str(c.value).split("\n")}
    (cell,) = [c for at, c in enumerate(row) if at in headed and c.value and c.fill.fgColor.rgb == INPUT_FILL]
    assert float(lines[place["Line"] - 1][column]) == cell.value
    lines[place["Line"] - 1][column] = number = round(cell.value * factor, 4)
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(lines)
    return {(sheet.title, cell.coordinate): number}


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    folder = copy_writable(EXAMPLE, tmp_path_factory.mktemp("workbook") / "portfolio")
    written, blank = tmp_path_factory.mktemp("written"), tmp_path_factory.mktemp("libreoffice")
    name = '"' + FORMULA_LIKE.replace('"', '""') + '"'
    fuels = {"fuel": monthly("fuel,quantity [t]", f"{name},250")}
    fuels["fuel_properties"] = properties("oil,,40,0.077", f"{name},,40,0.077")
    efficiency = {"baseline_efficiency": {"value": "80 %", "source": FORMULA_LIKE}}
    write_boiler(folder, "texts", efficiency, {"name": FORMULA_LIKE}, **fuels)
    write_boiler(folder, "withheld", fuel=monthly("fuel,quantity [t]", "oil,250").replace("2023-03,oil,250\n", ""))
    (write_boiler(folder, "unreadable") / "project.yaml").write_text("[")
    first = run(folder)
    with first.warehouse() as warehouse, pytest.MonkeyPatch.context() as patch:
        for project_id in (*EXAMPLES, "withheld", "unreadable"):
            write_calculation(warehouse, project_id, written / f"{project_id}.xlsx")
        write_calculation(warehouse, "texts", written / "texts.xlsx", period=PERIOD)
        write_calculation(warehouse, "harbour-boiler", written / "too-long.xlsx", live_rows=1000)
        patch.setattr(api, "VERY_LONG_ROWS", 1000)
        write_calculation(warehouse, "harbour-boiler", written / "arrays.xlsx")

    changes = {}
    for project_id in EXAMPLES:
        workbook, project = opened(written / f"{project_id}.xlsx"), folder / "projects" / project_id
        changes[project_id] = scale_alike(workbook, project, *LEADING[project_id], 0.95, 20)
        changes[project_id] |= scale_alike(workbook, project, "fuel_properties", "co2", 1.01, 3)
        if project_id == "harbour-boiler":
            changes[project_id] |= scale_alike(workbook, project, "efficiency_tests", "effic", 1.02, 5)
    changes["arrays"] = changes["harbour-boiler"]
    row = next(each for each in opened(written / "texts.xlsx")["Parameters"] if each[0].value == "baseline_efficiency")
    changes["texts"] = {("Parameters", row[3].coordinate): 82}
    files = [copy_without_values(each, blank / each.name) for each in written.glob("*.xlsx") if each.stem != "arrays"]
    files += [copy_without_values(written / f"{n}.xlsx", blank / f"{n}-changed.xlsx", e) for n, e in changes.items()]
    return Books(first, run(folder), written, recompute_files(files, blank))


def assert_agrees(path, result, project_id):
    expected = [each for each in result.build.results if each["project_id"] == project_id]
    assert summary_of(opened(path, data_only=True)) == [pytest.approx(each, abs=1e-6) for each in expected]


def test_the_examples_cover_every_methodology(books):
    found = {each["methodology"] for each in books.first.build.results if each["project_id"] in EXAMPLES}
    assert found == {"AM0018", "AM0054", "AM0058", "VM0002"}


@pytest.mark.parametrize("project_id", [*EXAMPLES, "texts", "withheld", "unreadable"])
def test_recomputed_workbook_gives_the_pipelines_figures(books, project_id):
    written, computed = books.written / f"{project_id}.xlsx", books.computed[project_id]
    assert_agrees(computed, books.first, project_id)
    assert_agrees(written, books.first, project_id)
    # Every step too, since a wrong one may lie on the losing side of a cap.
    again = sheets_of(computed)
    for name, sheet in sheets_of(written).items():
        found = numbers_of(again[name])
        for address, value in numbers_of(sheet).items():
            assert math.isclose(value, found[address], rel_tol=1e-7, abs_tol=1e-7), (name, address)
        assert b't="e"' not in again[name]


@pytest.mark.parametrize("name", [*EXAMPLES, "arrays"])
def test_a_changed_input_changes_the_tonnes_as_the_changed_log_does(books, name):
    project_id = name if name in EXAMPLES else "harbour-boiler"
    assert_agrees(books.computed[f"{name}-changed"], books.second, project_id)
    before, after = (
        [each["reductions_t"] for each in result.build.results if each["project_id"] == project_id]
        for result in (books.first, books.second)
    )
    assert after != pytest.approx(before, abs=1e-3)


def test_a_very_long_log_has_few_formulas_and_the_same_numbers(books):
    plain, joined = (sheets_of(books.written / f"{each}.xlsx")["Heat"] for each in ("harbour-boiler", "arrays"))
    assert joined.count(b"<f") < 100 < plain.count(b"<f")
    assert numbers_of(joined) == pytest.approx(numbers_of(plain), rel=1e-14)


def test_a_changed_parameter_changes_the_tonnes(books):
    summary = summary_of(opened(books.computed["texts-changed"], data_only=True))
    assert summary[1]["baseline_t"] == pytest.approx(BASELINE_T * 80 / 82)


def test_users_text_stays_text(books):
    workbook = openpyxl.load_workbook(books.written / "texts.xlsx")
    holding = [cell for sheet in workbook for row in sheet for cell in row if "1+1" in str(cell.value)]
    assert len(holding) > 24 and {each.data_type for each in holding} == {"s"}
    assert b"&amp;&amp;C&amp;R" in sheets_of(books.written / "texts.xlsx")["Summary"]  # no code in the page's header


def test_a_period_is_claimed_by_vintage_beside_the_summary(books):
    workbook = opened(books.computed["texts"], data_only=True)
    assert workbook.sheetnames[:3] == ["Summary", "Claim", "Contents"]
    assert [(row[0], row[5]) for row in workbook["Claim"].values][-3:] == [(2023, 10), (2024, 20), ("Total", 30)]


@pytest.mark.parametrize("project_id", EXAMPLES)
def test_a_reviewer_finds_few_sheets_all_linked_and_every_parameter_explained(books, project_id):
    path = books.written / f"{project_id}.xlsx"
    sheets = sheets_of(path)
    assert list(sheets)[:3] == ["Summary", "Contents", "Parameters"] and len(sheets) <= 17
    linked = re.findall(r"location=\"'([^']+)'!", sheets["Contents"].decode())
    assert set(linked) == set(sheets) - {"Contents"}
    rows = [row for row in opened(path)["Parameters"].values if row[5] is not None]
    stated = books.first.rows("select name from parameters where project_id = ?", project_id)
    assert all(row[2] for row in rows) and {each["name"] for each in stated} <= {row[0] for row in rows}


def test_a_log_too_long_is_given_as_totals_with_its_rows_beside(books):
    computed = books.computed["too-long"]
    assert_agrees(computed, books.first, "harbour-boiler")
    assert "Heat" not in sheets_of(computed) and "not live" in find_table(opened(computed), "am0054_fuel_option_b")[1]
    with gzip.open(books.written / "readings_heat.csv.gz", "rt") as stream:
        rows = list(csv.DictReader(stream))
    assert (rows[0]["file"], rows[0]["line"]) == ("logs/B2_2023.csv", "2") and len(rows) > 10_000
    assert set(FIGURES) < set(summary_of(opened(computed))[0])
