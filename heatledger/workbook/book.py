"""Gathers a project's tables, starting from the results and adding each cell that they rest on."""

from functools import cache, partial

import numpy as np

from heatledger.lineage.slice import ProjectSlice
from heatledger.workbook.logs import LogTable
from heatledger.workbook.parameters import Parameters
from heatledger.workbook.rows import Rows, find_matches, is_row_for_row
from heatledger.workbook.steps import Step
from heatledger.workbook.tables import NO_ROW, Positions, Refs, Table, no_refs

LIVE_ROWS = 400_000
"""Ten years of quarter-hours fit. A sheet holds 1,048,576 rows, but not with a dozen formulas on each."""


class Book:
    def __init__(self, project: ProjectSlice) -> None:
        self.project = project
        self.parameters = Parameters(project)
        self.too_long: set[str] = set()
        """The logs whose rows no sheet can take."""
        self.rows = cache(partial(Rows, project))
        self._matches_of = cache(partial(find_matches, project, rows_of=self.rows, at_most=LIVE_ROWS))
        self._steps: dict[str, Step] = {}
        self._logs: dict[str, LogTable] = {}

    @property
    def tables(self) -> list[Table]:
        """Those of the logs and models that were reached so far."""
        return [*(e.table for e in self._logs.values()), *(t for each in self._steps.values() for t in each.tables)]

    @property
    def summed(self) -> set[int]:
        """The numbers of the columns that some step adds up."""
        return {number for each in self._steps.values() for number in each.summed}

    def locate(self, name: str, column: str, rows: Positions) -> Refs:
        """The cells of some rows of a relation's column. It adds them, and all that they rest on, to the tables."""
        refs, given = no_refs(len(rows)), rows != NO_ROW
        if given.any():
            refs[given] = self._cells(name, column, rows[given])
        return refs

    def origin(self, name: str, *, of_terms: bool = False) -> str:
        """The first relation that has the same rows in the same order, so that its table can share a sheet."""
        relation, matches = self.project.relations[name], None
        sources: list[tuple[str, Positions]] = []
        if relation.kind == "collection":
            sources = [(each, self._positions_in(each, name)) for each in relation.inputs]
        elif relation.kind == "model" and (matches := self._matches_of(name)):
            chosen = slice(None) if of_terms else matches.firsts
            sources = [(relation.model.sources[alias], rows[chosen]) for alias, rows in matches.sources.items()]
        same = next((source for source, rows in sources if is_row_for_row(rows, self.rows(source))), None)
        return self.origin(same) if same else f"{name} terms" if of_terms else name

    def _cells(self, name: str, column: str, rows: Positions) -> Refs:
        relation = self.project.relations[name]
        if relation.kind == "log":
            if name not in self._logs:
                self._logs[name] = LogTable(self.project, name, self.rows(name))
            return self._logs[name].cells(column)[rows]
        if relation.kind == "model":
            return self._step(name).cells(column, rows)
        if relation.kind == "collection":
            refs = no_refs(len(rows))
            for member in relation.inputs:
                own = self._positions_in(member, name)[rows]
                refs[own != NO_ROW] = self.locate(member, column, own[own != NO_ROW])
            return refs
        distinct, repeats = np.unique(rows, return_inverse=True)
        return np.array([self.parameters.place(name, self.rows(name).key(each), column) for each in distinct])[repeats]

    def _positions_in(self, member: str, collection: str) -> Positions:
        return self.rows(member).positions(self.rows(collection).keys())

    def _step(self, name: str) -> Step:
        if name not in self._steps:
            if (matches := self._matches_of(name)) is None:
                self._note_long_logs(name)
            self._steps[name] = Step(self.project.relations[name].model, self.rows, matches, self.locate)
        return self._steps[name]

    def _note_long_logs(self, name: str) -> None:
        for each in self.project.relations[name].inputs:
            if self.project.size(each) > LIVE_ROWS:
                if self.project.relations[each].kind == "log":
                    self.too_long.add(each)
                else:
                    self._note_long_logs(each)
