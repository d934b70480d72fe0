"""Findings in the making. Those of one kind and year merge, so a thousand bad rows are one finding."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from heatledger.errors import InputError
from heatledger.findings import Finding, Severity

EXAMPLES = 3


@dataclass(frozen=True)
class PendingFinding:
    code: str
    severity: Severity
    year: int | None
    what: str
    remedy: str
    examples: list[str] = field(default_factory=list)
    count: int = 1
    file: str | None = None
    line: int | None = None

    def settled(self, project_id: str, table: str) -> Finding:
        examples = f": {'; '.join(self.examples)}" if self.examples else ""
        total = f" ({self.count:,} in all)" if self.count > len(self.examples) > 0 else ""
        message = f"{self.what}{examples}{total}. {self.remedy}" if self.remedy else self.what
        return Finding(
            project_id, self.year, self.severity, self.code, message, self.file, self.line, table, self.count
        )


def merge_findings(findings: Iterable[PendingFinding]) -> list[PendingFinding]:
    merged: dict[tuple[object, ...], PendingFinding] = {}
    for finding in findings:
        key = (finding.code, finding.severity, finding.year, finding.what)
        if first := merged.get(key):
            examples = list(dict.fromkeys(first.examples + finding.examples))[:EXAMPLES]
            finding = replace(first, examples=examples, count=first.count + finding.count)
        merged[key] = finding
    return list(merged.values())


def quoted(text: str | None) -> str:
    text = text or ""
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"


def warning(code: str, what: str, remedy: str, file: str | None, line: int | None) -> PendingFinding:
    """A warning about one place in a file, for all years."""
    return PendingFinding(code, "warning", None, what, remedy, file=file, line=line)


def of_error(error: InputError) -> PendingFinding:
    return PendingFinding(error.code, "error", None, error.message, "", file=error.file, line=error.line)


def unexpected(failure: BaseException, table: str, file: str | None = None) -> PendingFinding:
    """The finding for a fault of this program, which must cost no more than the one project that met it."""
    what = f"Reading {table} failed unexpectedly ({type(failure).__name__}: {str(failure)[:200]})"
    return PendingFinding(
        "internal-error", "error", None, what, "This is a fault in heatledger; please report it.", file=file
    )
