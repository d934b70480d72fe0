"""Freezing a monitoring period, verifying it, and telling what changed."""
