"""Freezes a monitoring period into one archive."""

import os
import platform
import shutil
import tempfile
from dataclasses import replace
from datetime import date
from importlib import metadata
from pathlib import Path

from heatledger import __version__
from heatledger.audit.periods import REGISTER, Period, SealRecord, add_to_register, read_register
from heatledger.audit.snapshot import Snapshot, sha256
from heatledger.build import Build, BuildOptions, read_inputs, staging
from heatledger.errors import HeatledgerError
from heatledger.file_marks import sha256_of
from heatledger.findings import Finding
from heatledger.methodologies.loading import packages_of
from heatledger.models.catalogue import Catalogue, load_catalogue
from heatledger.projects.portfolio import home_of, path_in_portfolio
from heatledger.report.export import write_documents
from heatledger.seals import archive
from heatledger.seals.claims import Withheld, compute_claim, require_monitored
from heatledger.seals.late_readings import readings_to_come
from heatledger.seals.recomputing import as_excerpt
from heatledger.warehouse.reader import Warehouse
from heatledger.warehouse.staging import run_lock

_LIBRARIES = ("duckdb", "polars", "pint", "scikit-learn", "seuif97", "sqlglot", "tzdata")


def seal_period(
    portfolio: Path, project_id: str, through: date, target: Path, options: BuildOptions
) -> tuple[SealRecord, list[Finding]]:
    """Writes the archive and enters it in the register. Also returns any restatement, and any log that stops early."""
    _check_request(portfolio, project_id, through, target)
    with (
        run_lock(portfolio / REGISTER, lambda: options.progress("Waiting for another seal", 0, 1)),
        tempfile.TemporaryDirectory(prefix="heatledger-seal-") as scratch,
    ):
        register = read_register(portfolio, project_id)
        earlier = [each.period for each in register]
        if earlier and through <= earlier[-1].through:
            raise HeatledgerError(
                f"{project_id} is already sealed through {earlier[-1].through}, and no day is credited twice. Seal "
                f"through a later day. To withdraw a seal that was never submitted, remove its file in "
                f"{portfolio / REGISTER / project_id}."
            )
        options = replace(options, only=project_id, through=through, warehouse=Path(scratch) / "warehouse")
        content = Path(scratch) / "seal"
        claim, frozen = compute_claim(portfolio, project_id, register, options)
        period = claim.period
        _require_sound(frozen)
        copied = _copy_inputs(portfolio, frozen.snapshot, content / archive.INPUTS)
        catalogue = load_catalogue(packages_of(portfolio))
        methodology = catalogue.packages[frozen.snapshot.projects[project_id].methodology or ""]
        own = {methodology.declaration.name: methodology.files} if methodology.declaration.is_own else {}
        with as_excerpt(content / archive.INPUTS, replace(options, publish=False), own) as excerpt:
            _require_same_inputs(content / archive.INPUTS, frozen.snapshot, excerpt)

        options.progress("Writing the report and the workbook", 0, 1)
        _write_results(content, frozen, catalogue)
        with Warehouse(frozen.warehouse) as warehouse:
            write_documents(warehouse, project_id, content, claim, {e: f"{archive.INPUTS}/{e}" for e in copied})
            warnings = [each for each in frozen.findings if each.code == "restatement"]
            warnings += readings_to_come(warehouse, project_id, through)
        manifest = _manifest(content, project_id, frozen.snapshot, period, earlier)
        unfinished = target.with_name(f".{target.name}.partial")
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            fingerprint = archive.pack(content, manifest, unfinished)
            record = SealRecord(project_id=project_id, period=period, fingerprint=fingerprint, snapshot=frozen.snapshot)
            # The register comes first: a seal that it did not know could be credited again.
            add_to_register(portfolio, record)
            os.replace(unfinished, target)
        finally:
            unfinished.unlink(missing_ok=True)
    return record, warnings


def _check_request(portfolio: Path, project_id: str, through: date, target: Path) -> None:
    require_monitored(portfolio, project_id, through)
    if target.exists():
        raise HeatledgerError(f"{target} exists, and a seal is never overwritten. Choose another name.")
    if target.resolve().is_relative_to((portfolio / "projects").resolve()):
        raise HeatledgerError(f"{target} is among the projects' own files. Write the seal elsewhere.")


def _require_sound(built: Build) -> None:
    errors = [each for each in built.findings if each.severity == "error"]
    forfeited = {each.year for each in errors if each.code == "forfeited"}
    if any(each["status"] != "ok" and each["year"] not in forfeited for each in built.results):
        raise Withheld(errors)


def _copy_inputs(portfolio: Path, snapshot: Snapshot, target: Path) -> list[str]:
    """Returns each file's path in the portfolio."""
    copied = []
    for project_id, state in snapshot.projects.items():
        for name in state.files:
            inside = path_in_portfolio(project_id, name)
            if not archive.is_plain_path(inside):
                raise HeatledgerError(
                    f"{project_id} reads {name}, which a seal cannot hold. Put it inside the portfolio's folder and "
                    "name it by a relative path."
                )
            (target / inside).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(portfolio / home_of(project_id) / name, target / inside)
            copied.append(inside)
    return copied


def _require_same_inputs(copy: Path, snapshot: Snapshot, options: BuildOptions) -> None:
    """The archive's copy, read alone, must give the very files and models that gave the figures."""
    with staging(copy, options) as staged:
        catalogue = read_inputs(copy, options, staged).catalogue
        found = set(staged.scratch.execute("select project_id, file, sha256 from input_files").fetchall())
    found |= {
        (kind, file, sha256(text)) for kind in snapshot.models for file, text in catalogue.sources_of(kind).items()
    }
    sealed = {(name, file, e.sha256) for name, state in snapshot.projects.items() for file, e in state.files.items()}
    sealed |= {(kind, *each) for kind, files in snapshot.models.items() for each in files.items()}
    if differing := sorted({file for _, file, _ in found ^ sealed}):
        raise HeatledgerError(
            f"The copy of {', '.join(differing)} is not what was computed. Seal when no file is changing."
        )


def _write_results(content: Path, built: Build, catalogue: Catalogue) -> None:
    (content / archive.RESULTS).write_text(built.snapshot.model_dump_json(indent=1), encoding="utf-8")
    for kind in built.snapshot.models:
        for name, text in catalogue.sources_of(kind).items():
            (content / archive.MODELS / name).parent.mkdir(parents=True, exist_ok=True)
            (content / archive.MODELS / name).write_bytes(text)


def _manifest(
    content: Path, project_id: str, snapshot: Snapshot, period: Period, earlier: list[Period]
) -> archive.Manifest:
    files = sorted(each for each in content.rglob("*") if each.is_file())
    versions = {"heatledger": __version__, "python": platform.python_version()}
    return archive.Manifest(
        format_version=archive.FORMAT_VERSION,
        project_id=project_id,
        methodology=snapshot.projects[project_id].methodology or "",
        period=period,
        earlier_periods=earlier,
        sealed_at=snapshot.made_at,
        versions=versions | {name: metadata.version(name) for name in _LIBRARIES},
        files={each.relative_to(content).as_posix(): sha256_of(each) for each in files},
    )
