"""The tree of formulas from a row's cells to one of its counted values."""

import json
import math
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cache
from itertools import accumulate
from typing import Any

from heatledger.arithmetic import compiled, literal
from heatledger.errors import HeatledgerError, nearest_name
from heatledger.intake.sections import (
    BLANK,
    HEADER_JOINT,
    REPLACED,
    RESET,
    RESETTING,
    SECTION_SHIFT,
    WRAPPED,
    FieldConversion,
    FileSection,
    RowGroup,
    Stated,
    Step,
    unpacked_digits,
)
from heatledger.intake.trace_index import TraceIndex
from heatledger.lineage.node import Node, Source, Value

Record = dict[str, Any]

_EPOCH = datetime(1970, 1, 1)
_CALENDAR = ("time", "day", "month", "year")
_METER_ERRORS = ("permissible", "measured")


@dataclass(frozen=True, slots=True)
class _Reading:
    """One row of one file."""

    section: FileSection
    group: RowGroup
    stored: Record

    @property
    def conversions(self) -> dict[str, FieldConversion]:
        return self.section.variants[self.group.variant]

    def source(self, role: str) -> Source:
        section, stored = self.section, self.stored
        place = section.numbers.index(role) if role in section.numbers else role
        text = stored.get(f"text_{place}", self.group.cells.get(role))
        line = stored.get(f"line_{place}") or stored["line"]  # a tag's value has a line of its own
        header = section.headers.get(role)
        is_one_cell = role != "time" or HEADER_JOINT not in (header or "")
        return Source(section.file, line, header, section.sha256, text=text if is_one_cell else None)


