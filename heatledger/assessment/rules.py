"""The rules for baseline and additionality: a methodology's own, laid over the combined tool's."""

from functools import cache
from pathlib import Path
from typing import Any, Generic, Literal, TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, model_validator

from heatledger.declarations import Ruling
from heatledger.text_files import decode

RULES_FILE = "assessment.yaml"
GENERAL_RULES = Path(__file__).with_name("combined_tool.yaml")

PROJECT, CURRENT_PRACTICE, OTHER = "project", "current_practice", "other"

Indicator = Literal["project_irr", "equity_irr", "npv", "levelized_cost", "unit_cost"]
Fact = Literal[
    "project_lawful",
    "only_project_lawful",
    "current_practice_lawful",
    "project_prevented",
    "barriers_alleviated",
    "none_remain",
    "one_remains",
    "only_rival_is_current_practice",
    "investment_analysis",
    "ranking_conclusive",
    "project_may_lead",
    "project_below_benchmark",
    "leader_emits_less",
    "baseline_is_project",
]
Pick = Literal[
    "none",
    "undecided",
    "only_remaining",
    "most_attractive",
    "lowest_emissions",
    "cleanest_leader",
    "current_practice",
]
Verdict = Literal["additional", "not_additional", "undecided"]
Outcome = TypeVar("Outcome")


class _Declared(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Rule(_Declared, Generic[Outcome]):
    """One branch of a decision. The first rule of a list whose conditions all hold decides."""

    id: str
    cite: str
    option: str | None = None
    when: dict[Fact, bool] = {}
    then: Outcome
    text: str
    ruling: str | None = None


class Kind(_Declared):
    title: str
    required: bool = True
    fuel_family: Literal["coal", "oil", "gas"] | None = None


class Applicable(_Declared):
    cite: str
    text: str
    baselines: list[str]


class IndicatorRules(_Declared):
    cite: str
    benchmark_bases: dict[str, str] = {}
    """For a cost: the tariffs that may be its benchmark. Without any it has no benchmark."""


class RequiredLine(_Declared):
    """A line of the cash flows that the text wants stated."""

    of: Literal["project", "all"]
    section: Literal["investment", "costs", "revenues"]
    name: str | None = None
    keys: list[str] = []
    text: str


class Citations(_Declared):
    alternatives: str
    investment: str
    sensitivity: str
    common_practice: str


class CommonPracticeRules(_Declared):
    capacity_range: float
    share_above: float
    count_above: int


class Period(_Declared):
    """How long an investment analysis must be."""

    cite: str
    enough_years: int | None = None
    """It may end after this many although the project runs on. Without it, it covers the whole lifetime."""
    parameter: str | None = None
    """The date in project.yaml on which the lifetime ends."""


class Rules(_Declared):
    cite: Citations
    options: dict[str, str] = {}
    building_types: dict[str, str] = {}
    """Where there are any, a baseline is found for each category of buildings."""
    kinds: dict[str, Kind]
    applicable: Applicable
    indicators: dict[Indicator, IndicatorRules]
    required_lines: list[RequiredLine] = []
    least_variation: float
    period: Period
    common_practice: CommonPracticeRules
    baseline: list[Rule[Pick]]
    additionality: list[Rule[Verdict]]
    rulings: dict[str, Ruling]

    @model_validator(mode="after")
    def _is_complete(self) -> "Rules":
        if any(last.when or last.option for last in (self.baseline[-1], self.additionality[-1])):
            raise ValueError("The last rule of a list must have no condition")
        if unknown := {PROJECT, *self.applicable.baselines} - set(self.kinds):
            raise ValueError(f"`kinds` lacks {sorted(unknown)}")
        named = {each.ruling for rules in (self.baseline, self.additionality) for each in rules if each.ruling}
        if unknown := named - set(self.rulings):
            raise ValueError(f"`rulings` lacks {sorted(unknown)}")
        return self


def load_rules(package_folder: Path) -> Rules:
    """The rules of the methodology in this folder, as its file stands now."""
    file = package_folder / RULES_FILE
    return rules_of(decode(file.read_bytes()) if file.exists() else "")


@cache
def rules_of(text: str) -> Rules:
    """A methodology's key replaces the general one, but `cite` and `rulings` are merged."""
    general, own = _read(GENERAL_RULES.read_text(encoding="utf-8")), _read(text) or {}
    merged = general | own | {key: general[key] | own.get(key, {}) for key in ("cite", "rulings")}
    for key in ("baseline", "additionality"):
        by_id = {each["id"]: each for each in general[key]}
        merged[key] = [by_id[each] if isinstance(each, str) else each for each in merged[key]]
    return Rules.model_validate(merged)


def _read(text: str) -> dict[str, Any]:
    return yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
