"""Suggests mappings for tables that cannot be read. A suggestion is tried and shown, never applied."""
