"""A table in a file, before its columns are chosen."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from heatledger.errors import InputError
from heatledger.intake.formats.cells import Cells, Column, Flag, TextCells
from heatledger.intake.formats.header import header_key, name_key


@dataclass(frozen=True)
class ReadOptions:
    """Settings for what a file cannot tell by itself. Errors name them as they are spelt here."""

    sheet: str | None = None
    """A worksheet's name, or a pattern such as `20*` for several."""
    encoding: str | None = None
    separator: str | None = None
    """One character, or `tab`, `space`, `comma`, `semicolon` or `pipe`."""
    header_row: int | None = None
    """The header's line. With 0 there is none, and the columns are `column 1`, `column 2` and so on."""
    member: str | None = None
    """A pattern for the members of a zip file."""


@dataclass(frozen=True)
class Source:
    """Where some bytes come from, and how they are to be read."""

    file: str
    member: str | None
    """Its path in a zip file, and the worksheet's name where a pattern chose it."""
    options: ReadOptions
    wanted: frozenset[str]

    @property
    def place(self) -> str:
        return f"{self.file}/{self.member}" if self.member else self.file

    def error(self, message: str, line: int | None = None, code: str = "unreadable-file") -> InputError:
        return InputError(message, code=code, file=self.place, line=line)


class Body(NamedTuple):
    """What a format's reader returns for some column positions."""

    cells: list[Cells]
    lines: Sequence[int]
    flags: dict[int, Flag]
    exact: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Sheet:
    """One table: a text or Parquet file, an archive's member, or a worksheet."""

    source: Source
    headers: tuple[str, ...]
    """All of them, each unique: the second `Date` is `Date #2`, and a blank third one is `column 3`."""
    header_line: int | None
    load: Callable[[list[int]], Body] = field(repr=False)
    units: dict[str, str] = field(default_factory=dict)
    """By header, from a units row under the header. A cell such as `hh:mm` is in it too."""
    worksheet: str | None = None
    captions: tuple[str, ...] = ()
    """The filled cells above the header, such as a title."""
    separator: str | None = None
    quoted: bool = True
    encoding: str | None = None
    first_row: tuple[str, ...] = ()
    """The cells of its first reading, where they are known without reading the columns."""
    encoding_guessed: bool = False
    """The file is in a code page that it does not name, so letters outside ASCII may be wrong."""
    from_1904: bool = False
    """The workbook numbers its days from 1904, not from 1900."""
    hides_percent: bool = False
    """A cell that shows 84 % cannot be told from one that shows 0.84."""
    stale: frozenset[tuple[int, str]] = frozenset()
    """The line and header of each formula's result that may be out of date."""

    @property
    def place(self) -> str:
        """`FILE` or `FILE/MEMBER`: what the line numbers refer to."""
        return self.source.place

    def find(self, name: str) -> list[str]:
        """The headers that a name may mean, whatever its case and spacing, with or without their units.

        Several mean that the name is ambiguous. Of two headers `Date`, `Date` finds both, `Date #1` the
        first and `Date #2` the second.
        """
        key = header_key(name)
        if key.endswith("#1"):
            return self.find(name.rpartition("#")[0])[:1]
        bare = [header.rpartition(" #")[0] for header in self.headers]
        plain = [b if b in self.headers else h for h, b in zip(self.headers, bare, strict=True)]
        if name in self.headers and plain.count(name) < 2:
            return [name]
        for names, key_of in ((plain, header_key), (self.headers, header_key), (plain, name_key)):
            if found := [h for h, each in zip(self.headers, names, strict=True) if key_of(each) == key]:
                return found
        return []

    def read(self, headers: Iterable[str]) -> TextCells:
        """Materialise the columns under some of its headers."""
        position = {header: index for index, header in enumerate(self.headers)}
        wanted = {header: position[header] for header in headers}
        chosen = sorted(wanted.values())
        body = self.load(chosen)
        cells = dict(zip(chosen, body.cells, strict=True))
        columns = {
            header: Column(
                cells[at], header, body.lines, self.place, at in body.exact, self.separator, self.quoted, self._columns
            )
            for header, at in wanted.items()
        }
        return TextCells(columns, body.lines, body.flags)

    def _columns(self) -> Iterable[Column]:
        return self.read(self.headers).columns.values()
