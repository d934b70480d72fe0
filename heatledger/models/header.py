"""The comment lines that open a model: what it is, its grain, and each computed column's symbol and unit."""

import re
from dataclasses import dataclass, field

from heatledger.findings import Severity

_ENTRY = re.compile(r"-- (\w+): ?(.*)")
_COLUMN = re.compile(r"(?:(?P<symbol>[^\[]*)\[(?P<unit>[^\]]*)\])?(?P<title>.*)")
_SUSPECT = re.compile(
    r"(?P<table>\w+)(?:\.(?P<column>\w+) (?P<sign>[=*]) (?P<operand>\w+))?(?: by (?P<keys>[\w, =]+))?"
)
_LISTS = ("grain", "ruling", "voids", "filters")
_TEXTS = ("title", "cite", "note", "adds_to", "check", "section", "message", "subject")
_CHOICES = {
    "severity": ("error", "warning", "doubt"),
    "section": ("data", "quality", "applicability"),
    "materialized": ("table", "view"),
    "looks_back": ("yes", "no"),
}
KEYS = (*_LISTS, *_TEXTS, *_CHOICES, "suspects")


class ModelError(Exception):
    """A fault in a model or declaration, for its author to mend."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


@dataclass(frozen=True)
class ColumnDoc:
    symbol: str = ""
    unit: str = ""
    title: str = ""
    cite: str = ""
    rulings: tuple[str, ...] = ()
    nullable: bool = False
    quiet: bool = False


@dataclass(frozen=True)
class Suspect:
    """The cells that a check's failing row suspects, and the value that it suggests for them."""

    table: str
    """A log or `parameters`; `log_outliers`, whose rows name cells and values themselves; or `log_signals`, for the
    field that the check's `table_name`, `series` and `field` name."""
    column: str = ""
    operand: str = ""
    """The check's column that holds the suggested value, or with `scales` the factor that gives it."""
    scales: bool = False
    keys: tuple[tuple[str, str], ...] = ()
    """Each column of the table that chooses the rows, with the check's column that it must equal."""


@dataclass(frozen=True)
class Header:
    """docs/adding-a-methodology.md describes each key."""

    title: str = ""
    cite: str = ""
    note: str = ""
    grain: tuple[str, ...] = ()
    ruling: tuple[str, ...] = ()
    is_view: bool = False
    looks_back: bool = False
    filters: tuple[str, ...] = ()
    adds_to: str = ""
    check: str = ""
    severity: Severity = "error"
    section: str = "data"
    message: str = ""
    subject: str = ""
    voids: tuple[str, ...] = ()
    suspects: tuple[Suspect, ...] = ()
    only_at_stake: bool = False
    """The severity `doubt`: a warning that is given only where the suspected value raises the credit."""
    columns: dict[str, ColumnDoc] = field(default_factory=dict)


def split_header(text: str) -> tuple[Header, str]:
    """The header, and the SQL under it."""
    lines = text.rstrip().split("\n")
    entries: dict[str, str] = {}
    numbers: dict[str, int] = {}
    number = 0
    while lines and (lines[0].startswith("--") or not lines[0].strip()):
        line, number = lines.pop(0), number + 1
        if entry := _ENTRY.fullmatch(line):
            if numbers.setdefault(entry[1], number) != number:
                raise ModelError(f"The header has '{entry[1]}' twice. Keep one.", number)
            entries[entry[1]] = entry[2].strip()
        elif line.startswith("--   ") and entries:
            entries[next(reversed(entries))] += " " + line[2:].strip()
        elif line.strip():
            remedy = "Write a remark as `-- note: ...`, and continue a line with `--` and three spaces."
            raise ModelError(f"This header line is not `-- key: value`. {remedy}", number)
    for key, choices in _CHOICES.items():
        if entries.get(key, choices[0]) not in choices:
            raise ModelError(f"Cannot use '{entries[key]}' as {key}. Choose from: {', '.join(choices)}.", numbers[key])
    severity = entries.pop("severity", "error")
    suspects = tuple(_suspect(e.strip(), numbers["suspects"]) for e in entries.pop("suspects", "").split(";") if e)
    if severity == "doubt" and not suspects:
        raise ModelError("A check with the severity doubt needs `suspects`. Add it.", numbers["severity"])
    keys: dict = {key: _names(entries.pop(key, "")) for key in _LISTS}
    keys |= {key: entries.pop(key) for key in _TEXTS if key in entries}
    header = Header(
        severity="error" if severity == "error" else "warning",
        suspects=suspects,
        only_at_stake=severity == "doubt",
        is_view=entries.pop("materialized", "") == "view",
        looks_back=entries.pop("looks_back", "") == "yes",
        columns={name: _column(doc, numbers[name]) for name, doc in entries.items()},
        **keys,
    )
    return header, "\n".join(lines)


def _names(text: str) -> tuple[str, ...]:
    return tuple(text.replace(",", " ").split())


def _suspect(text: str, line: int) -> Suspect:
    parts = _SUSPECT.fullmatch(text)
    if not parts or bool(parts["column"]) == (parts["table"] == "log_outliers"):
        raise ModelError("Write `suspects` as `TABLE.COLUMN = suggested by KEY, KEY`, or with `* scale`.", line)
    keys = ([name.strip() for name in each.split("=")] for each in (parts["keys"] or "").split(",") if each)
    pairs = tuple((each[0], each[-1]) for each in keys)
    return Suspect(parts["table"], parts["column"] or "", parts["operand"] or "", parts["sign"] == "*", pairs)


def _column(text: str, line: int) -> ColumnDoc:
    first, *options = (part.strip() for part in text.split(";"))
    parts = _COLUMN.fullmatch(first)
    assert parts
    found = {option.partition(" ")[0]: option.partition(" ")[2] for option in options}
    if unknown := found.keys() - {"ruling", "cite", "nullable", "quiet"}:
        allowed = "After a semicolon comes `ruling`, `cite`, `nullable` or `quiet`"
        raise ModelError(f"{allowed}, not '{min(unknown)}'. Mend the word, or use a comma.", line)
    return ColumnDoc(
        symbol=(parts["symbol"] or "").strip(),
        unit=parts["unit"] or "",
        title=parts["title"].strip(),
        cite=found.get("cite", ""),
        rulings=_names(found.get("ruling", "")),
        nullable="nullable" in found,
        quiet="quiet" in found,
    )
