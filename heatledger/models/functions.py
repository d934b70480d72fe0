"""What SQL cannot compute, offered to the models as functions. Each gives null where it has no answer."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import duckdb
from duckdb.func import FunctionNullHandling, PythonUDFType


@dataclass(frozen=True)
class PythonFunction:
    types: tuple[str, ...]
    source: str
    """Who computes it, for a trace or a workbook to name."""


_IF97 = "IAPWS-IF97, computed by seuif97"
_FIT = "least squares, computed by scikit-learn"
_POINTS = ("DOUBLE[]", "DOUBLE[]", "INTEGER")

STEAM_FUNCTIONS = {
    "steam_enthalpy": PythonFunction(("DOUBLE", "DOUBLE"), _IF97),
    "water_enthalpy": PythonFunction(("DOUBLE", "DOUBLE"), _IF97),
    "water_density": PythonFunction(("DOUBLE", "DOUBLE"), _IF97),
    "saturated_water_enthalpy": PythonFunction(("DOUBLE",), _IF97),
    "saturation_pressure": PythonFunction(("DOUBLE",), _IF97),
    "saturation_temperature": PythonFunction(("DOUBLE",), _IF97),
}
FIT_FUNCTIONS = {
    "fit_coefficient": PythonFunction((*_POINTS, "INTEGER"), _FIT),
    "fit_leverage": PythonFunction((*_POINTS, "INTEGER"), _FIT),
    "fit_sigma": PythonFunction(_POINTS, _FIT),
}
PYTHON_FUNCTIONS = STEAM_FUNCTIONS | FIT_FUNCTIONS


def register_functions(connection: duckdb.DuckDBPyConnection) -> None:
    fits = fit_functions()
    for name, function in PYTHON_FUNCTIONS.items():
        is_steam = name in STEAM_FUNCTIONS
        connection.create_function(
            name,
            _steam(name, len(function.types)) if is_steam else fits[name],
            [duckdb.sqltype(each) for each in function.types],
            duckdb.sqltype("DOUBLE"),
            type=PythonUDFType.ARROW if is_steam else PythonUDFType.NATIVE,
            null_handling=FunctionNullHandling.SPECIAL,
        )


def _steam(name: str, arity: int) -> Callable[..., Any]:
    def call(*columns: Any) -> Any:
        import numpy as np
        import pyarrow as pa

        from heatledger import steam

        values = getattr(steam, name)(*(np.array(each.to_numpy(), dtype=float) for each in columns))
        return pa.array(values, mask=np.isnan(values))

    # DuckDB counts a function's named parameters.
    return (lambda first: call(first)) if arity == 1 else (lambda first, second: call(first, second))


def _term(terms: tuple[float, ...], power: int) -> float:
    return terms[power] if power < len(terms) else 0.0


def fit_functions() -> dict[str, Callable[..., float | None]]:
    """The functions of a fit by name. They share the fits that they make."""

    @cache
    def fitted(*arguments: Any) -> Any:
        from heatledger.regression import fit_polynomial

        return fit_polynomial(*arguments)

    def fit_of(x: list[float] | None, y: list[float] | None, degree: int | None) -> Any:
        if x is None or y is None or degree is None or None in x or None in y:
            return None
        return fitted(tuple(x), tuple(y), degree)

    return {
        "fit_coefficient": lambda x, y, n, power: (fit := fit_of(x, y, n)) and _term(fit.coefficients, power),
        "fit_leverage": lambda x, y, n, power: (fit := fit_of(x, y, n)) and _term(fit.leverage, power),
        "fit_sigma": lambda x, y, n: (fit := fit_of(x, y, n)) and fit.sigma,
    }
