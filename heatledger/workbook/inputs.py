"""The sheets on which the formulas end: readings as they were written, parameters and reference values."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

import sqlglot

from heatledger.lineage.leaves import Leaves
from heatledger.lineage.node import Node, Source
from heatledger.lineage.slice import Key, ProjectSlice
from heatledger.lineage.text import source_text
from heatledger.lineage.values import key_text
from heatledger.models.model import Expr
from heatledger.workbook.formulas import NotLive, Part, render
from heatledger.workbook.sheets import Cell, Column, Ref, Sheet

_PLACE_COLUMNS = ("project_id", "row_id", "file", "line")


@cache
def _parsed(formula: str) -> Expr:
    return sqlglot.parse_one(formula, dialect="duckdb")


def _is_number(node: Node) -> bool:
    return isinstance(node.value, float | int) and not isinstance(node.value, bool)


def _formula_of(node: Node, place: Callable[[Node], str]) -> str:
    """A conversion's formula, over the cells that `place` gives to its written numbers."""
    if node.formula is None or not all(_is_number(each) for each in node.inputs.values()):
        is_written = node.source is not None and node.source.file is not None
        return place(node) if is_written else f"({node.value!r})"
    operands = {
        name: Part(text if each.formula is None else f"({text})")
        for name, each in node.inputs.items()
        if (text := _formula_of(each, place))
    }
    return _rendered(node.formula, tuple(operands)).format(*(each.text for each in operands.values()))


@cache
def _rendered(formula: str, names: tuple[str, ...]) -> str:
    return render(_parsed(formula), {name: Part(f"{{{at}}}") for at, name in enumerate(names)}).cell


class LogSheet:
    """One table's counted rows. Each number stands once, as written; its conversion is a formula."""

    def __init__(self, project: ProjectSlice, name: str, sheet: Sheet) -> None:
        self.project, self.name, self.sheet = project, name, sheet
        self.rows = project.rows(name)
        self._specs = [each.tables[name] for each in project.warehouse.declarations.values() if name in each.tables]
        self._written: dict[tuple[str | None, int | None, str | None], Ref] = {}
        self._columns: dict[tuple[str, str], list[int]] = {}
        self._labels: dict[str, dict[Key, Ref]] = {}
        texts = [c for c, value in self.rows[0].items() if isinstance(value, str) and c not in _PLACE_COLUMNS]
        when = [each for each in ("time", "year") if each in self.rows[0]][:1]
        for column in ("file", "line", *when, *(each for each in texts if any(row[each] for row in self.rows))):
            self.label(column)

    def label(self, column: str) -> dict[Key, Ref]:
        if column not in self._labels:
            at = self.sheet.add_column(Column(column))
            self._labels[column] = {
                (row["project_id"], row["row_id"]): self.sheet.put(at, index, Cell(row[column]))
                for index, row in enumerate(self.rows)
            }
        return self._labels[column]

    def column(self, column: str) -> dict[Key, Ref]:
        fields = (f for spec in self._specs for name, f in spec.fields.items() if spec.column_of(name) == column)
        spec = next(fields, None)
        if spec is None or spec.type not in ("amount", "number"):
            return self.label(column)
        given = [(at, row) for at, row in enumerate(self.rows) if row[column] is not None]
        refs: dict[Key, Ref] = {}
        cells: dict[int, Cell] = {}
        for project_id in dict.fromkeys(row["project_id"] for _, row in given):
            own = [(at, row) for at, row in given if row["project_id"] == project_id]
            nodes = self.project.readings(project_id).trace_many(self.name, column, [row["row_id"] for _, row in own])
            for (at, row), node in zip(own, nodes, strict=True):
                if node.source is not None and node.source.file is not None and _is_number(node):
                    refs[project_id, row["row_id"]] = self._place(node, at)
                else:
                    cells[at] = self._converted(node, at, row[column])
        if cells:
            meaning = ": ".join(each for each in (spec.symbol, spec.title) if each)
            index = self.sheet.add_column(
                Column(column, meaning, " or ".join(spec.units), "In the unit of the equations")
            )
            for at, cell in cells.items():
                refs[self.rows[at]["project_id"], self.rows[at]["row_id"]] = self.sheet.put(index, at, cell)
        return refs

    def _converted(self, node: Node, row: int, value: float) -> Cell:
        try:
            if node.formula is not None:
                return Cell(
                    value, "formula", _formula_of(node, lambda leaf: self._place(leaf, row).address(self.sheet))
                )
        except NotLive:
            pass
        self.sheet.note(
            f"Grey values are not live; `heatledger explain` derives them ({node.citation or 'a default'})."
        )
        return Cell(value, "fixed")

    def _place(self, leaf: Node, row: int) -> Ref:
        source = leaf.source or Source()
        spot = source.file, source.line, source.column or leaf.name
        if spot not in self._written:
            heading = source.column or leaf.name, leaf.unit
            columns = self._columns.setdefault(heading, [])
            free = [each for each in columns if row not in self.sheet.columns[each].cells]
            if not free:
                columns.append(self.sheet.add_column(Column(heading[0], "As written", leaf.unit, source.stated or "")))
            self._written[spot] = self.sheet.put((free or columns[-1:])[0], row, Cell(leaf.value, "input"))
        return self._written[spot]


@dataclass
class ValueSheet:
    """Parameters, dates and reference values, one to a row."""

    project: ProjectSlice
    sheet: Sheet
    _refs: dict[object, Ref] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.leaves = Leaves(self.project)
        for name in ("name", "meaning", "as written", "written unit", "value", "unit", "source"):
            self.sheet.add_column(Column(name))

    def place(self, relation: str, key: Key, column: str) -> Ref | None:
        node = self.leaves.node(relation, key, column)
        leaf = next(iter(node.inputs.values()), node)
        identity = (node.name, node.value, leaf.source)
        if node.value is not None and identity not in self._refs:
            grain = self.project.relations[relation].grain
            about = key_text({n: v for n, v in zip(grain, key, strict=True) if n not in ("project_id", "line")})
            self._refs[identity] = self._add(node, leaf, about)
        return self._refs.get(identity)

    def _add(self, node: Node, leaf: Node, about: str) -> Ref:
        row = len(self._refs)
        meaning = ": ".join(each for each in (node.symbol, node.title) if each) or about
        source = source_text(leaf.source or Source())
        for at, text in ((0, node.name), (1, meaning), (3, leaf.unit), (5, node.unit), (6, source)):
            self.sheet.put(at, row, Cell(text))
        # Options and dates decide which rows exist, and a formula cannot change that.
        is_input = isinstance(leaf.value, float)
        written = self.sheet.put(2, row, Cell(leaf.value, "input" if is_input else "fixed")).address(self.sheet)
        formula = written if node is leaf else _rendered(node.formula or "", tuple(node.inputs)).format(written)
        return self.sheet.put(4, row, Cell(node.value, "formula", formula))
