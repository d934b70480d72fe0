"""Gives each of a methodology's parameters its value: overridden, the project's, the portfolio's or the default."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from heatledger import limits, units
from heatledger.declarations import Declaration, ParameterSpec, describe, holds
from heatledger.errors import InputError, nearest_name
from heatledger.projects.project import Parameter, ParameterValue
from heatledger.projects.schema import ValueEntry, parse_day
from heatledger.projects.yaml_file import KeyPath, YamlFile

OVERRIDE = "--set"
"""Stands for the file of a value that was given on the command line."""

BOOLEANS = {"true": True, "yes": True, "false": False, "no": False}


def written_parameters(document: YamlFile) -> dict[str, object]:
    return document.data.get("parameters") or {}


def resolve_parameters(
    declaration: Declaration, own: YamlFile, layers: Sequence[YamlFile]
) -> tuple[list[Parameter], list[InputError]]:
    """The values, from the first of `layers` that has each, and a warning for each of `own` that is unused."""
    known, written = declaration.parameters, written_parameters(own)
    if unknown := [name for name in written if name not in known]:
        messages = (f"Unknown parameter '{e}' for {declaration.name}. {nearest_name(e, known)}" for e in unknown)
        raise InputError.first_of([own.error(m, "parameters", e) for m, e in zip(messages, unknown, strict=True)])

    resolved: list[Parameter] = []
    unused: list[InputError] = []
    errors: list[InputError] = []
    values: dict[str, ParameterValue] = {}
    for name in _options_first(declaration):
        spec = known[name]
        if not holds(spec.when, values):
            if written.get(name) is not None:
                message = f"{name} is not used: it applies only when {describe(spec.when)}. Remove it."
                unused.append(own.error(message, "parameters", name, code="unused-parameter"))
            continue
        try:
            items = _values_of(name, spec, own, layers)
        except InputError as error:
            errors.append(error)
            continue
        resolved += items
        if items:
            values[name] = items[0].value
    if errors:
        raise InputError.first_of(errors)
    return resolved, unused


def _values_of(name: str, spec: ParameterSpec, own: YamlFile, layers: Sequence[YamlFile]) -> list[Parameter]:
    if document := next((each for each in layers if name in written_parameters(each)), None):
        return _read(name, spec, document)
    if spec.default is not None:
        return [parse_parameter(name, 0, str(spec.default), spec)]
    if spec.optional:
        return []
    because = f" It is needed when {describe(spec.when)}." if spec.when else ""
    message = f"The parameter {name} is missing ({spec.title}).{because} Add it under `parameters`."
    raise own.error(message, "parameters", code="missing-parameter")


def _options_first(declaration: Declaration) -> list[str]:
    order: dict[str, None] = {}

    def add(name: str) -> None:
        for option in declaration.parameters[name].when:
            add(option)
        order[name] = None

    for name in declaration.parameters:
        add(name)
    return list(order)


def _read(name: str, spec: ParameterSpec, document: YamlFile) -> list[Parameter]:
    path: KeyPath = ("parameters", name)
    written = written_parameters(document)[name]
    if written is None or written == []:
        is_needless = spec.optional or spec.default is not None
        raise document.error(
            f"{name} has no value ({spec.title}). Fill it in{', or remove the line' * is_needless}.", *path
        )
    is_series = isinstance(written, list) and spec.type != "years"
    if is_series and not spec.dated:
        raise document.error(f"{name} takes one value, not a list.", *path)

    items: list[Parameter] = []
    for entry_path in [(*path, at) for at in range(len(written))] if is_series else [path]:  # type: ignore[arg-type]
        entry = document.validate(ValueEntry, *entry_path)
        value_path = (*entry_path, "value") if (*entry_path, "value") in document.lines else entry_path
        if bool(items) != (entry.valid_from is not None):
            rule = "The first value holds from the start, and each later one needs `from: YYYY-MM-DD`"
            raise document.error(f"{name}: {rule if spec.dated else 'It cannot change by date'}.", *entry_path)
        if isinstance(entry.value, list) and (spec.type != "years" or not entry.value):
            raise document.error(f"{name} takes one value, not a list.", *value_path)
        texts = [entry.value] if isinstance(entry.value, str) else entry.value
        if spec.type == "years" and isinstance(entry.value, str):
            texts = entry.value.replace(",", " ").split() or texts
        for at, text in enumerate(texts):
            try:
                item = parse_parameter(name, len(items), text, spec)
            except ValueError as failure:
                message = f"Cannot use '{text}' as {name}. {str(failure).rstrip('.')}."
                raise document.error(message, *value_path, at, code="bad-parameter") from None
            items.append(
                replace(
                    item,
                    valid_from=entry.valid_from,
                    determined=entry.determined,
                    source=entry.source,
                    file=document.name,
                    line=document.line_of(*value_path, at),
                )
            )
    if any(later <= earlier for earlier, later in pairwise(i.valid_from for i in items if i.valid_from)):
        raise document.error(f"The dates of {name} are out of order or repeated. List them oldest first.", *path)
    return items


def parse_parameter(name: str, item: int, text: str, spec: ParameterSpec) -> Parameter:
    if spec.type == "text":
        return Parameter(name, item, _text(text, spec), text)
    if spec.type == "date":
        return Parameter(name, item, parse_day(text), text)
    if spec.type == "boolean":
        if text.lower() not in BOOLEANS:
            raise ValueError("Write true or false")
        return Parameter(name, item, BOOLEANS[text.lower()], text)

    number, unit = units.parse_quantity(text)
    conversion = units.conversion(unit, spec.units)
    if conversion.gross:
        raise ValueError("The methodology works on net calorific value. Give the net figure")
    value = conversion.apply(number)
    _check_range(value, spec)
    if spec.type == "number":
        return Parameter(name, item, value, text, number, unit, conversion.unit, conversion.factor, conversion.offset)
    if value != int(value) or abs(value) > 1e9:
        raise ValueError("Write a whole number")
    return Parameter(name, item, int(value), text, number, unit)


def _text(text: str, spec: ParameterSpec) -> str:
    if not text:
        raise ValueError("It is blank. Give it a value, or remove the line")
    if spec.refers_to:
        return f"{spec.refers_to}/{text}"
    if spec.choices is None:
        return text
    for choice in spec.choices:
        if choice.lower() == text.lower():
            return choice
    raise ValueError(f"Choose from: {', '.join(spec.choices)}")


def _check_range(value: float, spec: ParameterSpec) -> None:
    is_fraction = spec.unit == "fraction"
    lowest = 0 if spec.min is None and is_fraction else spec.min
    highest = 1 if spec.max is None and is_fraction else spec.max
    unit = "" if is_fraction or not spec.unit else f" {' or '.join(spec.units)}"
    remedy = "Write a fraction as 0.84 or as 84 %" if is_fraction else "Check the number and its unit"
    if spec.above is not None and value <= spec.above:
        raise ValueError(f"It must be above {spec.above:g}{unit}. {remedy}")
    if lowest is not None and value < lowest:
        raise ValueError(f"It must be at least {lowest:g}{unit}. {remedy}")
    if highest is not None and value > highest * (1 + limits.TOLERANCE):
        raise ValueError(f"It must be at most {highest:g}{unit}. {remedy}")
