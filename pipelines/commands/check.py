"""`heatledger check`: computes as `run` would, says what it understood, and publishes nothing."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from heatledger.rehearsal import ProjectView


def check(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder.")],
    project_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="One project; by default all.")] = None,
    json_output: Annotated[bool, typer.Option("--json", help="Print JSON alone.")] = False,
) -> None:
    """Show how the logs are understood, and report every problem that a run would. Publishes nothing."""
    from heatledger.projects.portfolio import require_projects

    require_projects(portfolio, project_id)

    from checks.options import checked_options
    from heatledger.rehearsal import rehearse
    from pipelines.console import print_json
    from pipelines.progress import shown_progress
    from pipelines.rehearsals import print_rehearsal

    with shown_progress() as progress:
        rehearsal = rehearse(portfolio, project_id, checked_options(progress=progress))
    if json_output:
        findings = [asdict(each) for each in rehearsal.findings]
        projects = [_as_json(each) for each in rehearsal.projects]
        print_json({"projects": projects, "findings": findings, "results": rehearsal.results})
    else:
        print_rehearsal(rehearsal, portfolio)
    raise typer.Exit(0 if rehearsal.is_sound else 1)


def _as_json(view: "ProjectView") -> dict[str, Any]:
    project, tables = view.project, []
    for table in view.tables:
        advice = view.advice.get(table.table)
        tables.append(
            {key: value for key, value in asdict(table).items() if key != "project_id"}
            | {
                "year_totals": [asdict(each) for each in view.totals.get(table.table, ())],
                "suggestion": advice.as_yaml() if advice and not advice.open_points else None,
                "draft": advice.as_yaml() if advice and advice.open_points else None,
                "open_points": advice.open_points if advice else [],
                "samples": advice.samples if advice else {},
            }
        )
    return {
        "project_id": project.id,
        "methodology": project.declaration.name,
        "span_start": None if project.is_shared else project.crediting_start,
        "span_end": view.span_end,
        "tables": tables,
    }
