"""Reads a user's `declaration.yaml`, and refuses what intake could not use or another methodology would feel."""

from collections.abc import Iterator
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from math import inf
from typing import Any

from pydantic import BaseModel, ConfigDict

from heatledger import units
from heatledger.declarations import Declaration, FieldSpec, ParameterSpec, TableSpec, When
from heatledger.errors import nearest_name
from heatledger.intake.clock import Interval
from heatledger.methodologies.folder import Folder, fault, refuse
from heatledger.methodologies.names import column_name_fault, table_name_fault
from heatledger.models.catalogue import Catalogue
from heatledger.models.dialect import CODE
from heatledger.models.templates import DEGREE
from heatledger.packages import DECLARATION, with_tools
from heatledger.projects.parameters import BOOLEANS, parse_parameter
from heatledger.projects.yaml_file import KeyPath, YamlFile

_GIVEN_COLUMNS = ("project_id", "row_id", "time", "day", "month", "hours", "year", "file", "line")
_GIVEN_SETTINGS = ("project_id", "year", "period_start", "period_end", "renewal")
_Found = Iterator[tuple[str, KeyPath]]


class _Written(BaseModel):
    """The keys that a user may write, in as much detail as merging with the tools needs."""

    model_config = ConfigDict(extra="forbid")

    name: str
    title: str
    kind: str = "methodology"
    version: str = ""
    uses: list[str] = []
    steps: list[str] = []
    tables: dict[str, dict[str, Any]] = {}
    parameters: dict[str, dict[str, Any]] = {}
    conditions: dict[str, dict[str, Any]] = {}
    rulings: dict[str, dict[str, Any]] = {}


def read_declaration(folder: Folder, others: Catalogue) -> Declaration:
    """The declaration with its tools merged in. `others` holds the folders that were admitted before it."""
    if DECLARATION not in folder.files:
        message = "The file does not exist. Write it, or start from `heatledger init-methodology`."
        raise fault(message, DECLARATION)
    document = folder.yaml(DECLARATION)
    document = replace(document, data={key: value for key, value in document.data.items() if value is not None})
    written = document.validate(_Written)
    _refuse(document, _heading(written, folder, others))
    declaration = replace(document, data=with_tools(written.model_dump())).validate(Declaration)
    _refuse(document, _sections(declaration, others))
    return _typed(declaration, others)


def _refuse(document: YamlFile, found: _Found) -> None:
    refuse(document.error(message, *path) for message, path in found)


def _heading(written: _Written, folder: Folder, others: Catalogue) -> _Found:
    if written.name.lower() != folder.path.name.lower() or not written.name.isascii():
        yield f"The name is '{written.name}', but the folder's is '{folder.path.name}'. Make them the same.", ("name",)
    if written.kind != "methodology":
        yield "A portfolio's own folder can only be a methodology. Write `kind: methodology`.", ("kind",)
    tools = [name for name, each in others.declarations.items() if each.kind == "tool"]
    for at, name in enumerate(written.uses):
        if name not in tools:
            yield f"There is no tool '{name}'. {nearest_name(name, tools)}", ("uses", at)


def _sections(declaration: Declaration, others: Catalogue) -> _Found:
    for name, table in declaration.tables.items():
        for message, path in (*_table(name, table), *_shared_table(name, table, others)):
            yield message, ("tables", name, *path)
        outputs = ["leading", *(key for key, each in declaration.tables.items() if _has_amounts(each))]
        for each in (each for each in table.makes if each not in outputs or not _has_amounts(table)):
            yield f"`makes` joins two series of amounts. {nearest_name(each, outputs)}", ("tables", name, "makes")
    for name, parameter in declaration.parameters.items():
        for message, path in (*_parameter(name, parameter), *_shared_parameter(name, parameter, others)):
            yield message, ("parameters", name, *path)
    for name in declaration.conditions:
        if unfit := column_name_fault(name):
            yield unfit, ("conditions", name)
    for name, ruling in declaration.rulings.items():
        if not CODE.fullmatch(name):
            yield "A ruling's id is one word. Write it like `cap-direction`.", ("rulings", name)
        for other in [each for each in others.declarations.values() if each.rulings.get(name, ruling) != ruling][:1]:
            yield f"{other.name} has a ruling '{name}' that says otherwise. Give yours another id.", ("rulings", name)
    yield from _options(declaration)


