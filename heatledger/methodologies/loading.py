"""Gives a portfolio's packages: the shipped ones, and each of its own, sound or broken."""

import os
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path, PurePosixPath

from heatledger.declarations import Declaration
from heatledger.errors import HeatledgerError, InputError
from heatledger.methodologies.folder import NAME_RULE, Folder, fault, is_methodology_name, prefix_of, read_folder
from heatledger.models.catalogue import load_catalogue
from heatledger.packages import DECLARATION, OWN_FOLDER, Package, load_packages
from heatledger.text_files import printable_name


def packages_of(portfolio: Path) -> Mapping[str, Package]:
    """By name. The user's folders are read on every call, and vetted again if their content has changed."""
    home = portfolio.resolve() / OWN_FOLDER
    try:
        names = sorted(each for each in os.listdir(home) if not each.startswith(".") and (home / each).is_dir())
    except (FileNotFoundError, NotADirectoryError):
        return load_packages()
    except OSError as failure:
        raise HeatledgerError(f"{home} cannot be read: {failure.strerror}. Check its permissions.") from None
    return _admit(tuple(read_folder(home / each) for each in names))


def name_fault(name: str, taken: Mapping[str, Package]) -> str | None:
    """Why a methodology cannot have this name, if it cannot."""
    if not is_methodology_name(name):
        return f"Cannot use '{printable_name(name)}' as a name. {NAME_RULE}"
    for other in (*taken, "reference", "null"):
        if prefix_of(other) == prefix_of(name):
            return f"The name '{name}' is taken by {other}: capitals and the signs - _ . do not tell names apart."
    return None


@lru_cache(maxsize=8)
def _admit(folders: tuple[Folder, ...]) -> Mapping[str, Package]:
    packages = dict(load_packages())
    for folder in sorted(folders, key=_uses_foreign_names):
        name = printable_name(folder.path.name)
        try:
            if message := name_fault(folder.path.name, packages):
                raise fault(f"{message} Rename the folder.", DECLARATION)
            package = _vetted(folder, packages)
        except InputError as error:
            if name.upper() in map(str.upper, packages):  # projects that name it mean the other one
                name = f"{OWN_FOLDER}/{name}"
            faults = tuple(fault(each.message, each.file or DECLARATION, each.line) for each in (error, *error.others))
            declaration = Declaration(name=name, title="It cannot be used", kind="methodology", is_own=True)
            package = Package(folder.path, declaration, folder.files, faults=faults)
        packages[package.declaration.name] = package
    return packages


def _vetted(folder: Folder, admitted: Mapping[str, Package]) -> Package:
    from heatledger.methodologies.vetting import vet  # a portfolio without a methodology of its own starts faster

    try:
        return vet(folder, load_catalogue(admitted))
    except (InputError, OSError, MemoryError):
        raise
    except Exception as failure:  # whatever a folder holds, it must not stop the other methodologies
        if os.environ.get("HEATLEDGER_DEBUG"):
            raise
        message = f"It cannot be vetted ({type(failure).__name__}: {failure}). Undo the last edit, and report this."
        raise fault(message, DECLARATION) from None


def _uses_foreign_names(folder: Folder) -> bool:
    """Of two folders that want one name the later is refused. So a copy comes after the folder it was made from."""
    models = [PurePosixPath(each).stem for each in folder.files if each.endswith(".sql")]
    return not all(each.startswith(f"{prefix_of(folder.path.name)}_") for each in models)
