"""A portfolio as a Dagster component."""

import dagster as dg
from pydantic import Field

from pipelines.portfolio import portfolio_definitions
from pipelines.settings import Settings


class HeatledgerPortfolio(dg.Component, Settings, dg.Resolvable):
    """A heatledger portfolio's logs, equations, checks and results, with its jobs, schedule and sensors."""

    portfolio: str = Field(description="The portfolio's folder, from the project's root.")
    prefix: str = Field(description="Put before its asset keys and all its names.")

    def build_defs(self, context: dg.ComponentLoadContext) -> dg.Definitions:
        return portfolio_definitions(context.project_root / self.portfolio, **self.model_dump(exclude={"portfolio"}))
