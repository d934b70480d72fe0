"""What parsing one file needs, and what it gives."""

from dataclasses import dataclass, field
from pathlib import Path

from heatledger.declarations import TableSpec
from heatledger.errors import InputError
from heatledger.intake.mapping.schema import SourceMapping, TableMapping
from heatledger.intake.pending_findings import PendingFinding
from heatledger.intake.sections import Correction, FileSection, Stated
from heatledger.projects.yaml_file import KeyPath, YamlFile


@dataclass(frozen=True)
class ParseRequest:
    number: tuple[str, int]
    """Its project's id, and its place among that project's requests."""
    table: str
    spec: TableSpec
    mapping: TableMapping
    source: SourceMapping
    source_index: int
    path: Path
    name: str
    captures: dict[str, str]
    corrections: tuple[Correction, ...]
    settings_key: str
    """A hash of all that decides the outcome, but for the file's bytes."""
    document: YamlFile
    """The project file's name and lines."""
    fiscal_years: bool
    """A fiscal year is read as the year in which it starts, as a grid's tables have it."""
    zone: str
    """The file's clock. It is not in `settings_key`, since few files need it before they are cleaned."""

    @property
    def stated_hold(self) -> Stated | None:
        """A trace looks for it with the source, and then with the table."""
        hold, path = self.source.longest_hold, ("tables", self.table, "sources", self.source_index, "longest_hold")
        return Stated("", hold, path) if hold else None

    def key_path(self, *keys: str | int) -> KeyPath:
        return ("tables", self.table, *self.mapping.key_path(self.source_index, *keys))

    def refuse(self, message: str, *keys: str | int) -> InputError:
        return self.document.error(message, *self.key_path(*keys))


@dataclass
class ParsedFile:
    key: str = ""
    sha256: str | None = None
    size: int = 0
    sections: list[FileSection] = field(default_factory=list)
    findings: list[PendingFinding] = field(default_factory=list)
    unused_headers: list[str] = field(default_factory=list)
    zone: str | None = None
    """The zone by which its times were read, if they needed one."""
    failed: bool = False
    fresh: bool = False
    """It was not in the cache."""
