"""Heat where there is no heat meter: from a water flow and its temperatures, or from steam."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from heatledger.intake.mapping.quantities import Quantity, converted, shown
from heatledger.intake.mapping.schema import FromFlow, FromSteam
from heatledger.intake.sections import Step

if TYPE_CHECKING:
    from heatledger.intake.mapping.conversions import ConversionBuilder

IF97 = "IAPWS-IF97, computed by seuif97"


def from_flow(builder: ConversionBuilder, given: FromFlow) -> Quantity:
    flow = builder.input(("from_flow", "flow"), given.flow, ["t", "m3"], True)
    pressure = builder.input(("from_flow", "pressure"), given.pressure, ["MPa"]).step if given.pressure else None
    sides = {
        side: builder.input(("from_flow", f"{side}_temperature"), getattr(given, f"{side}_temperature"), ["degC"]).step
        for side in ("supply", "return")
    }
    mass = flow.step
    if flow.unit == "m3":
        if not given.meter_at:
            message = "Water's density differs between the pipes. State `meter_at: supply` or `meter_at: return`."
            raise builder.refuse(message, ("from_flow",))
        density = _property("density", "kg/m3", "water_density", pressure, sides[given.meter_at])
        inputs = {"volume": flow.step, "density": density}
        mass = Step("mass", shown("t", flow.is_rate), formula="volume * density / 1000", inputs=inputs)
    enthalpies = {
        f"{side}_enthalpy": _property(f"{side}_enthalpy", "kJ/kg", "water_enthalpy", pressure, temperature)
        for side, temperature in sides.items()
    }
    formula = "mass * (supply_enthalpy - return_enthalpy) / 1000"
    return _heat(builder, "from_flow", formula, {"mass": mass} | enthalpies, flow.is_rate)


def from_steam(builder: ConversionBuilder, given: FromSteam) -> Quantity:
    def state(key: str, unit: str) -> Step:
        return builder.input(("from_steam", key), getattr(given, key), [unit]).step

    mass = builder.input(("from_steam", "mass"), given.mass, ["t"], True)
    pressure, temperature = state("pressure", "MPa"), state("temperature", "degC") if given.temperature else None
    feedwater = state("feedwater_temperature", "degC")
    inputs = {
        "mass": mass.step,
        "h_steam": _property("steam_enthalpy", "kJ/kg", "steam_enthalpy", pressure, temperature),
        "h_feedwater": _property("feedwater_enthalpy", "kJ/kg", "water_enthalpy", pressure, feedwater),
    }
    if not given.blowdown:
        return _heat(builder, "from_steam", "mass * (h_steam - h_feedwater) / 1000", inputs, mass.is_rate)
    blowdown = builder.input(("from_steam", "blowdown"), given.blowdown, ["t", "fraction"], True)
    inputs["blowdown"] = blowdown.step
    if blowdown.unit == "fraction":
        shares = {"mass": mass.step, "share": blowdown.step}
        inputs["blowdown"] = Step("blowdown", mass.step.unit, formula="mass * share", inputs=shares)
    elif blowdown.is_rate != mass.is_rate:
        message = "Log steam and blow-down alike: both as rates, or both as amounts. Or give blow-down in %."
        raise builder.refuse(message, ("from_steam", "blowdown"))
    formula = "saturated_water_enthalpy(pressure)"
    inputs["h_blowdown"] = Step(
        "blowdown_enthalpy", "kJ/kg", formula=formula, inputs={"pressure": pressure}, citation=IF97
    )
    formula = "(mass * (h_steam - h_feedwater) - blowdown * h_blowdown) / 1000"
    return _heat(builder, "from_steam", formula, inputs, mass.is_rate)


def _heat(builder: ConversionBuilder, key: str, formula: str, inputs: dict[str, Step], is_rate: bool) -> Quantity:
    if builder.spec.type != "amount":
        raise builder.refuse(f"{builder.name} is not an amount of heat, so `{key}` does not apply.", (key,))
    found = replace(builder.conversion("GJ", builder.spec.units, False, (key,)), per_hour=is_rate)
    step = Step(builder.spec.column or builder.name, shown("GJ", is_rate), formula=formula, inputs=inputs)
    return Quantity(converted(step, found), found.unit, is_rate)


def _property(name: str, unit: str, function: str, pressure: Step | None, temperature: Step | None) -> Step:
    inputs = {key: step for key, step in (("pressure", pressure), ("temperature", temperature)) if step}
    operands = ", ".join(key if key in inputs else "null" for key in ("pressure", "temperature"))
    return Step(name, unit, formula=f"{function}({operands})", inputs=inputs, citation=IF97)
