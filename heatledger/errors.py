"""Errors that reach the user as a message, not as a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class HeatledgerError(Exception):
    """The command cannot run. The message names the cause and the remedy."""


class InputError(HeatledgerError):
    """A fault in a user's file. Within a run it becomes a finding of that project alone."""

    def __init__(
        self, message: str, *, code: str = "bad-input", file: str | None = None, line: int | None = None
    ) -> None:
        super().__init__(message)
        self.message = message
        self.code = code
        self.file = file
        self.line = line
        self.others: list[InputError] = []
        """Further faults of the same file, so that one look at the messages shows them all."""

    @staticmethod
    def first_of(errors: "list[InputError]") -> "InputError":
        errors[0].others = errors[1:]
        return errors[0]

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.message}" if place else self.message


def nearest_name(name: str, valid: Iterable[str]) -> str:
    """A sentence that offers the valid name closest to a mistyped one."""
    by_lower = {each.lower(): each for each in valid}
    if not by_lower:
        return "None is expected here."
    if close := get_close_matches(name.lower(), by_lower, n=1, cutoff=0.5):
        return f"Did you mean '{by_lower[close[0]]}'?"
    names = sorted(by_lower.values())
    return f"Choose from: {', '.join(names[:25])}{' and others' if len(names) > 25 else ''}."
