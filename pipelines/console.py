"""What the commands print. Markup is off, so that users' text is shown as it is."""

import json
import sys
from collections.abc import Iterable
from typing import Any

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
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


def say(text: object, style: str | None = None, *, on: Console = out) -> None:
    """Prints users' text as it is, and unbroken, so that a path or a command in it can be copied."""
    on.print(printable(text), style=style, soft_wrap=True)


def plain_table(*, pad_edge: bool = False, padding: int = 1) -> Table:
    return Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=pad_edge, padding=(0, padding))


def print_json(value: Any) -> None:
    print(json.dumps(value, indent=2, default=str, allow_nan=False))


def print_findings(findings: Iterable[Finding], console: Console = out) -> None:
    """Errors first within each project, each with its place on one line and its message under it."""
    for each in sorted(findings, key=Finding.sort_key):
        place = ":".join(str(part) for part in (each.file, each.line) if part is not None)
        about = " ".join(str(part) for part in (each.project_id, each.year, place) if part)
        colour = "bold red" if each.severity == "error" else "green" if each.is_answered else "yellow"
        heading = Text.assemble((each.severity, colour), " ", printable(about), (f" [{each.code}]", "dim"))
        console.print(heading + Text(f" {each.standing}".rstrip(), "bold"), soft_wrap=True)
        _print_indented(printable(each.message), console)
        if each.is_answered:
            _print_indented(printable(f"Answer: {each.reason} (evidence: {each.evidence})"), console)


def _print_indented(text: str, console: Console) -> None:
    if not console.is_terminal:  # one line, for those who search a scheduler's log
        console.print(f"  {text}", soft_wrap=True)
        return
    words, _, entry = text.partition(" `- {finding:")
    console.print(Padding(words, (0, 0, 0, 2), expand=False))
    if entry:  # unbroken, so that it can be copied
        console.print(f"  - {{finding:{entry.removesuffix('`')}", soft_wrap=True)
