"""From a file to its parsed cells in the cache. Nothing here depends on the span or on other files."""
