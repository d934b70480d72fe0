"""Times as arrays, and the cells from which they are put together."""

from dataclasses import dataclass

import numpy as np

from heatledger.errors import InputError
from heatledger.intake.arrays import Array
from heatledger.intake.extraction.selection import combinations
from heatledger.intake.formats import Column
from heatledger.intake.pending_findings import quoted
from heatledger.intake.sections import Precision


@dataclass(frozen=True)
class Stamps:
    seconds: Array
    """Since 1970, or NO_TIME."""
    exact: Array
    """Which of them are UTC, and not a local clock's."""
    precision: Precision


@dataclass(frozen=True)
class Part:
    """The cells or headers that give one part of a time, such as its day or its period.

    Its arrays have a row for each header that is a time, and a column for each of the sheet's rows.
    """

    texts: list[str]
    """The distinct ones, in lower case and in the file's order."""
    codes: Array
    column: Column
    is_headers: bool = False

    @classmethod
    def of(cls, column: Column, *, is_headers: bool = False) -> "Part":
        found, codes = combinations({"text": column.cells}, len(column.cells))
        shape = (-1, 1) if is_headers else (1, -1)
        return cls([each["text"].lower() for each in found], codes.reshape(shape), column, is_headers)

    def spread(self, values: list[int | None], what: str) -> tuple[Array, Array]:
        """Each cell's value, from that of its text, and whether it has one. Every header must, and most cells."""
        odd = [at for at, value in enumerate(values) if value is None and self.texts[at]]
        if odd and (self.is_headers or 2 * len(odd) > len(values)):
            remedy = "Leave it out with `exclude: {time: ...}`" if self.is_headers else "Correct the mapping of time"
            raise self.error(odd[0], f"is not {what}. {remedy}.")
        known = np.array([each is not None for each in values], dtype=bool)
        return np.array([each or 0 for each in values], dtype=np.int64)[self.codes], known[self.codes]

    def error(self, code: int, message: str) -> InputError:
        """An error at the first cell that has one of the texts."""
        at = int((self.codes == code).argmax())
        text = quoted(self.column.cells[at])
        where = f"{text} in the header" if self.is_headers else f"{text} in column {quoted(self.column.header)}"
        return self.column.error(f"{where} {message}", at, "unreadable-time")
