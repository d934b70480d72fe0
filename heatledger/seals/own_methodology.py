"""Compares the folder that a verifier gives with the hashes that a seal holds of a user's own methodology."""

from collections.abc import Mapping
from pathlib import Path

from heatledger.audit.periods import SealRecord
from heatledger.audit.snapshot import sha256
from heatledger.errors import HeatledgerError
from heatledger.methodologies.folder import is_methodology_name, read_folder
from heatledger.packages import DECLARATION, OWN_FOLDER, load_packages
from heatledger.seals.archive import MODELS, RESULTS, Difference

OwnFiles = Mapping[str, Mapping[str, bytes]]
"""By a methodology's name, its files."""


def own_methodology(record: SealRecord, given: Path | None) -> tuple[OwnFiles, list[Difference]]:
    """The files to compute with, and how they differ from the sealed ones. Nothing for a shipped methodology."""
    name = record.snapshot.projects[record.project_id].methodology
    if name is None or name in load_packages():
        return {}, []
    if not is_methodology_name(name):
        return {}, [Difference(RESULTS, "names a methodology that cannot exist")]
    if given is None:
        raise HeatledgerError(
            f"Every hash in the archive holds, but its figures rest on {name}, a user's own methodology, and nothing "
            f"in an archive is run. Get the folder {OWN_FOLDER}/{name} from its author, and add --methodology FOLDER. "
            f"The seal's copy, in {MODELS}/{name}, is there to be read."
        )
    folder = read_folder(_find(given, name))
    listed = record.snapshot.models.get(name, {})
    sealed = {file.removeprefix(f"{name}/"): digest for file, digest in listed.items() if file.startswith(f"{name}/")}
    faults = dict.fromkeys(sealed.keys() - folder.files.keys(), "is missing, but the seal was computed with it")
    for file, content in folder.files.items():
        if file not in sealed:
            faults[file] = "was not there when the seal was made"
        elif sealed[file] != sha256(content):
            faults[file] = "is not the file with which the seal was computed: its hash differs"
    faults |= {file: f"cannot be used. {cause.rstrip('.')}" for file, cause in folder.unreadable}
    return {name: folder.files}, [Difference((folder.path / file).as_posix(), faults[file]) for file in sorted(faults)]


def _find(given: Path, name: str) -> Path:
    """The folder itself may be given, or the one that holds it, or its portfolio."""
    inside = [each for each in (*given.glob("*"), *given.glob(f"{OWN_FOLDER}/*")) if each.name.lower() == name.lower()]
    for each in (given, *inside):
        if (each / DECLARATION).is_file():
            return each
    raise HeatledgerError(f"{given} holds no {DECLARATION}. Name the folder of the methodology {name}.")
