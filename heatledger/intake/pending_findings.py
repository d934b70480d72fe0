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


def merge_findings(findings: Iterable[PendingFinding]) -> list[PendingFinding]:
    merged: dict[tuple[object, ...], PendingFinding] = {}
    for finding in findings:
        key = (finding.code, finding.severity, finding.year, finding.what)
        if first := merged.get(key):
            examples = list(dict.fromkeys(first.examples + finding.examples))[:EXAMPLES]
            finding = replace(first, examples=examples, count=first.count + finding.count)
        merged[key] = finding
    return list(merged.values())


def as_finding(finding: PendingFinding, project_id: str, table: str) -> Finding:
    examples = f": {'; '.join(finding.examples)}" if finding.examples else ""
    total = f" ({finding.count:,} in all)" if finding.count > len(finding.examples) > 0 else ""
    message = f"{finding.what}{examples}{total}. {finding.remedy}" if finding.remedy else finding.what
    return Finding(
        project_id,
        finding.year,
        finding.severity,
        finding.code,
        message,
        finding.file,
        finding.line,
        table,
        finding.count,
    )


def quoted(text: str | None) -> str:
    text = text or ""
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"


def of_error(error: InputError) -> PendingFinding:
    return PendingFinding(error.code, "error", None, error.message, "", file=error.file, line=error.line)


def unexpected(failure: BaseException, table: str, file: str | None = None) -> PendingFinding:
    """The finding for a fault of this program, which must cost no more than the one project that met it."""
    what = f"Reading {table} failed unexpectedly ({type(failure).__name__}: {str(failure)[:200]})"
    return PendingFinding(
        "internal-error", "error", None, what, "This is a fault in heatledger; please report it.", file=file
    )
