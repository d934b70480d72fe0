"""The narrow SQL that models keep to. It lets one text be run, traced and turned into a workbook, and it keeps a
user's model from reading anything but its inputs."""

import re
from collections import Counter
from collections.abc import Iterator
from string import Formatter

from sqlglot import exp

from heatledger.errors import nearest_name
from heatledger.models.catalogue import Catalogue
from heatledger.models.functions import PYTHON_FUNCTIONS
from heatledger.models.header import KEYS, ModelError
from heatledger.models.model import Expr, Model, to_sql
from heatledger.models.relation import Relation
from heatledger.models.system import OUTLIERS, SIGNALS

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
_ALLOWED = {*AGGREGATES, *OPERATORS, *FUNCTIONS, *_STRUCTURE}
_TYPES = ("INT", "BIGINT", "DOUBLE", "TEXT", "BOOLEAN", "DATE")
_CHECK_COLUMNS = {"passed", "observed", "lowest", "highest", "file", "line"}
_FORMAT = re.compile(r"of|[+ ]?0?\d?,?(\.\d)?[dfge%]?|(%[YmdHMBb][ :/.-]?)+")
_OUTSIDE = "A model is one flat select, with the functions that docs/adding-a-methodology.md lists."

NAME = re.compile(r"[a-z][a-z0-9]*(_[a-z0-9]+)*")
NAME_RULE = "Use small letters, digits and single underscores, and start with a letter."
CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]*")

_Found = Iterator[tuple[str, Expr | str]]
"""Each message, with the part of the query or the header's key that it is about."""


def violations(relation: Relation, catalogue: Catalogue) -> list[ModelError]:
    """What keeps a model out of the dialect, each with its line in the model's text."""
    model = relation.model
    # The other rules take the query's shape for granted.
    rules = (_header(model, catalogue), _query(model, relation), _check(model), _suspects(model, catalogue))
    found = list(_syntax(model)) or [each for rule in rules for each in rule]
    if not found and catalogue.declarations[relation.package].kind == "methodology":
        found = list(_one_project(model, catalogue))
    return [ModelError(message, model.line_of(about)) for message, about in found]


def _syntax(model: Model) -> _Found:
    for node in model.written.walk(prune=lambda each: not _is_known(each)):
        if not _is_known(node):
            yield f"`{to_sql(node)[:80]}` is outside the dialect. {_OUTSIDE}", node
        elif fault := _misuse(node):
            yield fault, node
    if not model.written.args.get("from_"):
        yield "The query has no `from`. Select from {{ ref('project_years') }} or another input.", model.written


def _is_known(node: Expr) -> bool:
    return type(node) in _ALLOWED or (isinstance(node, exp.Anonymous) and node.name in PYTHON_FUNCTIONS)


def _misuse(node: Expr) -> str | None:
    if isinstance(node, exp.Identifier) and (node.quoted or not NAME.fullmatch(node.name) or node.name == "rowid"):
        return f"Cannot use {to_sql(node)} as a name. {NAME_RULE} An input is named by ref(), and text is in '...'."
    if isinstance(node, exp.From | exp.Join) and not isinstance(node.this, exp.Table) and _is_known(node.this):
        return "Only a table can be read. Name it with {{ ref('NAME') }}."
    if isinstance(node, exp.Table | exp.Column) and (node.args.get("db") or node.args.get("joins")):
        return f"`{to_sql(node)}` is outside the dialect. Name each input with ref() alone."
    if isinstance(node, exp.Table) and not isinstance(node.this, exp.Identifier):
        return "A function cannot be read as a table. Name each input with {{ ref('NAME') }}."
    if isinstance(node, exp.TableAlias) and node.columns:
        return "An input's alias cannot rename its columns. Rename them in `select`."
    if isinstance(node, exp.Select) and node.parent:
        return f"A subquery is outside the dialect. {_OUTSIDE}"
    if isinstance(node, exp.In) and not node.expressions:
        return "`in` takes a list of values in brackets. Join a table in place of searching it."
    if isinstance(node, exp.DataType) and node.this.name not in _TYPES:
        return f"Cannot cast to {to_sql(node)}. Use integer, bigint, double, varchar, boolean or date."
    if isinstance(node, exp.Star) and not isinstance(node.parent, exp.Count):
        return "Name the columns in place of `*`."
    if isinstance(node, exp.Distinct) and not isinstance(node.parent, exp.Count):
        return "Only count() takes `distinct`. Use `group by all` in place of `select distinct`."
    if isinstance(node, exp.Join) and (node.side not in ("", "LEFT") or node.kind not in ("", "INNER", "CROSS")):
        return "Joins are inner, left or cross. Write `join` or `left join`."
    if isinstance(node, exp.Join) and node.method:
        return f"A {node.method.lower()} join is outside the dialect. Name its columns with `using` or `on`."
    if (
        isinstance(node.parent, exp.Select)
        and node.arg_key == "expressions"
        and type(node) not in (exp.Alias, exp.Column)
    ):
        return f"`{to_sql(node)}` has no name. Add `as NAME`."
    return None


