"""The checks after every model: no null, no infinity, a unique grain, and no row lost in a join."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import duckdb
from sqlglot import exp

from heatledger.database import column_list
from heatledger.findings import Finding
from heatledger.models.model import Model, aliases_in, to_sql
from heatledger.models.relation import Relation
from heatledger.models.strict import strict_sql

_NULLABLE_IN_CHECKS = ("file", "line", "lowest", "highest")
_REMEDY = "Look for a missing, zero or mistyped input in that year."


@dataclass(frozen=True)
class Guards:
    connection: duckdb.DuckDBPyConnection
    relations: Mapping[str, Relation]

    def faults_of(self, relation: Relation, scope: Mapping[str, str]) -> list[Finding]:
        """Of a model that was just made. Nearly all are sound, which one count shows at a third of the cost."""
        if relation.is_view:
            return [*self._lost_rows(relation, scope), *self.repeated_keys(relation)]
        is_bad = " or ".join(self._faults(relation).values()) or "false"
        counts = f"count(*), count(distinct row({column_list(relation.grain)})), count(*) filter ({is_bad})"
        ((rows, keys, bad),) = self.connection.execute(f"select {counts} from {relation.name}").fetchall()
        # Options that nobody chose leave many models empty, and their first input too.
        has_input = rows or self._has_rows(self.relations[next(iter(relation.model.sources.values()))])
        return [
            *(self._lost_rows(relation, scope) if has_input else ()),
            *(self.repeated_keys(relation) if keys < rows else ()),
            *(self.bad_values(relation) if bad else ()),
        ]

    def _has_rows(self, relation: Relation) -> bool:
        return relation.is_view or bool(self.connection.execute(f"select 1 from {relation.name} limit 1").fetchall())

    def with_traps(self, relation: Relation, select: str) -> str:
        """A view's query, made to raise an error on a bad value. That spares a scan of millions of rows."""
        traps = [
            f'case when {fault} then error(\'bad value\') else "{name}" end as "{name}"'
            for name, fault in self._faults(relation).items()
        ]
        return f"select * replace ({', '.join(traps)}) from ({select})" if traps else select

    def _faults(self, relation: Relation) -> dict[str, str]:
        """For each column, the condition under which its value is bad."""
        model, found = relation.model, {}
        table = self.connection.table(relation.name)
        for name, kind in zip(table.columns, map(str, table.types), strict=True):
            may_be_null = model.doc(name).nullable or (model.header.check and name in _NULLABLE_IN_CHECKS)
            faults = [f'"{name}" is null'] * (not may_be_null) + [f'not isfinite("{name}")'] * (kind == "DOUBLE")
            # What a view only passes on has been checked already.
            if faults and not (relation.is_view and _is_passed_on(model, name)):
                found[name] = " or ".join(faults)
        return found

    def bad_values(self, relation: Relation) -> Iterator[Finding]:
        model = relation.model
        tests = [f"when {fault} then '{name}'" for name, fault in self._faults(relation).items()]
        if not tests:
            return
        year = "year" if "year" in model.outputs else "null"
        rows = self.connection.execute(
            f"select project_id, {year}, min(_fault), min({_label(relation.grain)}) "
            f"from (select *, case {' '.join(tests)} end as _fault from {relation.name}) "
            "where _fault is not null group by 1, 2 order by 1, 2"
        ).fetchall()
        for project_id, in_year, column, key in rows:
            message = f"{column} in {_named(relation)} cannot be computed{_at(key)}. {_REMEDY}"
            yield Finding(project_id, in_year, "error", "not-computable", message, relation=relation.name)

    def repeated_keys(self, relation: Relation) -> Iterator[Finding]:
        year = "year" if "year" in relation.grain else "null"
        # Hashing millions of keys takes gigabytes, so a view is searched only if a cheaper count shows a repeat.
        if relation.is_view and not self._fans_out(relation):
            return
        rows = self.connection.execute(
            f"select project_id, {year}, min({_label(relation.grain)}) from "
            f"(select {column_list(relation.grain)} from {relation.name} group by all having count(*) > 1) "
            "group by 1, 2 order by 1, 2"
        ).fetchall()
        for project_id, in_year, key in rows:
            message = f"{_named(relation)} has two rows{_at(key)}. Remove the input row that is repeated."
            yield Finding(project_id, in_year, "error", "repeated-row", message, relation=relation.name)

    def _fans_out(self, relation: Relation) -> bool:
        """Whether a view may repeat a row of the log that drives it. One bit for each row tells."""
        if relation.grain != ("project_id", "row_id"):
            return True
        return bool(
            self.connection.execute(
                f"select 1 from {relation.name} group by project_id, row_id >> 6 "
                "having count(*) <> bit_count(bit_or(1::ubigint << (row_id & 63)::ubigint))::utinyint limit 1"
            ).fetchall()
        )

    def _lost_rows(self, relation: Relation, scope: Mapping[str, str]) -> Iterator[Finding]:
        """An inner join means that a partner must exist. `scope` holds conditions by the column they test."""
        model = relation.model
        for at, join in enumerate(model.joins):
            alias = join.this.alias_or_name
            if join.side or join.kind == "CROSS" or alias in model.header.filters:
                continue
            partner = self.relations[model.sources[alias]]
            for project_id, year, key in self.connection.execute(_unmatched(model, at, scope)).fetchall():
                message = f"{_named(relation)} finds no row in {_named(partner)}{_at(key)}. {_REMEDY}"
                yield Finding(project_id, year, "error", "row-missing", message, relation=relation.name)


def _is_passed_on(model: Model, column: str) -> bool:
    return isinstance(model.outputs[column], exp.Column) and not any(each.side for each in model.joins)


def _unmatched(model: Model, at: int, scope: Mapping[str, str]) -> str:
    earlier = set(list(model.sources)[: at + 1])
    join = model.joins[at]
    known = {name: each for name, each in model.outputs.items() if aliases_in(each) <= earlier}
    known = {name: each for name, each in known.items() if not each.find(exp.AggFunc)}
    project_id = to_sql(known["project_id"]) if "project_id" in known else f"{next(iter(model.sources))}.project_id"
    compared = [each.name for each in join.args.get("using") or []]
    if condition := join.args.get("on"):
        compared += [to_sql(each) for each in condition.find_all(exp.Column) if each.table in earlier]
    year = (
        to_sql(known["year"]) if "year" in known else next((e for e in compared if e.split(".")[-1] == "year"), "null")
    )
    conditions = [strict_sql(each) for each in model.filters if aliases_in(each) <= earlier]
    conditions += [test for name, test in scope.items() if name in known]
    return (
        f"select {project_id}, {year}, min({_label(compared)}) "
        f"{to_sql(model.tree.args['from_'])} {' '.join(strict_sql(each) for each in model.joins[:at])} "
        f"anti {strict_sql(join).removeprefix('INNER ')} "
        f"where {' and '.join(f'({each})' for each in conditions) or 'true'} group by 1, 2 order by 1, 2"
    )


def _label(columns: list[str] | tuple[str, ...]) -> str:
    """SQL for a text such as `year 2023, fuel gas`."""
    named = {each.rpartition(".")[2]: each for each in columns if not each.endswith("project_id")}
    parts = [f"'{name} ' || nullif({each}::varchar, '')" for name, each in named.items()]
    return f"concat_ws(', ', {', '.join(parts)})" if parts else "''"


def _named(relation: Relation) -> str:
    return f"{relation.name} ({relation.title})"


def _at(key: str) -> str:
    return f" for {key}" if key else ""
