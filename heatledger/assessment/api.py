"""Assesses a project's baseline scenario and additionality. Cheap to import."""

import os
from pathlib import Path

from heatledger.assessment.result import Assessment, load_figure
from heatledger.projects.project import Project

__all__ = ["ASSESSMENT_FILE", "Assessment", "assess", "load_figure"]

ASSESSMENT_FILE = "assessment.yaml"


def assess(project: Project, package_folder: Path) -> Assessment | None:
    """None without a file. A user's fault is an error in `Assessment.findings`, never an exception."""
    if not os.path.lexists(project.folder / ASSESSMENT_FILE):
        return None
    raise NotImplementedError
