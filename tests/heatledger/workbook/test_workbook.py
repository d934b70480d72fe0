"""LibreOffice recomputes each example's workbook, before and after an input cell and its log are changed alike."""

import csv
import gzip
import math
import re
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import openpyxl
import pytest

from heatledger.audit.periods import Period
from heatledger.workbook import api, book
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
SHORT = "short-boiler"
"""The example's boiler over its first four months, for the ways of writing a long log."""
# For each cell that is changed: its log, a word of its header, its line counted from the end, and a factor.
PROPERTY, TEST = ("fuel_properties", "co2", 1, 1.01), ("efficiency_tests", "effic", 6, 1.02)
CHANGES = {
    "harbour-boiler": [("B2_2024", "power", 3, 0.95), PROPERTY, TEST],
    "millbrook-district-heat": [("substation_heat", "heat", 3, 0.95), PROPERTY],
    "riverside-ammonia": [("shifts", "steam", 3, 0.95), PROPERTY],
    "riverside-cogeneration": [("generation", "energy", 3, 0.95), PROPERTY],
    SHORT: [("B2_2024", "power", 8700, 0.95), PROPERTY, TEST],
}
EXAMPLES = sorted(CHANGES.keys() - {SHORT})
FORMULA_LIKE = '=1+1 "<script>&C'
PERIOD = Period(start=date(2023, 7, 1), through=date(2024, 12, 31), creditable_t=30, by_year={2023: 10, 2024: 20})


@dataclass
class Books:
    run: Run
    written: Path
    computed: dict[str, Path]


def opened(path, **options):
    return openpyxl.load_workbook(path, read_only=True, **options)


def scale_in_file(project, log, header_word, from_end, factor):
    """Scales one cell of a log, and returns its line, its old number and its new one."""
    path = project / "logs" / f"{log}.csv"
    with path.open(encoding="utf-8") as stream:
        lines = list(csv.reader(stream))
    column = next(at for at, each in enumerate(lines[0]) if header_word in each.lower())
    old = float(lines[-from_end][column])
    lines[-from_end][column] = new = round(old * factor, 4)
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(lines)
    return len(lines) + 1 - from_end, old, new


def cell_on_line(sheets, line, number):
    """The one written number in the workbook that has this value, in a row that names this line."""
    found = [
        (name, address.decode())
        for name, xml in sheets.items()
        for row in xml.split(b"</row>")
        if re.search(rb'<c r="[AB]\d+" s="\d+"><v>%d</v>' % line, row)
        for address, value in re.findall(rb'<c r="(\w+)" s="\d+"><v>([^<]+)', row)
        if math.isclose(float(value), number, rel_tol=1e-14)
    ]
    assert len(found) == 1, found
    return found[0]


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
    write_boiler(folder, "split", settings={"crediting_period": {"start": "2023-01-16", "end": "2024-12-31"}})
    (write_boiler(folder, "unreadable") / "project.yaml").write_text("[")
    short = copy_writable(folder / "projects/harbour-boiler", folder / "projects" / SHORT) / "project.yaml"
    short.write_text(f"{short.read_text()}\nmonitored_until: 2024-01-31\n")
    scaled = {}
    for project_id, cells in CHANGES.items():
        twin = copy_writable(folder / "projects" / project_id, folder / "projects" / f"{project_id}-changed")
        scaled[project_id] = [scale_in_file(twin, *each) for each in cells]
    result = run(folder)
    with result.warehouse() as warehouse, pytest.MonkeyPatch.context() as patch:
        for project_id in (*EXAMPLES, "split", "withheld", "unreadable"):
            write_calculation(warehouse, project_id, written / f"{project_id}.xlsx")
        write_calculation(warehouse, "texts", written / "texts.xlsx", period=PERIOD)
        patch.setattr(api, "VERY_LONG_ROWS", 1000)
        write_calculation(warehouse, SHORT, written / f"{SHORT}.xlsx")
        patch.setattr(book, "LIVE_ROWS", 1000)
        write_calculation(warehouse, "harbour-boiler", written / "too-long.xlsx")

    changes = {}
    for project_id, cells in scaled.items():
        sheets = sheets_of(written / f"{project_id}.xlsx")
        changes[project_id] = {cell_on_line(sheets, line, old): new for line, old, new in cells}
    row = next(each for each in opened(written / "texts.xlsx")["Parameters"] if each[0].value == "baseline_efficiency")
    changes["texts"] = {("Parameters", row[3].coordinate): 82}
    files = [copy_without_values(each, blank / each.name) for each in written.glob("*.xlsx")]
    files += [copy_without_values(written / f"{n}.xlsx", blank / f"{n}-changed.xlsx", e) for n, e in changes.items()]
    return Books(result, written, recompute_files(files, blank))


