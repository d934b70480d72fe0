"""The terms that all alternatives of an investment analysis share: indicator, lifetime, rates and prices."""

from dataclasses import dataclass
from functools import partial
from typing import cast

from heatledger.assessment.formulas import Formulas, number
from heatledger.assessment.inputs import Inputs
from heatledger.assessment.rules import Indicator, Rules
from heatledger.assessment.schema import Economics, Price
from heatledger.lineage.node import Node
from heatledger.projects.yaml_file import KeyPath

MAX_LIFETIME = 50
MAX_YEARS = 100
"""Of an investment's life and a loan's term."""
ENERGY = "GJ"
COSTS = ("levelized_cost", "unit_cost")
RATES = ("project_irr", "equity_irr")

_PATH: KeyPath = ("economics",)
_MEANINGS = {
    "benchmark": "the return or the tariff that the project is held against",
    "benchmark_basis": "the kind of tariff that the benchmark is",
    "discount_rate": "the rate at which later years are discounted",
    "tax_rate": "the tax on profit; write 0 % for an analysis before tax",
}


@dataclass(frozen=True)
class Variable:
    """An input that the sensitivity analysis varies: one figure, or several that move together."""

    name: str
    figures: tuple[Node, ...]
    spread: Node


@dataclass(frozen=True)
class PricePath:
    by_year: dict[int, Node]
    per: str
    variable: Variable


@dataclass(frozen=True)
class Terms:
    indicator: Indicator
    currency: str
    lifetime: Node
    rate: Node
    """The benchmark of an IRR, or else the discount rate."""
    tariff: Node | None
    """The benchmark of a cost."""
    tariff_basis: str | None
    tax_rate: Node | None
    spread: Node
    prices: dict[str, PricePath]
    formulas: Formulas

    @property
    def last_year(self) -> int:
        return int(number(self.lifetime))

    @property
    def is_cost(self) -> bool:
        return self.indicator in COSTS


def read_terms(written: Economics, inputs: Inputs, rules: Rules) -> Terms:
    if written.indicator not in rules.indicators:
        cause = f"This methodology compares alternatives by {' or '.join(rules.indicators)}"
        raise inputs.unusable((*_PATH, "indicator"), cause)
    indicator = cast(Indicator, written.indicator)
    bases = rules.indicators[indicator].benchmark_bases
    rate_key = "benchmark" if indicator in RATES else "discount_rate"
    needed = {rate_key} if indicator in COSTS else {rate_key, "tax_rate"}
    _check_keys(written, needed | ({"benchmark", "benchmark_basis"} if bases else set()), inputs)

    formulas = Formulas(rules.indicators[indicator].cite, written.currency)
    lifetime = inputs.years((*_PATH, "lifetime"), 1, MAX_LIFETIME)
    spread = inputs.fraction((*_PATH, "sensitivity"), rules.least_variation)
    inputs.wants_source((*_PATH, rate_key))
    basis = inputs.choice(written.benchmark_basis, bases, (*_PATH, "benchmark_basis")) if bases else None
    return Terms(
        indicator=indicator,
        currency=written.currency,
        lifetime=lifetime,
        rate=inputs.fraction((*_PATH, rate_key)),
        tariff=_tariff(inputs, formulas) if bases else None,
        tariff_basis=bases[basis] if basis else None,
        tax_rate=inputs.fraction((*_PATH, "tax_rate")) if written.tax_rate else None,
        spread=spread,
        prices={
            name: _price_path(name, each, int(number(lifetime)), spread, inputs, formulas)
            for name, each in written.prices.items()
        },
        formulas=formulas,
    )


def _check_keys(written: Economics, needed: set[str], inputs: Inputs) -> None:
    for key, meaning in _MEANINGS.items():
        if key in needed and getattr(written, key) is None:
            raise inputs.missing(key, _PATH, f"The indicator {written.indicator} needs it: {meaning}.")
    for key in _MEANINGS:
        if key not in needed and getattr(written, key) is not None:
            raise inputs.error(f"The indicator {written.indicator} does not use {key}. Remove it.", (*_PATH, key))


def _tariff(inputs: Inputs, formulas: Formulas) -> Node:
    path = (*_PATH, "benchmark")
    inputs.wants_source(path)
    written = inputs.price(path, formulas.unit)
    factor = inputs.factor(written.unit.partition("/")[2], ENERGY, path)
    return formulas.derive("tariff", f"written / {factor!r}", unit=f"{formulas.unit}/{ENERGY}", written=written)


def _price_path(name: str, written: Price, years: int, spread: Node, inputs: Inputs, make: Formulas) -> PricePath:
    path = (*_PATH, "prices", name)
    inputs.wants_source(path)
    stated = inputs.series((*path, "value"), years, partial(inputs.price, currency=make.unit))
    unit = stated[1].unit
    if any(each.unit != unit for each in stated.values()):
        raise inputs.error(f"The price {name} changes its unit. Write every year in {unit}.", (*path, "value"))
    by_year = stated
    if written.escalation is not None and number(growth := inputs.fraction((*path, "escalation"), -0.5)):
        by_year = {
            year: make.derive(name, f"price * power(1 + growth, {year - 1})", unit=unit, price=price, growth=growth)
            for year, price in stated.items()
        }
    if written.vary is not None:
        spread = inputs.fraction((*path, "vary"), number(spread))
    variable = Variable(f"prices.{name}", tuple(dict.fromkeys(stated.values())), spread)
    return PricePath(by_year, unit.partition("/")[2], variable)
