"""Numbers as people and historians write them.

Nearly every spelling has one meaning: 1.5, 1,5, 1.234,5, 1 234. Only a lone mark before three digits (1,234)
needs the file's decimal mark, so that is all that the style decides.
"""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

import polars as pl

from heatledger import units
from heatledger.errors import InputError
from heatledger.intake.formats import Column
from heatledger.intake.formats.cells import Exact

SENTINEL = 1e20
"""No meter reads this much; historians write such values for "no reading"."""

# These patterns are shared by Python, which detects, and Polars, which parses.
_SPACE = "[ \u00a0\u202f\u2009'’]"
_GROUPED = "[1-9](?:[0-9]{{0,2}}(?:{0}[0-9]{{3}})+|[0-9]?(?:{0}[0-9]{{2}})+{0}[0-9]{{3}})".format
_WITH_POINT = rf"(?:(?:[0-9]+|{_GROUPED(',')}|{_GROUPED(_SPACE)})(?:\.[0-9]*)?|\.[0-9]+)"
_WITH_COMMA = rf"(?:(?:[0-9]+|{_GROUPED('[.]')}|{_GROUPED(_SPACE)})(?:,[0-9]+)?|,[0-9]+)"
_CELL = (
    r"""^(?:'|=")?(?P<open>\()?(?P<sign>[-+−–]?) ?"""
    rf"(?P<digits>[.,]?[0-9](?:{_SPACE}?[0-9]|[.,])*)(?P<exponent>[eE][-+]?[0-9]+)?"
    r"""(?P<minus>-)?(?P<close>\))?\s*(?P<unit>[^0-9\s.,:;/()"+-][^"]*)?"?$"""
)
_CELL_PATTERN = re.compile(_CELL)
# Full-width, Arabic and Persian digits and marks.
_OTHER_DIGITS = {chr(zero + digit): str(digit) for zero in (0xFF10, 0x660, 0x6F0) for digit in range(10)}
_OTHER_DIGITS |= dict(zip("．，－％٫٬", ".,-%.'", strict=True))
_TO_ASCII = str.maketrans(_OTHER_DIGITS)
_fits_point = re.compile(_WITH_POINT).fullmatch
_fits_comma = re.compile(_WITH_COMMA).fullmatch
_is_plain = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?").fullmatch
_AMBIGUOUS = r"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_is_ambiguous = re.compile(_AMBIGUOUS).match
# 03.2024 and 06.30 are a month and a time, and say nothing of decimals.
_is_stamp = re.compile(r"0\d\.\d\d|\d\d?\.(19|20)\d\d$|(19|20)\d\d\.[01]\d$").match

_SWAP_MARKS = str.maketrans(".,", ",.")
_SPECIMENS = 500
_MARKS = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}
_TRUE = [
    "true",
    "yes",
    "y",
    "t",
    "1",
    "1.0",
    "1,0",
    "wahr",
    "ja",
    "vrai",
    "oui",
    "verdadero",
    "sí",
    "истина",
    "да",
]
_FALSE = ["false", "no", "n", "f", "0", "0.0", "0,0", "falsch", "nein", "faux", "non", "falso", "ложь", "нет"]


@dataclass(frozen=True)
class NumberStyle:
    plain: bool = True
    """Every number is written as a program would read it, but for its decimal mark."""
    decimal: str = "."
    units: tuple[str, ...] = ()
    """The units written inside cells, such as `%` or `MWh`. The caller must convert by `cell_units`."""
    no_reading: tuple[str, ...] = ()


