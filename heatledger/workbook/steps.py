"""One model's table. Which rows join is fixed by the run; what is computed from them is live."""

from collections.abc import Callable, MutableSequence, Sequence
from functools import cache, cached_property
from itertools import groupby
from typing import Any

import numpy as np
from sqlglot import exp

from heatledger.lineage.decisions import formula_text
from heatledger.lineage.slice import argument_of
from heatledger.models.functions import FIT_FUNCTIONS, PYTHON_FUNCTIONS
from heatledger.models.model import Expr, Model, aggregates_in, split_aggregate, to_sql
from heatledger.workbook.fits import fit_formula
from heatledger.workbook.formulas import FALSE, NULL, TRUE, NotLive, Part, any_of, choose, negate, render
from heatledger.workbook.rows import Matches, Rows
from heatledger.workbook.tables import (
    GIVEN,
    IS_NULL,
    IS_TEXT,
    LONG_ROWS,
    MAY_BE_NULL,
    NO_ROW,
    Column,
    Positions,
    Refs,
    Table,
    parts_of,
    ranges_of,
)
from heatledger.workbook.totals import COUNTED, MOST_RANGES, as_count, total_of

Locate = Callable[[str, str, Positions], Refs]
"""The cells of some rows of a relation's column."""
Outcome = Part | NotLive

_LONGEST_FORMULA = 8_000
_ADDRESS_GROWTH = 36
"""The most by which a mark grows when it becomes an address on another sheet."""


