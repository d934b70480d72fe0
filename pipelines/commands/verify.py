"""`heatledger verify`: a seal's hashes, and its figures computed again."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pipelines.console import err, out, print_findings, print_json, say
from pipelines.progress import shown_progress

if TYPE_CHECKING:
    from heatledger.seals.verifying import Verification

_NOTES_SHOWN = 5


def verify(
    file: Annotated[Path, typer.Argument(help="The seal.")],
    register: Annotated[
        Path | None, typer.Option(metavar="PORTFOLIO", help="If it verifies, restore its record in this portfolio.")
    ] = None,
    methodology: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Your copy of the seal's methodology, if it is a user's own.")
    ] = None,
    json_output: Annotated[bool, typer.Option("--json", help="Print the outcome as JSON.")] = False,
) -> None:
    """Check a seal's hashes and recompute it from its raw files. Nothing in the archive is run."""
    from checks.options import checked_options
    from heatledger.audit.periods import add_to_register
    from heatledger.projects.portfolio import project_ids
    from heatledger.seals.verifying import verify_seal

    with shown_progress() as progress:
        found = verify_seal(file, checked_options(progress=progress), methodology)
    record = found.record
    if json_output:
        stated = record.model_dump(mode="json", exclude={"snapshot", "format_version"}) if record else {}
        differences = [asdict(each) for each in found.differences]
        rules = [{"id": each.id, "text": each.text, "before": each.before} for each in found.rules]
        doubts = [asdict(each) for each in found.doubts]
        outcome = {"verified": not differences, "intact": found.is_intact, "corrected_rules": rules}
        print_json(outcome | stated | {"differences": differences, "notes": found.notes, "doubts": doubts})
    else:
        _print(file, found)
    if register and record and not found.differences:
        project_ids(register)
        say(f"Wrote {add_to_register(register, record)}", on=err)
    raise typer.Exit(int(bool(found.differences)))


def _print(file: Path, found: "Verification") -> None:
    if record := found.record:
        period = record.period
        stated = f"{record.project_id}, {period.start} through {period.through}: {period.creditable_t:,} t CO2"
        say(f"{stated}\nFingerprint {record.fingerprint}")
    for note in found.notes[:_NOTES_SHOWN]:
        say(f"{note.rstrip('.')}.")
    if len(found.notes) > _NOTES_SHOWN:
        out.print(f"There are {len(found.notes) - _NOTES_SHOWN} more changes since sealing, which --json lists.")
    if found.doubts:
        out.print("The seal was made before doubts were weighed. These would withhold it today:", style="bold")
        print_findings(found.doubts)
    if not found.differences:
        out.print("Verified: every hash holds, and the raw files give the sealed figures.", style="bold green")
        return
    say(f"{file} does not verify:", "bold red")
    for each in found.differences:
        say(f"  {each.file} {each.message}.")
    if found.is_intact and found.rules:
        out.print("The archive is intact: every hash holds. Today's rules give other figures.", style="bold")
        for rule in found.rules:
            say(f"  {rule}")
    elif found.is_intact:
        out.print("Every hash in the archive holds, but no corrected rule explains the difference.", style="bold")
