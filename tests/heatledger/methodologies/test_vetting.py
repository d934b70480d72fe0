"""The mistakes that an author makes, each in a copy of the folder that `init-methodology` writes."""

import re
import shutil
from pathlib import Path

import pytest

from heatledger import resources
from heatledger.methodologies.loading import packages_of
from heatledger.methodologies.names import table_name_fault
from heatledger.methodologies.starter import write_methodology
from heatledger.models.catalogue import load_catalogue
from tests.support.commands import heatledger

BASELINE, LEAKAGE, DECLARATION = "my_baseline.sql", "my_leakage.sql", "declaration.yaml"
FORMULA, HEAT, JOIN = "heat.heat_gj * settings.my_factor", "{{ ref('my_yearly_heat') }}", " using (project_id)"
CHECK = """-- title: T
-- cite: C
-- grain: project_id, year
-- check: low
-- message: {}
select heat.project_id, heat.year, heat.heat_gj > 0 as passed from {{{{ ref('my_yearly_heat') }}}} as heat
"""
CHART = "- title: T\n  model: {}\n  x: {}\n  y_title: t\n  series: [{{column: baseline_t, title: B}}]\n"
TABLE = (
    "tables:\n  heat: {title: H, kind: series, fields: {heat: {title: H, type: amount, unit: MWh, column: heat_gj}}}\n#"
)

