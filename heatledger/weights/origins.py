"""Where the counted rows of a log come from: their series, and the cells and constants that a mapping combines."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from sqlglot import exp

from heatledger.arithmetic import compiled
from heatledger.declarations import TableSpec
from heatledger.intake.sections import METER, SECTION_SHIFT, FileSection, RowGroup, Step
from heatledger.lineage.decisions import parse_formula
from heatledger.lineage.slice import ProjectSlice
from heatledger.models.model import Expr
from heatledger.weights.calculus import Dual, Floats, apply, operands_of
from heatledger.weights.slopes import Indices, numbers_of

_POSITION = (1 << SECTION_SHIFT) - 1


@dataclass(frozen=True)
class Operand:
    """A column of one file, or a constant of the mapping, from which some rows of a field are computed."""

    name: str
    """Such as `supply_temperature`; empty for the field's own reading."""
    unit: str
    written: Step
    section: FileSection
    entries: Indices
    """Which of the rows that were asked about."""
    values: Floats | float
    relative_slopes: Floats | float
    """The share by which the field rises for each unit of the operand."""
    is_whole_field: bool
    """The field has no reading of its own in these rows: it is only computed."""


class RowOrigins:
    def __init__(self, project: ProjectSlice, owner: str, table: str, spec: TableSpec) -> None:
        self.owner, self.table, self.spec = owner, table, spec
        self.readings = project.readings(owner)
        self._connection = project.connection
        self._index = self.readings.trace_index(table)
        self.sections = self._index.sections if self._index else []
        self.groups: list[RowGroup] = [group for each in self.sections for group in each.groups]

    @property
    def files(self) -> list[str]:
        return list(dict.fromkeys(each.file for each in self.sections))

    def has(self, field: str) -> bool:
        return any(field in variant for each in self.sections for variant in each.variants)

    def series_of(self, group: RowGroup) -> str:
        """The texts that tell a group's rows from the others, joined as the meter register joins them."""
        names = dict.fromkeys((*self.spec.name_fields, METER))
        return " / ".join(str(text) for name in names if (text := group.values.get(name)))

    @cached_property
    def _pointers(self) -> dict[str, Indices]:
        assert self._index
        wanted = "columns('^(row_id|_cell|_closing|_turns|_terms)$')"
        query = f"select {wanted} {self.readings.stored_rows(self._index)} order by row_id"
        rows = self._connection.sql(query).to_arrow_table()
        return {
            name: (rows[name].is_valid() if name == "_terms" else rows[name].fill_null(0)).to_numpy()
            for name in rows.column_names
        }

    def has_terms(self, row_ids: Indices) -> NDArray[np.bool_]:
        """Whether each row is made of several readings, as use from a stock is."""
        is_stored = "_terms" in self._pointers
        return self.pointers(row_ids, "_terms").astype(bool) if is_stored else np.zeros(len(row_ids), dtype=bool)

    def pointers(self, row_ids: Indices, name: str = "_cell") -> Indices:
        """For each row, the number of the file's row that it comes from."""
        return self._pointers[name][np.searchsorted(self._pointers["row_id"], row_ids)]

    def groups_of(self, row_ids: Indices) -> Indices:
        """For each row, the position of its group in `groups`."""
        starts = [
            (at << SECTION_SHIFT) + start
            for at, section in enumerate(self.sections)
            for start in np.cumsum([0, *(each.count for each in section.groups)])[:-1]
        ]
        return np.searchsorted(starts, self.pointers(row_ids), side="right") - 1

    def operands(self, field: str, row_ids: Indices) -> Iterator[Operand]:
        """What these rows of a field are computed from. A row that takes the field's default has nothing."""
        variants = [(at, group.variant) for at, each in enumerate(self.sections) for group in each.groups]
        distinct, codes = np.unique(variants, axis=0, return_inverse=True)
        codes = codes[self.groups_of(row_ids)]
        order = np.argsort(codes, kind="stable")
        for entries in np.split(order, np.flatnonzero(np.diff(codes[order])) + 1):
            at, variant = distinct[codes[entries[0]]]
            if conversion := self.sections[at].variants[variant].get(field):
                yield from self._operands_of(conversion.step, field, self.sections[at], row_ids, entries)

    def _operands_of(
        self, step: Step, field: str, section: FileSection, row_ids: Indices, entries: Indices
    ) -> Iterator[Operand]:
        steps, own = {_place(each): each for each in _operand_steps(step)}, self.spec.column_of(field)
        names = [each.name for each in steps.values()]
        if names == [own]:
            yield Operand("", step.unit, _written(*steps.values()), section, entries, 1.0, 1.0, False)
            return
        values = {place: self._values(each, section, row_ids[entries]) for place, each in steps.items()}
        with np.errstate(all="ignore"):
            whole = _evaluate_step(step, values)
            shares = {place: np.nan_to_num(whole.slopes[place] / whole.value, posinf=0, neginf=0) for place in steps}
        for place, each in steps.items():
            name, known = "" if each.name == own else each.name, np.nan_to_num(values[place])
            yield Operand(name, each.unit, _written(each), section, entries, known, shares[place], own not in names)

    def is_written(self, operand: Operand, row_ids: Indices) -> NDArray[np.bool_]:
        """Whether each row's cell holds a number. A blank one took the field's default."""
        return ~np.isnan(self._cells(operand.written, operand.section)[self.pointers(row_ids) & _POSITION])

    def _cells(self, written: Step, section: FileSection) -> Floats:
        """The numbers in one column of a section, with NaN for a blank."""
        assert self._index and written.role
        pack = self.readings.packs(self._index, [section.pack])
        query = f"select number_{section.numbers.index(written.role)}::double from {pack}"
        cells = numbers_of(self._connection.sql(query).to_arrow_table()[0])[section.offset :]
        return np.where(np.isfinite(cells), cells, np.nan)

    def _values(self, step: Step, section: FileSection, row_ids: Indices) -> Floats:
        """An operand in its canonical unit."""
        written = _written(step)
        if written.stated:
            values = np.full(len(row_ids), written.stated.value, dtype=float)
        else:
            cells = self._cells(written, section)
            values = cells[self.pointers(row_ids) & _POSITION]
            if written.register:
                closing = self.pointers(row_ids, "_closing")
                is_plain = (self.pointers(row_ids, "_turns") == 0) & (self.pointers(row_ids) ^ closing <= _POSITION)
                advances = cells[closing[is_plain] & _POSITION] - values[is_plain]
                # An advance matters only in its ratio to a blow-down, so a usual one stands in where a register turns.
                values = np.full(len(row_ids), np.nanmean(advances) if is_plain.any() else 1.0)
                values[is_plain] = advances
        return compiled(step.formula)({"reading": values}) if step.formula else values


