"""`heatledger export`: the monitoring report and the workbook."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.progress import track

from heatledger.errors import HeatledgerError
from heatledger.lineage.values import first_few
from pipelines.commands.arguments import Portfolio, day_option
from pipelines.console import err, out, print_findings, print_json, say

if TYPE_CHECKING:
    from heatledger.report.api import Claim
    from heatledger.warehouse.reader import Warehouse

_NAMED_UP_TO = 10


def export(
    portfolio: Portfolio,
    project_id: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="The project's folder name. Without it, every project.")
    ] = None,
    *,
    folder: Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write into.")],
    through: Annotated[
        str | None, typer.Option(metavar="DATE", help="Report one monitoring period, which ends on this day.")
    ] = None,
    start: Annotated[
        str | None,
        typer.Option("--from", metavar="DATE", help="The period's first day. By default, the day after the last seal."),
    ] = None,
    json_output: Annotated[bool, typer.Option("--json", help="Print what was written as JSON.")] = False,
) -> None:
    """Write the report, its Word file and the workbook; without an ID, for every project, with an overview."""
    from heatledger.report.export import changed_inputs, write_export, write_overview

    with _figures(portfolio, project_id, start, through) as (warehouse, claim):
        if project_id is not None and warehouse.project(project_id)["is_shared"]:
            raise HeatledgerError(f"{project_id} is a shared input. Export a project that uses it.")
        results = [
            each for each in warehouse.results(project_id) if not claim or each["year"] in (None, *claim.period.by_year)
        ]
        targets = {e["project_id"]: folder if project_id else folder / e["project_id"] for e in results}
        for each in (folder, *targets.values()):
            _refuse_among_inputs(each, portfolio)
        if changed := changed_inputs(warehouse, portfolio, targets):
            files = first_few([str(each) for each in changed], _NAMED_UP_TO)
            remedy = "The export shows the files as they were. Run `heatledger run` to bring it up to date."
            say(f"Warning: changed or removed since the last run: {files}. {remedy}", "yellow", on=err)
        written: list[Path] = []
        try:
            steps = track(targets.items(), "Exporting", console=err, transient=True, disable=not err.is_terminal)
            for at, (name, target) in enumerate(steps, 1):
                if project_id is None and not err.is_terminal:
                    say(f"Exporting {at} of {len(targets)}: {name}", on=err)
                written += write_export(warehouse, portfolio, name, target, claim)
            if project_id is None:
                written.insert(0, write_overview(warehouse, folder))
        except OSError as failure:
            cause = failure.strerror or failure
            raise HeatledgerError(
                f"Cannot write into {folder}: {cause}. Free some space, or choose another --out."
            ) from None
    withheld = [{name: e[name] for name in ("project_id", "year")} for e in results if e["status"] != "ok"]
    period = {"period": claim.period.model_dump(mode="json")} if claim else {}
    if json_output:
        print_json({"files": written, "withheld": withheld, "changed_inputs": changed} | period)
    else:
        for path in written if project_id else written[:1]:
            say(f"Wrote {path}")
        if claim:
            days = f"from {claim.period.start} through {claim.period.through}"
            say(f"The period {days} claims {claim.period.creditable_t:,} t CO2. Nothing was sealed.")
        if project_id is None:
            out.print(f"It links to a report for each project, {len(targets):,} in all. The workbooks are beside them.")
        if withheld:
            names = [f"{each['project_id']} {each['year'] or '(every year)'}" for each in withheld]
            say(f"Withheld: {first_few(names, _NAMED_UP_TO)}. The report's findings say why.")
    raise typer.Exit(int(bool(withheld)))


@contextmanager
def _figures(
    portfolio: Path, project_id: str | None, start: str | None, through: str | None
) -> Iterator[tuple["Warehouse", "Claim | None"]]:
    """The last run's warehouse, or one that is computed now for a period."""
    from heatledger.warehouse.reader import Warehouse

    if start is None and through is None:
        with Warehouse.of(portfolio) as warehouse:
            yield warehouse, None
        return
    if project_id is None or through is None:
        raise HeatledgerError("A period needs a project's ID and its last day. Add both: ID --through YYYY-MM-DD.")
    days = None if start is None else day_option("--from", start), day_option("--through", through)

    from checks.options import checked_options
    from heatledger.seals.claims import Withheld, computed_period

    try:
        with computed_period(portfolio, project_id, *days, checked_options()) as computed:
            yield computed
    except Withheld as refusal:
        print_findings(refusal.findings, err)
        raise HeatledgerError(f"The file of {project_id} cannot be read, so it has no periods. Mend it.") from None


def _refuse_among_inputs(target: Path, portfolio: Path) -> None:
    projects = portfolio / "projects"
    linked = [each for each in projects.glob("*") if each.is_symlink()]
    if any(target.resolve().is_relative_to(each.resolve()) for each in (projects, *linked)):
        raise HeatledgerError(f"{target} is under {projects}, which holds only inputs. Choose another --out.")
