"""Computes the reductions again with other values, for many trials in one pass.

Each trial is a copy of a project under another id. Only the equations that its changes reach are computed again;
all else is read from the run's own tables.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite

import duckdb

from heatledger.database import among, create_table, literal, work_schema
from heatledger.doubts.suspects import PARAMETERS
from heatledger.models.relation import Relation
from heatledger.models.runner import DATA_ERRORS, Runner, union_query
from heatledger.models.scope import scope_of, scoped_query

REDUCTIONS = "yearly_reductions"
WORK = "doubts"
"""The schema that holds `cells`, and `fills_TABLE` for each log that has gaps."""
_PARAMETER_TABLES = (PARAMETERS, "settings", "periods")

Reductions = dict[int, float]
"""By year. A year that cannot be computed is left out."""
_TrialsByRelation = defaultdict[str, set[int]]


@dataclass(frozen=True)
class Trial:
    project_id: str
    tables: frozenset[str]
    """The logs that it changes, and `parameters` if it changes one."""
    cells: frozenset[int] = frozenset()
    """The numbers of the cells that take their suggested values. With none, the gaps of its tables are filled."""


def run_trials(runner: Runner, trials: Sequence[Trial]) -> dict[Trial, Reductions]:
    """One absurd value can abort a query for all, so the trials are halved until it stands alone."""
    if not trials:
        return {}
    try:
        with work_schema(runner.connection, "trials") as connection:
            return _Pass(connection, runner, trials).run()
    except DATA_ERRORS:
        half = len(trials) // 2
        return run_trials(runner, trials[:half]) | run_trials(runner, trials[half:]) if half else {trials[0]: {}}


def reductions_by_project(connection: duckdb.DuckDBPyConnection) -> defaultdict[str, Reductions]:
    found: defaultdict[str, Reductions] = defaultdict(dict)
    query = f"select project_id, year, reductions_t from {REDUCTIONS} order by all"
    for project_id, year, tonnes in connection.execute(query).fetchall():
        if tonnes is not None and isfinite(tonnes):
            found[project_id][year] = tonnes
    return found


class _Pass:
    def __init__(self, connection: duckdb.DuckDBPyConnection, runner: Runner, trials: Sequence[Trial]) -> None:
        self.connection, self.runner, self.trials = connection, runner, trials
        self.copies = [
            (at, source, runner.methodologies[source])
            for at, trial in enumerate(trials)
            for source in (trial.project_id, *runner.needs.get(trial.project_id, ()))
        ]
        """Each trial with its project and with each shared input of that, and their methodologies."""

    def run(self) -> dict[Trial, Reductions]:
        relations = self.runner.plan.relations
        changed = self._changed(relations)
        needed = self._needed(relations, changed)
        self._write_copies()
        self._view("set_aside", self._copied("set_aside", set(range(len(self.trials)))))
        for name, relation in relations.items():
            if not needed[name] or relation.grain[0] != "project_id":
                continue
            if not relation.is_computed:
                self._view(name, self._input(name, needed[name]))
            elif relation.kind == "collection":
                self._view(name, union_query(relation, self.runner.catalogue))
            else:
                self._model(relation, needed[name], changed[name])
        found = reductions_by_project(self.connection)
        return {each: found[f"{at}:{each.project_id}"] for at, each in enumerate(self.trials)}

    def _changed(self, relations: dict[str, Relation]) -> _TrialsByRelation:
        """For each relation, the trials in which it may differ from the run's."""
        changed: _TrialsByRelation = defaultdict(set)
        for at, trial in enumerate(self.trials):
            for table in trial.tables:
                for name in _PARAMETER_TABLES if table == PARAMETERS else (table,):
                    changed[name].add(at)
        for name, relation in relations.items():
            if relation.is_computed:
                changed[name] = {at for each in relation.inputs for at in changed[each]} & self._users(relation)
        return changed

    def _users(self, relation: Relation) -> set[int]:
        kinds = set(self.runner.catalogue.users_of(relation.package))
        return {at for at, _, kind in self.copies if kind in kinds}

    def _needed(self, relations: dict[str, Relation], changed: _TrialsByRelation) -> _TrialsByRelation:
        """For each relation, the trials that read it."""
        needed: _TrialsByRelation = defaultdict(set, {REDUCTIONS: set(range(len(self.trials)))})
        for name, relation in reversed(relations.items()):
            if relation.is_computed and needed[name]:
                reading = needed[name] if relation.kind == "collection" else needed[name] & changed[name]
                for each in relation.inputs:
                    needed[each] |= reading
        return needed

    def _write_copies(self) -> None:
        rows = [(at, source, f"{at}:{source}", kind) for at, source, kind in self.copies]
        create_table(self.connection, "copies", "trial INTEGER, source VARCHAR, id VARCHAR, kind VARCHAR", rows)
        chosen = [(at, number) for at, trial in enumerate(self.trials) for number in trial.cells]
        create_table(self.connection, "chosen", "trial INTEGER, number INTEGER", chosen)
        # Of two suggestions for one cell, the bolder counts.
        self.connection.execute(f"""
            create table patches as
            select trial || ':' || project_id as id, project_id, table_name, column_name, row_id,
                arg_max(suggested, (abs(suggested - stated), suggested)) as suggested
            from chosen join {WORK}.cells using (number) group by all
        """)

    def _view(self, name: str, query: str) -> None:
        self.connection.execute(f'create view "{name}" as {query}')

    def _copied(self, name: str, trials: set[int], schema: str = "main") -> str:
        sources = among("own.project_id", (source for at, source, _ in self.copies if at in trials))
        return (
            f'select own.* replace (copies.id as project_id) from {schema}."{name}" as own '
            f"join copies on copies.source = own.project_id where copies.trial in ({_listed(trials)}) and {sources}"
        )

    def _input(self, name: str, trials: set[int]) -> str:
        query = self._copied(name, trials)
        if name == "settings":
            specs = [each for d in self.runner.catalogue.declarations.values() for each in d.parameters.items()]
            for each in {parameter for parameter, spec in specs if spec.refers_to and not spec.dated}:
                renamed = f"""split_part(project_id, ':', 1) || ':' || "{each}" as "{each}\""""
                query = f"select * replace ({renamed}) from ({query})"
        for column, patches, matching in self._patches(name):
            query = (
                f'select own.* replace (coalesce(patch.suggested, own."{column}") as "{column}") from ({query}) as own '
                f"left join ({patches}) as patch on patch.id = own.project_id and {matching}"
            )
        if filling := {at for at in trials if name in self.trials[at].tables and not self.trials[at].cells}:
            fills = self._copied(f"fills_{name}", filling, WORK)
            query = f"from ({query}) anti join ({fills}) using (project_id, row_id) union all by name {fills}"
        return query

    def _patches(self, name: str) -> list[tuple[str, str, str]]:
        """Each column to change, a query for its patches, and the condition on which one applies to a row."""
        table = PARAMETERS if name in _PARAMETER_TABLES else name
        if not any(table in each.tables and each.cells for each in self.trials):
            return []
        own = f"from patches where table_name = {literal(table)}"
        if name == PARAMETERS:
            return [("value", own, "patch.column_name = own.name and patch.row_id = own.item")]
        columns = [each for (each,) in self.connection.execute(f"select distinct column_name {own}").fetchall()]
        matching = "patch.row_id = own.row_id"
        if table == PARAMETERS:
            held = {each[0] for each in self.connection.execute(f"describe main.{name}").fetchall()}
            columns = [each for each in columns if each in held]
            own = (
                "select patches.*, coalesce(valid_from, '-infinity') as first_day, "
                "coalesce(valid_until, 'infinity') as last_day from patches join main.parameters as given "
                "on given.project_id = patches.project_id and name = column_name and item = row_id "
                f"where table_name = {literal(table)}"
            )
            matching = "own.period_start between patch.first_day and patch.last_day" if name == "periods" else "true"
        return [(each, f"{own} and column_name = {literal(each)}", matching) for each in columns]

    def _model(self, relation: Relation, needed: set[int], changed: set[int]) -> None:
        parts = [self._copied(relation.name, needed - changed)] if needed - changed else []
        if computed := needed & changed:
            kinds = among("kind", self.runner.catalogue.users_of(relation.package))
            ids = f"select id from copies where trial in ({_listed(computed)}) and {kinds}"
            scope = scope_of(relation, ids, is_any_aside=bool(self.runner.exclusions.set_aside[relation.name]))
            parts.append(scoped_query(relation, self.runner.catalogue, scope))
        kind = "table" if computed and not relation.is_view else "view"
        union = " union all by name ".join(f"({each})" for each in parts)
        self.connection.execute(f"create {kind} {relation.name} as {union}")


def _listed(numbers: set[int]) -> str:
    return ", ".join(map(str, sorted(numbers)))
