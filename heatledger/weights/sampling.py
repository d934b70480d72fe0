"""Draws source cells for a verifier to check, each with a chance in proportion to the tonnes that rest on it."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from heatledger.database import Row
from heatledger.errors import HeatledgerError
from heatledger.lineage.node import Node, Source
from heatledger.lineage.values import quantity_text
from heatledger.projects.portfolio import file_of
from heatledger.warehouse.reader import Warehouse
from heatledger.weights.calculus import Floats
from heatledger.weights.inputs import NEGLIGIBLE_T, FieldSlopes, Inputs, YearSlopes
from heatledger.weights.origins import Operand
from heatledger.weights.sensitivity import result_of
from heatledger.weights.slopes import Indices

HIGHEST_SEED = 2**32 - 1


@dataclass(frozen=True)
class Cell:
    input: str
    file: str
    """Relative to the project's folder."""
    line: int
    column: str
    """The header as written, or the key in a project file."""
    value: str
    """As it is written there."""
    unit: str
    note: str
    sha256: str = ""
    """Of the file."""
    tonnes: float = 0.0
    """The cell's value times the slope of the reductions: 100 times what 1 % of it moves."""
    chance: float = 0.0
    """The probability with which it was drawn."""


@dataclass(frozen=True)
class Sample:
    project_id: str
    year: int
    seed: int
    reductions_t: float | None
    population: int
    """How many cells have tonnes resting on them."""
    share: float
    """The part of all those tonnes that rests on the cells drawn."""
    cells: list[Cell]
    """In the order of files and lines."""

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"cells": [asdict(each) | {"found": None} for each in self.cells]}


@dataclass(frozen=True)
class _Candidates:
    tonnes: Floats
    describe: Callable[[int], Cell]


def sample_of(warehouse: Warehouse, project_id: str, year: int, size: int, seed: int) -> Sample:
    """`size` different cells, or all if there are fewer. A year without reductions has none."""
    if size < 1 or not 0 <= seed <= HIGHEST_SEED:
        raise HeatledgerError(f"Give a size of at least 1, and a seed from 0 to {HIGHEST_SEED}.")
    reductions_t = result_of(warehouse, project_id, year)["reductions_t"]
    inputs = Inputs(warehouse, [project_id])
    (slopes,) = inputs.slopes([(project_id, year)])
    candidates = [_parameters(inputs, project_id, slopes)]
    for each in sorted(slopes.fields, key=lambda each: (each.origins.owner, each.name)):
        candidates += _cells(each, project_id)
    tonnes = np.concatenate([np.empty(0), *(each.tonnes for each in candidates)])
    weights = np.where(np.abs(tonnes) > NEGLIGIBLE_T, np.abs(tonnes), 0)
    chances = chances_of(weights, size)
    drawn = draw(chances, seed)

    starts = np.cumsum([0, *(len(each.tonnes) for each in candidates)])
    files = warehouse.rows_of("input_files", project_id)
    hashes = {file_of(each["project_id"], project_id, each["file"]): each["sha256"] for each in files}
    cells = []
    for at, own in zip(drawn, np.searchsorted(starts, drawn, side="right") - 1, strict=True):
        cell = candidates[own].describe(at - starts[own])
        resting, chance = round(float(tonnes[at]), 6), float(f"{chances[at]:.6g}")
        cells.append(replace(cell, sha256=hashes.get(cell.file, ""), tonnes=resting, chance=chance))
    cells.sort(key=lambda each: (each.file, each.line, each.column))
    share = round(float(weights[drawn].sum() / (weights.sum() or 1)), 6)
    return Sample(project_id, year, seed, reductions_t, int(np.count_nonzero(weights)), share, cells)


def chances_of(weights: Floats, size: int) -> Floats:
    """Chances in proportion to the weights that add up to `size`. One that would pass 1 is certain instead."""
    if np.count_nonzero(weights) <= size:
        return (weights > 0).astype(float)
    is_certain = np.zeros(len(weights), bool)
    while True:
        chances = np.where(is_certain, 1, weights * (size - is_certain.sum()) / weights[~is_certain].sum())
        if chances.max() <= 1:
            return chances
        is_certain |= chances > 1


def draw(chances: Floats, seed: int) -> Indices:
    """Monetary-unit sampling: the cells are shuffled and laid end to end, and picked at equal steps."""
    random = np.random.RandomState(seed)  # numpy keeps this generator's numbers the same in every version
    order = random.permutation(np.flatnonzero(chances))
    ends = np.cumsum(chances[order])
    points = random.uniform() + np.arange(round(chances.sum()))
    return order[np.minimum(np.searchsorted(ends, points, side="right"), len(order) - 1)]


