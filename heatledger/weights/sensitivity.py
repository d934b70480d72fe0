"""Ranks a year's inputs by the tonnes that they move, and carries their uncertainties to the reductions."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from heatledger.database import Row
from heatledger.errors import HeatledgerError
from heatledger.intake.sections import folded
from heatledger.projects.portfolio import file_of
from heatledger.projects.uncertainty import TEMPERATURE_UNITS
from heatledger.warehouse.reader import Warehouse
from heatledger.weights.backward import ProjectYear
from heatledger.weights.calculus import Floats
from heatledger.weights.inputs import NEGLIGIBLE_T, FieldSlopes, Inputs, YearSlopes, materialities
from heatledger.weights.origins import RowOrigins
from heatledger.weights.result import Kind, Sensitivity, Series, Unit, Weight
from heatledger.weights.slopes import Indices

_FILES_NAMED = 3


def sensitivity_of(warehouse: Warehouse, project_id: str, year: int) -> Sensitivity:
    return sensitivities_of(warehouse, [(project_id, year)])[0]


def sensitivities_of(warehouse: Warehouse, targets: Sequence[ProjectYear]) -> list[Sensitivity]:
    """Several project-years in one pass through the models."""
    if not targets:
        return []
    results = [result_of(warehouse, *each) for each in targets]
    inputs = Inputs(warehouse, [project_id for project_id, _ in targets])
    shares, found = materialities(warehouse.connection), []
    for (project_id, year), result, slopes in zip(targets, results, inputs.slopes(targets), strict=True):
        bare = Sensitivity(project_id, year, result["status"], result["reductions_t"], shares[project_id])
        found.append(bare if bare.reductions_t is None else _Weighing(inputs, bare, slopes).result())
    return found


def result_of(warehouse: Warehouse, project_id: str, year: int) -> Row:
    """The year's row of `emission_reductions`, or the one row of a project that could not be read."""
    warehouse.project(project_id)
    rows = warehouse.rows("from emission_reductions where project_id = ? order by year", project_id)
    if not rows:
        raise HeatledgerError(f"{project_id} is a shared input and has no reductions. Name a project that uses it.")
    if row := next((each for each in rows if each["year"] in (year, None)), None):
        return row
    years = ", ".join(str(each["year"]) for each in rows)
    raise HeatledgerError(f"The last run has no result of {project_id} for {year}. Its years are {years}.")