def _header(model: Model, catalogue: Catalogue) -> _Found:
    header = model.header
    for key in ("title", "cite", "grain"):
        if not getattr(header, key):
            yield f"The header has no {key}. Add the line `-- {key}: ...`.", key
    if header.grain and (header.grain[0] != "project_id" or len({*header.grain}) < len(header.grain)):
        yield "The grain starts with project_id, and names each column once. Write `project_id, year`, say.", "grain"
    for name in (each for each in header.grain if each not in model.outputs):
        yield f"The grain names {name}, which is not selected. {nearest_name(name, model.outputs)}", "grain"
    for name in (each for each in header.columns if each not in model.outputs):
        yield f"'{name}' is no header key, and is not selected. {nearest_name(name, [*KEYS, *model.outputs])}", name
    for name, expression in model.formulas.items():
        source = expression.this if isinstance(expression, exp.Min | exp.Max) else expression
        is_passed_on = isinstance(source, exp.Column) and source.name == name
        is_plain = is_passed_on or isinstance(expression, exp.Column) or name in header.grain
        if not is_plain and name not in header.columns and not (header.check and name in _CHECK_COLUMNS):
            yield f"The computed column {name} needs a header line. Add `-- {name}: [unit] meaning`.", expression
    if "year" in model.outputs and model.outputs["year"].find(exp.AggFunc):  # years are set aside in `where`
        yield "year cannot be an aggregate. Group by it, or give the column another name.", model.formulas["year"]
    known = catalogue.declarations
    rulings = {name for each in known.values() for name in each.rulings}
    for key, names in (("ruling", header.ruling), *((key, doc.rulings) for key, doc in header.columns.items())):
        for name in (each for each in names if each not in rulings):
            yield f"No declaration holds the ruling {name}. Add it under `rulings`.", key
    for alias in (each for each in header.filters if each not in model.sources):
        yield f"`filters` names {alias}, which is not joined. {nearest_name(alias, model.sources)}", "filters"


def _query(model: Model, relation: Relation) -> _Found:
    tables = list(model.written.find_all(exp.Table))
    for table in (each for each in tables if each.name not in relation.inputs):
        yield f"Every input is named by ref(). Write {{{{ ref('{table.name}') }}}}.", table
    for name in (each for each in relation.inputs if each not in model.sources.values()):
        yield f"ref('{name}') stands outside `from` and `join`. Remove it, even from a comment.", model.written
    for named in (tables, model.written.expressions):
        counts = Counter(each.alias_or_name for each in named)
        for name, last in {each.alias_or_name: each for each in named if counts[each.alias_or_name] > 1}.items():
            yield f"The name {name} is given twice. Give one of them another with `as`.", last
    for column in (each for each in model.tree.find_all(exp.Column) if each.table not in model.sources):
        fault = f"{to_sql(column)} is neither a column with an input's alias nor an earlier computed column."
        yield f"{fault} Start it with one of: {', '.join(model.sources)}.", column
    for node in model.written.walk():
        if isinstance(node, exp.Anonymous) and (not isinstance(node.parent, exp.Alias) or model.header.is_view):
            yield f"{node.name}() must be a whole column of a table, since only a run can evaluate it.", node
        elif isinstance(node, exp.Column) and not node.table and node.find_ancestor(exp.AggFunc, exp.Filter):
            yield f"Within an aggregate, {to_sql(node)} needs the alias of an input. Put that before it.", node
        elif isinstance(node, exp.AggFunc) and not model.is_grouped:
            yield "An aggregate needs `group by`. Add `group by all`.", node


