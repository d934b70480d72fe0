"""`heatledger seal`: one monitoring period, frozen into one archive."""

from pathlib import Path
from typing import Annotated

import typer

from heatledger.errors import HeatledgerError
from pipelines.console import err, out, print_findings, print_json, printable


def seal(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder.")],
    project_id: Annotated[str, typer.Argument(metavar="ID", help="The project's folder name.")],
    through: Annotated[str, typer.Option(metavar="DATE", help="The period's last day, as YYYY-MM-DD.")],
    target: Annotated[Path, typer.Option("--out", metavar="FILE", help="The archive to write.")],
    json_output: Annotated[bool, typer.Option("--json", help="Print the sealed period as JSON.")] = False,
) -> None:
    """Freeze the days since the last seal, with raw files, results, report and workbook."""
    from checks.options import checked_options
    from heatledger.projects.schema import parse_day
    from heatledger.seals.sealing import Withheld, seal_period
    from pipelines.progress import shown_progress

    try:
        last_day = parse_day(through)
    except ValueError as failure:
        raise HeatledgerError(f"Cannot use --through {through}. {failure}.") from None
    try:
        with shown_progress() as progress:
            options = checked_options(progress=progress)
            record, restatements = seal_period(portfolio, project_id, last_day, target, options)
    except Withheld as refusal:
        print_findings(refusal.findings, err)
        err.print("Nothing was sealed, since a year is withheld. Mend it, forfeit it, or seal through an earlier day.")
        if json_output:
            print_json({"project_id": project_id, "sealed": False})
        raise typer.Exit(1) from None

    print_findings(restatements, err)
    period = record.period
    if json_output:
        about = {"project_id": project_id, "sealed": True, "file": str(target), "fingerprint": record.fingerprint}
        print_json(about | period.model_dump(mode="json"))
        return
    years = ", ".join(f"{tonnes:,} t in {year}" for year, tonnes in period.by_year.items())
    out.print(printable(f"Sealed {project_id} from {period.start} through {period.through}."), soft_wrap=True)
    out.print(f"This period credits {period.creditable_t:,} t CO2 ({years}).", style="bold", soft_wrap=True)
    out.print(printable(f"Wrote {target}, with the fingerprint {record.fingerprint}."), soft_wrap=True)
    out.print("Send the fingerprint apart from the file; `heatledger verify` prints it for comparison.")