class _Weighing:
    def __init__(self, inputs: Inputs, year: Sensitivity, slopes: YearSlopes) -> None:
        self.inputs, self.year, self.slopes = inputs, year, slopes
        self.errors: dict[tuple[str, ...], float] = defaultdict(float)
        """The tonnes of each independent error: a stated uncertainty, or a meter."""
        rows = inputs.warehouse.rows_of("stored_uncertainties", year.project_id)
        self._stated = {(each["project_id"], each["name"]): each["half_width"] for each in rows}
        self._registers: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
        for each in inputs.warehouse.rows_of("meters", year.project_id):
            self._registers[each["project_id"], each["table_name"], each["field"]].append(each)

    def result(self) -> Sensitivity:
        weights = [*self._parameters(), *self._fields(), *self._references()]
        weights.sort(key=lambda each: (-round(abs(each.tonnes), 6), each.name))
        names = {each.name for each in weights}
        unused = tuple(name for owner, name in self._stated if owner == self.year.project_id and name not in names)
        uncertainty_t = math.hypot(*self.errors.values()) if self.errors else None
        return replace(self.year, uncertainty_t=uncertainty_t, inputs=tuple(weights), unused_uncertainties=unused)

    def _weight(
        self, owner: str, name: str, title: str, kind: Kind, tonnes: float, unit: Unit, source: str | None
    ) -> Weight:
        """An input's weight. Its stated uncertainty, if any, is added to the band."""
        project_id, own = self.year.project_id, self.inputs.declarations[self.year.project_id]
        tonnes = float(tonnes) if abs(tonnes) > NEGLIGIBLE_T else 0.0
        material_error = abs(self.year.materiality * (self.year.reductions_t or 0) / tonnes) if tonnes else None
        is_ambiguous = owner != project_id and name.partition(".")[0] in (*own.parameters, *own.tables)
        shown = f"{owner}/{name}" if is_ambiguous else name
        weight = Weight(shown, title, kind, tonnes, unit, material_error, source)
        half_width = self._stated.get((project_id, shown), self._stated.get((owner, name)))
        if half_width is None:
            return replace(weight, lacks_uncertainty=bool(tonnes))
        self.errors["stated", shown] = half_width * tonnes
        return replace(weight, uncertainty=f"{half_width:g} {unit}", uncertainty_t=abs(half_width * tonnes))

    def _parameters(self) -> Iterator[Weight]:
        items: dict[tuple[str, str], list[Row]] = defaultdict(list)
        for row in self.inputs.numbers(self.year.project_id):
            items[row["project_id"], row["name"]].append(row)
        for (owner, name), rows in items.items():
            unit = _unit_of(rows[0]["unit"])
            tonnes = [self.slopes.parameters.get((owner, name, e["item"]), 0) * _step(e["value"], unit) for e in rows]
            counted = [row for row, own in zip(rows, tonnes, strict=True) if own] or rows
            sources = dict.fromkeys(each["citation"] if each["is_default"] else each["source"] for each in counted)
            source = "; ".join(sources) if all(sources) else None
            title = self.inputs.declarations[owner].parameters[name].title
            kind: Kind = "default" if rows[0]["is_default"] else "parameter"
            yield self._weight(owner, name, title, kind, math.fsum(tonnes), unit, source)

    def _references(self) -> Iterator[Weight]:
        for (table, column), tonnes in self.slopes.references.items():
            title, source = self.inputs.warehouse.relations[table].title, f"The reference table {table}"
            yield self._weight(self.year.project_id, f"{table}.{column}", title, "reference", tonnes / 100, "%", source)

    def _fields(self) -> Iterator[Weight]:
        weighed = {(each.origins.owner, each.name) for each in self.slopes.fields}
        for each in self.slopes.fields:
            yield from self._field(each)
        for log in self.inputs.warehouse.rows_of("log_tables", self.year.project_id):
            if log["row_count"]:
                origins = self.inputs.origins(log["project_id"], log["table_name"])
                for name in origins.spec.numeric_fields:
                    if origins.has(name) and (origins.owner, f"{origins.table}.{name}") not in weighed:
                        yield self._field_weight(origins, name, 0)

    def _field_weight(self, origins: RowOrigins, name: str, tonnes: float) -> Weight:
        spec = origins.spec.fields[name]
        files = [file_of(origins.owner, self.year.project_id, each) for each in origins.files]
        source = ", ".join(files) if len(files) <= _FILES_NAMED else f"{files[0]} and {len(files) - 1:,} more"
        unit = _unit_of(spec.unit)
        return self._weight(origins.owner, f"{origins.table}.{name}", spec.title, "log", tonnes, unit, source)

    def _field(self, cells: FieldSlopes) -> Iterator[Weight]:
        """The field's weight, and those of the operands from which a mapping computes it."""
        origins, resting = cells.origins, cells.slopes * cells.values
        tonnes = cells.slopes * _step(cells.values, _unit_of(cells.spec.unit))
        weight = self._field_weight(origins, cells.field, math.fsum(tonnes))
        groups = origins.groups_of(cells.row_ids)
        register = self._registers[origins.owner, origins.table, cells.field]
        meters = _meter_of_each_row(cells, groups, register)
        is_covered = (meters >= 0) | (weight.uncertainty is not None)
        errors = np.array([*(each["accuracy"] for each in register), 0])[meters] * resting
        if weight.uncertainty is not None:
            errors = tonnes * (self.errors["stated", weight.name] / (weight.tonnes or 1))
        elif is_covered.any():
            weight = self._with_meters(weight, origins.owner, register, meters, errors)

        is_accounted_for = is_covered.copy()
        operands: dict[tuple[str, Unit], list[float]] = defaultdict(lambda: [0.0, 0.0])
        for each in origins.operands(cells.field, cells.row_ids):
            is_accounted_for[each.entries] |= each.is_whole_field
            if each.name:
                unit = _unit_of(each.unit)
                own = resting[each.entries] * each.relative_slopes * _step(each.values, unit)
                operands[each.name, unit][0] += own.sum()
                operands[each.name, unit][1] += own[~(is_covered[each.entries] & each.is_whole_field)].sum()
        series = _split(origins, groups, register, meters, tonnes, np.where(is_covered, errors, np.nan))
        lacks_uncertainty = bool(abs(tonnes[~is_accounted_for].sum()) > NEGLIGIBLE_T)
        yield replace(weight, series=series, lacks_uncertainty=lacks_uncertainty)
        for (name, unit), (total, uncovered) in operands.items():
            title = f"The {name.replace('_', ' ')} from which {cells.name} is computed"
            part = self._weight(origins.owner, f"{cells.name}.{name}", title, "log", total, unit, weight.source)
            yield part if abs(uncovered) > NEGLIGIBLE_T else replace(part, lacks_uncertainty=False)

    def _with_meters(self, weight: Weight, owner: str, register: list[Row], meters: Indices, errors: Floats) -> Weight:
        """A meter errs alike in all its readings, whichever fields they are in, and apart from every other meter."""
        own: dict[str, float] = defaultdict(float)
        texts: dict[str, None] = {}
        for at in np.unique(meters[meters >= 0]):
            row = register[at]
            own[folded(row["meter"])] += errors[meters == at].sum()
            texts[f"{row['accuracy'] * 100:g} % ({row['meter']})"] = None
        for meter, tonnes in own.items():
            self.errors["meter", owner, meter] += tonnes
        text = ", ".join(texts) if len(texts) <= _FILES_NAMED else f"{len(own):,} meters"
        return replace(weight, uncertainty=text, uncertainty_t=math.hypot(*own.values()))


