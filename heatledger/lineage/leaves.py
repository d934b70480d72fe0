"""Where a derivation ends: log cells, parameters, dates of the project file and reference rows."""

import json
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import cache
from typing import Any

from heatledger.lineage.node import Node, Source, Value
from heatledger.lineage.slice import Key, ProjectSlice
from heatledger.projects.portfolio import file_of
from heatledger.warehouse.reader import Row

_PLACE_COLUMNS = ("project_id", "row_id", "file", "line")
_REFERENCE_UNITS = {"_gj_t": "GJ/t", "_t_gj": "t/GJ", "_t_pj": "t/PJ", "_t_kt": "t/kt", "_t_mwh": "t/MWh"}
_WRITTEN_CELLS = {("declarations", "answer"), ("forfeits", "reason")}
_TYPED: dict[str, Callable[[Any], Value]] = {
    "number": float,
    "integer": int,
    "years": int,
    "text": str,
    "boolean": lambda text: text == "true",
    "date": date.fromisoformat,
}


class Leaves:
    def __init__(self, project: ProjectSlice) -> None:
        self.project = project
        self._rows = cache(project.rows)
        self._parameters: dict[tuple[str, str, int], Node] = {}

    def node(self, name: str, key: Key, column: str) -> Node:
        relation = self.project.relations[name]
        if relation.kind == "log" and column not in _PLACE_COLUMNS:
            node = self.project.readings(key[0]).trace(name, key[1], column)
            folder = file_of(key[0], self.project.project_id, "")
            return _moved(node, folder) if folder else node
        row = self.project.row(name, key)
        assert row is not None
        if relation.kind == "reference":
            unit = next((unit for suffix, unit in _REFERENCE_UNITS.items() if column.endswith(suffix)), "")
            citation = f"{row.get('citation') or relation.title} ({name}.csv, line {row['line']})"
            return Node(column, row[column], unit, source=Source(citation=citation), relation=name)
        if name == "parameters" and column in ("value", "text"):
            return self._parameter(row)
        if name in ("settings", "periods") and column not in (*relation.grain, "year", "period_end"):
            return self._in_force(row["project_id"], column, row.get("period_start", date.min))
        line = json.loads(row["lines"] or "{}").get(column) if name == "projects" else None
        if line := line or ((name, column) in _WRITTEN_CELLS and row["line"]):
            stated = row.get("evidence")
            return Node(column, row[column], source=self._place(row["project_id"], row["file"], line, stated=stated))
        return Node(column, row[column], source=Source(citation=_described(name, relation.title, column, row)))

    def _in_force(self, project_id: str, name: str, day: date) -> Node:
        rows = self._rows("parameters", "project_id = ? and name = ?", project_id, name)
        if begun := [each for each in rows if (each["valid_from"] or date.min) <= day]:
            return self._parameter(begun[-1])
        return Node(name, None, source=Source(citation="The parameter is not set"))

    def _parameter(self, row: Row) -> Node:
        key = row["project_id"], row["name"], row["item"]
        if key not in self._parameters:
            self._parameters[key] = self._new_parameter(row)
        return self._parameters[key]

    def _new_parameter(self, row: Row) -> Node:
        spec = self.project.declarations[row["project_id"]].parameters[row["name"]]
        if row["is_default"]:
            source = Source(citation=f"Default of {row['citation']}", text=row["written"])
        else:
            source = self._place(row["project_id"], row["file"], row["line"], row["written"], row["source"])
        value = _TYPED[spec.type](row["written_number"] if row["text"] is None else row["text"])
        named = Node(row["name"], value, title=spec.title, symbol=spec.symbol or "", relation="parameters")
        leaf = replace(named, unit=row["written_unit"], source=source)
        if (row["unit_factor"], row["unit_offset"]) == (1, 0):
            return leaf
        formula = f"written * {row['unit_factor']!r}" + (f" + {row['unit_offset']!r}" if row["unit_offset"] else "")
        inputs = {"written": leaf}
        return replace(named, value=row["value"], unit=row["unit"], formula=formula, citation="Units", inputs=inputs)

    def _place(
        self, project_id: str, file: str, line: int, text: str | None = None, stated: str | None = None
    ) -> Source:
        hashes = {each["file"]: each["sha256"] for each in self._rows("input_files", "project_id = ?", project_id)}
        seen_as = file_of(project_id, self.project.project_id, file)
        return Source(seen_as, line, sha256=hashes.get(file), text=text, stated=stated)


def _described(name: str, title: str, column: str, row: Row) -> str:
    if (name, column) == ("projects", "span_end"):
        return "The last monitored day: where the leading log ends, or the day up to which the run was asked to go"
    if name == "year_errors":
        return str(row["message"])
    place = f" ({row['file']}, line {row['line']})" if row.get("file") and row.get("line") else ""
    return f"{title}{place}"


def _moved(node: Node, folder: str) -> Node:
    source = node.source
    if source is not None and source.file is not None:
        source = replace(source, file=folder + source.file)
    return replace(node, source=source, inputs={name: _moved(each, folder) for name, each in node.inputs.items()})
