"""Rows of cells under a header, from text or a worksheet: which are readings, and which are not."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from heatledger import limits
from heatledger.intake.formats import header
from heatledger.intake.formats.cells import Cells, Flag, Merged
from heatledger.intake.formats.header import Heading, Record, header_key, is_dated, name_key
from heatledger.intake.formats.sheet import Body, Source

_SAMPLE_ROWS = 20
_TOTAL = re.compile(
    r"(?<![^\W\d])(?:(?:sub|grand|gesamt|zwischen)?(?:totals?|summe)|sum|average|avg|mean|min|max|minimum|maximum"
    r"|count|gesamt|insgesamt|mittelwert|totale|totaal|totalt|somme|suma|summa|soma|razem|celkem|kokku|kopā"
    r"|ukupno|toplam|yhteensä|итого?|всего|合计|总计|合計)(?![^\W\d])",
    re.I,
)
is_total = re.compile(rf"{_TOTAL.pattern}[\W\d]*|.*[ -]total:?", re.I).fullmatch
_has_digit = re.compile(r"\d").search


class Grid:
    """The shape of a table, learnt from its header and first rows."""

    def __init__(self, heading: Heading, records: Iterator[Record], source: Source, separator: str | None) -> None:
        """`records` are the sheet's rows from its top."""
        if len(heading.cells) > limits.COLUMNS:
            message = f"It has more than {limits.COLUMNS:,} columns. Export only the meters that are needed."
            raise source.error(message, heading.line, "over-limit")
        self.source = source
        self.heading = heading
        self.separator = separator
        self.headers = header.unique_headers(heading.cells)
        self.width = len(self.headers)
        self.last_heading_line = heading.line or 0
        top = list(islice(records, self.last_heading_line))
        self.captions = tuple(
            cell.strip() for line, row in top if line < self.last_heading_line for cell in row if cell.strip()
        )
        below = (each for each in chain(top, records) if each[0] > self.last_heading_line and "".join(each[1]).strip())
        sample = list(islice(below, _SAMPLE_ROWS))
        self.unit_row = header.unit_cells(sample[0][1]) if sample and heading.line else None
        if self.unit_row:
            self.last_heading_line = sample.pop(0)[0]
        self.units = {name: unit for name, unit in zip(self.headers, self.unit_row or [], strict=False) if unit}
        readings = (each for each in sample if not _TOTAL.match(each[1][0]) and _has_digit("".join(each[1])))
        self.first_line, first = next(chain(readings, sample), (0, []))
        self.first = [cell.strip() for cell in first[: self.width]]
        self.dated = [index for index, cell in enumerate(self.first) if is_dated(cell)]
        """The columns that hold a date or year. A row with one in the first of them is a reading."""
        self.named = max((i + 1 for i, cell in enumerate(heading.cells) if cell), default=self.width)
        self._sample = [row for _, row in sample]

    def collect(self, records: Iterable[Record], positions: list[int]) -> Body:
        """The cells at `positions` of every row under the header."""
        rows: list[list[str]] = []
        lines: list[int] = []
        flags: dict[int, Flag] = {}
        dated = self.dated[0] if self.dated else None
        plain_width = self.width if self.named == self.width else None
        for line, row in records:
            if line <= self.last_heading_line:
                continue
            if dated is None or len(row) != plain_width or not is_dated(row[dated]):
                if flag := self.flag(line, row):
                    flags[line] = flag
                row = row + [""] * (self.width - len(row))
            # A worksheet's cells are trimmed already, and trimming would lose their class.
            cells = [row[i].strip() for i in positions] if self.separator else [row[i] for i in positions]
            is_copy = not self.separator and all(isinstance(cell, Merged) for cell in cells)
            if (any(cells) and not is_copy) or flags.get(line) is Flag.RAGGED:
                rows.append(cells)
                lines.append(line)
            else:
                flags.pop(line, None)
        columns: list[Cells] = [[row[index] or None for row in rows] for index in range(len(positions))]
        return Body(columns, lines, flags)

    def flag(self, line: int, row: list[str]) -> Flag | None:
        cells = [cell.strip() for cell in row]
        filled = [cell for cell in cells if cell]
        if not filled:
            return None
        if not any(is_dated(cells[index]) for index in self.dated if index < len(cells)):
            if self._repeats_heading(line, cells):
                return Flag.HEADER
            if _TOTAL.search(filled[0][:60]) and self._lacks_its_key(cells, filled[0]):
                return Flag.TOTAL
            if self._is_note(line, cells, filled):
                return Flag.NOTE
        return Flag.RAGGED if self._is_ragged(cells) else None

    def _repeats_heading(self, line: int, cells: list[str]) -> bool:
        """Joined exports repeat their header. If it changes, the rows under it mean something else."""
        names = {name_key(cell) for cell in self.heading.cells if cell}
        shared = names & {name_key(cell) for cell in cells if cell}
        own = [cell for cell in cells if name_key(cell) not in names]
        first_is_named = bool(self.dated) and name_key(cells[0]) in names and len(_keys(cells)) == self.named
        # Headers may be numbers, such as those of hours, and a reading may equal them.
        has_names = len(shared) >= 2 and not all(header.holds_values([each]) for each in shared)
        if (has_names or first_is_named) and not header.holds_values(own):
            expected, found = self.heading.cells, cells
        elif self.unit_row and (found := header.unit_cells(cells) or []) and self._is_like_unit_row(found):
            expected = self.unit_row
        else:
            return False
        if _keys(found) != _keys(expected):
            raise self.source.error(
                f"A second header starts here and differs from the one on line {self.heading.line}, so the "
                "columns or units change. Keep each export in a file of its own.",
                line,
            )
        return True

    def _is_like_unit_row(self, cells: list[str]) -> bool:
        return [bool(key) for key in _keys(cells)] == [bool(key) for key in _keys(self.unit_row or [])]

    def _lacks_its_key(self, cells: list[str], label: str) -> bool:
        """A supplier may be called Total, so the word alone does not make a totals row."""
        if self.dated and is_total(label) and not any(map(is_dated, cells)):
            return True
        index = cells.index(label)
        if index in self.dated or (index < len(self.first) and header.holds_values([self.first[index]])):
            return True
        whole_label = is_total(label)
        return not self.dated and bool(whole_label) and sum(map(bool, cells)) < sum(map(bool, self.first))

    def _is_note(self, line: int, cells: list[str], filled: list[str]) -> bool:
        text = " ".join(filled)
        is_comment = text.startswith(("# ", "//")) and (bool(self.dated) or len(filled) == 1)
        if is_comment or not text.strip("-=_* "):
            return True
        if line < self.first_line and not _has_digit(text) and not self._is_undated_record(cells):
            return bool(self.dated)
        # A row written with another separator is a damaged reading, not a remark.
        alone = len(filled) == 1 and self.named > 1 and not re.search(r"^\d|[;\t|]|,\d", text)
        return alone and bool(self.dated)

    def _is_undated_record(self, cells: list[str]) -> bool:
        """Whether a row of words is a record whose optional date is blank, and not a description of the columns."""
        filled = {index for index, cell in enumerate(cells) if cell}
        numbers = {index for index, cell in enumerate(self.first) if header.holds_values([cell])}
        return filled.isdisjoint(self.dated) and (filled.isdisjoint(numbers) or 0 in filled - numbers)

    def _is_ragged(self, cells: list[str]) -> bool:
        if self.separator is None or len(cells) <= self.named:
            return False
        if any(cells[self.width :]):
            return True
        # Under a header's trailing separator there may be a remark, or the rest of a split number.
        if self.separator == "," and cells[self.named][:1].isdigit() and cells[self.named - 1][-1:].isdigit():
            return self.heading.line is not None and "." not in cells[self.named - 1]
        # Spare blank cells are harmless, unless they may be a blank last cell that was pushed along.
        usual = Counter(map(len, self._sample)).most_common(1)[0][0]
        if len(cells) <= max(self.width, usual) or not cells[self.named - 1]:
            return False
        return any(len(row) < self.named or not row[self.named - 1].strip() for row in self._sample)


def _keys(cells: list[str]) -> list[str]:
    keys = [header_key(cell) for cell in cells]
    while keys and not keys[-1]:
        keys.pop()
    return keys


def no_header(source: Source) -> Exception:
    if line := source.options.header_row:
        return source.error(f"No row starts on line {line}. Set `header_row` to the line of the column names.")
    return source.error("It is empty. Export it again, with a header row.", code="empty-file")
