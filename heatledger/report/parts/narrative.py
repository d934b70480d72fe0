"""Parts A to C: the project, its implementation and its monitoring system."""

from collections.abc import Iterator, Sequence

from heatledger.projects.evidence import event_subject, meter_subject
from heatledger.projects.narrative import Event
from heatledger.report.context import Context
from heatledger.report.document import (
    Block,
    Column,
    Heading,
    Line,
    Paragraph,
    Table,
    facts,
    joined,
    missing,
    note,
    number,
    place,
)
from heatledger.report.parts.claim import methodology_text
from heatledger.report.wording import percent


def the_project(context: Context) -> Iterator[Block]:
    told, project, period = context.narrative, context.project, context.period
    yield Heading(1, "A. The project", "project")
    yield from _prose(told.description, "a description of the project")
    renewal = f", renewal {project['renewal']}" if project["renewal"] else ""
    crediting = f"{project['span_start']} to {project['crediting_end']}{renewal}"
    days = f"{period.start} to {period.through}, both included ({project['timezone']})"
    yield facts(
        ("Location", told.location or missing("the location")),
        ("Participants", joined("\n", told.participants) or missing("the participants")),
        ("Registry number", told.registry_number or missing("the registry number")),
        ("Methodology", methodology_text(context)),
        ("Project start", str(project["project_start"] or "")),
        ("Crediting period", project["span_start"] and crediting),
        ("Monitoring period", days if context.years else None),
    )


def implementation(context: Context) -> Iterator[Block]:
    told = context.narrative
    yield Heading(1, "B. Implementation", "implementation")
    yield from _prose(told.implementation, "how far the project is implemented")
    yield Heading(2, "B.1 Events")
    yield from _events(context, told.events, "the period's events, or that there were none")
    yield Heading(2, "B.2 Downtime")
    yield from _events(context, told.downtime, "the period's downtime, or that there was none")
    yield Heading(2, "B.3 Deviations")
    yield from _events(context, told.deviations, "any deviation from the monitoring plan, or that there was none")
    for row in context.rows("forfeits"):
        if context.concerns(row["year"]):
            yield Paragraph([f"The project gave up {row['year']}: {row['reason']} ", place(row["file"], row["line"])])


def monitoring_system(context: Context) -> Iterator[Block]:
    yield Heading(1, "C. The monitoring system", "monitoring")
    yield from _prose(context.narrative.monitoring_system, "who measures what, and how the records are kept")
    meters = context.rows("meters", "meter, calibrated")
    if not meters:
        yield Paragraph(missing("the meters. The project gave no meter, accuracy or calibration"))
        return
    columns = [
        Column("Meter"),
        Column("Measures", 1.5),
        number("Accuracy", 0.9),
        Column("Calibrated", 1.3),
        Column("Due", 1.3),
        number("Error found", 0.8),
        Column("Evidence", 2),
    ]
    lines = []
    for row in meters:
        measures = joined(", ", [row["table_name"], row["field"], row["series"]])
        calibration = [str(row["calibrated"]), str(row["due"]), percent(row["measured_error"])]
        files = context.evidence(row["project_id"], meter_subject(row["line"]))
        evidence = [files, note(place(row["file"], row["line"]))]
        lines.append(Line([row["meter"], measures, percent(row["accuracy"]), *calibration, evidence]))
    yield Table(columns, lines)
    yield Paragraph("One row is one calibration. Part D says of each monitored value whether it has a meter.", "small")


def _prose(text: str | None, wanted: str) -> Iterator[Block]:
    paragraphs = [each for each in (text or "").splitlines() if each.strip()]
    yield from map(Paragraph, paragraphs) if paragraphs else [Paragraph(missing(wanted))]


def _events(context: Context, events: Sequence[Event] | None, wanted: str) -> Iterator[Block]:
    if events is None:
        yield Paragraph(missing(wanted))
        return
    lines = [
        Line([each.days, [each.text, note(context.evidence(context.project_id, event_subject(each.text)))]])
        for each in events
        if each.touches(context.period.start, context.period.through)
    ]
    if any(each.cells[0] for each in lines):
        yield Table([Column("Days"), Column("What happened", 3.2)], lines)
    else:
        yield from [Paragraph(each.cells[1]) for each in lines] or [Paragraph("None in this period.")]