def _has_amounts(spec: TableSpec) -> bool:
    return spec.kind == "series" and bool(spec.required_amounts)


def _table(name: str, spec: TableSpec) -> _Found:
    if message := table_name_fault(name):
        yield message, ()
    if not spec.fields:
        yield "The table has no fields. Add one.", ("fields",)
    taken = set(_GIVEN_COLUMNS)
    for key, field in spec.fields.items():
        column = spec.column_of(key)
        names = {key, column, *[f"{column}_unit"] * isinstance(field.unit, list)}
        for each in names & taken:
            yield f"The table has a column {each} already. Choose another name.", ("fields", key)
        taken |= names - {key} | {column}
        yield from ((message, ("fields", key)) for each in {key, column} if (message := column_name_fault(each)))
        yield from ((message, ("fields", key, *path)) for message, path in _field(field))
    texts = [key for key, field in spec.fields.items() if field.type == "text"]
    for key, listed in (("series", spec.series), ("withhold_when", spec.withhold_when)):
        for each in (each for each in listed if each not in texts):
            yield f"`{key}` names '{each}', which is no text field. {nearest_name(each, texts)}", (key,)
    for key in (each for each in ("leading", "large", "interval") if getattr(spec, each) and spec.kind != "series"):
        yield f"Only a series has `{key}`. Remove it, or write `kind: series`.", (key,)
    if spec.missing == "zero" and (lowering := [key for key, each in spec.fields.items() if each.credit == "lowers"]):
        message = f"A gap in {lowering[0]} would count as zero and raise the credit. Write `missing: withhold`."
        yield message, ("missing",)
    try:
        Interval.parse(spec.interval or "irregular")
    except ValueError:
        yield f"Cannot use '{spec.interval}' as an interval. Write it like 15min, 1h, 1d or 1mo.", ("interval",)


def _field(spec: FieldSpec) -> _Found:
    yield from _units(spec, is_number=spec.is_numeric)
    try:
        _default_of(spec)
    except (KeyError, ValueError):
        yield f"The default '{spec.default}' is no {spec.type}. Write a bare value in the field's unit.", ("default",)


def _units(spec: FieldSpec | ParameterSpec, *, is_number: bool) -> _Found:
    if spec.unit is not None and not (is_number and spec.units):
        yield "Only a number has a unit, and a list of units is not empty. Remove `unit`.", ("unit",)
    if spec.plausible and not (is_number and -inf < spec.plausible[0] <= spec.plausible[1] <= spec.plausible[2] < inf):
        yield "`plausible` is a number's lowest, typical and highest value. Write them in that order.", ("plausible",)
    for unit in (each for each in spec.units if each != "fraction" and not units.is_unit(each)):
        yield f"Cannot use '{unit}' as a unit. Choose one that docs/units.md lists, or `fraction`.", ("unit",)


def _shared_table(name: str, spec: TableSpec, others: Catalogue) -> _Found:
    """Methodologies that declare one name share one table of the warehouse."""
    if name in others.relations and others.relations[name].kind != "log":
        yield f"The name {name} is taken by a table of {others.relations[name].package}. Choose another.", ()
    for other in (each for each in others.declarations.values() if name in each.tables):
        theirs = other.tables[name]
        remedy = "Declare it alike, or give your table another name."
        if theirs.kind != spec.kind or (spec.large and name not in others.large_logs):
            yield f"{other.name} has a table {name} of kind {theirs.kind}{', not large' * spec.large}. {remedy}", ()
            return
        fields = {theirs.column_of(key): each for key, each in theirs.fields.items()}
        for key, field in spec.fields.items():
            column = spec.column_of(key)
            same = fields.get(column, field)
            if theirs.columns().get(column, kind := spec.columns()[column]) != kind or same.unit != field.unit:
                yield f"In {other.name}, {name}.{column} is {_measure(same)}. {remedy}", ("fields", key)
                return


