"""Intake: from the files that a plant exports to validated readings in canonical units."""
