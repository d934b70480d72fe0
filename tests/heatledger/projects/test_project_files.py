from datetime import date

import pytest

from heatledger.errors import HeatledgerError
from heatledger.projects.portfolio import load_portfolio

PROJECT = """\
name: Kesselhaus Süd
methodology: AM0054
timezone: Asia/Karachi
crediting_period:
  start: 2023-07-01
  end: 2033-06-30
parameters:
  efficiency_option: A
  baseline_efficiency: 84 %
  oxidation_particulates: {value: 21 kg, source: Stack test}
  oxidation_ash_fraction: 0.02
  oxidation_fuel_volume: 12.5 m3
  oxidation_fuel_density: 965 kg/m3
  oxidation_carbon_fraction: 0.86
"""
LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)


def load(folder, content, portfolio=None, **options):
    (folder / "projects" / "p").mkdir(parents=True)
    (folder / "projects" / "p" / "project.yaml").write_bytes(content.encode() if isinstance(content, str) else content)
    if portfolio:
        (folder / "portfolio.yaml").write_text(portfolio)
    return load_portfolio(folder, **options)


@pytest.mark.parametrize(
    "content",
    [
        PROJECT,
        PROJECT.replace("\n", "\r\n").encode("utf-8-sig"),
        PROJECT.replace("\n", "\r\n").encode("utf-16"),
        PROJECT.encode("utf-16-le"),
        PROJECT.encode("cp1252"),
        PROJECT.replace("\n", "\r"),
        PROJECT.replace("\n  ", "\n\t"),
        PROJECT.replace("\n  ", "\n\u00a0\u00a0").replace("84 %", "84\u00a0%"),
        PROJECT.replace("AM0054", "am0054").replace("option: A", "option: a") + "\x1a",
    ],
)
def test_a_file_reads_alike_however_it_was_saved(tmp_path, content):
    (project,) = load(tmp_path, content).projects
    assert (project.name, project.crediting_start) == ("Kesselhaus Süd", date(2023, 7, 1))
    found = {each.name: (each.value, each.line, each.source) for each in project.parameters}
    assert found["baseline_efficiency"] == (pytest.approx(0.84), 9, None)
    assert found["oxidation_particulates"] == (pytest.approx(0.021), 10, "Stack test")
    assert found["electricity_factor"] == (1.3, None, None)


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("timezone:", "timzone:", 3, "Did you mean 'timezone'?"),
        ("  end:", "  ends:", 6, "Did you mean 'end'?"),
        ("source:", "sorce:", 10, "Did you mean 'source'?"),
        ("baseline_efficiency", "baseline_eficiency", 9, "Did you mean 'baseline_efficiency'?"),
        ("AM0054", "AM054", 2, "Did you mean 'AM0054'?"),
        ("Asia/Karachi", "Asia/Karachy", 3, "Did you mean 'Asia/Karachi'?"),
        ("2023-07-01", "01/07/2023", 5, "YYYY-MM-DD"),
        ("2023-07-01", "2023-02-30", 5, "no such day"),
        ("2033-06-30", "2022-06-30", 4, "ends before it starts"),
        ("2033-06-30", "2199-06-30", 4, "longer than 100 years"),
        ("84 %", "84", 9, "0.84 or as 84 %"),
        ("84 %", "0", 9, "above 0"),
        ("84 %", ".nan", 9, "Cannot use '.nan'"),
        ("84 %", "", 9, "has no value"),
        ("84 %", "[84 %, 85 %]", 9, "needs `from"),
        ("21 kg", "21", 10, "unit"),
        ("21 kg", "21 m3", 10, "m3"),
        ("965 kg/m3", "965 t/m3", 13, "at most 1.5"),
        ("option: A", "option: C", 8, "Choose from: A, B"),
        ("  baseline_efficiency: 84 %\n", "", 7, "baseline_efficiency is missing"),
        ("0.86\n", "0.86\n  baseline_efficiency: 70 %\n", 15, "written twice"),
        ("0.86\n", "0.86\nforfeit: {2024: ''}\n", 15, "forfeit"),
        ("0.86\n", "0.86\ndeclarations: {no_more_heet: yes}\n", 15, "Did you mean 'no_more_heat'?"),
        ("0.86\n", "0.86\ndeclarations: {no_more_heat: perhaps}\n", 15, "boolean"),
        ("0.86\n", "0.86\nproject_start: 2024-01-01\n", 15, "after the crediting start"),
        ("Kesselhaus Süd", "Boiler: two", 1, "not valid YAML"),
        ("Kesselhaus Süd", "[" * 30 + "]" * 30, 1, "levels deep"),
        ("Kesselhaus Süd", "&loop [*loop]", 1, "Aliases unfold"),
        ("name:", LAUGHS + "name:", 1, "Aliases unfold"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_a_fault_is_named_with_its_line_and_remedy(tmp_path, old, new, line, said):
    portfolio = load(tmp_path, PROJECT.replace(old, new))
    (finding,) = portfolio.findings
    assert (portfolio.projects, finding.severity, finding.file, finding.line) == ([], "error", "project.yaml", line)
    assert said in finding.message


def test_all_blanks_are_named_at_once(tmp_path):
    findings = load(tmp_path, PROJECT.replace("84 %", "").replace("12.5 m3", "")).findings
    assert [(each.line, each.message.split()[0]) for each in findings] == [
        (9, "baseline_efficiency"),
        (12, "oxidation_fuel_volume"),
    ]


def test_the_portfolio_gives_what_a_project_uses_and_does_not_set(tmp_path):
    shared = "parameters:\n  electricity_factor: 0.5 t/MWh\n  baseline_efficiency: 70 %\n  regression_degree: 3\n"
    portfolio = load(tmp_path, PROJECT, shared, overrides={"additive_carbon_fraction": "40 %"})
    found = {each.name: each for each in portfolio.projects[0].parameters}
    assert (found["electricity_factor"].value, found["electricity_factor"].file) == (0.5, "../../portfolio.yaml")
    assert found["baseline_efficiency"].value == pytest.approx(0.84)
    assert found["additive_carbon_fraction"].value == pytest.approx(0.4)
    assert "regression_degree" not in found and portfolio.findings == []


def test_an_unknown_name_in_the_portfolio_stops_the_run(tmp_path):
    with pytest.raises(HeatledgerError, match=r"portfolio.yaml:2: .*Did you mean 'electricity_factor'"):
        load(tmp_path, PROJECT, "parameters:\n  electricity_factr: 0.5 t/MWh\n")
