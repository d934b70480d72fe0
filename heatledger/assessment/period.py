"""Holds the period of an investment analysis against the years for which the project runs."""

from datetime import date

from heatledger.assessment.rules import Rules
from heatledger.findings import Severity
from heatledger.projects.project import Project

RULING = "assessment-period"


def period_fault(years: int, ranks: bool, project: Project, rules: Rules) -> tuple[Severity, str] | None:
    """Return the severity and message of a finding, if the analysis ends while the project still runs.

    `ranks` says that alternatives were ranked by the analysis, so that a verdict may rest on it.
    """
    period = rules.period
    start = project.project_start if project.renewal else project.crediting_start
    basis, end = "the crediting period ends on", project.crediting_end
    if isinstance(stated := project.values.get(period.parameter or ""), date):
        basis, end = f"{period.parameter} is", stated
    running = round((end - start).days / 365.25)
    if years >= running:
        return None
    cause = f"The analysis covers {years} years, but the project runs for {running}: {basis} {end}."
    if period.enough_years is None:
        return "error", f"{cause} The two must agree ({period.cite}). Correct the lifetime or the dates."
    if ranks and years < period.enough_years:
        remedy = f"Cover at least {min(running, period.enough_years)} years ({period.cite})."
        return "error", f"{cause} That can make a project look additional. {remedy}"
    return "warning", f"{cause} That may understate the project's return. Check the lifetime."
