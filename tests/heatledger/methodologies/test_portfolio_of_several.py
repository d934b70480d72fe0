"""Sound and broken methodologies of the user's, in one portfolio."""

import json
import shutil
from types import SimpleNamespace

import pytest

from heatledger.methodologies.starter import write_methodology
from pipelines.portfolio import make_definitions
from pipelines.settings import Settings
from tests.support.commands import heatledger
from tests.support.portfolios import run

NAMES = ("Solar-1.B", "edited", "broken", "twice", "aborts")


def edit(folder, file, old, new):
    path = folder / "methodologies" / file
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.fixture(scope="module")
def several(tmp_path_factory):
    folder = tmp_path_factory.mktemp("several") / "a=[1]"
    for name in NAMES:
        write_methodology(folder, name)
    edit(folder, "broken/declaration.yaml", "title: Solar", "title: a: Solar")
    edit(
        folder, "twice/twice_leakage.sql", "as years", "as years join {{ ref('twice_heat') }} as log using (project_id)"
    )
    # It fails on every project's row, before the other methodologies' projects are left out.
    edit(folder, "aborts/aborts_leakage.sql", "as years", "as years where years.methodology::integer > 0")
    (folder / "methodologies" / "edited" / "edited_losses.csv").write_text("loss_t,citation\n1.5,Made up\n")
    edit(folder, "edited/edited_leakage.sql", "as years", "as years cross join {{ ref('edited_losses') }} as losses")
    slip = shutil.copytree(folder / "projects" / "Solar-1.B-example", folder / "projects" / "slip") / "logs"
    (slip / "solar_1_b_heat.csv").write_text((slip / "solar_1_b_heat.csv").read_text().replace("-07,150", "-07,1100"))
    (folder / "methodologies" / "not one").mkdir()
    (folder / "portfolio.yaml").write_text("parameters: {broken_pump_factor: 1 kg/GJ, twice_pump_factor: 1 kg/GJ}")
    first = run(folder)
    edit(folder, "edited/edited_leakage.sql", "0.0 as", "losses.loss_t as")
    return SimpleNamespace(folder=folder, first=first, second=run(folder))


def test_a_broken_one_withholds_only_its_own_projects(several):
    credits = {name: several.first.credit(f"{name}-example") for name in NAMES}
    assert credits == {"Solar-1.B": 81, "edited": 81, "broken": 0, "twice": 0, "aborts": 0}
    errors = [each for each in several.first.build.findings if each.severity == "error" and not each.is_doubt]
    assert {(each.project_id, each.code, each.file, each.line) for each in errors} == {
        ("broken-example", "bad-methodology", "../../methodologies/broken/declaration.yaml", 4),
        ("twice-example", "repeated-row", "../../methodologies/twice/twice_leakage.sql", 3),
        ("aborts-example", "not-computable", "../../methodologies/aborts/aborts_leakage.sql", 3),
    }


def test_a_slip_in_its_log_is_doubted(several):
    (doubt,) = [each for each in several.first.findings("slip", "error") if each.is_doubt]
    assert (doubt.line, several.first.credit("slip")) == (8, 0)
    assert doubt.tonnes_at_stake == pytest.approx((1100 - 150) * 0.068, rel=0.1)


def test_an_edit_recomputes_that_methodology_alone(several):
    assert several.second.build.computed == {"edited-example", "broken-example"}  # what is unreadable is tried again
    assert several.second.year("edited-example", 2024)["reductions_t"] == pytest.approx(84 - 2.4 - 1.5)
    assert several.second.credit("Solar-1.B-example") == 81
    assert "Made up (edited_losses.csv, line 2)" in heatledger("explain", several.folder, "edited-example", 2024).stdout
    (change,) = json.loads(heatledger("diff", several.folder, "--json").stdout)["projects"]
    assert [(each["kind"], each["name"]) for each in change["causes"]] == [("model", "edited/edited_leakage.sql")]


def test_check_compares_with_the_expected_figures(several):
    findings = json.loads(heatledger("check", several.folder, "--json", status=1).stdout)["findings"]
    places = {(each["project_id"], each["file"], each["line"]) for each in findings}
    assert {each for each in places if "edited" in each[0]} == {
        ("methodologies/edited", "expected.yaml", line) for line in (7, 8, 9)
    }
    assert ("methodologies/not one", "declaration.yaml", 1) in places
    assert ("twice-example", "../../methodologies/twice/twice_leakage.sql", 3) in places
    assert not [each for each in places if "Solar" in each[0]]


@pytest.mark.parametrize("folded", [True, False])
def test_the_definitions_load(several, folded):
    settings = Settings(folded=folded, methodologies=list(NAMES))
    definitions = make_definitions(several.folder, settings)
    specs = {each.key.to_user_string(): each for each in definitions.resolve_all_asset_specs()}
    assert "the user's own" in specs["solar_1_b_baseline"].description
    assert "broken_baseline" not in specs


def test_init_writes_a_project_of_a_sound_one(several, tmp_path):
    shutil.copytree(several.folder / "methodologies" / "edited", tmp_path / "methodologies" / "edited")
    heatledger("init", tmp_path, "new", "--methodology", "EDITED")
    assert "\n  edited_factor:" in (tmp_path / "projects" / "new" / "project.yaml").read_text()
    assert (tmp_path / "projects" / "new" / "logs" / "edited_heat.csv").read_text() == "time,heat [GJ]\n"
    assert "declaration.yaml:4" in heatledger("init", several.folder, "new", "-m", "broken", status=2).stderr
