"""The report's opening: the claim by vintage, and apart from it the other periods and any restatement."""

from collections.abc import Iterator
from dataclasses import dataclass

from heatledger.audit.changes import ProjectChange
from heatledger.lineage.lookup import RESULTS
from heatledger.lineage.node import Node, Source
from heatledger.lineage.values import counted
from heatledger.report.context import Context
from heatledger.report.document import (
    Block,
    Column,
    Heading,
    Headline,
    Line,
    Link,
    Paragraph,
    Styled,
    Table,
    Text,
    facts,
    joined,
    missing,
    note,
    number,
    place,
)
from heatledger.report.parts.findings import RESTATEMENT, answer_to, reported
from heatledger.report.remedies import without_remedy
from heatledger.report.wording import tonnes, with_code
from heatledger.warehouse.reader import Row

TITLES = {"baseline_t": "Baseline", "project_t": "Project", "leakage_t": "Leakage", "reductions_t": "Reductions"}
_TONNES = "t CO2"


@dataclass(frozen=True)
class Vintage:
    """The period's part of one calendar year."""

    year: int
    is_withheld: bool
    whole: dict[str, Node]
    """The figures of the year through the period's end, where they could be computed."""
    own: dict[str, Node]
    """The same less the days before the period. Its `creditable_t` is the claim."""
    deducted_t: int
    """What the year gains in the period and does not claim, since earlier seals credited too much."""


def vintages_of(context: Context) -> list[Vintage]:
    return [_vintage(context, each) for each in context.years]


def _vintage(context: Context, result: Row) -> Vintage:
    year, start = result["year"], context.period.start
    names = [name for name in (*TITLES, "creditable_t") if result[name] is not None]
    whole = {name: context.tracer.cell(RESULTS, context.key_of(year), name) for name in names}
    own = dict(whole)
    if before := context.claim.before.get(year):
        source = Source(citation=f"The same figure, computed from the same files for the days before {start}")
        own = {
            name: _less(node, Node("earlier_days_t", earlier, _TONNES, source=source))
            for name, node in whole.items()
            if (earlier := getattr(before, name)) is not None
        }
    gained, claimed = int(str(own["creditable_t"].value)), context.period.by_year[year]
    if gained != claimed:
        source = Source(citation="What earlier periods credited beyond the running total, which is made good")
        own["creditable_t"] = _less(own["creditable_t"], Node("made_good_t", gained - claimed, _TONNES, source=source))
    return Vintage(year, result["status"] != "ok", whole, own, max(gained, 0) - claimed)


def _less(figure: Node, part: Node) -> Node:
    value: float = figure.value - part.value  # type: ignore[operator, assignment]
    inputs = {"so_far_t": figure, part.name: part}
    return Node(figure.name, value, _TONNES, " - ".join(inputs), inputs=inputs, title="This period's part")


def figure_of(context: Context, node: Node | None) -> Text:
    """In tonnes, or a dash for what could not be computed."""
    return context.graph.figure(node, tonnes(node.value)) if node else "–"


def total_of(context: Context, vintages: list[Vintage], name: str) -> Text:
    counted_years = (each for each in vintages if not each.is_withheld or name == "creditable_t")
    terms = {f"term_{each.year}": each.own[name] for each in counted_years if name in each.own}
    if not terms:
        return "0" if name == "creditable_t" else "–"
    total = sum(each.value for each in terms.values())  # type: ignore[misc]
    return figure_of(context, Node(name, total, _TONNES, "sum(terms)", inputs=terms, title="Total over the period"))


def opening(context: Context, vintages: list[Vintage], lacking: int) -> Iterator[Block]:
    """`lacking` is how many places of the report are marked as missing."""
    period, withheld = context.period, [str(each.year) for each in vintages if each.is_withheld]
    days = f" from {period.start} through {period.through}" if vintages else ""
    verdict = Styled("bad", f"withheld: {', '.join(withheld) or 'every year'}") if withheld or not vintages else None
    yield Headline(total_of(context, vintages, "creditable_t"), [f"tonnes of CO2 claimed{days} ", verdict])
    if vintages:
        yield from _by_vintage(context, vintages)
    else:
        yield Paragraph("No year could be computed, so nothing is credited.")
    yield from _why_withheld(context)
    for each in context.claim.seals:
        if each.start <= period.through and each.through >= period.start:
            sealed = f"The days from {each.start} through {each.through} are sealed, with {each.creditable_t:,} t."
            yield Paragraph(f"{sealed} No day may be claimed twice.", "notice")
    yield _facts(context, lacking)
    if vintages:
        hint = "Click any underlined figure to follow it down to the file and line. Only that needs JavaScript."
        yield Paragraph(hint, "screen")


