"""The annex of the rulings on which a project's figures rest."""

import re
from collections.abc import Iterable, Iterator

from heatledger.declarations import Ruling
from heatledger.findings import Finding
from heatledger.lineage.slice import ProjectSlice
from heatledger.models.relation import Relation
from heatledger.report.context import Context
from heatledger.report.document import Block, Column, Heading, Line, Paragraph, Styled, Table, note
from heatledger.report.wording import with_code


def rulings_annex(context: Context) -> Iterator[Block]:
    yield Heading(1, "Annex 3. Rulings applied", "rulings")
    lines = [
        Line(
            [[name, note(each.status and Styled("caution", each.status))], with_code(each.text)],
            anchor=f"ruling-{name}",
        )
        for name, each in _applied(context.slice, context.graph.rulings(), context.findings).items()
    ]
    if not lines:
        yield Paragraph("None.")
        return
    yield Paragraph(
        "What is computed where a methodology's text is wrong, damaged or silent. These are the rulings of every "
        "equation and check that was computed for this project, whether or not one changed a figure. “Reconstructed” "
        "marks an equation that is lost from heatledger's copy of the text and was rebuilt from its legend. "
        "“Unconfirmed” marks a rule whose source document was not at hand.",
        "small",
    )
    yield Table([Column("Ruling"), Column("What is done", 4.4)], lines, "dense")


def _applied(project: ProjectSlice, traced: set[str], findings: Iterable[Finding]) -> dict[str, Ruling]:
    """Those of every model with rows of the project or its shared inputs.

    Reading a log applies rulings too, which only `traced` and the findings show.
    """
    names = set(traced)
    named = {each.name: _named_by(each) for each in project.relations.values() if each.kind == "model"}
    for name in _with_rows(project, [name for name, rulings in named.items() if rulings]):
        names |= named[name]
    for finding in findings:
        names |= {finding.code, *re.findall(r"ruling `?([\w-]+)", finding.message, re.IGNORECASE)}
        names |= named.get(finding.relation or "", set())
    known = project.warehouse.rulings
    return {name: known[name] for name in sorted(names & known.keys())}


def _named_by(relation: Relation) -> set[str]:
    header = relation.model.header
    return {*header.ruling, *(name for each in header.columns.values() for name in each.rulings)}


def _with_rows(project: ProjectSlice, names: list[str]) -> list[str]:
    # A stored view would read every project's logs, so it is asked through the project's slice.
    views = [each for each in names if project.relations[each].is_view]
    query = " union all ".join(
        f"(select '{each}' as name from {each} where list_contains($1, project_id) limit 1)"
        for each in names
        if each not in views
    )
    stored = project.warehouse.rows(query, project.ids) if query else []
    return [*(each["name"] for each in stored), *(each for each in views if project.size(each))]
