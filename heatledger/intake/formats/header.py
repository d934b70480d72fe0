"""Finding the header, and a units row under it, among a file's first rows."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from heatledger import limits, units

Record = tuple[int, list[str]]
"""The line on which a row starts, and its cells."""

DATE_LIKE = (
    r"(?:[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]|(?:19|20)[0-9]{2}(?:$|[-/. 年M]|[01][0-9])"
    r"|[0-9]{1,2}[-/.](?:19|20)[0-9]{2}$"
    r"|[0-9]{1,2}[-/. ]*[^0-9 :.,/-]{3,10}[-/., ]*[0-9]{2}"
    r"|(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}[-/., ]+[0-9])"
)
"""The start of a date, month or year, in a syntax that both Python and Polars accept."""

is_date_like = re.compile(DATE_LIKE).match
_is_number_like = re.compile(r"[-+−]?[.,]?\d[\d.,:' \xa0]*(?:[eE][-+]?\d+)?%?").fullmatch


@lru_cache(maxsize=8192)
def is_dated(cell: str) -> bool:
    """Date-like, and not a label such as `2024 Total`."""
    return bool(is_date_like(cell)) and not cell[-5:].isalpha()


@lru_cache(maxsize=8192)
def header_key(header: str) -> str:
    """A header without its case, spacing and kind of bracket, for comparing."""
    text = unicodedata.normalize("NFKC", header).casefold().replace("[", "(").replace("]", ")")
    return re.sub(r"[\s_\u200b\ufeff-]+", "", text).lstrip("#")


@lru_cache(maxsize=8192)
def name_key(header: str) -> str:
    """The key of a header without its unit."""
    return header_key(units.split_header(header)[0])


@dataclass(frozen=True)
class Heading:
    cells: list[str]
    line: int | None
    matches: int
    """How many of the wanted names it holds."""


def holds_values(cells: Iterable[str]) -> bool:
    return any(_is_number_like(cell) or is_date_like(cell) for cell in cells)


def find_heading(records: Iterable[Record], wanted: frozenset[str], line: int | None) -> Heading | None:
    """The row on `line`; else the one with most wanted names; else the fullest above the first values."""
    seen: list[Heading] = []
    has_times_across = any("{time}" in each for each in wanted)
    for start, row in records:
        cells = [cell.strip() for cell in row]
        if line == 0 and any(cells):
            return Heading([""] * len(cells), None, 0)
        if not any(cells) or (line and start < line):
            continue
        names = [cell for cell in cells[: limits.COLUMNS] if cell and len(cell) < 500]
        matches = len({name_key(n) for n in names if header_key(n) in wanted or name_key(n) in wanted})
        matches += has_times_across and _is_mostly_labels(names)
        heading = Heading(cells, start, matches)
        if line:
            return heading if start == line else None
        if matches >= 2 and not holds_values(names):
            return heading
        seen.append(heading)
        if len(seen) >= limits.HEADER_SEARCH_ROWS:
            break
    if any(each.matches for each in seen):
        return max(seen, key=lambda each: (each.matches, _filled(each), not holds_values(each.cells)))
    return _fullest_above_values(seen)


def _is_mostly_labels(cells: Sequence[str]) -> bool:
    """Whether a row may head columns of times, which no wanted name finds: few of its cells are plain numbers."""
    labels = sum(":" in cell or not _is_number_like(cell) for cell in cells)
    return labels >= 3 and 2 * labels > len(cells)


def _fullest_above_values(rows: list[Heading]) -> Heading | None:
    usual = sorted(map(_filled, rows))[len(rows) // 2] if rows else 0
    candidates: list[Heading] = []
    for row in rows:
        if not holds_values(row.cells):
            if not candidates or not unit_cells(row.cells):
                candidates.append(row)
        elif candidates and _filled(row) >= usual and max(map(_filled, candidates)) >= max(2, usual):
            break
    return max(reversed(candidates), key=_filled) if candidates else next(iter(rows), None)


def _filled(row: Heading) -> int:
    return sum(map(bool, row.cells))


def unit_cells(row: Sequence[str]) -> list[str] | None:
    """The units of a units row, without their brackets; None for any other row."""
    cells = [cell.strip() for cell in row]
    if holds_values(cells):
        return None
    bare = [cell[1:-1].strip() if cell[:1] + cell[-1:] in ("[]", "()") else cell for cell in cells]
    return bare if bare != cells or any(cell and units.is_unit(cell) for cell in bare) else None


def unique_headers(cells: Sequence[str]) -> tuple[str, ...]:
    names: dict[str, None] = {}
    repeats: dict[str, int] = {}
    for position, cell in enumerate(cells, 1):
        name = base = " ".join(cell.split()) or f"column {position}"
        while name in names:
            repeats[base] = repeats.get(base, 1) + 1
            name = f"{base} #{repeats[base]}"
        names[name] = None
    return tuple(names)
