"""Where a warehouse keeps what. It imports nothing, so that helper processes can be started before DuckDB loads."""

FOLDER = "warehouse"
DATABASE = "portfolio.duckdb"
CACHE = "cache"
