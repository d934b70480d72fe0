"""Works out each field from a row's cells, and rejects what is blank, unreadable or out of bounds."""

from functools import reduce

import numpy as np

from heatledger.intake.clock import HOUR
from heatledger.intake.counting.rows import Array, Rows, as_one
from heatledger.intake.counting.table import Table
from heatledger.intake.formulas import compiled
from heatledger.intake.parts import BLANK, CROSS_CHECK, FLAG, Limit, Recipe, Step

TOLERANCE = 1e-9
SPIKE_FACTOR = 10

Problems = list[tuple[Array, str, str]]
"""Which rows, the role of the cell to blame, and the reason."""


def evaluate(table: Table, rows: Rows, hours: Array | None) -> None:
    """Adds `=FIELD` to the rows. An amount is that of the row's `hours`; a rejected value is NaN."""
    for name in table.numeric:
        default = table.spec.fields[name].default
        rows[f"={name}"] = np.full(rows.size, np.nan if default is None else float(default))
    for variant, index in table.places(table.label_variants, rows):
        some = rows.take(index)
        empty = np.ones(some.size, dtype=bool)
        for name, recipe in table.variants[variant].items():
            problems: Problems = []
            with np.errstate(all="ignore"):
                value = _value(recipe, some, None if hours is None else hours[index], problems)
            if name.endswith(CROSS_CHECK):
                problems = [each for each in problems if each[0].any()]
            elif table.spec.fields[name].optional:
                blank = _excusable_blanks(table, name, recipe, some)
                problems = [(mask & ~blank, role, reason) for mask, role, reason in problems]
                value = np.where(blank, some[f"={name}"], value)
                empty &= (blank & np.isnan(value)) | (name not in table.amounts)
            for mask, role, reason in problems:
                if mask.any():
                    value = np.where(mask, np.nan, value)
                    if not name.endswith(CROSS_CHECK):
                        table.reject(some, mask, role, reason)
            if f"={name}" not in rows:
                rows[f"={name}"] = np.full(rows.size, np.nan)
            rows[f"={name}"][index] = value
        if _are_alternatives(table):
            given = [name for name in table.amounts if name in table.variants[variant]]
            table.reject(some, empty, (given or table.amounts)[0], "is blank")
        rows["fault"] = rows["fault"].copy()
        rows["fault"][index] = some["fault"]
    for fault, (role, _) in enumerate(table.faults):
        # Nothing is known of a damaged row, nor of a number with no unit.
        for name in table.numeric if role == FLAG else {role.partition(".")[0]} & set(table.numeric):
            rows[f"={name}"][rows["fault"] == fault] = np.nan
    for name in [name for name in rows if name.startswith("#")]:
        del rows[name]


def _are_alternatives(table: Table) -> bool:
    """A reading must give one of its amounts, even where each of them is optional."""
    optional = [table.spec.fields[name].optional for name in table.amounts]
    return table.spec.kind != "records" and bool(optional) and all(optional)


def _excusable_blanks(table: Table, name: str, recipe: Recipe, rows: Rows) -> Array:
    cells = [rows[f"#{cell.role}"] == BLANK for cell in recipe.step.cells()]
    blank = reduce(np.logical_and, cells) if cells else np.zeros(rows.size, dtype=bool)
    deducted = name in table.amounts and table.spec.fields[name].credit == "lowers"
    if deducted and table.spec.kind == "series" and not _are_alternatives(table) and not blank.all():
        # The series is metered, so a blank is a lost reading and must not pass for a zero.
        return np.zeros(rows.size, dtype=bool)
    return np.asarray(blank)


