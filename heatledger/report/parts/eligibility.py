"""The annex on eligibility: computed conditions, declarations and the assessment."""

import json
import math
from collections.abc import Iterator
from typing import Any

from heatledger.assessment.result import load_figure
from heatledger.lineage.node import Node
from heatledger.models.relation import Relation
from heatledger.projects.evidence import declaration_subject
from heatledger.report.context import Context
from heatledger.report.document import (
    Block,
    Column,
    Figure,
    Heading,
    Line,
    Paragraph,
    Styled,
    Table,
    Text,
    missing,
    note,
    place,
)
from heatledger.report.parts.findings import reported
from heatledger.report.wording import number_columns, number_text, subject_text, with_code
from heatledger.warehouse.reader import Row

_CASES_UP_TO = 4
_ANSWERS = {None: Styled("caution", "not declared"), True: Styled("good", "yes"), False: Styled("bad", "no")}


def eligibility_annex(context: Context) -> Iterator[Block]:
    yield Heading(1, "Annex 2. Eligibility", "eligibility")
    yield Heading(2, "Computed conditions")
    if not context.years or any(each["status"] != "ok" for each in context.years):
        text = "An error can keep a condition from being examined. One that is missing here is not shown to be met."
        yield Paragraph(text, "small")
    lines = list(_computed_conditions(context))
    columns = [Column("Condition", 3), Column("Verdict"), Column("Examined", 3.6)]
    yield Table(columns, lines) if lines else Paragraph("None could be examined.")
    if lines := [_declared(context, each) for each in context.rows("declarations", "line nulls last, name")]:
        yield Heading(2, "Declared conditions")
        yield Paragraph("The project's own statements. heatledger has not examined the evidence.", "small")
        yield Table([Column("Statement", 3.8), Column("Answer"), Column("Evidence", 2.6)], lines)
    yield Heading(2, "Baseline scenario and additionality")
    yield from _assessment(context)


def _declared(context: Context, row: Row) -> Line:
    files = context.evidence(row["project_id"], declaration_subject(row["name"]))
    evidence = [
        row["evidence"] or missing("its evidence"),
        note(files, row["line"] and place(row["file"], row["line"])),
    ]
    return Line([[with_code(row["statement"]), note(row["citation"])], _ANSWERS[row["answer"]], evidence])


def _computed_conditions(context: Context) -> Iterator[Line]:
    """A check without rows does not concern this project's options, or was not reached."""
    for check in context.slice.relations.values():
        is_condition = check.is_check and check.model.header.section == "applicability"
        if is_condition and "declarations" not in check.inputs:
            rows = [each for each in context.slice.rows(check.name) if context.concerns(each.get("year"))]
            if rows:
                yield _condition(context, check, rows)


def _condition(context: Context, check: Relation, rows: list[Row]) -> Line:
    """An error may have kept the check from seeing a year whose figures could not be computed."""
    header = check.model.header
    if check.model.is_expectation:  # the run's judge has compared its values with their bounds
        findings = (each for each in reported(context) if each.relation == check.name and each.code == header.check)
        failed = sum(each.count for each in findings)
        rows = sorted(rows, key=_margin if failed else _is_shown)
    else:
        failed = sum(_is_shown(row) and not row["passed"] for row in rows)
        rows = sorted(rows, key=lambda row: (bool(row["passed"]), _is_shown(row)))
    broken_years = {each["year"] for each in context.years if each["reductions_t"] is None}
    lacks_year = "year" in check.grain and bool(broken_years - {row["year"] for row in rows})
    if failed:
        verdict = Styled("bad", "not met") if header.severity == "error" else Styled("caution", "warning")
    else:
        is_shown = all(map(_is_shown, rows)) and not lacks_year
        verdict = Styled("good", "met") if is_shown else Styled("caution", "not shown")
    cases = [note(_case(context, check, row)) for row in rows[:_CASES_UP_TO]]
    if len(rows) > len(cases):
        cases.append(note(f"{len(cases)} of {len(rows):,} are listed. {failed:,} failed."))
    return Line([[with_code(header.title), note(header.cite)], verdict, cases])


def _is_shown(row: Row) -> bool:
    """Whether the check had the facts to judge this row."""
    return bool(row.get("shown", True)) and row.get("passed", row.get("observed")) is not None


def _margin(row: Row) -> float:
    """The distance to the nearer bound, negative beyond it. It only puts the worst cases first."""
    observed, lowest, highest = row["observed"], row.get("lowest"), row.get("highest")
    if observed is None:
        return -math.inf
    above = math.inf if lowest is None else float(observed) - float(lowest)
    below = math.inf if highest is None else float(highest) - float(observed)
    return min(above, below)


def _case(context: Context, check: Relation, row: Row) -> Text:
    """One thing that a condition examined, with what was found."""

    def cell(column: str) -> Node:
        return context.tracer.cell(check.name, context.slice.key_of(check.name, row), column)

    def figure(column: str, text: str | None = None) -> Figure:
        # The bounds have the unit of what was observed, and the conditions' titles give shares in per cent.
        if text is None and row[column] is not None and cell("observed").unit == "fraction":
            text = f"{number_text(float(row[column]) * 100)} %"
        return context.graph.figure(cell(column), text)

    subject = f"{named}: " if (named := _subject(check, row)) else ""
    if not _is_shown(row):
        return [subject, figure(next(each for each in ("shown", "passed", "observed") if each in row), "not shown")]
    if "passed" in row:
        return [subject, figure("passed", "met" if row["passed"] else "not met")]
    words = {"lowest": ", at least ", "highest": ", at most "}
    bounds: list[Text] = [[word, figure(name)] for name, word in words.items() if row.get(name) is not None]
    return [subject, figure("observed"), bounds]


def _subject(check: Relation, row: Row) -> str:
    """The number of a row or of a parameter's item means nothing to a reader, but its line does."""
    key = {name: row[name] for name in check.grain[1:]}
    where = f"{row['file']}:{row['line']}" if row.get("file") and row.get("line") else ""
    if "item" in key:
        return " ".join(filter(None, [key.get("name"), where]))
    if where and key.keys() & {"row_id", "line"}:
        return ", ".join(filter(None, [subject_text(key | {"line": None}), where]))
    return subject_text(key)


def _assessment(context: Context) -> Iterator[Block]:
    stored = context.rows("assessments")
    if not stored:
        yield Paragraph("Not assessed: the run read no assessment.yaml for this project.")
        return
    assessment = json.loads(stored[0]["result"])
    verdict = Styled("good", "passed") if assessment["passed"] else Styled("bad", "not passed")
    yield Paragraph([verdict, f" {assessment['summary']} ", place(assessment["file"]["name"])])
    for section in assessment["sections"]:
        yield Heading(3, section["title"])
        yield from [Paragraph(section["citation"], "small")] * bool(section["citation"])
        yield from map(Paragraph, section["sentences"])
        if section["table"]:
            yield _assessed_table(context, assessment, section["table"])


def _assessed_table(context: Context, assessment: dict[str, Any], table: dict[str, Any]) -> Table:
    """A column is as wide as its texts need, within reason."""
    columns = [
        Column(title, min(max(*map(len, texts), *map(len, title.split()), 6), 45) + 3, is_number)
        for title, is_number, *texts in zip(
            table["columns"], number_columns(table["rows"]), *table["rows"], strict=True
        )
    ]

    def cell(text: str, name: str | None) -> Text:
        return context.graph.figure(load_figure(assessment, name), text) if name else text

    lines = [Line(list(map(cell, texts, names))) for texts, names in zip(table["rows"], table["figures"], strict=True)]
    return Table(columns, lines, "dense")
