"""`heatledger diff`: what changed since the previous run or since a seal, and why."""

import tempfile
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from heatledger.errors import HeatledgerError, nearest_name
from pipelines.console import out, print_json, printable

if TYPE_CHECKING:
    from heatledger.audit.changes import ProjectChange
    from heatledger.audit.snapshot import Snapshot


def diff(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder.")],
    project_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Only this project.")] = None,
    seal: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Compare today's files with this seal, through its last day.")
    ] = None,
    since: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="Compare the last run with this one in warehouse/runs.")
    ] = None,
    json_output: Annotated[bool, typer.Option("--json", help="Print the changes as JSON.")] = False,
) -> None:
    """Show the change in tonnes, and the inputs, parameters or models behind it."""
    from heatledger.audit.changes import changes_between

    if seal and since:
        raise HeatledgerError("Give --seal or --since, not both.")
    before, after, about = _against_seal(portfolio, seal) if seal else _two_runs(portfolio, since)
    if project_id is not None and project_id not in (known := {*before.projects, *after.projects}):
        raise HeatledgerError(f"Neither side has a project '{project_id}'. {nearest_name(project_id, known)}")
    changes = changes_between(before, after, project_id)
    change_t = sum(each.creditable_after_t - each.creditable_before_t for each in changes)
    if json_output:
        times = {"before": before.made_at, "after": after.made_at}
        print_json(times | {"creditable_change_t": change_t, "projects": [asdict(each) for each in changes]})
    else:
        out.print(printable(about), soft_wrap=True)
        for each in changes:
            _print(each)
        out.print(f"\nCreditable tonnes: {change_t:+,} in all." if changes else "Nothing changed.", style="bold")
    raise typer.Exit(int(seal is not None and any(each.figures for each in changes)))


def _two_runs(portfolio: Path, since: int | None) -> tuple["Snapshot", "Snapshot", str]:
    from heatledger.audit.history import read_run, run_names
    from heatledger.warehouse.names import FOLDER

    names = run_names(portfolio / FOLDER)
    if not names:
        raise HeatledgerError(f"{portfolio} has not been run yet. Run `heatledger run` on it first.")
    earlier = names[-2:][0] if since is None else next((e for e in names if int(e.partition("-")[0]) == since), None)
    if earlier is None:
        raise HeatledgerError(f"There is no run {since}. The runs are {names[0]} to {names[-1]}.")
    about = f"From run {earlier} to run {names[-1]}." if len(names) > 1 else "There has been only one run."
    return read_run(portfolio / FOLDER, earlier), read_run(portfolio / FOLDER, names[-1]), about


def _against_seal(portfolio: Path, seal: Path) -> tuple["Snapshot", "Snapshot", str]:
    from checks.options import checked_options
    from heatledger.build import build
    from heatledger.seals.verifying import read_seal
    from pipelines.progress import shown_progress

    record = read_seal(seal)
    with tempfile.TemporaryDirectory(prefix="heatledger-diff-") as scratch, shown_progress() as progress:
        options = checked_options(
            only=record.project_id,
            through=record.period.through,
            publish=False,
            warehouse=Path(scratch),
            progress=progress,
        )
        now = build(portfolio, options).snapshot
    return record.snapshot, now, f"From the seal through {record.period.through} to today's files, through that day."


def _print(change: "ProjectChange") -> None:
    before, after = change.creditable_before_t, change.creditable_after_t
    heading = f"\n{change.project_id}: {after - before:+,} t creditable, from {before:,} to {after:,}"
    out.print(printable(heading), style="bold", soft_wrap=True)
    lines = [f"  {each}" for each in change.figures] or ["  No figure changed."]
    lines += ["  Because:" if change.figures else "  What changed:"] * bool(change.causes)
    out.print(
        printable("\n".join([*lines, *(f"    {each}" for each in (*change.rules, *change.causes))])), soft_wrap=True
    )
