"""Ranks alternatives by their indicator, as stated and with each input varied."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import pyxirr

from heatledger.assessment.formulas import number, recomputed
from heatledger.assessment.indicators import Appraisal
from heatledger.assessment.returns import internal_rate
from heatledger.assessment.terms import RATES, Terms, Variable
from heatledger.limits import TOLERANCE
from heatledger.lineage.node import Node

MAX_CHANGE = 10
"""A break-even is sought from -100 % to this many times +100 %."""

_STEPS_IN_RANGE = 5
_SEARCH = [step / 20 for step in range(21)] + [step / 2 for step in range(3, 2 * MAX_CHANGE + 1)]


@dataclass(frozen=True)
class Ranking:
    indicator: str
    """`npv` in place of an IRR where some alternative has no single one."""
    values: dict[str, float]
    benchmark: float | None
    sign: int
    """-1 where less is better."""
    noise: float

    def beats(self, value: float, other: float) -> bool:
        is_tie = math.isclose(value, other, rel_tol=TOLERANCE, abs_tol=self.noise)
        return self.sign * value > self.sign * other and not is_tie

    @property
    def leaders(self) -> list[str]:
        """The most attractive alternative, or all that tie for it."""
        best = max(self.values.values(), key=lambda each: self.sign * each)
        return [name for name, each in self.values.items() if not self.beats(best, each)]

    def below_benchmark(self, name: str) -> bool:
        return self.benchmark is not None and self.beats(self.benchmark, self.values[name])


_Point = tuple[float, Ranking]


class Sweep:
    """The comparison as a function of the relative change of the figures in `scaled`."""

    def __init__(self, comparison: "Comparison", scaled: Collection[Node]) -> None:
        self.terms, self.names = comparison.terms, list(comparison.appraisals)
        self.flows = {name: _growing(each.flows, scaled) for name, each in comparison.appraisals.items() if each}
        self.heat = _growing(comparison.heat.values(), scaled)
        self.tariff = _growing(filter(None, [self.terms.tariff]), scaled)

    def at(self, change: float) -> Ranking:
        rate = number(self.terms.rate)
        flows = {name: each(change) for name, each in self.flows.items()}
        if self.terms.indicator in RATES:
            rates = {name: internal_rate(each).rate for name, each in flows.items()}
            if None not in rates.values():
                percents = {name: each * 100 for name, each in rates.items() if each is not None}
                return self._ranking(self.terms.indicator, percents, rate * 100, 1, 100)
        values = {name: _npv(rate, each) for name, each in flows.items()}
        if not self.terms.is_cost:
            return self._ranking("npv", values, 0, 1, max(abs(x) for each in flows.values() for x in each))
        heat = _npv(rate, [0, *self.heat(change)])
        costs = {name: -each / heat if heat > 0 else math.inf for name, each in values.items()}
        return self._ranking(self.terms.indicator, costs, next(iter(self.tariff(change)), None), -1, 0)

    def _ranking(self, name: str, own: dict[str, float], benchmark: float | None, sign: int, scale: float) -> Ranking:
        values = {each: own.get(each, benchmark or 0) for each in self.names}
        return Ranking(name, values, benchmark, sign, scale * TOLERANCE)

    def cases(self, spread: float) -> list[Ranking]:
        """The ends of the range are not enough: a third alternative may lead only between them."""
        changes = [spread * step / _STEPS_IN_RANGE for step in range(-_STEPS_IN_RANGE, _STEPS_IN_RANGE + 1)]
        return [case for _, case in self._walk(changes)]

    def first_change(self, holds: Callable[[Ranking], bool]) -> float | None:
        """The smallest change, up or down, at which a conclusion that holds as stated stops holding."""
        # Just short of -100 %, where a quantity vanishes and with it every cost per unit.
        directions = (_SEARCH, [-min(each, 1 - 1e-6) for each in _SEARCH if each <= 1])
        found = [next((at for at, case in self._walk(each) if not holds(case)), None) for each in directions]
        return min((each for each in found if each is not None), key=abs, default=None)

    def _walk(self, changes: list[float]) -> Iterator[_Point]:
        """The ranking at each change in order, and wherever the lead passes between two of them."""
        before = (changes[0], self.at(changes[0]))
        yield before
        for change in changes[1:]:
            after = (change, self.at(change))
            yield from self._between(before, after)
            yield after
            before = after

    def _between(self, before: _Point, after: _Point) -> Iterator[_Point]:
        if before[1].leaders != after[1].leaders and abs(after[0] - before[0]) > TOLERANCE:
            change = (before[0] + after[0]) / 2
            middle = (change, self.at(change))
            yield from self._between(before, middle)
            yield middle
            yield from self._between(middle, after)


def _growing(figures: Iterable[Node], scaled: Collection[Node]) -> Callable[[float], list[float]]:
    """Return the figures' values as a function of the relative change of `scaled`, in which they are linear."""
    lines = [(number(each), recomputed(each, scaled, 2) - number(each) if scaled else 0) for each in figures]
    return lambda change: [stated + change * growth for stated, growth in lines]


def _npv(rate: float, flows: list[float]) -> float:
    return pyxirr.npv(rate, flows) or 0.0


@dataclass
class Comparison:
    """The alternatives that law and barriers leave."""

    terms: Terms
    appraisals: dict[str, Appraisal | None]
    """None for an alternative without cash flows of its own, which stands at the benchmark."""
    heat: dict[int, Node]

    @cached_property
    def stated(self) -> Ranking:
        return Sweep(self, ()).at(0)

    @cached_property
    def sweeps(self) -> dict[Variable, Sweep]:
        variables = [v for each in self.appraisals.values() if each for v in each.schedule.variables]
        if self.heat:
            variables.append(Variable("heat_supplied", tuple(dict.fromkeys(self.heat.values())), self.terms.spread))
        if self.terms.tariff:
            variables.append(Variable("benchmark", (self.terms.tariff,), self.terms.spread))
        return {each: Sweep(self, set(each.figures)) for each in dict.fromkeys(variables)}

    @cached_property
    def cases(self) -> list[Ranking]:
        varied = [case for each, sweep in self.sweeps.items() for case in sweep.cases(number(each.spread))]
        return [self.stated, *varied]

    @cached_property
    def leaders(self) -> list[str]:
        """Each alternative that is the most attractive in some case."""
        return list(dict.fromkeys(name for case in self.cases for name in case.leaders))
