import re
from dataclasses import replace

import pytest

from heatledger.equations.citations import equation_lists, equations_cited
from heatledger.models.catalogue import Catalogue, load_catalogue
from heatledger.reference_docs import pages
from tests.heatledger.equations.citation_faults import citation_faults

METHODOLOGIES = ("AM0018", "AM0054", "AM0058", "VM0002")
LOST_IN_OCR = {"AM0018": {"8"}, "AM0054": set(), "AM0058": {"7"}, "VM0002": {"18"}}
_LABEL = re.compile(r"\((\d{1,2}[a-z]?(?:-\d+)?)\)(?:\$\$)? *$|\\tag\{(\d+)\}", re.MULTILINE)


def test_no_equation_is_missing_or_cited_where_it_is_not_computed():
    assert set(equation_lists(load_catalogue())) == set(METHODOLOGIES)
    assert citation_faults(load_catalogue()) == []


@pytest.mark.parametrize(
    ("model", "old", "new", "fault"),
    [
        ("am0054_reductions", "eq. 19", "reductions", "AM0054 eq. 19 has no column"),
        ("am0054_reductions", "eq. 19", "eq. 20", "AM0054 eq. 20 is not among"),
        ("am0054_reductions", "eq. 19", "eq. 18 and 19", "AM0054 eq. 18 is cited in several models"),
        ("fuel_burnt", "-- cite: ", "-- cite: AM0054 v01 eq. 15; ", "fuel_burnt cites AM0054 eq. 15, which none"),
    ],
)
def test_a_wrong_citation_is_found(model, old, new, fault):
    real = load_catalogue()
    changed = replace(real.relations[model], text=real.relations[model].text.replace(old, new))
    assert any(fault in each for each in citation_faults(Catalogue(real.packages, real.relations | {model: changed})))


def test_a_citation_may_name_several_equations_and_texts():
    found = equations_cited("AM0058 v02 eq. 4a, 6 to 8 and Table 2; TOOL05 v01 eq. 1; TOOL07 v01.1, step 4")
    assert found == {*(("AM0058", each) for each in ("4a", "6", "7", "8")), ("TOOL05", "1")}


@pytest.mark.parametrize("name", METHODOLOGIES)
def test_the_numbers_are_those_of_the_text(shared, name):
    text = (shared / "methodologies" / f"{name}.txt").read_text(encoding="utf-8", errors="replace")
    printed = {"".join(each) for each in _LABEL.findall(text)}
    assert set(equation_lists(load_catalogue())[name].numbers) == printed | LOST_IN_OCR[name]


def test_the_index_typesets_every_equation_in_the_texts_symbols():
    found = pages()
    for name, listed in equation_lists(load_catalogue()).items():
        sections = re.split(r"^## Equation (\S+)$", found[f"{name.lower()}-equations.md"], flags=re.MULTILINE)[1:]
        assert sections[::2] == listed.numbers
        assert {n for n, text in zip(listed.numbers, sections[1::2], strict=True) if "```math" not in text} == set(
            listed.not_computed
        )
    assert r"^{\prime}" in found["am0058-equations.md"].split("## Equation 4\n")[1].split("##")[0]
    plain = re.sub(r"\\math(?:it|rm)|[{}]", "", found["am0054-equations.md"])
    assert "ER_y = BE_y - PE_y" in plain and r"PE_EL,y = EC_PJ,y \times EF_CO2,EL,y" in plain
