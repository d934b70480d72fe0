"""What the UI says about a relation: its equations, citation, rulings, columns and SQL. None is users' text."""

import re
from collections.abc import Iterator

from heatledger.declarations import Ruling
from heatledger.models.catalogue import Catalogue
from heatledger.models.header import ColumnDoc
from heatledger.models.relation import Relation

_MARKUP = re.compile(r"[\\`*_\[\]<>|~]")


def _plain(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))


def describe(relation: Relation, catalogue: Catalogue) -> str:
    """Markdown. The first line is what the graph shows on the asset's card."""
    parts = [_plain(relation.title)]
    if relation.cite:
        parts.append(f"**Source:** {_plain(relation.cite)}")
    if relation.kind == "log":
        parts.append("The counted rows in canonical units, each with the `file` and `line` it came from.")
    if relation.kind == "model":
        header = relation.model.header
        parts += [_plain(header.note), "\n".join(_equations(relation)), *_rulings(relation, catalogue)]
    parts.append(f"One row for each {', '.join(f'`{each}`' for each in relation.grain)}.")
    if relation.kind == "model":
        parts.append(f"```sql\n{relation.model.sql}\n```")
    return "\n\n".join(filter(None, parts))


def _equations(relation: Relation) -> Iterator[str]:
    model = relation.model
    for name, doc in model.header.columns.items():
        if name in model.formulas and (doc.title or doc.symbol):
            label = ", ".join(filter(None, [doc.symbol, doc.unit, doc.cite]))
            formula = model.formulas[name].sql(dialect="duckdb", comments=False, normalize_functions="lower")
            heading = _plain(f"{doc.title or name} ({label})" if label else doc.title)
            yield f"- {heading}: `{name} = {formula}`"


def _rulings(relation: Relation, catalogue: Catalogue) -> Iterator[str]:
    header = relation.model.header
    for name in dict.fromkeys([*header.ruling, *(n for doc in header.columns.values() for n in doc.rulings)]):
        found = (each.declaration.rulings.get(name) for each in catalogue.packages.values())
        ruling = next(filter(None, found), Ruling(text=""))
        status = f" ({ruling.status})" if ruling.status else ""
        yield f"**Ruling {name}{status}:** {_plain(ruling.text)}"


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
                unit = " or ".join(parameter.unit) if isinstance(parameter.unit, list) else parameter.unit
                return ColumnDoc(parameter.symbol or "", unit or "", parameter.title)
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
