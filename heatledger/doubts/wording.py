"""Turns a project's weighed doubts into findings: one for each year that a doubt moves."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from math import inf

from heatledger.doubts.answers import entry_to_paste, with_answer
from heatledger.doubts.stakes import Doubt, YearStakes
from heatledger.doubts.trials import Reductions
from heatledger.findings import Finding
from heatledger.limits import TOLERANCE

_ROUNDING_T = 1e-6
_TRIFLE = 0.01
"""Under this share of the materiality, and under a tonne, a value that merely stands apart is not reported."""


def doubt_findings(
    doubts: Sequence[Doubt],
    stakes: Mapping[int, YearStakes],
    stated: Reductions,
    materiality: float,
    withheld: Collection[int],
) -> Iterator[Finding]:
    """In the years that errors have `withheld` already, a doubt only warns."""
    allowed = {year: abs(tonnes) * materiality for year, tonnes in stated.items()}
    for doubt in doubts:
        finding = doubt.finding
        tonnes = {year: round(each.tonnes[doubt], 6) for year, each in stakes.items()}
        if finding.severity == "error":
            own = tonnes[finding.year] if finding.year in tonnes else sum(tonnes.values())
            yield replace(finding, tonnes_at_stake=own if tonnes else None)
            continue
        # Checks that suspect one value in several years each speak for their own.
        twins = [each.finding for each in doubts if (each.value, each.finding.code) == (doubt.value, finding.code)]
        years = [year for year in tonnes if finding is next((e for e in twins if e.year == year), twins[0])]
        moved = [year for year in years if _is_reported(doubt, tonnes[year], stakes[year], allowed[year])]
        for year in moved:
            allowed_t = inf if year in withheld else allowed[year]
            yield _in_year(doubt, year, tonnes[year], stakes[year].together_t, allowed_t)
        if not moved and not doubt.only_at_stake:
            yield with_answer(replace(finding, tonnes_at_stake=0.0 if tonnes else None), doubt.answer)


def _is_reported(doubt: Doubt, tonnes: float, stakes: YearStakes, allowed_t: float) -> bool:
    is_trifle = doubt.only_at_stake and tonnes < min(_TRIFLE * allowed_t, 1) and stakes.together_t <= allowed_t
    return tonnes > _ROUNDING_T and not is_trifle


def _in_year(doubt: Doubt, year: int, tonnes: float, together_t: float, allowed_t: float) -> Finding:
    finding = replace(doubt.finding, year=year, tonnes_at_stake=tonnes, doubted_value=doubt.value)
    message = f"{finding.message} In {year}, {tonnes:,.1f} t rest on it."
    if doubt.answer:
        return with_answer(replace(finding, message=message), doubt.answer)
    if together_t > allowed_t * (1 + TOLERANCE):
        finding = replace(finding, severity="error")
        message += (
            f" The year is withheld: its unanswered doubts come to {together_t:,.1f} t, and materiality allows"
            f" {allowed_t:,.1f} t."
        )
    entry = entry_to_paste(finding.code, doubt.value)
    return replace(finding, message=f"{message} If it is right, confirm it under `answers` in project.yaml: `{entry}`")
