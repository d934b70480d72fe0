"""Computes models one by one, setting a failing project-year aside before the next model sees it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import duckdb

from heatledger.database import column_list, create_table, fetch, insert_rows
from heatledger.findings import Finding
from heatledger.models.catalogue import Catalogue
from heatledger.models.exclusions import Exclusions
from heatledger.models.guards import Guards
from heatledger.models.header import ModelError
from heatledger.models.model import to_sql
from heatledger.models.plan import Plan
from heatledger.models.relation import Relation
from heatledger.models.scope import projects_of, scope_of, scoped_query
from heatledger.models.system import YEAR_ERRORS
from heatledger.projects.portfolio import file_of

DATA_ERRORS = (duckdb.ConversionException, duckdb.OutOfRangeException, duckdb.InvalidInputException)
_ERROR_COLUMNS = "project_id VARCHAR, year INTEGER, number INTEGER, code VARCHAR, message VARCHAR"


def union_query(collection: Relation, catalogue: Catalogue) -> str:
    """The query of a collection, as a plan has it."""
    # All the members decide the columns, so that they are the same in any portfolio.
    members = [catalogue.relations[name].model for name in catalogue.relations[collection.name].inputs]
    columns = [name for name in members[0].formulas if all(name in each.formulas for each in members)]
    return " union all ".join(f"select {', '.join(columns)} from {name}" for name in collection.inputs)


@dataclass
class Runner:
    """Call `make` for each relation of the plan, in its order, on a database that holds the inputs."""

    connection: duckdb.DuckDBPyConnection
    catalogue: Catalogue
    exclusions: Exclusions
    methodologies: Mapping[str, str | None]
    """Each project's methodology, and each shared input's kind."""
    needs: Mapping[str, Sequence[str]]
    """The shared inputs that each project names."""
    settle_findings: Callable[["Runner"], None]
    """Called once, when every check that may withhold a year has its rows, to complete the findings."""
    _trapped: list[Relation] = field(default_factory=list)

    def __post_init__(self) -> None:
        create_table(self.connection, "set_aside", "relation VARCHAR, project_id VARCHAR, year INTEGER", [])

    @cached_property
    def plan(self) -> Plan:
        return Plan(self.catalogue, set(self.methodologies.values()))

    @cached_property
    def _guards(self) -> Guards:
        return Guards(self.connection, self.catalogue.relations)

    def make(self, name: str) -> None:
        relation = self.plan.relations[name]
        try:
            if relation.name == YEAR_ERRORS:
                self._list_errors()
            elif relation.kind == "collection":
                self._gather(relation)
            elif relation.kind == "model" and self.plan.is_wanted(relation):
                self._compute_or_give_up(relation)
            elif relation.kind == "model":
                self._create(relation, {"project_id": "false"})
        except (duckdb.BinderException, duckdb.CatalogException, duckdb.ParserException) as failure:
            raise ModelError(f"{relation.name}: {failure}") from None

    def _gather(self, relation: Relation) -> None:
        self._inherit(relation)
        self.connection.execute(f"create table {relation.name} as {union_query(relation, self.catalogue)}")
        self._refuse(relation, self._guards.repeated_keys(relation))

    def _compute_or_give_up(self, relation: Relation) -> None:
        """A user's model may fail whichever projects it is given. That must not stop the other methodologies."""
        try:
            self._compute(relation)
        except DATA_ERRORS as failure:
            if not self.catalogue.declarations[relation.package].is_own:
                raise
            self._refuse(relation, [_not_computable(each, relation, failure) for each in self._projects_of(relation)])
            self._create(relation, self._scope(relation) | {"project_id": "false"})

    def _projects_of(self, relation: Relation) -> list[str]:
        users = None if self.plan.is_portfolio(relation) else self.catalogue.users_of(relation.package)
        return sorted(name for name, kind in self.methodologies.items() if users is None or kind in users)

    def _compute(self, relation: Relation) -> None:
        try:
            faults = self._attempt(relation, self._scope(relation))
        except DATA_ERRORS:
            if any(self.catalogue.relations[name].is_view for name in relation.inputs):
                self._inspect_views()
            self._refuse(relation, self._find_culprits(relation))
            faults = self._attempt(relation, self._scope(relation))
        if self._refuse(relation, faults):
            self._create(relation, self._scope(relation))
        if relation.is_view:
            self._trapped.append(relation)
            self._create(relation, self._scope(relation), with_traps=True)
        if relation.is_check and not relation.model.is_judged:
            self._report(relation)

    def _attempt(self, relation: Relation, scope: Mapping[str, str]) -> list[Finding]:
        self._create(relation, scope)
        return self._guards.faults_of(relation, scope)

    def _inspect_views(self) -> None:
        """A query has failed, perhaps on a view's trap. Now the scan that finds the bad rows is worth its cost."""
        while self._trapped:
            view = self._trapped.pop(0)
            try:
                self._create(view, self._scope(view))
                self._refuse(view, self._guards.bad_values(view))
            except DATA_ERRORS:
                continue  # the model that reads it finds the project
            self._create(view, self._scope(view))

    def _create(self, relation: Relation, scope: Mapping[str, str], *, with_traps: bool = False) -> None:
        query = scoped_query(relation, self.catalogue, scope)
        query = self._guards.with_traps(relation, query) if with_traps else query
        self.connection.execute(
            f"create or replace {'view' if relation.is_view else 'table'} {relation.name} as {query}"
        )

    def _scope(self, relation: Relation) -> dict[str, str]:
        # The portfolio's own models give every year a row, whatever became of its figures.
        users = None if self.plan.is_portfolio(relation) else self.catalogue.users_of(relation.package)
        if users is not None:
            self._inherit(relation)
        aside = self.exclusions.set_aside[relation.name]
        if aside:
            self.connection.execute("delete from set_aside where relation = ?", [relation.name])
            insert_rows(self.connection, "set_aside", [(relation.name, *each) for each in aside])
        project_ids = projects_of(users) if users is not None and not self.plan.kinds <= set(users) else None
        return scope_of(relation, project_ids, is_any_aside=bool(aside))

    def _inherit(self, relation: Relation) -> None:
        for name in relation.inputs:
            self.exclusions.set_aside[relation.name] |= self.exclusions.set_aside[name]
        aside = self.exclusions.set_aside[relation.name]
        broken = {project_id for project_id, _ in aside}
        aside.update((project_id, None) for project_id, needed in self.needs.items() if broken & set(needed))
        # Another methodology's model must not pass a fault on, or a project's rows would depend on its neighbours.
        users = self.catalogue.users_of(relation.package)
        aside -= {each for each in aside if self.methodologies[each[0]] not in users}
        if relation.kind == "model" and relation.model.header.looks_back:
            self.exclusions.extend_forward(relation.name)

    def _refuse(self, relation: Relation, faults: Iterable[Finding]) -> bool:
        faults = [self._placed(each, relation) for each in faults]
        self.exclusions.fallbacks += faults
        for each in faults:
            self.exclusions.put_aside(relation.name, each.project_id, each.year)
        return bool(faults)

    def _placed(self, fault: Finding, relation: Relation) -> Finding:
        """In a user's own methodology the model is as likely to be at fault as the data."""
        if place := self.catalogue.place_of(relation, self.methodologies[fault.project_id]):
            message = f"{fault.message} If the inputs are right, mend this model's formulas, joins or grain."
            return replace(fault, message=message, file=place[0], line=place[1])
        return fault

    def _find_culprits(self, relation: Relation) -> list[Finding]:
        """One project's value can abort the query for all, so halve the portfolio until it is found."""
        project_id, scope = to_sql(relation.model.outputs["project_id"]), self._scope(relation)

        def search(ids: list[str]) -> list[Finding]:
            self.connection.execute("create or replace temp table suspects as select unnest(?::varchar[]) as id", [ids])
            only = f"{project_id} in (select id from suspects) and {scope.get('project_id', 'true')}"
            try:
                self._attempt(relation, {**scope, "project_id": only})
            except DATA_ERRORS as failure:
                if len(ids) > 1:
                    return search(ids[: len(ids) // 2]) + search(ids[len(ids) // 2 :])
                return [_not_computable(each, relation, failure) for each in ids]
            return []

        return search(self._projects_of(relation))

    def _report(self, relation: Relation) -> None:
        failed = fetch(self.connection, f"from {relation.name} where not passed order by {column_list(relation.grain)}")
        self.exclusions.report(relation.model, failed)
        for name in relation.model.header.voids:
            for row in failed:
                self.exclusions.put_aside(name, row["project_id"], row.get("year"))

    def _list_errors(self) -> None:
        self.settle_findings(self)
        self._pass_on_shared_errors()
        self.exclusions.adopt_fallbacks()
        numbers: dict[tuple[str, int], int] = {}
        rows = []
        for each in sorted(self.exclusions.findings, key=Finding.sort_key):
            for year in self.exclusions.years_withheld_by(each):
                numbers[each.project_id, year] = number = numbers.get((each.project_id, year), 0) + 1
                rows.append((each.project_id, year, number, each.code, each.message))
        create_table(self.connection, YEAR_ERRORS, _ERROR_COLUMNS, rows)

    def _pass_on_shared_errors(self) -> None:
        errors = [each for each in (*self.exclusions.findings, *self.exclusions.fallbacks) if each.severity == "error"]
        first = {each.project_id: each for each in reversed(errors)}
        for project_id, needed in self.needs.items():
            for cause in (first[name] for name in needed if name in first):
                message = f"It rests on {cause.project_id}, which has an error: {cause.message}"
                file = cause.file and file_of(cause.project_id, project_id, cause.file)
                self.exclusions.findings.append(
                    Finding(project_id, None, "error", "shared-input", message, file, cause.line, "parameters")
                )


def _not_computable(project_id: str, relation: Relation, failure: duckdb.Error) -> Finding:
    cause = str(failure).splitlines()[0]
    message = f"{relation.name} cannot be computed ({cause}). Look for an absurd value in its inputs."
    return Finding(project_id, None, "error", "not-computable", message, relation=relation.name)
