"""Prints a run's results for a person: the tonnes, the findings, and what to do next."""

import shlex
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import groupby
from pathlib import Path

from rich.table import Table
from rich.text import Text

from heatledger.build import Build
from heatledger.database import Row
from heatledger.errors import HeatledgerError
from heatledger.findings import Finding
from heatledger.lineage.values import counted
from heatledger.warehouse.reader import Warehouse
from heatledger.weights.latest import latest_weights
from heatledger.weights.wording import band_text, heaviest_texts
from pipelines.console import out, plain_table, print_findings, printable, say
from pipelines.repeats import once_for_each_cause

_FIGURES = {"baseline_t": "Baseline", "project_t": "Project", "leakage_t": "Leakage", "reductions_t": "Reductions"}
_ROWS = 60
_FINDINGS = 20
_WIDE = 110


def print_results(build: Build, folder: Path, *, everything: bool = False) -> None:
    """Unless `everything` is asked for, a large portfolio is summed up to fit on a screen or two."""
    _print_tonnes(build.results, everything)
    _print_weights(build)
    _print_findings(build.findings, everything)
    _print_total(build.results)
    _print_next_steps(build.results, folder)


def print_what_if(
    build: Build, published: Sequence[Row] | None, overrides: Mapping[str, str], *, everything: bool = False
) -> None:
    settings = printable(", ".join(f"{name} = {value}" for name, value in overrides.items()))
    out.print(Text(f"What if {settings}", "bold"))
    if published is None:
        _print_tonnes(build.results, everything)
    else:
        _print_changes(published, build.results, everything)
    _print_findings([each for each in build.findings if everything or each.severity == "error"], everything)
    _print_total(build.results)
    out.print(
        "Nothing was published." if published else "Nothing was published, and no earlier run is there to compare."
    )


def _is_wide() -> bool:
    """A narrow terminal gets whole tonnes and no methodology."""
    return out.width >= _WIDE


def _table(texts: Sequence[str], numbers: Sequence[str]) -> Table:
    table = plain_table(padding=int(_is_wide()))
    for title in texts:
        table.add_column(title, overflow="fold", no_wrap=title != texts[0])
    for title in numbers:
        table.add_column(title, justify="right", no_wrap=True)
    return table


