"""Small assessment files for tests. All figures are made up."""

from datetime import date

import yaml

from heatledger import resources
from heatledger.assessment.api import assess
from heatledger.assessment.rules import load_rules
from heatledger.declarations import Declaration
from heatledger.projects.project import Project
from heatledger.projects.yaml_file import YamlFile

METHODOLOGIES = ("am0018", "am0054", "am0058", "vm0002", "general")
UNCOMMON = {"area": "The country", "source": "A survey", "capacity": "20 MW", "plants": "none"}
BARRIER = {"barriers": {"finance": {"evidence": "Refusals"}}}
UNLAWFUL = {"lawful": {"answer": "no", "evidence": "The act"}, "law_unenforced": "no"}


def template(methodology):
    return (resources.DATA / "templates" / "assessment" / f"{methodology}.yaml").read_text(encoding="utf-8")


def run(folder, methodology, content, rules=None, name="assessment.yaml", years=1, **more):
    """`years` is the length of the crediting period, and `more` are further fields of the project."""
    if content is not None:
        text = content if isinstance(content, str) else yaml.safe_dump(content, sort_keys=False)
        (folder / name).write_text(text, encoding="utf-8")
    project = Project(
        id="plant",
        folder=folder,
        declaration=Declaration(name=methodology.upper(), title="", kind="methodology"),
        document=YamlFile("project.yaml", {}, {}),
        name="Plant",
        crediting_start=date(2023, 1, 1),
        crediting_end=date(2022 + years, 12, 31),
        project_start=date(2022, 6, 1),
        **more,
    )
    return assess(project, rules or resources.MODELS / methodology)


def errors(assessment):
    return [each for each in assessment.findings if each.severity == "error"]


def alternative(emits=None, flows=None, **more):
    stated = {"emissions": emits and f"{emits} t", "cash_flows": flows}
    return {"lawful": "yes", "barriers": "none"} | {k: v for k, v in stated.items() if v} | more


def prevented(alleviated="yes"):
    answer = {"answer": alleviated, "evidence": "A letter"}
    return {"barriers": {"finance": {"evidence": "Refusals", "alleviated": answer}}}


def returning(percent):
    """1000 now, and a year later 1000 with this return on it."""
    return {
        "investment": {"plant": {"amount": 1000, "year": 0, "life": 1}},
        "costs": {"operation": {"yearly": 0}},
        "revenues": {"fuel_savings": {"quantity": f"{1000 + 10 * percent} GJ", "price": "fuel"}},
    }


def costing(per_gj):
    """Heat at this cost, all of it fuel at 1 USD/GJ but for the cost of operation."""
    nothing = {"amount": 0, "year": 0, "life": 1}
    return {
        "investment": dict.fromkeys(("equipment", "construction", "installation"), nothing),
        "costs": {
            "fuel": {"efficiency": "100 %", "price": "fuel"},
            "operation": {"yearly": 100 * (per_gj - 1)},
        },
        "revenues": {"power": {"yearly": 0}},
    }


def economics(indicator="project_irr", lifetime=1, **more):
    rates = {
        "levelized_cost": {"discount_rate": "10 %"},
        "unit_cost": {"discount_rate": "10 %", "benchmark": "10 USD/GJ", "benchmark_basis": "importer"},
        "npv": {"discount_rate": "50 %", "tax_rate": "0 %"},
    }.get(indicator, {"benchmark": "50 %", "tax_rate": "0 %"})
    prices = {"fuel": {"value": "1 USD/GJ", "escalation": "0 %"}}
    common = {"indicator": indicator, "currency": "USD", "lifetime": lifetime, "sensitivity": "10 %"}
    return common | rates | {"prices": prices} | more


def document(methodology, alternatives, terms=None, option="1", heat="100 GJ"):
    """A whole file, in which each required alternative that is not given is ruled out."""
    rules = load_rules(resources.MODELS / methodology)
    kinds = {each.get("kind", name) for name, each in alternatives.items()}
    omitted = {name: "Not feasible" for name, kind in rules.kinds.items() if kind.required and name not in kinds}
    choice = {"alternatives": alternatives, "ruled_out": omitted or "none"}
    if terms and terms["indicator"].endswith("cost"):
        choice["heat_supplied"] = heat
    if rules.building_types:
        choice = {"categories": {"town": {"building_type": "existing"} | choice}}
    optional = {"economics": terms, "option": rules.options and option}
    return choice | {"common_practice": UNCOMMON} | {key: each for key, each in optional.items() if each}
