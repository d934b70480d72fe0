"""Time zones from the pinned `tzdata` package. `ZoneInfo(name)` would prefer the machine's own, which vary."""

from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo


@cache
def zone_names() -> frozenset[str]:
    return frozenset(files("tzdata").joinpath("zones").read_text(encoding="utf-8").split())


@cache
def iana_zone(name: str) -> ZoneInfo:
    """The zone of that name. Raises KeyError if there is none."""
    if name not in zone_names():
        raise KeyError(name)
    with files("tzdata").joinpath(f"zoneinfo/{name}").open("rb") as stream:
        return ZoneInfo.from_file(stream, key=name)
