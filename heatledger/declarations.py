"""The shape of `declaration.yaml`: the tables, parameters, conditions and rulings of a folder of models."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

Choice = str | bool | int
When = dict[str, Choice | list[Choice]]
"""Parameter values that must all hold. A list is any of its values; `set` and `unset` ask for presence."""


class _Declared(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class _Measured(_Declared):
    unit: str | list[str] | None = None
    """The canonical unit; `fraction` for 0 to 1 or %; none for a pure number. With a list, the value takes the first
    unit of its dimension, which a table's extra column `COLUMN_unit` or `parameters.unit` names."""
    plausible: tuple[float, float, float] | None = None
    """The lowest, a typical and the highest value known, in the canonical unit. One beyond them may be a doubt."""

    @property
    def units(self) -> list[str]:
        return [self.unit] if isinstance(self.unit, str) else list(self.unit or [])


class FieldSpec(_Measured):
    """One field of a table, other than its `time` or `year`."""

    title: str
    type: Literal["text", "amount", "number", "boolean", "date"]
    """An amount adds up over time, so it may be logged as a rate or a register. A number is a state."""
    column: str | None = None
    """The warehouse column, if it is not the field's name."""
    symbol: str | None = None
    optional: bool = False
    """The column may be absent and its cells blank. An unreadable cell is still rejected."""
    usual: bool = False
    """An optional field that most projects have, so a new project's empty log has its column."""
    default: str | float | bool | None = None
    """What an optional field holds where it is absent or blank."""
    choices: list[str] | None = None
    key: bool = True
    """Whether a text or date field is part of the row's key. Remarks and attributes are not."""
    credit: Literal["raises", "lowers", "either"] = "either"
    """What a larger value does to the credit."""
    min: float | None = None
    """Physical limits, in the canonical unit. An amount is never negative unless `min` says so."""
    max: float | None = None
    above: float | None = None
    """An exclusive lower limit."""

    @property
    def is_numeric(self) -> bool:
        return self.type in ("amount", "number")


class TableSpec(_Declared):
    """One input table, as one methodology uses it."""

    title: str
    cite: str = ""
    kind: Literal["series", "yearly", "records"]
    """A series has `time`, a yearly table has `year`, and records have neither."""
    fields: dict[str, FieldSpec]
    leading: bool = False
    optional: bool = False
    may_be_none: bool = False
    when: When = {}
    """The table belongs to an option, and is read only when this holds."""
    missing: Literal["zero", "withhold", "models"] = "withhold"
    """What a missing or rejected reading does. `zero` warns. `withhold` is an error. `models` warns and
    keeps the row with a null in the rejected field: the methodology's checks decide."""
    withhold_when: dict[str, str] = {}
    """Rows with these text values lower the credit and withhold, whatever `credit` and `missing` say."""
    series: list[str] = []
    """The text fields that name a series. Every interval needs a row for each series."""
    span: Literal["split", "by_start", "all"] = "split"
    """A series' intervals are split at the span's edges, counted whole by their start, or all counted."""
    interval: str | None = None
    """The interval, where the methodology fixes it."""
    conflicts: Literal["least_credit", "kept"] = "least_credit"
    """Of rows with one key that disagree, the one that credits less counts; where the fields' `credit` cannot
    tell which, that is an error. `kept` keeps them all, for the models to choose among."""
    makes: list[str] = []
    """The series whose first amount cannot be made without this one's, as with fuel. `leading` is the leading log."""
    large: bool = False
    """It may hold millions of rows, so it stays in Parquet behind a view."""

    @property
    def is_guarded(self) -> bool:
        """Whether a missing reading may withhold its year."""
        return self.missing == "withhold" or bool(self.withhold_when)

    @property
    def gaps_are_zero(self) -> bool:
        return self.missing == "zero" and not self.withhold_when

    @property
    def numeric_fields(self) -> dict[str, FieldSpec]:
        return {name: each for name, each in self.fields.items() if each.is_numeric}

    @property
    def amounts(self) -> list[str]:
        return [name for name, each in self.fields.items() if each.type == "amount"]

    @property
    def key_fields(self) -> list[str]:
        """The text and date fields that are part of a row's key."""
        return [name for name, each in self.fields.items() if each.key and each.type in ("text", "date")]

    @property
    def name_fields(self) -> list[str]:
        """The text fields that are part of a row's key."""
        return [name for name in self.key_fields if self.fields[name].type == "text"]

    @property
    def required_amounts(self) -> list[str]:
        return [name for name in self.amounts if not self.fields[name].optional]

    def column_of(self, field: str) -> str:
        return self.fields[field].column or field

    def columns(self) -> dict[str, str]:
        """The relation's columns and their DuckDB types."""
        columns = {"project_id": "VARCHAR", "row_id": "INTEGER"}
        if self.kind == "series":
            columns |= {"time": "TIMESTAMP", "day": "DATE", "month": "TINYINT", "hours": "DOUBLE"}
        if self.kind != "records":
            columns["year"] = "INTEGER"
        types = {"text": "VARCHAR", "boolean": "BOOLEAN", "date": "DATE"}
        for name, field in self.fields.items():
            columns[self.column_of(name)] = types.get(field.type, "DOUBLE")
            if isinstance(field.unit, list):
                columns[f"{self.column_of(name)}_unit"] = "VARCHAR"
        return columns | {"file": "VARCHAR", "line": "INTEGER"}


