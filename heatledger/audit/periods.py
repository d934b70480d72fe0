"""Sealed monitoring periods: what each one credits, and the portfolio's register of them."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from pydantic import BaseModel, ValidationError

from heatledger.audit.snapshot import Snapshot, YearResult
from heatledger.errors import InputError
from heatledger.whole_files import write_whole

FORMAT_VERSION = 1
REGISTER = "seals"


class Period(BaseModel):
    start: date
    through: date
    creditable_t: int
    by_year: dict[int, int]
    """The tonnes of this period in each calendar year."""

    def days_in(self, year: int) -> tuple[date, date]:
        """Its first and last day in that year."""
        return max(self.start, date(year, 1, 1)), min(self.through, date(year, 12, 31))


class SealRecord(BaseModel):
    """`PORTFOLIO/seals/ID/THROUGH.json`. Its snapshot runs from the crediting start through the period's end."""

    format_version: int = FORMAT_VERSION
    project_id: str
    period: Period
    fingerprint: str
    snapshot: Snapshot


def credit_by_year(now: Sequence[YearResult], until_last_seal: Sequence[YearResult], sealed_t: int) -> dict[int, int]:
    """What a new period credits. Both lists run from the crediting start and are computed from today's files.

    Working from running totals carries caps and deficits across seals. If the earlier seals gave more than their
    days now earn, this period makes that good; if they gave less, the difference is not claimed.
    """
    before = {each.year: each.creditable_t for each in until_last_seal}
    gains = {each.year: max(0, each.creditable_t - before.get(each.year, 0)) for each in now if each.year}
    due = max(0, sum(each.creditable_t for each in now) - max(sealed_t, sum(before.values())))
    excess = max(0, sum(gains.values()) - due)
    for year, gain in gains.items():
        gains[year] -= min(gain, excess)
        excess -= min(gain, excess)
    return gains


def sealed_projects(portfolio: Path) -> set[str]:
    return {each.parent.name for each in (portfolio / REGISTER).glob("*/*.json")}


def read_register(portfolio: Path, project_id: str) -> list[SealRecord]:
    """Oldest first."""
    records = []
    for path in sorted((portfolio / REGISTER / project_id).glob("*.json")):
        name = f"../../{REGISTER}/{project_id}/{path.name}"
        try:
            record = SealRecord.model_validate_json(path.read_bytes())
        except (OSError, ValidationError):
            message = "The record of this seal cannot be read. Restore it with `heatledger verify FILE --register`."
            raise InputError(message, code="bad-seal-record", file=name) from None
        if record.format_version > FORMAT_VERSION:
            raise InputError("A newer heatledger wrote this record. Upgrade.", code="bad-seal-record", file=name)
        records.append(record)
    return sorted(records, key=lambda each: each.period.through)


def add_to_register(portfolio: Path, record: SealRecord) -> Path:
    path = portfolio / REGISTER / record.project_id / f"{record.period.through}.json"
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, record.model_dump_json(indent=1).encode())
    return path