class Derivation:
    def __init__(self, table: str, trace_index: TraceIndex, cells: Mapping[int, Record]) -> None:
        self.table, self.trace_index, self.cells = table, trace_index, cells
        self._group_ends = cache(
            lambda index: list(accumulate(each.count for each in trace_index.sections[index].groups))
        )
        self._corrections = {
            (each.file, each.line, each.column): each
            for section in trace_index.sections
            for each in section.corrections
        }

    def node(self, row: Record, column: str) -> Node:
        reading, fields = self._reading(row["_cell"]), self.trace_index.fields
        field, kind, title = fields.get(column, ("", "", ""))
        if kind in ("amount", "number"):
            node = self._measured(row, reading, column, field, kind == "amount")
        elif field or (column == "year" and "time" not in row):
            node = self._text(reading, field or column, column, row[column])
        elif column.removesuffix("_unit") in fields:
            role = fields[column.removesuffix("_unit")][0]
            own = f"{role}:unit" if f"{role}:unit" in reading.section.headers else role
            node = Node(column, row[column], source=reading.source(own))
        elif column == "hours" and column in row:
            node = self._hours(reading, "hours", row["hours"])
        elif column in _CALENDAR and column in row:
            node = self._text(reading, "time", column, row[column])
        elif column in row and not column.startswith("_"):
            source = Source(reading.section.file, row["line"], sha256=reading.section.sha256)
            node = Node(column, row[column], source=source)
        elif column.isidentifier():  # another methodology's column of the same table
            node = Node(column, None, source=Source(citation=f"{self.table} has no {column} in this project"))
        else:
            raise HeatledgerError(f"{self.table} has no column '{column}'. {nearest_name(column, fields)}")
        node.name, node.title, node.relation, node.key = column, title, self.table, {"row_id": row["row_id"]}
        return node

    def terms(self, row: Record, column: str) -> list[tuple[float, Node]]:
        """The readings whose sum a row is made of, each with its factor. Most rows have none."""
        terms, field = terms_of(row), self.trace_index.fields[column][0]
        earlier = terms.get("months", 0) / 12
        factors = {"closing": -1.0, "earlier": earlier, "later": 1 - earlier}
        return [
            (factors.get(name, 1.0), self._term(row, self._reading(each), field, name))
            for name, pointers in terms.get("cells", {}).items()
            for each in pointers
        ]

    def _reading(self, pointer: int) -> _Reading:
        index, position = divmod(pointer, 1 << SECTION_SHIFT)
        section = self.trace_index.sections[index]
        stored = self.cells[pointer] | {name: first + position * step for name, (first, step) in section.even.items()}
        return _Reading(section, section.groups[bisect_right(self._group_ends(index), position)], stored)

    def _side_source(self, file: str, line: int, column: str | None, text: str | None) -> Source:
        """A place in the project file, the corrections or the meter register."""
        return Source(file, line, column, self.trace_index.hashes.get(file), text=text)

    def _cell(self, reading: _Reading, role: str, name: str, value: Value, unit: str = "") -> Node:
        source = reading.source(role)
        correction = self._corrections.get((reading.section.file, source.line or 0, source.column or ""))
        if not correction:
            return Node(name, value, unit, source=source)
        file, was = correction.correction_file, correction.was
        corrected = self._side_source(file, correction.correction_line, "value", correction.value)
        inputs = {
            "corrected": Node(name, value, unit, source=replace(corrected, stated=correction.reason)),
            "as_logged": Node("as_logged", _number_or_text(was), unit, source=replace(source, text=was)),
        }
        return Node(name, value, unit, "corrected", file, inputs, note=f"Corrected: {correction.reason}")

    def _stated(self, name: str, stated: Stated, value: Value, unit: str = "") -> Node:
        path, trace_index = [str(each) for each in stated.path], self.trace_index
        # A bare value stands on its parent's line, and a rollover may be stated for the whole table.
        places = [path, path[:-1]] if path[-1] == "value" else [path, [*path[:-3], path[-1]], [*path[:2], path[-1]]]
        line = next(filter(None, (trace_index.lines.get("\t".join(each)) for each in places)), None)
        if line is None:
            return Node(name, value, unit, source=Source(citation=f"The default of `{path[-1]}` in a mapping"))
        source = self._side_source(trace_index.project_file, line, None, stated.text or None)
        return Node(name, value, unit, source=source)

    def _text(self, reading: _Reading, role: str, name: str, value: Value) -> Node:
        section = reading.section
        if stated := section.stated.get(role):
            if stated.path:
                return self._stated(name, stated, value)
            headers = (section.headers[each] for each in section.numbers)
            header = next((each for each in headers if stated.text in each), None)
            source = Source(section.file, section.header_line, header, section.sha256, text=header and stated.text)
            return Node(name, value, source=source, note=f"From the {stated.origin}")
        if role not in section.headers:
            return self._default(name, value)
        return self._cell(reading, role, name, value)

    def _default(self, name: str, value: Value) -> Node:
        return Node(name, value, source=Source(citation=f"{self.table} gives no {name} here, so it takes its default"))

    def _hours(self, reading: _Reading, name: str, hours: float) -> Node:
        role = "time" if "time" in reading.section.headers else "year"
        written = reading.source(role).text or reading.group.values.get(role)
        stamp = self._text(reading, role, role, written or _EPOCH + timedelta(seconds=reading.stored["stamp"]))
        return Node(name, hours, "h", literal(hours), "The length of the row's interval, by the clock", {role: stamp})

    def _measured(self, row: Record, reading: _Reading, column: str, field: str, is_amount: bool) -> Node:
        conversion = reading.conversions.get(field)
        value, numbers = row[column], reading.section.numbers
        if conversion is None:
            return self._default(column, value)
        cells = [cell.role or "" for cell in conversion.step.cells()]
        blank = cells and all(reading.stored[f"number_{numbers.index(role)}"] == BLANK for role in cells)
        if blank and value is not None and not row.get("_terms"):
            return self._default(column, value)
        if value is None:
            source = reading.source(cells[0] if cells else field)
            return Node(column, value, conversion.unit, source=source, note="Blank" if blank else "Rejected")
        terms = terms_of(row)
        node = self._combined(row, terms, field, column) if terms else self._step(conversion.step, row, reading)
        whole = row.get("hours", 0) if row.get("_whole") is None else row["_whole"] / 3600
        if conversion.is_rate:
            node = self._over_time(row, reading, node, column, conversion.unit, whole)
        if is_amount and (row.get("hours", whole) != whole or row.get("_filled")):
            node = self._share(row, reading, node, conversion.unit, whole)
        if row.get("_late") and (shift := json.loads(row["_late"]).get(field)):
            node = self._calibrated(node, conversion.unit, shift)
        if node.formula:
            node.value = value
        return node

    def _over_time(self, row: Record, reading: _Reading, rate: Node, name: str, unit: str, whole: float) -> Node:
        hours, citation = self._hours(reading, "hours", whole), "A rate holds for one interval"
        if hold := reading.section.hold:
            citation = "A rate holds until the next row, for at most `longest_hold`"
            if row["_closing"] == row["_cell"]:
                hours.inputs["longest_hold"] = self._stated("longest_hold", hold, hold.value)
            else:
                hours.inputs["next_time"] = self._hours(self._reading(row["_closing"]), "", 0).inputs["time"]
        return _formula(name, unit, "rate * hours", {"rate": rate, "hours": hours}, citation)

    def _combined(self, row: Record, terms: Record, field: str, column: str) -> Node:
        """A value that is made of several rows: use from a stock, or a calendar year from two fiscal ones."""
        parts: dict[str, Node] = {}
        for name, pointers in terms["cells"].items():
            nodes = [self._term(row, self._reading(each), field, name) for each in pointers]
            if len(nodes) == 1:
                parts[name] = nodes[0]
            elif nodes:
                inputs = {f"term_{at}": each for at, each in enumerate(nodes, 1)}
                total = math.fsum(float(str(each.value)) for each in nodes)
                parts[name] = Node(name, total, nodes[0].unit, "sum(terms)", "The rows of the log", inputs)
        if months := terms.get("months"):
            formula = f"(earlier * {months} + later * {12 - months}) / 12"
            return _formula(column, parts["later"].unit, formula, parts, "Two fiscal years, each by its months")
        formula = "opening + delivered - closing" if "delivered" in parts else "opening - closing"
        return _formula(column, parts["opening"].unit, formula, parts, "Use between two readings of the stock")

    def _term(self, row: Record, reading: _Reading, field: str, name: str) -> Node:
        return replace(self._step(reading.conversions[field].step, row, reading), name=name)

    def _step(self, step: Step, row: Record, reading: _Reading) -> Node:
        if step.register:
            return self._advance(step, row, reading)
        if step.role:
            return self._number(step, step.name, reading)
        if step.stated:
            return self._stated(step.name, step.stated, step.stated.value, step.unit)
        inputs = {name: self._step(each, row, reading) for name, each in step.inputs.items()}
        return _formula(step.name, step.unit, step.formula or "", inputs, step.citation or "The table's mapping")

    def _number(self, cell: Step, name: str, reading: _Reading) -> Node:
        role = cell.role or ""
        position = reading.section.numbers.index(role)
        number = reading.stored[f"number_{position}"]
        # Format 1 kept no texts for a long, faultless file.
        if reading.stored.get(f"text_{position}", None if number == BLANK else number) is not None:
            return self._cell(reading, role, name, number, cell.unit)
        headers, texts = reading.section.headers, reading.group.cells
        inputs = {
            f"off_{at}": self._cell(reading, each, headers[each], _number_or_text(texts[each]))
            for at, each in enumerate(_off_conditions(reading.section, role), 1)
        }
        return _formula(name, cell.unit, "0", inputs, "`zero_when` in the table's mapping", "Blank while it was off")

    def _advance(self, cell: Step, row: Record, reading: _Reading) -> Node:
        register, unit = cell.register, cell.unit
        cells = (each for conversion in reading.conversions.values() for each in conversion.step.cells())
        roles = list(dict.fromkeys(each.role for each in cells if each.register))
        turn, digits = ((row.get(name) or 0) >> 8 * roles.index(cell.role) & 255 for name in ("_turns", "_digits"))
        at_opening, at_closing = unpacked_digits(digits)
        inputs = {
            "closing": _without_digits(self._number(cell, "closing", self._reading(row["_closing"])), at_closing),
            "opening": _without_digits(self._number(cell, "opening", reading), at_opening),
        }
        formula, note = "closing - opening", ""
        if register and register.rollover and turn == WRAPPED:
            inputs["rollover"] = self._stated("rollover", register.rollover, register.rollover.value, unit)
            formula, note = "closing + rollover - opening", "The register wrapped"
        elif turn == RESET:
            formula, note = "closing", "The register was reset"
        elif turn == RESETTING:
            formula, note = "0", "The register was being reset"
        elif register and turn >= REPLACED:
            time, last, first = register.replacements[turn - REPLACED]
            inputs["old_last"] = self._stated("old_last", last, last.value, unit)
            inputs["new_first"] = self._stated("new_first", first, first.value, unit)
            formula = "(old_last - opening) + (closing - new_first)"
            note = f"The meter was replaced at {time.replace('T', ' ')}"
        return _formula(cell.name, unit, formula, inputs, "A register's advance between two readings", note)

    def _share(self, row: Record, reading: _Reading, amount: Node, unit: str, whole: float) -> Node:
        inputs = {
            "amount": amount,
            "hours": self._hours(reading, "hours", row["hours"]),
            "interval_hours": self._hours(reading, "interval_hours", whole),
        }
        inputs["hours"].note = f"The part that this row counts, from {row['time']:%Y-%m-%d %H:%M}"
        node = _formula(amount.name, unit, "amount * hours / interval_hours", inputs, "An interval is split by time")
        if row.get("_filled"):
            note = "A gap, filled at the highest rate that the series shows in the span"
            return replace(node, citation="`gaps: highest`", note=note)
        return replace(node, rulings=("straddling-interval",))

    def _calibrated(self, reading: Node, unit: str, shift: Record) -> Node:
        inputs = {"reading": reading}
        for name, (header, line, text, number, percent) in zip(_METER_ERRORS, shift["cells"], strict=False):
            node = Node(f"{name}_error", number, percent, source=self._side_source(shift["file"], line, header, text))
            if percent:
                node = _formula(node.name, "fraction", "reading / 100", {"reading": node}, "% to fraction")
            inputs[name] = node
        error = "greatest(permissible, abs(measured))" if "measured" in inputs else "permissible"
        formula = f"reading * (1 {'-' if shift['sign'] > 0 else '+'} {error})"
        note = f"Meter {shift['meter']} had no valid calibration"
        return Node(
            reading.name, None, unit, formula, "The meter register", inputs, rulings=("late-calibration",), note=note
        )


