"""The key `report` of a project file: what only the project can tell of itself. Nothing in it moves a figure."""

from datetime import date
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from heatledger.projects.schema import Day, Entry, Texts, Written


class Event(Entry):
    bare_key = "text"

    text: str
    first_day: Day | None = Field(default=None, alias="from")
    last_day: Day | None = Field(default=None, alias="to")
    evidence_files: Texts = Field(default=[])

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last_day and not (self.first_day and self.first_day <= self.last_day):
            raise ValueError("`to` needs a `from` that is not after it")
        return self

    @property
    def days(self) -> str:
        return " to ".join(dict.fromkeys(str(each) for each in (self.first_day, self.last_day) if each))

    def touches(self, start: date, through: date) -> bool:
        """One with no date belongs to every period."""
        return not self.first_day or (self.first_day <= through and (self.last_day or self.first_day) >= start)


def _as_events(written: Any) -> Any:
    if isinstance(written, str) and written.strip().lower() in ("", "none"):
        return [] if written.strip() else None
    return [written] if isinstance(written, str | dict) else written


Events = Annotated[list[Event] | None, BeforeValidator(_as_events)]
"""None where the project says nothing, and empty where it says that there were none."""


class Narrative(Written):
    description: str | None = None
    location: str | None = None
    participants: Texts = Field(default=[])
    registry_number: str | None = None
    implementation: str | None = None
    events: Events = None
    downtime: Events = None
    deviations: Events = None
    monitoring_system: str | None = None
