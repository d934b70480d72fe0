"""Every relation of the warehouse, found from the declarations and SQL files, in the order of computing."""

import heapq
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from heatledger.declarations import Declaration, TableSpec
from heatledger.errors import nearest_name
from heatledger.models.header import ModelError
from heatledger.models.model import parse_model
from heatledger.models.relation import Relation
from heatledger.models.system import SYSTEM_RELATIONS, YEAR_ERRORS
from heatledger.models.templates import fill_in, refs_in
from heatledger.packages import Package, load_packages, reference_files


class CircularModels(ModelError):
    def __init__(self, names: list[str]) -> None:
        super().__init__(f"These models depend on each other: {' -> '.join(names)}.")
        self.names = names


@dataclass
class Catalogue:
    packages: Mapping[str, Package]
    relations: dict[str, Relation] = field(default_factory=dict)
    """In the order of computing."""
    reference_files: dict[str, Path] = field(default_factory=dict)

    @cached_property
    def declarations(self) -> dict[str, Declaration]:
        return {name: each.declaration for name, each in self.packages.items()}

    def users_of(self, package: str) -> list[str]:
        """The methodologies and shared inputs to which a folder's models apply."""
        is_common = self.packages[package].declaration.kind == "portfolio"
        return [
            name
            for name, each in self.declarations.items()
            if (each.kind == "methodology" and is_common)
            or (each.kind in ("methodology", "shared") and package in (name, *each.uses))
        ]

    def sources_of(self, methodology: str) -> dict[str, bytes]:
        """The files that decide a methodology's figures, by folder and name."""
        used = [name for name in self.packages if methodology in self.users_of(name)]
        files: dict[str, bytes] = {}
        own_tables: set[str] = set()
        for package in (self.packages[name] for name in used):
            is_own = package.declaration.is_own
            folder = package.declaration.name if is_own else package.folder.name
            files |= {f"{folder}/{name}": content for name, content in package.files.items()}
            own_tables.update(package.references if is_own else ())
        read = {name for each in self.relations.values() if each.package in used for name in each.inputs} - own_tables
        tables = [file for name, file in self.reference_files.items() if name in read]
        return files | {f"reference/{file.name}": file.read_bytes() for file in tables}

    def place_of(self, relation: Relation, methodology: str | None) -> tuple[str, int] | None:
        """Where a methodology is the user's own, the file and line of its model, or of its member of a collection."""
        package = self.packages.get(methodology or "")
        names = relation.inputs if relation.kind == "collection" else (relation.name,)
        if package and package.declaration.is_own and (own := [each for each in names if each in package.models]):
            return package.seen_from_project(package.models[own[0]]), self.relations[own[0]].model.line_of("grain")
        return None

    @property
    def large_logs(self) -> set[str]:
        return {name for name, each in self.relations.items() if each.kind == "log" and each.is_view}

    def specs_of(self, table: str) -> list[TableSpec]:
        return [each.tables[table] for each in self.declarations.values() if table in each.tables]

    def log_schemas(self) -> dict[str, dict[str, str]]:
        """Each input table's columns, over all the methodologies that declare it."""
        return {
            name: {column: kind for spec in self.specs_of(name) for column, kind in spec.columns().items()}
            for name, each in self.relations.items()
            if each.kind == "log"
        }


def load_catalogue(packages: Mapping[str, Package] | None = None, degree: int = 1) -> Catalogue:
    """That of these packages, by default the shipped ones. Models that loop do so up to `degree`."""
    return _load(tuple((packages or load_packages()).items()), degree)


def read_model(package: Package, name: str, degree: int) -> Relation:
    template = package.text(package.models[name])
    text = fill_in(template, degree)
    header = parse_model(name, text).header
    owner, inputs = package.declaration.name, refs_in(template)
    return Relation(name, "model", owner, header.title, header.grain, header.cite, inputs, text, header.is_view)


