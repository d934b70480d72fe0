"""Seals: a monitoring period frozen into one archive, and its verification."""
