"""Reads the numbers of an assessment file as figures that know their file and line."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from heatledger import units
from heatledger.assessment.formulas import Formulas, number
from heatledger.assessment.schema import Claim
from heatledger.errors import InputError, nearest_name
from heatledger.lineage.node import Node, Source
from heatledger.projects.yaml_file import KeyPath, YamlFile

BAD_FILE = "bad-assessment"
INCOMPLETE = "assessment-incomplete"

SMALLEST, LARGEST = 1e-9, 1e18
"""Bounds on a number other than 0, which keep every product and quotient finite."""

_CONVERSION = Formulas("Unit conversion")
_A_YEAR = re.compile(r"\s*(?:/\s*(?:year|yr|y|a)|(?:^| )(?:a|per) year)$")
_POINT_OR_THOUSANDS = re.compile(r"\+?([1-9]\d{0,2})\.(\d{3})(?![\deE])")


def dotted(path: KeyPath) -> str:
    return ".".join(map(str, path))


@dataclass
class Inputs:
    document: YamlFile
    unsourced: dict[KeyPath, None] = field(default_factory=dict)
    """The entries whose numbers were read and have no `source`, in order."""

    def error(self, message: str, path: KeyPath, code: str = BAD_FILE) -> InputError:
        return self.document.error(message, *path, code=code)

    def missing(self, key: str, path: KeyPath, why: str) -> InputError:
        return self.error(f"'{key}' is missing from {dotted(path) or 'the file'}. {why}", path, INCOMPLETE)

    def refuse_blanks(self, written: Any, path: KeyPath = ()) -> None:
        """A blank is never taken for zero, for `no` or for `none`."""
        if isinstance(written, str):
            written = written.strip()
        if path and not written:
            remedy = "Fill it in, write `none` if there is none, or remove the key."
            if not str(path[-1]).isidentifier():
                remedy += " Between { and } a comma ends a value, so put quotes around one that holds a comma."
            raise self.error(f"{dotted(path)} is blank. {remedy}", path, INCOMPLETE)
        if isinstance(written, dict | list):
            for key, each in written.items() if isinstance(written, dict) else enumerate(written):
                self.refuse_blanks(each, (*path, key))

    def choice(self, written: str | None, valid: Iterable[str], path: KeyPath) -> str:
        names = list(valid)
        if written is None:
            raise self.missing(str(path[-1]), path[:-1], f"Add it, as one of: {', '.join(names)}.")
        if written not in names:
            raise self.error(f"Cannot use '{written}' as {dotted(path)}. {nearest_name(written, names)}", path)
        return written

    def claimed(self, claim: Claim | None, answer: bool, path: KeyPath) -> bool:
        """Whether a claim has this answer. It is the one that can help the project, so it needs evidence."""
        if claim is None or claim.answer != answer:
            return False
        if claim.evidence is None:
            form = f"{{answer: {'yes' if answer else 'no'}, evidence: ...}}"
            raise self.error(f"{dotted(path)} needs evidence. Write it as {form}.", path, INCOMPLETE)
        return True

    def leaf(self, path: KeyPath) -> Node:
        """A number with its unit, as it is written."""
        path = self._value_path(path)
        text = self._at(path).strip()
        entry = path[:-2] if isinstance(path[-1], int) else path[:-1]
        stated = self._at(entry).get("source")
        try:
            value, unit = units.parse_quantity(text)
        except ValueError as failure:
            raise self.unusable(path, str(failure)) from None
        if value and not SMALLEST <= abs(value) <= LARGEST:
            raise self.unusable(path, "It is out of range. Check the number and its unit")
        name = dotted(path[:-1] if path[-1] == "value" else path)
        return Node(name, value, unit, source=self.source(path, stated, text))

    def source(self, path: KeyPath, stated: str | None = None, text: str | None = None) -> Source:
        return Source(self.document.name, self.document.line_of(*path), text=text, stated=stated)

    def wants_source(self, path: KeyPath) -> None:
        written = self._at(path)
        if not isinstance(written, dict) or "source" not in written:
            self.unsourced[path] = None

    def unusable(self, path: KeyPath, cause: str) -> InputError:
        path = self._value_path(path)
        return self.error(f"Cannot use '{self._at(path)}' as {dotted(path)}. {cause.rstrip('.')}.", path)

    def amount(self, path: KeyPath) -> Node:
        leaf = self.leaf(path)
        if number(leaf) < 0:
            raise self.unusable(path, "Write it without a sign: its place says whether it comes in or goes out")
        return leaf

    def refuse_point_for_thousands(self, path: KeyPath) -> None:
        """In a sum or a quantity, a point before three digits is as likely to mark thousands."""
        if parts := _POINT_OR_THOUSANDS.match(self._at(self._value_path(path)).strip()):
            choices = f"{parts[1]}{parts[2]} or {parts[1]}.{parts[2]}0"
            raise self.unusable(path, f"The point may mark decimals or thousands. Write {choices}")

    def money(self, path: KeyPath, currency: str, *, yearly: bool = False) -> Node:
        leaf = self.amount(path)
        self.refuse_point_for_thousands(path)
        if yearly:
            leaf.unit = _A_YEAR.sub("", leaf.unit)
        if leaf.unit not in ("", currency):
            raise self.unusable(path, f"Write it in {currency}, in full")
        leaf.unit = currency
        return leaf

    def price(self, path: KeyPath, currency: str) -> Node:
        leaf = self.amount(path)
        money, _, per = (each.strip() for each in leaf.unit.partition("/"))
        if money != currency or not per:
            raise self.unusable(path, f"Write a price in {currency} for a unit, such as 12 {currency}/GJ")
        leaf.unit = f"{money}/{per}"
        return leaf

    def yearly_quantity(self, path: KeyPath, unit: str) -> Node:
        leaf = self.amount(path)
        self.refuse_point_for_thousands(path)
        leaf.unit = _A_YEAR.sub("", leaf.unit)
        return self.converted(leaf, unit, path)

    def converted(self, figure: Node, unit: str, path: KeyPath) -> Node:
        if figure.unit == unit:
            return figure
        factor = self.factor(figure.unit, unit, path)
        return _CONVERSION.derive(figure.name, f"written * {factor!r}", unit=unit, written=figure)

    def factor(self, unit: str, target: str, path: KeyPath) -> float:
        if unit == target:
            return 1.0
        try:
            conversion = units.conversion(unit, [target])
        except ValueError as failure:
            raise self.unusable(path, f"It is needed in {target}. {failure}") from None
        if conversion.gross or conversion.offset or conversion.substance == "CH4":
            raise self.unusable(path, f"Write it in {target}")
        return conversion.factor

    def fraction(self, path: KeyPath, lowest: float = 0, highest: float = 0.99) -> Node:
        figure = self.leaf(path)
        if figure.unit == "%":
            figure = _CONVERSION.derive(figure.name, "written / 100", written=figure)
        elif figure.unit or abs(number(figure)) > 1:
            raise self.unusable(path, "Write a rate as 12 % or as 0.12")
        if not lowest <= number(figure) <= highest:
            raise self.unusable(path, f"It must be from {lowest * 100:g} % to {highest * 100:g} %")
        return figure

    def years(self, path: KeyPath, lowest: int, highest: int) -> Node:
        leaf = self.leaf(path)
        is_whole = number(leaf) == int(number(leaf)) and leaf.unit in ("", "year", "years")
        if not is_whole or not lowest <= number(leaf) <= highest:
            raise self.unusable(path, f"Write a whole number of years from {lowest} to {highest}")
        leaf.value = int(number(leaf))
        return leaf

    def series(self, path: KeyPath, lifetime: int, read: Callable[[KeyPath], Node]) -> dict[int, Node]:
        """A figure for each year from 1, written once or as a list."""
        path = self._value_path(path)
        written = self._at(path)
        if not isinstance(written, list):
            return dict.fromkeys(range(1, lifetime + 1), read(path))
        if len(written) != lifetime:
            message = f"{dotted(path)} has {len(written)} values for {lifetime} years. Give one for each year."
            raise self.error(message, path)
        return {at + 1: read((*path, at)) for at in range(lifetime)}

    def _value_path(self, path: KeyPath) -> KeyPath:
        return (*path, "value") if isinstance(self._at(path), dict) else path

    def _at(self, path: KeyPath) -> Any:
        written: Any = self.document.data
        for step in path:
            written = written[step]
        return written
