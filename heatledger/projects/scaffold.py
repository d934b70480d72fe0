"""Writes a new project or grid from its template, and the example portfolio."""

import re
import shutil
import textwrap
from collections.abc import Mapping
from pathlib import Path

from heatledger import resources
from heatledger.declarations import Declaration, FieldSpec, TableSpec, describe, holds
from heatledger.errors import HeatledgerError
from heatledger.packages import Package, load_packages
from heatledger.projects.blank_workbook import WORKBOOK, blank_workbook

_OPENING = """\
# {name}: {title}
# Fill in the blanks and the logs, then run `heatledger check`. Any value may state its source:
#   name: {{value: 84 %, source: Test report of 2023-03-02}}
name: "{project_id}"
methodology: {name}
timezone:                  # the plant's IANA zone, such as Asia/Karachi
crediting_period:          # YYYY-MM-DD, both days included
  start:
  end:
# project_start:           # default: the crediting start; history is the calendar years before its year
# monitored_until:         # default: where the leading log ends

"""
_SHARED_OPENING = """\
# {title}
# Fill in the tables in logs/, and write `{name}: {project_id}` under the parameters of each project that uses it.
name: "{project_id}"

"""
_DECLARATIONS = """
# Conditions that cannot be computed. Answer yes or no and name the evidence. No answer warns; no withholds.
declarations:
"""
_REPORT = """
# For the monitoring report. All of it is optional, and the report marks what is missing.
# A parameter, declaration, answer or event may name its documents: `evidence_files: [evidence/test-report.pdf]`.
report:
  description:             # the project's purpose and technology
  location:
  participants:            # a list
  registry_number:
  implementation:          # what was built, and since when it runs
  events:                  # none, or a list of {from: YYYY-MM-DD, to: YYYY-MM-DD, text: ...}
  downtime:                # likewise
  deviations:              # likewise: from the monitoring plan or the methodology
  monitoring_system:       # who measures what, and how records are kept; meters go in meters.csv
estimate:                  # the reductions expected at registration
  per_year:                # for a whole year, such as 1200 t
  by_year:                 # or for each calendar year's credited days: {2024: 300 t, 2025: 1200 t}
  source:
  remarks:                 # why a year exceeds its estimate, or the run warns: {2025: ...}
"""


def write_project(
    portfolio: Path,
    project_id: str,
    methodology: str,
    packages: Mapping[str, Package] | None = None,
    *,
    as_workbook: bool = False,
) -> list[Path]:
    """Writes a new project, or with the methodology `grid` a grid, and returns its files. Nothing is overwritten."""
    packages = packages or load_packages()
    declarations = (each.declaration for each in packages.values())
    known = {each.name.upper(): each for each in declarations if each.kind in ("methodology", "shared")}
    if methodology.upper() not in known:
        choices = ", ".join(each.name for each in known.values())
        raise HeatledgerError(f"Unknown methodology '{methodology}'. Choose from: {choices}.")
    if not re.fullmatch(r"\w([\w .-]*\w)?", project_id):
        raise HeatledgerError(f"Cannot use '{project_id}' as a folder's name. Use letters, digits, - and _.")
    declaration = known[methodology.upper()]
    for fault in packages[declaration.name].faults:
        raise HeatledgerError(f"The methodology {declaration.name} has a fault. Mend it first: {fault}")
    folder = portfolio / (declaration.folder or "projects") / project_id
    settings = folder / f"{declaration.name if declaration.folder else 'project'}.yaml"
    if settings.exists():
        raise HeatledgerError(f"{folder} already has a {settings.name}. Choose another ID, or edit that file.")
    (folder / "logs").mkdir(parents=True, exist_ok=True)
    has_log = {each.name.partition(".")[0] for each in (folder / "logs").iterdir()}
    tables = {
        name: (spec, _headers(spec)) for name, spec in _default_tables(declaration).items() if name not in has_log
    }
    files = {settings: _project_file(project_id, declaration).encode()}
    if not as_workbook:
        files |= {folder / "logs" / f"{name}.csv": f"{','.join(each)}\n".encode() for name, (_, each) in tables.items()}
    elif tables and not (folder / "logs" / WORKBOOK).exists():
        files[folder / "logs" / WORKBOOK] = blank_workbook(tables)
    for path, content in files.items():
        path.write_bytes(content)
    return list(files)


def write_example(folder: Path) -> bool:
    """Whether it was written. An earlier copy is left as it is, since its user may have changed it."""
    example = resources.DATA / "example"
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        if any((folder / "projects" / each.name).is_dir() for each in (example / "projects").iterdir()):
            return False
        raise HeatledgerError(f"{folder} is not empty. Name a new folder for the example.")
    shutil.copytree(example, folder, copy_function=shutil.copyfile, dirs_exist_ok=True)
    for each in (folder, *folder.rglob("*/")):  # an installation's folders may be read-only
        each.chmod(each.stat().st_mode | 0o200)
    return True


def _project_file(project_id: str, declaration: Declaration) -> str:
    shipped = resources.DATA / "templates" / f"{declaration.name.lower()}.yaml"
    template = _template_of(declaration) if declaration.is_own else shipped.read_text(encoding="utf-8")
    opening = _SHARED_OPENING if declaration.folder else _OPENING
    text = opening.format(project_id=project_id, name=declaration.name, title=_one_line(declaration.title)) + template
    text += _DECLARATIONS if declaration.conditions else ""
    for name, spec in declaration.conditions.items():
        only = f" Only when {describe(spec.when)}." if spec.when else ""
        text += textwrap.fill(spec.statement + only, 118, initial_indent="  # ", subsequent_indent="  # ")
        text += f"\n  {name}:\n    answer:\n    evidence:\n"
    return text + _REPORT * (not declaration.folder)


def _template_of(declaration: Declaration) -> str:
    """A blank for each required parameter, and a comment for each other parameter and table."""
    lines = ["parameters:"]
    for name, spec in declaration.parameters.items():
        is_required = spec.default is None and not spec.optional and not spec.when
        entry = f"{name}:" if is_required else f"# {name}: {'' if spec.default is None else spec.default}"
        hints = [spec.title, " or ".join(spec.choices or spec.units), spec.when and f"Only when {describe(spec.when)}"]
        lines.append(f"  {_one_line(entry):<38} # {_one_line('. '.join(str(each) for each in hints if each))}")
    lines += ["", "tables:"]
    tables = _default_tables(declaration)
    lines += [f"  # {name}: none  # declares that there is none" for name, each in tables.items() if each.may_be_none]
    return "\n".join(lines) + "\n"


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _default_tables(declaration: Declaration) -> dict[str, TableSpec]:
    """The required tables of the default options, and of the options that have no default."""
    defaults = {name: spec.default for name, spec in declaration.parameters.items()}
    open_choices = {n for n, spec in declaration.parameters.items() if spec.default is None and not spec.optional}
    return {
        name: spec
        for name, spec in declaration.tables.items()
        if not spec.optional and holds({k: v for k, v in spec.when.items() if k not in open_choices}, defaults)
    }


def _headers(spec: TableSpec) -> list[str]:
    first = {"series": ["time"], "yearly": ["year"], "records": []}[spec.kind]
    usual = (_headers_of(name, field) for name, field in spec.fields.items() if field.usual or not field.optional)
    return [*first, *(each for headers in usual for each in headers)]


def _headers_of(name: str, field: FieldSpec) -> list[str]:
    if isinstance(field.unit, list):
        return [name, f"{name}_unit"]
    return [name if field.unit in (None, "fraction") else f"{name} [{field.unit}]"]
