"""The seal as a zip file: its manifest, and reading one that may be damaged or forged."""

import hashlib
import lzma
import shutil
import zipfile
import zlib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from pydantic import BaseModel, ValidationError

from heatledger import limits
from heatledger.audit.periods import Period
from heatledger.errors import HeatledgerError
from heatledger.file_marks import sha256_of

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
FINGERPRINT = "manifest.sha256"
RESULTS = "results.json"
INPUTS = "portfolio"
MODELS = "models"

MAX_FILES = 100_000
MAX_BYTES = 20 * 1024 * limits.MIB
_MAX_JSON_BYTES = 64 * limits.MIB
_UNREADABLE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, NotImplementedError, RuntimeError, ValueError)


class _Versioned(BaseModel):
    format_version: int


class Manifest(_Versioned):
    project_id: str
    methodology: str
    period: Period
    earlier_periods: list[Period]
    sealed_at: str
    versions: dict[str, str]
    files: dict[str, str]
    """The SHA-256 of every other file but the fingerprint."""


@dataclass(frozen=True)
class Difference:
    file: str
    message: str


@dataclass
class Unpacked:
    manifest: Manifest | None = None
    fingerprint: str = ""
    """The manifest's hash, which stands for the whole seal."""
    differences: list[Difference] = field(default_factory=list)


def pack(folder: Path, manifest: Manifest, target: Path) -> str:
    """Writes the manifest's files, the manifest and its fingerprint, and returns the last."""
    (folder / MANIFEST).write_text(manifest.model_dump_json(indent=1), encoding="utf-8")
    fingerprint = sha256_of(folder / MANIFEST)
    (folder / FINGERPRINT).write_bytes(_fingerprint_line(fingerprint))
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name in (MANIFEST, FINGERPRINT, *manifest.files):
            archive.write(folder / name, name)
    return fingerprint


def unpack(seal: Path, scratch: Path) -> Unpacked:
    """Checks every hash. Only the manifest, the results and the inputs are written, and only under `scratch`."""
    try:
        archive = zipfile.ZipFile(seal)
    except (*_UNREADABLE, IsADirectoryError):
        raise HeatledgerError(f"{seal} is not a zip file, or is cut short. Get the seal again.") from None
    with archive:
        members = [each for each in archive.infolist() if not each.is_dir()]
        if len(members) > MAX_FILES or sum(each.file_size for each in members) > MAX_BYTES:
            raise HeatledgerError(f"{seal} unpacks to more than {MAX_FILES:,} files or {MAX_BYTES >> 30} GiB.")
        names = Counter(each.filename for each in members)
        if not names.keys() & {MANIFEST, FINGERPRINT}:
            raise HeatledgerError(f"{seal} is not a seal: it has no {MANIFEST}.")
        found = Unpacked(differences=[Difference(name, "is in the archive twice") for name in names if names[name] > 1])
        hashes = {e.filename: _read(archive, e, scratch) for e in members if e.filename in (MANIFEST, FINGERPRINT)}
        _read_manifest(found, hashes, scratch)
        if found.manifest is not None:
            listed = found.manifest.files
            hashes = {e.filename: _read(archive, e, scratch) for e in members if e.filename in listed}
            found.differences += _compare(listed, hashes, names.keys() - {MANIFEST, FINGERPRINT})
    return found


def is_plain_path(name: str) -> bool:
    """Whether it stays inside the folder that it is joined to, on any system."""
    return (
        bool(name) and not {"", ".", ".."} & set(name.split("/")) and not set("\\\0") & set(name) and name[1:2] != ":"
    )


def _fingerprint_line(fingerprint: str) -> bytes:
    return f"{fingerprint}  {MANIFEST}\n".encode()


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo, scratch: Path) -> str | None:
    """The member's hash; None if it cannot be read. A link is read as a file, so none is ever made."""
    name = member.filename
    is_record = name in (MANIFEST, FINGERPRINT, RESULTS)
    if not is_plain_path(name) or (is_record and member.file_size > _MAX_JSON_BYTES):
        return None
    try:
        with archive.open(member) as stream:
            if not is_record and PurePosixPath(name).parts[0] != INPUTS:
                return hashlib.file_digest(stream, "sha256").hexdigest()  # type: ignore[arg-type]
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            with (scratch / name).open("wb") as copy:
                shutil.copyfileobj(stream, copy)
    except (*_UNREADABLE, FileExistsError, NotADirectoryError, IsADirectoryError):
        return None
    return sha256_of(scratch / name)


def _read_manifest(found: Unpacked, hashes: Mapping[str, str | None], scratch: Path) -> None:
    found.differences += [Difference(e, "is missing or damaged") for e in (MANIFEST, FINGERPRINT) if not hashes.get(e)]
    found.fingerprint = hashes.get(MANIFEST) or ""
    if not found.fingerprint:
        return
    if hashes.get(FINGERPRINT) and (scratch / FINGERPRINT).read_bytes() != _fingerprint_line(found.fingerprint):
        found.differences.append(Difference(MANIFEST, f"does not have the hash in {FINGERPRINT}: one was altered"))
    try:
        content = (scratch / MANIFEST).read_bytes()
        if _Versioned.model_validate_json(content).format_version > FORMAT_VERSION and not found.differences:
            raise HeatledgerError("A newer heatledger made this seal. Upgrade to verify it.")
        found.manifest = Manifest.model_validate_json(content)
    except ValidationError:
        found.differences.append(Difference(MANIFEST, "is not a seal's manifest"))


def _compare(listed: Mapping[str, str], hashes: Mapping[str, str | None], present: set[str]) -> list[Difference]:
    differences = [Difference(name, "was added: the manifest does not list it") for name in sorted(present - {*listed})]
    for name, expected in listed.items():
        if name not in hashes:
            differences.append(Difference(name, "is missing"))
        elif not hashes[name]:
            differences.append(Difference(name, "is damaged, or has a name that leads out of the archive"))
        elif hashes[name] != expected:
            differences.append(Difference(name, "was altered: its hash is not the manifest's"))
    return differences