def _print_tonnes(results: Sequence[Row], everything: bool) -> None:
    groups = [[each] for each in results]
    if not everything and len(groups) > _ROWS:
        groups = [list(rows) for _, rows in groupby(results, lambda each: each["project_id"])]
    is_cut = not everything and len(groups) > _ROWS
    if is_cut:
        groups.sort(key=lambda rows: (not _withheld(rows), -_credit(rows)))
    shown, rest = (groups[: _ROWS // 3], groups[_ROWS // 3 :]) if is_cut else (groups, [])

    is_wide = _is_wide()
    table = _table(["Project ID", *["Method"] * is_wide, "Year"], [*_FIGURES.values(), "Creditable"])
    has_status = is_wide or bool(_withheld(results))
    if has_status:
        table.add_column("Status", no_wrap=True)
    cut = None if has_status else -1
    previous = None
    for rows in shown:
        first, last = rows[0], rows[-1]
        names = [printable(first["project_id"]), first["methodology"] or ""][: 1 + is_wide]
        years = f"{first['year'] or ''}" + (f"-{last['year']}" if len(rows) > 1 else "")
        table.add_row(*(each if names != previous else "" for each in names), years, *_cells(rows)[:cut])
        previous = names
    if rest:
        others = [row for rows in rest for row in rows]
        table.add_row(f"{len(rest):,} more", *[""] * (1 + is_wide), *_cells(others)[:cut])
    table.add_section()
    table.add_row("Total, t CO2", *[""] * (1 + is_wide), *_cells(results)[:-1], style="bold")
    out.print(table)
    if _withheld(results):
        out.print("Sums leave out withheld years.", style="dim")
    if len(groups) < len(results) or rest:
        out.print("--all shows every project and year.", style="dim")
    out.print()


def _cells(rows: Sequence[Row]) -> list[str | Text]:
    summed = rows if len(rows) == 1 else [each for each in rows if each["status"] == "ok"]
    values = ([each[name] for each in summed if each[name] is not None] for name in _FIGURES)
    withheld = _withheld(rows)
    status = (
        Text(f"{withheld:,} withheld" if len(rows) > 1 else "withheld", "bold red") if withheld else Text("ok", "green")
    )
    return [*(f"{sum(each):z,.{int(_is_wide())}f}" if each else "-" for each in values), f"{_credit(rows):,}", status]


def _credit(rows: Sequence[Row]) -> int:
    return sum(int(each["creditable_t"]) for each in rows)


def _withheld(rows: Sequence[Row]) -> int:
    return sum(each["status"] != "ok" for each in rows)


def _print_changes(published: Sequence[Row], results: Sequence[Row], everything: bool) -> None:
    before, after = ({(each["project_id"], each["year"] or 0): each for each in rows} for rows in (published, results))

    def credit(row: Row | None) -> int:
        return int(row["creditable_t"]) if row else 0

    def cell(row: Row | None) -> str:
        return "-" if row is None else f"{credit(row):,}" if row["status"] == "ok" else "withheld"

    def change(key: tuple[str, int]) -> int:
        return credit(after.get(key)) - credit(before.get(key))

    changed = sorted(key for key in before.keys() | after.keys() if cell(before.get(key)) != cell(after.get(key)))
    shown = changed if everything else sorted(sorted(changed, key=lambda key: -abs(change(key)))[:_ROWS])
    table = _table(["Project ID", "Year"], ["Published", "What if", "Change"])
    for key in shown:
        table.add_row(
            printable(key[0]), str(key[1] or ""), cell(before.get(key)), cell(after.get(key)), f"{change(key):+,}"
        )
    table.add_section()
    old, new = _credit(published), _credit(results)
    table.add_row("Whole portfolio, t CO2", "", f"{old:,}", f"{new:,}", f"{new - old:+,}", style="bold")
    out.print(table)
    cut = f" The largest {len(shown)} are shown; --all shows every one." if len(shown) < len(changed) else ""
    out.print(f"The credit changes in {len(changed):,} of {counted(len(after), 'project-year')}.{cut}\n", style="dim")


def _print_weights(build: Build) -> None:
    first, *others = {each["project_id"] for each in build.results}
    with suppress(HeatledgerError), Warehouse(build.warehouse) as warehouse:
        for year in (years := latest_weights(warehouse, None if others else first).values()):
            about = Text.assemble((printable(f"{year.project_id} {year.year}"), "bold"), f": {band_text(year)}")
            out.print(about, soft_wrap=True)
            say(f"  Heaviest inputs: {'; '.join(heaviest_texts(year))}")
        if years:
            out.print()


def _print_findings(findings: Sequence[Finding], everything: bool) -> None:
    """Errors come first. Warnings that do not all fit are counted by kind."""
    findings = findings if everything else once_for_each_cause(findings)
    errors = [each for each in findings if each.severity == "error"]
    shown = findings if everything or len(findings) <= _FINDINGS else errors[:_FINDINGS]
    print_findings(shown)
    listed = set(shown)
    if rest := [each for each in findings if each not in listed]:
        table = _table(["More findings" if shown else "Findings", "Severity"], ["Count", "Projects"])
        for (severity, code), count in sorted(Counter((each.severity, each.code) for each in rest).items()):
            projects = {each.project_id for each in rest if (each.severity, each.code) == (severity, code)}
            table.add_row(code, severity, f"{count:,}", f"{len(projects):,}")
        out.print(table)
        out.print("--all shows each with its file, line and remedy.", style="dim")
    if findings:
        out.print()


def _print_total(results: Sequence[Row]) -> None:
    projects = counted(len({each["project_id"] for each in results}), "project")
    line = Text(f"{_credit(results):,} t creditable from {projects}.", "bold")
    if withheld := _withheld(results):
        line.append(f" {counted(withheld, 'project-year')} withheld: mend the errors above and run again.", "bold red")
    out.print(line)


def _print_next_steps(results: Sequence[Row], folder: Path) -> None:
    first = next((each for each in results if each["status"] == "ok"), results[0])
    portfolio, project = shlex.quote(str(folder)), shlex.quote(first["project_id"])
    steps = {"See assets, checks and statements": f"ui {portfolio}"}
    if first["status"] == "ok":
        steps["Trace a figure to its log lines"] = f"explain {portfolio} {project} {first['year']}"
        steps["See what the tonnes rest on"] = f"sensitivity {portfolio} {project} {first['year']}"
        steps["Write the report and workbook"] = f"export {portfolio} {project} --out export"
    if withheld := next((each for each in results if each["status"] != "ok"), None):
        steps["See how the logs were read"] = f"check {portfolio} {shlex.quote(withheld['project_id'])}"
    out.print()
    for purpose, command in steps.items():
        out.print(Text.assemble((f"{purpose + ':':<35}", "dim"), printable(f"heatledger {command}")), soft_wrap=True)
