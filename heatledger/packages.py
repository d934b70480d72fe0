"""Finds the folders of models and merges each one's declaration with those of the folders that it uses."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from heatledger import resources
from heatledger.declarations import Declaration

_SECTIONS = ("tables", "parameters", "conditions", "rulings")


@dataclass(frozen=True)
class Package:
    """A folder of models with its declaration. `declaration.uses` lists indirect uses too."""

    folder: Path
    declaration: Declaration


@cache
def load_packages(roots: tuple[Path, ...] = (resources.MODELS,)) -> dict[str, Package]:
    files = [file for root in roots for file in sorted(root.rglob("declaration.yaml"))]
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    written = {file: yaml.load(file.read_text(encoding="utf-8"), Loader=loader) for file in files}
    by_name = {each["name"]: each for each in written.values()}
    return {
        each["name"]: Package(file.parent, Declaration.model_validate(_merged(each, by_name)))
        for file, each in written.items()
    }


def reference_files(packages: Mapping[str, Package]) -> dict[str, Path]:
    """The CSV file of each reference table, by the table's name."""
    folders = [resources.DATA / "reference", *(each.folder for each in packages.values())]
    return {file.stem: file for each in folders for file in sorted(each.glob("*.csv"))}


def _merged(own: dict[str, Any], by_name: dict[str, dict[str, Any]]) -> dict[str, Any]:
    uses = list(dict.fromkeys(_used(own, by_name)))
    sections: dict[str, Any] = {}
    for section in _SECTIONS:
        # A package's own entries come first, since a tool's parameter may depend on one of them.
        entries: dict[str, Any] = {name: {} for name in own.get(section, {})}
        for layer in (*(by_name[name] for name in uses), own):
            entries = _overlay(entries, layer.get(section, {}))
        sections[section] = entries
    return own | sections | {"uses": uses}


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
