"""Gives meaning to each distinct combination of a view's text cells: names, years, flags and units."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import datetime

from heatledger import limits
from heatledger.errors import InputError, nearest_name
from heatledger.intake.formats import Flag, Sheet
from heatledger.intake.mapping.binding import UNMAPPED, BoundColumns
from heatledger.intake.mapping.conversions import BLANK_CELL, CellUnitError, ConversionBuilder
from heatledger.intake.mapping.quality import MARKED_BAD, QUALITY
from heatledger.intake.mapping.request import ParseRequest
from heatledger.intake.mapping.schema import FieldMapping
from heatledger.intake.parsing.numbers import read_boolean
from heatledger.intake.pending_findings import PendingFinding, quoted, warning
from heatledger.intake.sections import CROSS_CHECK, FLAG, METER, FieldConversion, RowGroup, Scalar, folded

_YEAR = re.compile(r"(\d{4})(?:[.,]0+|-01-01(?:[ T]00:00(?::00)?)?|-12-31(?:[ T]00:00(?::00)?)?)?")
_FISCAL_YEAR = re.compile(r"(?:[A-Za-z.]{1,4} ?)?((?:\d\d)?\d\d) ?[-–/] ?(?:\d\d)?(\d\d)")
_USUALLY_GROSS = re.compile(r"btu|therm|dth", re.I)


class _UnusableError(Exception):
    pass


class RowGrouper:
    def __init__(
        self, request: ParseRequest, sheet: Sheet, view: BoundColumns, dates: dict[str, dict[str, str]]
    ) -> None:
        """`dates` holds, for each date field, the ISO form of each readable text."""
        self.request, self.sheet, self.view, self.dates = request, sheet, view, dates
        self.variants: list[dict[str, FieldConversion]] = []
        self.findings: list[PendingFinding] = []
        self._known: dict[tuple[str, ...], tuple[int, CellUnitError | None]] = {}
        spec = request.spec
        self.fields = [name for name, each in spec.fields.items() if not each.is_numeric]
        if spec.kind == "yearly":
            self.fields.append("year")
        elif METER in view.texts or METER in view.stated:
            self.fields.append(METER)

    def groups(self, combinations: Sequence[dict[str, str]], counts: Sequence[int]) -> list[RowGroup]:
        named = {name for name in self.request.spec.series if any(cells.get(name) for cells in combinations)}
        groups = [self._group(cells, count, named) for cells, count in zip(combinations, counts, strict=True)]
        if self.sheet.encoding_guessed:
            self._question_encoding(groups)
        errors = [error for _, error in self._known.values()]
        if errors and all(errors) and (error := errors[0]):
            header = self.view.numbers.get(error.role, error.role)
            message = f"Cannot use the unit of the column {quoted(header)}. {error.message}".rstrip(".")
            message += "" if message.endswith("?") else "."
            if "`" not in error.message:
                message += " The unit goes in the header, as in `heat [GJ]`, or under `unit` in the mapping."
            raise InputError(message, code="bad-unit", file=self.sheet.place, line=self.sheet.header_line)
        return groups

    def _question_encoding(self, groups: list[RowGroup]) -> None:
        names = (each for group in groups for each in group.values.values() if isinstance(each, str))
        if name := next((each for each in names if not each.isascii()), None):
            what = f"The file does not name its encoding, and is read as {self.sheet.encoding}, giving {quoted(name)}"
            remedy = "State `encoding` in the table's mapping."
            self.findings.append(warning("guessed-encoding", what, remedy, self.sheet.place, 1))

    def _group(self, cells: dict[str, str], count: int, named: set[str]) -> RowGroup:
        values: dict[str, Scalar] = {}
        problem = (FLAG, f"is damaged: {Flag(cells[FLAG]).reason}") if cells.get(FLAG) else None
        for name in self.fields:
            stated = self.view.stated.get(name)
            try:
                values[name] = self._value(name, stated.text if stated else cells.get(name, ""), name in named)
            except _UnusableError as error:
                if stated and stated.path:
                    raise self.request.refuse(f"{quoted(stated.text)} {error}. Correct it.", "columns", name) from None
                values[name], problem = None, problem or (name, str(error))
        marked = next((role for role, text in cells.items() if text and role.endswith(QUALITY)), None)
        problem = problem or ((marked, MARKED_BAD) if marked else None)
        written = tuple(text for role, text in cells.items() if role.endswith((":unit", ":inside")))
        if written not in self._known:
            self._known[written] = self._variant(cells)
        variant, failure = self._known[written]
        if failure:
            problem = problem or (failure.role, f"has no usable unit. {failure.message}".rstrip("."))
        return RowGroup(cells, values, count, variant, problem)

    def _value(self, name: str, text: str, must_be_named: bool) -> Scalar:
        spec, renames = self.request.spec.fields.get(name), self.request.source.columns.get(name, UNMAPPED).values
        text = " ".join(unicodedata.normalize("NFC", text).replace("\u200b", "").split())
        text = next((new for old, new in renames.items() if folded(old) == folded(text)), text)
        if not text:
            if spec and spec.optional and not must_be_named:
                return spec.default
            raise _UnusableError("is blank")
        if name == "year":
            return self._year(text)
        if spec and spec.type == "boolean":
            if (meaning := read_boolean(text)) is None:
                raise _UnusableError("is neither true nor false")
            return meaning
        if spec and spec.type == "date":
            if text not in self.dates.get(name, {}):
                raise _UnusableError("is not a date that can be read")
            return self.dates[name][text]
        if spec and spec.choices:
            by_spelling = {folded(each).replace("-", ""): each for each in spec.choices}
            if (choice := by_spelling.get(folded(text).replace("-", ""))) is None:
                raise _UnusableError(f"is not one of its choices ({nearest_name(text, spec.choices).rstrip('.')})")
            return choice
        return text

    def _year(self, text: str) -> int:
        """A calendar year, or the one in which a fiscal year starts."""
        fiscal, plain, year_starts = _fiscal_start(text), _YEAR.fullmatch(text), self.request.mapping.year_starts
        if year_starts and not fiscal:
            raise _UnusableError("does not name both ends of a fiscal year; rename it like 2018-19 under `values`")
        if (fiscal or text.upper().startswith("FY")) and not (year_starts or self.request.fiscal_years):
            raise _UnusableError("is not a calendar year; for fiscal years, state the month as `year_starts`")
        year = fiscal or (plain and int(plain[1]))
        if not year or not limits.FIRST_YEAR <= year <= limits.LAST_YEAR:
            raise _UnusableError("is not a calendar year")
        return year

    def _variant(self, cells: dict[str, str]) -> tuple[int, CellUnitError | None]:
        conversions: dict[str, FieldConversion] = {}
        failure = None
        for name, spec in self.request.spec.numeric_fields.items():
            if name not in self.view.numbers and name not in self.request.source.columns:
                continue
            if spec.optional and cells.get(f"{name}:inside") == BLANK_CELL:
                continue
            builder = ConversionBuilder(name, self.request, self.sheet, self.view, cells)
            mapping = builder.mapping
            try:
                conversions[name] = builder.main()
                if mapping.from_flow and name in self.view.numbers and not conversions[name].has_register:
                    conversions[f"{name}{CROSS_CHECK}"] = builder.cross_check(mapping.from_flow)
            except CellUnitError as error:
                failure = failure or error
            else:
                self._question_basis(name, mapping, conversions[name])
        self._refuse_mixed_registers(conversions)
        self.variants.append(conversions)
        return len(self.variants) - 1, failure

    def _question_basis(self, name: str, mapping: FieldMapping, conversion: FieldConversion) -> None:
        unit = next((cell.unit for cell in conversion.step.cells()), "")
        is_fuel = "fuel" in self.request.spec.fields and name in self.request.spec.amounts
        if is_fuel and name in self.view.numbers and not mapping.basis and _USUALLY_GROSS.search(unit):
            what = f"Fuel in {unit} is usually on a gross calorific basis, and is read here as net"
            remedy = f"State `basis: net`, or `basis: gross` with `net_to_gross`, in the mapping of {name}."
            self.findings.append(warning("calorific-basis", what, remedy, self.sheet.place, self.sheet.header_line))

    def _refuse_mixed_registers(self, conversions: dict[str, FieldConversion]) -> None:
        amounts = [name for name in self.request.spec.amounts if name in conversions]
        counters = [name for name in amounts if conversions[name].has_register]
        if counters and (self.request.spec.kind != "series" or counters != amounts):
            message = (
                "A register needs times, and the other amounts of its row must be registers too. Correct `reading`."
            )
            raise self.request.refuse(message, "columns", counters[0])


def zero_conditions(request: ParseRequest) -> dict[str, dict[str, list[str]]]:
    """For each role whose blanks may mean zero, the cells that say so."""
    return {role: given.zero_when for role, given in request.source.inputs.items() if given.zero_when}


def _fiscal_start(text: str) -> int | None:
    written = _FISCAL_YEAR.fullmatch(text)
    if not written or (int(written[1]) + 1) % 100 != int(written[2]):
        return None
    return int(written[1]) if len(written[1]) == 4 else datetime.strptime(written[1], "%y").year


def same_cell(text: str, wanted: str) -> bool:
    try:
        return folded(text) == folded(wanted) or float(text.replace(",", ".")) == float(wanted.replace(",", "."))
    except ValueError:
        return False
