"""The options of any computation that a user relies on: pandera validates its logs, and Great Expectations judges."""

from typing import Any

from checks.judge import judge_batch
from checks.schemas import PanderaValidator
from heatledger.build import BuildOptions


def checked_options(**options: Any) -> BuildOptions:
    return BuildOptions(**{"validate": PanderaValidator(), "judge": judge_batch, **options})
