"""Whether plants like the project already do the same without carbon revenue."""

from heatledger.assessment.comparison import TOLERANCE
from heatledger.assessment.formulas import Formulas, number
from heatledger.assessment.inputs import Inputs
from heatledger.assessment.result import Assessment, Section
from heatledger.assessment.rules import Rules
from heatledger.assessment.schema import Claim, CommonPractice
from heatledger.lineage.node import Node, Source
from heatledger.projects.yaml_file import KeyPath

RULING = "assessment-common-practice"
PATH: KeyPath = ("common_practice",)


def is_common_practice(written: CommonPractice, rules: Rules, inputs: Inputs, assessment: Assessment) -> bool:
    """Adds its section and figures to the assessment."""
    limits, make = rules.common_practice, Formulas(rules.cite.common_practice)
    own = inputs.amount((*PATH, "capacity"))
    if not own.unit or not number(own):
        raise inputs.unusable((*PATH, "capacity"), "Write the project's capacity with its unit, such as 20 MW")
    low, high = 1 - limits.capacity_range, 1 + limits.capacity_range
    section = Section("Common practice", rules.cite.common_practice)
    section.columns = ["Plant", "Capacity", "Counts as", "Evidence", "Line"]
    comparable, different = {}, {}
    for name, plant in written.plants.items():
        path = (*PATH, "plants", name)
        capacity = inputs.converted(inputs.amount((*path, "capacity")), own.unit, (*path, "capacity"))
        in_range = low * (1 - TOLERANCE) <= number(capacity) / number(own) <= high * (1 + TOLERANCE)
        counted = Node(
            name,
            int(in_range),
            formula=f"case when capacity between {low:g} * project and {high:g} * project then 1 else 0 end",
            citation=make.citation,
            inputs={"capacity": capacity, "project": own},
        )
        registered = _answer(plant.registered, (*path, "registered"), inputs)
        if registered is not None:
            counted = make.derive(name, "in_range * (1 - registered)", in_range=counted, registered=registered)
        comparable[name] = counted
        differs = _answer(plant.different, (*path, "different"), inputs)
        if differs is not None:
            different[name] = make.derive(name, "comparable * different", comparable=counted, different=differs)
        role = "different" if differs else "similar"
        role = "out of range" if not in_range else "registered" if registered else role
        evidence = "; ".join(each.evidence for each in (plant.registered, plant.different) if each and each.evidence)
        section.rows.append([name, plant.capacity, role, evidence, str(inputs.document.line_of(*path))])

    n_all, n_diff = _count("n_all", comparable, make, inputs), _count("n_diff", different, make, inputs)
    similar = make.derive("common_practice.similar", "n_all - n_diff", n_all=n_all, n_diff=n_diff)
    share = make.derive("common_practice.share", "(n_all - n_diff) / greatest(n_all, 1)", n_all=n_all, n_diff=n_diff)
    for figure in (n_all, n_diff, similar, share):
        figure.rulings = (RULING,)
        assessment.figures[figure.name] = figure
    is_common = number(share) > limits.share_above * (1 + TOLERANCE) and number(similar) > limits.count_above
    section.sentences = [
        f"Area: {written.area.rstrip('.')}. Source: {written.source.rstrip('.')}. "
        f"Unregistered plants of {low * number(own):g} to {high * number(own):g} {own.unit} count.",
        f"N_all is {number(n_all):g} and N_diff is {number(n_diff):g}, which leaves {number(similar):g} "
        f"similar, a share of {number(share):.2f}. Common practice takes more than {limits.count_above} "
        f"and a share above {limits.share_above:g}.",
        f"The project is {'' if is_common else 'not '}common practice.",
    ]
    assessment.sections.append(section)
    return is_common


def _answer(claim: Claim | None, path: KeyPath, inputs: Inputs) -> Node | None:
    """1 for a yes with evidence. A plant of which nothing is said counts against the project."""
    if claim is None or not inputs.claimed(claim, True, path):
        return None
    source = Source(inputs.document.name, inputs.document.line_of(*path, "answer"), stated=claim.evidence)
    return Node(str(path[-1]), 1, source=source, note="declared yes")


def _count(name: str, terms: dict[str, Node], make: Formulas, inputs: Inputs) -> Node:
    if terms:
        return make.total(f"common_practice.{name}", terms)
    line = inputs.document.line_of(*PATH, "plants")
    return Node(f"common_practice.{name}", 0, source=Source(inputs.document.name, line), note="none is listed")
