"""The arguments that several commands take."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from heatledger.errors import HeatledgerError

Portfolio = Annotated[Path, typer.Argument(help="The portfolio's folder.")]
ProjectId = Annotated[str, typer.Argument(metavar="ID", help="The project's folder name.")]


def day_option(name: str, text: str) -> date:
    from heatledger.projects.schema import parse_day

    try:
        return parse_day(text)
    except ValueError as failure:
        raise HeatledgerError(f"Cannot use {name} {text}. {failure}.") from None
