"""A pack that is written directly is standard Parquet: three independent readers find the frame in it."""

import io

import duckdb
import numpy as np
import polars as pl
import pytest
from pyarrow import parquet

from heatledger.intake.packs import direct, encoded, read_slice

HEIGHTS = [1, 2, 9, 1024, 1025, 1026, 2049, 8193, 87_672, 131_072, 131_073, 300_000]
ODD_FLOATS = [0.0, -0.0, np.nan, np.inf, -np.inf, 5e-324, 1.5]


def steps(rng, height, dtype):
    """Even, with a few jumps of any width as at a change of clocks or a gap, or with no order at all."""
    limits = np.iinfo(dtype)
    shape = rng.choice(["even", "jumps", "jumps", "any"])
    if shape == "any":
        return rng.integers(limits.min, limits.max, height, dtype, endpoint=True)
    values = np.full(height, rng.choice([0, 1, -1, 3600]), dtype)
    if shape == "jumps":
        values[rng.integers(0, height, 4)] = rng.integers(-9, 9, 4) * 2 ** rng.integers(0, limits.bits - 8, 4)
    return values.cumsum(dtype=dtype)


def made_up(seed, height):
    rng = np.random.default_rng([seed, height])

    def repeating(choices):
        length = int(rng.choice([1, 7, 8, 9, 24, 64, 8192, height]))
        return rng.choice(choices, height // length + 1).repeat(length)[:height]

    columns = {
        "project_id": pl.repeat(str(rng.choice(["p", "Süd", "", "x" * 300])), height, eager=True),
        "row_id": steps(rng, height, np.int64),
        "line": steps(rng, height, np.int32),
        "stamp": steps(rng, height, np.int64),
        "time": pl.Series(steps(rng, height, np.int64) >> 8).cast(pl.Datetime("us")),
        "year": repeating(np.arange(-5, 3000, dtype=np.int32)),
        "month": repeating(np.arange(-128, 128, dtype=np.int8)),
        "day": pl.Series(repeating(np.arange(-9000, 30_000, dtype=np.int32))).cast(pl.Date),
        "count": repeating(np.array([-(2**63), -1, 0, 2**63 - 1])),
        "hours": repeating(ODD_FLOATS),
        **{f"value_{at}": repeating(rng.normal(size=50)) for at in range(seed * 3)},
    }
    return pl.DataFrame(columns)


def bits(frame):
    return {
        each.name: each.to_list() if each.dtype == pl.String else each.to_physical().to_numpy().tobytes()
        for each in frame
    }


@pytest.mark.parametrize("height", HEIGHTS)
@pytest.mark.parametrize("seed", range(4))
def test_every_reader_finds_the_same_bits(tmp_path, seed, height):
    frame = made_up(seed, height)
    assert direct.can_write(frame, ["project_id"])
    (path := tmp_path / "pack.parquet").write_bytes(encoded(frame, ["project_id"]))
    for found in (
        pl.read_parquet(path),
        pl.from_arrow(parquet.read_table(path)),
        duckdb.connect().read_parquet(str(path)).pl(),
    ):
        assert found.schema == frame.schema
        assert bits(found) == bits(frame)


@pytest.mark.parametrize("seed", range(4))
def test_the_bounds_by_which_readers_skip_are_the_true_ones(seed):
    frame, first = made_up(seed, 300_000), 0
    described = parquet.read_metadata(io.BytesIO(encoded(frame, ["project_id"])))
    for group in map(described.row_group, range(described.num_row_groups)):
        own = frame.slice(first, group.num_rows)
        first += group.num_rows
        for name in ("project_id", "row_id", "year"):
            stated = group.column(frame.columns.index(name)).statistics
            assert (stated.min, stated.max, stated.null_count) == (own[name].min(), own[name].max(), 0)
    assert first == frame.height


def test_a_slice_of_cells_is_read_across_row_groups(tmp_path):
    frame = made_up(1, 300_000).select("line", "stamp", "value_0")
    (path := tmp_path / "pack.parquet").write_bytes(encoded(frame))
    assert bits(pl.DataFrame(read_slice(path, 32_000, 70_000, texts=False))) == bits(frame.slice(32_000, 70_000))


@pytest.mark.parametrize("column", [[1.0, None], ["a", "b"], [True, False]])
def test_nulls_and_varying_texts_are_left_to_arrow(column):
    frame = pl.DataFrame({"row_id": [1, 2], "other": column})
    assert not direct.can_write(frame, [])
    assert pl.read_parquet(encoded(frame)).equals(frame)
