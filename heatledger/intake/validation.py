"""What the reader asks of a validator. `checks.schemas` has the one that heatledger uses, built on pandera."""

from typing import TYPE_CHECKING, Protocol

from heatledger.declarations import TableSpec

if TYPE_CHECKING:
    import polars as pl


class Validator(Protocol):
    """It is pickled for other processes."""

    @property
    def version(self) -> str:
        """A digest of all that decides its verdicts, as installed where it is asked."""

    def schema_problems(self, spec: TableSpec, frame: "pl.DataFrame") -> dict[str, str]:
        """A message for each project whose finished rows of one table break that table's schema."""
