"""One model's sheet. Which rows join is fixed by the run; what is computed from them is live."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from sqlglot import exp

from heatledger.lineage.slice import Key, Match, ProjectSlice, argument_of
from heatledger.models.functions import FIT_FUNCTIONS, PYTHON_FUNCTIONS
from heatledger.models.model import Expr, aggregates_in, split_aggregate, to_sql
from heatledger.models.relation import Relation
from heatledger.workbook.fits import fit_cell
from heatledger.workbook.formulas import FALSE, NULL, TRUE, NotLive, Part, any_of, choose, negate, render
from heatledger.workbook.sheets import Cell, Column, Ref, Sheet, part_of, ranges_of

Locate = Callable[[str, Key, str], Ref | None]
"""The cell of a relation's row and column; None where it is null for good."""

Result = TypeVar("Result")

_COUNTED = (exp.Count, exp.LogicalAnd, exp.LogicalOr)
_MOST_RANGES = 30
_LONGEST_FORMULA = 8_000
_TOTALS: dict[type, str] = {
    exp.Sum: "SUM({})",
    exp.Avg: "AVERAGE({})",
    exp.Min: "MIN({})",
    exp.Max: "MAX({})",
    exp.Count: "SUM({})",
    exp.LogicalAnd: "(MIN({})=1)",
    exp.LogicalOr: "(MAX({})=1)",
}


