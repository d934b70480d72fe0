"""What `sensitivity` says of a year: each input's weight, and the uncertainty of the reductions."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    import polars as pl

Unit = Literal["%", "K"]
Kind = Literal["parameter", "default", "log", "reference"]
_KEYS = {"%": "percent", "K": "kelvin"}


@dataclass(frozen=True)
class Series:
    """The part of a field's weight that lies in one series and was read by one meter."""

    name: str
    meter: str | None
    tonnes: float
    uncertainty_t: float | None


@dataclass(frozen=True)
class Weight:
    name: str
    """A parameter's, or `TABLE.FIELD`, or `TABLE.FIELD.OPERAND` for what a mapping computes a field from."""
    title: str
    kind: Kind
    tonnes: float
    """The change in the reductions for each `unit` by which all its values rise."""
    unit: Unit
    material_error: float | None
    """The error, in `unit`, that would move the reductions by the materiality; None if it has no weight."""
    source: str | None
    """A parameter's stated source, a default's citation or a log's files."""
    uncertainty: str | None = None
    """The half-width as it is stated, or the meters that give it."""
    uncertainty_t: float | None = None
    lacks_uncertainty: bool = False
    """Some or all of its weight is not in the year's band."""
    series: tuple[Series, ...] = ()

    def to_json(self) -> dict[str, Any]:
        names = {"tonnes": f"tonnes_per_{_KEYS[self.unit]}", "material_error": f"material_error_{_KEYS[self.unit]}"}

        def renamed(items: list[tuple[str, Any]]) -> dict[str, Any]:
            return {names.get(name, name): value for name, value in items if name != "unit"}

        return asdict(self, dict_factory=renamed)


@dataclass(frozen=True)
class Sensitivity:
    project_id: str
    year: int
    status: str
    reductions_t: float | None
    """None, with no inputs, if it could not be computed."""
    materiality: float
    """As a share of the reductions."""
    uncertainty_t: float | None = None
    """The half-width at 95 %; None if no uncertainty is stated."""
    inputs: tuple[Weight, ...] = ()
    """Heaviest first."""
    unused_uncertainties: tuple[str, ...] = ()
    """Names under `uncertainty` that are no input of this project."""

    @property
    def weighty(self) -> list[Weight]:
        """The inputs that move the reductions."""
        return [each for each in self.inputs if each.tonnes or each.uncertainty_t or each.lacks_uncertainty]

    @property
    def without_uncertainty(self) -> list[str]:
        """The inputs that move the reductions and that the band leaves out."""
        return [each.name for each in self.inputs if each.lacks_uncertainty]

    def to_json(self) -> dict[str, Any]:
        inputs = [each.to_json() for each in self.inputs]
        return vars(self) | {"inputs": inputs, "without_uncertainty": self.without_uncertainty}

    def to_frame(self) -> "pl.DataFrame":
        """The inputs as a Polars frame, without their series."""
        import polars as pl

        frame = pl.DataFrame([asdict(each) for each in self.inputs], infer_schema_length=None)
        return frame.drop("series", strict=False)
