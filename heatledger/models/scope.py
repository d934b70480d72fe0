"""The conditions that keep other methodologies' projects, and years that were set aside, out of a model."""

from collections.abc import Collection, Mapping

from heatledger.database import among
from heatledger.models.catalogue import Catalogue
from heatledger.models.model import to_sql
from heatledger.models.relation import Relation
from heatledger.models.strict import strict_query


def projects_of(methodologies: Collection[str]) -> str:
    """A query for the ids of their projects."""
    return f"select project_id from projects where {among('methodology', methodologies)}"


def scope_of(relation: Relation, project_ids: str | None, *, is_any_aside: bool) -> dict[str, str]:
    """The conditions, by the column that they test. Without a query for `project_ids`, every project is let in."""
    outputs = relation.model.outputs
    project_id = to_sql(outputs["project_id"])
    rows = f"from set_aside where set_aside.relation = '{relation.name}' and set_aside.year is"
    tests = [f"{project_id} in ({project_ids})"] if project_ids else []
    if is_any_aside:
        tests.append(f"{project_id} not in (select set_aside.project_id {rows} null)")
    scope = {"project_id": " and ".join(tests)} if tests else {}
    if is_any_aside and "year" in outputs:
        pair = f"concat({to_sql(outputs['year'])}, ' ', {project_id})"
        scope["year"] = f"{pair} not in (select concat(set_aside.year, ' ', set_aside.project_id) {rows} not null)"
    return scope


def scoped_query(relation: Relation, catalogue: Catalogue, scope: Mapping[str, str]) -> str:
    return strict_query(relation.model, catalogue.relations, scope.values())


def stored_view_query(relation: Relation, catalogue: Catalogue) -> str:
    """A view's query with every condition, so that it holds whichever projects later runs replace."""
    scope = scope_of(relation, projects_of(catalogue.users_of(relation.package)), is_any_aside=True)
    return scoped_query(relation, catalogue, scope)
