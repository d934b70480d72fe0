"""Computes a monitoring period from today's files, for its seal or its export."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from heatledger.audit.changes import changes_between
from heatledger.audit.periods import Period, SealRecord, read_register
from heatledger.build import Build, BuildOptions
from heatledger.errors import HeatledgerError
from heatledger.findings import Finding
from heatledger.methodologies.loading import packages_of
from heatledger.projects.portfolio import load_portfolio
from heatledger.report.api import Claim
from heatledger.seals.recomputing import next_period
from heatledger.warehouse.reader import Warehouse

_DAY = timedelta(days=1)


class Withheld(Exception):
    """The project cannot be read, or the period has a year that is withheld and not forfeited."""

    def __init__(self, findings: list[Finding]) -> None:
        super().__init__("A year of the period is withheld")
        self.findings = findings


def require_monitored(portfolio: Path, project_id: str, *days: date) -> None:
    """Refuses a project that cannot be read, or is not monitored on each of these days."""
    loaded = load_portfolio(portfolio, project_id, packages=packages_of(portfolio))
    if project_id in loaded.unreadable:
        raise Withheld(loaded.findings)
    project = loaded.projects[0]
    last = project.monitored_until or project.crediting_end
    if not all(project.crediting_start <= each <= last for each in days):
        raise HeatledgerError(
            f"{project_id} is monitored from {project.crediting_start} to {last}. Choose a day in that."
        )


def compute_claim(
    portfolio: Path, project_id: str, register: list[SealRecord], options: BuildOptions, start: date | None = None
) -> tuple[Claim, Build]:
    """The period through `options.through`. By default it starts after the last seal that ends before that day."""
    assert isinstance(options.through, date)
    sealed = [each for each in register if each.period.through < (start or options.through)]
    earlier = [each.period for each in sealed]
    if start:  # the days since the last seal earn in some other period
        earlier.append(Period(start=start - _DAY, through=start - _DAY, creditable_t=0, by_year={}))
    period, built, before = next_period(portfolio, project_id, earlier, options)
    claim = Claim(period, [each.period for each in register])
    if before is None:
        return claim, built
    follows_seal = sealed and sealed[-1].period.through + _DAY == period.start
    changes = changes_between(sealed[-1].snapshot, before, project_id) if follows_seal else []
    restatement = next((each for each in changes if each.figures), None)
    results = {each.year: each for each in before.projects[project_id].results}
    return replace(claim, before=results, restatement=restatement), built


@contextmanager
def computed_period(
    portfolio: Path, project_id: str, start: date | None, through: date, options: BuildOptions
) -> Iterator[tuple[Warehouse, Claim]]:
    """A warehouse that ends with the period, in a scratch folder. Nothing is published or entered in the register."""
    if start and start > through:
        raise HeatledgerError(f"The period would start on {start}, after its last day, {through}. Correct the days.")
    require_monitored(portfolio, project_id, start or through, through)
    with tempfile.TemporaryDirectory(prefix="heatledger-period-") as scratch:
        options = replace(options, only=project_id, through=through, warehouse=Path(scratch))
        claim, built = compute_claim(portfolio, project_id, read_register(portfolio, project_id), options, start)
        with Warehouse(built.warehouse) as warehouse:
            yield warehouse, claim
