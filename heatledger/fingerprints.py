"""Decides which projects keep their rows from the published warehouse.

A project's fingerprint lists every file that could change its figures. It is kept in `warehouse/fingerprints.json`,
which only ever saves work: if it is lost, or does not describe the published file, every project is computed.
"""

import hashlib
import os
import sys
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from duckdb import DuckDBPyConnection
from pydantic import BaseModel

from heatledger.audit.periods import REGISTER
from heatledger.file_marks import Mark, mark_of, marks_under, sha256_of
from heatledger.intake.mapping.files import file_patterns, files_matching
from heatledger.intake.results import Intake
from heatledger.intake.trace_index import is_sound
from heatledger.models.templates import DEGREE
from heatledger.packages import Package
from heatledger.projects.portfolio import PORTFOLIO_FILE, Portfolio, home_of
from heatledger.version import code_version
from heatledger.warehouse.names import CACHE

SETTLING_SECONDS = 3.0
"""Longer than a tick of any file system's clock. Within one tick, a second edit would leave the same mark."""
_FILE = "fingerprints.json"


class Fingerprint(BaseModel):
    """Of a project or a shared input. Files are named from the portfolio's folder."""

    kind: str | None
    own_digest: str | None = None
    """Of its methodology's files, if that is the user's own."""
    degree: int = 1
    """Its highest regression degree."""
    needs: list[str] = []
    patterns: list[tuple[str, str]] = []
    """The folder and the pattern of files that it reads from elsewhere."""
    marks: dict[str, Mark | None] = {}
    """None for a file that was too new for its mark to be trusted."""
    hashes: dict[str, str] = {}
    """Of the files that were read, as they were read."""
    cache_names: list[str] = []
    is_readable: bool = False
    """What could not be read is always tried again, since the cause may have passed."""


class Fingerprints(BaseModel):
    format_version: int = 2
    code: str = ""
    database_sha256: str = ""
    projects: dict[str, Fingerprint] = {}
    cache_marks: dict[str, Mark | None] = {}


def shape_of(projects: Mapping[str, Fingerprint]) -> tuple[set[str], int]:
    """The kinds and the highest regression degree, which decide the warehouse's tables and columns."""
    kinds = {each.kind for each in projects.values() if each.kind}
    return kinds, max((each.degree for each in projects.values()), default=1)


