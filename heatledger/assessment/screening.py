"""Screens the alternatives: those that are not credible, then by law, then by barriers."""

from dataclasses import dataclass

from heatledger.assessment.inputs import INCOMPLETE, Inputs
from heatledger.assessment.result import Section
from heatledger.assessment.rules import CURRENT_PRACTICE, OTHER, PROJECT, Rules
from heatledger.assessment.schema import Alternative, Choice, Claim
from heatledger.errors import nearest_name
from heatledger.lineage.node import Node
from heatledger.projects.yaml_file import KeyPath


@dataclass(frozen=True)
class Candidate:
    """A credible alternative."""

    name: str
    kind: str
    title: str
    path: KeyPath
    written: Alternative
    lawful: bool
    """It complies with the law, or breaks only one that is not enforced."""
    alleviated: bool
    emissions: Node | None

    @property
    def remains(self) -> bool:
        return self.lawful and not self.written.barriers


def screen(choice: Choice, path: KeyPath, rules: Rules, inputs: Inputs) -> list[Candidate]:
    candidates = [
        _candidate(name, each, (*path, "alternatives", name), rules, inputs)
        for name, each in choice.alternatives.items()
    ]
    kinds = [each.kind for each in candidates]
    for at, each in enumerate(candidates):
        if each.kind in (PROJECT, CURRENT_PRACTICE) and each.kind in kinds[:at]:
            raise inputs.error(f"Only one alternative can be of the kind {each.kind}. Keep one.", each.path)
    for kind in choice.ruled_out:
        place = (*path, "ruled_out", kind)
        if kind not in rules.kinds:
            raise inputs.error(f"Unknown kind of alternative '{kind}'. {nearest_name(kind, rules.kinds)}", place)
        if kind == PROJECT:
            raise inputs.error("The project cannot be ruled out. List it under `alternatives`.", place)
        if kind in kinds:
            raise inputs.error(f"{kind} is both an alternative and ruled out. Keep one.", place)
    if PROJECT not in kinds:
        raise inputs.missing(PROJECT, (*path, "alternatives"), "Add the project as it is without carbon revenue.")
    considered = {*kinds, *choice.ruled_out}
    if omitted := [name for name, kind in rules.kinds.items() if kind.required and name not in considered]:
        message = (
            f"These alternatives must be considered ({rules.cite.alternatives}): {', '.join(omitted)}. "
            "Add each under `alternatives`, or under `ruled_out` with the reason why it is not credible."
        )
        raise inputs.error(message, (*path, "alternatives"), INCOMPLETE)
    return candidates


def _candidate(name: str, written: Alternative, path: KeyPath, rules: Rules, inputs: Inputs) -> Candidate:
    kinds = [*rules.kinds, OTHER]
    if written.kind is None and name not in kinds:
        raise inputs.missing(
            "kind", path, f"Add it, or name the alternative after its kind. {nearest_name(name, kinds)}"
        )
    kind = inputs.choice(written.kind or name, kinds, (*path, "kind"))
    if name in rules.kinds and kind != name:
        raise inputs.error(f"An alternative named {name} cannot be of the kind {kind}. Rename it.", path)

    lawful = not inputs.claimed(written.lawful, False, (*path, "lawful"))
    if not lawful:
        if written.law_unenforced is None:
            why = "Say whether that law goes systematically unenforced, with non-compliance widespread."
            raise inputs.missing("law_unenforced", path, why)
        lawful = inputs.claimed(written.law_unenforced, True, (*path, "law_unenforced"))

    alleviated = []
    for barrier, each in written.barriers.items() if kind == PROJECT else ():
        place = (*path, "barriers", barrier)
        if each.alleviated is None:
            raise inputs.missing("alleviated", place, "Say whether registration alleviates it, and how.")
        alleviated.append(inputs.claimed(each.alleviated, True, (*place, "alleviated")))

    emissions = None
    if written.emissions is not None:
        inputs.wants_source((*path, "emissions"))
        emissions = inputs.yearly_quantity((*path, "emissions"), "t")
    title = written.title or (rules.kinds[kind].title if kind in rules.kinds else name)
    return Candidate(name, kind, title, path, written, lawful, bool(alleviated) and all(alleviated), emissions)


def describe_screening(
    section: Section, candidates: list[Candidate], choice: Choice, path: KeyPath, rules: Rules, inputs: Inputs
) -> None:
    section.columns = ["Alternative", "What it is", "Outcome", "Why", "Line"]
    for each in candidates:
        outcome = "remains" if each.remains else "barrier" if each.lawful else "unlawful"
        line = inputs.document.line_of(*each.path)
        section.rows.append([each.name, each.title, outcome, _reasons(each.written), str(line)])
    for kind, reason in choice.ruled_out.items():
        line = inputs.document.line_of(*path, "ruled_out", kind)
        section.rows.append([kind, rules.kinds[kind].title, "not credible", reason, str(line)])


def _reasons(written: Alternative) -> str:
    reasons = [_stated("Lawful", written.lawful)]
    if not written.lawful.answer and written.law_unenforced:
        reasons.append(_stated("Law goes unenforced", written.law_unenforced))
    for name, barrier in written.barriers.items():
        reasons.append(f"Barrier '{name}': {barrier.evidence.rstrip('.')}.")
        if barrier.alleviated:
            reasons.append(_stated("Registration alleviates it", barrier.alleviated))
    return " ".join(reasons if written.barriers else [*reasons, "No barrier."])


def _stated(question: str, claim: Claim) -> str:
    evidence = f" ({claim.evidence})" if claim.evidence else ""
    return f"{question}: {'yes' if claim.answer else 'no'}{evidence}."
