"""Emission reductions from raw meter and fuel logs, with lineage for every number."""

__version__ = "0.1.0"
