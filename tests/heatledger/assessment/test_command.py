"""`heatledger assess`, as a user runs it."""

import json

import pytest
import typer
from typer.testing import CliRunner

from heatledger.errors import HeatledgerError
from pipelines.commands.assess import assess

PROJECT = """\
methodology: AM0054
timezone: UTC
crediting_period: {start: 2023-01-01, end: 2032-12-31}
parameters:
  efficiency_option: A
  baseline_efficiency: 84 %
  oxidation_particulates: 2 kg
  oxidation_ash_fraction: 0.1 %
  oxidation_fuel_volume: 1 m3
  oxidation_fuel_density: 960 kg/m3
  oxidation_carbon_fraction: 85 %
"""


@pytest.fixture
def file(tmp_path):
    folder = tmp_path / "projects" / "harbour"
    folder.mkdir(parents=True)
    (folder / "project.yaml").write_text(PROJECT)
    return folder / "assessment.yaml"


def invoke(file, *options):
    app = typer.Typer()
    app.command()(assess)
    return CliRunner().invoke(app, [str(file.parents[2]), "harbour", *options], catch_exceptions=False)


def test_from_the_template_to_a_verdict(file):
    with pytest.raises(HeatledgerError, match="Add --template"):
        invoke(file)
    assert invoke(file, "--template").exit_code == 0
    shown = invoke(file)
    assert shown.exit_code == 0
    assert shown.stdout.endswith("AM0054 applies, and the project is additional.\n")

    edited = file.read_text().replace("quantity: 420 t", "quantity: 800 t")
    file.write_text(edited)
    with pytest.raises(HeatledgerError, match="already exists"):
        invoke(file, "--template")
    assert file.read_text() == edited
    stored = invoke(file, "--json")
    assert stored.exit_code == 1
    assert json.loads(stored.stdout)["additional"] is False


def test_users_text_stays_text(file):
    invoke(file, "--template")
    file.write_text(file.read_text().replace("title: A switch to natural gas", r'title: "[/red]\e[2J"'))
    assert r"[/red]\x1b[2J" in invoke(file).stdout


def test_a_broken_project_file_cannot_be_assessed(file):
    file.with_name("project.yaml").write_text("methodology: AM0054\n")
    with pytest.raises(HeatledgerError, match="Mend it first"):
        invoke(file)
