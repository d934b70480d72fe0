"""Makes single slips in a project's files: one cell or parameter times ten, a tenth or zero, or one row lost."""

import csv
import random
import re
from dataclasses import dataclass
from pathlib import Path

from tests.support.portfolios import copy_writable, run

FACTORS = {"times ten": 10, "a tenth": 0.1, "zero": 0}
LOST = "row lost"
_NUMBER = re.compile(r"\d+(\.\d+)?")
_PARAMETER = re.compile(r"  +(?:(?P<name>\w+): |- )(?:\{value: )?(?P<number>\d+(\.\d+)?)(?=[ ,}]|$)")


@dataclass(frozen=True)
class Slip:
    project_id: str
    file: str
    line: int
    field: str
    kind: str

    def make(self, folder):
        path = folder / self.file
        lines = path.read_text().splitlines()
        text = lines[self.line - 1]
        if self.kind == LOST:
            del lines[self.line - 1]
        elif path.suffix == ".yaml":
            found = _PARAMETER.match(text)
            lines[self.line - 1] = text[: found.start("number")] + self._wrong(found["number"]) + text[found.end() :]
        else:
            cells, at = text.split(","), lines[0].split(",").index(self.field)
            lines[self.line - 1] = ",".join([*cells[:at], self._wrong(cells[at]), *cells[at + 1 :]])
        path.write_text("\n".join(lines) + "\n")

    def _wrong(self, number):
        return f"{float(number) * FACTORS[self.kind]:.12f}".rstrip("0").rstrip(".")


def _targets(folder):
    """Each numeric column and parameter that is not all zeros, with its lines, and each log's rows."""
    for path in sorted(folder.glob("logs/*.csv")):
        file, rows = f"logs/{path.name}", list(csv.DictReader(path.read_text().splitlines()))
        for field in (each for each in rows[0] if each != "year"):
            lines = [at for at, row in enumerate(rows, 2) if _NUMBER.fullmatch(row[field]) and float(row[field])]
            yield from ((file, field, kind, lines) for kind in FACTORS if lines)
        yield file, "", LOST, range(2, len(rows) + 2)
    name, is_inside = "", False
    for at, text in enumerate((folder / "project.yaml").read_text().splitlines(), 1):
        is_inside = text == "parameters:" if text[:1].isalpha() else is_inside
        name = named[1] if (named := re.match(r"  (\w+):", text)) else name
        if is_inside and (found := _PARAMETER.match(text)) and float(found["number"]):
            yield from (("project.yaml", name, kind, [at]) for kind in FACTORS)


def draw_slips(portfolio, count, seed):
    """Each column, parameter and kind of slip is as likely as any other, so that a long log does not crowd them out."""
    draw = random.Random(seed)
    targets = [(each.name, *target) for each in sorted(portfolio.glob("projects/*")) for target in _targets(each)]
    draw.shuffle(targets)
    drawn = (targets[at % len(targets)] for at in range(count))
    return [Slip(project_id, file, draw.choice(lines), field, kind) for project_id, file, field, kind, lines in drawn]


@dataclass(frozen=True)
class Outcome:
    slip: Slip
    excess: float
    """The most by which a year is credited too much, as a share of its true reductions."""
    is_suspected: bool


def sweep(portfolio: Path, slips):
    """Adds a project for each slip to the portfolio and runs it. Returns the run, and the slips' outcomes."""
    for at, slip in enumerate(slips):
        slip.make(copy_writable(portfolio / "projects" / slip.project_id, portfolio / "projects" / f"slip-{at}"))
    result = run(portfolio, publish=False)
    true = {(each["project_id"], each["year"]): each for each in result.build.results}
    outcomes = []
    for at, slip in enumerate(slips):
        years = [each for each in result.build.results if each["project_id"] == f"slip-{at}" and each["creditable_t"]]
        pairs = ((each, true[slip.project_id, each["year"]]) for each in years)
        excesses = ((own["creditable_t"] - due["creditable_t"]) / abs(due["reductions_t"]) for own, due in pairs)
        is_suspected = any(each.is_doubt and not each.is_answered for each in result.findings(f"slip-{at}"))
        outcomes.append(Outcome(slip, max(excesses, default=0), is_suspected))
    return result, outcomes
