"""The investment analysis as sections: cash flows, indicators, sensitivity and break-even."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from heatledger.assessment.comparison import MAX_CHANGE, Comparison, Ranking
from heatledger.assessment.formulas import number
from heatledger.assessment.indicators import RATE_UNIT, TITLES, Appraisal
from heatledger.assessment.investment import Analysis
from heatledger.assessment.result import Assessment, Cell, Section, reference
from heatledger.assessment.rules import Rules
from heatledger.assessment.terms import RATES, Variable
from heatledger.lineage.node import Node

SENSITIVITY_RULING = "assessment-sensitivity"

_PARTS = {
    "investment": "Investment",
    "costs": "Costs",
    "revenues": "Revenues",
    "tax": "Tax",
    "residual_value": "Residual value",
    "net": "Net",
    "interest_after_tax": "Interest after tax",
    "debt": "Debt at year end",
    "equity": "To equity",
}


def shown(figure: Node) -> str:
    if figure.value is None:
        return "no single IRR"
    decimals = 2 if figure.unit == RATE_UNIT or "/" in figure.unit else 0
    return f"{number(figure):z,.{decimals}f} {figure.unit}"


@dataclass
class InvestmentSections:
    assessment: Assessment
    analysis: Analysis
    rules: Rules
    prefix: str
    project: str

    def __iter__(self) -> Iterator[Section]:
        for name, each in self.analysis.appraisals.items():
            yield self._cash_flows(name, each)
        yield self._indicators()
        if self.analysis.comparison:
            yield self._sensitivity(self.analysis.comparison)
            yield self._break_even(self.analysis.comparison)

    def _cash_flows(self, name: str, appraisal: Appraisal) -> Section:
        years = appraisal.schedule.years
        parts = [part for part in _PARTS if any(part in year for year in years)]
        return Section(
            f"Cash flows of {name}",
            self.rules.cite.investment,
            [f"In {self.analysis.terms.currency}. The derivations of its NPV and IRR open into each year."],
            ["Year", *(_PARTS[part] for part in parts)],
            [
                [str(at), *(f"{round(number(year[part])):,}" if part in year else "" for part in parts)]
                for at, year in enumerate(years)
            ],
        )

    def _indicators(self) -> Section:
        terms, appraisals, comparison = self.analysis.terms, self.analysis.appraisals, self.analysis.comparison
        rate = "benchmark" if terms.indicator in RATES else "discount rate"
        section = Section("Investment analysis", terms.formulas.citation)
        say = section.sentences.append
        say(
            f"Indicator: {TITLES[terms.indicator]}, over {terms.last_year} years and without carbon revenue. "
            f"The {rate} is {number(terms.rate) * 100:g} %."
        )
        if terms.indicator == "equity_irr":
            say("The NPV is that of the flows to equity.")
        if terms.tariff:
            say(f"The benchmark is {shown(terms.tariff)}: {terms.tariff_basis}.")
        keys = [key for key in TITLES if any(key in each.figures for each in appraisals.values())]
        keys.sort(key=lambda key: key != terms.indicator)
        section.columns = ["Alternative", *(TITLES[key] for key in keys)]
        for name, each in appraisals.items():
            figures = map(each.figures.get, keys)
            section.rows.append([name, *(self.assessment.cell(e, shown(e)) if e else "" for e in figures)])
            for figure in each.figures.values():
                if figure.value is None:
                    say(f"{name} has no single {figure.title[0].lower()}{figure.title[1:]}: {figure.note}.")
        if comparison is None:
            say("Fewer than two alternatives remain, so these figures decide nothing.")
            return section
        for name in comparison.appraisals.keys() - appraisals.keys():
            say(f"{name} has no cash flows of its own and stands at the benchmark.")
        stated = comparison.stated
        if stated.indicator != terms.indicator:
            say("Since an IRR is lacking, the alternatives are ranked by their NPV at the benchmark.")
        say(f"Most attractive as stated: {' and '.join(stated.leaders)}.")
        if self.project in stated.values and stated.benchmark is not None:
            outcome = "falls short of" if stated.below_benchmark(self.project) else "meets"
            say(f"The project {outcome} the benchmark.")
        return section

    def _sensitivity(self, comparison: Comparison) -> Section:
        own = {name: each for name, each in comparison.appraisals.items() if each}
        section = Section("Sensitivity", self.rules.cite.sensitivity)
        section.columns = ["Input", "Change", *own, "Most attractive"]
        for variable, sweep in comparison.sweeps.items():
            for side, sign in (("low", -1), ("high", 1)):
                case = sweep.at(sign * number(variable.spread))
                cells = [self._varied(name, each, variable, side, case) for name, each in own.items()]
                change = f"{sign * number(variable.spread) * 100:+g} %"
                section.rows.append([variable.name, change, *cells, " and ".join(case.leaders)])
        leaders = comparison.leaders
        section.sentences.append(
            f"The ranking is robust: {leaders[0]} is the most attractive in every case."
            if len(leaders) == 1
            else f"The ranking is not robust: each of {', '.join(leaders)} leads in some case."
        )
        if self.project in own:
            cases = "some" if self.project in leaders else "no"
            section.sentences.append(f"The project is the most attractive in {cases} case.")
        return section

    def _varied(self, name: str, appraisal: Appraisal, variable: Variable, side: str, case: Ranking) -> Cell:
        stated = appraisal.figures[case.indicator]
        label = "" if case.indicator == self.analysis.terms.indicator else "NPV "
        if stated.value is not None and math.isclose(case.values[name], number(stated), rel_tol=1e-12):
            return self.assessment.cell(stated, label + shown(stated))
        figure = Node(
            f"{self.prefix}sensitivity.{variable.name}.{side}.{name}",
            case.values[name],
            stated.unit,
            f"recomputed(figure, input * (1 {'-' if side == 'low' else '+'} change))",
            self.rules.cite.sensitivity,
            {"figure": reference(stated), "input": self._input(variable), "change": variable.spread},
            title=f"{stated.title} of {name} with {variable.name} {side}",
            rulings=(SENSITIVITY_RULING,),
        )
        return self.assessment.cell(figure, label + shown(figure))

    def _input(self, variable: Variable) -> Node:
        terms = {f"term_{at + 1}": each for at, each in enumerate(variable.figures)}
        if len(terms) == 1:
            return variable.figures[0]
        # Quantities of several kinds have no common unit to be summed in.
        note = "all of these change by the same proportion"
        return Node(variable.name, len(terms), "", "count(terms)", self.rules.cite.sensitivity, terms, note=note)

    def _break_even(self, comparison: Comparison) -> Section:
        stated = comparison.stated
        watched = self.project if self.project in stated.values else stated.leaders[0]
        leads = watched in stated.leaders
        event = f"{watched} {'stops being' if leads else 'becomes'} the most attractive"
        section = Section("Break-even", self.rules.cite.sensitivity, columns=["Input", "Change", "Within its range"])
        section.sentences.append(
            f"The smallest change of one input, from -100 % to +{MAX_CHANGE * 100} %, at which {event}."
        )
        compared = {
            f"alternative_{at + 1}": reference(each.figures[stated.indicator])
            for at, each in enumerate(filter(None, comparison.appraisals.values()))
        }
        terms = self.analysis.terms
        if benchmark := terms.rate if terms.indicator in RATES else terms.tariff:
            compared["benchmark"] = benchmark
        for variable, sweep in comparison.sweeps.items():
            change = sweep.first_change(lambda case: (watched in case.leaders) == leads)
            if change is None:
                section.rows.append([variable.name, "none", "no"])
                continue
            figure = Node(
                f"{self.prefix}break_even.{variable.name}",
                change * 100,
                RATE_UNIT,
                f"break_even(input, {', '.join(compared)})",
                self.rules.cite.sensitivity,
                {"input": self._input(variable)} | compared,
                title=f"Break-even change of {variable.name}",
                note=f"the change at which {event}",
            )
            within = "yes" if abs(change) <= number(variable.spread) + 1e-8 else "no"
            section.rows.append([variable.name, self.assessment.cell(figure, f"{change * 100:+.1f} %"), within])
        return section
