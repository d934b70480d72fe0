"""The words by which a header speaks for a field, or against it. Each is the start of a word."""

import re
from collections.abc import Sequence

_HEAT = "heat|therm|wärme|waerme|chaleur|calor|тепл"
_ELECTRICITY = "elec|el$|strom|grid|aux|электр"
FUELS = "hfo|rfo|lfo|lsfo|oil|diesel|gas$|coal|lignite|mazut|heizöl|öl$|erdgas|fioul|мазут|газ$|уголь"
_FUEL = f"fuel|{FUELS}|brennstoff|combustible|топлив"
_STEAM = "steam|dampf|vapeur|vapor|пар$"
_ANY_ENERGY = "energ|power|output|load|leistung|puissance"

# field: (words that name it, words that may, words of other things in the same unit)
_FIELDS = {
    "heat": (_HEAT, _ANY_ENERGY, f"{_FUEL}|elec|aux|input|pump|fan"),
    "energy": (_ELECTRICITY, f"{_ANY_ENERGY}|gen|export|consum|verbrauch", f"{_FUEL}|{_HEAT}|{_STEAM}"),
    "quantity": (
        _FUEL,
        "quant|qty|consum|burn|deliver|weight|menge|verbrauch",
        f"{_STEAM}|{_ELECTRICITY}|water|air|flue",
    ),
    "steam": (_STEAM, "flow", f"{_FUEL}|water"),
    "production": ("prod|output", "made", f"{_STEAM}|{_FUEL}|water"),
    "mass": ("mass|additive", f"quant|weight|flow|{_STEAM}", _FUEL),
    "ncv": ("ncv|lhv|calorific|heizwert|pci", "heating|cv$", ""),
    "co2_factor": ("co2", "factor|ef$|emission", "ch4"),
    "fuel": ("fuel|brennstoff|combustible|топливо", "product|material|grade", ""),
    "equipment": ("equip|boiler|kessel", "asset|burner|turbine", ""),
    "substation": ("substation|station", "meter|site", ""),
}
_NO_READING = "setpoint|sp$|set$|target|limit|min$|max$|minimum|maximum|peak|delta|diff|forecast|budget|rated|capacity"
_NO_READING += "|cost|price|stock|level|loss|tare"

TIME_PARTS = {
    "year": "year|yr$|jahr|année|año|год",
    "month": "month|monat|mois|mes$|месяц",
    "day": "day|tag$|jour|día|день",
    "hour": "hour|hr$|he$|time|period|sp$|stunde|heure|hora|час",
    "minute": "min",
}
DATE = "dat[eu]|time|stamp|zeit|fecha|дата"
END = "end|to$|until|bis$|fin$"


def says(words: Sequence[str], pattern: str) -> bool:
    return bool(pattern) and any(re.match(pattern, each) for each in words)


def likeness(words: Sequence[str], field: str) -> int:
    """Above 0 if a header's words speak for the field, below 0 if they speak against it."""
    own = field.split("_")
    names, hints, others = _FIELDS.get(field, ("", "", ""))
    if says(words, _NO_READING) and not says(own, _NO_READING):
        return -1
    if says(words, names) or (not names and all(says(words, each[:4]) for each in own)):
        return 1 if says(words, others) else 2
    return -1 if says(words, others) else int(says(words, hints) or says(words, own[0]))
