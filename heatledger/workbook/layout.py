"""Sorts the tables into few sheets, in the order of the methodology's text."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from heatledger.lineage.lookup import RESULTS
from heatledger.workbook.book import Book
from heatledger.workbook.tables import LONG_ROWS, Sheet, Table

_LONGEST_NAME = 31
_STACKED_ROWS = 1_000_000
"""A sheet holds 1,048,576 rows, and headings take some."""
_CITES_EQUATION = re.compile(r"\beq\. ")


def arrange(book: Book, topics: Mapping[Table, Sheet]) -> list[Sheet]:
    """The sheets of the logs and steps. `topics` gives each table the sheet of the first result that rests on it."""
    layout = _Layout(book)
    tables = sorted(book.tables, key=layout.position)
    sharing: dict[str, list[Table]] = defaultdict(list)
    for each in tables:
        if each.height > LONG_ROWS:
            sharing[book.origin(each.relation, of_terms=each.is_terms)].append(each)
    long = [layout.long_sheet(each) for each in sharing.values() if any(map(layout.is_main, each))]
    placed = {table for sheet in long for table in sheet.tables}

    records = Sheet("Records", "The shorter logs and records", [])
    tools: dict[str, Sheet] = {}
    helpers = []
    for each in (each for each in tables if each not in placed):
        relation = layout.relations[each.relation]
        if not layout.is_main(each):
            helpers.append(each)
        elif (package := layout.tools.get(relation.package)) is not None:
            tools.setdefault(package.name, Sheet(_as_words(package.name), package.title, [])).tables.append(each)
        else:
            (records if relation.kind == "log" else topics[each]).tables.append(each)
    own = [each for each in long if layout.relations[each.tables[0].relation].package not in layout.tools]
    sheets = [records, *own, *dict.fromkeys(topics.values()), *tools.values(), *(e for e in long if e not in own)]
    return [*(each for each in sheets if each.tables), *_workings(helpers)]


def give_free_names(sheets: Iterable[Sheet]) -> None:
    used = {"history"}  # Excel reserves it
    for sheet in sheets:
        name, number = re.sub(r"[^\w ]", "_", sheet.name)[:_LONGEST_NAME], 1
        while name.lower() in used:
            number += 1
            name = f"{name[: _LONGEST_NAME - 3].rstrip('0123456789 ')} {number}"
        sheet.name = name
        used.add(name.lower())


class _Layout:
    def __init__(self, book: Book) -> None:
        project = book.project
        self.relations, self.methodology = project.relations, str(project.project["methodology"])
        declarations = project.warehouse.declarations
        self.tools = {name: each for name, each in declarations.items() if each.kind in ("tool", "shared")}
        own = project.methodology.steps if project.methodology else []
        self.steps = [*own, *(name for each in self.tools.values() for name in each.steps)]
        self.steps += [name for each in declarations.values() if each.kind == "portfolio" for name in each.steps]
        self.has_steps = bool(own)
        self._computed = {name: at for at, name in enumerate(self.relations)}
        self._served: dict[str, int] = {}
        for at, name in enumerate(self.steps):
            self._serve(name, at)

    def _serve(self, name: str, step: int) -> None:
        """Notes the first step that each helper serves."""
        if name in self.relations and name not in self._served:
            self._served[name] = step
            for each in self.relations[name].inputs:
                if each not in self.steps:
                    self._serve(each, step)

    def position(self, table: Table) -> tuple[bool, int, int, bool]:
        name = table.relation
        is_model = self.relations[name].kind != "log"
        return is_model, self._served.get(name, len(self.steps)), self._computed[name], not table.is_terms

    def is_main(self, table: Table) -> bool:
        """Whether it is a log, a declared step, or the place of a numbered equation."""
        relation = self.relations[table.relation]
        if relation.kind == "log" or table.is_terms or relation.name == RESULTS:
            return relation.kind == "log"
        if relation.package == self.methodology and not self.has_steps:
            return True
        is_cited = any(_CITES_EQUATION.search(each.citation) for each in table.columns)
        return is_cited or relation.name in self.steps or relation.model.header.adds_to in self.steps

    def long_sheet(self, tables: list[Table]) -> Sheet:
        tables.sort(key=lambda each: (self._computed[each.relation], not each.is_terms))
        first = next(filter(self.is_main, tables))
        tables.sort(key=lambda each: each is not first)
        name = _as_words(first.relation.removeprefix(f"{self.methodology.lower()}_"))
        return Sheet(name, first.title, tables, "long", [each for each in tables if not self.is_main(each)])


def _workings(tables: list[Table]) -> Iterator[Sheet]:
    sheet, height = None, 0
    for each in sorted(tables, key=lambda each: each.height > LONG_ROWS):
        if sheet is None or height + each.height > _STACKED_ROWS:
            yield (sheet := Sheet("Workings", "Helper steps, and the terms of sums", [], "workings"))
            height = 0
        sheet.tables.append(each)
        height += each.height


def _as_words(name: str) -> str:
    return name.replace("_", " ").capitalize()
