"""Emission reductions from raw meter and fuel logs, with lineage for every number."""

from typing import TYPE_CHECKING, Any

from heatledger.errors import HeatledgerError

if TYPE_CHECKING:
    from heatledger.api import doubted_values, explain, results, run, sample, sensitivity, table

__version__ = "0.1.0"
__all__ = ["HeatledgerError", "doubted_values", "explain", "results", "run", "sample", "sensitivity", "table"]


def __getattr__(name: str) -> Any:
    """The API is imported on first use, so that the command line starts without Polars."""
    if name not in __all__:
        raise AttributeError(f"module 'heatledger' has no attribute '{name}'")
    from heatledger import api

    return getattr(api, name)
