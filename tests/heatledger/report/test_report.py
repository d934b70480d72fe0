"""The report and the overview, as an auditor's browser shows them, and the command that writes them."""

import json
import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from heatledger import resources
from heatledger.lineage.slice import ProjectSlice
from heatledger.report.api import project_report
from heatledger.report.charts import chart_panels, declared_charts
from heatledger.report.wording import with_code
from tests.support.boilers import BASELINE_T, LOGS, PROJECT_T, monthly, properties, write_boiler
from tests.support.commands import heatledger
from tests.support.portfolios import EXAMPLE, copy_writable, run

MARKUP = "</script><script>alert(1)</script><img src=x onerror=alert(2)>=1+1"


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report") / "portfolio"
    boiler = write_boiler(
        folder,
        "named",
        {"baseline_efficiency": {"value": "80 %", "source": MARKUP}},
        {"name": MARKUP, "declarations": {"no_more_heat": {"answer": True, "evidence": MARKUP}}},
        fuel=monthly("fuel,quantity [t]", f"{MARKUP},250"),
        fuel_properties=properties("oil,,40,0.077", f"{MARKUP},,40,0.077"),
    )
    shutil.copy(resources.DATA / "templates" / "assessment" / "am0054.yaml", boiler / "assessment.yaml")
    write_boiler(folder, "withheld", fuel=LOGS["fuel"].replace("2023-03,oil,250\n", ""))
    write_boiler(
        folder, "deficit", fuel=monthly("fuel,quantity [t]", lambda month: f"oil,{280 if month < '2024' else 250}")
    )
    write_boiler(folder, "unreadable", settings={"timezone": MARKUP})
    run(folder)
    heatledger("export", folder, "--out", folder.parent / "out", status=1)
    return folder, folder.parent / "out"


@pytest.fixture(scope="module")
def page():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not on PATH")
    mishaps = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        opened = browser.new_page()
        opened.on("request", lambda request: request.is_navigation_request() or mishaps.append(request.url))
        opened.on("dialog", lambda dialog: (mishaps.append(dialog.message), dialog.dismiss()))
        opened.on("pageerror", mishaps.append)
        yield opened
    assert not mishaps


def test_the_headline_figure_opens_down_to_a_log_line(exported, page):
    folder, out = exported
    page.goto((out / "index.html").as_uri())
    page.click("a[href='named/report.html']")
    headline = page.locator("[data-node]").first
    assert f"{2 * int(BASELINE_T - PROJECT_T):,}" in headline.inner_text()
    headline.click()
    page.click("#to-log")
    file, line = page.inner_text(".reached .place").split(":")
    written = re.search("written as “(.+?)”", page.inner_text(".reached"))[1]
    assert file == "logs/heat.csv" and "2023-01-01" in page.inner_text(".reached")
    assert written in (folder / "projects" / "named" / file).read_text().splitlines()[int(line) - 1].split(",")


@pytest.mark.parametrize("name", ["index.html", "named/report.html", "unreadable/report.html"])
def test_users_text_stays_text(exported, page, name):
    page.goto((exported[1] / name).as_uri())
    assert MARKUP in page.inner_text("body")
    assert page.locator("img").count() == 0 and "<script>alert" not in (exported[1] / name).read_text(encoding="utf-8")


def test_the_report_has_its_sections_and_says_why_a_year_is_withheld(exported, page):
    page.goto((exported[1] / "named/report.html").as_uri())
    headings = " ".join(page.locator("h2, h3").all_inner_texts()).lower()
    for subject in ("results", "parameters", "coverage", "findings", "corrections", "rulings", "files", "additional"):
        assert subject in headings
    page.goto((exported[1] / "withheld/report.html").as_uri())
    assert "withheld" in page.inner_text("body").lower() and "2023-03" in page.inner_text("body")


def test_a_withheld_year_has_its_cause_beside_the_results(exported, page):
    page.goto((exported[1] / "withheld/report.html").as_uri())
    first, second = page.locator("#results .notice p").all_inner_texts()
    assert "2023-03" in first and "logs/fuel.csv" in first and "may hide a deficit" in second
    assert "provisional" in page.inner_text("#calculation")


def test_a_carried_deficit_has_its_column(exported, page):
    page.goto((exported[1] / "deficit/report.html").as_uri())
    deficit = PROJECT_T + 12 * 30 * 40 * 0.077 - BASELINE_T
    titles = page.locator("#results th").all_inner_texts()
    row = dict(zip(titles, page.locator("#results tr:has-text('2024') td").all_inner_texts(), strict=True))
    assert (row["Days"], row["Deficit"]) == ("366", f"{deficit:.2f}")
    assert row["Creditable"] == str(int(BASELINE_T - PROJECT_T - deficit))


