"""Parameters, dates and reference values, one to a row, each with its meaning and source."""

import re

from heatledger.lineage.leaves import Leaves
from heatledger.lineage.node import Node, Source
from heatledger.lineage.slice import Key, ProjectSlice
from heatledger.lineage.text import source_text
from heatledger.lineage.values import key_text
from heatledger.workbook.conversions import template_of
from heatledger.workbook.tables import IS_NULL, Column, Table, relative_mark, state_of

_MEANINGS = {
    "crediting_start": "First day of the crediting period",
    "crediting_end": "Last day of the crediting period",
    "project_start": "The day on which the project began. History is the years before it",
    "span_start": "First monitored day",
    "span_end": "Last monitored day",
    "period_start": "First day of a period in which no parameter changes",
    "period_end": "Last day of a period in which no parameter changes",
    "renewal": "How often the crediting period has been renewed",
    "year": "Calendar year",
}

_WORDS = {
    "ncv": "net calorific value",
    "co2": "CO2 factor",
    "ch4": "methane",
    "low": "(lower bound)",
    "high": "(upper bound)",
}
_UNIT_SUFFIX = re.compile(r"_(gj_t|t_\w+)$")


class _ValueTable:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.written = Column("as written", role="fixed", is_mixed=True)
        self.value = Column("value used", role="formula", is_mixed=True)
        self.table.columns = [
            *map(Column, ("name", "symbol", "meaning")),
            *(self.written, Column("written unit"), self.value, Column("unit"), Column("source")),
        ]
        self.rows: dict[object, int] = {}

    def row_of(self, node: Node, meaning: str) -> int:
        leaf = next(iter(node.inputs.values()), node)
        identity = (node.name, node.value, leaf.source)
        if identity not in self.rows:
            self.rows[identity] = len(self.rows)
            source = source_text(leaf.source or Source())
            cells = (node.name, node.symbol, meaning, leaf.value, leaf.unit, node.value, node.unit, source)
            for column, cell in zip(self.table.columns, cells, strict=True):
                column.values.append(cell)
            formula = "{0}" if node is leaf else template_of(node.formula or "", tuple(node.inputs))
            self.value.formulas.append(formula.format(relative_mark(self.written.number)))
        return self.rows[identity]


class Parameters:
    """Lists all of the project's parameters, and the other values as the formulas ask for them."""

    def __init__(self, project: ProjectSlice) -> None:
        self._project, self._leaves = project, Leaves(project)
        about = "Grey ones choose an option or serve only the checks, so no figure here follows a change to them."
        self._own = _ValueTable(Table("Parameters", about=about))
        self._others = _ValueTable(Table("Dates and reference values"))
        for row in sorted(project.rows("parameters"), key=lambda each: (each["is_default"], each["line"] or 0)):
            node = self._leaves.node("parameters", project.key_of("parameters", row), "value")
            self._own.row_of(node, node.title + (f", from {row['valid_from']}" if row["valid_from"] else ""))

    @property
    def tables(self) -> list[Table]:
        return [each.table for each in (self._own, self._others) if each.rows]

    def place(self, relation: str, key: Key, column: str) -> tuple[int, int, int]:
        """The cell of a value that is not computed, as a row of `Refs`."""
        node = self._leaves.node(relation, key, column)
        if node.value is None:
            return 0, 0, IS_NULL
        values = self._own if node.relation == "parameters" else self._others
        row = values.row_of(node, node.title or self._meaning(relation, key, column))
        # Options and dates decide which rows exist, and a formula cannot change that.
        if isinstance(values.written.values[row], float):
            values.written.roles[row] = "input"
        return values.value.number, row, state_of(node.value)

    def _meaning(self, name: str, key: Key, column: str) -> str:
        relation, row = self._project.relations[name], self._project.row(name, key) or {}
        if relation.kind == "reference":
            subject = next((each for each in row.values() if isinstance(each, str)), relation.title)
            words = (_WORDS.get(each, each) for each in _UNIT_SUFFIX.sub("", column).split("_"))
            return f"Reference value for {subject.replace('_', ' ')}: {' '.join(words)}"
        about = key_text({each: row[each] for each in relation.grain if each not in ("project_id", "line")})
        return _MEANINGS.get(column) or "; ".join(filter(None, [relation.title, about]))
