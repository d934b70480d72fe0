"""The annex of findings: each one once, with its tonnes and the project's answer."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from heatledger.findings import Finding
from heatledger.projects.evidence import answer_subject
from heatledger.report.context import Context
from heatledger.report.document import (
    Block,
    Column,
    Heading,
    Line,
    Paragraph,
    Styled,
    Table,
    Text,
    joined,
    note,
    number,
)
from heatledger.report.remedies import without_remedy
from heatledger.report.wording import listed, with_code

RESTATEMENT = "restatement"
_ITS_TONNES = re.compile(r" In \d{4}, [\d,.]+ t rest on it\.")
"""A doubt's message repeats what the table has a column for."""
_ITS_YEAR = "\0"


def reported(context: Context) -> list[Finding]:
    """The findings that bear on the period. A restatement stands with the earlier periods."""
    return [each for each in context.findings if each.code != RESTATEMENT and context.concerns(each.year)]


def findings_annex(context: Context) -> Iterator[Block]:
    yield Heading(1, "Annex 1. Findings", "findings")
    alike: dict[tuple[Any, ...], list[Finding]] = defaultdict(list)
    for each in reported(context):
        alike[each.severity, not each.is_doubt, each.project_id, each.code, _wording(each), each.reason].append(each)
    if not alike:
        yield Paragraph("The checks found no error and gave no warning.")
        return
    yield Paragraph(
        "An error withholds its year, and a warning does not. A doubt is a value that raises the credit and may be "
        "wrong. Its tonnes are those that rest on it, and those of a gap are the tonnes forgone.",
        "small",
    )
    columns = [Column("Kind", 0.85), Column("Finding", 4), number("Year", 0.55), number("t CO2", 0.8)]
    lines, last_answer = [], None
    for key in sorted(alike, key=lambda key: key[:4]):
        first = alike[key][0]
        answer = answer_to(context, first)
        is_repeated = first.is_answered and answer == last_answer
        lines.append(Line([*_cells(context, alike[key]), "As above" if is_repeated else answer]))
        last_answer = answer
    yield Table([*columns, Column("The project's answer", 2)], lines)


def answer_to(context: Context, finding: Finding) -> Text:
    files = context.evidence(finding.project_id, answer_subject(finding.reason, finding.evidence))
    return [finding.reason, note(f"Evidence: {finding.evidence}", files)] if finding.is_answered else "None given"


def _wording(finding: Finding) -> str:
    """The message for a reader, with a mark for its year, so that those of several years compare equal."""
    text = _ITS_TONNES.sub("", without_remedy(finding.message)).replace(_ITS_YEAR, "")
    return re.sub(rf"(?<=\b[Ii]n ){finding.year}(?![\w-])", _ITS_YEAR, text)


def _cells(context: Context, findings: list[Finding]) -> list[Text]:
    first = findings[0]
    by_year: dict[str, list[float]] = defaultdict(list)
    for each in findings:
        by_year[str(each.year or "all")] += [] if each.tonnes_at_stake is None else [each.tonnes_at_stake]
    kind = Styled("bad", "error") if first.severity == "error" else Styled("caution", "warning")
    places = dict.fromkeys(context.place(each.project_id, each.file, each.line) for each in findings)
    about = note(first.project_id * (first.project_id != context.project_id), first.code, *places)
    return [
        [kind, note("a doubt") if first.is_doubt else None],
        [with_code(_wording(first).replace(_ITS_YEAR, listed(list(by_year)))), about],
        joined("\n", list(by_year)),
        joined("\n", [f"{sum(each):,.1f}" if each else "–" for each in by_year.values()]),
    ]
