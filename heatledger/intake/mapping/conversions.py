"""Builds the arithmetic that takes a field from its cells to its canonical unit."""

import re
from collections.abc import Sequence
from dataclasses import replace

from heatledger.errors import InputError
from heatledger.intake.formats import Sheet
from heatledger.intake.mapping.binding import UNMAPPED, BoundColumns
from heatledger.intake.mapping.heat import from_flow, from_steam
from heatledger.intake.mapping.quantities import Quantity, converted, shown
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.mapping.schema import FromFlow, Input
from heatledger.intake.mapping.written_units import written_unit
from heatledger.intake.sections import FieldConversion, Limit, Register, Stated, Step
from heatledger.projects.yaml_file import KeyPath
from heatledger.units import Conversion, UnitError, conversion, names_gross, parse_quantity

_ENERGY = re.compile(r"[MGT]J|MWh")
_NOT_NEGATIVE = Limit(0, True, "is negative")
BLANK_CELL = "\x00"
"""Stands for the unit inside a blank cell, which needs none."""


class CellUnitError(Exception):
    """The unit of a cell cannot be used."""

    def __init__(self, role: str, message: str) -> None:
        self.role, self.message = role, message


class ConversionBuilder:
    """For one field of the rows with these `cells`. A role is the keys that lead to an input, joined by dots."""

    def __init__(
        self, name: str, request: ParseRequest, sheet: Sheet, view: BoundColumns, cells: dict[str, str]
    ) -> None:
        self.name, self.request, self.sheet, self.view, self.cells = name, request, sheet, view, cells
        source, self.spec = request.source, request.spec.fields[name]
        self.mapping = own = source.columns.get(name, UNMAPPED)
        if self.spec.type == "amount" and (source.reading or source.rollover):  # stated once for all amounts
            shared = {"reading": own.reading or source.reading, "rollover": own.rollover or source.rollover}
            self.mapping = own.model_copy(update=shared)

    def refuse(self, message: str, keys: KeyPath) -> InputError:
        """An error at the field's mapping, or at the header if it has none."""
        if self.name in self.request.source.columns:
            return self.request.refuse(message, "columns", self.name, *keys)
        return self.sheet.source.error(message, self.sheet.header_line, "bad-unit")

    def main(self) -> FieldConversion:
        mapping, is_amount = self.mapping, self.spec.type == "amount"
        is_given = self.name in self.view.numbers or mapping.value is not None
        if not is_given and (origin := mapping.from_steam or mapping.from_flow):
            quantity = from_flow(self, origin) if isinstance(origin, FromFlow) else from_steam(self, origin)
            quantity.limits = self._limits((), mapping, quantity.unit, None, is_amount)
        else:
            units = self._before_density() if mapping.density else self.spec.units
            quantity = self.input((), mapping, units, is_amount)
        if mapping.density and quantity.unit in ("m3", "Nm3"):
            density = self.input(("density",), mapping.density, [f"t/{quantity.unit}"], above_zero=True)
            self._combine(quantity, "volume * density", "t", "volume", density=density.step)
        running = self._operating_time(quantity, mapping.operating_time) if mapping.operating_time else None
        self._net_basis(quantity)
        limits = (*self._physical(), *quantity.limits)
        return FieldConversion(quantity.step, quantity.unit, quantity.is_rate, limits, running)

    def cross_check(self, given: FromFlow) -> FieldConversion:
        quantity = from_flow(self, given)
        return FieldConversion(quantity.step, quantity.unit, quantity.is_rate, (_NOT_NEGATIVE,))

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

    def input(
        self, keys: KeyPath, given: Input, units: Sequence[str], is_amount: bool = False, *, above_zero: bool = False
    ) -> Quantity:
        role, name = ".".join(map(str, (self.name, *keys))), str(keys[-1]) if keys else self.spec.column or self.name
        if given.value is not None:
            number, unit = self._quantity(given.value, (*keys, "value"))
            unit = unit or given.unit or ""
            step = Step(name, unit, stated=self._stated(given.value, number, (*keys, "value")))
            found = self.conversion(unit, units, is_amount, (*keys, "value"))
            if above_zero and number <= 0:
                raise self.refuse(f"{name} must be above 0. Correct it.", keys)
        elif role not in self.view.numbers:
            raise self.refuse(f"{name} needs a `column` or a `value`. Add one.", keys)
        else:
            unit = "" if name == "multiplier" and keys else self._written_unit(role, given, units)
            try:
                found = conversion(unit, units, allow_rate=is_amount)
            except UnitError as error:
                scaled = ". A meter's factor goes under `multiplier`" if re.match(r"\d", given.unit or "") else ""
                raise CellUnitError(role, str(error).rstrip(".") + scaled if scaled else str(error)) from None
            limits = [Limit(0, True, "is not above 0", exclusive=True)] if above_zero else []
            limits += [_NOT_NEGATIVE] if is_amount and (keys or self.spec.min is None) else []
            step = Step(name, unit, role, limits=tuple(limits))
        if found.substance and {"CO2": "ch4", "CH4": "co2"}[found.substance] in self.name:
            raise CellUnitError(role, f"'{unit}' counts {found.substance}, which is another gas. Check the column")
        if given.reading != "register":  # limits then hold for the true quantity
            step = self._multiplied(step, keys, given)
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
        if step.register:
            step = self._multiplied(step, keys, given)
        header = self.view.numbers.get(role, "")
        gross = found.gross or names_gross(header, found.unit, is_fuel=self.name == "quantity")
        return Quantity(converted(step, found), found.unit, found.per_hour, gross, tuple(waiting))

    def _written_unit(self, role: str, given: Input, targets: Sequence[str]) -> str:
        inside = self.cells.get(f"{role}:inside", "").replace(BLANK_CELL, "")
        own = [each for each in (inside, self.cells.get(f"{role}:unit")) if each]
        names = [each.text for each in self.view.stated.values() if each.origin == "header"]
        try:
            return written_unit(self.sheet, self.view.numbers[role], given, targets, own, names)
        except UnitError as error:
            raise CellUnitError(role, str(error)) from None

    def _stated(self, text: str, number: float, keys: KeyPath) -> Stated:
        return Stated(text, number, self.request.key_path("columns", self.name, *keys))

    def _multiplied(self, step: Step, keys: KeyPath, given: Input) -> Step:
        if not given.multiplier:
            return step
        factor = self.input((*keys, "multiplier"), given.multiplier, [], above_zero=True).step
        factor = replace(factor, name=f"{step.name}_multiplier") if keys else factor
        inputs = {"reading": step, "multiplier": factor}
        return Step(step.name, step.unit, formula="reading * multiplier", inputs=inputs)

    def _limits(
        self, keys: KeyPath, given: Input, unit: str, own: Conversion | None, is_amount: bool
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
                self.conversion(written, self.spec.units if not keys else [unit], is_amount, (*keys, key))
                continue
            reason = f"is {'below' if key == 'min' else 'above'} the stated {key} of {text}"
            limits.append(Limit(found.apply(number), key == "min", reason, per_hour=found.per_hour))
        return tuple(limits)

    def _as_register(self, step: Step, keys: KeyPath, given: Input, found: Conversion, is_amount: bool) -> Step:
        if given.reading != "register":
            if given.rollover or given.resets or given.replaced:
                raise self.refuse("Only a register wraps, resets or is replaced. Add `reading: register`.", keys)
            return step
        if not is_amount or found.per_hour or not step.role:
            message = f"A register counts an amount, and {step.name} in '{step.unit}' is none. Check its unit."
            raise self.refuse(message, (*keys, "reading"))

        def level(text: str, *more: str | int) -> Stated:
            number, unit = self._quantity(text, (*keys, *more))
            if unit not in ("", step.unit) or number < 0 or (more == ("rollover",) and not number):
                raise self.refuse(f"Write {more[-1]} as the register shows it, in {step.unit}.", (*keys, *more))
            return self._stated(text, number, (*keys, *more))

        rollover = level(given.rollover, "rollover") if given.rollover else None
        replacements = tuple(
            (each.time, level(each.last, "replaced", at, "last"), level(each.first, "replaced", at, "first"))
            for at, each in enumerate(given.replaced)
        )
        top = [Limit(float(rollover.value or 0), False, "is above the register's rollover")] if rollover else []
        register = Register(rollover, bool(given.resets), replacements, given.resets == "after_reading")
        return replace(step, register=register, limits=(*step.limits, *top))

    def _quantity(self, text: str, keys: KeyPath) -> tuple[float, str]:
        try:
            return parse_quantity(text)
        except UnitError as error:
            raise self.refuse(f"{error}.".replace("?.", "?"), keys) from None

    def conversion(self, unit: str, units: Sequence[str], allow_rate: bool, keys: KeyPath) -> Conversion:
        try:
            return conversion(unit, units, allow_rate=allow_rate)
        except UnitError as error:
            raise self.refuse(f"{'.'.join(map(str, (self.name, *keys)))}: {error}.".replace("?.", "?"), keys) from None

    def _combine(self, quantity: Quantity, formula: str, unit: str, own: str, **others: Step) -> None:
        name = self.spec.column or self.name
        inputs = {own: quantity.step} | others
        quantity.step, quantity.unit = Step(name, shown(unit, quantity.is_rate), formula=formula, inputs=inputs), unit

    def _operating_time(self, quantity: Quantity, given: Input) -> Step | None:
        if not quantity.is_rate:
            message = f"`operating_time` multiplies a rate, and {self.name} is logged as an amount. Remove it."
            raise self.refuse(message, ("operating_time",))
        time = self.input(("operating_time",), given, ["h", "fraction"] if given.unit in ("%", "fraction") else ["h"])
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
        ratio = self.input(("net_to_gross",), mapping.net_to_gross, ["fraction"], above_zero=True).step
        if ratio.stated and not 0.5 <= float(ratio.stated.value or 0) <= 1:
            raise self.refuse("`net_to_gross` is net over gross, between 0.5 and 1. Correct it.", ("net_to_gross",))
        ratio = replace(ratio, limits=(*ratio.limits, Limit(1, False, "is above 1"), Limit(0.5, True, "is below 0.5")))
        formula = f"gross {'*' if multiplies else '/'} net_to_gross"
        self._combine(quantity, formula, quantity.unit, "gross", net_to_gross=ratio)
