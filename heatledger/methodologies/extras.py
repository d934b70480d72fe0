"""Vets a user's optional files: charts, revisions, the list of equations and the rules of assessment."""

from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath

import yaml
from pydantic import BaseModel, ValidationError

from heatledger.assessment.rules import RULES_FILE, rules_of
from heatledger.audit.revisions import RevisionFile, is_revision
from heatledger.declarations import Declaration
from heatledger.equations.citations import EQUATIONS, EquationList
from heatledger.errors import InputError, nearest_name
from heatledger.methodologies.folder import EXPECTED, Folder, fault
from heatledger.methodologies.trial import NUMBERS, Columns
from heatledger.packages import DECLARATION
from heatledger.report.charts import ChartSpec
from heatledger.text_files import decode

_CHARTS = "charts.yaml"
_KNOWN = (DECLARATION, _CHARTS, EQUATIONS, RULES_FILE, EXPECTED)


class _Charts(BaseModel):
    charts: list[ChartSpec] = []


def read_charts(folder: Folder) -> list[ChartSpec]:
    return folder.yaml(_CHARTS, "charts").validate(_Charts).charts if _CHARTS in folder.files else []


def chart_faults(folder: Folder, columns: Mapping[str, Columns]) -> Iterator[InputError]:
    """`columns` are those of the relations that the methodology may read."""
    for at, chart in enumerate(read_charts(folder)):
        document = folder.yaml(_CHARTS, "charts")
        if "project_id" not in (known := columns.get(chart.model, {})):
            message = f"The methodology has no model '{chart.model}'. {nearest_name(chart.model, columns)}"
            yield document.error(message, "charts", at, "model")
            continue
        numbers = [name for name, kind in known.items() if kind in NUMBERS]
        for key, names, valid in (
            ("x", [chart.x], known),
            ("split", chart.split, known),
            ("series", chart.plotted, numbers),
        ):
            for name in (each for each in names if each not in valid):
                message = f"{chart.model} has no column '{name}' that fits here. {nearest_name(name, valid)}"
                yield document.error(message, "charts", at, key)


def step_faults(folder: Folder, declaration: Declaration, known: set[str]) -> Iterator[InputError]:
    for at, name in enumerate(declaration.steps):
        if name not in known:
            message = f"The step '{name}' is none of its logs or models. {nearest_name(name, known)}"
            yield folder.yaml(DECLARATION).error(message, "steps", at)


def other_file_faults(folder: Folder, declaration: Declaration) -> Iterator[InputError]:
    for file in (each for each in map(PurePosixPath, folder.files) if each.suffix == ".yaml"):
        name = str(file)
        try:
            if is_revision(file):
                folder.yaml(name).validate(RevisionFile)
                if file.stem not in declaration.rulings:
                    hint = nearest_name(file.stem, declaration.rulings)
                    yield fault(f"A revision is named after a ruling. {hint}", name)
            elif name == EQUATIONS:
                folder.yaml(name).validate(EquationList)
            elif name == RULES_FILE:
                yield from _rule_faults(folder)
            elif name not in _KNOWN:  # a mistyped assessment.yaml would leave its rules out in silence
                yield fault(f"No file of this name is read. {nearest_name(name, _KNOWN)}", name)
        except InputError as error:
            yield from (error, *error.others)


def _rule_faults(folder: Folder) -> Iterator[InputError]:
    document = folder.yaml(RULES_FILE)
    try:
        rules_of(decode(folder.files[RULES_FILE]))
    except ValidationError as failure:
        for each in failure.errors():
            place = ".".join(map(str, each["loc"])) or "the file"
            yield document.error(f"Cannot use {place}: {each['msg']}. Mend it.", *each["loc"])
    except (KeyError, TypeError, ValueError, yaml.YAMLError) as failure:
        yield document.error(f"The rules cannot be laid over the combined tool's ({failure}). Mend that key or id.")