class ParameterSpec(_Measured):
    """One key under `parameters` in a project file."""

    title: str
    cite: str = ""
    type: Literal["number", "integer", "text", "boolean", "date", "years"] = "number"
    symbol: str | None = None
    default: Any = None
    """Written as a user would write it. `cite` is its source."""
    unconfirmed: bool = False
    """The default comes from a secondary source."""
    optional: bool = False
    when: When = {}
    """It is required, and may be set in a project, only when this holds. It may name earlier parameters."""
    choices: list[str] | None = None
    min: float | None = None
    max: float | None = None
    above: float | None = None
    dated: bool = False
    """It may be a list of values, each but the first with the day `from` which it holds."""
    renew: bool = False
    """A renewed crediting period needs a newly determined value."""
    refers_to: str | None = None
    """Its text names a shared input in this folder of the portfolio; models see `FOLDER/NAME`."""


class ConditionSpec(_Declared):
    """An applicability condition that cannot be computed, so the project declares it."""

    statement: str
    cite: str
    when: When = {}


class Ruling(_Declared):
    """What is computed where a text is wrong, damaged or silent."""

    text: str
    status: Literal["reconstructed", "unconfirmed"] | None = None


class Declaration(_Declared):
    """A folder's `declaration.yaml`, after the folders that it uses are merged into it."""

    name: str
    title: str
    kind: Literal["methodology", "tool", "shared", "portfolio"]
    """A `shared` input, such as a grid, is read and computed like a project, and earns nothing."""
    version: str = ""
    folder: str | None = None
    """For a shared input: it lives in `PORTFOLIO/FOLDER/NAME/`, described by the file `NAME_OF_KIND.yaml`."""
    uses: list[str] = []
    steps: list[str] = []
    """Its main logs and models, in the text's order. Where an overview is shown, the others fold into these."""
    tables: dict[str, TableSpec] = {}
    parameters: dict[str, ParameterSpec] = {}
    conditions: dict[str, ConditionSpec] = {}
    rulings: dict[str, Ruling] = {}
    is_own: bool = False
    """It came from the portfolio's `methodologies/`, not with heatledger. No file sets this."""
    charts: list[dict[str, Any]] = []
    """Of an own methodology, its `charts.yaml`, so that a report needs only the warehouse."""

    @property
    def notice(self) -> str:
        """What every document says of a methodology that is the user's own, and nothing for a shipped one."""
        return "This methodology is the user's own. It is no part of heatledger, which only runs it." * self.is_own


def holds(when: When, values: dict[str, Any]) -> bool:
    """Whether parameters with these values choose the option that `when` describes."""

    def matches(value: Any, wanted: Choice) -> bool:
        return (value is not None) == (wanted == "set") if wanted in ("set", "unset") else value == wanted

    return all(
        any(matches(values.get(name), each) for each in (wanted if isinstance(wanted, list) else [wanted]))
        for name, wanted in when.items()
    )


def describe(when: When) -> str:
    return " and ".join(
        f"{name} is {' or '.join(str(each) for each in (wanted if isinstance(wanted, list) else [wanted]))}"
        for name, wanted in when.items()
    )
