"""What the UI says about a relation: its equations, citation, rulings, columns and SQL, which may be a user's."""

import re
from collections.abc import Iterator, Sequence

from heatledger.declarations import Ruling
from heatledger.models.catalogue import Catalogue
from heatledger.models.relation import Relation

_MARKUP = re.compile(r"[\\`*_\[\]<>|~]")


def _plain(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", " ".join(text.split()))


def fenced(text: str, language: str = "text") -> str:
    """A code block that no run of backticks in users' text can close."""
    fence = "`" * max(3, *(len(each) + 1 for each in re.findall("`*", text)))
    return f"{fence}{language}\n{text}\n{fence}"


def describe(relation: Relation, catalogue: Catalogue, helpers: Sequence[Relation] = ()) -> str:
    """Markdown. The first line is what the graph shows on the asset's card."""
    parts = [_plain(relation.title)]
    if relation.cite:
        parts.append(f"**Source:** {_plain(relation.cite)}")
    if (owner := catalogue.declarations.get(relation.package)) and owner.is_own:
        parts.append(_plain(f"{owner.name}: {owner.notice}"))
    if relation.kind == "log":
        parts.append("The validated rows in canonical units, each with the `file` and `line` it came from.")
    if relation.kind == "model":
        header = relation.model.header
        parts += [_plain(header.note), "\n".join(_equations(relation)), *_rulings(relation, catalogue)]
    parts.append(f"One row for each {', '.join(f'`{each}`' for each in relation.grain)}.")
    if relation.kind == "model":
        parts.append(fenced(relation.model.sql, "sql"))
    return "\n\n".join(filter(None, [*parts, describe_helpers(helpers)]))


def describe_helpers(helpers: Sequence[Relation]) -> str:
    """The models that are folded into an asset or a check, each with its SQL."""
    parts = ["#### Folded into it", "Each is a table of the warehouse."] if helpers else []
    for each in helpers:
        parts.append(f"**`{each.name}`**: {_plain(each.title)}" + (f" ({_plain(each.cite)})" if each.cite else ""))
        if each.kind == "model":
            parts.append(fenced(each.model.sql, "sql"))
    return "\n\n".join(parts)


def _equations(relation: Relation) -> Iterator[str]:
    model = relation.model
    for name, doc in model.header.columns.items():
        if name in model.formulas and (doc.title or doc.symbol):
            label = ", ".join(filter(None, [doc.symbol, doc.unit, doc.cite]))
            formula = model.formulas[name].sql(dialect="duckdb", comments=False, normalize_functions="lower")
            formula = " ".join(formula.replace("`", "'").split())
            heading = _plain(f"{doc.title or name} ({label})" if label else doc.title)
            yield f"- {heading}: `{name} = {formula}`"


def _rulings(relation: Relation, catalogue: Catalogue) -> Iterator[str]:
    header = relation.model.header
    for name in dict.fromkeys([*header.ruling, *(n for doc in header.columns.values() for n in doc.rulings)]):
        found = (each.declaration.rulings.get(name) for each in catalogue.packages.values())
        ruling = next(filter(None, found), Ruling(text=""))
        status = f" ({ruling.status})" if ruling.status else ""
        yield f"**Ruling {name}{status}:** {_plain(ruling.text)}"
