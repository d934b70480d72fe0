"""The code location, for `heatledger ui`, `dagster dev` and deployments. docs/operations.md lists its settings."""

import os
from pathlib import Path

from assets.engine import Engine
from pipelines.factory import make_definitions

defs = make_definitions(
    Engine(
        Path(os.environ.get("HEATLEDGER_PORTFOLIO", "heatledger-demo")).resolve(),
        scheduler=os.environ.get("HEATLEDGER_SCHEDULER"),
    ),
    kinds=os.environ.get("HEATLEDGER_METHODOLOGIES", "").replace(",", " ").split() or None,
)
