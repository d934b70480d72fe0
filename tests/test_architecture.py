"""Rules on who imports what."""

import ast
import re
import sys
import tomllib
from collections import defaultdict
from graphlib import TopologicalSorter
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LAYERS = ("heatledger", "checks", "assets", "pipelines")


def imports_of(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}" for each in node.names)


IMPORTS = {
    file.relative_to(ROOT).with_suffix("").parts: set(imports_of(file))
    for layer in LAYERS
    for file in (ROOT / layer).rglob("*.py")
}


def test_imports_run_one_way_and_the_library_knows_no_dagster():
    for (layer, *_), names in IMPORTS.items():
        forbidden = {*LAYERS[LAYERS.index(layer) + 1 :], *["dagster"] * (layer == "heatledger")}
        assert not {name.partition(".")[0] for name in names} & forbidden


def test_the_library_has_no_cycle_of_packages():
    needs = defaultdict(set)
    for (layer, package, *_), names in IMPORTS.items():
        if layer == "heatledger" and package != "__init__":
            needs[package] |= {name.split(".")[1] for name in names if name.startswith("heatledger.")} - {package}
    assert list(TopologicalSorter(needs).static_order())  # a cycle raises, and names its members


def test_only_the_server_imports_private_modules():
    private = re.compile(rf"(?!{'|'.join(LAYERS)})\w+(\.\w+)*\._[a-z]")
    assert [file for file, names in IMPORTS.items() if any(map(private.match, names))] == [("pipelines", "server")]


def test_every_imported_package_is_declared():
    def plain(requirement):
        return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    declared = set(map(plain, [*project["dependencies"], *project["optional-dependencies"]["cluster"]]))
    imported = {name.partition(".")[0] for names in IMPORTS.values() for name in names}
    distributions = packages_distributions()
    outside = imported - {*LAYERS, *sys.stdlib_module_names}
    assert not {name for name in outside if not declared & set(map(plain, distributions[name]))}
