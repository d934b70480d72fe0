"""A problem with a project's data: one row of the `findings` table."""

from dataclasses import dataclass
from typing import Literal

from heatledger.errors import InputError

Severity = Literal["error", "warning"]
GAPS = ("gap", "gap-filled")
"""The codes of missing intervals."""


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
    tonnes_at_stake: float | None = None
    """What a suspected value adds to the year's reductions, or what a gap takes from them. Never negative."""
    doubted_value: str | None = None
    """For a doubt, the text by which an answer names the value."""
    reason: str | None = None
    """With `evidence`, the project's answer to it."""
    evidence: str | None = None

    @property
    def is_doubt(self) -> bool:
        return self.doubted_value is not None

    @property
    def is_answered(self) -> bool:
        return self.reason is not None

    @property
    def standing(self) -> str:
        """Its tonnes and whether it is answered, in a few words; empty if it has neither."""
        fate = "forgone" if self.code in GAPS else "at stake"
        tonnes = f"{self.tonnes_at_stake:,.1f} t {fate}" if self.tonnes_at_stake else ""
        return ", ".join(filter(None, (tonnes, "answered" * self.is_answered)))

    def sort_key(self) -> tuple[str, str, int, str, int, str, str]:
        return self.project_id, self.severity, self.year or 0, self.file or "", self.line or 0, self.code, self.message

    @classmethod
    def of_error(cls, project_id: str, error: InputError, relation: str | None = None) -> "Finding":
        return cls(project_id, None, "error", error.code, error.message, error.file, error.line, relation)
