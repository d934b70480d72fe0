"""The relations that the engine itself provides to the models."""

from heatledger.intake.results import INTAKE_RELATIONS
from heatledger.models.relation import Relation

YEAR_ERRORS = "year_errors"
OUTLIERS = "log_outliers"
SIGNALS = "log_signals"
FINDING_COLUMNS = (
    "project_id VARCHAR, year INTEGER, severity VARCHAR, code VARCHAR, message VARCHAR, file VARCHAR, line INTEGER, "
    "relation VARCHAR, count INTEGER, tonnes_at_stake DOUBLE, doubted_value VARCHAR, reason VARCHAR, evidence VARCHAR"
)


def _system(name: str, title: str, grain: str, *inputs: str) -> Relation:
    return Relation(name, "system", "portfolio", title, tuple(grain.split()), inputs=inputs)


SYSTEM_RELATIONS = (
    _system("projects", "Each project with its dates and monitored span", "project_id"),
    _system("calendar", "Calendar years", "year"),
    _system("parameters", "Each parameter with its unit, source and line", "project_id name item", "projects"),
    _system("settings", "The parameters that do not change, a column each", "project_id", "parameters"),
    _system(
        "periods",
        "The span cut at each new year and each change of a dated parameter, with the values in force",
        "project_id period_start",
        "parameters",
    ),
    _system("declarations", "What each project declares about its applicability", "project_id name", "projects"),
    _system("forfeits", "Years given up, each with its reason", "project_id year", "projects"),
    _system("estimates", "The reductions that were estimated, with any remarks", "project_id year", "projects"),
    _system("assessments", "Baseline scenario and additionality", "project_id", "projects"),
    _system(
        "assessed_baselines",
        "The baseline scenario that each assessment selected",
        "project_id category",
        "assessments",
    ),
    *(_system(name, each.title, " ".join(each.grain), "projects") for name, each in INTAKE_RELATIONS.items()),
    _system(
        OUTLIERS,
        "Readings and parameters that stand apart, each with the value that the evidence suggests",
        "project_id table_name field row_id",
        "log_tables",
        "parameters",
    ),
    _system(YEAR_ERRORS, "The errors that withhold each year", "project_id year number"),
)
FINDINGS = _system(
    "findings",
    "Every error and warning, with its cause, remedy, file and line",
    "project_id year code message",
    YEAR_ERRORS,
)
"""No model reads it, so it is not in the catalogue."""
