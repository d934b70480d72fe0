"""What the reader asks of a validator. `checks.schemas` has the one that heatledger uses, built on pandera."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, Protocol

from heatledger.declarations import TableSpec

if TYPE_CHECKING:
    import polars as pl


@dataclass(frozen=True)
class Rule:
    """What every value of a column must be. A null breaks only `present`."""

    test: Literal["present", "at_least", "above", "at_most", "below"]
    bound: float = 0.0


class Validator(Protocol):
    """It is pickled for other processes."""

    @property
    def version(self) -> str:
        """A digest of all that decides its verdicts, as installed where it is asked."""

    def failure_cases(self, values: "pl.Series", rules: tuple[Rule, ...]) -> "list[pl.Series]":
        """For each rule, the positions of the values that break it. The reader rejects their rows."""

    def schema_problems(self, spec: TableSpec, frame: "pl.DataFrame") -> dict[str, str]:
        """A message for each project whose finished rows of one table break that table's schema."""
