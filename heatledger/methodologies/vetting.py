"""Vets one folder of a user's, against the folders that were admitted before it."""

import hashlib
from dataclasses import replace

from heatledger.methodologies.declaration import read_declaration
from heatledger.methodologies.extras import chart_faults, other_file_faults, read_charts, step_faults
from heatledger.methodologies.folder import Folder, fault, refuse
from heatledger.methodologies.relations import readable_by, vet_relations
from heatledger.methodologies.trial import try_models
from heatledger.models.catalogue import Catalogue
from heatledger.models.templates import DEGREE, has_loops
from heatledger.packages import Package


def vet(folder: Folder, others: Catalogue) -> Package:
    """The folder as a package that is safe to run. A fault raises an InputError, with the others of its stage."""
    refuse(fault(message, file) for file, message in folder.unreadable)
    declaration = read_declaration(folder, others)
    declaration = declaration.model_copy(update={"charts": [each.model_dump() for each in read_charts(folder)]})
    package = Package(folder.path, declaration, folder.files)
    catalogue = vet_relations(package, others, degree=1)
    columns = try_models(package, catalogue)
    if any(has_loops(package.text(file)) for file in package.models.values()):
        # Any project of the portfolio may raise the degree, and with it the text of a model that loops.
        highest = int(others.declarations["regression"].parameters[DEGREE].max or 1)
        unrolled = [vet_relations(package, others, degree) for degree in range(2, highest + 1)]
        try_models(package, unrolled[-1])

    own = {name: each for name, each in catalogue.relations.items() if each.package == declaration.name}
    readable = readable_by(package, others) | own.keys()
    refuse(step_faults(folder, declaration, {*declaration.tables, *(name for name in own if not own[name].is_check)}))
    refuse(chart_faults(folder, {name: each for name, each in columns.items() if name in readable}))
    refuse(other_file_faults(folder, declaration))
    outline = (
        columns,
        declaration.uses,
        [(name, each.is_view, each.kind == "model" and each.model.header.adds_to) for name, each in own.items()],
        [folder.files[file] for file in package.references.values()],
    )
    return replace(package, outline=hashlib.sha256(ascii(outline).encode()).hexdigest())