def _parameters(inputs: Inputs, project_id: str, slopes: YearSlopes) -> _Candidates:
    """A default is written in none of the project's files, so it is no source cell."""
    rows = [each for each in inputs.numbers(project_id) if not each["is_default"]]
    tonnes = [
        each["value"] * slopes.parameters.get((each["project_id"], each["name"], each["item"]), 0) for each in rows
    ]
    return _Candidates(np.array(tonnes), lambda at: _parameter_cell(rows[at], project_id))


def _parameter_cell(row: Row, project_id: str) -> Cell:
    file = file_of(row["project_id"], project_id, row["file"])
    note = f"Source: {row['source']}" if row["source"] else "No source is stated"
    return Cell(row["name"], file, row["line"], row["name"], row["written"], row["written_unit"], note)


def _cells(field: FieldSlopes, project_id: str) -> Iterator[_Candidates]:
    constants: dict[tuple[object, ...], list[tuple[float, Callable[[int], Cell]]]] = defaultdict(list)
    for operand in field.origins.operands(field.field, field.row_ids):
        row_ids = field.row_ids[operand.entries]
        tonnes = (field.slopes * field.values)[operand.entries] * operand.relative_slopes * operand.values
        if operand.written.stated:  # one cell of the project file, whatever the number of files that it serves
            describe = partial(_log_cell, field, operand, project_id, row_ids)
            constants[operand.written.stated.path].append((tonnes.sum(), describe))
            continue
        # An interval that was split, and a gap that was filled, rest on one cell.
        _, firsts, members = np.unique(field.origins.pointers(row_ids), return_index=True, return_inverse=True)
        tonnes = np.where(field.origins.is_written(operand, row_ids) & ~field.origins.has_terms(row_ids), tonnes, 0)
        yield _Candidates(
            np.bincount(members, tonnes).astype(float), partial(_log_cell, field, operand, project_id, row_ids[firsts])
        )
    constants.pop((), None)  # what a header or a default gave is in no project file
    for uses in constants.values():
        yield _Candidates(np.array([sum(tonnes for tonnes, _ in uses)]), uses[0][1])
    yield _term_cells(field, project_id)


def _term_cells(field: FieldSlopes, project_id: str) -> _Candidates:
    """The cells of rows that are made of several readings. A stock that closes one row and opens the next cancels."""
    origins, tonnes = field.origins, defaultdict[Cell, float](float)
    for at in origins.has_terms(field.row_ids).nonzero()[0]:
        terms = origins.readings.terms(origins.table, int(field.row_ids[at]), origins.spec.column_of(field.field))
        amounts = [factor * float(str(node.value)) for factor, node in terms]
        slope = field.slopes[at] * field.values[at] / sum(amounts) if field.values[at] else field.slopes[at]
        for amount, (_, node) in zip(amounts, terms, strict=True):
            for leaf in (each for each in node.walk() if _is_reading(each, origins.files)):
                if (source := _source_of(leaf)).file and source.line and source.column:
                    file = file_of(origins.owner, project_id, source.file)
                    cell = Cell(field.name, file, source.line, source.column, source.text or "", leaf.unit, "")
                    tonnes[cell] += slope * amount
    return _Candidates(np.array([*tonnes.values()], dtype=float), list(tonnes).__getitem__)


def _log_cell(field: FieldSlopes, operand: Operand, project_id: str, row_ids: Indices, at: int) -> Cell:
    origins, written = field.origins, operand.written
    root = origins.readings.trace(origins.table, int(row_ids[at]), origins.spec.column_of(field.field))
    notes = [each.note for each in root.walk() if each.note and each.formula]
    # Rows of tag and value have one header for all operands, so the operand's own node is found first.
    nodes = list(next((each for each in root.walk() if each.name == written.name), root).walk())
    if written.stated:
        text = written.stated.text
        leaf = next(each for each in nodes if each.source and each.source.text == text and not each.source.column)
        column = ".".join(map(str, written.stated.path))
    else:
        leaf, *others = (each for each in nodes if _is_reading(each, origins.files))
        column = _source_of(leaf).column or ""
        if written.register:
            opening = others[0]
            notes.append(f"A register: its advance since line {_source_of(opening).line} ({quantity_text(opening)})")
        corrections = (each.inputs["corrected"] for each in nodes if each.inputs.get("as_logged") is leaf)
        notes += [f"It counts as {quantity_text(each)}" for each in corrections]
    source = _source_of(leaf)
    assert source.file and source.line
    name = ".".join(filter(None, (field.name, operand.name)))
    text = str(leaf.value) if source.text is None else source.text
    file = file_of(origins.owner, project_id, source.file)
    return Cell(name, file, source.line, column, text, leaf.unit, ". ".join(dict.fromkeys(notes)))


def _is_reading(node: Node, files: list[str]) -> bool:
    """Whether a leaf is a number in the log, and not a time, a correction or a meter's error."""
    is_number = isinstance(node.value, float) or node.name == "as_logged"
    return is_number and node.source is not None and node.source.file in files


def _source_of(leaf: Node) -> Source:
    assert leaf.source
    return leaf.source
