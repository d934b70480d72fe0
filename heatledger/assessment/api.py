"""Assesses a project's baseline scenario and additionality. Cheap to import."""

import os
from dataclasses import replace
from pathlib import Path

from heatledger.assessment.result import RELATION, Assessment
from heatledger.errors import InputError
from heatledger.findings import Finding
from heatledger.projects.project import Project
from heatledger.projects.yaml_file import read_yaml

ASSESSMENT_FILE = "assessment.yaml"

_NEAR_NAMES = ("assessment.yml", "Assessment.yaml", "Assessment.yml", "assessment.yaml.txt")
"""Passing over one of these in silence would credit a project that its own file finds not additional."""


def assess(project: Project, package_folder: Path) -> Assessment | None:
    """None without a file. A user's fault is an error in `Assessment.findings`, never an exception."""
    name = next((each for each in (ASSESSMENT_FILE, *_NEAR_NAMES) if os.path.lexists(project.folder / each)), None)
    if name is None:
        return None

    from heatledger.assessment.inputs import BAD_FILE, Inputs
    from heatledger.assessment.procedure import Procedure
    from heatledger.assessment.rules import load_rules

    assessment = Assessment(project.id, project.declaration.name, name)
    try:
        document = read_yaml(project.folder / name)
        assessment.sha256, assessment.size = document.sha256, document.size
        if name != ASSESSMENT_FILE:
            raise document.error(f"Only {ASSESSMENT_FILE} is read. Rename this file.")
        Procedure(project, load_rules(package_folder), Inputs(document), assessment).run()
    except InputError as error:
        finding = Finding.of_error(project.id, error, RELATION)
        assessment.findings.append(replace(finding, code=BAD_FILE) if error.code == "bad-project-file" else finding)
    return assessment