def assert_agrees(path, result, project_id):
    expected = [each for each in result.build.results if each["project_id"] == project_id]
    expected = [each | {"project_id": project_id.removesuffix("-changed")} for each in expected]
    assert summary_of(opened(path, data_only=True)) == [pytest.approx(each, abs=1e-6) for each in expected]


def test_the_examples_cover_every_methodology(books):
    found = {each["methodology"] for each in books.run.build.results if each["project_id"] in EXAMPLES}
    assert found == {"AM0018", "AM0054", "AM0058", "VM0002"}


@pytest.mark.parametrize("project_id", [*CHANGES, "split", "texts", "withheld", "unreadable"])
def test_recomputed_workbook_gives_the_pipelines_figures(books, project_id):
    written, computed = books.written / f"{project_id}.xlsx", books.computed[project_id]
    assert_agrees(computed, books.run, project_id)
    assert_agrees(written, books.run, project_id)
    # Every step too, since a wrong one may lie on the losing side of a cap.
    again = sheets_of(computed)
    for name, sheet in sheets_of(written).items():
        found = numbers_of(again[name])
        for address, value in numbers_of(sheet).items():
            assert math.isclose(value, found[address], rel_tol=1e-7, abs_tol=1e-7), (name, address)
        assert b't="e"' not in again[name]


@pytest.mark.parametrize("project_id", CHANGES)
def test_a_changed_input_changes_the_tonnes_as_the_changed_log_does(books, project_id):
    assert_agrees(books.computed[f"{project_id}-changed"], books.run, f"{project_id}-changed")
    before, after = (books.run.year(each, 2024)["reductions_t"] for each in (project_id, f"{project_id}-changed"))
    assert after != pytest.approx(before, abs=1e-3)


def test_like_rows_of_a_very_long_log_share_an_array_formula(books):
    sheet = sheets_of(books.written / f"{SHORT}.xlsx")["Heat"]
    assert sheet.count(b"<f") < 100 and sheet.count(b"<row") > 2_900


def test_a_changed_parameter_changes_the_tonnes(books):
    summary = summary_of(opened(books.computed["texts-changed"], data_only=True))
    assert summary[1]["baseline_t"] == pytest.approx(BASELINE_T * 80 / 82)


def test_a_split_interval_stands_as_written_and_its_share_is_a_formula(books):
    line, _, written, *rest = next(row for row in opened(books.written / "split.xlsx")["Records"].values if row[0] == 2)
    logged = (books.run.folder / "projects/split/logs/heat.csv").read_text().splitlines()[line - 1]
    assert written == float(logged.split(",")[1]) and any("/" in str(each) for each in rest)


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
    stated = books.run.rows("select name from parameters where project_id = ?", project_id)
    assert all(row[2] for row in rows) and {each["name"] for each in stated} <= {row[0] for row in rows}


def test_a_log_too_long_is_given_as_totals_with_its_rows_beside(books):
    computed = books.computed["too-long"]
    assert_agrees(computed, books.run, "harbour-boiler")
    assert (
        "Heat" not in sheets_of(computed) and b"is not live" in sheets_of(books.written / "too-long.xlsx")["Baseline"]
    )
    with gzip.open(books.written / "readings_heat.csv.gz", "rt") as stream:
        rows = list(csv.DictReader(stream))
    assert (rows[0]["file"], rows[0]["line"]) == ("logs/B2_2023.csv", "2") and len(rows) > 10_000
    assert set(FIGURES) < set(summary_of(opened(computed))[0])
