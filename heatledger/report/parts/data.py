"""Part D: the data and parameters, with their values, sources, meters and frequency."""

import calendar
from collections.abc import Iterator
from datetime import date

from heatledger.declarations import TableSpec
from heatledger.limits import TOLERANCE
from heatledger.lineage.values import counted, first_few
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
    place,
)
from heatledger.report.parts.monthly import SERIES_UP_TO, MonthlyValues, monthly_values
from heatledger.report.parts.parameters import fixed_parameters
from heatledger.report.wording import in_short, interval_text, listed, number_text, percent, symbol_text, with_code
from heatledger.warehouse.reader import Row

_ROWS_UP_TO = 40
_REJECTED_UP_TO = 25
_FILES_UP_TO = 4
_WIDEST = 1e6
"""A month's column holds six digits."""
_PLAIN_MEANS = "check_fuel_plain_means"


def data_and_parameters(context: Context) -> Iterator[Block]:
    yield Heading(1, "D. Data and parameters", "data")
    yield from fixed_parameters(context)
    logs = []
    for row in context.rows("log_tables"):
        if row["state"] != "absent" and (declaration := context.slice.declarations.get(row["project_id"])):
            logs.append((list(declaration.tables).index(row["table_name"]), row, declaration.tables[row["table_name"]]))
    logs.sort(key=lambda each: (each[1]["shared"], each[0]))
    yield Heading(2, "D.2 Records, tests and yearly data", "records")
    for _, row, spec in logs:
        if not _is_monitored(spec):
            yield from _log(context, row, spec)
    yield from _plain_means(context)
    yield Heading(2, "D.3 Monitored data", "monitored")
    yield Paragraph(
        "Amounts are the sums of the readings that count, and other values their means over time. An interval belongs "
        "to the month in which it starts, and one that crosses the period's edge is split by time unless the "
        "methodology counts it whole. The last column is the year's part of the period.",
        "small",
    )
    for _, row, spec in logs:
        if _is_monitored(spec):
            yield from _log(context, row, spec)
    yield Heading(2, "D.4 Rejected readings and corrections", "corrections")
    yield from _rejected(context)
    yield from _corrections(context)


def _is_monitored(spec: TableSpec) -> bool:
    return spec.kind == "series" and spec.span != "all"


def _log(context: Context, log: Row, spec: TableSpec) -> Iterator[Block]:
    name = log["table_name"]
    where = Styled("place", joined(" · ", [log["shared"], name]))
    title: Text = [Styled("strong", with_code(in_short(spec.title))), " ", where]
    if log["state"] != "read":
        state = "The project declares that there is none." if log["state"] == "none" else Styled("bad", log["state"])
        yield Paragraph([title, note(state)])
        return
    files = [
        each["file"]
        for each in context.rows("input_files")
        if (each["project_id"], each["table_name"]) == (log["project_id"], name)
    ]
    source = first_few(files, _FILES_UP_TO)
    frequency = interval_text(log["interval_text"]) if spec.kind == "series" else "yearly" * (spec.kind == "yearly")
    about = [f"Source: {source}", frequency and f"Frequency: {frequency}", _coverage(context, log)]
    if log["shared"]:
        yield Paragraph([title, note(*about, f"{counted(log['row_count'], 'row')}, which the workbook lists")])
        return
    tables = list(_by_month(context, name, spec) if spec.kind == "series" else _as_listed(context, name, spec))
    yield Paragraph([title, note(*about, None if tables else "No value in this period")], "lead" if tables else "")
    yield from tables


def _coverage(context: Context, log: Row) -> str:
    """Coverage is known by calendar year, so a year that the period shares is counted from its start."""
    found = context.warehouse.rows(
        "select year, sum(covered_hours) / nullif(sum(expected_hours), 0) as share, sum(filled_hours) as filled "
        "from log_coverage where project_id = ? and table_name = ? and list_contains(?, year) group by all order by 1",
        *(log["project_id"], log["table_name"], list(context.period.by_year) or [0]),
    )
    short = [
        f"{percent(each['share'])} in {each['year']}" + (f" ({each['filled']:,.0f} h filled)" if each["filled"] else "")
        for each in found
        if each["share"] is not None and each["share"] < 1 - TOLERANCE
    ]
    return f"Coverage: {listed(short) or '100 %'}" if found else ""


def _by_month(context: Context, table: str, spec: TableSpec) -> Iterator[Block]:
    found, series_count = monthly_values(context, table, spec)
    meters = [each for each in context.rows("meters") if each["table_name"] == table and not each["shared"]]
    lines = []
    for each in found:
        largest = max(abs(value) for (_, month), value in each.values.items() if month)
        scale, unit = (100.0, "%") if each.unit == "fraction" else (1.0, each.unit)
        while largest * scale >= _WIDEST:
            scale /= 1000
            unit = f"{1 / scale:,.0f} {each.unit}"
        lines.append(Line(_band(each, unit, spec, meters), "band"))
        for year in dict.fromkeys(year for year, _ in each.values):
            values = (each.values.get((year, month)) for month in (*range(1, 13), None))
            cells = [None if value is None else number_text(value * scale, largest * scale) for value in values]
            lines.append(Line([str(year), *cells]))
    if lines:
        months = [number(name) for name in calendar.month_abbr[1:]]
        yield Table([Column("", 0.6), *months, number("Year", 1.2)], lines, "dense")
    if series_count > SERIES_UP_TO:
        yield Paragraph(f"These are all {series_count:,} series together. The workbook has each of them.", "small")