def _unit_of(canonical: object) -> Unit:
    return "K" if canonical in TEMPERATURE_UNITS else "%"


def _step(values: Floats | float, unit: Unit) -> Floats | float:
    """How much a value rises with one percent or one kelvin."""
    return 1.0 if unit == "K" else values / 100


def _meter_of_each_row(cells: FieldSlopes, groups: Indices, register: list[Row]) -> Indices:
    """The position in the register of the calibration in force, or -1. A meter that names the series comes first."""
    found = np.full(len(groups), -1)
    places: dict[str, list[int]] = defaultdict(list)
    for at in sorted(range(len(register)), key=lambda at: register[at]["calibrated"]):
        places[register[at]["series"] or ""].append(at)
    for series in sorted(places, key=lambda each: (bool(each), each.count(" / "))):
        rows = np.array([each.is_named(series) for each in cells.origins.groups])[groups]
        days = [(register[at]["calibrated"] - date(1970, 1, 1)).days for at in places[series]]
        latest = np.searchsorted(days, cells.days[rows], side="right") - 1
        found[rows] = np.array(places[series])[np.maximum(latest, 0)]
    return found


def _split(
    origins: RowOrigins, groups: Indices, register: list[Row], meters: Indices, tonnes: Floats, errors: Floats
) -> tuple[Series, ...]:
    """A field's weight by series and meter, heaviest first. A field with neither has no split."""
    codes, members = np.unique(groups * (len(register) + 1) + meters + 1, return_inverse=True)
    sums: dict[tuple[str, str | None], Floats] = defaultdict(lambda: np.zeros(2))
    spellings: dict[str, str] = {}
    for code, *own in zip(codes, np.bincount(members, tonnes), np.bincount(members, errors), strict=True):
        group, meter = divmod(int(code), len(register) + 1)
        name = origins.series_of(origins.groups[group])
        sums[spellings.setdefault(folded(name), name), register[meter - 1]["meter"] if meter else None] += own
    split = [
        Series(name, meter, float(weight), None if np.isnan(error) else abs(float(error)))
        for (name, meter), (weight, error) in sums.items()
        if abs(weight) > NEGLIGIBLE_T
    ]
    split.sort(key=lambda each: (-round(abs(each.tonnes), 6), each.name))
    return tuple(split) if any(each.name or each.meter for each in split) else ()
