"""The key `estimate` of a project file: the reductions that were expected at registration."""

import calendar
from collections.abc import Iterator
from datetime import date
from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator

from heatledger import units
from heatledger.projects.schema import Written

ABOVE_ESTIMATE = "above-estimate"
"""The code of the warning for an excess that the project has not explained."""


def _tonnes(written: Any) -> float:
    number, unit = units.parse_quantity(str(written))
    mass = unit.replace("₂", "2").removesuffix("e").removesuffix("CO2").strip()
    if mass not in ("t", "kt") or number < 0:
        raise ValueError("Write the tonnes of CO2 like 1200 t")
    return number * (1000 if mass == "kt" else 1)


Tonnes = Annotated[float, BeforeValidator(_tonnes)]


class YearEstimate(NamedTuple):
    year: int
    estimate_t: float
    days: int
    """How many days it is for."""
    remarks: str | None


class Estimate(Written):
    per_year: Tonnes | None = None
    """For a whole year."""
    by_year: dict[int, Tonnes] | None = None
    """For the days of each calendar year that are in the crediting period. It comes before `per_year`."""
    source: str | None = None
    remarks: dict[int, str | None] | str | None = None

    def years(self, start: date, end: date) -> Iterator[YearEstimate]:
        """Those of this crediting period that have an estimate."""
        for year in range(start.year, end.year + 1):
            remarks = (self.remarks.get(year) if isinstance(self.remarks, dict) else self.remarks) or None
            if self.by_year and year in self.by_year:
                days = (min(end, date(year, 12, 31)) - max(start, date(year, 1, 1))).days + 1
                yield YearEstimate(year, self.by_year[year], days, remarks)
            elif self.per_year is not None:
                yield YearEstimate(year, self.per_year, 365 + calendar.isleap(year), remarks)
