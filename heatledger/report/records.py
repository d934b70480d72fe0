"""What a report lists of a project's inputs: parameters, logs, corrections, meters and files."""

from typing import Any

from heatledger.lineage.slice import ProjectSlice
from heatledger.warehouse.reader import Row

_REJECTED_UP_TO = 25
_OF_PROJECT = "list_contains(?, project_id)"
_COVERAGE = f"""
select project_id, table_name, year, count(*) as series, sum(expected_hours) as expected_hours,
    sum(covered_hours) as covered_hours, sum(filled_hours) as filled_hours,
    min(coverage) as lowest, arg_min(series, coverage) as lowest_series
from log_coverage where {_OF_PROJECT} group by all order by project_id, table_name, year"""


def input_records(project: ProjectSlice) -> dict[str, Any]:
    """Includes the shared inputs that the project names. Each `file` is as seen from the project's folder."""

    def rows(query: str) -> list[Row]:
        found = project.warehouse.rows(query, project.ids)
        for row in found:
            row["shared"] = "" if row["project_id"] == project.project_id else row["project_id"]
            for name in ("file", "correction_file"):
                if row["shared"] and row.get(name) and not row[name].startswith("../../"):
                    row[name] = f"../../{row['shared']}/{row[name]}"
        return sorted(found, key=lambda row: row["shared"])

    def table(name: str, order: str) -> list[Row]:
        return rows(f"from {name} where {_OF_PROJECT} order by {order}")

    declared = {
        each["project_id"]: project.warehouse.declarations.get(each["methodology"]) for each in table("projects", "1")
    }
    parameters = table("parameters", "is_default, file, line, name, item")
    for row in parameters:
        declaration = declared[row["project_id"]]
        assert declaration is not None  # a project with parameters was read
        row["spec"] = spec = declaration.parameters[row["name"]]
        row["is_option"] = bool(spec.choices) or spec.type == "boolean"
        if spec.type == "boolean":
            row["written"] = "yes" if row["text"] == "true" else "no"
    logs = [each for each in table("log_tables", "table_name") if each["state"] != "absent"]
    for row in logs:
        declaration = declared[row["project_id"]]
        row["title"] = declaration.tables[row["table_name"]].title if declaration else ""
    return {
        "options": [each for each in parameters if each["is_option"]],
        "parameters": [each for each in parameters if not each["is_option"]],
        "logs": logs,
        "coverage": rows(_COVERAGE),
        "rejected": table("rejected_rows", f'file, line, "column" limit {_REJECTED_UP_TO}'),
        "rejected_count": project.warehouse.rows(
            f"select count(*) as n from rejected_rows where {_OF_PROJECT}", project.ids
        )[0]["n"],
        "corrections": table("corrections", "correction_line"),
        "meters": table("meters", "line"),
        "declarations": table("declarations", "line nulls last, name"),
        "forfeits": table("forfeits", "year"),
        "files": list({each["file"]: each for each in table("input_files", "file")}.values()),
    }
