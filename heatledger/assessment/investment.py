"""Reads the cash flows of one choice of alternatives and sets up their comparison."""

from dataclasses import dataclass
from functools import partial

from heatledger.assessment.cash_flows import ScheduleBuilder
from heatledger.assessment.comparison import Comparison
from heatledger.assessment.formulas import number
from heatledger.assessment.indicators import Appraisal, appraise
from heatledger.assessment.inputs import INCOMPLETE, Inputs, dotted
from heatledger.assessment.rules import CURRENT_PRACTICE, PROJECT, Rules
from heatledger.assessment.schema import CashFlows, Choice
from heatledger.assessment.screening import Candidate
from heatledger.assessment.terms import ENERGY, Terms
from heatledger.lineage.node import Node
from heatledger.projects.yaml_file import KeyPath

MAX_LINES = 100
"""Of cash flows, in one choice of alternatives. The work grows with its square."""


@dataclass(frozen=True)
class Analysis:
    terms: Terms
    heat: dict[int, Node]
    appraisals: dict[str, Appraisal]
    """Of every alternative that has cash flows, eliminated or not."""
    comparison: Comparison | None
    """None where fewer than two alternatives remain."""


def analyse(
    choice: Choice,
    path: KeyPath,
    prefix: str,
    candidates: list[Candidate],
    terms: Terms,
    rules: Rules,
    inputs: Inputs,
) -> Analysis:
    written = [each.written.cash_flows for each in candidates if each.written.cash_flows]
    if sum(len(each.investment) + len(each.costs) + len(each.revenues) for each in written) > MAX_LINES:
        message = f"These alternatives have more than {MAX_LINES} lines of cash flows. Merge the small ones."
        raise inputs.error(message, (*path, "alternatives"), "limit")
    heat = _heat(choice, path, terms, inputs)
    appraisals = {}
    for each in candidates:
        if flows := each.written.cash_flows:
            place = (*each.path, "cash_flows")
            _check_required_lines(each.kind, flows, place, rules, inputs)
            schedule = ScheduleBuilder(each.name, flows, place, terms, heat, inputs).build()
            appraisals[each.name] = appraise(prefix + each.name, schedule, terms, heat)
    remaining = [each for each in candidates if each.remains]
    if len(remaining) < 2:
        return Analysis(terms, heat, appraisals, None)
    for each in remaining:
        if each.name not in appraisals:
            _check_stands_at_benchmark(each, terms, inputs)
    compared = {each.name: appraisals.get(each.name) for each in remaining}
    return Analysis(terms, heat, appraisals, Comparison(terms, compared, heat))


def doubt_about(project: Candidate, analysis: Analysis) -> tuple[str, str] | None:
    """The code and message of a warning, where the project's cash flows sit ill with its claim."""
    terms, flows = analysis.terms, project.written.cash_flows
    if flows is None:
        return None
    if project.remains and not flows.revenues and not terms.is_cost:
        message = "The project states no revenue or saving, so it can only lose money. Check that."
        return "assessment-no-revenue", message
    alone = Comparison(terms, {project.name: analysis.appraisals[project.name]}, analysis.heat).stated
    if project.written.barriers and alone.benchmark is not None and not alone.below_benchmark(project.name):
        message = "The project meets its benchmark, so it rests on barriers alone. Check their evidence."
        return "assessment-meets-benchmark", message
    return None


def _heat(choice: Choice, path: KeyPath, terms: Terms, inputs: Inputs) -> dict[int, Node]:
    if choice.heat_supplied is None:
        if terms.is_cost:
            why = "A cost of energy needs the heat that each alternative would supply in a year."
            raise inputs.missing("heat_supplied", path, why)
        return {}
    place = (*path, "heat_supplied")
    inputs.wants_source(place)
    heat = inputs.series(place, terms.last_year, partial(inputs.yearly_quantity, unit=ENERGY))
    if not any(number(each) for each in heat.values()):
        raise inputs.error("heat_supplied is zero in every year. Give the heat that the project supplies.", place)
    return heat


def _check_stands_at_benchmark(candidate: Candidate, terms: Terms, inputs: Inputs) -> None:
    may = candidate.kind == CURRENT_PRACTICE and (terms.tariff is not None or not terms.is_cost)
    if "cash_flows" not in candidate.written.model_fields_set:
        why = "It is lawful and faces no barrier, so it is compared with the others. Add its cash flows"
        remedy = ", or write `none` if the others' are counted from it." if may else "."
        raise inputs.missing("cash_flows", candidate.path, why + remedy)
    if not may:
        message = (
            f"{candidate.name} needs cash flows of its own: only the current practice can go without, "
            "and only where the indicator has a benchmark. Add them."
        )
        raise inputs.error(message, (*candidate.path, "cash_flows"), INCOMPLETE)


def _check_required_lines(kind: str, flows: CashFlows, path: KeyPath, rules: Rules, inputs: Inputs) -> None:
    if not (flows.investment or flows.costs or flows.revenues):
        raise inputs.error(f"{dotted(path)} has no line at all. Add its costs and revenues.", path, INCOMPLETE)
    for required in rules.required_lines:
        if required.of == PROJECT and kind != PROJECT:
            continue
        lines, place = getattr(flows, required.section), (*path, required.section)
        why = f"{rules.cite.investment} asks for {required.text}. Add it."
        if required.name is None:
            if not lines:
                raise inputs.error(f"{dotted(place)} has no line. {why}", place, INCOMPLETE)
        elif required.name not in lines:
            raise inputs.missing(required.name, place, why)
        elif absent := [key for key in required.keys if getattr(lines[required.name], key) is None]:
            raise inputs.missing(absent[0], (*place, required.name), why)
