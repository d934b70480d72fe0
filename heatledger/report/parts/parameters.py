"""Part D.1: the options and the parameters that are fixed in the project file."""

from collections.abc import Iterator
from itertools import groupby

from heatledger.declarations import ParameterSpec
from heatledger.projects.evidence import parameter_subject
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
    missing,
    note,
    place,
)
from heatledger.report.wording import symbol_text, with_code
from heatledger.warehouse.reader import Row


def fixed_parameters(context: Context) -> Iterator[Block]:
    yield Heading(2, "D.1 Options and fixed parameters", "parameters")
    lines: dict[str, list[Line]] = {"Parameter": [], "Option": []}
    period = context.period
    rows = [
        each
        for each in context.rows("parameters", "is_default, file, line, name, item")
        if (each["valid_from"] or period.start) <= period.through
        and (each["valid_until"] or period.start) >= period.start
    ]
    # A list of years is one value, with a row for each year.
    for (project_id, name, _), items in groupby(rows, lambda row: (row["project_id"], row["name"], row["valid_from"])):
        spec = context.slice.declarations[project_id].parameters[name]
        is_option = bool(spec.choices or spec.refers_to) or spec.type == "boolean"
        lines["Option" if is_option else "Parameter"].append(_line(context, spec, list(items)))
    for kind in filter(lines.get, lines):
        yield Table([Column(kind, 4), Column("Value", 1.2), Column("Source", 2)], lines[kind])
    if not rows:
        yield Paragraph("None could be read.")


def _line(context: Context, spec: ParameterSpec, items: list[Row]) -> Line:
    row = items[0]
    value = ", ".join(each["written"] for each in items)
    if spec.type == "boolean":
        value = "yes" if row["text"] == "true" else "no"
    days = [f"{word} {row[name]}" for word, name in (("from", "valid_from"), ("until", "valid_until")) if row[name]]
    meaning = joined(": ", [symbol_text(spec.symbol), with_code(spec.title)])
    about = note(row["shared"], row["name"], spec.cite)
    return Line([[meaning, about], [value, note(" ".join(days))], _source(context, spec, row)])


def _source(context: Context, spec: ParameterSpec, row: Row) -> Text:
    if row["is_default"]:
        return [Styled("plain", "default"), " ", Styled("caution", "unconfirmed") if spec.unconfirmed else None]
    files = context.evidence(row["project_id"], parameter_subject(row["name"], row["item"]))
    is_needed = spec.type == "number" and row["value"] and not files
    determined = f"determined {row['determined']}" if row["determined"] != row["valid_from"] else None
    stated = row["source"] or (missing("its source") if is_needed else None)
    return [stated, note(files, determined, place(row["file"], row["line"]))]
