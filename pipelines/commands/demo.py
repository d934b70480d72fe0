"""`heatledger demo`: the example portfolio, written and run."""

from pathlib import Path
from typing import Annotated

import typer

from pipelines.commands.run import run
from pipelines.console import err, say


def demo(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write it.")] = Path("heatledger-demo"),
    json_output: Annotated[bool, typer.Option("--json", help="Print the results as JSON.")] = False,
) -> None:
    """Write an example portfolio, with made-up data, and run it."""
    from heatledger.projects.scaffold import write_example

    if write_example(folder):
        say(f"Wrote the example portfolio to {folder}. Its data are made up.", on=err)
    else:
        say(f"{folder} already holds the example, so it is run as it is.", on=err)
    run(folder, as_json=json_output)
