"""Vets a user's models and reference tables by their text: their names, what they read, and the dialect."""

import csv
import io
from collections.abc import Iterator, Mapping
from itertools import pairwise
from pathlib import PurePosixPath

from heatledger.errors import InputError, nearest_name
from heatledger.methodologies.folder import fault, prefix_of, refuse
from heatledger.methodologies.names import column_name_fault, table_name_fault
from heatledger.models.catalogue import Catalogue, CircularModels, load_catalogue, read_model
from heatledger.models.dialect import violations
from heatledger.models.header import ModelError
from heatledger.models.relation import Relation
from heatledger.models.system import YEAR_ERRORS
from heatledger.models.templates import refs_in, without_refs
from heatledger.packages import DECLARATION, Package

FIGURES = {f"yearly_{each}": f"{each}_t" for each in ("baseline", "project", "leakage", "reductions")}
"""The collections to which every methodology adds, each with its column."""


def vet_relations(package: Package, others: Catalogue, degree: int) -> Catalogue:
    """The catalogue with this folder in it. A fault raises an InputError."""
    refuse(_file_names(package, others))
    refuse(each for name in package.references.values() for each in _reference(name, package.files[name]))
    models: dict[str, Relation] = {}
    refuse(_read_models(package, degree, models))
    refuse(_links(package, models, others))
    try:
        catalogue = load_catalogue({**others.packages, package.declaration.name: package}, degree)
    except CircularModels as failure:
        message = f"{failure} Let one of them do without the other."
        links = [(name, before) for before, name in pairwise(failure.names) if name in models]
        faults = [fault(message, package.models[name], _line_of_ref(package, name, before)) for name, before in links]
        raise InputError.first_of(faults) from None
    refuse(
        model_fault(package, model, str(each), each.line)
        for model in models.values()
        for each in violations(model, catalogue)
    )
    refuse(_missing_figures(models))
    return catalogue


def model_fault(package: Package, model: Relation, message: str, line: int | None) -> InputError:
    """`line` is one of the model's text, which loops may have shifted against the file's."""
    file = package.models[model.name]
    line = line or model.model.line_of(model.model.written)
    written, filled = without_refs(package.text(file)).split("\n"), model.text.split("\n")
    text = filled[min(line, len(filled)) - 1]
    same = [at for at, each in enumerate(written, 1) if each == text]
    return fault(message, file, min(same, key=lambda at: abs(at - line), default=min(line, len(written))))


def readable_by(package: Package, others: Catalogue) -> set[str]:
    """The relations that a methodology may read: its own, its tools', and the portfolio's that come before them."""
    declaration = package.declaration
    late = {YEAR_ERRORS}
    for name, each in others.relations.items():
        late.update([name] * bool(late.intersection(each.inputs)))
    folders = {"portfolio", *declaration.uses}
    private = {name for key, each in others.packages.items() if key not in folders for name in each.references}
    shared = {name for name, each in others.relations.items() if each.kind != "log" and each.package in folders}
    references = others.reference_files.keys() - private
    return (shared - late) | references | {*declaration.tables, *package.models, *package.references}


def _file_names(package: Package, others: Catalogue) -> Iterator[InputError]:
    owners = {name: f"a table of {each.package}" for name, each in others.relations.items()}
    owners |= dict.fromkeys(package.declaration.tables, "a log")
    for file in (each for each in package.files if each.endswith(".sql") or each in package.references.values()):
        name = PurePosixPath(file).stem
        if message := table_name_fault(name):
            yield fault(f"A file's name is its table's name. {message}", file)
        elif name in owners:
            better = f"{prefix_of(package.declaration.name)}_{name}"
            yield fault(f"The name {name} is taken by {owners[name]}. Rename the file, to {better} say.", file)
        owners.setdefault(name, file)


def _reference(file: str, content: bytes) -> Iterator[InputError]:
    try:
        header, *rows = csv.reader(io.StringIO(content.decode("utf-8-sig").rstrip("\r\n"), newline=""), strict=True)
    except (ValueError, csv.Error):
        yield fault("This is no table in UTF-8. Save it as CSV UTF-8, with commas and a header.", file)
        return
    for name in header:
        if name in ("project_id", "line") or header.count(name) > 1:
            yield fault(f"A reference table cannot have this column {name}. Rename it.", file)
        elif message := column_name_fault(name):
            yield fault(message, file)
    for line, row in [each for each in enumerate(rows, 2) if len(each[1]) != len(header)][:1]:
        yield fault(f"The row has {len(row)} cells, and the header {len(header)}. Make them agree.", file, line)


