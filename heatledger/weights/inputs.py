"""A year's slopes, gathered into the inputs that users know: parameters, logged fields and reference values."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import duckdb
import numpy as np
import pyarrow as pa

from heatledger.database import Row, literal
from heatledger.declarations import Declaration, FieldSpec
from heatledger.errors import HeatledgerError
from heatledger.lineage.slice import ProjectSlice
from heatledger.warehouse.reader import Warehouse
from heatledger.weights.backward import ProjectYear, SlopesByRelation, input_slopes
from heatledger.weights.calculus import Floats
from heatledger.weights.origins import RowOrigins
from heatledger.weights.slopes import ColumnName, Indices, Slopes, among_keys, key_sql, numbers_of

NEGLIGIBLE_T = 1e-7
"""What is left where slopes cancel."""
DEFAULT_MATERIALITY = 0.01
"""For a warehouse that is older than the parameter."""

_PARAMETER_SLOPES = """
with uses as (
    select 'parameters' as relation, 'value' as "column", hash(project_id, name, item) as key, project_id, name, item
    from parameters
    union all select 'settings', name, hash(project_id), project_id, name, item from parameters
    union all select 'periods', name, hash(project_id, period_start), project_id, name, item
    from parameters join periods using (project_id)
    where period_start between coalesce(valid_from, period_start) and coalesce(valid_until, period_start)
), slopes as (
    select relation, "column", unnest(keys) as key, unnest(targets) as target, unnest("values") as slope from _found
)
select target, project_id, name, item, fsum(slope order by slope)
from slopes join uses using (relation, "column", key) group by all order by all
"""

ParameterKey = tuple[str, str, int]
"""The project or shared input, the name and the item."""


@dataclass(frozen=True)
class FieldSlopes:
    """The rows of one logged field on which a year rests."""

    origins: RowOrigins
    field: str
    row_ids: Indices
    values: Floats
    slopes: Floats
    days: Floats
    """Since 1970; infinite in a table without times."""

    @property
    def spec(self) -> FieldSpec:
        return self.origins.spec.fields[self.field]

    @property
    def name(self) -> str:
        return f"{self.origins.table}.{self.field}"


@dataclass
class YearSlopes:
    parameters: dict[ParameterKey, float] = field(default_factory=dict)
    fields: list[FieldSlopes] = field(default_factory=list)
    references: dict[ColumnName, float] = field(default_factory=dict)
    """For each column of a reference table, the sum of value times slope."""


class Inputs:
    """The inputs of some projects of a warehouse, and of the shared inputs that they name."""

    def __init__(self, warehouse: Warehouse, project_ids: Sequence[str]) -> None:
        self.warehouse = warehouse
        self.slices = {each: ProjectSlice(warehouse, each) for each in project_ids}
        self.ids = sorted({name for each in self.slices.values() for name in each.ids})
        self._first = self.slices[project_ids[0]]
        self._origins: dict[tuple[str, str], RowOrigins] = {}
        self.declarations = {name: kind for each in self.slices.values() for name, kind in each.declarations.items()}

    def numbers(self, project_id: str) -> list[Row]:
        """The rows of `parameters` that hold a number which may be measured."""
        rows = self.warehouse.rows_of("parameters", project_id)
        return [each for each in rows if is_measured(self.declarations[each["project_id"]], each["name"])]

    def origins(self, owner: str, table: str) -> RowOrigins:
        if (owner, table) not in self._origins:
            spec = self.declarations[owner].tables[table]
            self._origins[owner, table] = RowOrigins(self._first, owner, table, spec)
        return self._origins[owner, table]

    def slopes(self, targets: Sequence[ProjectYear]) -> list[YearSlopes]:
        """For each project-year, the slopes of its reductions. One that has none gets no slopes."""
        relations, connection = self.warehouse.relations, self._first.connection
        years = [YearSlopes() for _ in targets]
        try:
            if len(self.slices) == 1:  # then no other project's large logs are opened
                for name in (name for name, each in relations.items() if each.is_view):
                    self._first.columns(name)
            found = input_slopes(connection, relations, targets, self._is_weighed)
            for target, key, slope in parameter_slopes(connection, found):
                years[target].parameters[key] = slope
            for name, columns in found.items():
                if relations[name].kind == "log":
                    self._add_fields(name, columns, years)
                elif relations[name].kind == "reference":
                    self._add_references(name, columns, years)
        except duckdb.IOException as failure:
            raise HeatledgerError(f"{failure}. Run `heatledger run` to rebuild the cache.") from None
        return years

    def _is_weighed(self, column: ColumnName) -> bool:
        table, name = column
        if table in ("settings", "periods"):
            return any(is_measured(each, name) for each in self.declarations.values())
        if column == ("parameters", "value") or self.warehouse.relations[table].kind == "reference":
            return True
        return any(self._field(owner, column) for owner in self.declarations)

    def _field(self, owner: str, column: ColumnName) -> str | None:
        spec = self.declarations[owner].tables.get(column[0])
        return next((each for each in spec.numeric_fields if spec.column_of(each) == column[1]), None) if spec else None

    def _fetch(self, name: str, columns: Mapping[str, Slopes], *more: str) -> pa.Table:
        connection, key = self._first.connection, key_sql(self.warehouse.relations[name])
        selected = ", ".join([f"{key} as _key", *more, *(f'"{each}"::double as "{each}"' for each in columns)])
        wanted = among_keys(connection, key, list(columns.values()))
        return connection.sql(f"select {selected} from {name} where {wanted}").to_arrow_table()

    def _add_references(self, name: str, columns: Mapping[str, Slopes], years: list[YearSlopes]) -> None:
        rows = self._fetch(name, columns)
        for column, slopes in columns.items():
            values = numbers_of(rows[column])[slopes.positions_in(rows, name)]
            for target, tonnes in enumerate(np.bincount(slopes.targets, slopes.values * values)):
                if tonnes:
                    years[target].references[name, column] = float(tonnes)

    def _add_fields(self, name: str, columns: Mapping[str, Slopes], years: list[YearSlopes]) -> None:
        has_days = any(each.tables[name].kind == "series" for each in self.declarations.values() if name in each.tables)
        owner_sql = f"list_position([{', '.join(map(literal, self.ids))}], project_id) - 1"
        day_sql = "coalesce((day - date '1970-01-01')::double, 'inf')" if has_days else "'inf'::double"
        rows = self._fetch(name, columns, f"{owner_sql} as _owner", "row_id", f"{day_sql} as _day")
        owners, row_ids, days = rows["_owner"].to_numpy(), rows["row_id"].to_numpy(), numbers_of(rows["_day"])
        for column, slopes in columns.items():
            positions, values = slopes.positions_in(rows, name), numbers_of(rows[column])
            groups = slopes.targets * len(self.ids) + owners[positions]
            for group in np.unique(groups):
                target, owner = divmod(int(group), len(self.ids))
                entries = np.flatnonzero(groups == group)
                entries = entries[np.argsort(row_ids[positions[entries]])]
                at = positions[entries]
                if field_name := self._field(self.ids[owner], (name, column)):
                    origins = self.origins(self.ids[owner], name)
                    own = FieldSlopes(origins, field_name, row_ids[at], values[at], slopes.values[entries], days[at])
                    years[target].fields.append(own)


def is_measured(declaration: Declaration, parameter: str) -> bool:
    """Whether a parameter is a number that describes the plant, and not a count, a choice or a rule of the audit."""
    spec = declaration.parameters.get(parameter)
    return spec is not None and spec.type == "number" and parameter != "materiality"


def materialities(connection: duckdb.DuckDBPyConnection) -> dict[str, float]:
    """Each project's materiality, as a share of a year's reductions."""
    stated = connection.execute("select project_id, value from parameters where name = 'materiality'").fetchall()
    return defaultdict(lambda: DEFAULT_MATERIALITY, stated)


def parameter_slopes(
    connection: duckdb.DuckDBPyConnection, found: SlopesByRelation
) -> list[tuple[int, ParameterKey, float]]:
    """Each target's slope for each value of a parameter, whether a model read it by period, by name or as a setting."""
    columns = [
        {"relation": name, "column": column, **vars(slopes)}
        for name in ("parameters", "settings", "periods")
        for column, slopes in found.get(name, {}).items()
    ]
    if not columns:
        return []
    connection.register("_found", pa.Table.from_pylist(columns))
    rows = connection.execute(_PARAMETER_SLOPES).fetchall()
    connection.unregister("_found")
    return [(target, (owner, name, item), slope) for target, owner, name, item, slope in rows]