def number_style(column: Column, *, decimal: str | None = None, no_reading: Iterable[str | float] = ()) -> NumberStyle:
    """How a column writes its numbers. Raises InputError, naming `decimal`, where the file cannot tell.

    `decimal` is `.` or `,`. `no_reading` lists the texts and numbers that stand for a missing reading.
    """
    if decimal is not None and (decimal := _MARKS.get(decimal.lower())) is None:
        raise InputError("`decimal` must be '.' or ','.", file=column.file)
    style = NumberStyle(no_reading=tuple(sorted({str(each).strip().lower() for each in no_reading})))
    if column.exact or (decimal is None and column.separator == "," and not column.quoted):
        decimal = "."
    if decimal != "," and _all_plain(column) and (decimal or _plainly_has_points(column)):
        return style
    specimens = dict(_specimens(column))
    cells = [(index, found) for index, cell in specimens.items() if (found := _match_cell(cell))]
    written = {found["unit"] for _, found in cells} - {None}
    known = tuple(sorted(unit for unit in written if units.is_measure(unit) or unit in ("C", "F", "T", "L")))
    cells = [(index, found) for index, found in cells if not found["unit"] or found["unit"] in known]
    decimal = decimal or _decimal_mark(column, cells)
    texts = (found.string if decimal == "." else found.string.translate(_SWAP_MARKS) for _, found in cells)
    plain = all(map(_is_plain, texts)) and all(specimens[index].isascii() for index, _ in cells)
    return replace(style, plain=plain, decimal=decimal, units=known)


def parse_numbers(cells: pl.Expr, style: NumberStyle) -> pl.Expr:
    """Float64, in the cell's own unit; null for a blank, error text, a sentinel or anything unreadable."""
    if style.plain:
        text = cells if style.decimal == "." else cells.str.replace(",", ".", literal=True)
        number = text.cast(pl.Float64, strict=False)
    else:
        number = _spelt_number(cells, style)
    valid = number.abs() < SENTINEL
    if style.no_reading:
        valid &= ~cells.str.to_lowercase().is_in(style.no_reading) & ~number.is_in(_numbers(style.no_reading))
    return pl.when(valid).then(number).alias(cells.meta.output_name(raise_if_undetermined=False) or "number")


def cell_units(cells: pl.Expr, style: NumberStyle) -> pl.Expr:
    """The unit inside each cell: one of `style.units`, or null."""
    unit = cells.str.replace_many(_OTHER_DIGITS).str.extract_groups(_CELL).struct.field("unit")
    return pl.when(unit.is_in(style.units)).then(unit)


def read_boolean(text: str) -> bool | None:
    """True for true, yes or 1, False for their opposites, and None for anything else."""
    return True if text.lower() in _TRUE else False if text.lower() in _FALSE else None


def _spelt_number(cells: pl.Expr, style: NumberStyle) -> pl.Expr:
    part = pl.field
    digits = part("digits")
    point, comma = digits.str.contains(f"^{_WITH_POINT}$"), digits.str.contains(f"^{_WITH_COMMA}$")
    if style.decimal == ",":
        # 1.234E+03 has a decimal point in any locale.
        point &= ~comma | part("exponent").is_not_null()
    else:
        point &= ~comma | part("exponent").is_null() | ~digits.str.contains(",", literal=True)
    text = (
        pl.when(point)
        .then(digits.str.replace_all("[^0-9.]", ""))
        .when(comma)
        .then(digits.str.replace_all("[^0-9,]", "").str.replace(",", ".", literal=True))
    )
    number = (text + part("exponent").fill_null("")).cast(pl.Float64, strict=False)
    negative = part("sign").is_in(["-", "−", "–"]) | part("open").is_not_null() | part("minus").is_not_null()
    whole = (part("open").is_null() == part("close").is_null()) & (
        part("unit").is_null() | part("unit").is_in(list(style.units))
    )
    value = pl.when(whole).then(pl.when(negative).then(-number).otherwise(number))
    parts = cells.str.replace_many(_OTHER_DIGITS).str.extract_groups(_CELL)
    return parts.struct.with_fields(value=value).struct.field("value")


def _match_cell(cell: str) -> re.Match[str] | None:
    return _CELL_PATTERN.match(cell if cell.isascii() else cell.translate(_TO_ASCII))


