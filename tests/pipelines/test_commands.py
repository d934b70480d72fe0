"""The example portfolio and a new project, through the commands and the Python API."""

import json
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import heatledger as api
from heatledger import reference_docs
from heatledger.lineage.tracer import Tracer
from heatledger.packages import load_packages
from tests.support.commands import heatledger
from tests.support.portfolios import EXAMPLE, copy_writable, run
from tests.support.traces import assert_holds

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = sorted(each.name for each in (EXAMPLE / "projects").iterdir())
METHODOLOGIES = [name for name, each in load_packages().items() if each.declaration.kind == "methodology"]
LIGHT_IMPORTS = """
import sys
from pipelines.cli import app
for arguments in (["--help"], ["explain", sys.argv[1], "harbour-boiler", "2024"]):
    assert not app(arguments, standalone_mode=False)
assert not {"dagster", "great_expectations", "sklearn"} & set(sys.modules)
"""


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    return run(copy_writable(EXAMPLE, tmp_path_factory.mktemp("example") / "portfolio"))


def leaves(node):
    return [node] if "source" in node else [leaf for each in node["inputs"] for leaf in leaves(each)]


@pytest.mark.parametrize("project_id", EXAMPLES)
def test_each_example_is_credited_and_its_trace_holds(example, project_id):
    rows = [each for each in example.build.results if each["project_id"] == project_id]
    assert {each["status"] for each in rows} == {"ok"} and example.credit(project_id) > 0
    assert "undeclared-condition" not in example.warnings(project_id)
    with example.warehouse() as warehouse:
        root = Tracer(warehouse, project_id).figure(rows[-1]["year"], "creditable_t")
    assert root.value == rows[-1]["creditable_t"]
    assert_holds(root, example.folder / "projects" / project_id)


def test_explain_as_json_ends_on_sources_and_says_what_it_sampled(example):
    tree = json.loads(heatledger("explain", example.folder, "harbour-boiler", 2024, "--json").stdout)
    assert (tree["name"], tree["unit"]) == ("reductions_t", "t CO2") and "eq. 19" in tree["citation"]
    sources = [each["source"] for each in leaves(tree)]
    assert all("citation" in each or {"file", "line", "sha256"} <= each.keys() for each in sources)
    assert {"file": "logs/B2_2024.csv", "line": 2, "column": "Boiler B-2 Power (MW)"}.items() <= next(
        each for each in sources if each.get("file") == "logs/B2_2024.csv"
    ).items()
    assert '"input_count": 8772' in json.dumps(tree)  # 366 days, less a gap of 11 hours and a spike


def test_explain_as_text_shows_numbers_citation_ruling_and_winner(example):
    text = heatledger("explain", example.folder, "harbour-boiler", 2023, "--depth", 99).stdout
    for part in ("least(uncapped_baseline_t, cap_t)", "→ cap_t is the lower", "eq. 13", "logs/efficiency_tests.csv:2"):
        assert part in text
    assert "am0054-cap-direction: The text applies the cap" in text


@pytest.mark.parametrize(("columns", "lines"), [(80, 24), (120, 40)])
@pytest.mark.parametrize("project_id", EXAMPLES)
def test_explain_fits_the_whole_equation_on_a_screen(example, monkeypatch, project_id, columns, lines):
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setenv("LINES", str(lines))
    text, row = heatledger("explain", example.folder, project_id, 2024).stdout, example.year(project_id, 2024)
    assert lines - 6 < len(text.splitlines()) < lines and max(map(len, text.splitlines())) <= columns
    for title, name in (("Baseline", "baseline_t"), ("project", "project_t"), ("leakage", "leakage_t")):
        assert f"{title} {row[name]:,.0f} t" in text
    assert "--depth N" in text and text.count("eq. ") >= 2
    for suggested in re.findall(r"such as\s(\w+\.\w+)\.$", text):
        heatledger("explain", example.folder, project_id, 2024, suggested)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("harbor-boiler", 2024), "Did you mean 'harbour-boiler'?"),
        (("harbour-boiler", 2031), "Its years are 2023, 2024"),
        (("harbour-boiler", 2024, "reduction_t"), "Did you mean 'reductions_t'?"),
        (("harbour-boiler", 2024, "am0054_intervals.efficiency"), '--key "time=2024-01-01 00:00:00"'),
        (("harbour-boiler", 2024, "x; drop table projects.year"), "There is no model"),
    ],
)
def test_explain_says_how_to_name_a_figure(example, arguments, said):
    assert said in heatledger("explain", example.folder, *arguments, status=2).stderr


