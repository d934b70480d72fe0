"""`heatledger check`: computes as `run` would, says what it understood, and publishes nothing."""

from dataclasses import asdict
from typing import Annotated

import typer

from pipelines.commands.arguments import Portfolio
from pipelines.console import print_json
from pipelines.progress import shown_progress


def check(
    portfolio: Portfolio,
    project_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="One project; by default all.")] = None,
    json_output: Annotated[bool, typer.Option("--json", help="Print JSON alone.")] = False,
) -> None:
    """Show how the logs are understood, and report every problem that a run would. Publishes nothing."""
    from heatledger.projects.portfolio import require_projects

    require_projects(portfolio, project_id)

    from checks.options import checked_options
    from heatledger.rehearsal import rehearse
    from pipelines.rehearsals import print_rehearsal

    with shown_progress() as progress:
        rehearsal = rehearse(portfolio, project_id, checked_options(progress=progress))
    if json_output:
        findings = [asdict(each) for each in rehearsal.findings]
        projects = [each.to_json() for each in rehearsal.projects]
        print_json({"projects": projects, "findings": findings, "results": rehearsal.results})
    else:
        print_rehearsal(rehearsal, portfolio)
    raise typer.Exit(0 if rehearsal.is_sound else 1)
