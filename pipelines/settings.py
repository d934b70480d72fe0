"""How a portfolio appears in Dagster: the same settings serve the function, the component and the environment."""

import os
from typing import Self
from urllib.parse import urlsplit

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from heatledger.errors import HeatledgerError


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid")

    prefix: str = Field("", pattern=r"^[A-Za-z0-9_]*$", description="Put before its asset keys and all its names.")
    methodologies: list[str] | None = Field(None, description="Those to show, and `grid`. All are computed.")
    folded: bool = Field(True, description="Whether helper models are folded into the assets that they serve.")
    feeds: dict[str, list[str]] = Field({}, description="For a log, the keys of your assets that write its files.")
    cron: str = Field("0 2 * * *", description="When the schedule fires.")
    timezone: str = Field("UTC", description="The schedule's time zone.")
    quiet_seconds: float = Field(60, ge=0, description="How long the sensor of files waits after the last write.")
    scheduler: str | None = Field(None, description="The address of a Dask scheduler on which to read logs.")
    pages_url: str | None = Field(None, description="The address at which people reach `heatledger pages`.")
    webhook_url: str | None = Field(None, repr=False, description="Where alerts are posted. Without it, none are.")
    fresh_days: float = Field(62, gt=0, description="After how many days without a change the results are stale.")

    @field_validator("pages_url", "webhook_url")
    @classmethod
    def _is_web_address(cls, address: str | None) -> str | None:
        if address and not (urlsplit(address).scheme in ("http", "https") and urlsplit(address).hostname):
            raise ValueError("it must start with http:// or https://")
        return address or None

    @classmethod
    def from_environment(cls, *, folded: bool = True) -> Self:
        """Each setting from the variable HEATLEDGER_NAME, where that is set."""
        names = cls.model_fields.keys() - {"folded", "feeds"}
        given: dict = {name: text for name in names if (text := os.environ.get(f"HEATLEDGER_{name.upper()}"))}
        given["methodologies"] = given.get("methodologies", "").replace(",", " ").split() or None
        try:
            return cls(**given, folded=folded)
        except ValidationError as failure:
            first = failure.errors()[0]
            raise HeatledgerError(f"Cannot use HEATLEDGER_{str(first['loc'][0]).upper()}: {first['msg']}.") from None
