"""`heatledger sensitivity`: the tonnes that each input moves, and the uncertainty of a year's reductions."""

import math
from typing import TYPE_CHECKING, Annotated

import typer
from rich.table import Table

from heatledger.weights.result import Sensitivity, Weight
from heatledger.weights.wording import band_text, rounded
from pipelines.commands.arguments import Portfolio, ProjectId
from pipelines.console import err, out, plain_table, print_findings, print_json, printable, say

if TYPE_CHECKING:
    from heatledger.warehouse.reader import Warehouse

_SERIES_SHOWN = 5


def sensitivity(
    portfolio: Portfolio,
    project_id: ProjectId,
    year: int,
    everything: Annotated[bool, typer.Option("--all", help="List every meter and series of a field.")] = False,
    json_output: Annotated[bool, typer.Option("--json", help="Print the weights as JSON.")] = False,
) -> None:
    """Rank the inputs by the tonnes that 1 % of each moves, and give the year's uncertainty."""
    from heatledger.warehouse.reader import Warehouse
    from heatledger.weights.sensitivity import sensitivity_of

    with Warehouse.of(portfolio) as warehouse:
        found = sensitivity_of(warehouse, project_id, year)
        if json_output:
            print_json(found.to_json())
        elif found.reductions_t is not None:
            _print(found, everything)
        raise typer.Exit(print_standing(warehouse, project_id, year))


def print_standing(warehouse: "Warehouse", project_id: str, year: int) -> int:
    """Tells on standard error if the last run is out of date or withheld the year. Returns the exit status."""
    from heatledger.file_marks import sha256_of
    from heatledger.weights.sensitivity import result_of

    path = warehouse.folder.parent / "projects" / project_id / "project.yaml"
    read = warehouse.rows("select sha256 from input_files where project_id = ? and file = ?", project_id, path.name)
    if read and path.is_file() and sha256_of(path) != read[0]["sha256"]:
        err.print("project.yaml has changed since the last run. Run `heatledger run` to take that in.", style="yellow")
    result = result_of(warehouse, project_id, year)
    if result["status"] == "ok":
        return 0
    figures = "It has no reductions to weigh" if result["reductions_t"] is None else "Its reductions are not credited"
    say(f"{year} of {project_id} is withheld. {figures}.", "bold red", on=err)
    own = [each for each in warehouse.findings(project_id) if (each.year or year) <= year]
    print_findings([each for each in own if each.severity == "error"] or [e for e in own if e.year == year], err)
    return 1


def _print(year: Sensitivity, everything: bool) -> None:
    assert year.reductions_t is not None
    heading = f"{year.project_id} {year.year}: {year.reductions_t:,.1f} t CO2 of reductions; {band_text(year)}."
    say(heading, "bold")
    material_t = rounded(abs(year.reductions_t) * year.materiality)
    out.print(f"Materiality is {year.materiality * 100:g} %, or {material_t} t.\n")

    table = plain_table()
    table.add_column("Input", overflow="fold")
    for title in ("Tonnes", "per", "Material error"):
        table.add_column(title, justify="right", no_wrap=True)
    table.add_column("Uncertainty", overflow="fold")
    table.add_column("± t", justify="right", no_wrap=True)
    for weight in year.weighty:
        _add_rows(table, weight, everything)
    out.print(table)
    out.print("Tonnes: the change in the reductions as all of an input's values rise by 1 %, or by 1 K.", style="dim")
    out.print("Material error: the error in that input alone that would reach materiality.\n", style="dim")

    lists = {
        "Not in the band, since project.yaml states no `uncertainty` for them": year.without_uncertainty,
        "Stated under `uncertainty`, but no input of this project": year.unused_uncertainties,
        "No weight this year": [each.name for each in year.inputs if each not in year.weighty],
    }
    for title, names in lists.items():
        if names:
            out.print(printable(f"{title}: {', '.join(names)}."))


def _add_rows(table: Table, weight: Weight, everything: bool) -> None:
    def band(tonnes: float | None) -> str:
        return "" if tonnes is None else rounded(tonnes)

    remark = " (default)" if weight.kind == "default" else "" if weight.source else " (no source)"
    error = math.inf if weight.material_error is None else weight.material_error
    stated = (weight.uncertainty or "") + (", in part" if weight.uncertainty and weight.lacks_uncertainty else "")
    table.add_row(
        printable(weight.name + remark),
        rounded(weight.tonnes, "+"),
        f"1 {weight.unit}",
        f"{rounded(error)} {weight.unit}" if error <= 100 else f"over 100 {weight.unit}",
        printable(stated or ("none" if weight.lacks_uncertainty else "")),
        band(weight.uncertainty_t),
    )
    series = weight.series if len(weight.series) > 1 else ()
    shown = series if everything or len(series) <= _SERIES_SHOWN + 1 else series[:_SERIES_SHOWN]
    for each in shown:
        label = ", ".join(filter(None, (each.name, each.meter))) or "other rows"
        table.add_row(
            printable(f"  {label}"), rounded(each.tonnes, "+"), *[""] * 3, band(each.uncertainty_t), style="dim"
        )
    if rest := series[len(shown) :]:
        table.add_row(f"  {len(rest):,} more (--all)", rounded(sum(each.tonnes for each in rest), "+"), style="dim")
