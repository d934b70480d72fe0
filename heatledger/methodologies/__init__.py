"""The user's own methodologies, in `PORTFOLIO/methodologies/`: reading them, and vetting them before anything runs."""
