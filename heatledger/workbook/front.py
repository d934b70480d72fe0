"""The sheets that a reader meets first: the summary, the claim and the contents."""

import textwrap
from collections.abc import Sequence
from pathlib import Path

from heatledger.audit.periods import Period
from heatledger.lineage.lookup import RESULTS
from heatledger.lineage.node import Value
from heatledger.lineage.slice import ProjectSlice
from heatledger.workbook.tables import Column, Role, Sheet, Table, cell_mark, relative_mark

_LONGEST_LINK = 62
"""LibreOffice does not wrap a link."""
_TONNES = "t CO2"
_LEGEND: dict[Role, str] = {
    "input": "A reading or parameter as it was written. Change it, and the tonnes follow.",
    "formula": "A formula, generated from the SQL that computed the same figure.",
    "fixed": "Not live: an option, a date, or a value that a sheet cannot compute. Its table says why.",
}
_LIMITS = (
    "Which rows count, which rows join and which years are withheld was decided by the run, and does not change here. "
    "To see the whole effect of a change, make it in the project's files and run again."
)


def results_table(project: ProjectSlice, summary: dict[str, Column]) -> Table:
    """The summary with headings, and with totals over the years that are not withheld."""
    model, status = project.relations[RESULTS].model, summary["status"]
    table = Table("Results by year", about="The totals leave out any year that is withheld.")
    for name, source in summary.items():
        if name not in ("project_id", "methodology"):
            doc = model.doc(name)
            column = table.add(Column(name, source.values, source.role, doc.title, doc.symbol, doc.unit))
            column.formulas = [each and relative_mark(source.number) for each in source.formulas]
            if doc.unit:
                counted = [each for each, state in zip(source.values, status.values, strict=True) if state == "ok"]
                total = sum(each for each in counted if isinstance(each, float | int))
                column.total = f'SUMIF({status.whole},"ok",{column.whole})', total
    return table


def claim_sheet(period: Period, summary: dict[str, Column]) -> Sheet:
    """The tonnes that a monitoring period claims in each calendar year."""
    years, credits = sorted(period.by_year), summary["creditable_t"]
    rows = [summary["year"].values.index(each) if each in summary["year"].values else None for each in years]
    whole = [0 if row is None else int(str(credits.values[row])) for row in rows]
    claimed = [period.by_year[each] for each in years]
    in_year = Column("creditable_t", [*whole], "formula", "Creditable in the whole year, as on Summary", unit=_TONNES)
    in_year.formulas = ["" if row is None else cell_mark(credits.number, row) for row in rows]
    outside = Column("outside_t", [a - b for a, b in zip(whole, claimed, strict=True)], "fixed", unit=_TONNES)
    outside.meaning = "Not claimed here: other periods' tonnes, and any that make good an earlier period"
    claim = Column("claimed_t", [*claimed], "formula", "Claimed for this period", unit=_TONNES)
    claim.formulas = [f"MAX(0,{relative_mark(in_year.number)}-{relative_mark(outside.number)})"] * len(years)
    claim.total = f"SUM({claim.whole})", sum(claimed)
    labels = [
        Column("vintage", [*years]),
        Column("from", [period.days_in(each)[0] for each in years]),
        Column("through", [period.days_in(each)[1] for each in years]),
    ]
    title = f"Monitoring period from {period.start} through {period.through}"
    return Sheet("Claim", title, [Table("The claim by vintage", [*labels, in_year, outside, claim])])


def contents_sheet(project: ProjectSlice, sheets: Sequence[Sheet], beside: Sequence[Path]) -> Sheet:
    """What the workbook is, a link to each sheet and main table, and the legend."""
    row, stored = project.project, project.warehouse.stored_format
    facts: dict[str, Value] = {"Project": row["project_id"]}
    if declaration := project.methodology:
        version = f", version {declaration.version}" if declaration.version else ""
        facts["Methodology"] = f"{declaration.name}{version}: {declaration.title}"
        facts |= {"Notice": declaration.notice} if declaration.notice else {}
    if row["span_end"]:
        facts["Monitored"] = f"{row['span_start']} to {row['span_end']}"
    facts["Computed by"] = f"heatledger {stored['heatledger_version']}"
    facts |= {each.name: "The counted rows of a log that is too long for a sheet" for each in beside}
    facts |= {role.capitalize(): meaning for role, meaning in _LEGEND.items()} | {"Limits": _LIMITS}
    items = Column("item", [*facts], roles={[*facts].index(role.capitalize()): role for role in _LEGEND})
    about = Table("This workbook", [items, Column("meaning", [*facts.values()])])
    return Sheet("Contents", "Calculation of emission reductions", [about, _index(sheets)])


def list_own_tables(sheet: Sheet) -> None:
    """Puts a linked list of its tables at the top of a sheet of workings."""
    names = [f"{each.relation}: {each.title}" for each in sheet.tables]
    listed = Column("table", names, links=dict(enumerate(sheet.tables)), spills=True)
    sheet.tables.insert(0, Table("Tables on this sheet", [listed]))


def _index(sheets: Sequence[Sheet]) -> Table:
    names, titles, citations, sizes = columns = [Column(each) for each in ("sheet", "table", "citation", "rows")]
    for sheet in sheets:
        listed = sheet.tables[:1] if sheet.kind == "workings" else [e for e in sheet.tables if e not in sheet.folded]
        for table in listed:
            row, is_first = len(names.values), table is listed[0]
            titles.links[row] = table
            if is_first:
                names.links[row] = table
            names.values.append(sheet.name if is_first else None)
            title = sheet.title if sheet.kind == "workings" else table.title
            titles.values.append(textwrap.shorten(title, _LONGEST_LINK, placeholder=" …"))
            citations.values.append(table.citation)
            sizes.values.append(None if sheet.kind == "workings" else table.height)
    return Table("Sheets", columns)