def _read_models(package: Package, degree: int, models: dict[str, Relation]) -> Iterator[InputError]:
    for name, file in package.models.items():
        try:
            models[name] = read_model(package, name, degree)
            _ = models[name].model.written
        except ModelError as failure:
            yield fault(str(failure), file, failure.line)
        except RecursionError:
            yield fault("The query is nested too deeply. Split it into several columns.", file)


def _links(package: Package, models: Mapping[str, Relation], others: Catalogue) -> Iterator[InputError]:
    """What the models read, void and add to."""
    readable = readable_by(package, others)
    collections = {each.model.header.adds_to for each in models.values()} - {"", *others.relations}
    read = {name for each in models.values() for name in each.inputs}
    for model in models.values():
        header = model.model.header
        for name in (each for each in model.inputs if each not in readable | collections):
            line = _line_of_ref(package, model.name, name)
            yield fault(_unreadable(name, readable | collections, others), package.models[model.name], line)
        voidable = {*models, *(name for name, each in others.relations.items() if _is_of_tools(each, package))}
        for name in (each for each in header.voids if each not in voidable):
            message = f"A check voids only a model of its folder or its tools. {nearest_name(name, voidable)}"
            yield model_fault(package, model, message, model.model.line_of("voids"))
        if header.adds_to and (unfit := _collection_fault(model, package, models, others, read)):
            key = "grain" if "have the grain" in unfit else "adds_to"
            yield model_fault(package, model, unfit, model.model.line_of(key))


def _line_of_ref(package: Package, model: str, name: str) -> int:
    lines = package.text(package.models[model]).split("\n")
    return next((at for at, text in enumerate(lines, 1) if name in refs_in(text)), 1)


def _is_of_tools(relation: Relation, package: Package) -> bool:
    return relation.kind == "model" and relation.package in package.declaration.uses


def _unreadable(name: str, readable: set[str], others: Catalogue) -> str:
    if name not in others.relations:
        return f"There is no table or model '{name}'. {nearest_name(name, readable)}"
    owner = others.declarations.get(others.relations[name].package)
    if owner and owner.kind == "tool":
        return f"{name} belongs to the tool {owner.name}. Add that to `uses` in {DECLARATION}."
    if owner and owner.kind == "portfolio":
        return f"{name} is computed after every methodology, so none can read it. Read one of your own models."
    return f"{name} belongs to another methodology. Declare a table, or write a model, of your own."


def _collection_fault(
    model: Relation, package: Package, models: Mapping[str, Relation], others: Catalogue, read: set[str]
) -> str | None:
    name = model.model.header.adds_to
    of_tools = {
        each for relation in others.relations.values() if _is_of_tools(relation, package) for each in relation.inputs
    }
    # One that spans several folders already: a first stranger would change whose faults it hands on.
    shared = {
        key for key, each in others.relations.items() if each.kind == "collection" and each.package == "portfolio"
    }
    allowed = {*FIGURES, *(shared & of_tools)}
    is_new = name not in {*others.relations, *package.declaration.tables, *models, *package.references}
    if name not in allowed and not (is_new and name in read):
        return f"'{name}' is no collection that your models or tools read. {nearest_name(name, allowed)}"
    first = others.relations.get(name) or next(each for each in models.values() if each.model.header.adds_to == name)
    if model.grain != first.grain:
        return f"The models that add to {name} have the grain {', '.join(first.grain)}. Give this one the same."
    if model.is_view:  # a view's bad value is found only by a model that reads it
        return "A view cannot add to a collection. Remove `materialized`."
    if name in FIGURES and model.model.doc(FIGURES[name]).nullable:
        return f"A year without its {FIGURES[name]} must be withheld. Remove `nullable`."
    return table_name_fault(name)


def _missing_figures(models: Mapping[str, Relation]) -> Iterator[InputError]:
    added = {each.model.header.adds_to for each in models.values()}
    for name in (each for each in FIGURES if each not in added):
        remedy = f"Add `-- adds_to: {name}` to a model that selects project_id, year and {FIGURES[name]}, even if 0.0."
        yield fault(f"No model adds to {name}. {remedy}", DECLARATION)
