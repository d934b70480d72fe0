"""Hashes of the columns that no field reads, by which cleaning tells a second ticket from a repeated row."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from heatledger.errors import InputError
from heatledger.intake.arrays import Array
from heatledger.intake.extraction.selection import line_array
from heatledger.intake.formats import Cells, Column, Sheet
from heatledger.intake.formats.header import is_dated
from heatledger.intake.mapping.request import ParseRequest
from heatledger.units import is_unit, split_header

_MOST_LABELS = 16
_SAMPLE = 50
_ABOUT_THE_EXPORT = re.compile(r"export|print|download|generat|extract|retriev|report|\brun|creat|updat|modif", re.I)
_FILE_OR_VERSION = re.compile(r"(source.?)?file(.?name)?|version|revision|read(ing)?.?type", re.I)
_NAMES_A_THING = re.compile(r"\b(id|no|nr|number)\b|#|meter|account|ticket|serial|invoice|mpan", re.I)
_NUMBER = re.compile(r"[-+]?[\d.,' ]+(e[-+]?\d+)?", re.I)


class UnreadColumns:
    """Reads a sheet's other columns only if they may be needed."""

    def __init__(self, request: ParseRequest, sheet: Sheet, headers: Sequence[str]) -> None:
        spec = request.spec
        applies = spec.amounts and spec.kind != "records" and not request.fiscal_years
        self.request, self.sheet = request, sheet
        self.headers = list(headers) if applies else []

    def hashes(self, stored: Mapping[str, Array | Cells], groups: Sequence[int]) -> dict[str, tuple[bool, Array]]:
        """By header, whether a column is a label, and a hash of its cell in each stored row. `groups` count the rows.

        They are the columns that tell rows with one key apart, and labels that may tell this file from another.
        """
        if not self.headers or not groups:
            return {}
        lines, keys = np.asarray(stored["line"]), np.repeat(np.arange(len(groups)), groups)
        keys = _split(keys, np.asarray(stored["stamp"])) if "stamp" in stored else keys
        has_repeats = keys.max() + 1 < len(keys)
        if not has_repeats and self.request.spec.gaps_are_zero:
            return {}
        found: dict[str, tuple[bool, Array]] = {}
        columns = self._all if has_repeats else self._unitless
        for column in sorted(columns, key=lambda each: not self._is_label(each)):
            is_label = self._is_label(column) and len(found) < _MOST_LABELS
            if is_label or keys.max() + 1 < len(keys):
                hashes = _hashes(column, lines)
                finer = _split(keys, hashes) if has_repeats else keys
                if is_label or finer.max() > keys.max():
                    found[column.header] = (is_label or not _counts_rows(column), hashes)
                keys = finer
        return found

    @cached_property
    def _all(self) -> list[Column]:
        return self._read(self.headers)

    @cached_property
    def _unitless(self) -> list[Column]:
        return self._read([each for each in self.headers if not self._has_unit(each)])

    def _read(self, headers: list[str]) -> list[Column]:
        with suppress(InputError):  # a column that no field needs must not make the file unreadable
            columns = self.sheet.read(headers).columns.values() if headers else []
            return [each for each in columns if _sample(each) and not _describes_export(each)]
        return []

    def _has_unit(self, header: str) -> bool:
        return is_unit(split_header(header)[1] or self.sheet.units.get(header) or "?")

    def _is_label(self, column: Column) -> bool:
        """Whether it names things. A measurement does not: a later export may have revised it."""
        cells = _sample(column)
        numbers = [each for each in cells if _NUMBER.fullmatch(each)]
        if self._has_unit(column.header) or _counts_rows(column):
            return False
        if len(numbers) <= len(cells) / 2:
            return True
        may_name = self.request.source.interval == "irregular" or _NAMES_A_THING.search(column.header)
        return all(each.isdigit() for each in numbers) and bool(may_name or (len(cells) > 2 and len(set(cells)) == 1))


def _sample(column: Column) -> list[str]:
    return [each for each in column.head(_SAMPLE) if each]


def _describes_export(column: Column) -> bool:
    """Whether a column says when or whence the rows were exported, which differs between copies of one row."""
    first = _sample(column)[0]
    is_stamp = (len(first) > 7 and is_dated(first)) or {*_sample(column), column.cells[-1]} == {first}
    return bool(is_stamp and _ABOUT_THE_EXPORT.search(column.header)) or bool(_FILE_OR_VERSION.fullmatch(column.header))


def _counts_rows(column: Column) -> bool:
    ends = (column.cells[0], column.cells[-1])
    return any(ends == (str(first), str(first + len(column.cells) - 1)) for first in (0, 1))


def _hashes(column: Column, lines: Array) -> Array:
    """A line on which all the unread cells are blank is not among the column's."""
    texts = column.as_series().extend_constant(None, 1).fill_null("")
    hashes = texts.str.to_lowercase().str.strip_suffix(".0").hash().to_numpy().view(np.int64)
    own = np.append(line_array(column.lines), 0)
    at = own[:-1].searchsorted(lines)
    return np.asarray(hashes[np.where(own[at] == lines, at, -1)])


def _split(keys: Array, values: Array) -> Array:
    """Keys numbered from 0, which are equal where both the old keys and the values are."""
    same_key = keys[1:] == keys[:-1]
    if (keys[1:] >= keys[:-1]).all() and (values[1:] > values[:-1])[same_key].all():  # most logs, with no sorting
        return np.arange(len(keys))
    distinct, ranks = np.unique(values, return_inverse=True)
    return np.unique(keys * len(distinct) + ranks, return_inverse=True)[1]
