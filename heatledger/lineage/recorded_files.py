"""The files that a run has read, and whether they still hold what it read."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from heatledger.errors import HeatledgerError, InputError
from heatledger.intake.extraction.slices import read_bytes
from heatledger.projects.portfolio import home_of
from heatledger.warehouse.reader import Warehouse


class ChangedFile(HeatledgerError):
    """What the run read can no longer be shown."""


@dataclass(frozen=True)
class RecordedFile:
    """A row of `input_files`."""

    owner: str
    """The project or shared input that read it."""
    folder: Path
    table: str
    name: str
    sha256: str
    size: int
    place: str
    """Its name, followed by the member or worksheet that was asked for."""

    def content(self) -> tuple[bytes, bool]:
        """The bytes that the run read, and whether more have been added to the file since."""
        remedy = "Run `heatledger run`, or restore the file."
        if not (self.folder / self.name).exists():
            raise ChangedFile(f"{self.name} has been removed since the last run. {remedy}")
        try:
            whole = read_bytes(self.folder / self.name, self.name)
        except InputError as error:
            raise HeatledgerError(f"{self.name} cannot be shown. {error.message}") from None
        if hashlib.sha256(start := whole[: self.size]).hexdigest() != self.sha256:
            raise ChangedFile(
                f"{self.name} has changed since the last run: its SHA-256 was {self.sha256}, and is now "
                f"{hashlib.sha256(whole).hexdigest()}. Its lines may not be those behind the figures. {remedy}"
            )
        return start, len(whole) > self.size


def find_recorded(warehouse: Warehouse, portfolio: Path, project_id: str, file: str) -> RecordedFile:
    """The recorded file that a source names. The name is only compared, and never opened as a path."""
    rows = warehouse.rows_of("input_files", project_id, "table_name = 'evidence'")
    for row in (each for each in rows if each["sha256"]):
        owner, name = row["project_id"], row["file"]
        own = owner == project_id or name.startswith("../../")
        for prefix in [""] * own + [f"../../{home_of(owner)}/"]:
            if f"{file}/".startswith(f"{prefix}{name}/"):
                place = file.removeprefix(prefix)
                folder = portfolio / home_of(owner)
                return RecordedFile(owner, folder, row["table_name"], name, row["sha256"], row["bytes"], place)
    raise HeatledgerError(f"The last run read no file '{file}' for {project_id}.")
