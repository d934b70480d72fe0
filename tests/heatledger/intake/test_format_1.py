"""A table's trace index and cells, stored as the first release stored them, are still traced."""

import json

import polars as pl

from heatledger.intake.cache import Cache
from tests.heatledger.intake.reading import lines, read, stamps


def test_a_long_log_without_texts_lines_or_stamps_is_traced(tmp_path):
    result = read(tmp_path, {"heat": lines("time,heat [GJ]", stamps("2024-01-01", 2100), [1.5, 2.5] * 1050)})
    index = json.loads(result.query("select layout from log_sources")[0][0])
    (section,) = index["parts"] = index.pop("sections")
    section["labels"] = section.pop("groups")
    section["even"] = {"line": [2, 1], "stamp": [1_704_067_200, 3600]}
    numbers = pl.read_parquet(result.intake.cache / section["pack"], columns=["number_0"])
    section["pack"] = Cache(result.intake.cache).put_pack(numbers, ["old"])
    del index["columns"]
    result.connection.execute("update log_sources set layout = ?", [json.dumps(index | {"format": 1}, separators=",:")])

    node = result.traces("heat", "heat_gj")[25]
    assert (node.value, node.source.file, node.source.line) == (2.5, "logs/heat.csv", 27)
    assert str(result.traces("heat", "hours")[25].inputs["time"].value) == "2024-01-02 01:00:00"