def test_explain_names_any_cell(example):
    arguments = ("harbour-boiler", 2024, "am0054_intervals.load_gj_h", "--key", "time=2024-01-01 01:00", "--json")
    written = (EXAMPLE / "projects/harbour-boiler/logs/B2_2024.csv").read_text().splitlines()[2].split(",")[1]
    node = json.loads(heatledger("explain", example.folder, *arguments).stdout)
    assert node["value"] == pytest.approx(float(written) * 3.6)


def test_light_commands_import_nothing_heavy(example):
    subprocess.run([sys.executable, "-c", LIGHT_IMPORTS, example.folder], check=True, capture_output=True)


def test_python_api_reads_results_tables_and_traces(example):
    assert api.results(example.folder).to_dicts() == example.build.results
    assert api.table(example.folder, "fuel_history", "harbour-boiler")["year"].to_list() == list(range(2018, 2023))
    assert "cap_t is the lower" in str(api.explain(example.folder, "harbour-boiler", 2023, "baseline_t"))
    with pytest.raises(api.HeatledgerError, match="Did you mean 'findings'"):
        api.table(example.folder, "finding")
    with pytest.raises(api.HeatledgerError, match="is not a portfolio"):
        api.run(example.folder / "nowhere")


@pytest.mark.parametrize("methodology", METHODOLOGIES)
def test_init_writes_a_project_that_credits_nothing_until_it_is_filled_in(tmp_path, methodology):
    heatledger("init", tmp_path, "new", "--methodology", methodology)
    text = (tmp_path / "projects/new/project.yaml").read_text()
    assert all(f"  {name}:" in text for name in load_packages()[methodology].declaration.conditions)
    assert (tmp_path / "projects/new/logs/fuel_properties.csv").read_text().startswith("year,fuel,kind,ncv,ncv_unit")
    assert "project.yaml:6" in heatledger("check", tmp_path, status=1).stdout
    assert "already has" in heatledger("init", tmp_path, "new", "-m", methodology, status=2).stderr


def test_commands_that_cannot_run_say_why(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert "is not a portfolio" in heatledger("check", tmp_path, status=2).stderr
    assert "heatledger run" in heatledger("explain", tmp_path, "x", 2024, status=2).stderr
    assert "is not empty" in heatledger("demo", tmp_path, status=2).stderr
    assert "folder's name" in heatledger("init", tmp_path, "../x", "-m", "AM0054", status=2).stderr
    assert "not a zip file" in heatledger("verify", tmp_path / "notes.txt", status=2).stderr
    assert [each.name for each in tmp_path.iterdir()] == ["notes.txt"]


def test_the_demo_runs_from_a_wheel_outside_the_checkout(tmp_path, example):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    script = (
        "import heatledger, heatledger.resources as shipped, pipelines.cli as cli\n"
        "assert 'installed' in str(shipped.MODELS) and 'installed' in cli.__file__\n"
        "cli.main()"
    )
    command = [sys.executable, "-c", script, "demo", tmp_path / "demo", "--json"]
    finished = subprocess.run(command, cwd=tmp_path / "installed", capture_output=True, text=True, check=True)
    assert json.loads(finished.stdout) == example.build.results


def test_the_generated_reference_is_current():
    written = {each.name: each.read_text(encoding="utf-8") for each in (ROOT / "docs" / "reference").iterdir()}
    assert written == reference_docs.pages(), "Run `make docs`"
