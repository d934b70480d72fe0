"""`heatledger diff`: what changed since the previous run or since a seal, and why."""

import shutil
import tempfile
from contextlib import ExitStack
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from heatledger.errors import HeatledgerError, nearest_name
from pipelines.commands.arguments import Portfolio
from pipelines.console import out, print_json, say
from pipelines.progress import shown_progress

if TYPE_CHECKING:
    from heatledger.audit.attribution import Attribution, Side
    from heatledger.audit.changes import ProjectChange

_IN_FULL = 20
"""For so many projects the rows are compared and the slopes computed, which takes a moment for each."""
_ROWS_SHOWN = 20


def diff(
    portfolio: Portfolio,
    project_id: Annotated[str | None, typer.Argument(metavar="[ID]", help="Only this project.")] = None,
    seal: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Compare today's files with this seal, through its last day.")
    ] = None,
    since: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="Compare the last run with this one in warehouse/runs.")
    ] = None,
    json_output: Annotated[bool, typer.Option("--json", help="Print the changes as JSON.")] = False,
) -> None:
    """Split the change in tonnes among the inputs, parameters or models behind it, and name the rows."""
    from heatledger.audit.attribution import attribute
    from heatledger.audit.changes import changes_between

    if seal and since:
        raise HeatledgerError("Give --seal or --since, not both.")
    with ExitStack() as stack:
        before, after, about = _against_seal(portfolio, seal, stack) if seal else _two_runs(portfolio, since, stack)
        known = {*before.snapshot.projects, *after.snapshot.projects}
        if project_id is not None and project_id not in known:
            raise HeatledgerError(f"Neither side has a project '{project_id}'. {nearest_name(project_id, known)}")
        changes = changes_between(before.snapshot, after.snapshot, project_id)
        largest = sorted(changes, key=lambda each: -abs(each.creditable_after_t - each.creditable_before_t))
        attributions = {
            each.project_id: attribute(each, before, after if at < _IN_FULL else replace(after, warehouse=None))
            for at, each in enumerate(largest)
        }
    change_t = sum(each.creditable_after_t - each.creditable_before_t for each in changes)
    if json_output:
        times = {"before": before.snapshot.made_at, "after": after.snapshot.made_at}
        projects = [asdict(each) | asdict(attributions[each.project_id]) for each in changes]
        print_json(times | {"creditable_change_t": change_t, "projects": projects})
    else:
        say(about)
        for each in changes:
            _print(each, attributions[each.project_id], was_tried=each in largest[:_IN_FULL])
        if len(changes) > _IN_FULL:
            out.print(f"\nRows are named for the {_IN_FULL} largest changes. Give a project's ID to see its rows.")
        out.print(f"\nCreditable tonnes: {change_t:+,} in all." if changes else "Nothing changed.", style="bold")
    raise typer.Exit(int(seal is not None and any(each.figures for each in changes)))


def _two_runs(portfolio: Path, since: int | None, stack: ExitStack) -> tuple["Side", "Side", str]:
    from heatledger.audit.attribution import Side
    from heatledger.audit.history import read_run, run_names
    from heatledger.warehouse.names import DATABASE, FOLDER, PREVIOUS
    from heatledger.warehouse.reader import Warehouse

    def side(run: str, file: str) -> Side:
        snapshot = read_run(portfolio / FOLDER, run)
        try:
            return Side(snapshot, stack.enter_context(Warehouse(portfolio / FOLDER, file)))
        except HeatledgerError:
            return Side(snapshot)

    names = run_names(portfolio / FOLDER)
    if not names:
        raise HeatledgerError(f"{portfolio} has not been run yet. Run `heatledger run` on it first.")
    earlier = names[-2:][0] if since is None else next((e for e in names if int(e.partition("-")[0]) == since), None)
    if earlier is None:
        raise HeatledgerError(f"There is no run {since}. The runs are {names[0]} to {names[-1]}.")
    about = f"From run {earlier} to run {names[-1]}." if len(names) > 1 else "There has been only one run."
    return side(earlier, PREVIOUS), side(names[-1], DATABASE), about


def _against_seal(portfolio: Path, seal: Path, stack: ExitStack) -> tuple["Side", "Side", str]:
    from checks.options import checked_options
    from heatledger.audit.attribution import Side
    from heatledger.audit.changes import changes_between
    from heatledger.build import build
    from heatledger.packages import OWN_FOLDER
    from heatledger.seals.verifying import unpacked_seal
    from heatledger.warehouse.reader import Warehouse

    record, sealed_files = stack.enter_context(unpacked_seal(seal))
    through = record.period.through

    def computed(folder: Path) -> Side:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="heatledger-diff-")))
        with shown_progress() as progress:
            options = checked_options(only=record.project_id, through=through, warehouse=scratch, progress=progress)
            built = build(folder, replace(options, is_excerpt=folder == sealed_files))
        return Side(built.snapshot, stack.enter_context(Warehouse(scratch)))

    before, after = Side(record.snapshot), computed(portfolio)
    causes = {each.kind for change in changes_between(before.snapshot, after.snapshot) for each in change.causes}
    if sealed_files and causes & {"input", "parameter"}:
        if (portfolio / OWN_FOLDER).is_dir():  # the sealed files are computed with today's models, as today's are
            shutil.copytree(portfolio / OWN_FOLDER, sealed_files / OWN_FOLDER)
        before = Side(record.snapshot, computed(sealed_files).warehouse, is_recomputed=True)
    return before, after, f"From the seal through {through} to today's files, through that day."


def _print(change: "ProjectChange", attribution: "Attribution", *, was_tried: bool) -> None:
    before, after = change.creditable_before_t, change.creditable_after_t
    heading = f"\n{change.project_id}: {after - before:+,} t creditable, from {before:,} to {after:,}"
    say(heading, "bold")
    rows = [str(each) for each in attribution.rows[:_ROWS_SHOWN]]
    if more := len(attribution.rows) + attribution.rows_not_listed - len(rows):
        rows.append(f"and {more:,} more, which move fewer tonnes")
    logs = [each for each in change.causes if each.kind == "input" and not each.name.endswith(".yaml")]
    if logs and was_tried and not attribution.has_rows:
        rows.append("None is named, since the earlier rows were not there to compare.")
    parts = [each for each in attribution.parts if round(each.tonnes, 1)]
    sections: dict[str, list[Any]] = {
        "Tonnes by cause:": [f"{each.year or '':>4} {each.tonnes:>+12,.1f} t  {each.name}" for each in parts],
        "Because:" if change.figures else "What changed:": [*change.rules, *change.causes],
        "Rows:": rows,
    }
    lines = [f"  {each}" for each in change.figures] or ["  No figure changed."]
    for title, entries in sections.items():
        lines += [f"  {title}", *(f"    {each}" for each in entries)] if entries else []
    say("\n".join(lines))
