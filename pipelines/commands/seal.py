"""`heatledger seal`: one monitoring period, frozen into one archive."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.commands.arguments import Portfolio, ProjectId, day_option
from pipelines.console import err, out, print_findings, print_json, say
from pipelines.progress import shown_progress


def seal(
    portfolio: Portfolio,
    project_id: ProjectId,
    through: Annotated[str, typer.Option(metavar="DATE", help="The period's last day, as YYYY-MM-DD.")],
    target: Annotated[Path, typer.Option("--out", metavar="FILE", help="The archive to write.")],
    json_output: Annotated[bool, typer.Option("--json", help="Print the sealed period as JSON.")] = False,
) -> None:
    """Freeze the days since the last seal, with raw files, results, report and workbook."""
    from checks.options import checked_options
    from heatledger.audit.periods import REGISTER
    from heatledger.seals import late_readings
    from heatledger.seals.sealing import Withheld, seal_period

    last_day = day_option("--through", through)
    try:
        with shown_progress() as progress:
            options = checked_options(progress=progress)
            record, warnings = seal_period(portfolio, project_id, last_day, target, options)
    except Withheld as refusal:
        print_findings(refusal.findings, err)
        err.print("Nothing was sealed, since a year is withheld. Mend it, forfeit it, or seal through an earlier day.")
        if json_output:
            print_json({"project_id": project_id, "sealed": False})
        raise typer.Exit(1) from None

    print_findings(warnings, err)
    period, late = record.period, [each.message for each in warnings if each.code == late_readings.CODE]
    if late:
        entry = portfolio / REGISTER / project_id / f"{period.through}.json"
        advice = f"To wait for those readings, or to seal through an earlier day, remove {entry} and {target}."
        say(advice, "yellow", on=err)
    if json_output:
        about = {"project_id": project_id, "sealed": True, "file": str(target), "fingerprint": record.fingerprint}
        print_json(about | period.model_dump(mode="json") | {"readings_to_come": late})
        return
    years = ", ".join(f"{tonnes:,} t in {year}" for year, tonnes in period.by_year.items())
    say(f"Sealed {project_id} from {period.start} through {period.through}.")
    say(f"This period credits {period.creditable_t:,} t CO2 ({years}).", "bold")
    say(f"Wrote {target}, with the fingerprint {record.fingerprint}.")
    out.print("Send the fingerprint apart from the file; `heatledger verify` prints it for comparison.")