class Step:
    def __init__(
        self,
        project: ProjectSlice,
        relation: Relation,
        matches: Mapping[Key, list[Match]] | None,
        locate: Locate,
        new_sheet: Callable[[str, str], Sheet],
    ) -> None:
        """Without `matches` the inputs are too many for a sheet, and the model's values are not live."""
        self.model = relation.model
        self.rows = {project.key_of(relation.name, row): row for row in project.rows(relation.name)}
        self.matches = matches
        self._relations = project.relations
        self._locate = locate
        self._new_sheet = new_sheet
        self._sheets: dict[str, Sheet] = {}
        self._columns: dict[str, dict[Key, Ref]] = {}
        self._terms: dict[str, dict[Key, list[Ref]]] = {}
        self._templates: dict[tuple[Any, ...], Part] = {}

    def cell(self, key: Key, column: str) -> Ref | None:
        formula = self.model.formulas[column]
        if isinstance(formula, exp.Column) and self.matches is not None:
            return self._operand(formula, key, self.matches[key][0])
        if column not in self._columns:
            self._columns[column] = self._fill(column)
        return self._columns[column][key]

    @property
    def sheet(self) -> Sheet:
        if "" not in self._sheets:
            header = self.model.header
            self._sheets[""] = sheet = self._new_sheet("", header.title)
            sheet.notes += [each for each in (f"Model {self.model.name}.", f"{header.cite}.", header.note) if each]
            self._label(sheet, list(self.rows.values()))
        return self._sheets[""]

    def _label(self, sheet: Sheet, rows: list[dict[str, Any]]) -> None:
        names = [each for each in (*self.model.header.grain[1:], "time") if rows and each in rows[0]]
        for name in dict.fromkeys(each for each in names if each != "row_id" or "time" not in names):
            sheet.add_column(Column(name, cells={at: Cell(row[name]) for at, row in enumerate(rows)}))

    def _fill(self, column: str) -> dict[Key, Ref]:
        made = {key: self._computed(key, column) for key in self.rows}
        doc, header = self.model.doc(column), self.model.header
        rulings = [f"ruling {each}" for each in dict.fromkeys((*doc.rulings, *header.ruling))]
        meaning = ": ".join(each for each in (doc.symbol, doc.title) if each)
        at = self.sheet.add_column(Column(column, meaning, doc.unit, "; ".join([doc.cite or header.cite, *rulings])))
        return {key: self.sheet.put(at, row, *made[key]) for row, key in enumerate(made)}

    def _computed(self, key: Key, column: str) -> tuple[Cell, str | None]:
        value, formula = self.rows[key][column], self.model.formulas[column]
        try:
            if self.matches is None:
                raise NotLive(
                    "computed from more rows than a sheet can take. Rows of logs are in the files beside this one"
                )
            if isinstance(formula, exp.Anonymous):
                return self._by_python(formula, key, value), None
            part = self._part(formula, key, self.matches[key][0], self.sheet, column)
            if len(part.cell) > _LONGEST_FORMULA:
                raise NotLive("computed by a formula longer than a cell can take")
        except NotLive as reason:
            self.sheet.note(f"{column} is not live, so it does not follow a change to its inputs: it is {reason}.")
            return Cell(value, "fixed"), None
        return Cell(value, "formula", part.cell), part.null

    def _by_python(self, call: exp.Anonymous, key: Key, value: Any) -> Cell:
        assert self.matches is not None
        if call.name not in FIT_FUNCTIONS:
            for each in call.find_all(exp.Column):  # its inputs still belong in the workbook
                self._operand(each, key, self.matches[key][0])
            raise NotLive(PYTHON_FUNCTIONS[call.name].source)
        x, y, degree, *power = call.expressions
        degrees = {each: int(group[0].values[_text_of(degree)]) for each, group in self.matches.items()}
        powers = [exp.Pow(this=x.this.copy(), expression=exp.convert(n)) for n in range(1, max(degrees.values()) + 1)]
        for each in (x.this, y.this):  # so that the powers get columns side by side
            self._term_cells(_text_of(each), each, None)
        columns = [self._term_cells(_text_of(each), each, None)[key] for each in (exp.convert(1), *powers)]
        targets = self._term_cells(_text_of(y.this), y.this, None)[key]
        return fit_cell(
            call.name, columns[: degrees[key] + 1], targets, [int(e.name) for e in power], value, self.sheet
        )

    def _part(self, formula: Expr, key: Key, match: Match, sheet: Sheet, column: str = "") -> Part:
        shape, columns, aggregates = _shape_of(formula)
        refs = [self._operand(each, key, match) for each in columns.values()]
        if aggregates:
            is_unknowable = self.model.doc(column).nullable and isinstance(formula, exp.Sum | exp.Avg)
            parts = [part_of(each, each.address(sheet) if each else "") for each in refs]
            parts += [self._total(each, key, is_unknowable) for each in aggregates.values()]
            return render(shape, dict(zip([*columns, *aggregates], parts, strict=True)))
        # A log has the same formula on every row, so it is rendered once for each pattern of nulls.
        pattern = (id(shape), *(each and (each.is_null, each.is_text) for each in refs))
        if pattern not in self._templates:
            slots = (part_of(each, f"\0{at}\1") for at, each in enumerate(refs))
            part = render(shape, dict(zip(columns, slots, strict=True)))
            self._templates[pattern] = replace(part, text=_as_template(part.text), null=_as_template(part.null))
        template, addresses = self._templates[pattern], [each.address(sheet) if each else "" for each in refs]
        return Part(
            template.text.format(*addresses), template.null.format(*addresses), template.is_text, template.binding
        )

    def _operand(self, column: exp.Column, key: Key, match: Match) -> Ref | None:
        if not column.table:
            return self.cell(key, column.name)
        source_key = match.keys[column.table]
        return None if source_key is None else self._locate(self.model.sources[column.table], source_key, column.name)

    def _total(self, aggregate: Expr, key: Key, is_unknowable: bool) -> Part:
        assert self.matches is not None
        call, condition = split_aggregate(aggregate)
        argument, group = argument_of(call), self.matches[key]
        is_count = isinstance(call, exp.Count)
        if argument is None and condition is None:
            return Part(str(len(group)))
        if len(group) == 1:
            term = self._term(argument, condition, key, group[0], self.sheet)
            return Part(choose(term.null, "0", "1")) if is_count else term
        sample = [each.values[_text_of(argument)] for each in group] if argument is not None else []
        if isinstance(call.this, exp.Distinct) or (not is_count and any(isinstance(each, str) for each in sample)):
            raise NotLive("chosen among names, which the run fixes")

        refs = self._direct_cells(argument, condition, key) if not isinstance(call, _COUNTED) else None
        if refs is None:
            refs = self._term_cells(_text_of(aggregate), argument, condition, call)[key]
        given = [each for each in refs if not each.is_null]
        if not given:
            return Part("0") if is_count else NULL
        if is_unknowable and len(given) < len(group):
            return NULL
        ranges = ",".join(ranges_of(given if len(ranges_of(given, self.sheet)) <= _MOST_RANGES else refs, self.sheet))
        if is_unknowable:
            null = FALSE if all(each.is_null is False for each in given) else f"(COUNT({ranges})<{len(group)})"
        else:
            null = FALSE if is_count or any(each.is_null is False for each in given) else f"(COUNT({ranges})=0)"
        return Part(_TOTALS[type(call)].format(ranges), null)

    def _direct_cells(self, argument: Expr | None, condition: Expr | None, key: Key) -> list[Ref] | None:
        """The cells of a plain column, where the filter's verdict is fixed and they make few ranges."""
        assert self.matches is not None
        if not isinstance(argument, exp.Column):
            return None
        refs = []
        for match in self.matches[key]:
            verdict = TRUE if condition is None else self._part(condition, key, match, self.sheet).holds
            if verdict not in (TRUE, FALSE):
                return None
            if verdict == TRUE and (ref := self._operand(argument, key, match)) and not ref.is_null:
                refs.append(ref)
        return refs if len(ranges_of(refs, self.sheet)) <= _MOST_RANGES else None

    def _term(self, argument: Expr | None, condition: Expr | None, key: Key, match: Match, sheet: Sheet) -> Part:
        verdict = TRUE if condition is None else self._part(condition, key, match, sheet).holds
        if verdict == FALSE:
            return NULL
        term = Part("1") if argument is None else self._part(argument, key, match, sheet)
        return replace(term, null=any_of(negate(verdict), term.null))

    def _term_cells(
        self, name: str, argument: Expr | None, condition: Expr | None, call: Expr | None = None
    ) -> dict[Key, list[Ref]]:
        """A column of the sheet of terms, which has a row for each combination of input rows."""
        assert self.matches is not None
        if name in self._terms:
            return self._terms[name]
        pairs = [(key, match) for key in self.rows for match in self.matches[key]]
        if "terms" not in self._sheets:
            self._sheets["terms"] = sheet = self._new_sheet("terms", f"Terms of: {self.model.header.title}")
            sheet.note(f"Model {self.model.name} gathers these rows. {self.model.header.cite}.")
            self._label(sheet, [self.rows[key] for key, _ in pairs])
        sheet = self._sheets["terms"]
        made = []
        for key, match in pairs:
            term = self._term(argument, condition, key, match, sheet)
            value = _term_value(argument, condition, match)
            if isinstance(call, exp.Count):
                term, value = Part(choose(term.null, "0", "1")), int(value is not None)
            elif isinstance(call, _COUNTED):
                term, value = Part(choose(term.text, "1", "0"), term.null), value if value is None else int(value)
            made.append((Cell(value, "formula", term.cell), term.null))
        at = sheet.add_column(Column(f"term {len(self._terms) + 1}", name.lower()))
        self._terms[name] = {key: [] for key in self.rows}
        for row, (key, _) in enumerate(pairs):
            self._terms[name][key].append(sheet.put(at, row, *made[row]))
        return self._terms[name]


