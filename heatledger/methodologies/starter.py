"""Writes a tiny working methodology, and a project that uses it."""

import os
from pathlib import Path
from string import Template

from heatledger import resources
from heatledger.errors import HeatledgerError
from heatledger.methodologies.folder import prefix_of
from heatledger.methodologies.loading import name_fault, packages_of
from heatledger.methodologies.names import table_name_fault
from heatledger.models.catalogue import load_catalogue
from heatledger.packages import OWN_FOLDER

_TEMPLATE = resources.DATA / "templates" / "methodology"


def write_methodology(portfolio: Path, name: str) -> list[Path]:
    """Writes the methodology's folder and the project NAME-example, and returns their files. Nothing is overwritten."""
    homes = {"folder": portfolio / OWN_FOLDER / name, "project": portfolio / "projects" / f"{name}-example"}
    packages = packages_of(portfolio)
    fault = name_fault(name, packages)
    if name in packages or not fault:
        for home in filter(os.path.lexists, homes.values()):
            raise HeatledgerError(f"{home} exists already. Choose another name, or edit what is there.")
    if fault:
        raise HeatledgerError(f"{fault} Choose another, such as boiler-switch.")
    prefix, taken = prefix_of(name), load_catalogue(packages).relations
    files = {}
    for part, home in homes.items():
        for source in sorted((_TEMPLATE / part).rglob("*.*")):
            target = home / source.relative_to(_TEMPLATE / part)
            if source.suffix != ".yaml":  # a table's name is shared by the whole portfolio
                target = target.with_stem(f"{prefix}_{source.stem}")
                if target.stem in taken or table_name_fault(target.stem):
                    raise HeatledgerError(f"With this name, its table {target.stem} would be taken. Choose another.")
            files[target] = Template(source.read_text(encoding="utf-8")).substitute(name=name, prefix=prefix)
    for target, text in files.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(text, encoding="utf-8", newline="\n")
    return list(files)
