"""Finds the folders of models and merges each one's declaration with those of the folders that it uses."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path, PurePosixPath
from typing import Any

import yaml

from heatledger import resources
from heatledger.declarations import Declaration
from heatledger.errors import InputError
from heatledger.text_files import decode, printable_name

DECLARATION = "declaration.yaml"
OWN_FOLDER = "methodologies"
_SECTIONS = ("tables", "parameters", "conditions", "rulings")


@dataclass(frozen=True, eq=False)
class Package:
    """A folder of models with its declaration. `declaration.uses` lists indirect uses too."""

    folder: Path
    declaration: Declaration
    contents: Mapping[str, bytes] | None = None
    """Of a user's folder, the files as they were when it was vetted."""
    outline: str = ""
    """Of a user's folder, a digest of what it adds to the warehouse's tables and columns."""
    faults: tuple[InputError, ...] = ()
    """Why a user's folder cannot be used. It then has no models, and its declaration only a name."""

    @cached_property
    def files(self) -> Mapping[str, bytes]:
        """By their paths within the folder."""
        if self.contents is not None:
            return self.contents
        return {
            each.relative_to(self.folder).as_posix(): each.read_bytes() for each in sorted(self.folder.rglob("*.*"))
        }

    @cached_property
    def models(self) -> dict[str, str]:
        """The file of each model."""
        files = [each for each in self.files if each.endswith(".sql") and not self.faults]
        models = {PurePosixPath(each).stem: each for each in files}
        assert len(models) == len(files), f"Two models in {self.folder} have one name"
        return models

    @cached_property
    def references(self) -> dict[str, str]:
        """The file of each reference table."""
        tables = [each for each in self.files if each.endswith(".csv") and "/" not in each and not self.faults]
        return {each.removesuffix(".csv"): each for each in tables}

    def text(self, file: str) -> str:
        return decode(self.files[file])

    def seen_from_project(self, file: str) -> str:
        """A file of a user's folder, as a project's finding names it."""
        return f"../../{OWN_FOLDER}/{printable_name(self.folder.name)}/{file}"


@cache
def load_packages() -> dict[str, Package]:
    """Those that ship with heatledger. `methodologies.loading.packages_of` adds a portfolio's own."""
    return {
        each["name"]: Package(file.parent, Declaration.model_validate(with_tools(each)))
        for file, each in _shipped().items()
    }


def with_tools(own: dict[str, Any]) -> dict[str, Any]:
    """A declaration as written, with those of the shipped folders that it uses merged into it."""
    by_name = {each["name"]: each for each in _shipped().values()}
    uses = list(dict.fromkeys(_used(own, by_name)))
    sections: dict[str, Any] = {}
    for section in _SECTIONS:
        # A package's own entries come first, since a tool's parameter may depend on one of them.
        entries: dict[str, Any] = {name: {} for name in own.get(section, {})}
        for layer in (*(by_name[name] for name in uses), own):
            entries = _overlay(entries, layer.get(section, {}))
        sections[section] = entries
    if own.get("kind") == "methodology":
        for each in (each for each in by_name.values() if each.get("kind") == "portfolio"):
            sections["parameters"] |= each.get("parameters", {})
    return own | sections | {"uses": uses}


def reference_files(packages: Mapping[str, Package]) -> dict[str, Path]:
    """The CSV file of each reference table, by the table's name."""
    common = {file.stem: file for file in sorted((resources.DATA / "reference").glob("*.csv"))}
    return common | {name: each.folder / file for each in packages.values() for name, file in each.references.items()}


@cache
def _shipped() -> dict[Path, dict[str, Any]]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = sorted(resources.MODELS.rglob(DECLARATION))
    return {file: yaml.load(file.read_text(encoding="utf-8"), Loader=loader) for file in files}


def _used(own: dict[str, Any], by_name: dict[str, dict[str, Any]]) -> Iterable[str]:
    for name in own.get("uses", []):
        yield from _used(by_name[name], by_name)
        yield name


def _overlay(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        nested = key != "when" and isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _overlay(base[key], value) if nested else value
    return merged
