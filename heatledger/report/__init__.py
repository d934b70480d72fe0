"""The monitoring report and the portfolio overview, as self-contained pages."""
