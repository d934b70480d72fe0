"""The narrow SQL that models keep to. It is what lets one text be run, traced and turned into a workbook."""

from collections.abc import Iterator
from string import Formatter

from sqlglot import exp

from heatledger.models.catalogue import Catalogue
from heatledger.models.functions import PYTHON_FUNCTIONS
from heatledger.models.model import Model, to_sql
from heatledger.models.relation import Relation

AGGREGATES = (exp.Sum, exp.Avg, exp.Min, exp.Max, exp.Count, exp.LogicalAnd, exp.LogicalOr, exp.ArrayAgg)
OPERATORS = (
    *(exp.Add, exp.Sub, exp.Mul, exp.Div, exp.Neg, exp.Paren, exp.DPipe, exp.Case, exp.If, exp.Cast),
    *(exp.EQ, exp.NEQ, exp.GT, exp.GTE, exp.LT, exp.LTE, exp.NullSafeEQ, exp.NullSafeNEQ),
    *(exp.And, exp.Or, exp.Not, exp.Is, exp.In, exp.Between),
)
FUNCTIONS = (
    *(exp.Least, exp.Greatest, exp.Coalesce, exp.Nullif, exp.Abs, exp.Sqrt, exp.Pow, exp.Round, exp.Floor),
    *(exp.Ceil, exp.Year, exp.Month, exp.DateFromParts, exp.Lower, exp.Contains),
)
_STRUCTURE = (
    *(exp.Select, exp.From, exp.Join, exp.Where, exp.Group, exp.Filter, exp.Distinct, exp.Alias, exp.Table),
    *(exp.TableAlias, exp.Column, exp.Identifier, exp.Literal, exp.Boolean, exp.Null, exp.DataType, exp.Star),
)
_CHECK_COLUMNS = {"passed", "observed", "lowest", "highest", "file", "line"}


def violations(relation: Relation, catalogue: Catalogue) -> list[str]:
    model = relation.model
    return [*_header(model, catalogue), *_query(model, relation), *_check(model)]


def _header(model: Model, catalogue: Catalogue) -> Iterator[str]:
    header = model.header
    if not (header.title and header.cite and header.grain):
        yield "the header needs title, cite and grain"
    if header.grain[:1] != ("project_id",):
        yield "the grain starts with project_id"
    for name in (*header.grain, *header.columns):
        if name not in model.outputs:
            yield f"the header names {name}, which is not selected"
    for name, expression in model.formulas.items():
        source = expression.this if isinstance(expression, exp.Min | exp.Max) else expression
        is_passed_on = isinstance(source, exp.Column) and source.name == name
        is_plain = is_passed_on or isinstance(expression, exp.Column) or name in header.grain
        if not is_plain and name not in header.columns and not (header.check and name in _CHECK_COLUMNS):
            yield f"the computed column {name} needs a header line"
    known = {name for each in catalogue.declarations.values() for name in each.rulings}
    for name in (*header.ruling, *(name for doc in header.columns.values() for name in doc.rulings)):
        if name not in known:
            yield f"no declaration holds the ruling {name}"
    for alias in header.filters:
        if alias not in model.sources:
            yield f"`filters` names {alias}, which is not joined"


def _query(model: Model, relation: Relation) -> Iterator[str]:
    if set(model.sources.values()) != set(relation.inputs):
        yield "every input is named by ref()"
    if model.tree.args.get("distinct"):
        yield "use `group by all` in place of `select distinct`"
    for join in model.joins:
        if join.side not in ("", "LEFT") or join.kind not in ("", "INNER", "CROSS") or join.method:
            yield "joins are inner, left or cross"
    for column in model.tree.find_all(exp.Column):
        if column.table not in model.sources:
            yield f"{to_sql(column)} is neither a column with an input's alias nor an earlier computed column"
    for node in model.written.walk():
        if isinstance(node, exp.Anonymous) and node.name in PYTHON_FUNCTIONS:
            if not isinstance(node.parent, exp.Alias) or model.header.is_view:
                yield f"{node.name}() must be a whole column of a table, since only a run can evaluate it"
        elif not isinstance(node, (*AGGREGATES, *OPERATORS, *FUNCTIONS, *_STRUCTURE)):
            yield f"`{to_sql(node)}` is outside the dialect"
        elif isinstance(node, exp.Column) and not node.table and node.find_ancestor(exp.AggFunc, exp.Filter):
            yield f"within an aggregate, {to_sql(node)} needs the alias of an input"
        elif isinstance(node, exp.Star) and not isinstance(node.parent, exp.Count):
            yield "name the columns in place of `*`"
        elif isinstance(node, exp.Distinct) and not isinstance(node.parent, exp.Count | exp.Select):
            yield "only count() takes `distinct`"
        elif isinstance(node, exp.AggFunc) and not model.is_grouped:
            yield "an aggregate needs `group by`"


def _check(model: Model) -> Iterator[str]:
    header = model.header
    if not header.check:
        return
    if not header.message:
        yield "a check needs a message"
    if model.is_expectation and not ("observed" in model.outputs and {"lowest", "highest"} & {*model.outputs}):
        yield "a check selects `passed`, or `observed` with `lowest` or `highest`"
    if header.voids and (model.is_expectation or header.severity != "error"):
        yield "only an error check that selects `passed` can void a model"
    for _, name, _, _ in Formatter().parse(header.message + header.subject):
        if name and name not in model.outputs:
            yield f"the message names {name}, which is not selected"
