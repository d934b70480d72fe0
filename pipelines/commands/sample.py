"""`heatledger sample`: a worksheet of source cells for a verifier to check."""

from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heatledger.errors import HeatledgerError
from pipelines.commands.arguments import Portfolio, ProjectId
from pipelines.commands.sensitivity import print_standing
from pipelines.console import err, out, plain_table, print_json, printable, say

if TYPE_CHECKING:
    from heatledger.weights.sampling import Sample


def sample(
    portfolio: Portfolio,
    project_id: ProjectId,
    year: int,
    size: Annotated[int, typer.Option(metavar="N", help="How many cells to draw.")] = 25,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed draws the same cells.")] = 0,
    file: Annotated[
        Path | None, typer.Option("--out", metavar="FILE", help="The .xlsx file to write; by default a new one here.")
    ] = None,
    json_output: Annotated[
        bool, typer.Option("--json", help="Print the cells as JSON, and write a worksheet only with --out.")
    ] = False,
) -> None:
    """Draw source cells for a verifier to check, by the tonnes that rest on them."""
    from heatledger.warehouse.reader import Warehouse
    from heatledger.weights.sampling import sample_of
    from heatledger.weights.worksheet import worksheet_of

    if file and file.suffix.lower() != ".xlsx":
        raise HeatledgerError(f"The worksheet is a spreadsheet, so end {file} with .xlsx.")
    if file and file.exists():
        raise HeatledgerError(f"{file} exists, and may have been filled in. Remove it, or choose another name.")
    with Warehouse.of(portfolio) as warehouse:
        drawn = sample_of(warehouse, project_id, year, size, seed)
        if json_output:
            print_json(drawn.to_json())
        elif drawn.reductions_t is not None:
            _print(drawn)
        if drawn.cells and (file or not json_output):
            file = file or _free_name(f"sample-{project_id}-{year}-seed-{seed}")
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(worksheet_of(drawn))
            say(f"Wrote the worksheet {file}", on=err if json_output else out)
        raise typer.Exit(print_standing(warehouse, project_id, year))


def _free_name(stem: str) -> Path:
    names = (Path(f"{stem}.xlsx" if number == 1 else f"{stem} ({number}).xlsx") for number in count(1))
    return next(each for each in names if not each.exists())


def _print(drawn: "Sample") -> None:
    table = plain_table()
    for title in ("File", "Line", "Column", "Value as written", "Tonnes on it"):
        table.add_column(title, overflow="fold", justify="left" if title in ("File", "Column") else "right")
    for each in drawn.cells:
        table.add_row(*map(printable, (each.file, each.line, each.column, each.value)), f"{each.tonnes:+,.1f}")
    out.print(table)
    out.print(
        f"Seed {drawn.seed} drew {len(drawn.cells):,} of the {drawn.population:,} cells on which tonnes rest. "
        f"They bear {drawn.share:.0%} of those tonnes."
    )
