"""One equation: a header and one flat SELECT, with the parts of it that running and tracing need."""

from dataclasses import dataclass
from functools import cache, cached_property

import sqlglot
from sqlglot import exp

from heatledger.models.header import ColumnDoc, Header, ModelError, split_header

Expr = exp.Expr


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    header: Header
    sql: str

    @cached_property
    def written(self) -> exp.Select:
        try:
            tree = sqlglot.parse_one(self.sql, dialect="duckdb")
        except sqlglot.ParseError as failure:
            raise ModelError(f"{self.name}: {failure}") from None
        if not isinstance(tree, exp.Select):
            raise ModelError(f"{self.name}: a model is one SELECT; join others to it with `adds_to`")
        return tree

    @cached_property
    def formulas(self) -> dict[str, Expr]:
        """Each column as it is written, where a name without an alias is an earlier column of this model."""
        return {each.alias_or_name: each.unalias() for each in self.written.expressions}

    @cached_property
    def tree(self) -> exp.Select:
        """The query with those names replaced by their formulas. It is shared: copy it before changing it."""
        tree = self.written.copy()
        earlier: dict[str, Expr] = {}
        for part in (*tree.expressions, tree.args.get("where"), tree.args.get("group")):
            for column in list(part.find_all(exp.Column)) if part else []:
                if not column.table and column.name in earlier:
                    column.replace(exp.Paren(this=earlier[column.name].copy()))
            if isinstance(part, exp.Alias):
                earlier[part.alias] = part.this
        return tree

    @cached_property
    def outputs(self) -> dict[str, Expr]:
        return {each.alias_or_name: each.unalias() for each in self.tree.expressions}

    @property
    def joins(self) -> list[exp.Join]:
        return self.tree.args.get("joins") or []

    @cached_property
    def sources(self) -> dict[str, str]:
        """Each alias with its relation. The first one drives the model."""
        tables = [self.tree.args["from_"].this, *(each.this for each in self.joins)]
        return {each.alias_or_name: each.name for each in tables}

    @cached_property
    def filters(self) -> list[Expr]:
        """The terms of `where` that must all hold."""
        where = self.tree.args.get("where")
        if where is None:
            return []
        return list(where.this.flatten()) if isinstance(where.this, exp.And) else [where.this]

    @property
    def is_grouped(self) -> bool:
        return self.tree.args.get("group") is not None

    @property
    def is_expectation(self) -> bool:
        """A check that gives a value and its bounds, for Great Expectations to judge."""
        return bool(self.header.check) and "passed" not in self.outputs

    @property
    def is_judged(self) -> bool:
        """Whether Great Expectations decides its rows: those of an expectation, and of any check of quality."""
        header = self.header
        return self.is_expectation or (bool(header.check) and header.section == "quality" and not header.voids)

    def doc(self, column: str) -> ColumnDoc:
        return self.header.columns.get(column, ColumnDoc())


@cache
def parse_model(name: str, text: str) -> Model:
    try:
        return Model(name, *split_header(text))
    except ModelError as failure:
        raise ModelError(f"{name}: {failure}") from None


def to_sql(expression: Expr) -> str:
    if isinstance(expression, exp.Column) and not expression.this.quoted:  # the generator is slow, and this is common
        return f"{expression.table}.{expression.name}" if expression.table else expression.name
    return expression.sql(dialect="duckdb", comments=False)


def aliases_in(expression: Expr) -> set[str]:
    return {column.table for column in expression.find_all(exp.Column)}


def aggregates_in(expression: Expr) -> list[Expr]:
    """The aggregate calls in an expression, each with its `filter` clause, in reading order."""
    found: list[Expr] = []
    for call in expression.find_all(exp.AggFunc, bfs=False):
        wrapped = call.parent if isinstance(call.parent, exp.Filter | exp.IgnoreNulls) else None
        found.append(wrapped or call)
    return found


def split_aggregate(aggregate: Expr) -> tuple[exp.AggFunc, Expr | None]:
    """The call itself, and the condition of its `filter` clause."""
    call = aggregate.find(exp.AggFunc)
    assert call is not None
    return call, aggregate.expression.this if isinstance(aggregate, exp.Filter) else None