# The file, the text to replace in it (none for a new file) and its replacement, the line of the fault, and its words.
MISTAKES = [
    (BASELINE, "heat.year,", "heat.year", 9, "not valid SQL"),
    (BASELINE, FORMULA, "'open", 9, "not closed"),
    (BASELINE, "heat.heat_gj", "heat.heat_g", 9, "Did you mean 'heat_gj'?"),
    (BASELINE, "settings.my_factor", "settings.gwp_ch4", 9, "settings has no column gwp_ch4"),
    (BASELINE, "my_yearly_heat", "my_yearly_hat", 10, "Did you mean 'my_yearly_heat'?"),
    (BASELINE, "-- adds_to", "-- add_to", 4, "Did you mean 'adds_to'?"),
    (BASELINE, "-- adds_to", "-- looks_back: true\n-- adds_to", 4, "Choose from: yes, no"),
    (BASELINE, "-- adds_to", "-- a remark\n-- adds_to", 4, "`-- note: ...`"),
    (BASELINE, "yearly_baseline", "yearly_baselines", 4, "Did you mean 'yearly_baseline'?"),
    (BASELINE, "project_id, year", "project_id", 3, "have the grain project_id, year"),
    (BASELINE, "my_yearly_heat", "my_reductions", 10, "depend on each other"),
    (BASELINE, FORMULA, "heat.heat_gj * heat.project_id", 9, "cannot run"),
    (BASELINE, "-- adds_to", "-- materialized: view\n-- adds_to", 5, "A view cannot"),
    ("my_yearly_heat.sql", "years.year,", "min(years.year) as year,", 8, "cannot be an aggregate"),
    (BASELINE, FORMULA, "'many'", 9, "must be of type double"),
    (BASELINE, "baseline_t", "tonnes", 4, "needs the column baseline_t"),
    # It reads its declared inputs alone.
    (BASELINE, HEAT, "read_csv('other.csv')", 10, "cannot be read as a table"),
    (BASELINE, HEAT, "'other.csv'", 10, "named by ref()"),
    (BASELINE, HEAT, "duckdb_tables", 10, "named by ref()"),
    (BASELINE, HEAT, f"stored.{HEAT}", 10, "outside the dialect"),
    (BASELINE, "my_yearly_heat", "am0054_baseline", 10, "another methodology"),
    (BASELINE, "my_yearly_heat", "fuel_emissions", 10, "Add that to `uses`"),
    (BASELINE, "my_yearly_heat", "year_credits", 10, "after every methodology"),
    (BASELINE, JOIN, f"{JOIN};\ndrop table projects", 12, "one statement"),
    (BASELINE, FORMULA, "current_setting('threads')", 9, "outside the dialect"),
    (BASELINE, FORMULA, "(select 1)", 9, "outside the dialect"),
    (BASELINE, FORMULA, "heat.heat_gj::float", 9, "Cannot cast"),
    (BASELINE, FORMULA, "{{ range.__name__ }}", 9, "not allowed"),
    (BASELINE, FORMULA, "{% for i in range(50 * 50) %}1 + {% endfor %}1", 1, "more than 50 times"),
    # It reads and writes the rows of one project.
    (BASELINE, JOIN, " on true", 11, "joined across projects"),
    (BASELINE, "heat.project_id,", "'other' as project_id,", 7, "project_id must be"),
    (BASELINE, "as heat", "as heat(year, project_id)", 10, "cannot rename"),
    (BASELINE, "yearly_baseline", "am0054_baseline_fuel", 4, "no collection"),
    ("my_check.sql", None, CHECK.format("Low.\n-- voids: am0054_years"), 6, "voids only"),
    ("my_check.sql", None, CHECK.format("Low.\n-- suspects: my_heat.heat_gj = project_id"), 6, "of type double"),
    ("my_check.sql", None, CHECK.format("Low.\n-- suspects: fuel.quantity = year"), 6, "only its own logs"),
    (DECLARATION, "leading: true", "makes: [steam]", 12, "two series of amounts"),
    ("my_check.sql", None, CHECK.format("{year.real}"), 5, "not selected"),
    ("my_check.sql", None, CHECK.format("{year:>999999999}"), 5, "format of year"),
    ("my_check.sql", None, CHECK.format("{project_id:.1%}"), 5, "does not fit"),
    ("am0054_baseline.sql", None, "", 1, "taken by a table of AM0054"),
    ("more/my_leakage.sql", None, "", 1, "is taken by"),
    ("findings.sql", None, "", 1, "reserved"),
    ("my model.sql", None, "", 1, "small letters"),
    ("my_empty.sql", None, "", 1, "one `select`"),
    (DECLARATION, "title: Solar", "title: a: Solar", 4, "not valid YAML"),
    (DECLARATION, 'name: "my"', "name: other", 2, "Make them the same"),
    (DECLARATION, "# uses: [fuel,", "uses: [fule,", 6, "Did you mean 'fuel'?"),
    (DECLARATION, "# uses", "steps: [my_basline] #", 6, "Did you mean 'my_baseline'?"),
    (DECLARATION, "leading:", "leeding:", 12, "Did you mean 'leading'?"),
    (DECLARATION, "leading: true", "when: {my_option: A}", 12, "no parameter 'my_option'"),
    (DECLARATION, "credit: raises", "credit: lowers", 13, "would count as zero"),
    (DECLARATION, "unit: GJ", "unit: gigglejoules", 15, "as a unit"),
    (DECLARATION, "column: heat_gj", "column: 'x); --'", 15, "small letters"),
    (DECLARATION, "tables:", TABLE, 9, "heat.heat_gj is of type amount, in GJ"),
    (DECLARATION, "my_factor:", "electricity_factor:", 18, "in t/MWh"),
    (DECLARATION, "0.002 t/GJ", "2 kg", 31, "as the default"),
    (DECLARATION, "# uses", "rulings: {carry-forward: {text: Never.}} #", 6, "another id"),
    ("my_table.csv", None, "kind,factor\na,1\nb,2,3\n", 3, "3 cells"),
    ("my_table.csv", None, "project_id,factor\na,1\n", 1, "cannot have"),
    ("charts.yaml", None, CHART.format("my_baseline", "'year\" --'"), 3, "Did you mean 'year'?"),
    ("charts.yaml", None, CHART.format("am0054_baseline", "year"), 2, "has no model"),
    ("revisions/nothing.yaml", None, "before: Less.", 1, "named after a ruling"),
    ("assesment.yaml", None, "", 1, "Did you mean 'assessment.yaml'?"),
    ("assessment.yaml", None, "\nleast_variation: much", 2, "valid number"),
]


@pytest.fixture
def folder(tmp_path):
    write_methodology(tmp_path, "my")
    return tmp_path / "methodologies" / "my"


@pytest.fixture(scope="module")
def portfolio(tmp_path_factory):
    """One that no test changes, so that its methodology is vetted once."""
    portfolio = tmp_path_factory.mktemp("own") / "portfolio"
    write_methodology(portfolio, "my")
    return portfolio


