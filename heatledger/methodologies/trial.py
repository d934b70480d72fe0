"""Runs a user's models on empty tables, to find unknown columns and wrong types before any project's rows are there."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path
from string import Formatter

import duckdb
from sqlglot import exp

from heatledger.database import connect
from heatledger.errors import InputError, nearest_name
from heatledger.inputs import write_inputs
from heatledger.intake.results import Intake
from heatledger.methodologies.folder import fault, refuse
from heatledger.methodologies.relations import FIGURES, model_fault
from heatledger.models.catalogue import Catalogue, load_catalogue
from heatledger.models.exclusions import Exclusions
from heatledger.models.functions import register_functions
from heatledger.models.header import ModelError
from heatledger.models.model import Expr
from heatledger.models.relation import Relation
from heatledger.models.runner import Runner
from heatledger.packages import DECLARATION, Package
from heatledger.projects.portfolio import Portfolio

Columns = dict[str, str]
"""Each column with its DuckDB type."""

WHOLE = ("TINYINT", "SMALLINT", "INTEGER", "BIGINT")
NUMBERS = (*WHOLE, "HUGEINT", "DOUBLE")
_FITTING = {"DOUBLE": NUMBERS, **dict.fromkeys(WHOLE, WHOLE)}
_OF_A_CHECK = {"passed": "BOOLEAN", "file": "VARCHAR", "line": "INTEGER"}
_OF_A_CHECK |= dict.fromkeys(("observed", "lowest", "highest"), "DOUBLE")
_SAMPLES = {"DOUBLE": 1.0, **dict.fromkeys((*WHOLE, "HUGEINT", "BOOLEAN"), 1), "VARCHAR": ""}
_SAMPLES |= dict.fromkeys(("DATE", "TIMESTAMP"), datetime(2000, 1, 1))


def try_models(package: Package, catalogue: Catalogue) -> dict[str, Columns]:
    """The columns of the folder's relations and of all that they read. A fault raises an InputError."""
    with connect() as connection:
        try:
            write_inputs(connection, Portfolio(Path()), Intake(Path().resolve()), catalogue, Path())
        except duckdb.Error as failure:
            file = next((each for each in package.references.values() if each in str(failure)), DECLARATION)
            raise fault(f"Its tables cannot be made: {_cause(failure)}. Mend that.", file) from None
        register_functions(connection)
        trial = _Trial(connection, package, catalogue)
        refuse(trial.run())
        return trial.columns