Shape = tuple[Expr, dict[str, exp.Column], dict[str, Expr]]


def _once_per_node(function: Callable[[Expr], Result]) -> Callable[[Expr], Result]:
    """A model's syntax tree is asked the same for each of its rows. A node is kept, so that its id stays its own."""
    known: dict[int, tuple[Expr, Result]] = {}

    def remembering(node: Expr) -> Result:
        if id(node) not in known:
            known[id(node)] = node, function(node)
        return known[id(node)][1]

    return remembering


_text_of = _once_per_node(to_sql)


@_once_per_node
def _shape_of(formula: Expr) -> Shape:
    """The formula with a name in place of each aggregate, its other operands, and those aggregates."""
    root = exp.Paren(this=formula.copy())
    aggregates = {f"total_{at}_": each for at, each in enumerate(aggregates_in(formula))}
    for name, each in zip(aggregates, aggregates_in(root), strict=True):
        each.replace(exp.column(name))
    columns = {text: each for each in root.find_all(exp.Column) if (text := to_sql(each)) not in aggregates}
    return root.this, columns, aggregates


def _term_value(argument: Expr | None, condition: Expr | None, match: Match) -> Any:
    if condition is not None and not match.values[_text_of(condition)]:
        return None
    if isinstance(argument, exp.Pow) and _text_of(argument) not in match.values:
        return match.values[_text_of(argument.this)] ** int(argument.expression.name)
    return 1 if argument is None else match.values.get(_text_of(argument), 1)


def _as_template(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}").replace("\0", "{").replace("\1", "}")
