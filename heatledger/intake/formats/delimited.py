"""CSV and its kin, as text cells on their true lines.

Polars splits a file into lines, and the lines into cells. A line that is not plainly one reading, such as a total or
one with a separator inside quotes, is left to Python's `csv` module.
"""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial, reduce
from itertools import chain, islice

import polars as pl

from heatledger import limits
from heatledger.intake.formats.cells import Flag
from heatledger.intake.formats.encodings import to_utf8
from heatledger.intake.formats.grid import Grid, no_header
from heatledger.intake.formats.header import DATE_LIKE, Heading, Record, find_heading
from heatledger.intake.formats.sheet import Body, Sheet, Source

# On a tie the comma comes last, since it also occurs inside numbers and names.
_SEPARATORS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ","}
_DECLARED_SEPARATOR = re.compile(rb'"?sep=([^\r\n"])"?[,;\t]*(?=[\r\n])', re.I)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x1a]")
_HEAD_BYTES = 65_536
_PLAIN_NUMBER = r"^[0-9][0-9.,]*$"
_PLAIN_DATE = rf"^{DATE_LIKE}(?:.*[0-9 .].{{0,4}})?$"
"""It does not end in a word, as `2024 Total` does."""


def read(data: bytes, source: Source) -> Sheet:
    text = to_utf8(data, source)
    data = text.utf8.removesuffix(b"\x1a")
    if len(_CONTROL.findall(data[:512].rstrip(b"\x00"))) > 2:
        raise source.error("It is not a text file. Supply CSV, a workbook or Parquet; if it is text, set `encoding`.")
    if len(data) > limits.ROWS:
        rows = max(data.count(b"\n"), data.count(b"\r"))
        limits.refuse_above(limits.ROWS, rows, "rows", "Export it as several files", source.place)
    separators = _stated_separator(source)
    if declared := _DECLARED_SEPARATOR.match(data):
        separators = separators or declared[1].decode("latin-1")
        data = data[declared.end() :]
    separator, heading = _separator_and_heading(data, source, separators)
    grid = Grid(heading, _records(data, separator, source), source, separator)
    return Sheet(
        source,
        grid.headers,
        heading.line,
        partial(_load, data, grid, separator),
        grid.units,
        captions=grid.captions,
        first_row=tuple(grid.first),
        separator=separator,
        quoted=b'"' in data,
        encoding=text.encoding,
        encoding_guessed=text.guessed,
    )


def _stated_separator(source: Source) -> str:
    if not (stated := source.options.separator):
        return ""
    separator = (_SEPARATORS | {"space": " ", "\\t": "\t"}).get(stated.lower(), stated)
    if len(separator) != 1 or separator in '"\r\n' or separator.isalnum():
        raise source.error(f"'{stated}' cannot separate cells. Set `separator` to one character, tab or space.")
    return separator


def _separator_and_heading(data: bytes, source: Source, stated: str) -> tuple[str, Heading]:
    """The separator under which the header holds most wanted names and the rows are as wide as it is."""
    head = data[:_HEAD_BYTES]
    separators = stated or [each for each in _SEPARATORS.values() if each.encode() in head] or ","
    found = []
    for separator in separators:
        records = partial(_records, data, separator, source, lenient=True)
        if heading := find_heading(records(), source.wanted, source.options.header_row):
            if len(separators) == 1:
                return separator, heading
            below = islice((row for line, row in records() if row and line > (heading.line or 0)), 20)
            alike = sum(len(row) == len(heading.cells) for row in below)
            split = len(heading.cells) > 1
            found.append(((split, heading.matches, alike), separator, heading))
    if not found:
        raise no_header(source)
    return max(found, key=lambda each: each[0])[1:]


def _records(data: bytes, separator: str, source: Source, *, lenient: bool = False) -> Iterator[Record]:
    """Each row from the top, with the line on which it starts. If `lenient`, one with an open quote is skipped."""
    stream = io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")
    texts, line = iter(partial(stream.readline, limits.LINE_CHARACTERS), ""), 1
    for text in texts:
        row, height = _read_row(text, texts, line, separator, source)
        if row is not None:
            yield line, row
        elif not lenient:
            raise _open_quote(source, line)
        line += height


def _read_row(
    text: str, following: Iterator[str], line: int, separator: str, source: Source
) -> tuple[list[str] | None, int]:
    """The row that starts with `text`, or None if its quote is never closed, and how many lines it takes."""
    if len(text) >= limits.LINE_CHARACTERS:
        message = f"A line has {limits.LINE_CHARACTERS:,} characters or more. Check that this is a log."
        raise source.error(message, line, "over-limit")
    parse = partial(csv.reader, delimiter=separator, skipinitialspace=True)
    reader = parse(chain([text], following), strict=True)
    try:
        return next(reader), reader.line_num
    except csv.Error as error:
        if reader.line_num == 1 and "field limit" in str(error):
            message = f"A cell has more than {limits.CELL_CHARACTERS:,} characters. Check that this is a log."
            raise source.error(message, line, "over-limit") from None
        if reader.line_num == 1 and len(text) < limits.CELL_CHARACTERS:  # a stray quote that swallows no other line
            return next(parse([text.rstrip("\r\n")]), []), 1
        return None, reader.line_num


def _open_quote(source: Source, line: int) -> Exception:
    message = "A quote opens in this row and is not closed, so it would hide the rows after it."
    return source.error(f"{message} Export the file again.", line)


