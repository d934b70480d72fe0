"""A shared input's doubt, as it reaches a project that rests on that input."""

import pytest

from heatledger.doubts.answers import Answers
from heatledger.doubts.suspects import Cells, Suspicion
from heatledger.doubts.weighing import _doubts
from heatledger.models.model import parse_model

CHECK = """\
-- title: The weight is usual
-- cite: Made up
-- grain: project_id
-- check: unusual-weight
-- severity: warning
-- section: quality
-- suspects: parameters.operating_margin_weight = suggested
-- message: The weight is unusual.
select settings.project_id, false as passed, 0.25 as suggested from settings
"""


@pytest.mark.parametrize(
    ("file", "seen_as"),
    [
        ("grid.yaml", "../../grids/coastal/grid.yaml"),
        ("../../portfolio.yaml", "../../portfolio.yaml"),
        (None, None),  # a default is written in no file
    ],
)
def test_a_shared_inputs_doubt_names_its_file_from_the_projects_folder(file, seen_as):
    name = "operating_margin_weight"
    cells = Cells(0, 1, name, 0.5, 0, ["parameters"], f"parameters.{name}", False, file, 3 if file else None)
    suspicion = Suspicion(parse_model("check_weight", CHECK), {"project_id": "grids/coastal"}, (cells,))
    (doubt,) = _doubts("mill", [suspicion], Answers([]))
    assert (doubt.finding.project_id, doubt.finding.file) == ("mill", seen_as)
