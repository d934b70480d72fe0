"""An alternative's NPV, IRRs and cost of energy, as traced figures."""

from dataclasses import dataclass, replace

from heatledger.assessment.cash_flows import Schedule
from heatledger.assessment.formulas import number
from heatledger.assessment.returns import internal_rate
from heatledger.assessment.terms import ENERGY, Terms
from heatledger.lineage.node import Node

TITLES = {
    "project_irr": "Project IRR",
    "equity_irr": "Equity IRR",
    "npv": "NPV",
    "levelized_cost": "Levelized cost of heat",
    "unit_cost": "Unit cost of energy",
    "residual_value": "Residual value",
}
RATE_UNIT = "%"


@dataclass(frozen=True)
class Appraisal:
    """An IRR that does not exist has the value None, and says why in its note."""

    schedule: Schedule
    flows: list[Node]
    """Those that the indicator and the NPV are computed from."""
    figures: dict[str, Node]


def appraise(name: str, schedule: Schedule, terms: Terms, heat: dict[int, Node]) -> Appraisal:
    flows = schedule.flows("equity" if terms.indicator == "equity_irr" else "net")
    npv = _present_value("npv", dict(enumerate(flows)), terms, terms.currency)
    figures: dict[str, Node] = {}
    if terms.is_cost:
        supplied = _present_value("discounted_heat", heat, terms, ENERGY)
        unit = f"{terms.currency}/{ENERGY}"
        figures[terms.indicator] = terms.formulas.derive("", "-npv / heat", unit=unit, npv=npv, heat=supplied)
    else:
        figures["project_irr"] = _irr(schedule.flows("net"), terms)
        if "equity" in schedule.years[0]:
            figures["equity_irr"] = _irr(schedule.flows("equity"), terms)
    figures["npv"] = npv
    if residual := schedule.years[-1].get("residual_value"):
        figures["residual_value"] = residual
    for key, figure in figures.items():
        figure.name, figure.title = f"{name}.{key}", TITLES[key]
    return Appraisal(schedule, flows, figures)


def _present_value(name: str, by_year: dict[int, Node], terms: Terms, unit: str) -> Node:
    make = replace(terms.formulas, unit=unit)
    discounted = {
        f"year_{year}": make.derive(
            f"year {year}, discounted", f"amount / power(1 + rate, {year})", amount=each, rate=terms.rate
        )
        for year, each in by_year.items()
    }
    return make.total(name, discounted)


def _irr(flows: list[Node], terms: Terms) -> Node:
    found = internal_rate([number(each) for each in flows])
    return Node(
        name="",
        value=None if found.rate is None else found.rate * 100,
        unit=RATE_UNIT,
        formula="irr(terms)",
        citation=terms.formulas.citation,
        inputs={f"year_{year}": each for year, each in enumerate(flows)},
        note=found.reason or "the rate at which the NPV of these yearly flows is zero",
    )
