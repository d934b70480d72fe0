"""The scenarios that an assessment selected, as rows for the checks that hold the run against them."""

from typing import NamedTuple

RELATION = "assessed_baselines"
COLUMNS = (
    "project_id VARCHAR, category VARCHAR, alternative VARCHAR, building_type VARCHAR, fuel_family VARCHAR, "
    "efficiency DOUBLE, ranked_years INTEGER, file VARCHAR, line INTEGER"
)


class Selection(NamedTuple):
    """A baseline scenario to which the methodology applies. Its fields are in the order of `COLUMNS`."""

    project_id: str
    category: str
    """Blank where the project is assessed as a whole."""
    alternative: str
    building_type: str | None
    fuel_family: str | None
    efficiency: float | None
    """That of its cost of fuel, if its cash flows have one."""
    ranked_years: int | None
    """The period of the investment analysis, if alternatives were ranked by one."""
    file: str
    line: int | None
