"""A quantity on its way to a field's unit."""

from dataclasses import dataclass

from heatledger.arithmetic import literal
from heatledger.intake.sections import Limit, Step
from heatledger.units import Conversion


@dataclass
class Quantity:
    step: Step
    unit: str
    is_rate: bool = False
    gross: bool = False
    limits: tuple[Limit, ...] = ()
    """Stated limits that wait for the interval's length."""


def shown(unit: str, is_rate: bool) -> str:
    return f"{unit}/h" if is_rate else unit


def converted(step: Step, found: Conversion) -> Step:
    if (found.factor, found.offset) == (1, 0):
        return step
    formula = "reading" if found.factor == 1 else f"reading * {literal(found.factor)}"
    if found.offset:
        formula += f" {'+' if found.offset > 0 else '-'} {literal(abs(found.offset))}"
    unit = shown(found.unit, found.per_hour)
    return Step(step.name, unit, formula=formula, inputs={"reading": step}, citation=f"{step.unit} to {unit}")
