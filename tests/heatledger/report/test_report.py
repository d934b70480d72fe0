"""The exported files, as an auditor's browser and word processor show them, and the command that writes them."""

import json
import re
import shutil
import zipfile
from urllib.parse import unquote

import docx
import pytest
from playwright.sync_api import sync_playwright

from heatledger.report.export import write_export, write_overview
from heatledger.report.rendering import code_html
from tests.heatledger.report.boilers import MARKUP
from tests.support.boilers import BASELINE_T, PROJECT_T
from tests.support.commands import heatledger
from tests.support.documents import word_text


@pytest.fixture(scope="module")
def exported(boilers):
    out = boilers.folder.parent / "out"
    with boilers.warehouse() as warehouse:
        write_overview(warehouse, out)
        for name in ("named", "unreadable", "no-span"):
            write_export(warehouse, boilers.folder, name, out / name)
    return boilers.folder, out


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


def test_the_word_file_has_the_same_content_with_words_own_equations(exported):
    file = exported[1] / "named/report.docx"
    text = word_text(file)
    assert f"Location | {MARKUP}" in text and "A bell \N{REPLACEMENT CHARACTER} rings" in text
    assert f"2024 | 2024-01-01 to 2024-12-31 | {BASELINE_T:,.2f} | {PROJECT_T:,.2f}" in text
    opened = docx.Document(file)
    headings = [each.text[:2] for each in opened.paragraphs if each.style.name == "Heading 1"]
    assert headings[:5] == ["A.", "B.", "C.", "D.", "E."] and len(opened.inline_shapes) == 2
    equations = ["".join(each.itertext()) for each in opened.element.xpath("//m:oMath")]
    assert f"ERy={BASELINE_T:.6g}−{PROJECT_T:.6g}={BASELINE_T - PROJECT_T:,.2f} t CO2" in equations
    assert MARKUP in word_text(exported[1] / "unreadable/report.docx")


def test_a_project_without_its_leading_log_has_a_report_that_says_so(exported):
    assert "withheld" in word_text(exported[1] / "no-span/report.docx").lower()


def test_evidence_is_copied_and_linked_from_both_forms(exported, page):
    folder = exported[1] / "named"
    page.goto((folder / "report.html").as_uri())
    links = {each.inner_text(): each.get_attribute("href") for each in page.locator("a[href^=evidence]").all()}
    assert links.keys() == {"../../common.pdf", "papers/a b.pdf", "papers/test.pdf"}
    with zipfile.ZipFile(folder / "report.docx") as archive:
        targets = archive.read("word/_rels/document.xml.rels").decode()
    for name, address in links.items():
        assert (folder / unquote(address)).read_text().endswith(name.rpartition("/")[2]) and address in targets
    assert "Missing: gone.pdf" in page.inner_text("#monitoring")


@pytest.fixture
def printed(page):
    def text():
        page.emulate_media(media="print")
        try:
            return page.inner_text("body")
        finally:
            page.emulate_media(media="screen")

    return text


def test_a_print_has_the_equations_and_what_the_reader_opened(exported, page, printed):
    page.goto((exported[1] / "named/report.html").as_uri())
    assert page.locator("#calculation math mfrac").first.bounding_box()["height"] > 20
    assert "opened by the reader" not in printed()
    page.click("#headline button")
    page.click("#to-log")
    page.locator("header tr:has-text('2024') button").nth(1).click()
    page.click("#to-log")
    line = page.inner_text(".shown .reached .place")
    page.click("#close")
    assert not page.is_visible("#derivation")
    assert line != "logs/heat.csv:2" and f"{line} column" in printed() and "logs/heat.csv:2 column" in printed()
    page.click("#headline button")
    page.uncheck("#to-print")
    assert f"{line} column" in printed() and "logs/heat.csv:2 column" not in printed()


def test_backticks_mark_a_name_but_a_quoted_value_keeps_them():
    assert code_html("`grid` or <b>") == "<code>grid</code> or &lt;b&gt;"
    assert code_html("Cannot use '`a`'") == "Cannot use &#39;`a`&#39;"


def test_export_of_one_project_warns_of_a_changed_log_and_spares_the_inputs(exported, tmp_path):
    folder = shutil.copytree(exported[0], tmp_path / "portfolio", symlinks=True)
    (folder / "projects/named/logs/heat.csv").write_text("changed")
    (folder / "common.pdf").write_text("changed")
    finished = heatledger("export", folder, "named", "--out", tmp_path / "out", "--json")
    assert "heat.csv" in finished.stderr and len(json.loads(finished.stdout)["changed_inputs"]) == 2
    assert {each.name for each in (tmp_path / "out").iterdir()} == {
        "report.html",
        "report.docx",
        "calculation.xlsx",
        "evidence",
    }
    assert len(list((tmp_path / "out" / "evidence").iterdir())) == 2  # not the one that changed
    assert "only inputs" in heatledger("export", folder, "named", "--out", folder / "projects/x", status=2).stderr
