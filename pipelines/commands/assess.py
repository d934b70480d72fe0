"""`heatledger assess`: a project's baseline scenario and additionality."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from rich.text import Text

from heatledger import resources
from heatledger.assessment.result import Assessment
from heatledger.errors import HeatledgerError
from pipelines.commands.arguments import Portfolio, ProjectId
from pipelines.console import err, out, plain_table, print_findings, print_json, printable, say

if TYPE_CHECKING:
    from heatledger.projects.project import Project

TEMPLATES = resources.DATA / "templates" / "assessment"


def assess(
    portfolio: Portfolio,
    project_id: ProjectId,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result, with its derivations, as JSON.")] = False,
    template: Annotated[
        bool, typer.Option("--template", help="Write a commented example of assessment.yaml to start from.")
    ] = False,
) -> None:
    """Find a project's baseline scenario, and whether it is additional, from its assessment.yaml."""
    from heatledger.assessment import api
    from heatledger.methodologies.loading import packages_of
    from heatledger.projects.portfolio import load_portfolio

    packages = packages_of(portfolio)
    loaded = load_portfolio(portfolio, only=project_id, packages=packages)
    project = next((each for each in loaded.projects if each.id == project_id), None)
    if project is None:
        print_findings(loaded.findings, err)
        raise HeatledgerError(f"The project file of {project_id} cannot be used. Mend it first.")
    file = portfolio / "projects" / project_id / api.ASSESSMENT_FILE
    if template:
        _write_template(project, file)
        if as_json:
            print_json({"written": str(file)})
        else:
            say(f"Wrote {file}. Its figures are made up: put in the project's own.")
        return
    assessment = api.assess(project, packages[project.declaration.name].folder)
    if assessment is None:
        raise HeatledgerError(f"{file} does not exist. Add --template to write an example to start from.")
    if as_json:
        print_json(assessment.to_json())
    else:
        _print_assessment(assessment)
    raise typer.Exit(0 if assessment.passed else 1)


def _write_template(project: "Project", file: Path) -> None:
    own = TEMPLATES / f"{project.declaration.name.lower()}.yaml"
    content = (own if own.exists() and not project.declaration.is_own else TEMPLATES / "general.yaml").read_bytes()
    try:
        with file.open("xb") as stream:
            stream.write(content)
    except FileExistsError:
        raise HeatledgerError(f"{file} already exists. Move it away to start again.") from None
    except OSError as failure:
        raise HeatledgerError(f"{file} cannot be written: {failure.strerror}. Check the folder.") from None


def _print_assessment(assessment: Assessment) -> None:
    for section in (each.to_json() for each in assessment.sections):
        out.print(Text.assemble((printable(section["title"]), "bold"), (f"  [{section['citation']}]", "dim")))
        for sentence in section["sentences"]:
            out.print(printable(sentence))
        if section["table"]:
            _print_table(section["table"])
        out.print()
    print_findings(assessment.findings)
    out.print(Text(assessment.summary, "bold green" if assessment.passed else "bold red"))


def _print_table(content: dict[str, Any]) -> None:
    table = plain_table(pad_edge=True)
    for title, cells in zip(content["columns"], zip(*content["rows"], strict=True), strict=True):
        is_numeric = any(each.lstrip("+-")[:1].isdigit() for each in cells) and max(map(len, cells)) < 25
        table.add_column(printable(title), justify="right" if is_numeric else "left", overflow="fold")
    for row in content["rows"]:
        table.add_row(*map(printable, row))
    out.print(table)