def _by_vintage(context: Context, vintages: list[Vintage]) -> Iterator[Block]:
    titles = TITLES | {"creditable_t": "Claimed"}
    lines = []
    for each in vintages:
        year = joined(" ", [str(each.year), Styled("bad", "withheld") if each.is_withheld else None])
        days = " to ".join(map(str, context.period.days_in(each.year)))
        figures = [figure_of(context, each.own.get(name)) for name in titles]
        lines.append(Line([year, days, *figures], "provisional" if each.is_withheld else ""))
    lines.append(Line(["Total", None, *(total_of(context, vintages, name) for name in titles)], "total"))
    yield Table([Column("Vintage"), Column("Days", 2.4), *map(number, titles.values())], lines)
    text: list[Text] = ["In tonnes of CO2. ", Link("Part E.4", "#reductions"), " leads from reductions to the claim."]
    if any(each.is_withheld for each in vintages):
        text.append(" A withheld year earns nothing and is left out of the totals. Its other figures are provisional.")
    yield Paragraph(text, "small")


def _why_withheld(context: Context) -> Iterator[Block]:
    errors = [each for each in reported(context) if each.severity == "error" and each.project_id == context.project_id]
    for year in dict.fromkeys(each.year for each in errors):
        first, *others = (each for each in errors if each.year == year)
        which = year if year in context.period.by_year else "every year"
        cause = [with_code(without_remedy(first.message)), place(first.file, first.line)]
        more = Link(counted(len(others), "more error"), "#findings") if others else None
        yield Paragraph(joined(" ", [Styled("strong", f"Why {which} is withheld:"), *cause, more]), "notice")


def _facts(context: Context, lacking: int) -> Table:
    project, findings = context.project, reported(context)
    errors, answered = sum(e.severity == "error" for e in findings), sum(e.is_answered for e in findings)
    summary = f"{counted(errors, 'error')} and {counted(len(findings) - errors, 'warning')}"
    is_restated = context.claim.restatement or any(each.code == RESTATEMENT for each in context.findings)
    return facts(
        ("Project", project["project_id"]),
        ("Registry number", context.narrative.registry_number),
        ("Methodology", methodology_text(context)),
        ("Findings", Link(summary + f", {answered} answered" * bool(answered), "#findings")),
        ("Restatement", Link("Figures of an earlier period have changed", "#periods") if is_restated else None),
        ("To complete", missing(f"{counted(lacking, 'item')}, each marked like this") if lacking else None),
    )


def methodology_text(context: Context) -> Text:
    if not (declared := context.slice.methodology):
        return None
    version = f" v{declared.version}" if declared.version else ""
    return [
        f"{declared.name}{version}: {declared.title}",
        note(Styled("strong", declared.notice)) if declared.is_own else None,
    ]


def other_periods(context: Context, vintages: list[Vintage]) -> Iterator[Block]:
    earlier = [each for each in context.claim.seals if each.through < context.period.start]
    findings = [each for each in context.findings if each.code == RESTATEMENT]
    change = context.claim.restatement
    if not (earlier or findings):
        return
    yield Heading(1, "Earlier periods", "periods")
    if earlier:
        yield Paragraph("These tonnes were sealed before, and are no part of this claim.", "lead")
        lines = [
            Line([f"{each.start} to {each.through}", str(year), tonnes(credited)])
            for each in earlier
            for year, credited in each.by_year.items()
        ]
        yield Table([Column("Period", 2), Column("Vintage"), number("Sealed, t CO2")], lines)
    if change or findings:
        yield Heading(2, "Restatement")
    if change:
        yield from _restatement(change, sum(each.deducted_t for each in vintages))
    else:
        yield from (Paragraph(with_code(without_remedy(each.message))) for each in findings)
    for each in {each.reason: each for each in findings if each.is_answered}.values():
        yield Paragraph(answer_to(context, each))


def _restatement(change: ProjectChange, deducted_t: int) -> Iterator[Block]:
    was, now = change.creditable_before_t, change.creditable_after_t
    effect = f"This period's claim is {deducted_t:,} t lower, to make that good." if deducted_t else ""
    yield Paragraph(
        f"The sealed days gave {was:,} t when they were last sealed, and today's files and rules give {now:,} t. "
        + (effect or ("The difference is not claimed." if now > was else "This period's claim is not affected."))
    )
    titles = TITLES | {"creditable_t": "Creditable", "status": "Status"}
    lines = [Line([str(e.year), titles[e.figure], tonnes(e.before), tonnes(e.after)]) for e in change.figures]
    yield Table([Column("Year"), Column("Figure"), number("As sealed, t CO2"), number("Today, t CO2")], lines)
    models = [each for each in change.causes if each.kind == "model"]
    causes = [*change.rules, *(each for each in change.causes if each.kind != "model")]
    texts = [without_remedy(f"{str(each).rstrip('.')}.") for each in causes]
    texts += [f"{counted(len(models), 'file')} of the models changed."] * bool(models)
    yield Paragraph([Styled("strong", "Cause. "), with_code(" ".join(texts))])
    yield Paragraph(
        "This is all that differs from the seal. A file that only gained later readings is listed too.", "small"
    )
