"""Finds the column that computes each numbered equation, and the citations that break the convention."""

import re
from collections import defaultdict
from collections.abc import Iterator

from pydantic import BaseModel, ConfigDict

from heatledger.models.catalogue import Catalogue
from heatledger.models.model import Model
from heatledger.projects.yaml_file import yaml_of

EQUATIONS = "equations.yaml"
_TEXT = re.compile(r"\b([A-Z]{2,}\d{2,})\b")
_NUMBER = r"\d+[a-z]?(?:-\d+)?"
_EQUATIONS = re.compile(rf"\b[Ee]q\. ({_NUMBER}(?:(?:, and |, | and | to ){_NUMBER})*)")

Citation = tuple[str, str]
"""A text's name, and the number of one of its equations."""


class EquationList(BaseModel):
    """A methodology's `equations.yaml`."""

    model_config = ConfigDict(extra="forbid")

    numbers: list[str]
    """Every numbered equation of the text, in order."""
    not_computed: dict[str, str] = {}
    """The reason for each that has no column."""


def equation_lists(catalogue: Catalogue) -> dict[str, EquationList]:
    """Each methodology's list, where it has one."""
    return {
        name: yaml_of(each.files[EQUATIONS], EQUATIONS).validate(EquationList)
        for name, each in catalogue.packages.items()
        if EQUATIONS in each.files and not each.faults
    }


def equations_cited(cite: str) -> set[Citation]:
    """The equations that a citation names, such as `AM0054 v01 eq. 8 and 15; TOOL05 v01 eq. 1`."""
    _, *parts = _TEXT.split(cite)
    found = set()
    for text, rest in zip(parts[::2], parts[1::2], strict=True):
        for listed in _EQUATIONS.findall(rest):
            spans = re.findall(r"(\d+) to (\d+)", listed)
            between = (str(each) for first, last in spans for each in range(int(first), int(last)))
            found |= {(text, number) for number in (*re.findall(_NUMBER, listed), *between)}
    return found


def computing_columns(catalogue: Catalogue) -> dict[Citation, list[tuple[Model, str]]]:
    """For each cited equation, the models and columns that compute it."""
    found = defaultdict(list)
    for model in _models(catalogue):
        for column, doc in model.header.columns.items():
            for each in equations_cited(doc.cite):
                found[each].append((model, column))
    return dict(found)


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
