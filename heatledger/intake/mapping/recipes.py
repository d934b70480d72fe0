"""Builds the arithmetic that takes a field from its cells to its canonical unit."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from heatledger.declarations import FieldSpec
from heatledger.errors import InputError
from heatledger.intake.formulas import literal
from heatledger.intake.mapping.schema import FieldMapping, FromFlow, FromSteam, Input
from heatledger.intake.parts import Limit, Recipe, Register, Stated, Step
from heatledger.units import Conversion, UnitError, conversion, parse_quantity

IF97 = "IAPWS-IF97, computed by seuif97"
_GROSS = re.compile(r"(?<![a-z])(hhv|gcv|gross.?(cal|heat.?val|cv)|higher.?heat)", re.I)
_ENERGY = re.compile(r"[MGT]J|MWh")
_NOT_NEGATIVE = Limit(0, True, "is negative")

Keys = tuple[str | int, ...]


class CellUnitError(Exception):
    """The unit of a cell cannot be used."""

    def __init__(self, role: str, message: str) -> None:
        self.role, self.message = role, message


@dataclass
class Quantity:
    step: Step
    unit: str
    is_rate: bool = False
    gross: bool = False
    limits: tuple[Limit, ...] = ()
    """Stated limits that wait for the interval's length."""


@dataclass
class RecipeBuilder:
    """A role is the keys that lead to an input in the mapping, joined by dots."""

    name: str
    spec: FieldSpec
    mapping: FieldMapping
    headers: dict[str, str]
    written_unit: Callable[[str, Input, Sequence[str]], str]
    key_path: Callable[[Keys], Keys]
    refuse: Callable[[str, Keys], InputError]

    def main(self) -> Recipe:
        mapping, is_amount = self.mapping, self.spec.type == "amount"
        running = None
        if self.name in self.headers or mapping.value is not None:
            units = self._before_density() if mapping.density else self.spec.units
            quantity = self._input((), mapping, units, is_amount)
        else:
            quantity = self._from_steam(mapping.from_steam) if mapping.from_steam else self._from_flow()
            quantity.limits = self._limits((), mapping, quantity.unit, None, is_amount)
        if mapping.density and quantity.unit in ("m3", "Nm3"):
            density = self._input(("density",), mapping.density, [f"t/{quantity.unit}"], above_zero=True)
            self._combine(quantity, "volume * density", "t", "volume", density=density.step)
        if mapping.operating_time:
            running = self._operating_time(quantity, mapping.operating_time)
        self._net_basis(quantity)
        return Recipe(quantity.step, quantity.unit, quantity.is_rate, (*self._physical(), *quantity.limits), running)

    def cross_check(self) -> Recipe:
        quantity = self._from_flow()
        return Recipe(quantity.step, quantity.unit, quantity.is_rate, (_NOT_NEGATIVE,))

    def _before_density(self) -> list[str]:
        if "t" not in self.spec.units:
            raise self.refuse(f"{self.name} is not a mass, so `density` does not apply. Remove it.", ("density",))
        return list(dict.fromkeys([*self.spec.units, "m3", "Nm3"]))

    def _physical(self) -> list[Limit]:
        spec, is_fraction = self.spec, self.spec.units == ["fraction"]
        unit = f" {spec.unit}" if isinstance(spec.unit, str) and not is_fraction else ""
        limits = []
        if spec.min is not None:
            limits.append(Limit(spec.min, True, f"is below {spec.min:g}{unit}, which is not possible"))
        elif spec.type == "amount" or is_fraction:
            limits.append(_NOT_NEGATIVE)
        if spec.above is not None:
            limits.append(Limit(spec.above, True, f"is not above {spec.above:g}{unit}", exclusive=True))
        if spec.max is not None or is_fraction:
            top = 1.0 if spec.max is None else spec.max
            cause = "; write a percentage with its % sign" if is_fraction else ", which is not possible; check its unit"
            limits.append(Limit(top, False, f"is above {top:g}{unit}{cause}"))
        return limits

    def _input(
        self, keys: Keys, given: Input, units: Sequence[str], is_amount: bool = False, *, above_zero: bool = False
    ) -> Quantity:
        role, name = ".".join(map(str, (self.name, *keys))), str(keys[-1]) if keys else self.spec.column or self.name
        if given.value is not None:
            number, unit = self._quantity(given.value, (*keys, "value"))
            unit = unit or given.unit or ""
            step = Step(name, unit, stated=Stated(given.value, number, self.key_path((*keys, "value"))))
            found = self._conversion(unit, units, is_amount, (*keys, "value"))
            if above_zero and number <= 0:
                raise self.refuse(f"{name} must be above 0. Correct it.", keys)
        elif role not in self.headers:
            raise self.refuse(f"{name} needs a `column` or a `value`. Add one.", keys)
        else:
            unit = self.written_unit(role, given, units)
            try:
                found = conversion(unit, units, allow_rate=is_amount)
            except UnitError as error:
                raise CellUnitError(role, str(error)) from None
            limits = [Limit(0, True, "is not above 0", exclusive=True)] if above_zero else []
            limits += [_NOT_NEGATIVE] if is_amount and (keys or self.spec.min is None) else []
            step = Step(name, unit, role, limits=tuple(limits))
        if found.substance and {"CO2": "ch4", "CH4": "co2"}[found.substance] in self.name:
            raise CellUnitError(role, f"'{unit}' counts {found.substance}, which is another gas. Check the column")
        waiting = []
        for limit in self._limits(keys, given, found.unit, found, is_amount):
            if limit.per_hour != found.per_hour:
                waiting.append(limit)
            else:  # held against the cell itself, before anything is derived from it
                in_written_unit = replace(limit, value=(limit.value - found.offset) / found.factor, per_hour=False)
                step = replace(step, limits=(*step.limits, in_written_unit))
        if waiting and (keys or self.mapping.density):
            raise self.refuse(f"Give the limits of {name} in a unit like its own, {unit}.", keys)
        step = self._as_register(step, keys, given, found, is_amount)
        gross = found.gross or bool(_GROSS.search(self.headers.get(role, "")))
        return Quantity(_converted(step, found), found.unit, found.per_hour, gross, tuple(waiting))

    def _limits(
        self, keys: Keys, given: Input, unit: str, own: Conversion | None, is_amount: bool
    ) -> tuple[Limit, ...]:
        limits = []
        for key, text in (("min", given.min), ("max", given.max)):
            if text is None:
                continue
            number, written = self._quantity(text, (*keys, key))
            try:
                found = (
                    own if own and not written else conversion(written, [unit] if unit else [], allow_rate=is_amount)
                )
            except UnitError:
                # In a column of mixed units, a limit in tonnes says nothing about the rows in cubic metres.
                self._conversion(written, self.spec.units if not keys else [unit], is_amount, (*keys, key))
                continue
            reason = f"is {'below' if key == 'min' else 'above'} the stated {key} of {text}"
            limits.append(Limit(found.apply(number), key == "min", reason, per_hour=found.per_hour))
        return tuple(limits)

    def _as_register(self, step: Step, keys: Keys, given: Input, found: Conversion, is_amount: bool) -> Step:
        if given.reading != "register":
            if given.rollover or given.resets or given.replaced:
                raise self.refuse("Only a register wraps, resets or is replaced. Add `reading: register`.", keys)
            return step
        if not is_amount or found.per_hour or not step.role:
            message = f"A register is a column that counts an amount, and {step.name} in '{step.unit}' is not. Check its unit."
            raise self.refuse(message, (*keys, "reading"))

        def level(text: str, *more: str | int) -> Stated:
            number, unit = self._quantity(text, (*keys, *more))
            if unit not in ("", step.unit) or number < 0 or (more == ("rollover",) and not number):
                raise self.refuse(f"Write {more[-1]} as the register shows it, in {step.unit}.", (*keys, *more))
            return Stated(text, number, self.key_path((*keys, *more)))

        rollover = level(given.rollover, "rollover") if given.rollover else None
        replacements = tuple(
            (each.time, level(each.last, "replaced", at, "last"), level(each.first, "replaced", at, "first"))
            for at, each in enumerate(given.replaced)
        )
        top = [Limit(float(rollover.value or 0), False, "is above the register's rollover")] if rollover else []
        return replace(step, register=Register(rollover, given.resets, replacements), limits=(*step.limits, *top))

    def _quantity(self, text: str, keys: Keys) -> tuple[float, str]:
        try:
            return parse_quantity(text)
        except UnitError as error:
            raise self.refuse(f"{error}.".replace("?.", "?"), keys) from None

    def _conversion(self, unit: str, units: Sequence[str], allow_rate: bool, keys: Keys) -> Conversion:
        try:
            return conversion(unit, units, allow_rate=allow_rate)
        except UnitError as error:
            raise self.refuse(f"{'.'.join(map(str, (self.name, *keys)))}: {error}.".replace("?.", "?"), keys) from None

    def _combine(self, quantity: Quantity, formula: str, unit: str, own: str, **others: Step) -> None:
        name = self.spec.column or self.name
        inputs = {own: quantity.step} | others
        quantity.step, quantity.unit = Step(name, _shown(unit, quantity.is_rate), formula=formula, inputs=inputs), unit

    def _operating_time(self, quantity: Quantity, given: Input) -> Step | None:
        if not quantity.is_rate:
            message = f"`operating_time` multiplies a rate, and {self.name} is logged as an amount. Remove it."
            raise self.refuse(message, ("operating_time",))
        time = self._input(("operating_time",), given, ["h", "fraction"] if given.unit in ("%", "fraction") else ["h"])
        limits = [_NOT_NEGATIVE, *([Limit(1, False, "is more than all of the time")] if time.unit != "h" else [])]
        step = replace(time.step, limits=(*time.step.limits, *limits))
        quantity.is_rate = time.unit != "h"
        self._combine(quantity, "rate * operating_time", quantity.unit, "rate", operating_time=step)
        return None if quantity.is_rate else step

    def _net_basis(self, quantity: Quantity) -> None:
        mapping = self.mapping
        if mapping.net_to_gross and mapping.basis != "gross":
            raise self.refuse("`net_to_gross` applies only with `basis: gross`. Add that.", ("net_to_gross",))
        over, _, under = quantity.unit.partition("/")
        multiplies, divides = _ENERGY.fullmatch(over), _ENERGY.fullmatch(under) or quantity.unit == "fraction"
        if not (multiplies or divides) or mapping.basis == "net" or not (mapping.basis or quantity.gross):
            return
        if not mapping.net_to_gross:
            message = (
                f"{self.name} is on a gross calorific basis, and the methodology works with net values. State "
                "`basis: gross` and `net_to_gross` (about 0.9 for gas and 0.95 for oil and coal) in its mapping."
            )
            raise self.refuse(message, ())
        ratio = self._input(("net_to_gross",), mapping.net_to_gross, ["fraction"], above_zero=True).step
        if ratio.stated and not 0.5 <= float(ratio.stated.value or 0) <= 1:
            raise self.refuse("`net_to_gross` is net over gross, between 0.5 and 1. Correct it.", ("net_to_gross",))
        ratio = replace(ratio, limits=(*ratio.limits, Limit(1, False, "is above 1"), Limit(0.5, True, "is below 0.5")))
        formula = f"gross {'*' if multiplies else '/'} net_to_gross"
        self._combine(quantity, formula, quantity.unit, "gross", net_to_gross=ratio)

    def _from_flow(self) -> Quantity:
        given: FromFlow = self.mapping.from_flow  # type: ignore[assignment]
        flow = self._input(("from_flow", "flow"), given.flow, ["t", "m3"], True)
        pressure = given.pressure and self._input(("from_flow", "pressure"), given.pressure, ["MPa"]).step
        sides = {
            side: self._input(
                ("from_flow", f"{side}_temperature"), getattr(given, f"{side}_temperature"), ["degC"]
            ).step
            for side in ("supply", "return")
        }
        mass = flow.step
        if flow.unit == "m3":
            if not given.meter_at:
                message = "Water's density differs between the pipes. State `meter_at: supply` or `meter_at: return`."
                raise self.refuse(message, ("from_flow",))
            density = _property("density", "kg/m3", "water_density", pressure, sides[given.meter_at])
            inputs = {"volume": flow.step, "density": density}
            mass = Step("mass", _shown("t", flow.is_rate), formula="volume * density / 1000", inputs=inputs)
        enthalpies = {
            f"{side}_enthalpy": _property(f"{side}_enthalpy", "kJ/kg", "water_enthalpy", pressure, temperature)
            for side, temperature in sides.items()
        }
        formula = "mass * (supply_enthalpy - return_enthalpy) / 1000"
        return self._heat("from_flow", formula, {"mass": mass} | enthalpies, flow.is_rate)

    def _from_steam(self, given: FromSteam) -> Quantity:
        def state(key: str, unit: str) -> Step:
            return self._input(("from_steam", key), getattr(given, key), [unit]).step

        mass = self._input(("from_steam", "mass"), given.mass, ["t"], True)
        pressure, temperature = state("pressure", "MPa"), given.temperature and state("temperature", "degC")
        feedwater = state("feedwater_temperature", "degC")
        inputs = {
            "mass": mass.step,
            "h_steam": _property("steam_enthalpy", "kJ/kg", "steam_enthalpy", pressure, temperature),
            "h_feedwater": _property("feedwater_enthalpy", "kJ/kg", "water_enthalpy", pressure, feedwater),
        }
        if not given.blowdown:
            return self._heat("from_steam", "mass * (h_steam - h_feedwater) / 1000", inputs, mass.is_rate)
        blowdown = self._input(("from_steam", "blowdown"), given.blowdown, ["t", "fraction"], True)
        inputs["blowdown"] = blowdown.step
        if blowdown.unit == "fraction":
            shares = {"mass": mass.step, "share": blowdown.step}
            inputs["blowdown"] = Step("blowdown", mass.step.unit, formula="mass * share", inputs=shares)
        elif blowdown.is_rate != mass.is_rate:
            message = "Log steam and blow-down alike: both as rates, or both as amounts. Or give blow-down in %."
            raise self.refuse(message, ("from_steam", "blowdown"))
        formula = "saturated_water_enthalpy(pressure)"
        inputs["h_blowdown"] = Step(
            "blowdown_enthalpy", "kJ/kg", formula=formula, inputs={"pressure": pressure}, citation=IF97
        )
        formula = "(mass * (h_steam - h_feedwater) - blowdown * h_blowdown) / 1000"
        return self._heat("from_steam", formula, inputs, mass.is_rate)

    def _heat(self, key: str, formula: str, inputs: dict[str, Step], is_rate: bool) -> Quantity:
        if self.spec.type != "amount":
            raise self.refuse(f"{self.name} is not an amount of heat, so `{key}` does not apply.", (key,))
        found = replace(self._conversion("GJ", self.spec.units, False, (key,)), per_hour=is_rate)
        step = Step(self.spec.column or self.name, _shown("GJ", is_rate), formula=formula, inputs=inputs)
        return Quantity(_converted(step, found), found.unit, is_rate)


def _shown(unit: str, is_rate: bool) -> str:
    return f"{unit}/h" if is_rate else unit


def _converted(step: Step, found: Conversion) -> Step:
    if (found.factor, found.offset) == (1, 0):
        return step
    formula = "reading" if found.factor == 1 else f"reading * {literal(found.factor)}"
    if found.offset:
        formula += f" {'+' if found.offset > 0 else '-'} {literal(abs(found.offset))}"
    unit = _shown(found.unit, found.per_hour)
    return Step(step.name, unit, formula=formula, inputs={"reading": step}, citation=f"{step.unit} to {unit}")


def _property(name: str, unit: str, function: str, pressure: Step | None, temperature: Step | None) -> Step:
    inputs = {key: step for key, step in (("pressure", pressure), ("temperature", temperature)) if step}
    operands = ", ".join(key if key in inputs else "null" for key in ("pressure", "temperature"))
    return Step(name, unit, formula=f"{function}({operands})", inputs=inputs, citation=IF97)
