"""Takes an assessment file through its methodology's steps, to the verdicts."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from heatledger.assessment import common_practice, period
from heatledger.assessment.cash_flows import EFFICIENCY_RANGE
from heatledger.assessment.comparison import Comparison
from heatledger.assessment.decision import Decision
from heatledger.assessment.formulas import number
from heatledger.assessment.inputs import INCOMPLETE, Inputs, dotted
from heatledger.assessment.investment import analyse, doubt_about
from heatledger.assessment.investment_sections import SENSITIVITY_RULING, InvestmentSections, shown
from heatledger.assessment.result import RELATION, Assessment, Baseline, Section
from heatledger.assessment.rules import PROJECT, Rule, Rules
from heatledger.assessment.schema import CategoriesFile, Category, Choice, Common, SingleFile
from heatledger.assessment.screening import Candidate, describe_screening, screen
from heatledger.assessment.selection import Selection
from heatledger.assessment.terms import Terms, read_terms
from heatledger.errors import InputError
from heatledger.findings import Finding, Severity
from heatledger.projects.project import Project
from heatledger.projects.yaml_file import KeyPath

MAX_CATEGORIES = 50
Result = TypeVar("Result")


def all_of(verdicts: list[bool | None]) -> bool | None:
    return False if False in verdicts else None if None in verdicts or not verdicts else True


@dataclass
class Procedure:
    project: Project
    rules: Rules
    inputs: Inputs
    assessment: Assessment
    rulings: dict[str, None] = field(default_factory=dict)
    has_ranked: bool = False
    """Some alternatives were ranked by the investment analysis."""

    def run(self) -> None:
        """Raises InputError where the file cannot be read as a whole."""
        self.inputs.refuse_blanks(self.inputs.document.data)
        written, choices = self._read()
        option = self._option(written)
        terms = read_terms(written.economics, self.inputs, self.rules) if written.economics else None
        verdicts = [_Scope(self, choice, path).decide(option, terms) for path, choice in choices.items()]
        uncommon = self.attempt(self._is_uncommon, written)
        self.assessment.applies = all_of([applies for applies, _ in verdicts])
        long_enough = self._is_long_enough(terms) if terms else True
        self.assessment.additional = all_of([uncommon, long_enough, *(additional for _, additional in verdicts)])
        self._warn(written)
        if self.rulings:
            self.assessment.sections.append(self._rulings_section())

    def attempt(self, step: Callable[..., Result], *arguments: Any) -> Result | None:
        """A fault in one step leaves its verdict open and lets the others be shown."""
        try:
            return step(*arguments)
        except InputError as error:
            finding = Finding.of_error(self.project.id, error, RELATION)
            if finding not in self.assessment.findings:
                self.assessment.findings.append(finding)
            return None

    def report(self, severity: Severity, code: str, message: str, path: KeyPath, count: int = 1) -> None:
        document = self.inputs.document
        place = (document.name, document.line_of(*path))
        self.assessment.findings.append(
            Finding(self.project.id, None, severity, code, message, *place, RELATION, count)
        )

    def _read(self) -> tuple[Common, dict[KeyPath, Choice]]:
        if not self.rules.building_types:
            single = self.inputs.document.validate(SingleFile)
            return single, {(): single}
        written = self.inputs.document.validate(CategoriesFile)
        if not written.categories:
            message = "The baseline is found for each category of buildings. List at least one."
            raise self.inputs.error(message, ("categories",), INCOMPLETE)
        if len(written.categories) > MAX_CATEGORIES:
            message = f"There are more than {MAX_CATEGORIES} categories. Merge those that are alike."
            raise self.inputs.error(message, ("categories",), "limit")
        return written, {("categories", name): each for name, each in written.categories.items()}

    def _option(self, written: Common) -> str | None:
        if self.rules.options:
            return self.inputs.choice(written.option, self.rules.options, ("option",))
        if written.option is not None:
            raise self.inputs.error(f"{self.assessment.methodology} has no options here. Remove it.", ("option",))
        return None

    def _is_uncommon(self, written: Common) -> bool:
        if written.common_practice is None:
            why = f"No project is additional without it ({self.rules.cite.common_practice}). Add it."
            raise self.inputs.missing("common_practice", (), why)
        common = common_practice.is_common_practice(
            written.common_practice, self.project.project_start, self.rules, self.inputs, self.assessment
        )
        if common:
            message = (
                f"The project is common practice ({self.rules.cite.common_practice}), so it is not "
                "additional and earns nothing, unless the file misstates the plants."
            )
            self.report("error", "common-practice", message, common_practice.PATH)
        self.rulings[common_practice.RULING] = None
        return not common

    def _is_long_enough(self, terms: Terms) -> bool | None:
        """Return None where the analysis is too short to show anything."""
        fault = period.period_fault(terms.last_year, self.has_ranked, self.project, self.rules)
        if fault is None:
            return True
        severity, message = fault
        self.report(severity, "assessment-short-lifetime", message, ("economics", "lifetime"))
        self.rulings[period.RULING] = None
        return None if severity == "error" else True

    def _warn(self, written: Common) -> None:
        if written.example:
            message = "This is the made-up example. Put in the project's own facts, then remove `example`."
            self.report("warning", "assessment-example", message, ("example",))
        if unsourced := list(self.inputs.unsourced):
            named = ", ".join(map(dotted, unsourced[:3])) + (", ..." if len(unsourced) > 3 else "")
            message = f"No `source` is stated for {named}. An auditor needs evidence for each figure. Add it."
            self.report("warning", "assessment-unsourced", message, unsourced[0], len(unsourced))

    def _rulings_section(self) -> Section:
        section = Section("Rulings applied", "Where a text is silent or can be read in two ways")
        section.columns = ["Ruling", "Status", "What is done"]
        for name in self.rulings:
            ruling = self.rules.rulings[name]
            section.rows.append([name, ruling.status or "", ruling.text])
        return section


class _Scope:
    """The project as a whole, or one category of its buildings."""

    def __init__(self, procedure: Procedure, choice: Choice, path: KeyPath) -> None:
        self.procedure, self.choice, self.path = procedure, choice, path
        self.rules, self.inputs, self.assessment = procedure.rules, procedure.inputs, procedure.assessment
        self.category = str(path[-1]) if path else None
        self.prefix = f"{self.category}." if self.category else ""
        self.where = f" for the category {self.category}" if self.category else ""

    def decide(self, option: str | None, terms: Terms | None) -> tuple[bool | None, bool | None]:
        """Whether the methodology applies, and whether the project is additional before common practice."""
        attempt = self.procedure.attempt
        decision = attempt(self._decision, option, terms)
        if decision is None:
            return None, None
        return attempt(self._applies, decision), attempt(self._is_additional, decision)

    def _decision(self, option: str | None, terms: Terms | None) -> Decision:
        candidates = self._screen(option)
        return Decision(self.rules, option, candidates, self._compare(candidates, terms), self.inputs)

    def _add(self, section: Section) -> None:
        section.title += f" ({self.category})" if self.category else ""
        self.assessment.sections.append(section)

    def _screen(self, option: str | None) -> list[Candidate]:
        section = Section("Alternatives", self.rules.cite.alternatives)
        if option is not None:
            section.sentences.append(f"Option {option}: {self.rules.options[option]}.")
        if isinstance(self.choice, Category):
            types = self.rules.building_types
            chosen = self.inputs.choice(self.choice.building_type, types, (*self.path, "building_type"))
            section.sentences.append(types[chosen])
        candidates = screen(self.choice, self.path, self.rules, self.inputs)
        describe_screening(section, candidates, self.choice, self.path, self.rules, self.inputs)
        self._add(section)
        return candidates

    def _compare(self, candidates: list[Candidate], terms: Terms | None) -> Comparison | None:
        if terms is None:
            if any(each.written.cash_flows for each in candidates):
                raise self.inputs.missing("economics", (), "Cash flows need their indicator, lifetime and rates.")
            return None
        analysis = analyse(self.choice, self.path, self.prefix, candidates, terms, self.rules, self.inputs)
        project = next(each for each in candidates if each.kind == PROJECT)
        for section in InvestmentSections(self.assessment, analysis, self.rules, self.prefix, project.name):
            self._add(section)
        if analysis.comparison:
            self.procedure.rulings[SENSITIVITY_RULING] = None
            self.procedure.has_ranked = True
        if doubt := doubt_about(project, analysis):
            self.procedure.report("warning", *doubt, (*project.path, "cash_flows"))
        return analysis.comparison

    def _section_of(self, title: str, rule: Rule[Any]) -> Section:
        self.assessment.rules_applied.append(self.prefix + rule.id)
        if rule.then == "undecided":
            raise self.inputs.error(f"Nothing can be decided{self.where}. {rule.text}", self.path, INCOMPLETE)
        if rule.ruling:
            self.procedure.rulings[rule.ruling] = None
        section = Section(title, rule.cite, [rule.text])
        self._add(section)
        return section

    def _applies(self, decision: Decision) -> bool:
        baseline, applicable = decision.baseline, self.rules.applicable
        section = self._section_of("Baseline scenario", decision.baseline_rule)
        section.columns = ["Alternative", "Emissions a year"]
        for each in decision.candidates:
            if each.emissions is not None:
                each.emissions.name = f"{self.prefix}{each.name}.emissions"
                section.rows.append([each.name, self.assessment.cell(each.emissions, shown(each.emissions))])
        found = f"No baseline scenario is found{self.where}."
        if baseline is not None:
            self.assessment.baselines.append(Baseline(self.category, baseline.name, baseline.title))
            found = f"The baseline scenario{self.where} is {baseline.name}: {baseline.title.rstrip('.')}."
        applies = baseline is not None and baseline.kind in applicable.baselines
        verdict = f"{self.assessment.methodology} {'applies' if applies else 'does not apply'} ({applicable.cite})."
        section.sentences += [found, applicable.text, verdict]
        if baseline is not None and applies:
            self.assessment.selections.append(self._selection(baseline, decision))
        else:
            remedy = "The project earns nothing under it, unless the file misstates an alternative."
            message = " ".join([found, decision.baseline_rule.text, applicable.text, verdict, remedy])
            place = baseline.path if baseline else (*self.path, "alternatives")
            self.procedure.report("error", "baseline-not-applicable", message, place)
        return applies

    def _selection(self, baseline: Candidate, decision: Decision) -> Selection:
        document = self.inputs.document
        return Selection(
            project_id=self.assessment.project_id,
            category=self.category or "",
            alternative=baseline.name,
            building_type=self.choice.building_type if isinstance(self.choice, Category) else None,
            fuel_family=self.rules.kinds[baseline.kind].fuel_family,
            efficiency=self._efficiency(baseline),
            ranked_years=decision.comparison.terms.last_year if decision.comparison else None,
            file=document.name,
            line=document.line_of(*baseline.path),
        )

    def _efficiency(self, candidate: Candidate) -> float | None:
        """Return the efficiency of the cost named `fuel`, or else of the only cost that has one."""
        costs = candidate.written.cash_flows.costs if candidate.written.cash_flows else {}
        names = [name for name, line in costs.items() if line.efficiency is not None]
        if "fuel" not in names and len(names) != 1:
            return None
        path = (*candidate.path, "cash_flows", "costs", "fuel" if "fuel" in names else names[0], "efficiency")
        return number(self.inputs.fraction(path, *EFFICIENCY_RANGE))

    def _is_additional(self, decision: Decision) -> bool:
        rule = decision.first_rule(self.rules.additionality)
        section = self._section_of("Additionality", rule)
        if rule.then == "additional":
            section.sentences.append(f"The project is additional{self.where}, unless it is common practice.")
            return True
        verdict = f"The project is not additional{self.where} ({rule.cite})."
        section.sentences.append(verdict)
        message = f"{verdict} {rule.text} It earns nothing, unless the file misstates the facts."
        self.procedure.report("error", "not-additional", message, decision.project.path)
        return False
