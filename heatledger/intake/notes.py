"""Findings in the making. Those of one kind and year merge, so a thousand bad rows are one finding."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from heatledger.errors import InputError
from heatledger.findings import Finding, Severity

EXAMPLES = 3


@dataclass(frozen=True)
class Note:
    code: str
    severity: Severity
    year: int | None
    what: str
    remedy: str
    examples: list[str] = field(default_factory=list)
    count: int = 1
    file: str | None = None
    line: int | None = None


def merge_notes(notes: Iterable[Note]) -> list[Note]:
    merged: dict[tuple[object, ...], Note] = {}
    for note in notes:
        key = (note.code, note.severity, note.year, note.what)
        if first := merged.get(key):
            examples = list(dict.fromkeys(first.examples + note.examples))[:EXAMPLES]
            note = replace(first, examples=examples, count=first.count + note.count)
        merged[key] = note
    return list(merged.values())


def as_finding(note: Note, project_id: str, table: str) -> Finding:
    examples = f": {'; '.join(note.examples)}" if note.examples else ""
    total = f" ({note.count:,} in all)" if note.count > len(note.examples) > 0 else ""
    message = f"{note.what}{examples}{total}. {note.remedy}" if note.remedy else note.what
    return Finding(project_id, note.year, note.severity, note.code, message, note.file, note.line, table, note.count)


def quoted(text: str | None) -> str:
    text = text or ""
    return f"'{text if len(text) <= 60 else text[:57] + '...'}'"


def of_error(error: InputError) -> Note:
    return Note(error.code, "error", None, error.message, "", file=error.file, line=error.line)


def unexpected(failure: BaseException, table: str, file: str | None = None) -> Note:
    """A fault of this program, which must cost no more than the one project that met it."""
    what = f"Reading {table} failed unexpectedly ({type(failure).__name__}: {str(failure)[:200]})"
    return Note("internal-error", "error", None, what, "This is a fault in heatledger; please report it.", file=file)