def _load(data: bytes, grid: Grid, separator: str, positions: list[int]) -> Body:
    first = next((line for line, _ in _records(data, separator, grid.source) if line > grid.last_heading_line), None)
    if first is None or not positions:
        return grid.collect(_records(data, separator, grid.source), positions)
    frame = _split(data, first, grid, separator, positions)
    last_line, flags = first + frame.height - 1, dict[int, Flag]()
    lines: Sequence[int] = range(first, last_line + 1)
    if not frame["is_plain"].all():
        frame, flags = _with_odd_rows(frame.with_row_index("line", first), data, grid, separator, positions)
        lines = frame["line"].to_list()
    if lines and lines[-1] == last_line and not data.endswith((b"\n", b"\r")) and _is_cut(data, separator, grid):
        flags.setdefault(last_line, Flag.CUT)
    return Body([frame[str(at)] for at in positions], lines, flags)


def _split(data: bytes, first: int, grid: Grid, separator: str, positions: list[int]) -> pl.DataFrame:
    """A row for each line from `first` on: its cells by position, which hold only if it `is_plain`."""
    text = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data
    # The added line keeps Polars from taking a file's first letters for the mark of a compressed one.
    lines = pl.read_lines(b"\n" + text, name="text").slice(first)
    if len(lines) * grid.width > 2 * len(data):  # short lines under a wide header, which would fill the memory
        steps = [[*(pl.lit(None, pl.String).alias(str(at)) for at in positions), pl.lit(False).alias("is_plain")]]
    else:
        dated = grid.dated[0] if grid.dated else None
        steps = _splitting(separator, b'"' in text, grid.width, grid.named, dated, tuple(positions))
    return reduce(pl.LazyFrame.with_columns, steps, lines.lazy()).select(*map(str, positions), "is_plain").collect()


@lru_cache(maxsize=256)
def _splitting(
    separator: str, has_quotes: bool, width: int, named: int, dated: int | None, positions: tuple[int, ...]
) -> list[list[pl.Expr]]:
    """The steps from a line's `text` to its trimmed cells, and to whether `Grid.flag` could say nothing of it."""
    text = pl.col("text")
    # Runs of spaces are one separator, which only the `csv` module knows.
    tests = [text.str.len_bytes() < limits.CELL_CHARACTERS, pl.lit(separator != " ")]
    if has_quotes:
        mark = rf"\x{{{ord(separator):x}}}"
        cell = f'(?:"[^"{mark}]*"|[^"{mark}]*)'
        tests.append(text.str.contains(f"^{cell}(?:{mark}{cell})*$"))
        text = text.str.replace_all('"', "", literal=True)
    pieces, key = pl.col("pieces").struct, pl.col(str(dated or 0))
    needed = sorted({*positions, dated or 0, *range(named, width)})
    tests += [
        pieces[width].is_null(),
        key.str.contains(_PLAIN_NUMBER if dated is None else _PLAIN_DATE),
        pl.any_horizontal(pl.col(str(at)).is_not_null() for at in positions),
        *(pl.col(str(at)).is_null() for at in range(named, width)),
    ]
    return [
        [text.str.splitn(separator, width + 1).alias("pieces")],
        [pieces[at].str.strip_chars().replace("", None).alias(str(at)) for at in needed],
        [pl.all_horizontal(tests).fill_null(False).alias("is_plain")],
    ]


def _with_odd_rows(
    frame: pl.DataFrame, data: bytes, grid: Grid, separator: str, positions: list[int]
) -> tuple[pl.DataFrame, dict[int, Flag]]:
    """The plain lines, and among them the rows that the `csv` module finds on the others, with their flags."""
    texts = data.splitlines(keepends=True)
    continued: list[int] = []

    def records() -> Iterator[Record]:
        for line in frame.filter(~pl.col("is_plain"))["line"]:
            if continued and line <= continued[-1]:
                continue
            following = (texts[at].decode() for at in range(line, len(texts)))
            row, height = _read_row(texts[line - 1].decode(), following, line, separator, grid.source)
            if row is None:
                raise _open_quote(grid.source, line)
            continued.extend(range(line + 1, line + height))
            yield line, row

    body = grid.collect(records(), positions)
    plain = frame.filter("is_plain", ~pl.col("line").is_in(continued)).drop("is_plain")
    odd = pl.DataFrame([body.lines, *body.cells], schema=plain.schema, orient="col")
    return pl.concat([plain, odd]).sort("line"), body.flags


def _is_cut(data: bytes, separator: str, grid: Grid) -> bool:
    """Whether a last line with no line end was cut short. Many whole files end that way too."""
    *earlier, last = (line.decode("utf-8", "replace") for line in data[-8192:].splitlines()[-40:])
    if last.endswith("\x00") or (last.count('"') % 2 and re.search(rf'(^|{re.escape(separator)})"[^"]*$', last)):
        return True
    parse = partial(csv.reader, delimiter=separator, skipinitialspace=True)
    rows = [next(parse([line]), []) for line in earlier[1:] if line.strip()]
    cells = next(parse([last]), [])
    if not rows or any(len(row) < grid.named for row in rows):
        return False
    if len(cells) < grid.named:
        return True
    # A logger that pads its decimals with zeros never writes fewer of them.
    decimals = [re.fullmatch(r"-?\d+[.,](\d\d+)", row[-1]) for row in rows]
    padded = [each[1] for each in decimals if each]
    if len(padded) < max(len(rows), 10) or len(set(map(len, padded))) > 1:
        return False
    shorter = re.fullmatch(rf"-?\d+([.,]\d{{0,{len(padded[0]) - 1}}})?", cells[-1])
    return bool(shorter) and cells[-1] != "0" and any(each.endswith("0") for each in padded)
