"""Works out the tonnes that rest on each of a project's doubts, and on all of them together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from heatledger.doubts.suspects import Cells
from heatledger.doubts.trials import Reductions, Trial
from heatledger.findings import Finding
from heatledger.projects.project import FindingAnswer


@dataclass(frozen=True, eq=False)
class Doubt:
    """A finding with the cells that it suspects. It is a doubt only in the years in which they raise the credit."""

    finding: Finding
    cells: Sequence[Cells]
    value: str
    answer: FindingAnswer | None
    only_at_stake: bool

    @property
    def is_open(self) -> bool:
        """An error withholds its year whatever rests on it."""
        return self.answer is None and self.finding.severity == "warning"


@dataclass(frozen=True)
class YearStakes:
    tonnes: dict[Doubt, float]
    together_t: float
    """What the open doubts add to the year, with each tonne counted once."""


def trial_of(doubts: Sequence[Doubt]) -> Trial:
    cells = [each for doubt in doubts for each in doubt.cells]
    tables = frozenset(name for each in cells for name in each.tables)
    return Trial(doubts[0].finding.project_id, tables, frozenset(each.number for each in cells))


def trials_for(doubts: Sequence[Doubt]) -> list[Trial]:
    """Each doubt alone, the open ones together, and those less each one.

    A cap or another slip can hide a doubt that is tried alone. It shows when it is the last to be mended.
    """
    still_open = [each for each in doubts if each.is_open]
    groups = [*([each] for each in doubts), still_open, *(_others(still_open, each) for each in still_open)]
    return [trial_of(each) for each in groups if each]


def stakes_in(year: int, stated_t: float, doubts: Sequence[Doubt], tried: Mapping[Trial, Reductions]) -> YearStakes:
    def reductions(mended: Sequence[Doubt]) -> float | None:
        return tried[trial_of(mended)].get(year) if mended else stated_t

    # If the year cannot be computed without a value, all of it rests on that value.
    alone = {each: abs(stated_t) if (left_t := reductions([each])) is None else stated_t - left_t for each in doubts}
    tonnes = {each: max(alone[each], 0.0) for each in doubts}
    still_open = [each for each in doubts if each.is_open]
    mended_t = reductions(still_open)
    if mended_t is None:
        return YearStakes(tonnes, sum(tonnes[each] for each in still_open))

    but_one = {each: reductions(_others(still_open, each)) for each in still_open}
    as_last = {each: 0.0 if left_t is None else left_t - mended_t for each, left_t in but_one.items()}
    # A value that lowers the credit excuses none that raises it.
    lowered_t = sum(min(max(as_last[each], alone[each]), 0.0) for each in still_open)
    together_t = stated_t - mended_t - lowered_t
    for doubt in still_open:
        tonnes[doubt] = max(tonnes[doubt], min(as_last[doubt], together_t))
    if together_t > 0 and not any(tonnes[each] for each in still_open):
        tonnes |= dict.fromkeys(still_open, together_t / len(still_open))
    return YearStakes(tonnes, max([together_t, *(tonnes[each] for each in still_open)]))


def _others(doubts: Sequence[Doubt], doubt: Doubt) -> list[Doubt]:
    return [each for each in doubts if each is not doubt]
