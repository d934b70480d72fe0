"""One equation: a header and one flat SELECT, with the parts of it that running and tracing need."""

import re
from dataclasses import dataclass
from functools import cache, cached_property

import sqlglot
from sqlglot import exp

from heatledger.models.header import ColumnDoc, Header, ModelError, split_header

Expr = exp.Expr
_RESERVED = sqlglot.Dialect.get_or_raise("duckdb").generator_class.RESERVED_KEYWORDS


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    header: Header
    sql: str
    header_lines: tuple[str, ...] = ()

    @cached_property
    def written(self) -> exp.Select:
        first = len(self.header_lines) + 1
        try:
            parsed = sqlglot.parse(self.sql, dialect="duckdb")
        except sqlglot.ParseError as failure:
            error = failure.errors[0] if failure.errors else {}
            cause = re.sub(r" but got <.*| for <.*", "", error.get("description") or "unknown syntax").rstrip(".")
            message = f"This is not valid SQL at '{error.get('highlight', '')}': {cause}."
            remedy = "Look for a missing or spare comma, bracket or operator just before it."
            raise ModelError(f"{message} {remedy}", first + (error.get("line") or 1) - 1) from None
        except sqlglot.TokenError:
            unclosed = (
                at for at, each in enumerate(self.sql.split("\n")) if each.count("'") % 2 or each.count('"') % 2
            )
            raise ModelError("A quote or a comment is not closed. Close it.", first + next(unclosed, 0)) from None
        statements = [each for each in parsed if each and not isinstance(each, exp.Semicolon)]
        if len(statements) > 1:
            raise ModelError("A model is one statement. Remove what follows the `;`.", self.line_of(statements[1]))
        if not statements or not isinstance(statements[0], exp.Select):
            raise ModelError("A model is one `select`. To unite several, give each a file and `adds_to`.", first)
        return statements[0]

    def line_of(self, about: Expr | str) -> int:
        """The line of a header's key, or of a part of the query, in the model's text."""
        if isinstance(about, str):
            return next((at for at, each in enumerate(self.header_lines, 1) if each.startswith(f"-- {about}:")), 1)
        if lines := [each.meta["line"] for each in about.walk() if "line" in each.meta]:
            return len(self.header_lines) + min(lines)
        return self.line_of(about.parent) if about.parent else len(self.header_lines) + 1

    @cached_property
    def formulas(self) -> dict[str, Expr]:
        """Each column as it is written, where a name without an alias is an earlier column of this model."""
        return {each.alias_or_name: each.unalias() for each in self.written.expressions}

    @cached_property
    def tree(self) -> exp.Select:
        """The query with those names replaced by their formulas. It is shared: copy it before changing it."""
        if all(column.table for column in self.written.find_all(exp.Column)):
            return self.written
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
    header, sql = split_header(text)
    return Model(name, header, sql, tuple(text.rstrip().split("\n")[: -1 - sql.count("\n")]))


def to_sql(expression: Expr) -> str:
    # The generator is slow, and a plain column is common.
    if isinstance(expression, exp.Column) and not expression.this.quoted and expression.table not in _RESERVED:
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
