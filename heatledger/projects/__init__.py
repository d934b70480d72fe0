"""Project files: what a user states about a portfolio and its projects."""