def written_header(section: FileSection, field: str) -> tuple[str, str] | None:
    """The header and unit of the cells that give a field as they stand, and serve nothing else. None if any do not."""
    conversions = [each.get(field) for each in section.variants]
    if any(each is None or each.is_rate or each.step.register for each in conversions):
        return None
    steps = {(each.step.role, each.step.unit) for each in conversions if each}
    role, unit = steps.pop() if len(steps) == 1 else (None, "")
    if role is None or section.corrections or _off_conditions(section, role):
        return None
    others = (cell.role for name, each in section.conversions if name != field for cell in each.step.cells())
    header = section.headers[role]
    return None if any(section.headers.get(each or "") == header for each in others) else (header, unit)


def _off_conditions(section: FileSection, role: str) -> list[str]:
    """The roles of the cells that `zero_when` tests."""
    return [each for each in section.headers if each.startswith(f"{role}:zero:")]


def terms_of(row: Record) -> Record:
    """The `cells` and constants of a row that is made of several; empty for any other."""
    return dict(json.loads(row.get("_terms") or "{}"))


def _without_digits(reading: Node, digits: int) -> Node:
    if not digits:
        return reading
    formula = f"reading {'/' if digits > 0 else '*'} {10 ** abs(digits)}"
    citation = f"The register {'gained' if digits > 0 else 'lost'} a digit and kept counting"
    node = _formula(reading.name, reading.unit, formula, {"reading": reading}, citation)
    return replace(node, rulings=("register-leap",))


def _formula(name: str, unit: str, formula: str, inputs: dict[str, Node], citation: str, note: str = "") -> Node:
    value = float(compiled(formula)({key: each.value for key, each in inputs.items()}))
    return Node(name, value, unit, formula, citation, inputs, note=note)


def _number_or_text(text: str) -> Value:
    try:
        number = float(text)
    except ValueError:
        return text or None
    return number if math.isfinite(number) else text
