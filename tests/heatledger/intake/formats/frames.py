import polars as pl


def frame_of(rows):
    """A column for each name that was read, then `line` and `flag`."""
    cells = {name: pl.Series(column.cells, dtype=pl.String) for name, column in rows.columns.items()}
    flags = pl.Series([rows.flags.get(line) for line in rows.lines], dtype=pl.String)
    return pl.DataFrame(cells | {"line": pl.Series(rows.lines, dtype=pl.Int32), "flag": flags})
