"""Whether plants like the project already do the same without carbon revenue."""

from datetime import date

from heatledger.assessment.formulas import Formulas, number
from heatledger.assessment.inputs import Inputs
from heatledger.assessment.result import Assessment, Section
from heatledger.assessment.rules import Rules
from heatledger.assessment.schema import Claim, CommonPractice, Plant
from heatledger.limits import TOLERANCE
from heatledger.lineage.node import Node
from heatledger.projects.yaml_file import KeyPath

RULING = "assessment-common-practice"
PATH: KeyPath = ("common_practice",)

_LEFT_OUT = {
    "registered": (True, "registered"),
    "submitted": (True, "submitted for registration"),
    "under_validation": (True, "under validation"),
    "comparable": (False, "not comparable"),
}
"""The answers that keep a plant out of N_all (TOOL24 v03.1, paragraphs 14 and 15), and what it then counts as."""


def is_common_practice(
    written: CommonPractice, start: date, rules: Rules, inputs: Inputs, assessment: Assessment
) -> bool:
    """Adds its section and figures to the assessment. `start` is the project's."""
    cut_off = min(start, written.published or start)
    limits, make = rules.common_practice, Formulas(rules.cite.common_practice)
    own = inputs.amount((*PATH, "capacity"))
    if not own.unit or not number(own):
        raise inputs.unusable((*PATH, "capacity"), "Write the project's capacity with its unit, such as 20 MW")
    low, high = 1 - limits.capacity_range, 1 + limits.capacity_range

    def is_in_range(ratio: float) -> bool:
        return low * (1 - TOLERANCE) <= ratio <= high * (1 + TOLERANCE)

    section = Section("Common practice", rules.cite.common_practice)
    section.columns = ["Plant", "Capacity", "Counts as", "Evidence", "Line"]
    comparable, different = {}, {}
    for name, plant in written.plants.items():
        path = (*PATH, "plants", name)
        capacity = inputs.converted(inputs.amount((*path, "capacity")), own.unit, (*path, "capacity"))
        ratio = number(capacity) / number(own)
        in_range = is_in_range(ratio)
        for owner, if_thousands in ((path, ratio * 1000), (PATH, ratio / 1000)):
            if is_in_range(if_thousands):  # 20.000 kW, read as 20 kW, would leave the plant out
                inputs.refuse_point_for_thousands((*owner, "capacity"))
        counted = Node(
            name,
            int(in_range),
            formula=f"case when capacity between {low:g} * project and {high:g} * project then 1 else 0 end",
            citation=make.citation,
            inputs={"capacity": capacity, "project": own},
        )
        reasons = _reasons_to_leave_out(plant, cut_off, path, inputs)
        for reason in reasons.values():
            counted = make.derive(
                name, f"counted * (1 - {reason.name})", unit=None, counted=counted, **{reason.name: reason}
            )
        comparable[name] = counted
        differs = _answer(plant.different, True, (*path, "different"), inputs)
        if differs is not None:
            different[name] = make.derive(name, "comparable * different", comparable=counted, different=differs)
        role = "different" if differs else "similar"
        role = "out of range" if not in_range else next(iter(reasons), role)
        claims = (getattr(plant, key) for key in (*_LEFT_OUT, "different"))
        evidence = "; ".join(each.evidence for each in claims if each and each.evidence)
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
        f"Plants of {low * number(own):g} to {high * number(own):g} {own.unit} count, "
        "unless they have or seek carbon credits.",
        f"N_all is {number(n_all):g} and N_diff is {number(n_diff):g}, which leaves {number(similar):g} "
        f"similar, a share of {number(share):.2f}. Common practice takes more than {limits.count_above} "
        f"and a share above {limits.share_above:g}.",
        f"The project is {'' if is_common else 'not '}common practice.",
    ]
    assessment.sections.append(section)
    return is_common


def _reasons_to_leave_out(plant: Plant, cut_off: date, path: KeyPath, inputs: Inputs) -> dict[str, Node]:
    """Return a figure of 1 for each reason, by its wording."""
    reasons = {
        words: figure
        for key, (answer, words) in _LEFT_OUT.items()
        if (figure := _answer(getattr(plant, key), answer, (*path, key), inputs))
    }
    if plant.started is not None and plant.started >= cut_off:
        source = inputs.source((*path, "started"), str(plant.started))
        reasons["started too late"] = Node("started_late", 1, source=source, note=f"not before {cut_off}")
    return reasons


def _answer(claim: Claim | None, answer: bool, path: KeyPath, inputs: Inputs) -> Node | None:
    """1 for this answer with evidence. A plant of which nothing is said counts against the project."""
    if claim is None or not inputs.claimed(claim, answer, path):
        return None
    source = inputs.source((*path, "answer"), claim.evidence)
    name = str(path[-1]) if answer else f"not_{path[-1]}"
    return Node(name, 1, source=source, note=f"declared {'yes' if answer else 'no'}")


def _count(name: str, terms: dict[str, Node], make: Formulas, inputs: Inputs) -> Node:
    if terms:
        return make.total(f"common_practice.{name}", terms)
    return Node(f"common_practice.{name}", 0, source=inputs.source((*PATH, "plants")), note="none is listed")
