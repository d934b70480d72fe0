"""Reads the key `uncertainty` of a project file: the half-width at 95 % of each input that it names."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass

from heatledger import units
from heatledger.declarations import Declaration
from heatledger.errors import InputError, nearest_name
from heatledger.packages import Package, reference_files
from heatledger.projects.schema import Stated
from heatledger.projects.yaml_file import YamlFile

KEY = "uncertainty"
TEMPERATURE_UNITS = ("degC", "K")
_OPERAND_UNITS = {
    **dict.fromkeys(("flow", "mass", "pressure", "blowdown"), ""),
    **dict.fromkeys(("density", "operating_time", "net_to_gross", "multiplier"), ""),
    **dict.fromkeys(("temperature", "supply_temperature", "return_temperature", "feedwater_temperature"), "degC"),
}
"""What a mapping may derive a field from."""


@dataclass(frozen=True)
class Uncertainty:
    name: str
    half_width: float
    """In percent of the value, or for a temperature in kelvin."""
    source: str | None
    line: int


def read_uncertainties(
    document: YamlFile, declaration: Declaration, packages: Mapping[str, Package]
) -> tuple[Uncertainty, ...]:
    """The stated uncertainties, or an error for each that names no input or has the wrong unit."""
    names = document.data.get(KEY) or {}
    known = _input_units(declaration, packages) if names else {}
    found, errors = [], []
    for name in names:
        try:
            found.append(_read(document, name, known))
        except InputError as error:
            errors.append(error)
    if errors:
        raise InputError.first_of(errors)
    return tuple(found)


def _read(document: YamlFile, name: str, known: Mapping[str, str]) -> Uncertainty:
    field = name.rpartition(".")[0]
    if "." in field and field in known:
        known = {f"{field}.{operand}": unit for operand, unit in _OPERAND_UNITS.items()}
        known |= {f"{field}.{operand}_multiplier": "" for operand in _OPERAND_UNITS}
    if name not in known:
        message = f"Unknown input '{name}' under `{KEY}`, which takes parameters and TABLE.FIELD that hold numbers."
        raise document.error(f"{message} {nearest_name(name, known)}", KEY, name)
    if not document.data[KEY][name]:
        raise document.error(f"The uncertainty of {name} is blank. Fill it in, or remove the line.", KEY, name)
    entry = document.validate(Stated, KEY, name)
    try:
        half_width = _half_width(entry.value, known[name] in TEMPERATURE_UNITS)
    except ValueError as failure:
        message = f"Cannot use '{entry.value}' as the uncertainty of {name}. {failure}."
        raise document.error(message, KEY, name) from None
    return Uncertainty(name, half_width, entry.source or None, document.line_of(KEY, name))


def _half_width(text: str, is_temperature: bool) -> float:
    advice = "Write a temperature's in kelvin, like 0.5 K" if is_temperature else "Write a share of the value, like 2 %"
    try:
        number, unit = units.parse_quantity(text.removeprefix("±").removeprefix("+/-"))
        factor = units.conversion(unit, ["degC" if is_temperature else "fraction"]).factor
    except units.UnitError:
        raise ValueError(advice) from None
    if number < 0:
        raise ValueError("A half-width cannot be negative")
    if not unit and number >= 1:
        raise ValueError(advice)
    return number * factor * (1 if is_temperature else 100)


def _input_units(declaration: Declaration, packages: Mapping[str, Package]) -> dict[str, str]:
    """The unit of each number that the figures may rest on, with those of shared inputs and reference tables."""
    folders = {each.refers_to for each in declaration.parameters.values() if each.refers_to}
    shared = [each.declaration for each in packages.values() if each.declaration.folder in folders]
    found: dict[str, str] = {}
    for table, file in reference_files(packages).items():
        rows = csv.DictReader(file.read_text(encoding="utf-8-sig").splitlines())
        found |= {f"{table}.{column}": "" for row in rows for column, text in row.items() if _is_number(text)}
    for each in (*shared, declaration):
        found |= {name: str(spec.unit) for name, spec in each.parameters.items() if spec.type == "number"}
        for table, spec in each.tables.items():
            found |= {f"{table}.{name}": str(field.unit) for name, field in spec.numeric_fields.items()}
    return found


def _is_number(text: object) -> bool:
    try:
        float(str(text))
    except ValueError:
        return False
    return True
