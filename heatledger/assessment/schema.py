"""The keys of a project's `assessment.yaml`. Numbers stay text here, to be read with their lines."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from heatledger.projects.schema import Day, Entry, Stated, Written

_PLACEHOLDERS = {"", "yes", "no", "true", "false", "none", "na", "tbd", "tbc", "todo", "unknown", "null"}


def _says_something(text: str) -> str:
    if re.sub(r"[\W_]", "", text.lower()) in _PLACEHOLDERS:
        raise ValueError("It gives no reason. Name the document or the fact that shows it")
    return text


def _is_none(written: Any) -> bool:
    return isinstance(written, str) and written.strip().lower() == "none"


def _entries(written: Any) -> Any:
    entries = {} if _is_none(written) else written
    if not isinstance(entries, dict):
        raise ValueError("Write `name: ...` lines, or `none` if there are none")
    for name in entries:
        # A dot separates the parts of a figure's name.
        if not re.fullmatch(r"\w[\w -]{0,59}", name):
            raise ValueError(f"Rename '{name}': a name has up to 60 letters, digits, spaces, _ and -")
    return entries


def _one_or_yearly(written: Any) -> Any:
    if isinstance(written, dict):
        raise ValueError("Write one value, or a list with one for each year")
    return written


Evidence = Annotated[str, AfterValidator(_says_something)]
Series = Annotated[str | list[str], BeforeValidator(_one_or_yearly)]
Named = BeforeValidator(_entries)
OrNone = BeforeValidator(lambda written: None if _is_none(written) else written)


class StatedSeries(Stated):
    value: Series  # type: ignore[assignment]


class Claim(Entry):
    bare_key = "answer"

    answer: bool
    evidence: Evidence | None = None


class Barrier(Written):
    evidence: Evidence
    alleviated: Claim | None = None


class Investment(Written):
    amount: str
    year: str
    life: str
    source: str | None = None


class Line(Written):
    amount: str | None = None
    year: str | None = None
    yearly: Series | None = None
    quantity: Series | None = None
    efficiency: str | None = None
    price: str | None = None
    source: str | None = None

    @model_validator(mode="after")
    def _has_one_form(self) -> "Line":
        forms = ({"yearly"}, {"amount", "year"}, {"quantity", "price"}, {"efficiency", "price"})
        if self.model_fields_set - {"source"} not in forms:
            raise ValueError("Give `yearly`; or `amount` and `year`; or `price` with `quantity` or `efficiency`")
        return self


class Debt(Written):
    share: str
    interest: str
    term: str
    source: str | None = None


class CashFlows(Written):
    """Each part is written, if only as `none`: a forgotten revenue makes a project look additional."""

    investment: Annotated[dict[str, Investment], Named]
    costs: Annotated[dict[str, Line], Named]
    revenues: Annotated[dict[str, Line], Named]
    debt: Annotated[Debt | None, OrNone] = None


class Alternative(Written):
    kind: str | None = None
    title: str | None = None
    lawful: Claim
    law_unenforced: Claim | None = None
    barriers: Annotated[dict[str, Barrier], Named]
    emissions: Stated | None = None
    cash_flows: Annotated[CashFlows | None, OrNone] = None


class Price(Written):
    value: Series
    escalation: str | None = None
    vary: str | None = None
    source: str | None = None

    @model_validator(mode="after")
    def _has_a_future(self) -> "Price":
        if isinstance(self.value, list) == (self.escalation is not None):
            raise ValueError("Give one `value` with its yearly `escalation` (0 % for none), or a list alone")
        return self


class Economics(Written):
    indicator: str
    currency: str
    lifetime: Stated
    sensitivity: Stated
    benchmark: Stated | None = None
    benchmark_basis: str | None = None
    discount_rate: Stated | None = None
    tax_rate: Stated | None = None
    prices: Annotated[dict[str, Price], Named] = Field(default_factory=dict)


class Plant(Written):
    capacity: str
    different: Claim | None = None
    registered: Claim | None = None
    submitted: Claim | None = None
    under_validation: Claim | None = None
    comparable: Claim | None = None
    started: Day | None = None


class CommonPractice(Written):
    area: Evidence
    source: Evidence
    capacity: str
    published: Day | None = None
    plants: Annotated[dict[str, Plant], Named]


class Choice(Written):
    """The alternatives from which one baseline is chosen."""

    alternatives: Annotated[dict[str, Alternative], Named]
    ruled_out: Annotated[dict[str, Evidence], Named] = Field(default_factory=dict)
    heat_supplied: StatedSeries | None = None


class Category(Choice):
    building_type: str


class Common(Written):
    example: bool = False
    option: str | None = None
    economics: Economics | None = None
    common_practice: CommonPractice | None = None


class SingleFile(Common, Choice):
    pass


class CategoriesFile(Common):
    categories: Annotated[dict[str, Category], Named]
