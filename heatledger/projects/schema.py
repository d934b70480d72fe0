"""The keys of `project.yaml`, `portfolio.yaml` and a shared input's file."""

import re
from datetime import date
from typing import Annotated, Any, ClassVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from heatledger.errors import nearest_name
from heatledger.limits import FIRST_YEAR, LAST_YEAR
from heatledger.zones import zone_names


def parse_day(text: Any) -> date:
    """Year first only, since 01/02/2024 means two things."""
    parts = re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]00:00(?::00)?)?", str(text).strip())
    if not parts or not FIRST_YEAR <= int(parts[1]) <= LAST_YEAR:
        raise ValueError(f"Write a date between {FIRST_YEAR} and {LAST_YEAR} as YYYY-MM-DD")
    try:
        return date(*map(int, parts.groups()))
    except ValueError:
        raise ValueError("There is no such day. Write the date as YYYY-MM-DD") from None


def _known_zone(name: str) -> str:
    if name == "localtime":
        raise ValueError("It would change with the machine. Name the plant's zone, such as Europe/Riga")
    if name not in zone_names():
        raise ValueError(f"It is not an IANA time zone. {nearest_name(name, zone_names())}")
    return name


Day = Annotated[date, BeforeValidator(parse_day)]
Section = Annotated[dict[str, Any], BeforeValidator(lambda value: {} if value is None else value)]
Texts = Annotated[list[str], BeforeValidator(lambda value: [value] if isinstance(value, str) else value or [])]
"""One text, or a list of them."""
Reason = Annotated[str, Field(pattern=r"\S")]


class Written(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)


class CreditingPeriod(Written):
    start: Day
    end: Day
    renewal: int = Field(default=0, ge=0, le=20)


class Entry(Written):
    """Keys that may be written as one bare value, which is then that of `bare_key`."""

    bare_key: ClassVar[str] = "value"

    @model_validator(mode="before")
    @classmethod
    def _from_bare_value(cls, written: Any) -> Any:
        return written if isinstance(written, dict) else {cls.bare_key: written}


class Stated(Entry):
    """A value, written bare or with its source."""

    value: str
    source: str | None = None


class ValueEntry(Stated):
    value: str | list[str]  # type: ignore[assignment]
    valid_from: Day | None = Field(default=None, alias="from")
    determined: Day | None = None
    evidence_files: Texts = []


class AnswerEntry(Entry):
    bare_key = "answer"

    answer: bool | None
    evidence: str | None = None
    evidence_files: Texts = []


class FindingAnswerEntry(Written):
    finding: str
    value: str | None = None
    year: int | None = None
    file: str | None = None
    line: int | None = None
    reason: str | None = None
    evidence: str | None = None
    evidence_files: Texts = []


class PortfolioFile(Written):
    name: str | None = None
    parameters: Section = {}


class SharedFile(PortfolioFile):
    tables: Section = {}
    uncertainty: Section = {}
    answers: list[FindingAnswerEntry] | None = None


class ProjectFile(SharedFile):
    methodology: str
    timezone: Annotated[str, AfterValidator(_known_zone)]
    crediting_period: CreditingPeriod
    project_start: Day | None = None
    monitored_until: Day | None = None
    declarations: Section = {}
    report: Section = {}
    estimate: Section = {}
    forfeit: dict[int, Reason] | None = None
