"""Computes every model for the whole portfolio, setting a failing project-year aside before the next one."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import cached_property

import duckdb
import polars as pl

from heatledger.findings import Finding
from heatledger.models.catalogue import Catalogue
from heatledger.models.guards import Guards
from heatledger.models.header import ModelError
from heatledger.models.ledger import Ledger
from heatledger.models.model import to_sql
from heatledger.models.plan import Plan
from heatledger.models.relation import Relation
from heatledger.models.reuse import Reuse
from heatledger.models.strict import strict_select
from heatledger.models.system import YEAR_ERRORS
from heatledger.models.verdicts import Judge, findings_of, observations_of
from heatledger.threads import Lane, run_in_order
from heatledger.warehouse.tables import create_table, insert_rows, literal, second_connection

_DATA_ERRORS = (duckdb.ConversionException, duckdb.OutOfRangeException, duckdb.InvalidInputException)
_ERROR_COLUMNS = "project_id VARCHAR, year INTEGER, number INTEGER, code VARCHAR, message VARCHAR"


@dataclass
class Runner:
    connection: duckdb.DuckDBPyConnection
    catalogue: Catalogue
    ledger: Ledger
    methodologies: Mapping[str, str | None]
    """Each project's methodology, and each shared input's kind."""
    needs: Mapping[str, Sequence[str]]
    """The shared inputs that each project names."""
    judge: Judge
    reuse: Reuse
    plan: Plan
    _unchanged: Collection[str] = ()
    """The projects whose rows the model in hand takes from the last warehouse."""
    _trapped: list[Relation] = field(default_factory=list)
    _findings: dict[str, list[Finding]] = field(default_factory=lambda: defaultdict(list))
    _faults: dict[str, list[Finding]] = field(default_factory=lambda: defaultdict(list))
    """Both by relation, so that the order in which threads finish decides nothing."""

    def run(self, progress: Callable[[int, int], None]) -> list[Relation]:
        """The relations that the warehouse then holds. Models that no project needs are left out."""
        create_table(self.connection, "set_aside", "relation VARCHAR, project_id VARCHAR, year INTEGER", [])
        with second_connection(self.connection) as other:
            beside = replace(self, connection=other, reuse=replace(self.reuse, connection=other))
            lanes = [Lane(each._make, each.connection.interrupt) for each in (self, beside)]
            run_in_order(self.plan.needs(), lanes, progress)
        self._hand_in()
        self.ledger.adopt_fallbacks()
        for view in self._trapped:
            self._create(view, self._scope(view))
        return [replace(each, waits_for=()) for each in self.plan.relations.values()]

    def _hand_in(self) -> None:
        for name in self.plan.relations:
            self.ledger.findings += self._findings.pop(name, [])
            self.ledger.fallbacks += self._faults.pop(name, [])

    @cached_property
    def _guards(self) -> Guards:
        return Guards(self.connection, self.catalogue.relations)

    def _make(self, name: str) -> None:
        relation = self.plan.relations[name]
        try:
            if relation.name == YEAR_ERRORS:
                self._list_errors()
            elif relation.kind == "collection":
                self._gather(relation)
            elif relation.kind == "model" and self.plan.is_wanted(relation):
                self._compute(relation)
            elif relation.kind == "model":
                self._create(relation, {"project_id": "false"})
        except (duckdb.BinderException, duckdb.CatalogException, duckdb.ParserException) as failure:
            raise ModelError(f"{relation.name}: {failure}") from None

    def _gather(self, relation: Relation) -> None:
        self._inherit(relation)
        members = [self.catalogue.relations[name] for name in relation.inputs]
        columns = [name for name in members[0].model.outputs if all(name in m.model.outputs for m in members)]
        union = " union all ".join(f"select {', '.join(columns)} from {each.name}" for each in members)
        self.connection.execute(f"create table {relation.name} as {union}")
        self._refuse(relation, self._guards.repeated_keys(relation))

    def _compute(self, relation: Relation) -> None:
        is_costly = self.reuse.is_costly(relation)
        if is_costly:
            self._scope(relation)  # what is set aside is not reused
        self._unchanged = self.reuse.set_out(relation) if is_costly else ()
        try:
            faults = self._attempt(relation, self._scope(relation))
        except _DATA_ERRORS:
            if self.plan.meets_traps(relation):
                self._inspect_views()
            self._refuse(relation, self._find_culprits(relation))
            faults = self._attempt(relation, self._scope(relation))
        if self._refuse(relation, faults):
            self._create(relation, self._scope(relation))
        if self._unchanged:
            self.connection.execute(f"insert into {relation.name} from reused")
            self._unchanged = ()
        if is_costly:
            self.reuse.remember(relation)
        if relation.is_view:
            self._trapped.append(relation)
            self._create(relation, self._scope(relation), with_traps=True)
        if relation.is_check and not relation.model.is_expectation:
            self._report(relation)

    def _attempt(self, relation: Relation, scope: Mapping[str, str]) -> list[Finding]:
        self._create(relation, scope)
        found = [*self._guards.lost_rows(relation, scope), *self._guards.repeated_keys(relation)]
        return found if relation.is_view else [*found, *self._guards.bad_values(relation)]

    def _inspect_views(self) -> None:
        """A query has failed, perhaps on a view's trap. Now the scan that finds the bad rows is worth its cost."""
        while self._trapped:
            view = self._trapped.pop(0)
            try:
                self._create(view, self._scope(view))
                self._refuse(view, self._guards.bad_values(view))
            except _DATA_ERRORS:
                continue  # the model that reads it finds the project
            self._create(view, self._scope(view))

    def _create(self, relation: Relation, scope: Mapping[str, str], *, with_traps: bool = False) -> None:
        select = strict_select(relation.model, self.catalogue.relations)
        for condition in scope.values():
            select.where(condition, dialect="duckdb", copy=False)
        query = select.sql(dialect="duckdb", comments=False, copy=False)
        query = self._guards.with_traps(relation, query) if with_traps else query
        self.connection.execute(
            f"create or replace {'view' if relation.is_view else 'table'} {relation.name} as {query}"
        )

    def _scope(self, relation: Relation) -> dict[str, str]:
        """The conditions that keep other methodologies and broken years out, by the column that they test."""
        # The portfolio's own models give every year a row, whatever became of its figures.
        users = None if self.plan.is_portfolio(relation) else self.catalogue.users_of(relation.package)
        if users is not None:
            self._inherit(relation)
        outputs = relation.model.outputs
        project_id = to_sql(outputs["project_id"])
        tests = []
        if users is not None and not self.plan.kinds <= set(users):
            names = ", ".join(f"'{each}'" for each in users)
            tests.append(f"{project_id} in (select project_id from projects where methodology in ({names}))")
        if self._unchanged and not relation.is_view:  # as a list, which lets DuckDB skip the others' files
            changed = ", ".join(literal(each) for each in self.methodologies if each not in self._unchanged)
            tests.append(f"{project_id} in ({changed})" if changed else "false")
        aside = self.ledger.set_aside[relation.name]
        if aside:
            self.connection.execute("delete from set_aside where relation = ?", [relation.name])
            insert_rows(self.connection, "set_aside", [(relation.name, *each) for each in aside])
        rows = f"from set_aside where set_aside.relation = '{relation.name}' and set_aside.year is"
        if any(year is None for _, year in aside):
            tests.append(f"{project_id} not in (select set_aside.project_id {rows} null)")
        scope = {"project_id": " and ".join(tests)} if tests else {}
        if "year" in outputs and any(year is not None for _, year in aside):
            pair = f"concat({to_sql(outputs['year'])}, ' ', {project_id})"
            scope["year"] = f"{pair} not in (select concat(set_aside.year, ' ', set_aside.project_id) {rows} not null)"
        return scope

    def _inherit(self, relation: Relation) -> None:
        for name in relation.inputs:
            self.ledger.set_aside[relation.name] |= self.ledger.set_aside[name]
        aside = self.ledger.set_aside[relation.name]
        broken = {project_id for project_id, _ in aside}
        aside.update((project_id, None) for project_id, needed in self.needs.items() if broken & set(needed))
        if relation.kind == "model" and relation.model.header.looks_back:
            self.ledger.extend_forward(relation.name)

    def _refuse(self, relation: Relation, faults: Iterable[Finding]) -> bool:
        faults = list(faults)
        self._faults[relation.name] += faults
        for each in faults:
            self.ledger.put_aside(relation.name, each.project_id, each.year)
        return bool(faults)

    def _find_culprits(self, relation: Relation) -> list[Finding]:
        """One project's value can abort the query for all, so halve the portfolio until it is found."""
        project_id, scope = to_sql(relation.model.outputs["project_id"]), self._scope(relation)

        def search(ids: list[str]) -> list[Finding]:
            self.connection.execute("create or replace temp table suspects as select unnest(?) as id", [ids])
            only = f"{project_id} in (select id from suspects) and {scope.get('project_id', 'true')}"
            try:
                self._attempt(relation, {**scope, "project_id": only})
            except _DATA_ERRORS as failure:
                if len(ids) > 1:
                    return search(ids[: len(ids) // 2]) + search(ids[len(ids) // 2 :])
                cause = str(failure).splitlines()[0]
                message = f"{relation.name} cannot be computed ({cause}). Look for an absurd value in its inputs."
                return [Finding(ids[0], None, "error", "not-computable", message, relation=relation.name)]
            return []

        return search(sorted(self.methodologies))

    def _report(self, relation: Relation) -> None:
        failed = self._rows(relation, "not passed").to_dicts()
        self._findings[relation.name] += findings_of(relation.model, failed)
        for name in relation.model.header.voids:
            for row in failed:
                self.ledger.put_aside(name, row["project_id"], row.get("year"))

    def _rows(self, relation: Relation, condition: str = "true") -> pl.DataFrame:
        order = ", ".join(f'"{each}"' for each in relation.grain)
        return self.connection.sql(f"select * from {relation.name} where {condition} order by {order}").pl()

    def _judge_expectations(self) -> None:
        checks = [each for each in self.plan.relations.values() if each.is_check and self.plan.is_wanted(each)]
        batches = [(each.model, rows) for each in checks if each.model.is_expectation and len(rows := self._rows(each))]
        if not batches:
            return
        with ThreadPoolExecutor(1) as pool:
            written = pool.submit(self.connection.execute, "checkpoint")  # to fill the wait for the verdict
            failed = set(self.judge(pl.concat(observations_of(model, rows) for model, rows in batches)))
            written.result()
        first = 0
        for model, rows in batches:
            own = [at for at in range(len(rows)) if first + at in failed]
            self.ledger.findings += findings_of(model, [rows.row(at, named=True) for at in own])
            first += len(rows)

    def _list_errors(self) -> None:
        self._hand_in()
        self._judge_expectations()
        self._pass_on_shared_errors()
        self.ledger.adopt_fallbacks()
        numbers: dict[tuple[str, int], int] = {}
        rows = []
        for each in sorted(self.ledger.findings, key=Finding.sort_key):
            for year in self.ledger.years_withheld_by(each):
                numbers[each.project_id, year] = number = numbers.get((each.project_id, year), 0) + 1
                rows.append((each.project_id, year, number, each.code, each.message))
        create_table(self.connection, YEAR_ERRORS, _ERROR_COLUMNS, rows)

    def _pass_on_shared_errors(self) -> None:
        errors = [each for each in (*self.ledger.findings, *self.ledger.fallbacks) if each.severity == "error"]
        first = {each.project_id: each for each in reversed(errors)}
        for project_id, needed in self.needs.items():
            for cause in (first[name] for name in needed if name in first):
                message = f"It rests on {cause.project_id}, which has an error: {cause.message}"
                file = cause.file and f"../../{cause.project_id}/{cause.file}"
                self.ledger.findings.append(
                    Finding(project_id, None, "error", "shared-input", message, file, cause.line, "parameters")
                )
