"""The DuckDB file that a run builds, publishes and reads."""
