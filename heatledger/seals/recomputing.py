"""Computes a monitoring period from a portfolio's files, for sealing it and for verifying it alike."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from heatledger.audit.periods import Period, credit_by_year
from heatledger.audit.snapshot import Snapshot
from heatledger.build import Build, BuildOptions, build
from heatledger.errors import InputError
from heatledger.packages import OWN_FOLDER
from heatledger.seals.own_methodology import OwnFiles


@contextmanager
def as_excerpt(portfolio: Path, options: BuildOptions, own: OwnFiles) -> Iterator[BuildOptions]:
    """The options for a seal's scratch copy of its inputs, which has the project's methodology for that long.

    `own` has the files of the project's methodology, if that is the user's. No other is run, whatever the copy holds.
    """
    home = portfolio / OWN_FOLDER
    if home.exists():
        raise InputError("is in the archive, but no seal holds a methodology to run", file=OWN_FOLDER)
    try:
        for name, files in own.items():
            for file, content in files.items():
                (home / name / file).parent.mkdir(parents=True, exist_ok=True)
                (home / name / file).write_bytes(content)
        yield replace(options, is_excerpt=True)
    finally:
        shutil.rmtree(home, ignore_errors=True)


def next_period(
    portfolio: Path, project_id: str, earlier: list[Period], options: BuildOptions
) -> tuple[Period, Build, Snapshot | None]:
    """The period, the run through its last day, and what today's files give through the period before it."""
    assert isinstance(options.through, date)
    built = build(portfolio, options)
    state = built.snapshot.projects[project_id]
    start = date.fromisoformat(state.settings.get("crediting_start", str(options.through)))
    before, until_last_seal = None, []
    # A renewed crediting period starts its running totals afresh.
    if earlier := [each for each in earlier if each.through >= start]:
        until_then = replace(options, through=earlier[-1].through, publish=False, compares_with_seals=False)
        before = build(portfolio, replace(until_then, doubts_withhold=False)).snapshot
        until_last_seal = before.projects[project_id].results
        start = earlier[-1].through + timedelta(days=1)
    by_year = credit_by_year(state.results, until_last_seal, sum(each.creditable_t for each in earlier))
    by_year = {year: tonnes for year, tonnes in by_year.items() if year >= start.year}
    period = Period(start=start, through=options.through, creditable_t=sum(by_year.values()), by_year=by_year)
    return period, built, before
