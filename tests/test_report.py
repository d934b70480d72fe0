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
    assert file.startswith("logs/")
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


def test_export_of_one_project_warns_of_a_changed_log_and_spares_the_inputs(exported, tmp_path):
    folder = shutil.copytree(exported[0], tmp_path / "portfolio")
    (folder / "projects/named/logs/heat.csv").write_text("changed")
    finished = heatledger("export", folder, "named", "--out", tmp_path / "out", "--json")
    assert "heat.csv" in finished.stderr and len(json.loads(finished.stdout)["changed_inputs"]) == 1
    assert {each.name for each in (tmp_path / "out").iterdir()} == {"report.html", "calculation.xlsx"}
    assert "only inputs" in heatledger("export", folder, "named", "--out", folder / "projects/x", status=2).stderr


def test_every_declared_chart_is_drawn_for_its_example(tmp_path):
    with run(copy_writable(EXAMPLE, tmp_path / "example")).warehouse() as warehouse:
        for row in warehouse.rows("from projects where not is_shared"):
            charts = declared_charts(row["methodology"])
            if row["methodology"] == "AM0018":  # its example measures efficiency, so it has no load curve
                charts = [each for each in charts if not each.model.startswith("regression")]
            project = ProjectSlice(warehouse, row["project_id"])
            assert charts and [each.title for each in charts if not list(chart_panels(project, each))] == []
        assert project_report(warehouse, "millbrook-district-heat").count("<svg") >= 2
