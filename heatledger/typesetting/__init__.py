"""Typesets a model's formula: `formulas` lays its syntax tree out as `boxes`, which the writers write."""
