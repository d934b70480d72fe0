"""Where a warehouse keeps what."""

FOLDER = "warehouse"
DATABASE = "portfolio.duckdb"
CACHE = "cache"
DATA_DOCS = "data_docs/index.html"
STORED = "portfolio"
"""The name under which the database is attached."""
