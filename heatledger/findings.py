"""A problem with a project's data: one row of the `findings` table."""

from dataclasses import dataclass
from typing import Literal

from heatledger.errors import InputError

Severity = Literal["error", "warning"]


@dataclass(frozen=True)
class Finding:
    """An error withholds its year, or every year if it names none or one before the monitored span."""

    project_id: str
    year: int | None
    severity: Severity
    code: str
    message: str
    file: str | None = None
    line: int | None = None
    relation: str | None = None
    """The table or model that it concerns, which is the asset whose check shows it."""
    count: int = 1
    """How many rows it stands for."""

    def sort_key(self) -> tuple[str, str, int, str, int, str, str]:
        return self.project_id, self.severity, self.year or 0, self.file or "", self.line or 0, self.code, self.message

    @classmethod
    def of_error(cls, project_id: str, error: InputError, relation: str | None = None) -> "Finding":
        return cls(project_id, None, "error", error.code, error.message, error.file, error.line, relation)
