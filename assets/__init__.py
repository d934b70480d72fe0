"""Dagster assets, generated from the declared tables and models."""
