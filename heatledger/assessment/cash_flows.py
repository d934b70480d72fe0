"""An alternative's cash flows, year by year. Year 0 is the start; later flows fall at each year's end."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial

from heatledger.assessment.formulas import number
from heatledger.assessment.inputs import Inputs
from heatledger.assessment.schema import CashFlows, Line
from heatledger.assessment.terms import MAX_YEARS, Terms, Variable
from heatledger.lineage.node import Node
from heatledger.projects.yaml_file import KeyPath

EFFICIENCY_RANGE = (0.05, 10)
"""Heat from a turbine or a heat pump is several times the energy that it costs."""

_NET = {"revenues": "+", "residual_value": "+", "investment": "-", "costs": "-", "tax": "-"}
_TAXABLE = {"revenues": "+", "costs": "-", "depreciation": "-"}
_FINANCED = {"net": "+", "debt": "+", "earlier_debt": "-", "interest_after_tax": "-"}


@dataclass(frozen=True)
class Schedule:
    """Each flow is linear in each variable, which the sensitivity analysis relies on."""

    years: list[dict[str, Node]]
    """The parts that each year has, always with `net`, and with `equity` where the financing is stated."""
    variables: list[Variable]

    def flows(self, part: str) -> list[Node]:
        return [each[part] for each in self.years]


@dataclass
class ScheduleBuilder:
    name: str
    written: CashFlows
    path: KeyPath
    terms: Terms
    heat: dict[int, Node]
    inputs: Inputs

    def __post_init__(self) -> None:
        self.make = self.terms.formulas
        self.parts: dict[int, dict[str, dict[str, Node]]] = defaultdict(lambda: defaultdict(dict))
        self.varied: dict[str, dict[str, list[Node]]] = defaultdict(dict)
        self.prices: list[Variable] = []
        self.debt = self._read_debt()

    def build(self) -> Schedule:
        for name in self.written.investment:
            self._add_investment(name)
        for section, lines in (("costs", self.written.costs), ("revenues", self.written.revenues)):
            for name, line in lines.items():
                self.inputs.wants_source((*self.path, section, name))
                for year, amount in self._amounts(section, name, line).items():
                    self.parts[year][section][name] = amount
        years: list[dict[str, Node]] = []
        for year in range(self.terms.last_year + 1):
            years.append(self._year(year, years[-1].get("debt") if years else None))
        return Schedule(years, [*self._variables(), *self.prices])

    def _read_debt(self) -> dict[str, Node]:
        if self.written.debt is None:
            if self.terms.indicator == "equity_irr" and "debt" not in self.written.model_fields_set:
                why = "Equity IRR needs it. Give `share`, `interest` and `term`, or write `none`."
                raise self.inputs.missing("debt", self.path, why)
            return {}
        path = (*self.path, "debt")
        if self.terms.is_cost:
            raise self.inputs.error("A cost is compared before financing. Remove `debt`.", path)
        self.inputs.wants_source(path)
        return {
            "share": self.inputs.fraction((*path, "share"), highest=1),
            "interest": self.inputs.fraction((*path, "interest")),
            "term": self.inputs.years((*path, "term"), 1, MAX_YEARS),
        }

    def _add_investment(self, name: str) -> None:
        path, last, make = (*self.path, "investment", name), self.terms.last_year, self.make
        self.inputs.wants_source(path)
        amount = self.inputs.money((*path, "amount"), self.terms.currency)
        year = self.inputs.years((*path, "year"), 0, last)
        life = self.inputs.years((*path, "life"), 1, MAX_YEARS)
        start = int(number(year))
        self.varied["investment"][name] = [amount]
        self.parts[start]["investment"][name] = self._dated(name, amount, year)
        depreciation = make.derive(name, "amount / life", amount=amount, life=life)
        for later in range(start + 1, min(start + int(number(life)), last) + 1):
            self.parts[later]["depreciation"][name] = depreciation
        unspent = "amount * greatest(0, 1 - (lifetime - bought) / life)"
        self.parts[last]["residual_value"][name] = make.derive(
            name, unspent, amount=amount, lifetime=self.terms.lifetime, bought=year, life=life
        )
        if self.debt:
            share, term = self.debt["share"], self.debt["term"]
            for later in range(start, min(start + int(number(term)), last)):  # the last year repays what is left
                owed = f"share * amount * (1 - ({later} - bought) / term)"
                self.parts[later]["debt"][name] = make.derive(
                    name, owed, share=share, amount=amount, bought=year, term=term
                )

    def _dated(self, name: str, amount: Node, year: Node) -> Node:
        dated = self.make.derive(name, "amount", amount=amount)
        dated.conditions = [year]
        return dated

    def _amounts(self, section: str, name: str, line: Line) -> dict[int, Node]:
        path, last = (*self.path, section, name), self.terms.last_year
        money = partial(self.inputs.money, currency=self.terms.currency)
        if line.price is not None:
            varied = self._quantities(line, path)
            price = self.terms.prices[line.price]
            self.prices.append(price.variable)
            amounts = {
                year: self.make.derive(name, "quantity * price", quantity=each, price=price.by_year[year])
                for year, each in varied.items()
            }
        elif line.amount is not None:
            year = self.inputs.years((*path, "year"), 0, last)
            varied = amounts = {int(number(year)): self._dated(name, money((*path, "amount")), year)}
        else:
            varied = amounts = self.inputs.series((*path, "yearly"), last, partial(money, yearly=True))
        self.varied[section][name] = list(dict.fromkeys(varied.values()))
        return amounts

    def _quantities(self, line: Line, path: KeyPath) -> dict[int, Node]:
        """In the unit that the line's price is for."""
        if not self.terms.prices:
            raise self.inputs.missing("prices", ("economics",), "A line's `price` names one of them. Add them.")
        per = self.terms.prices[self.inputs.choice(line.price, self.terms.prices, (*path, "price"))].per
        if line.quantity is not None:
            read = partial(self.inputs.yearly_quantity, unit=per)
            return self.inputs.series((*path, "quantity"), self.terms.last_year, read)
        if not self.heat:
            raise self.inputs.missing("heat_supplied", self.path[:-3], "A line with `efficiency` needs it.")
        efficiency = self.inputs.fraction((*path, "efficiency"), *EFFICIENCY_RANGE)
        by_heat = {
            heat: self.inputs.converted(
                self.make.derive("fuel", "heat / efficiency", unit=heat.unit, heat=heat, efficiency=efficiency),
                per,
                (*path, "price"),
            )
            for heat in self.heat.values()
        }
        return {year: by_heat[heat] for year, heat in self.heat.items()}

    def _year(self, year: int, earlier_debt: Node | None) -> dict[str, Node]:
        parts = {part: self.make.total(part, each) for part, each in self.parts[year].items()}
        tax_rate = self.terms.tax_rate
        if tax_rate is not None and number(tax_rate) and any(each in parts for each in _TAXABLE):
            profit = self._signed_sum("taxable_profit", _TAXABLE, parts)
            parts["tax"] = self.make.derive("tax", "tax_rate * profit", tax_rate=tax_rate, profit=profit)
        parts["net"] = self._signed_sum(f"{self.name}.net.{year}", _NET, parts)
        if tax_rate is not None and earlier_debt is not None:
            parts["earlier_debt"] = earlier_debt
            parts["interest_after_tax"] = self.make.derive(
                "interest_after_tax",
                "interest * earlier_debt * (1 - tax_rate)",
                interest=self.debt["interest"],
                earlier_debt=earlier_debt,
                tax_rate=tax_rate,
            )
        if self.debt or self.terms.indicator == "equity_irr":
            parts["equity"] = self._signed_sum(f"{self.name}.equity.{year}", _FINANCED, parts)
        return parts

    def _signed_sum(self, name: str, signs: dict[str, str], parts: dict[str, Node]) -> Node:
        present = {part: parts[part] for part in signs if part in parts}
        formula = " ".join(f"{signs[part]} {part}" for part in present).removeprefix("+ ")
        return self.make.derive(name, formula or "0", unit=None, **present)

    def _variables(self) -> list[Variable]:
        variables = []
        for section, lines in self.varied.items():
            groups = {f"{self.name}.{section}.{name}": figures for name, figures in lines.items()}
            if len(lines) > 1:
                groups[f"{self.name}.{section}"] = [each for figures in lines.values() for each in figures]
            variables += [Variable(name, tuple(each), self.terms.spread) for name, each in groups.items()]
        return variables
