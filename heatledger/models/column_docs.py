"""What a column means, found where it was made."""

from heatledger.models.catalogue import Catalogue
from heatledger.models.header import ColumnDoc
from heatledger.models.relation import Relation

_COMMON = {
    "project_id": "The project's folder name",
    "methodology": "The project's methodology",
    "year": "Calendar year, in the project's time zone",
    "month": "Month of the year, 1 to 12",
    "day": "Day, in the project's time zone",
    "time": "Start of the interval, in the project's time zone",
    "hours": "Length of the interval in hours",
    "row_id": "The row's number among the project's rows of this log",
    "table_name": "The log's name",
    "file": "The source file, relative to the project's folder",
    "line": "The line of the source file, as an editor counts",
    "sha256": "SHA-256 of the file",
    "passed": "Whether the row meets the check",
    "observed": "The value that is examined",
    "lowest": "The lowest value that passes",
    "highest": "The highest value that passes",
    "severity": "An error withholds its year, and a warning does not",
    "code": "A stable name for the kind of finding",
    "message": "The cause, and what to do about it",
    "relation": "The table or model that it concerns",
    "count": "How many rows it stands for",
    "reason": "The reason that is given",
    "evidence": "The evidence that is given",
    "tonnes_at_stake": "What a suspected value adds to the year's reductions, or what a gap takes from them",
    "doubted_value": "For a doubt, the text by which an answer names the value",
    "period_start": "The period's first day",
    "period_end": "The period's last day",
    "span_start": "The first monitored day",
    "span_end": "The last monitored day",
}


def column_doc(relation: Relation, column: str, catalogue: Catalogue) -> ColumnDoc:
    """A column that is only handed on is described where it was made."""
    if relation.kind == "log":
        for spec in catalogue.specs_of(relation.name):
            for name, field in spec.fields.items():
                if spec.column_of(name) == column:
                    return ColumnDoc(field.symbol or "", " or ".join(field.units), field.title)
    elif relation.name in ("settings", "periods"):
        for each in catalogue.packages.values():
            if parameter := each.declaration.parameters.get(column):
                return ColumnDoc(parameter.symbol or "", " or ".join(parameter.units), parameter.title)
    elif relation.kind == "collection":
        return column_doc(catalogue.relations[relation.inputs[0]], column, catalogue)
    elif relation.kind == "model":
        model = relation.model
        if column in model.header.columns:
            return model.doc(column)
        source = model.formulas.get(column)
        if source is not None and (origin := model.sources.get(source.text("table"))):
            return column_doc(catalogue.relations[origin], source.name, catalogue)
    return ColumnDoc()


def column_text(relation: Relation, column: str, catalogue: Catalogue) -> str:
    """The column's meaning, symbol and unit in one line, or nothing if they are not stated."""
    doc = column_doc(catalogue.relations.get(relation.name, relation), column, catalogue)
    title = doc.title or _COMMON.get(column, "")
    return " ".join(filter(None, [title, doc.symbol and f"({doc.symbol})", doc.unit and f"[{doc.unit}]"]))
