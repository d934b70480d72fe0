"""A methodology's numbered equations: the columns that compute them, and their formulas in the text's symbols."""
