"""A run is held against the efficiency with which the assessment selected the current practice."""

import shutil

import pytest
import yaml

from tests.heatledger.assessment.files import alternative, costing, document, economics, prevented
from tests.support.boilers import write_boiler
from tests.support.portfolios import EXAMPLE, run

DEMO = "riverside-cogeneration"


def assess(folder, methodology, efficiency):
    flows = costing(3)
    flows["costs"]["fuel"]["efficiency"] = efficiency
    alternatives = {"current_practice": alternative(9, flows), "project": alternative(5, **prevented())}
    content = document(methodology, alternatives, economics(lifetime=10)) | {"heat_supplied": "100 GJ"}
    (folder / "assessment.yaml").write_text(yaml.safe_dump(content))


@pytest.fixture(scope="module")
def assessed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assessed")
    shutil.copytree(EXAMPLE / "grids", folder / "grids")
    shutil.copytree(EXAMPLE / "projects" / DEMO, folder / "projects" / DEMO)
    for percent in (88, 89):  # the laundry's boiler has 88 %
        assess(
            shutil.copytree(EXAMPLE / "projects" / DEMO, folder / "projects" / f"vm0002-{percent}"),
            "vm0002",
            f"{percent} %",
        )
    for percent in (80, 81):
        assess(write_boiler(folder, f"am0054-{percent}", {"baseline_efficiency": "80 %"}), "am0054", f"{percent} %")
    return run(folder)


@pytest.mark.parametrize(("same", "higher"), [("vm0002-88", "vm0002-89"), ("am0054-80", "am0054-81")])
def test_a_run_may_not_use_a_poorer_boiler_than_the_one_assessed(assessed, same, higher):
    assert assessed.errors(same) == set()
    assert (assessed.credit(higher), assessed.errors(higher)) == (0, {"baseline-not-as-assessed"})


def test_the_demos_assessment_holds(assessed):
    assert [each for each in assessed.findings(DEMO) if each.relation == "assessments"] == []
    selected = assessed.rows("select alternative, ranked_years from assessed_baselines where project_id = ?", DEMO)
    assert selected == [{"alternative": "current_practice", "ranked_years": 20}]
