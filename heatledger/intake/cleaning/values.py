"""Works out each field from a row's cells, and rejects the values that the validator fails, and spikes."""

from functools import reduce

import numpy as np

from heatledger.arithmetic import compiled
from heatledger.intake.arrays import Array, ReadingArrays
from heatledger.intake.cleaning.table import TableBeingCleaned
from heatledger.intake.cleaning.verdicts import FINITE, ColumnCheck, cell_requirements, within
from heatledger.intake.clock import HOUR
from heatledger.intake.sections import BLANK, CROSS_CHECK, FLAG, FieldConversion, Step
from heatledger.intake.validation import Rule
from heatledger.limits import TOLERANCE

SPIKE_FACTOR = 10
_NO_VALUE = [(rule, "gives no value: the state is out of range or in the wrong phase") for rule in FINITE]

_Fields = dict[str, tuple[Array, list[ColumnCheck]]]
"""Each field's values, and the checks on them and on their cells, in the order in which they give reasons."""


class Evaluation:
    """Computes the fields and asks for their checks when it is made. Call `apply` once those are judged."""

    def __init__(self, table: TableBeingCleaned, rows: ReadingArrays, hours: Array | None) -> None:
        """An amount is that of the row's `hours`."""
        self.table, self.rows = table, rows
        self._variants: list[tuple[int, Array | slice, _Fields]] = []
        for variant, index in table.places(table.group_variants, rows):
            some, fields = rows.take(index), _Fields()
            for name, conversion in table.variants[variant].items():
                first = len(table.checks)
                with np.errstate(all="ignore"):
                    value = _value(table, conversion, some, None if hours is None else hours[index])
                fields[name] = value, table.checks[first:]
            self._variants.append((variant, index, fields))

    def apply(self) -> ReadingArrays:
        """The rows with `=FIELD` in place of their cells. A rejected value is NaN."""
        table, rows = self.table, self.rows
        for name in table.numeric:
            default = table.spec.fields[name].default
            rows[f"={name}"] = np.full(rows.size, np.nan if default is None else float(default))
        for variant, index, fields in self._variants:
            self._apply_variant(table.variants[variant], index, fields)
        for fault, (role, _) in enumerate(table.faults):
            # Nothing is known of a damaged row, nor of a number with no unit.
            for name in table.numeric if role == FLAG else {role.partition(".")[0]} & set(table.numeric):
                rows[f"={name}"][rows["fault"] == fault] = np.nan
        return ReadingArrays({name: column for name, column in rows.items() if not name.startswith("#")})

    def _apply_variant(self, conversions: dict[str, FieldConversion], index: Array | slice, fields: _Fields) -> None:
        table, rows = self.table, self.rows
        some = rows.take(index)
        empty = np.ones(some.size, dtype=bool)
        for name, (value, checks) in fields.items():
            problems = [(mask, check.role, reason) for check in checks for mask, reason in check.failures()]
            is_counted = not name.endswith(CROSS_CHECK)
            if is_counted and table.spec.fields[name].optional:
                blank = _excusable_blanks(table, name, conversions[name], some)
                problems = [(mask & ~blank, role, reason) for mask, role, reason in problems]
                value = np.where(blank, some[f"={name}"], value)
                empty &= (blank & np.isnan(value)) | (name not in table.amounts)
            for mask, role, reason in problems:
                value = np.where(mask, np.nan, value)
                if is_counted:
                    table.reject(some, mask, role, reason)
            if f"={name}" not in rows:
                rows[f"={name}"] = np.full(rows.size, np.nan)
            rows[f"={name}"][index] = value
        if _are_alternatives(table):
            given = [name for name in table.amounts if name in conversions]
            table.reject(some, empty, (given or table.amounts)[0], "is blank")
        rows["fault"] = rows["fault"].copy()
        rows["fault"][index] = some["fault"]


def _are_alternatives(table: TableBeingCleaned) -> bool:
    """A reading must give one of its amounts, even where each of them is optional."""
    optional = [table.spec.fields[name].optional for name in table.amounts]
    return table.spec.kind != "records" and bool(optional) and all(optional)


def _excusable_blanks(table: TableBeingCleaned, name: str, conversion: FieldConversion, rows: ReadingArrays) -> Array:
    cells = [rows[f"#{cell.role}"] == BLANK for cell in conversion.step.cells()]
    blank = reduce(np.logical_and, cells) if cells else np.zeros(rows.size, dtype=bool)
    deducted = name in table.amounts and table.spec.fields[name].credit == "lowers"
    if deducted and table.spec.kind == "series" and not _are_alternatives(table) and not blank.all():
        # The series is metered, so a blank is a lost reading and must not pass for a zero.
        return np.zeros(rows.size, dtype=bool)
    return np.asarray(blank)


def _value(table: TableBeingCleaned, conversion: FieldConversion, rows: ReadingArrays, hours: Array | None) -> Array:
    role = _first_role(conversion.step) or conversion.step.name
    value = _compute(table, conversion.step, rows)
    table.require(value, role, _NO_VALUE)
    timed = hours is not None and bool((hours != 0).all())
    if conversion.is_rate:
        shortest = np.full(rows.size, 0.0 if hours is None else np.abs(hours).min())
        table.require(shortest, role, [(Rule("above", 0), "is a rate, but its row has no duration")])
        value = value * (hours if hours is not None else np.nan)
    for limit in conversion.limits:
        if timed or not limit.per_hour:
            table.require(value / hours if limit.per_hour else value, role, [within(limit)])
    if conversion.running and timed:
        excess = _compute(table, conversion.running, rows) - np.asarray(hours) * (1 + TOLERANCE)
        table.require(
            excess, _first_role(conversion.running) or role, [(Rule("at_most", 0), "is longer than its interval")]
        )
    return value


def _compute(table: TableBeingCleaned, step: Step, rows: ReadingArrays) -> Array:
    if step.role:
        if not step.register:  # a register's readings were checked before they became advances
            table.require(rows[f"#{step.role}"], step.role, cell_requirements(step))
        return rows[f"#{step.role}"]
    if step.stated:
        return np.full(rows.size, step.stated.value, dtype=float)
    inputs = {name: _compute(table, each, rows) for name, each in step.inputs.items()}
    value = np.asarray(compiled(step.formula or "")(inputs))
    if step.limits:
        table.require(value, _first_role(step) or "", [within(each) for each in step.limits])
    return value


def _first_role(step: Step) -> str | None:
    return next((cell.role for cell in step.cells()), None)


def rates_of(rows: ReadingArrays, field: str) -> Array:
    """Per hour; for deliveries, which have no duration, the amounts themselves."""
    whole = rows["whole"]
    return np.asarray(rows[f"={field}"] * HOUR / whole if whole.all() else rows[f"={field}"])


def reject_spikes(table: TableBeingCleaned, rows: ReadingArrays) -> None:
    """Rejects what would raise the credit at over ten times the 99th percentile of non-zero rates."""
    group = int(rows["group"][0])
    for field in table.amounts:
        if table.sign(field, group) != 1:
            continue
        rates = rates_of(rows, field)
        positive = rates[rates > 0]
        if not len(positive):
            continue
        spikes = rates > SPIKE_FACTOR * np.quantile(positive, 0.99) * (1 + TOLERANCE)
        if spikes.any():
            conversion = table.variants[table.groups[rows["group"][spikes.argmax()]].variant][field]
            role = _first_role(conversion.step) or field
            table.reject(rows, spikes, role, "is a spike, over ten times the series' 99th percentile")
            rows[f"={field}"] = np.where(spikes, np.nan, rows[f"={field}"])