def _numbers(texts: Iterable[str]) -> list[float]:
    numbers = []
    for text in texts:
        with suppress(ValueError):
            numbers.append(float(text))
    return numbers


def _all_plain(column: Column) -> bool:
    cells = column.as_series()
    numbers = cells.cast(pl.Float64, strict=False)
    if numbers.null_count() == cells.null_count():
        return True
    return not any(map(_match_cell, cells.filter(numbers.is_null()).drop_nulls().unique()))


def _plainly_has_points(column: Column) -> bool:
    """In a column of plain numbers: most of the first ones prove the point, or none depends on it."""
    pointed = [cell for cell in column.head(100) if cell and "." in cell and not isinstance(cell, Exact)]
    if 2 * sum(bool(_is_plain(cell)) and not _is_ambiguous(cell) for cell in pointed) > len(pointed):
        return True
    return not column.as_series().str.contains(_AMBIGUOUS).any()


def _specimens(column: Column) -> list[tuple[int, str]]:
    """Cells with their positions. Of a long column, the first ones and then one of each shape."""
    cells = column.cells
    if isinstance(cells, list) or len(cells) <= _SPECIMENS:
        return [(index, cell) for index, cell in enumerate(column.as_list()) if cell]
    # Only the leading number is masked: the digits in a unit matter.
    unit = cells.str.strip_chars_start("0123456789.,+- ").str.replace_all(r"^[eE][-+]?[0-9]+", "")
    shape = cells.str.replace_many(dict.fromkeys("23456789", "1")) + unit
    chosen = sorted({*range(_SPECIMENS), *shape.arg_unique()})
    return [(index, cell) for index, cell in zip(chosen, cells.gather(chosen), strict=True) if cell]


def _marks_shown(cells: Iterable[re.Match[str]]) -> list[str]:
    """The decimal mark of each cell that has only one reading."""
    digits = [found["digits"] for found in cells if not isinstance(found.string, Exact)]
    return ["." if _fits_point(d) else "," for d in digits if bool(_fits_point(d)) != bool(_fits_comma(d))]


def _decimal_mark(column: Column, cells: list[tuple[int, re.Match[str]]]) -> str:
    doubtful = [(index, found) for index, found in cells if _is_ambiguous(found["digits"]) and not found["exponent"]]
    if not doubtful:
        return "."
    shown = _marks_shown(found for _, found in cells)
    # One hand-typed 12.5 must not turn a column of thousands into decimals.
    marks = set(shown) if len(shown) >= len(doubtful) else {*shown, *_marks_of_neighbours(column)}
    if len(marks) == 1:
        return marks.pop()
    if not marks and column.separator == ",":
        # Where commas separate cells, 1.234 has a decimal point, and 1,234 beside 987 is a whole number.
        commas = any("," in found["digits"] for _, found in doubtful)
        points = any("." in found["digits"] for _, found in doubtful)
        if not commas or (not points and any(re.fullmatch(r"[1-9]\d\d", f["digits"]) for _, f in cells)):
            return "."
    index, found = doubtful[0]
    digits = found["digits"]
    cause = "the file uses both decimal marks" if marks else "no other number in the file tells which"
    message = (
        f"'{found.string}' in column '{column.header}' may be {digits.replace(',', '.')} or "
        f"{re.sub('[.,]', '', digits)}, and {cause}. Set `decimal` to the file's decimal mark, '.' or ','."
    )
    raise column.error(message, index, "ambiguous-number")


def _marks_of_neighbours(column: Column) -> set[str]:
    marks: set[str] = set()
    for neighbour in column.neighbours():
        texts = [] if neighbour.exact else [cell for _, cell in _specimens(neighbour)]
        numbers = [found for found in map(_match_cell, texts) if found and not found["unit"]]
        if len(numbers) * 2 > len(texts) and not any(map(_is_stamp, texts)):
            marks.update(_marks_shown(numbers))
    return marks
