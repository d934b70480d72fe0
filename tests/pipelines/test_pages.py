"""The pages, mounted alone: from a figure to its line in a raw file of any format, and to no other file."""

import asyncio
import gzip
import html
import io
import re
import zipfile
from dataclasses import dataclass
from urllib.parse import urlencode

import openpyxl
import polars as pl
import pytest
from starlette.applications import Starlette

from pipelines.pages import pages
from tests.support.boilers import write_boiler
from tests.support.portfolios import run

ROWS = [(f"{2023 + at // 12}-{at % 12 + 1:02}", 9000 + at, f"<b>é{at}") for at in range(24)]
HEADER = ("time", "heat [GJ]", "note")
TEXT = "".join(",".join(map(str, row)) + "\r\n" for row in [HEADER, *ROWS])


def as_workbook():
    book = openpyxl.Workbook()
    for sheet, factor in ((book.active, 2), (book.create_sheet("Real"), 1)):
        for row in [("Boiler house",), HEADER, *((time, heat * factor, note) for time, heat, note in ROWS)]:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def as_parquet():
    pl.DataFrame(ROWS, HEADER, orient="row").write_parquet(stream := io.BytesIO())
    return stream.getvalue()


def zipped(name, content):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return stream.getvalue()


# The file, its content, its mapping, and the line of January 2024.
FORMATS = {
    "plain": ("heat.csv", TEXT.encode(), {}, 14),
    "wide": ("heat.csv", TEXT.encode("utf-16"), {}, 14),
    "stated": ("heat.csv", TEXT.encode("cp437"), {"encoding": "cp437"}, 14),
    "gzip": ("heat.csv.gz", gzip.compress(TEXT.encode()), {}, 14),
    "zip": ("heat.zip", zipped("a b/heat.csv", TEXT), {}, 14),
    "workbook": ("heat.xlsx", as_workbook(), {"sheet": "Real"}, 15),
    "pattern": ("heat.zip", zipped("heat.xlsx", as_workbook()), {"sheet": "R*"}, 15),
    "parquet": ("heat.parquet", as_parquet(), {}, 13),
}


@dataclass
class Reply:
    status: int
    headers: dict[str, str]
    body: bytes

    @property
    def text(self):
        return self.body.decode()

    def link(self, part):
        return next(html.unescape(each) for each in re.findall(r'href="([^"]+)"', self.text) if part in each)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    for name, (file, content, mapping, _) in {**FORMATS, "changing": FORMATS["plain"]}.items():
        project = write_boiler(
            folder, name, heat=None, settings={"tables": {"heat": {"files": f"logs/{file}", **mapping}}}
        )
        (project / "logs" / file).write_bytes(content)
    (folder / "projects" / "plain" / "private.txt").write_text("private")
    run(folder)
    return folder


@pytest.fixture(scope="module")
def get(folder):
    app = Starlette(routes=[pages(folder)])

    def get(address, **query):
        path, _, written = address.partition("?")
        scope = {"type": "http", "method": "GET", "path": path, "headers": []}
        sent = []

        async def send(message):
            sent.append(message)

        asyncio.run(app(scope | {"query_string": (written or urlencode(query)).encode()}, None, send))
        return Reply(sent[0]["status"], {k.decode(): v.decode() for k, v in sent[0]["headers"]}, sent[1]["body"])

    return get


@pytest.mark.parametrize("name", FORMATS)
def test_a_leaf_leads_to_its_line_among_its_neighbours(get, name):
    page = get(get("/heatledger/derivation", project=name, year=2024, figure="baseline_t").link("file=logs%2Fheat"))
    (chosen,) = re.findall(r'<tr class="chosen".*?</tr>', page.text)
    assert re.search(rf'"row">{FORMATS[name][3]}</th>.*2024-01.*9012.*&lt;b&gt;é12', chosen) and "<mark>" in chosen
    assert all(each in page.text for each in ("9011", "9013", "heat [GJ]")) and "<b>" not in page.text
    assert "script" not in page.headers["content-security-policy"]


def test_a_parameter_leads_to_its_line_of_the_project_file(get):
    page = get(get("/heatledger/derivation", project="plain", year=2024, figure="baseline_t").link("project.yaml"))
    assert "<mark>  baseline_efficiency:" in page.text


@pytest.mark.parametrize(
    "file",
    ["private.txt", "logs/heat.csv/../../private.txt", "../wide/logs/heat.csv", "../../warehouse/portfolio.duckdb", ""],
)
def test_a_file_that_the_run_did_not_read_for_the_project_is_not_served(get, file):
    assert get("/heatledger/file", project="plain", file=file, line=1).status == 404


def test_a_changed_file_is_said_to_be_so_and_only_what_was_read_is_shown(get, folder):
    path, place = (
        folder / "projects/changing/logs/heat.csv",
        {"project": "changing", "file": "logs/heat.csv", "line": 25},
    )
    assert "changed" not in get("/heatledger/file", **place).text
    path.write_bytes(TEXT.encode() + b"2025-01,77777,\r\n")
    page = get("/heatledger/file", **place)
    assert "has changed since the last run" in page.text and "é23" in page.text and "2025-01" not in page.text
    path.write_bytes(TEXT.replace("9023", "9999").encode())
    page = get("/heatledger/file", **place)
    assert page.status == 409 and "has changed since the last run" in page.text and "é23" not in page.text
    path.unlink()
    assert "has been removed" in get("/heatledger/file", **place).text


def test_each_page_links_to_the_workbook_and_runs_no_script_but_ours(get):
    found = [
        get("/heatledger/"),
        *(get(f"/heatledger/{e}", project="plain", year=2024) for e in ("report", "derivation")),
    ]
    (address,) = {each.link("workbook?project=plain") for each in found}
    assert not any(re.search("script-src[^;]*unsafe", each.headers["content-security-policy"]) for each in found)
    download = get(address)
    assert download.headers["content-disposition"] == 'attachment; filename="plain-calculation.xlsx"'
    assert openpyxl.load_workbook(io.BytesIO(download.body))["Summary"]["A2"].value == "plain"