def _check(model: Model) -> _Found:
    header = model.header
    if not header.check:
        for key in (each for each in ("message", "voids", "suspects") if getattr(header, each)):
            yield f"Only a check has `{key}`. Add `-- check: CODE`, or remove this line.", key
        return
    if not CODE.fullmatch(header.check):
        yield "A check's code is one word. Write it like `cap-exceeded`.", "check"
    if not header.message:
        yield "A check needs a message. Add `-- message:` with the cause and the remedy.", "check"
    if model.is_expectation and not ("observed" in model.outputs and {"lowest", "highest"} & {*model.outputs}):
        yield "A check selects `passed`, or `observed` with `lowest` or `highest`. Add them.", "check"
    if header.voids and (model.is_expectation or header.severity != "error"):
        yield "Only an error check that selects `passed` can void a model. Remove this line.", "voids"
    if header.is_view or header.adds_to:
        yield "A check is a table of its own. Remove `materialized` and `adds_to`.", "check"
    if model.doc(verdict := "observed" if model.is_expectation else "passed").nullable:
        yield f"A null in {verdict} would pass unseen. Remove `nullable`.", verdict
    for key in ("message", "subject"):
        yield from ((each, key) for each in _placeholders(getattr(header, key), model))


def _suspects(model: Model, catalogue: Catalogue) -> _Found:
    logs = catalogue.log_schemas() if model.header.suspects else {}
    for each in model.header.suspects:
        if each.table == OUTLIERS:
            numbers, keys = {""}, {"table_name", "field", "episode"}
        elif each.table == SIGNALS and {"table_name", "series", "field"} <= model.outputs.keys():
            numbers, keys = {"field"}, {"year"}
        elif each.table == "parameters":
            specs = (spec for declaration in catalogue.declarations.values() for spec in declaration.parameters.items())
            numbers, keys = {name for name, spec in specs if spec.type == "number"}, {"item"}
        else:
            keys = set(logs.get(each.table, ()))
            numbers = {name for name in keys - {"hours"} if logs[each.table][name] == "DOUBLE"}
        if each.column not in numbers:
            hint = nearest_name(each.column, numbers) if numbers else "Name a log or `parameters`."
            yield f"{each.table}.{each.column} is no number of a log, and no parameter. {hint}", "suspects"
        for name in (name for name, _ in each.keys if name not in keys):
            yield f"The rows of {each.table} cannot be chosen by {name}. {nearest_name(name, keys)}", "suspects"
        for name in filter(None, (each.operand, *(own for _, own in each.keys))):
            if name not in model.outputs:
                yield f"`suspects` names {name}, which is not selected. {nearest_name(name, model.outputs)}", "suspects"


def _placeholders(text: str, model: Model) -> Iterator[str]:
    """Python's format syntax can reach attributes and pad without limit, so only a column and a plain format pass."""
    try:
        parts = list(Formatter().parse(text))
    except ValueError:
        yield "A brace is not closed, or not opened. Write a column as {name}."
        return
    for _, name, spec, conversion in parts:
        if name is not None and name not in model.outputs:
            yield f"The message names '{name}', which is not selected. {nearest_name(name, model.outputs)}"
        elif conversion or not _FORMAT.fullmatch(spec or ""):
            yield f"The format of {name} is not known. Write it like {{{name}}}, {{{name}:,.0f}} or {{{name}:.1%}}."


def _one_project(model: Model, catalogue: Catalogue) -> _Found:
    """A row is made from the rows of one project and belongs to it, so no project reads or writes another's."""
    owned = [alias for alias, name in model.sources.items() if "project_id" in catalogue.relations[name].grain]
    joins = {each.this.alias_or_name: each for each in model.joins}
    for at, alias in enumerate(owned[1:], 1):
        condition = joins[alias].args.get("on")
        terms = condition.flatten() if isinstance(condition, exp.And) else [condition]
        equated = [{to_sql(each.left), to_sql(each.right)} for each in terms if isinstance(each, exp.EQ)]
        is_tied = any({f"{alias}.project_id", f"{other}.project_id"} in equated for other in owned[:at])
        if not is_tied and "project_id" not in (each.name for each in joins[alias].args.get("using") or []):
            yield f"{alias} is joined across projects. Add project_id to the join's `using` or `on`.", joins[alias]
    certain = [f"{alias}.project_id" for alias in owned if not (alias in joins and joins[alias].side)]
    if to_sql(model.formulas["project_id"]) not in certain:
        message = "project_id must be that column of an input that is not left-joined. Select it as it is."
        yield message, model.formulas["project_id"]
