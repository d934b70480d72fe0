"""What `export` and `seal` share."""

import gc
from datetime import date

from heatledger.errors import HeatledgerError


def collect_garbage_rarely() -> None:
    """The documents keep a great many small objects, and searching them for cycles took a tenth of the time."""
    gc.set_threshold(50_000, 20)


def day_option(name: str, text: str) -> date:
    from heatledger.projects.schema import parse_day

    try:
        return parse_day(text)
    except ValueError as failure:
        raise HeatledgerError(f"Cannot use {name} {text}. {failure}.") from None