def _is_operand(step: Step) -> bool:
    """A cell or a constant, or one that is only converted to its canonical unit."""
    return not step.inputs or (list(step.inputs) == ["reading"] and not step.inputs["reading"].inputs)


def _written(operand: Step) -> Step:
    return operand.inputs.get("reading", operand)


def _place(operand: Step) -> Hashable:
    """Its column's role, or its constant's keys in the project file."""
    written = _written(operand)
    return written.stated.path if written.stated else written.role


def _operand_steps(step: Step) -> list[Step]:
    return [step] if _is_operand(step) else [each for part in step.inputs.values() for each in _operand_steps(part)]


def _evaluate_step(step: Step, values: dict[Hashable, Floats]) -> Dual:
    if _is_operand(step):
        return Dual(own := values[_place(step)], {_place(step): np.ones(len(own))})
    inputs = {name: _evaluate_step(each, values) for name, each in step.inputs.items()}
    size = len(next(iter(values.values())))

    def evaluate(node: Expr) -> Dual:
        if isinstance(node, exp.Column):
            return inputs[node.name]
        if isinstance(node, exp.Literal | exp.Null):
            return Dual(np.full(size, node.to_py(), dtype=float))
        return apply(node, [evaluate(each) for each in operands_of(node)])

    return evaluate(parse_formula(step.formula))