class Step:
    def __init__(self, model: Model, rows_of: Callable[[str], Rows], matches: Matches | None, locate: Locate) -> None:
        """Without `matches` the inputs are too many for a sheet, and the model's values are not live."""
        self.model, self.rows, self.matches = model, rows_of(model.name), matches
        self.tables: list[Table] = []
        self.summed: set[int] = set()
        """The numbers of the columns that it adds up."""
        self._rows_of, self._locate = rows_of, locate
        self._refs: dict[str, Refs] = {}
        self._terms: dict[str, Refs] = {}

    def cells(self, column: str, rows: Positions) -> Refs:
        formula, matches = self.model.formulas[column], self.matches
        # The year of a long log's total is named where the total stands, which spares the log a column.
        is_label = column in (*self.rows.grain, "year") and self.model.is_grouped
        if matches and isinstance(formula, exp.Column) and not (is_label and len(matches.results) > LONG_ROWS):
            return self._operand(formula, matches.firsts[rows])
        if column not in self._refs:
            self._refs[column] = (
                self._label(column).refs() if isinstance(formula, exp.Column) and is_label else self._fill(column)
            )
        return self._refs[column][rows]

    @cached_property
    def _table(self) -> Table:
        header = self.model.header
        rulings = f"Ruling {', '.join(header.ruling)}." if header.ruling else ""
        about = " ".join(each for each in (header.note, rulings) if each)
        self.tables.append(Table(header.title, self._labels(None), self.model.name, header.cite, about))
        return self.tables[-1]

    @cached_property
    def _terms_table(self) -> Table:
        """It has a row for each combination of input rows."""
        assert self.matches is not None
        header, labels = self.model.header, self._labels(self.matches.results)
        alias, source = next(iter(self.model.sources.items()))
        rows, known = self._rows_of(source), {each.name for each in labels}
        names = [each for each in _label_names(rows) if each not in known]
        labels += [Column(each, rows.values(each, self.matches.sources[alias])) for each in names]
        self.tables.append(Table(f"Terms of: {header.title}", labels, self.model.name, header.cite, is_terms=True))
        return self.tables[-1]

    def _labels(self, positions: Positions | None) -> list[Column]:
        names = _label_names(self.rows)
        if "row_id" in self.rows.grain and "time" not in names:  # a line alone says little
            handed_on = (name for name, each in self.model.formulas.items() if isinstance(each, exp.Column))
            names += [each for each in handed_on if each not in (*names, "project_id", "file") and self._is_name(each)]
        return [Column(name, self.rows.values(name, positions)) for name in names]

    def _is_name(self, column: str) -> bool:
        return column in ("year", "month") or any(isinstance(each, str) for each in self.rows.distinct(column)[:1])

    def _label(self, name: str) -> Column:
        found = (each for each in self._table.columns if each.name == name)
        return next(found, None) or self._table.add(Column(name, self.rows.values(name)))

    def _fill(self, name: str) -> Refs:
        doc, formula = self.model.doc(name), self.model.formulas[name]
        outcomes: Sequence[Outcome]
        if self.matches is None:
            reason = "computed from more rows than a sheet can take. Rows of logs are in the files beside this one"
            outcomes = [NotLive(reason)] * len(self.rows)
        elif isinstance(formula, exp.Anonymous):
            outcomes = self._by_python(formula, self.rows.values(name))
        else:
            outcomes = self._parts(
                formula, self.matches.firsts, doc.nullable and isinstance(formula, exp.Sum | exp.Avg)
            )
        citation = "; ".join(filter(None, [doc.cite, *(f"ruling {each}" for each in doc.rulings)]))
        column = Column(name, self.rows.values(name), "formula", doc.title, doc.symbol, doc.unit, citation)
        refs = _put(self._table, column, outcomes)
        order = list(self.model.formulas)
        self._table.columns.sort(key=lambda each: -1 if each.role == "label" else order.index(each.name))
        return refs

    def _by_python(self, call: exp.Anonymous, values: Sequence[Any]) -> list[Outcome]:
        assert self.matches is not None
        if call.name not in FIT_FUNCTIONS:
            for each in call.find_all(exp.Column):  # its inputs still belong in the workbook
                self._operand(each, self.matches.firsts)
            return [NotLive(PYTHON_FUNCTIONS[call.name].source)] * len(self.rows)
        x, y, degree, *power = call.expressions
        given = self.matches.values(to_sql(degree))
        degrees = [int(given[each]) for each in self.matches.firsts]
        powers = [exp.Pow(this=x.this.copy(), expression=exp.convert(n)) for n in range(1, max(degrees) + 1)]
        target, *columns = (int(self._term_cells(each, each)[0, 0]) for each in (y.this, exp.convert(1), *powers))
        term = [int(each.name) for each in power]
        return [
            Part(fit_formula(call.name, columns[: degree + 1], target, group, term)) if value is not None else NULL
            for degree, group, value in zip(degrees, self.matches.groups, values, strict=True)
        ]

    def _parts(self, formula: Expr, matches: Positions, is_unknowable: bool = False) -> list[Outcome]:
        """The formula for each of some matches, in a table that has a row for each of them."""
        shape, columns, aggregates = _shape_of(formula)
        operands: list[Sequence[Outcome]] = [parts_of(self._operand(each, matches)) for each in columns.values()]
        operands += [self._totals(each, is_unknowable) for each in aggregates.values()]
        names = [*columns, *aggregates]
        return _row_by_row(lambda *parts: render(shape, dict(zip(names, parts, strict=True))), operands, len(matches))

    def _operand(self, column: exp.Column, matches: Positions) -> Refs:
        assert self.matches is not None
        rows = self.matches.sources[column.table] if column.table else self.matches.results
        relation = self.model.sources[column.table] if column.table else self.model.name
        return self._locate(relation, column.name, np.where(matches == NO_ROW, NO_ROW, rows[matches]))

    def _totals(self, aggregate: Expr, is_unknowable: bool) -> list[Outcome]:
        """The aggregate for each of the model's rows. An only row's term takes its place directly."""
        assert self.matches is not None
        call, condition = split_aggregate(aggregate)
        argument, groups = argument_of(call), self.matches.groups
        sizes = np.bincount(self.matches.results)
        if argument is None and condition is None:
            return [Part(str(each)) for each in sizes]
        totals = self._term_parts(argument, condition, np.where(sizes == 1, self.matches.firsts, NO_ROW))
        if isinstance(call, exp.Count):
            totals = _row_by_row(as_count, [totals], len(totals))
        if not (several := np.flatnonzero(sizes > 1).tolist()):
            return totals
        is_text = argument is not None and any(isinstance(each, str) for each in self.matches.values(to_sql(argument)))
        if isinstance(call.this, exp.Distinct) or (is_text and not isinstance(call, exp.Count)):
            fixed = NotLive("chosen among names, which the run fixes")
            return [each if size == 1 else fixed for each, size in zip(totals, sizes, strict=True)]
        refs = None if isinstance(call, COUNTED) else self._direct_cells(argument, condition)
        refs = self._term_cells(aggregate, argument, condition, call) if refs is None else refs
        if isinstance(call, exp.Sum):
            self.summed.update(np.unique(refs[refs[:, 2] != IS_NULL, 0]).tolist())
        for row in several:
            totals[row] = total_of(call, refs[groups[row]].tolist(), is_unknowable)
        return totals

    def _direct_cells(self, argument: Expr | None, condition: Expr | None) -> Refs | None:
        """The cells of a plain column, where the filter's verdict is fixed and they make few ranges."""
        assert self.matches is not None
        if not isinstance(argument, exp.Column):
            return None
        matches = np.arange(len(self.matches.results))
        verdicts = self._verdicts(condition, matches)
        if not set(verdicts) <= {Part(TRUE), Part(FALSE)}:
            return None
        refs = self._operand(argument, np.where([each == Part(TRUE) for each in verdicts], matches, NO_ROW))
        groups = (refs[each] for each in self.matches.groups if each.stop - each.start > MOST_RANGES)
        return None if any(len(ranges_of(e[e[:, 2] != IS_NULL].tolist())) > MOST_RANGES for e in groups) else refs

    def _verdicts(self, condition: Expr | None, matches: Positions) -> list[Outcome]:
        if condition is None:
            return [Part(TRUE)] * len(matches)
        return _row_by_row(lambda part: Part(part.holds), [self._parts(condition, matches)], len(matches))

    def _term_parts(self, argument: Expr | None, condition: Expr | None, matches: Positions) -> list[Outcome]:
        verdicts, left_out = self._verdicts(condition, matches), Part(FALSE)
        counted = np.where([each == left_out for each in verdicts], NO_ROW, matches)
        terms = self._parts(exp.convert(1) if argument is None else argument, counted)
        return _row_by_row(_filtered, [terms, verdicts], len(matches))

    def _term_cells(
        self, subject: Expr, argument: Expr | None, condition: Expr | None = None, call: Expr | None = None
    ) -> Refs:
        """A column of the table of terms."""
        assert self.matches is not None
        if (text := formula_text(subject)) not in self._terms:
            terms = self._term_parts(argument, condition, np.arange(len(self.matches.results)))
            values = _term_values(argument, condition, self.matches)
            if isinstance(call, exp.Count):
                terms, values = _row_by_row(as_count, [terms], len(terms)), [int(e is not None) for e in values]
            elif isinstance(call, COUNTED):
                terms = _row_by_row(lambda term: Part(choose(term.text, "1", "0"), term.null), [terms], len(terms))
                values = [each if each is None else int(each) for each in values]
            column = Column(f"term {len(self._terms) + 1}", values, "formula", citation=text)
            self._terms[text] = _put(self._terms_table, column, terms)
        return self._terms[text]