def faults_of(folder):
    (package,) = [each for each in packages_of(folder.parents[1]).values() if each.folder == folder]
    return package.faults


@pytest.mark.parametrize(("file", "old", "new", "line", "words"), MISTAKES, ids=[each[-1] for each in MISTAKES])
def test_a_mistake_is_named_with_file_and_line(folder, file, old, new, line, words):
    path = folder / file
    path.parent.mkdir(exist_ok=True)
    path.write_text(path.read_text().replace(old, new) if old else new)
    found = [(each.file.rpartition("/")[2], each.line) for each in faults_of(folder) if words in each.message]
    assert (path.name, line) in found, [str(each) for each in faults_of(folder)]


def test_a_missing_collection_and_an_empty_folder(folder):
    (folder / LEAKAGE).write_text((folder / LEAKAGE).read_text().replace("-- adds_to: yearly_leakage\n", ""))
    assert "No model adds to yearly_leakage" in faults_of(folder)[0].message
    (empty := folder.with_name("empty")).mkdir()
    assert str(faults_of(empty)[0]).startswith("declaration.yaml:1: The file does not exist")


def test_every_table_that_the_engine_makes_is_reserved():
    source = " ".join(each.read_text(encoding="utf-8") for each in Path(resources.__file__).parent.rglob("*.py"))
    made = set(
        re.findall(r'(?:create (?:or replace )?(?:temp )?(?:table|view) |create_table\(\s*[\w.]+,\s+")(\w+)', source)
    )
    assert "set_aside" in made
    assert {each for each in made - load_catalogue().relations.keys() if not table_name_fault(each)} == set()


def test_a_link_is_not_followed(folder):
    (folder / "my_table.csv").symlink_to(folder.parents[1] / "projects" / "my-example" / "logs" / "my_heat.csv")
    assert "It is a link" in faults_of(folder)[0].message


def test_files_as_windows_editors_write_them(folder):
    for name, encoding in ((BASELINE, "utf-16"), (LEAKAGE, "utf-8-sig"), (DECLARATION, "utf-16")):
        (folder / name).write_text((folder / name).read_text(), encoding=encoding, newline="\r\n")
    assert faults_of(folder) == ()


def test_of_two_folders_with_one_name_for_a_model_the_copy_is_refused(folder):
    copy = shutil.copytree(folder, folder.with_name("a-copy"))
    (copy / DECLARATION).write_text((copy / DECLARATION).read_text().replace('"my"', "a-copy"))
    assert faults_of(folder) == ()
    assert "taken by a table of my" in faults_of(copy)[0].message


def test_a_folder_cannot_stand_in_for_a_shipped_one(folder):
    renamed = folder.rename(folder.with_name("am0054"))
    assert "taken by AM0054" in faults_of(renamed)[0].message
    assert not packages_of(folder.parents[1])["AM0054"].declaration.is_own


def test_a_shipped_methodology_passes_as_a_users(tmp_path):
    """With its loops, views, charts, revisions and rules of assessment."""
    source, copy = resources.MODELS / "am0054", tmp_path / "methodologies" / "mine"
    for file in source.rglob("*.*"):
        target = copy / str(file.relative_to(source)).replace("am0054_", "mine_")
        target.parent.mkdir(parents=True, exist_ok=True)
        text = file.read_text(encoding="utf-8").replace("am0054_", "mine_").replace("name: AM0054", "name: MINE")
        target.write_text(text, encoding="utf-8")
    assert [str(each) for each in faults_of(copy)] == []


@pytest.mark.parametrize(
    ("name", "words"),
    [
        *((each, "starts with a letter") for each in ("../up", "two words", "1st", "", "é", "a" * 41)),
        ("Am0054", "taken by AM0054"),
        ("MY", "taken by my"),
        ("my", "exists already"),
        ("yearly", "would be taken"),
    ],
)
def test_init_methodology_refuses_a_name_and_writes_nothing(portfolio, name, words):
    before = sorted(portfolio.parent.rglob("*"))
    assert words in heatledger("init-methodology", portfolio, name, status=2).stderr
    assert sorted(portfolio.parent.rglob("*")) == before
