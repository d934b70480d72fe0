"""Matches a project's answers with its findings."""

import json
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from heatledger.findings import Finding
from heatledger.projects.evidence import answer_subject, named_files
from heatledger.projects.project import FindingAnswer, Project


def entry_to_paste(code: str, value: str) -> str:
    return f"- {{finding: {code}, value: {json.dumps(value, ensure_ascii=False)}, reason: ..., evidence: ...}}"


class Answers:
    """The answers of some projects. It remembers which of them have matched."""

    def __init__(self, projects: Sequence[Project]) -> None:
        self._projects = projects
        self._written = {each.id: each.finding_answers for each in projects}
        self._without_files = {(each.id, answer) for each in projects for answer in _lacking_files(each)}
        self._matched: set[tuple[str, FindingAnswer]] = set()

    def confirming(self, project_id: str, value: str) -> FindingAnswer | None:
        """A value that is confirmed is so for every check that suspects it."""
        return self._first(project_id, lambda answer: answer.value == value)

    def applied_to(self, findings: Iterable[Finding]) -> list[Finding]:
        """The findings, with the answer to each warning that is no doubt."""
        return [self._applied(each) for each in findings]

    def _applied(self, finding: Finding) -> Finding:
        if finding.severity != "warning" or finding.is_doubt or finding.is_answered:
            return finding
        return with_answer(finding, self._first(finding.project_id, lambda answer: _names(answer, finding)))

    def _first(self, project_id: str, fits: Callable[[FindingAnswer], bool]) -> FindingAnswer | None:
        answers = filter(fits, self._written.get(project_id, ()))
        complete = [each for each in answers if each.is_complete and (project_id, each) not in self._without_files]
        self._matched.update((project_id, each) for each in complete)
        return complete[0] if complete else None

    def idle(self) -> list[Finding]:
        """A warning for each answer that has matched nothing."""
        answers = ((project, each) for project in self._projects for each in project.finding_answers)
        return [self._idle(project, each) for project, each in answers if (project.id, each) not in self._matched]

    def _idle(self, project: Project, answer: FindingAnswer) -> Finding:
        why = _why_idle(answer, lacks_file=(project.id, answer) in self._without_files)
        return Finding(project.id, None, "warning", *why, project.document.name, answer.line, "parameters")


def with_answer(finding: Finding, answer: FindingAnswer | None) -> Finding:
    return replace(finding, reason=answer.reason, evidence=answer.evidence) if answer else finding


def _lacking_files(project: Project) -> list[FindingAnswer]:
    """The answers that name an evidence file which is not there."""
    if not project.finding_answers:
        return []
    lost = {each.subject for each in named_files(project, None) if not os.path.isfile(project.folder / each.file)}
    return [each for each in project.finding_answers if answer_subject(each.reason, each.evidence) in lost]


def _names(answer: FindingAnswer, finding: Finding) -> bool:
    narrowing = ((answer.year, finding.year), (answer.file, finding.file), (answer.file_line, finding.line))
    return answer.value is None and answer.finding == finding.code and all(own in (None, its) for own, its in narrowing)


def _why_idle(answer: FindingAnswer, lacks_file: bool) -> tuple[str, str]:
    if lacks_file:
        message = f"The answer to {answer.finding} names an evidence file that is missing, so it does not count."
        return "answer-incomplete", f"{message} Add the file, or correct its path."
    if not answer.is_complete:
        message = f"The answer to {answer.finding} lacks its reason or its evidence, so it does not count. Give both."
        return "answer-incomplete", message
    if answer.value is not None:
        message = (
            f'No doubt concerns "{answer.value}", so its answer does not count. An answer holds for one value alone. '
            "Remove it, or replace it with the entry that the doubt now gives."
        )
    else:
        message = (
            f"The answer to {answer.finding} matches no warning, so it does not count. An error cannot be answered, "
            "and a doubt needs the `value` that its message gives. Correct the answer, or remove it."
        )
    return "answer-unmatched", message
