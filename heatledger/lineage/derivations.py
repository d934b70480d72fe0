"""A figure's derivation as text, for statements and pages."""

from heatledger.errors import HeatledgerError
from heatledger.lineage.text import TERMS_WORTH_TRACING, to_text
from heatledger.lineage.tracer import Tracer
from heatledger.warehouse.reader import Warehouse


def derivation_text(warehouse: Warehouse, project_id: str, year: int, figure: str = "reductions_t") -> str:
    """The derivation, or why there is none."""
    try:
        return to_text(Tracer(warehouse, project_id, TERMS_WORTH_TRACING).figure(year, figure))
    except HeatledgerError as error:
        return str(error)
