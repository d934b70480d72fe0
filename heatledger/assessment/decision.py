"""The facts that decision rules ask about, and the ways in which they pick a baseline."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from heatledger.assessment.comparison import Comparison
from heatledger.assessment.formulas import number
from heatledger.assessment.inputs import Inputs
from heatledger.assessment.rules import CURRENT_PRACTICE, PROJECT, Fact, Outcome, Pick, Rule, Rules
from heatledger.assessment.screening import Candidate
from heatledger.limits import TOLERANCE


@dataclass
class Decision:
    """A fact is worked out only when a rule asks, so the file needs only what its own branch uses."""

    rules: Rules
    option: str | None
    candidates: list[Candidate]
    comparison: Comparison | None
    inputs: Inputs

    def first_rule(self, rules: Sequence[Rule[Outcome]]) -> Rule[Outcome]:
        facts = self._facts()
        return next(
            rule
            for rule in rules
            if rule.option in (None, self.option) and all(facts[fact]() == value for fact, value in rule.when.items())
        )

    @cached_property
    def baseline_rule(self) -> Rule[Pick]:
        return self.first_rule(self.rules.baseline)

    @cached_property
    def baseline(self) -> Candidate | None:
        picks: dict[Pick, Callable[[], Iterable[Candidate]]] = {
            "none": list,
            "undecided": list,
            "only_remaining": lambda: self.remaining,
            "most_attractive": lambda: self._named(self.comparison.stated.leaders if self.comparison else []),
            "lowest_emissions": lambda: self._cleanest(self.remaining),
            "cleanest_leader": lambda: self._cleanest(self.contenders),
            "current_practice": lambda: [self.current_practice] if self.current_practice else [],
        }
        # Of alternatives that tie, the one that credits less is taken.
        return min(
            picks[self.baseline_rule.then](),
            key=lambda each: (each.kind != PROJECT, each.kind in self.rules.applicable.baselines),
            default=None,
        )

    @property
    def project(self) -> Candidate:
        return next(each for each in self.candidates if each.kind == PROJECT)

    @property
    def current_practice(self) -> Candidate | None:
        return next((each for each in self.candidates if each.kind == CURRENT_PRACTICE), None)

    @property
    def remaining(self) -> list[Candidate]:
        return [each for each in self.candidates if each.remains]

    @property
    def leaders(self) -> list[Candidate]:
        return self._named(self.comparison.leaders if self.comparison else [])

    @property
    def contenders(self) -> list[Candidate]:
        """The one leader, or if the ranking is not robust all that remain, less a project that never leads."""
        if len(self.leaders) == 1:
            return self.leaders
        return [each for each in self.remaining if each.kind != PROJECT or each in self.leaders]

    def _facts(self) -> dict[Fact, Callable[[], bool]]:
        project, current = self.project, self.current_practice
        return {
            "project_lawful": lambda: project.lawful,
            "only_project_lawful": lambda: [each.kind for each in self.candidates if each.lawful] == [PROJECT],
            "current_practice_lawful": lambda: current is not None and current.lawful,
            "project_prevented": lambda: not project.remains,
            "barriers_alleviated": lambda: project.alleviated,
            "none_remain": lambda: not self.remaining,
            "one_remains": lambda: len(self.remaining) == 1,
            "only_rival_is_current_practice": (
                lambda: sorted(each.kind for each in self.remaining) == [CURRENT_PRACTICE, PROJECT]
            ),
            "investment_analysis": lambda: self.comparison is not None,
            "ranking_conclusive": lambda: len(self.leaders) == 1,
            "project_may_lead": lambda: project in self.leaders,
            "project_below_benchmark": self._project_below_benchmark,
            "leader_emits_less": self._leader_emits_less,
            "baseline_is_project": lambda: self.baseline is project,
        }

    def _project_below_benchmark(self) -> bool:
        if self.comparison is None or not self.project.remains:
            return False
        return all(case.below_benchmark(self.project.name) for case in self.comparison.cases)

    def _leader_emits_less(self) -> bool:
        current = self.current_practice
        others = [each for each in self.contenders if each is not current]
        return current is None or any(_less(self._emissions(each), self._emissions(current)) for each in others)

    def _cleanest(self, candidates: list[Candidate]) -> list[Candidate]:
        lowest = min(map(self._emissions, candidates), default=0)
        return [each for each in candidates if not _less(lowest, self._emissions(each))]

    def _emissions(self, candidate: Candidate) -> float:
        if candidate.emissions is None:
            why = "The choice of baseline turns on it. Add the CO2 that it emits in a year, such as 52000 t."
            raise self.inputs.missing("emissions", candidate.path, why)
        return number(candidate.emissions)

    def _named(self, names: list[str]) -> list[Candidate]:
        return [each for each in self.candidates if each.name in names]


def _less(value: float, other: float) -> bool:
    return value < other and not math.isclose(value, other, rel_tol=TOLERANCE)
