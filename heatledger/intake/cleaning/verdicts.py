"""Puts columns before the validator, whose failure cases decide which rows are rejected.

A call to the validator costs more than cleaning a small table, so the columns of many tables go to it together.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from heatledger.intake.arrays import Array
from heatledger.intake.sections import BLANK, Limit, Step
from heatledger.intake.validation import Rule, Validator
from heatledger.limits import TOLERANCE

PRESENT = Rule("present")
FINITE = (PRESENT, Rule("above", -np.inf), Rule("below", np.inf))

Requirement = tuple[Rule, str]
"""A rule, and the reason that a row is given for breaking it."""


@dataclass
class ColumnCheck:
    values: Array
    """Floats with NaN for a null, or texts with None."""
    role: str
    """The cell to blame."""
    requirements: Sequence[Requirement]
    failed: list[Array] = field(init=False)
    """For each requirement, the positions that break it. Only `judge` sets it."""

    def failures(self) -> Iterator[tuple[Array, str]]:
        """For each requirement that is broken, a mask of the rows that break it, and the reason."""
        for positions, (_, reason) in zip(self.failed, self.requirements, strict=True):
            if len(positions):
                mask = np.zeros(len(self.values), dtype=bool)
                mask[positions] = True
                yield mask, reason


def within(limit: Limit) -> Requirement:
    """The requirement that a limit makes, with room for the rounding of converted units."""
    if limit.exclusive:
        return Rule("above", limit.value), limit.reason
    slack = abs(limit.value) * TOLERANCE
    rule = Rule("at_least", limit.value - slack) if limit.is_lower else Rule("at_most", limit.value + slack)
    return rule, limit.reason


def cell_requirements(cell: Step) -> list[Requirement]:
    return [(Rule("below", BLANK), "is blank"), (PRESENT, "is not a reading"), *map(within, cell.limits)]


def judge(validator: Validator, checks: Iterable[ColumnCheck]) -> None:
    """Gives each check its failure cases, with one call to the validator for all that have the same rules."""
    alike: dict[tuple[bool, tuple[Rule, ...]], list[ColumnCheck]] = defaultdict(list)
    for check in checks:
        alike[check.values.dtype == object, tuple(rule for rule, _ in check.requirements)].append(check)
    for (is_text, rules), members in alike.items():
        values = np.concatenate([each.values for each in members])
        column = pl.Series(values.tolist(), dtype=pl.String) if is_text else pl.Series(values, nan_to_null=True)
        cases = [np.sort(each.to_numpy()) for each in validator.failure_cases(column, rules)]
        start = 0
        for check in members:
            end = start + len(check.values)
            check.failed = [each[slice(*each.searchsorted((start, end)))] - start for each in cases]
            start = end
