"""Checks a seal's hashes and recomputes it from its raw files, with installed or given models, never the archive's."""

import posixpath
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from pydantic import ValidationError

from heatledger.audit.changes import changes_between
from heatledger.audit.periods import SealRecord
from heatledger.audit.revisions import RevisedRule
from heatledger.audit.snapshot import Snapshot
from heatledger.build import BuildOptions
from heatledger.errors import HeatledgerError, InputError
from heatledger.findings import Finding
from heatledger.intake.mapping.files import file_patterns
from heatledger.packages import OWN_FOLDER
from heatledger.projects.yaml_file import read_yaml
from heatledger.seals import archive
from heatledger.seals.archive import Difference, Manifest
from heatledger.seals.own_methodology import OwnFiles, own_methodology
from heatledger.seals.recomputing import as_excerpt, next_period


@dataclass
class Verification:
    record: SealRecord | None
    """What the seal states; None if its manifest or results cannot be read."""
    differences: list[Difference]
    notes: list[str] = field(default_factory=list)
    """What differs without being a fault of the seal, such as a newer model that gives the same figures."""
    is_intact: bool = False
    """Every hash holds, and the archive's inputs and models are those that its results name."""
    rules: list[RevisedRule] = field(default_factory=list)
    """Where a figure differs, the rules that were corrected since sealing and make a difference to the project."""
    doubts: list[Finding] = field(default_factory=list)
    """For a seal from before there were doubts, those that would withhold a year today."""


@contextmanager
def unpacked_seal(seal: Path) -> Iterator[tuple[SealRecord, Path | None]]:
    """What a seal states, and its raw files as a portfolio; None if they bring SQL or read anything outside it."""
    with tempfile.TemporaryDirectory(prefix="heatledger-verify-") as scratch:
        _, found = _open(seal, Path(scratch))
        if found.differences or found.record is None:
            first = found.differences[0]
            raise HeatledgerError(f"In {seal}, {first.file} {first.message}. See `heatledger verify`.")
        inputs = Path(scratch) / archive.INPUTS
        yield found.record, None if (inputs / OWN_FOLDER).exists() or any(_files_outside(inputs)) else inputs


def verify_seal(seal: Path, options: BuildOptions, methodology: Path | None = None) -> Verification:
    """`methodology` is the folder of the seal's methodology, which is needed if that is the user's own."""
    with tempfile.TemporaryDirectory(prefix="heatledger-verify-") as scratch:
        manifest, found = _open(seal, Path(scratch))
        inputs = Path(scratch) / archive.INPUTS
        found.differences += _files_outside(inputs)
        if found.differences or manifest is None or found.record is None:
            return found
        own, found.differences = own_methodology(found.record, methodology)
        if not found.differences:
            options = replace(options, warehouse=Path(scratch) / "warehouse")
            try:
                _recompute(found, found.record, manifest, inputs, options, own)
            except InputError as error:
                found.differences.append(Difference(f"{archive.INPUTS}/{error.file}", error.message))
    return found


def _open(seal: Path, scratch: Path) -> tuple[Manifest | None, Verification]:
    unpacked = archive.unpack(seal, scratch)
    manifest, found = unpacked.manifest, Verification(None, unpacked.differences)
    if manifest is None:
        return None, found
    try:
        snapshot = Snapshot.model_validate_json((scratch / archive.RESULTS).read_bytes())
    except (OSError, ValidationError):
        found.differences.append(Difference(archive.RESULTS, "does not hold a seal's results"))
        return manifest, found
    name = manifest.project_id
    is_held = (
        archive.is_plain_path(name) and "/" not in name and (scratch / archive.INPUTS / "projects" / name).is_dir()
    )
    if is_held and name in snapshot.projects:
        found.record = SealRecord(
            project_id=name, period=manifest.period, fingerprint=unpacked.fingerprint, snapshot=snapshot
        )
    else:
        found.differences.append(Difference(archive.MANIFEST, "names a project that the seal does not hold"))
    return manifest, found


def _recompute(
    found: Verification, record: SealRecord, manifest: Manifest, inputs: Path, options: BuildOptions, own: OwnFiles
) -> None:
    # A seal from before there were doubts could not answer them.
    knew_doubts = "materiality" in record.snapshot.projects[manifest.project_id].settings
    options = replace(options, only=manifest.project_id, through=manifest.period.through, doubts_withhold=knew_doubts)
    with as_excerpt(inputs, options, own) as excerpt:
        period, built, _ = next_period(inputs, manifest.project_id, manifest.earlier_periods, excerpt)
    found.doubts = list(built.waived)
    moved = []
    for change in changes_between(record.snapshot, built.snapshot):
        found.rules += change.rules
        for each in change.figures:
            message = f"has {each.figure} of {each.year} as {each.before}, but the raw files give {each.after}"
            moved.append(Difference(archive.RESULTS, message))
        for cause in sorted(change.causes, key=lambda each: each.kind == "model"):
            is_forged = cause.kind == "input" and cause.name in record.snapshot.projects[change.project_id].files
            if is_forged:
                file = posixpath.normpath(f"{archive.INPUTS}/projects/{change.project_id}/{cause.name}")
                found.differences.append(Difference(file, "is not the file from which the results were computed"))
            else:
                found.notes.append(f"Since sealing, {cause}")
    for models in record.snapshot.models.values():
        for name, digest in models.items():
            if manifest.files.get(f"{archive.MODELS}/{name}") != digest:
                message = "is not the text from which the results were computed"
                found.differences.append(Difference(f"{archive.MODELS}/{name}", message))
    found.is_intact = not found.differences
    found.differences += moved
    if period != manifest.period:
        stated, due = (f"{e.creditable_t:,} t from {e.start} ({e.by_year})" for e in (manifest.period, period))
        found.differences.append(Difference(archive.MANIFEST, f"credits {stated}, but the raw files give {due}"))
    found.differences = list(dict.fromkeys(found.differences))


def _files_outside(inputs: Path) -> Iterator[Difference]:
    """A project file may name any path, and verifying must read nothing but the archive."""
    for path in sorted(inputs.glob("*/*/*.yaml")):
        home = path.parent.relative_to(inputs).as_posix()
        try:
            tables = read_yaml(path).data.get("tables")
        except InputError:
            continue  # the run reports it
        for pattern in file_patterns(tables):
            steps = [each for each in pattern.strip().replace("\\", "/").split("/") if each != "**"]
            is_absolute = steps[:1] == [""] or pattern.strip()[1:2] == ":" or pattern.strip().startswith("~")
            if is_absolute or not archive.is_plain_path(posixpath.normpath(posixpath.join(home, *steps))):
                yield Difference(f"{archive.INPUTS}/{home}/{path.name}", f"reads {pattern}, outside the archive")
