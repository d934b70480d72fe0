"""Numbers, times and booleans from text cells, in two steps.

First a style is detected for one file's column, which may raise InputError. Then Polars parses the cells in that style.
"""