def _band(values: MonthlyValues, unit: str, spec: TableSpec, meters: list[Row]) -> list[Text]:
    field, series = spec.fields[values.field], [each.casefold() for each in values.series]
    names = dict.fromkeys(
        each["meter"]
        for each in meters
        if each["field"] == values.field and _is_of_series(each["series"].casefold(), series)
    )
    what = Styled("strong", joined(": ", [values.field.replace("_", " "), ", ".join(values.series)]))
    kind = joined(", ", [unit, "mean" * (field.type == "number")])
    meter = f"meter {listed(list(names)[:_FILES_UP_TO])}{' and others' * (len(names) > _FILES_UP_TO)}"
    return joined(" · ", [what, symbol_text(field.symbol), kind, meter if names else "no meter given"])


def _is_of_series(named: str, series: list[str]) -> bool:
    """Whether a meter that names this series, or none, reads these rows."""
    return not named or not series or named in series or all(each.strip() in series for each in named.split("/"))


def _as_listed(context: Context, table: str, spec: TableSpec) -> Iterator[Block]:
    rows = context.slice.rows(table, "project_id = ?", context.project_id)
    rows = [each for each in rows if spec.kind != "yearly" or context.concerns(each["year"])]
    shown, columns = rows[:_ROWS_UP_TO], [(Column("Year", 0.6), [str(each.get("year")) for each in rows])]
    columns *= spec.kind == "yearly"
    for name, field in spec.fields.items():
        values = [each.get(spec.column_of(name)) for each in shown]
        if any(each not in (None, "") and each != field.default for each in values):
            units = [each.get(f"{spec.column_of(name)}_unit") or "".join(field.units[:1]) for each in shown]
            common = {unit for unit, value in zip(units, values, strict=True) if value is not None}
            texts = [_cell(value, unit * (len(common) > 1)) for value, unit in zip(values, units, strict=True)]
            title = [name.replace("_", " "), note(symbol_text(field.symbol), *(common if len(common) == 1 else ()))]
            columns.append((Column(title, 1 if field.is_numeric else 1.3, field.is_numeric), texts))
    if shown and columns:
        lines = [Line([texts[at] for _, texts in columns]) for at in range(len(shown))]
        yield Table([each for each, _ in columns], lines, "dense")
    if len(rows) > len(shown):
        yield Paragraph(f"The first {len(shown)} of {len(rows):,} rows. The workbook has those that count.", "small")


def _cell(value: float | str | bool | date | None, unit: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{number_text(value)} {unit}".strip() if isinstance(value, float) else str(value or "")


def _plain_means(context: Context) -> Iterator[Block]:
    if _PLAIN_MEANS in context.slice.relations:
        rows = [each for each in context.slice.rows(_PLAIN_MEANS) if context.concerns(each["year"])]
        if fuels := listed([f"“{each['fuel']}” in {each['year']}" for each in rows]):
            yield Paragraph(
                f"The properties of {fuels} are the plain mean of their samples. They are not weighted by delivery, "
                "since the samples give no quantities."
            )


def _rejected(context: Context) -> Iterator[Block]:
    rejected = context.warehouse.rows(
        f"""select *, count(*) over () as total from rejected_rows where list_contains(?, project_id)
        order by file, line, "column" limit {_REJECTED_UP_TO}""",
        context.slice.ids,
    )
    if not rejected:
        yield Paragraph("No reading was rejected.")
        return
    rest = f" The first {len(rejected)} are listed." * (rejected[0]["total"] > len(rejected))
    yield Paragraph(f"Rejected in the files as a whole: {counted(rejected[0]['total'], 'reading')}.{rest}", "lead")
    lines = [
        Line([context.place(e["project_id"], e["file"], e["line"]), e["column"], e["text"], e["reason"]])
        for e in rejected
    ]
    yield Table([Column("Place", 1.3), Column("Column", 1.3), Column("As written"), Column("Reason", 2)], lines)


def _corrections(context: Context) -> Iterator[Block]:
    lines = []
    for row in context.rows("corrections", "correction_line"):
        value = row["value"] or "blank, so rejected"
        reason = [row["reason"], note(place(row["correction_file"], row["correction_line"]))]
        lines.append(Line([place(row["file"], row["line"]), row["column"], row["was"], value, reason]))
    columns = [Column("Place", 1.3), Column("Column"), Column("Was", 0.8), Column("Corrected to"), Column("Reason", 2)]
    yield Table(columns, lines) if lines else Paragraph("No reading was corrected.")