def _parameter(name: str, spec: ParameterSpec) -> _Found:
    if name in _GIVEN_SETTINGS:
        yield f"The name '{name}' is reserved. Choose another.", ()
    elif message := column_name_fault(name):
        yield message, ()
    if found := list(_units(spec, is_number=spec.type == "number")):
        yield from found
    elif spec.default is not None:
        try:
            parse_parameter(name, 0, str(spec.default), spec)
        except ValueError as failure:
            yield f"Cannot use '{spec.default}' as the default. {str(failure).rstrip('.')}.", ("default",)


def _shared_parameter(name: str, spec: ParameterSpec, others: Catalogue) -> _Found:
    """Methodologies that declare one name share a column of `settings`, and its value in `portfolio.yaml`."""
    declared = {key: each.parameters[name] for key, each in others.declarations.items() if name in each.parameters}
    if spec.refers_to != next((each.refers_to for each in declared.values()), None):
        yield "Only a tool's parameter names a shared input. Remove `refers_to`.", ("refers_to",)
    for other, theirs in declared.items():
        if (theirs.type, theirs.unit) != (spec.type, spec.unit):
            yield f"In {other}, {name} is {_measure(theirs)}. Declare it alike, or give yours another name.", ()
            return
        if name == DEGREE and not (spec.max is not None and spec.max <= (theirs.max or 0)):
            yield f"The tools loop over {name} for every project. Keep its `max` at {theirs.max:g}.", ("max",)
            return


def _measure(spec: FieldSpec | ParameterSpec) -> str:
    return f"of type {spec.type}, " + (f"in {' or '.join(spec.units)}" if spec.units else "without a unit")


def _options(declaration: Declaration) -> _Found:
    """A mistyped `when` would never hold, and so would switch a table or a condition off in silence."""
    parameters = declaration.parameters
    for section in ("tables", "parameters", "conditions"):
        known = [*parameters, *["renewal"] * (section == "conditions")]
        for name, spec in getattr(declaration, section).items():
            for option in (each for each in spec.when if each not in known):
                yield f"There is no parameter '{option}'. {nearest_name(option, known)}", (section, name, "when")
            try:
                _typed_when(spec.when, parameters)
            except ValueError as failure:
                yield f"This `when` can never hold. {str(failure).rstrip('.')}.", (section, name, "when")
    try:
        TopologicalSorter({name: spec.when for name, spec in parameters.items()}).prepare()
    except CycleError as failure:
        names = failure.args[1]
        yield f"These depend on each other: {' -> '.join(names)}. Remove one `when`.", ("parameters", names[0], "when")


def _typed(declaration: Declaration, others: Catalogue) -> Declaration:
    """A user's YAML is read as text, so the values whose type another key decides are converted here."""

    def typed(spec: Any, **changes: Any) -> Any:
        return spec.model_copy(update={"when": _typed_when(spec.when, declaration.parameters), **changes})

    def table(name: str, spec: TableSpec) -> TableSpec:
        fields = {key: each.model_copy(update={"default": _default_of(each)}) for key, each in spec.fields.items()}
        return typed(spec, fields=fields, large=spec.large or name in others.large_logs)

    sections = {
        "tables": {name: table(name, spec) for name, spec in declaration.tables.items()},
        "parameters": {name: typed(spec) for name, spec in declaration.parameters.items()},
        "conditions": {name: typed(spec) for name, spec in declaration.conditions.items()},
    }
    return declaration.model_copy(update={**sections, "is_own": True})


def _typed_when(when: When, parameters: dict[str, ParameterSpec]) -> dict[str, Any]:
    def value(name: str, wanted: object) -> Any:
        if wanted in ("set", "unset") or not isinstance(wanted, str):
            return wanted
        if name not in parameters:
            return int(wanted) if name == "renewal" else wanted
        if parameters[name].type not in ("text", "boolean", "integer"):
            raise ValueError(f"Ask only whether {name} is `set` or `unset`")
        return parse_parameter(name, 0, wanted, parameters[name]).value

    return {
        name: [value(name, each) for each in wanted] if isinstance(wanted, list) else value(name, wanted)
        for name, wanted in when.items()
    }


def _default_of(spec: FieldSpec) -> str | float | bool | None:
    if not isinstance(spec.default, str) or spec.type == "text":
        return spec.default
    if spec.type == "date":
        raise ValueError
    return BOOLEANS[spec.default.lower()] if spec.type == "boolean" else float(spec.default)
