"""Finds the citations of the shipped models that break the convention."""

from collections.abc import Iterator

from heatledger.equations.citations import computing_columns, equation_lists, equations_cited
from heatledger.models.catalogue import Catalogue
from heatledger.models.model import Model


def citation_faults(catalogue: Catalogue) -> list[str]:
    """A sentence for each equation that is missing, and each that is cited where it is not computed."""
    columns = computing_columns(catalogue)
    faults = [each for model in _models(catalogue) for each in _model_faults(model)]
    for (text, number), places in sorted(columns.items()):
        if len(names := {model.name for model, _ in places}) > 1:
            faults.append(f"{text} eq. {number} is cited in several models: {', '.join(sorted(names))}")
    for text, listed in equation_lists(catalogue).items():
        computed, excused = {number for name, number in columns if name == text}, set(listed.not_computed)
        for numbers, fault in (
            (set(listed.numbers) - computed - excused, "has no column and no reason in `not_computed`"),
            (computed & excused, "has a column, yet is in `not_computed`"),
            ((computed | excused) - set(listed.numbers), "is not among the `numbers` of equations.yaml"),
        ):
            faults += [f"{text} eq. {number} {fault}" for number in sorted(numbers)]
    return faults


def _models(catalogue: Catalogue) -> list[Model]:
    return [each.model for each in catalogue.relations.values() if each.kind == "model"]


def _model_faults(model: Model) -> Iterator[str]:
    by_column = {name: equations_cited(doc.cite) for name, doc in model.header.columns.items()}
    computed, cited = set().union(*by_column.values()), equations_cited(model.header.cite)
    if computed and model.header.check:
        yield f"{model.name} is a check, so it computes no equation"
    for text, number in sorted(cited - computed):
        yield f"{model.name} cites {text} eq. {number}, which none of its columns computes"
    for text, number in sorted(computed - cited):
        yield f"{model.name} computes {text} eq. {number}, but its `cite` leaves that out"
    for name in (name for name, equations in by_column.items() if equations and not model.doc(name).symbol):
        yield f"{model.name}.{name} computes an equation, but has no symbol"