def _label_names(rows: Rows) -> list[str]:
    """The columns by which a reader knows a row."""
    known_by = next((each for each in ("time", "line") if each in rows.names), "row_id")
    names = [known_by if each == "row_id" else each for each in rows.grain]
    if "project_id" in names and len(rows.distinct("project_id")) == 1:
        names.remove("project_id")
    return list(dict.fromkeys(names))


def _row_by_row(function: Callable[..., Part], operands: Sequence[Sequence[Outcome]], length: int) -> list[Outcome]:
    """The function's outcome for each row. Rows with the same operands, as most of a log's have, are done once."""

    @cache
    def outcome(*parts: Outcome) -> Outcome:
        try:
            return next((each for each in parts if isinstance(each, NotLive)), None) or function(*parts)
        except NotLive as reason:
            return reason

    return list(map(outcome, *operands)) if operands else [outcome()] * length


def _filtered(term: Part, verdict: Part) -> Part:
    return NULL if verdict.text == FALSE else term._replace(null=any_of(negate(verdict.text), term.null))


def _put(table: Table, column: Column, outcomes: Sequence[Outcome]) -> Refs:
    """Adds the column with its formulas to the table, and returns its cells."""
    refs, start = table.add(column).refs(), 0
    for outcome, run in groupby(outcomes):
        rows = slice(start, start := start + len(list(run)))
        formula = outcome.cell if isinstance(outcome, Part) else ""
        if isinstance(outcome, NotLive) or len(formula) + formula.count("\0") * _ADDRESS_GROWTH > _LONGEST_FORMULA:
            formula, reason = "", "computed by a formula longer than a cell can take" if formula else outcome
            table.add_limit(f"{column.name} is not live, so it does not follow a change to its inputs: it is {reason}.")
            column.roles |= dict.fromkeys(range(rows.start, rows.stop), "fixed")
        elif outcome.null == TRUE:
            refs[rows, 2] = IS_NULL
        else:
            refs[rows, 2] = refs[rows, 2] & IS_TEXT | (GIVEN if outcome.null == FALSE else MAY_BE_NULL)
        column.formulas += [formula] * (rows.stop - rows.start)
    return refs


def _shape_of(formula: Expr) -> tuple[Expr, dict[str, exp.Column], dict[str, Expr]]:
    """The formula with a name in place of each aggregate, its other operands, and those aggregates."""
    root = exp.Paren(this=formula.copy())
    aggregates = {f"total_{at}_": each for at, each in enumerate(aggregates_in(formula))}
    for name, each in zip(aggregates, aggregates_in(root), strict=True):
        each.replace(exp.column(name))
    columns = {text: each for each in root.find_all(exp.Column) if (text := to_sql(each)) not in aggregates}
    return root.this, columns, aggregates


def _term_values(argument: Expr | None, condition: Expr | None, matches: Matches) -> MutableSequence[Any]:
    values: MutableSequence[Any] = [1] * len(matches.results)
    if argument is not None and to_sql(argument) in matches.operands.column_names:
        values = matches.values(to_sql(argument))
    elif isinstance(argument, exp.Pow):  # a column of the regression's design
        values = [each ** int(argument.expression.name) for each in matches.values(to_sql(argument.this))]
    if condition is None:
        return values
    return [value if holds else None for value, holds in zip(values, matches.values(to_sql(condition)), strict=True)]