class Survey:
    """One run's look at a portfolio's files, against those behind the warehouse. Make it before any is read."""

    def __init__(self, portfolio: Path, warehouse: Path, packages: Mapping[str, Package], checks_version: str) -> None:
        self._portfolio, self._warehouse = portfolio, warehouse
        self._settled_ns = _settled_before(warehouse)
        # Of a user's own methodology, the tables and columns concern every project, and the text only its own.
        own = {name: each for name, each in packages.items() if each.declaration.is_own}
        self._code = _digest(code_version(), checks_version, [(name, each.outline) for name, each in own.items()])
        self._own = {name: _digest(sorted(each.files.items())) for name, each in own.items()}
        self.published = Fingerprints()
        with suppress(OSError, ValueError):
            self.published = Fingerprints.model_validate_json((warehouse / _FILE).read_bytes())

    @property
    def has_same_code(self) -> bool:
        """Whether the code, models, reference tables and libraries are those that decided the published rows."""
        return self.published.code == self._code

    def record(self, database_sha256: str, projects: dict[str, Fingerprint]) -> None:
        """Keeps the fingerprints of the warehouse that was just published."""
        packs = {name for each in projects.values() for name in _packs(each)}
        marks = {name: mark_of(os.path.join(self._warehouse, CACHE, name)) for name in packs}
        record = Fingerprints(code=self._code, database_sha256=database_sha256, projects=projects, cache_marks=marks)
        with suppress(OSError, ValueError):  # a full disk, or a file name that is not text
            (self._warehouse / _FILE).write_text(record.model_dump_json(), encoding="utf-8")

    def unchanged(self, project_ids: Iterable[str]) -> dict[str, Fingerprint]:
        """Those of these projects whose files are as they were, and the shared inputs that they name."""
        published = self.published

        @cache
        def is_pack_sound(name: str) -> bool:
            path = self._warehouse / CACHE / name
            return ((mark := mark_of(path)) is not None and mark == published.cache_marks.get(name)) or is_sound(path)

        @cache
        def renewed(project_id: str) -> Fingerprint | None:
            known = published.projects.get(project_id)
            if not (known and known.is_readable and all(map(renewed, known.needs))):
                return None
            if known.own_digest != self._own.get(known.kind or ""):
                return None
            marks = self._marks(project_id, known.needs, known.patterns)
            is_same = marks.keys() == known.marks.keys() and all(
                (mark and mark == known.marks[name]) or self._has_hash(name, known.hashes.get(name))
                for name, mark in marks.items()
            )
            is_whole = is_same and all(map(is_pack_sound, _packs(known)))
            return known.model_copy(update={"marks": marks}) if is_whole else None

        kept = {name: each for name in project_ids if (each := renewed(name))}
        return kept | {name: shared for each in kept.values() for name in each.needs if (shared := renewed(name))}

    def before_reading(self, portfolio: Portfolio) -> dict[str, Fingerprint]:
        """The fingerprints of its projects, which `add_what_was_read` completes."""
        documents = {each.id: each.document for each in portfolio.projects}
        found = {name: Fingerprint(kind=kind) for name, kind in portfolio.unreadable.items()}
        for project in portfolio.projects:
            patterns = [
                (home_of(name), pattern)
                for name in {project.id, *project.needs} & documents.keys()
                for pattern in (f"../../{PORTFOLIO_FILE}", *file_patterns(documents[name].data.get("tables")))
                if ".." in pattern
            ]
            degrees = [each.value for each in project.parameters if each.name == DEGREE]
            found[project.id] = Fingerprint(
                kind=project.declaration.name,
                own_digest=self._own.get(project.declaration.name),
                degree=max([1, *(each for each in degrees if isinstance(each, int))]),
                needs=project.needs,
                patterns=patterns,
                marks=self._marks(project.id, project.needs, patterns),
                is_readable=True,
            )
        return found

    def _marks(self, project_id: str, needs: list[str], patterns: list[tuple[str, str]]) -> dict[str, Mark | None]:
        marks: dict[str, Mark | None] = {}
        for folder in (*map(home_of, (project_id, *needs)), f"{REGISTER}/{project_id}"):
            marks.update(marks_under(os.path.join(self._portfolio, folder), f"{folder}/"))
        for home, pattern in patterns:
            names = [f"{home}/{each}" for each in files_matching(self._portfolio / home, pattern)]
            marks |= {name: mark_of(self._portfolio / name) for name in names}
        return {name: mark if mark and mark.changed_ns < self._settled_ns else None for name, mark in marks.items()}

    def _has_hash(self, name: str, sha256: str | None) -> bool:
        with suppress(OSError):
            return sha256 is not None and sha256 == sha256_of(self._portfolio / name)
        return False


def add_what_was_read(fingerprints: Mapping[str, Fingerprint], intake: Intake, inputs: DuckDBPyConnection) -> None:
    """`inputs` holds the tables that were written from the files."""
    read: dict[str, dict[str, str]] = {name: {} for name in fingerprints}
    files = inputs.execute("select project_id, file, sha256 from input_files where sha256 > ''").fetchall()
    for project_id, file, sha256 in files:
        read[project_id][f"{home_of(project_id)}/{file}"] = sha256
    # An evidence file outside its project's folder may change, or turn up later.
    query = "select distinct project_id, file from stored_evidence where is_inside and starts_with(file, '../')"
    evidence = inputs.execute(query).fetchall()
    unreadable = {each.project_id for each in intake.summaries if each.state == "unreadable"}
    for project_id, each in fingerprints.items():
        owners = (project_id, *each.needs)
        each.patterns += [(home_of(owner), file) for owner, file in evidence if owner in owners]
        each.hashes = {name: sha256 for owner in owners for name, sha256 in read[owner].items()}
        each.marks = dict.fromkeys(each.hashes) | each.marks  # a file that came after the listing
        each.cache_names = sorted(intake.cache_names.get(project_id, ()))
        each.is_readable &= project_id not in unreadable


def _digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()


def _packs(fingerprint: Fingerprint) -> list[str]:
    return [name for name in fingerprint.cache_names if name.endswith(".parquet")]


def _settled_before(warehouse: Path) -> float:
    """In nanoseconds. Shared storage has a clock of its own, which may run behind this machine's."""
    if sys.platform == "win32":  # it keeps no time of change, so only hashes count there
        return 1
    os.utime(warehouse)
    return min(time.time_ns(), os.stat(warehouse).st_mtime_ns) - SETTLING_SECONDS * 1e9
