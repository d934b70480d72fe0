"""What the commands print. Markup is off, so that users' text is shown as it is."""

import json
import sys
from collections.abc import Iterable
from typing import Any

from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from heatledger.findings import Finding

_PIPED_WIDTH = 160
_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(9), *range(11, 32), *range(127, 160))}


def _console(*, stderr: bool) -> Console:
    width = None if (sys.stderr if stderr else sys.stdout).isatty() else _PIPED_WIDTH
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=width)


out = _console(stderr=False)
err = _console(stderr=True)


def printable(text: object) -> str:
    """Text in which a control character from a user's file cannot steer the terminal."""
    return str(text).translate(_CONTROLS)


def print_json(value: Any) -> None:
    print(json.dumps(value, indent=2, default=str, allow_nan=False))


def print_findings(findings: Iterable[Finding], console: Console = out) -> None:
    """Errors first within each project, each with its place on one line and its message under it."""
    for each in sorted(findings, key=Finding.sort_key):
        place = ":".join(str(part) for part in (each.file, each.line) if part is not None)
        about = " ".join(str(part) for part in (each.project_id, each.year, place) if part)
        colour = "bold red" if each.severity == "error" else "yellow"
        heading = Text.assemble((each.severity, colour), " ", printable(about), (f" [{each.code}]", "dim"))
        console.print(heading, soft_wrap=True)
        if console.is_terminal:
            console.print(Padding(printable(each.message), (0, 0, 0, 2), expand=False))
        else:  # one line, for those who search a scheduler's log
            console.print(f"  {printable(each.message)}", soft_wrap=True)