@pytest.fixture
def printed(page):
    def text():
        page.emulate_media(media="print")
        try:
            return page.inner_text("body")
        finally:
            page.emulate_media(media="screen")

    return text


def test_a_print_has_each_years_top_levels_and_what_the_reader_opened(exported, page, printed):
    page.goto((exported[1] / "named/report.html").as_uri())
    assert printed().count(f"= {BASELINE_T:.8g} - {PROJECT_T:.8g}") == 2
    assert "opened by the reader" not in printed()
    page.click("#headline button")
    page.click("#to-log")
    page.locator("#results tr:has-text('2024') button").nth(1).click()
    page.click("#to-log")
    line = page.inner_text(".shown .reached .place")
    page.click("#close")
    assert not page.is_visible("#derivation")
    assert line != "logs/heat.csv:2" and f"{line} column" in printed() and "logs/heat.csv:2 column" in printed()
    page.click("#headline button")
    page.uncheck("#to-print")
    assert f"{line} column" in printed() and "logs/heat.csv:2 column" not in printed()


def test_the_rulings_are_those_of_the_models_that_gave_the_project_rows(exported, page):
    page.goto((exported[1] / "named/report.html").as_uri())
    listed = {*page.locator("#rulings .name").all_inner_texts()}
    assert {"am0054-cap-direction", "carry-forward", "partial-year", "tool03"} <= listed
    assert "fuel-balance" in listed  # of a check that passed, so in no derivation and no finding
    assert not {"am0054-sigma", "am0054-untested-load", "am0018-enthalpy"} & listed  # option B, and another methodology


def test_backticks_mark_a_name_but_a_quoted_value_keeps_them():
    assert with_code("`grid` or <b>") == "<code>grid</code> or &lt;b&gt;"
    assert with_code("Cannot use '`a`'") == "Cannot use &#39;`a`&#39;"


def test_export_of_one_project_warns_of_a_changed_log_and_spares_the_inputs(exported, tmp_path):
    folder = shutil.copytree(exported[0], tmp_path / "portfolio")
    (folder / "projects/named/logs/heat.csv").write_text("changed")
    finished = heatledger("export", folder, "named", "--out", tmp_path / "out", "--json")
    assert "heat.csv" in finished.stderr and len(json.loads(finished.stdout)["changed_inputs"]) == 1
    assert {each.name for each in (tmp_path / "out").iterdir()} == {"report.html", "calculation.xlsx"}
    assert "only inputs" in heatledger("export", folder, "named", "--out", folder / "projects/x", status=2).stderr


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return run(copy_writable(EXAMPLE, tmp_path_factory.mktemp("report") / "example"))


@pytest.mark.parametrize(
    ("project_id", "leading_log"),
    [
        ("harbour-boiler", "B2_2023.csv"),
        ("millbrook-district-heat", "substation_heat.csv"),
        ("riverside-ammonia", "shifts.csv"),
        ("riverside-cogeneration", "generation.csv"),
    ],
)
def test_each_example_reads_as_prose_and_leads_to_its_leading_log(example, page, tmp_path, project_id, leading_log):
    with example.warehouse() as warehouse:
        (tmp_path / "report.html").write_text(project_report(warehouse, project_id), encoding="utf-8")
    page.goto((tmp_path / "report.html").as_uri())
    page.click("#headline button")
    page.click("#to-log")
    assert page.inner_text(".reached .place").startswith(f"logs/{leading_log}:")
    assert not re.findall(r"`|\bFalse\b|\bTrue\b|\bitem 0", page.inner_text("body"))
    assert page.evaluate("[...document.links].filter((each) => !document.querySelector(each.hash)).length") == 0


def test_every_declared_chart_is_drawn_for_its_example(example):
    with example.warehouse() as warehouse:
        for row in warehouse.rows("from projects where not is_shared"):
            charts = declared_charts(warehouse.declarations.get(row["methodology"]))
            if row["methodology"] == "AM0018":  # its example measures efficiency, so it has no load curve
                charts = [each for each in charts if not each.model.startswith("regression")]
            project = ProjectSlice(warehouse, row["project_id"])
            assert charts and [each.title for each in charts if not list(chart_panels(project, each))] == []
        assert project_report(warehouse, "millbrook-district-heat").count("<svg") >= 2
