"""`heatledger explain`: the derivation of a figure."""

import json
import shutil
import textwrap
from typing import TYPE_CHECKING, Annotated

import typer

from heatledger.assessment.result import FIGURE_PREFIX, load_figure
from heatledger.errors import HeatledgerError, nearest_name
from heatledger.lineage.node import Node
from heatledger.lineage.serialize import to_json
from heatledger.lineage.text import TERMS_SHOWN, TERMS_WORTH_TRACING, to_text
from pipelines.commands.arguments import Portfolio, ProjectId
from pipelines.console import out, print_findings, print_json, printable, say

if TYPE_CHECKING:
    from heatledger.warehouse.reader import Row, Warehouse

_WITHOUT_A_TERMINAL = (120, 50)
_NARROWEST, _LOWEST = 60, 12
_PARTS = {"baseline_t": "Baseline", "project_t": "project", "leakage_t": "leakage", "creditable_t": "creditable"}


def explain(
    portfolio: Portfolio,
    project_id: ProjectId,
    year: int,
    figure: Annotated[str, typer.Argument(help="A column, or MODEL.COLUMN.")] = "reductions_t",
    key: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Chooses among a model's rows. Repeatable.")
    ] = None,
    depth: Annotated[int | None, typer.Option(min=1, help="Print this many levels in full, not one screen.")] = None,
    every_term: Annotated[bool, typer.Option("--all", help="List every term of a sum, not a sample.")] = False,
    json_output: Annotated[bool, typer.Option("--json", help="Print the tree as JSON.")] = False,
) -> None:
    """Show how a figure was derived: on one screen, or down to log lines, parameters and reference rows."""
    from heatledger.lineage.tracer import LISTED_UP_TO, Tracer
    from heatledger.warehouse.reader import Warehouse

    if bad := [each for each in key or [] if "=" not in each]:
        raise HeatledgerError(f"Cannot use --key {bad[0]}. Write it as NAME=VALUE.")
    keys = dict(each.split("=", 1) for each in key or [])
    with Warehouse.of(portfolio) as warehouse:
        listed_up_to = LISTED_UP_TO if json_output else TERMS_WORTH_TRACING
        tracer = Tracer(warehouse, project_id, None if every_term else listed_up_to)
        if figure.startswith(FIGURE_PREFIX):
            stored = warehouse.rows("select result from assessments where project_id = ?", project_id)
            if not stored:
                raise HeatledgerError(f"{project_id} had no assessment.yaml in the last run. See `heatledger assess`.")
            assessment, name = json.loads(stored[0]["result"]), figure.removeprefix(FIGURE_PREFIX)
            if name not in assessment["figures"]:
                raise HeatledgerError(f"The assessment has no '{name}'. {nearest_name(name, assessment['figures'])}")
            node = load_figure(assessment, name)
        else:
            node = tracer.figure(year, figure, keys)
        is_withheld = any(e["year"] in (year, None) and e["status"] != "ok" for e in warehouse.results(project_id))
        if json_output:
            print_json(to_json(node))
        else:
            with out.capture() as causes:
                if is_withheld:
                    out.print(f"\n{year} is withheld:")
                    print_findings(each for each in warehouse.findings(project_id) if each.severity == "error")
            if depth or every_term:
                _print(node, warehouse, depth, every_term)
            else:
                result = next((e for e in warehouse.results(project_id) if e["year"] == year and figure in e), {})
                _print_screen(node, result, year, causes.get().count("\n"))
            print(causes.get(), end="")
    raise typer.Exit(int(is_withheld))


def _print_screen(node: Node, result: "Row", year: int, lines_after: int) -> None:
    """`result` is the year's row of the results, if the figure is one of them."""
    from heatledger.lineage.outline import FOLDED, outline_of

    size = shutil.get_terminal_size(_WITHOUT_A_TERMINAL)
    width = max(_NARROWEST, size.columns)
    parts = (
        f"{title} {'unknown' if result[name] is None else f'{result[name]:,.0f} t'}" for name, title in _PARTS.items()
    )
    heading = textwrap.wrap(", ".join(parts), width) if result else []
    # Two lines say how to go deeper, and one is the next prompt's.
    outline = outline_of(node, width, max(_LOWEST, size.lines - len(heading) - 3 - lines_after))
    named = (
        f"{e.relation}.{e.name}" for e in outline.folded if e.value and e.relation and e.key in ({}, {"year": year})
    )
    example = f", such as {name}" if (name := next((each for each in named if len(each) <= width - 40), "")) else ""
    deeper = f"{FOLDED} marks more beneath. To go deeper, add --depth N or --all, or name a figure after the year"
    closing = textwrap.wrap(f"{deeper}{example}.", width, break_on_hyphens=False)
    print(printable("\n".join([*heading, *outline.lines, *closing])))


def _print(node: Node, warehouse: "Warehouse", depth: int | None, every_term: bool) -> None:
    text = to_text(node, depth, terms_shown=None if every_term else TERMS_SHOWN)
    print(printable(text))
    named = sorted({name for each in node.walk() for name in each.rulings if name in text} & {*warehouse.rulings})
    if named:
        out.print("\nRulings", style="bold")
    for name in named:
        ruling = warehouse.rulings[name]
        say(f"  {name}{f' ({ruling.status})' if ruling.status else ''}: {ruling.text}")
