"""`heatledger assess`: a project's baseline scenario and additionality."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from heatledger import resources
from heatledger.errors import HeatledgerError

if TYPE_CHECKING:
    from heatledger.assessment.api import Assessment
    from heatledger.projects.project import Project

TEMPLATES = resources.DATA / "templates" / "assessment"


def assess(
    portfolio: Annotated[Path, typer.Argument(help="The portfolio's folder.")],
    project_id: Annotated[str, typer.Argument(metavar="ID", help="The project's folder under projects/.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the result, with its derivations, as JSON.")] = False,
    template: Annotated[
        bool, typer.Option("--template", help="Write a commented example of assessment.yaml to start from.")
    ] = False,
) -> None:
    """Find a project's baseline scenario, and whether it is additional, from its assessment.yaml."""
    from heatledger.assessment import api
    from heatledger.methodologies.loading import packages_of
    from pipelines.console import out, print_json, printable

    project = _load_project(portfolio, project_id)
    file = portfolio / "projects" / project_id / api.ASSESSMENT_FILE
    if template:
        _write_template(project, file)
        if as_json:
            print_json({"written": str(file)})
        else:
            out.print(printable(f"Wrote {file}. Its figures are made up: put in the project's own."), soft_wrap=True)
        return
    assessment = api.assess(project, packages_of(portfolio)[project.declaration.name].folder)
    if assessment is None:
        raise HeatledgerError(f"{file} does not exist. Add --template to write an example to start from.")
    if as_json:
        print_json(assessment.to_json())
    else:
        _print_assessment(assessment)
    raise typer.Exit(0 if assessment.passed else 1)


def _load_project(portfolio: Path, project_id: str) -> "Project":
    from heatledger.methodologies.loading import packages_of
    from heatledger.projects.portfolio import load_portfolio
    from pipelines.console import err, print_findings

    loaded = load_portfolio(portfolio, only=project_id, packages=packages_of(portfolio))
    for project in loaded.projects:
        if project.id == project_id:
            return project
    print_findings(loaded.findings, err)
    raise HeatledgerError(f"The project file of {project_id} cannot be used. Mend it first.")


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


def _print_assessment(assessment: "Assessment") -> None:
    from rich.text import Text

    from pipelines.console import out, print_findings, printable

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
    from rich import box
    from rich.table import Table

    from pipelines.console import out, printable

    table = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for title, cells in zip(content["columns"], zip(*content["rows"], strict=True), strict=True):
        is_numeric = any(each.lstrip("+-")[:1].isdigit() for each in cells) and max(map(len, cells)) < 25
        table.add_column(printable(title), justify="right" if is_numeric else "left", overflow="fold")
    for row in content["rows"]:
        table.add_row(*map(printable, row))
    out.print(table)