@dataclass
class _Trial:
    connection: duckdb.DuckDBPyConnection
    package: Package
    catalogue: Catalogue
    columns: dict[str, Columns] = field(default_factory=dict)

    def run(self) -> Iterator[InputError]:
        kinds = {self.package.declaration.name, *(each.package for each in self._examples.values())}
        runner = Runner(
            self.connection, self.catalogue, Exclusions({}), {each: each for each in kinds}, {}, lambda _: None
        )
        for relation in self._needed(runner.plan.relations):
            # Where an input has no columns, the fault is in that input.
            if relation.is_computed and not self.columns.keys() >= {*relation.inputs}:
                continue
            if faults := list(self._make(relation, runner)):
                self.columns.pop(relation.name, None)
                yield from faults

    def _make(self, relation: Relation, runner: Runner) -> Iterator[InputError]:
        is_own = relation.name in self.package.models
        if faults := list(self._unknown_columns(relation) if is_own else self._unfit_members(relation)):
            yield from faults
            return
        try:
            if relation.is_computed:
                runner.make(relation.name)
        except (ModelError, duckdb.Error) as failure:
            elsewhere = f"{relation.name} cannot be made: {_cause(failure)}. Mend the models that it reads."
            yield self._failure(relation, failure) if is_own else fault(elsewhere, DECLARATION)
            return
        described = self.connection.execute(f"describe {relation.name}").fetchall()
        self.columns[relation.name] = {column: kind for column, kind, *_ in described}
        if is_own:
            header = relation.model.header
            figure = {FIGURES[header.adds_to]: "DOUBLE"} if header.adds_to in FIGURES else {}
            yield from self._unfit(relation, figure, {"year": "INTEGER", **(_OF_A_CHECK if header.check else {})})
            yield from self._unfit_formats(relation)
            yield from self._unfit_suspects(relation)

    @cached_property
    def _examples(self) -> dict[str, Relation]:
        """For each collection of a tool to which the folder adds, the shipped member that is computed first."""
        added = {self.catalogue.relations[name].model.header.adds_to for name in self.package.models} - {"", *FIGURES}
        shipped = [each for each in load_catalogue().relations.values() if each.kind == "model"]
        return {each.model.header.adds_to: each for each in shipped[::-1] if each.model.header.adds_to in added}

    def _needed(self, planned: dict[str, Relation]) -> list[Relation]:
        declaration = self.package.declaration
        needed = {*self.package.models, *self.package.references, *declaration.tables, "settings", "periods"}
        needed |= {*self._examples, *(each["model"] for each in declaration.charts)}
        for name, relation in reversed(planned.items()):
            needed.update(relation.inputs if name in needed else ())
        return [each for name, each in planned.items() if name in needed]

    def _fault(self, relation: Relation, message: str, about: Expr | str) -> InputError:
        return model_fault(self.package, relation, message, relation.model.line_of(about))

    def _unknown_columns(self, relation: Relation) -> Iterator[InputError]:
        model = relation.model
        named = [(each, each.table) for each in model.written.find_all(exp.Column) if each.table]
        named += [(each, join.this.alias_or_name) for join in model.joins for each in join.args.get("using") or []]
        for column, alias in named:
            if column.name not in (known := self._declared(model.sources[alias])):
                message = f"{model.sources[alias]} has no column {column.name}. {nearest_name(column.name, known)}"
                yield self._fault(relation, message, column)

    def _declared(self, name: str) -> list[str]:
        """A shared table also has other methodologies' columns, which this one's projects leave empty."""
        declaration = self.package.declaration
        if name in declaration.tables:
            return list(declaration.tables[name].columns())
        if name not in ("settings", "periods"):
            return list(self.columns[name])
        own = {key for key, each in declaration.parameters.items() if each.dated == (name == "periods")}
        foreign = {key for each in self.catalogue.declarations.values() for key in each.parameters} - own
        return [each for each in self.columns[name] if each not in foreign]

    def _failure(self, relation: Relation, failure: Exception) -> InputError:
        """DuckDB names no line of the file, so the joins and then each column are tried alone."""
        tree = relation.model.tree
        message = f"The query cannot run: {_cause(failure)}. Mend its types, names or grouping."
        bare = tree.copy()
        bare.set("where", None)
        bare.set("group", None)
        for part in (tree.args["from_"], *tree.expressions):
            query = bare.select("1" if isinstance(part, exp.From) else part.copy(), append=False).sql("duckdb")
            try:
                self.connection.execute(f"{query} group by all")
            except duckdb.Error:
                return self._fault(relation, message, part)
        return self._fault(relation, message, tree.args.get("where") or tree.args.get("group") or tree)

    def _unfit_members(self, collection: Relation) -> Iterator[InputError]:
        if example := self._examples.get(collection.name):
            shipped = load_catalogue().relations
            members = [shipped[name].model.formulas for name in shipped[collection.name].inputs]
            shared = {
                name: kind for name, kind in self.columns[example.name].items() if all(name in e for e in members)
            }
            for name in (each for each in collection.inputs if each in self.package.models):
                yield from self._unfit(self.catalogue.relations[name], shared, {})

    def _unfit(self, relation: Relation, required: Columns, optional: Columns) -> Iterator[InputError]:
        """These columns are united with other methodologies', which must keep theirs and their types."""
        model, columns = relation.model, self.columns[relation.name]
        for name in (each for each in required if each not in columns):
            yield self._fault(relation, f"{model.header.adds_to} needs the column {name}. Select it.", "adds_to")
        for name, kind in (optional | required).items():
            if columns.get(name, kind) not in _FITTING.get(kind, (kind,)):
                message = f"{name} must be of type {kind.lower()}, and is {columns[name].lower()}. Mend its formula."
                yield self._fault(relation, message, model.formulas[name])

    def _unfit_formats(self, relation: Relation) -> Iterator[InputError]:
        for key in ("message", "subject"):
            for _, column, spec, _ in Formatter().parse(getattr(relation.model.header, key)):
                try:
                    if column and spec and spec != "of":
                        format(_SAMPLES.get(self.columns[relation.name][column]), spec)
                except (TypeError, ValueError):
                    yield self._fault(relation, f"The format '{spec}' does not fit {column}. Remove it.", key)

    def _unfit_suspects(self, relation: Relation) -> Iterator[InputError]:
        """A doubt is weighed for the whole portfolio at once, so its columns must compare without an error."""
        declaration, columns = self.package.declaration, self.columns[relation.name]
        for each in relation.model.header.suspects:
            if each.table == "parameters" and each.column in declaration.parameters:
                theirs = {"item": "INTEGER"}
            elif each.table in declaration.tables and each.column in self._declared(each.table):
                theirs = self.columns[each.table]
            else:
                yield self._fault(relation, "A check suspects only its own logs and parameters. Name one.", "suspects")
                continue
            for name, kind in ((each.operand, "DOUBLE"), *((own, theirs[key]) for key, own in each.keys)):
                if columns[name] not in _FITTING.get(kind, (kind,)):
                    yield self._fault(relation, f"{name} must be of type {kind.lower()}. Mend its formula.", "suspects")


def _cause(failure: Exception) -> str:
    """The first sentence of DuckDB's message."""
    return str(failure).splitlines()[0].rpartition("Error: ")[2].split(". ")[0].rstrip(".!")
