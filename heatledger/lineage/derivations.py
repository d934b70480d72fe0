"""A figure's derivation as text, for statements and pages."""

from heatledger.errors import HeatledgerError
from heatledger.lineage.text import TERMS_WORTH_TRACING, Line, to_lines
from heatledger.lineage.tracer import Tracer
from heatledger.warehouse.reader import Warehouse


def derivation_lines(warehouse: Warehouse, project_id: str, year: int, figure: str = "reductions_t") -> list[Line]:
    """The derivation, or why there is none."""
    try:
        return to_lines(Tracer(warehouse, project_id, TERMS_WORTH_TRACING).figure(year, figure))
    except HeatledgerError as error:
        return [Line(str(error))]


def derivation_text(warehouse: Warehouse, project_id: str, year: int) -> str:
    return "\n".join(map(str, derivation_lines(warehouse, project_id, year)))
