"""Finds the column that computes each numbered equation."""

import re
from collections import defaultdict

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
    for model in (each.model for each in catalogue.relations.values() if each.kind == "model"):
        for column, doc in model.header.columns.items():
            for each in equations_cited(doc.cite):
                found[each].append((model, column))
    return dict(found)