def _value(recipe: Recipe, rows: Rows, hours: Array | None, problems: Problems) -> Array:
    role = next((cell.role for cell in recipe.step.cells()), None) or recipe.step.name
    value = _compute(recipe.step, rows, problems)
    problems.append((~np.isfinite(value), role, "gives no value: the state is out of range or in the wrong phase"))
    timed = hours is not None and bool((hours != 0).all())
    if recipe.is_rate:
        if not timed:
            problems.append((np.ones(rows.size, dtype=bool), role, "is a rate, but its row has no duration"))
        value = value * (hours if hours is not None else np.nan)
    for limit in recipe.limits:
        if timed or not limit.per_hour:
            problems.append((beyond(value / hours if limit.per_hour else value, limit), role, limit.reason))
    if recipe.running and timed:
        too_long = _compute(recipe.running, rows, []) > np.asarray(hours) * (1 + TOLERANCE)
        blamed = next((cell.role for cell in recipe.running.cells()), None) or role
        problems.append((too_long, blamed, "is longer than its interval"))
    return value


def _compute(step: Step, rows: Rows, problems: Problems) -> Array:
    if step.role:
        # A register's readings were checked before they became advances.
        problems += [] if step.register else cell_problems(step, rows)
        return rows[f"#{step.role}"]
    if step.stated:
        return np.full(rows.size, step.stated.value, dtype=float)
    inputs = {name: _compute(each, rows, problems) for name, each in step.inputs.items()}
    value = np.asarray(compiled(step.formula or "")(inputs))
    for limit in step.limits:
        problems.append((beyond(value, limit), next((c.role for c in step.cells()), None) or "", limit.reason))
    return value


def cell_problems(cell: Step, rows: Rows) -> Problems:
    role = cell.role or ""
    numbers = rows[f"#{role}"]
    problems: Problems = [(beyond(numbers, limit), role, limit.reason) for limit in cell.limits]
    if np.isfinite(numbers).all():
        return problems
    return [(numbers == BLANK, role, "is blank"), (np.isnan(numbers), role, "is not a reading"), *problems]


def beyond(values: Array, limit: Limit) -> Array:
    if limit.exclusive:
        return values <= limit.value
    slack = abs(limit.value) * TOLERANCE
    return values < limit.value - slack if limit.is_lower else values > limit.value + slack


def hours_of(seconds: Array) -> Array:
    hours = as_one(seconds) / HOUR
    return hours if len(hours) == len(seconds) else hours.repeat(len(seconds))


def rates_of(rows: Rows, field: str) -> Array:
    """Per hour; for deliveries, which have no duration, the amounts themselves."""
    whole = as_one(rows["whole"]).astype(float)
    return np.asarray(rows[f"={field}"] * 3600 / whole if whole.all() else rows[f"={field}"])


def non_zero(rates: Array) -> Array:
    is_positive = rates > 0
    return rates if is_positive.all() else rates[is_positive]


def percentile(values: Array, share: float) -> float:
    """Interpolated between the two nearest values, as spreadsheets do."""
    below, fraction = divmod(share * (len(values) - 1), 1)
    upper = np.partition(values, int(below))[int(below) :]
    return float(upper[0] + fraction * (upper[1:].min() - upper[0])) if fraction else float(upper[0])


def reject_spikes(table: Table, rows: Rows) -> None:
    """Rejects what would raise the credit at over ten times the 99th percentile of non-zero rates."""
    label = int(rows["label"][0])
    for field in table.amounts:
        if table.sign(field, label) != 1:
            continue
        rates = rates_of(rows, field)
        positive = non_zero(rates)
        # The percentile is at least a rate that a fiftieth of them reach, so most series need no sorting.
        if len(positive) > 1 and np.count_nonzero(positive >= positive.max() / SPIKE_FACTOR) < len(positive) / 50 + 2:
            spikes = rates > SPIKE_FACTOR * percentile(positive, 0.99) * (1 + TOLERANCE)
            if spikes.any():
                recipe = table.variants[table.labels[rows["label"][spikes.argmax()]].variant][field]
                role = next((cell.role for cell in recipe.step.cells()), None) or field
                table.reject(rows, spikes, role, "is a spike, over ten times the series' 99th percentile")
                rows[f"={field}"] = np.where(spikes, np.nan, rows[f"={field}"])