@lru_cache(maxsize=32)  # an edited folder is another Package, so nothing stale is served
def _load(packages: tuple[tuple[str, Package], ...], degree: int) -> Catalogue:
    catalogue = Catalogue(dict(packages))
    catalogue.reference_files = reference_files(catalogue.packages)
    models = [each for _, package in packages for each in _models(package, degree)]
    references = [
        Relation(name, "reference", "reference", f"Reference table {name}", ("line",))
        for name in catalogue.reference_files
    ]
    found: dict[str, Relation] = {}
    for each in (*SYSTEM_RELATIONS, *references, *_logs(catalogue), *models, *_collections(models)):
        if found.setdefault(each.name, each) is not each:
            raise ModelError(f"Two relations are named {each.name}")
    catalogue.relations = _in_order(_with_waits(found))
    return catalogue


def _logs(catalogue: Catalogue) -> Iterator[Relation]:
    tools_first = sorted(catalogue.declarations.values(), key=lambda e: (e.is_own, e.kind != "tool", len(e.uses)))
    seen: set[str] = set()
    for declaration in tools_first:
        for name, spec in declaration.tables.items():
            if name not in seen:
                seen.add(name)
                is_large = any(each.large for each in catalogue.specs_of(name))
                grain = ("project_id", "row_id")
                yield Relation(name, "log", declaration.name, spec.title, grain, spec.cite, is_view=is_large)


@lru_cache(maxsize=128)
def _models(package: Package, degree: int) -> list[Relation]:
    models = []
    for name, file in package.models.items():
        try:
            models.append(read_model(package, name, degree))
        except ModelError as failure:
            raise ModelError(f"{package.folder.name}/{file}:{failure.line or 1}: {failure}") from None
    return models


def _collections(models: list[Relation]) -> Iterator[Relation]:
    members: dict[str, list[Relation]] = {}
    for each in models:
        if each.model.header.adds_to:
            members.setdefault(each.model.header.adds_to, []).append(each)
    for name, parts in members.items():
        if len({each.grain for each in parts}) > 1:
            raise ModelError(f"The models that add to {name} differ in grain")
        packages = {each.package for each in parts}
        package = packages.pop() if len(packages) == 1 else "portfolio"
        title = f"{name.replace('_', ' ').capitalize()}, gathered from the models that add to it"
        yield Relation(name, "collection", package, title, parts[0].grain, inputs=tuple(p.name for p in parts))


def _with_waits(relations: dict[str, Relation]) -> dict[str, Relation]:
    """A model waits for the checks that may void it, and the list of errors for all that does not read it."""
    for each in list(relations.values()):
        voided = each.model.header.voids if each.kind == "model" else ()
        for name in (*each.inputs, *voided):
            if name not in relations:
                raise ModelError(f"{each.name} names '{name}'. {nearest_name(name, relations)}")
        for name in voided:
            relations[name] = replace(relations[name], waits_for=(*relations[name].waits_for, each.name))
    after = {YEAR_ERRORS}
    for name, each in _in_order(relations).items():
        if after.intersection(each.inputs):
            after.add(name)
    before = [name for name, each in relations.items() if name not in after and each.is_computed]
    relations[YEAR_ERRORS] = replace(relations[YEAR_ERRORS], waits_for=tuple(before))
    return relations


def _in_order(relations: dict[str, Relation]) -> dict[str, Relation]:
    sorter = TopologicalSorter({name: (*each.inputs, *each.waits_for) for name, each in relations.items()})
    try:
        sorter.prepare()
    except CycleError as failure:
        raise CircularModels(failure.args[1]) from None
    position = {name: at for at, name in enumerate(relations)}
    ready: list[tuple[int, str]] = []
    order: dict[str, Relation] = {}
    while sorter.is_active():
        for name in sorter.get_ready():
            heapq.heappush(ready, (position[name], name))
        _, name = heapq.heappop(ready)
        order[name] = relations[name]
        sorter.done(name)
    return order
