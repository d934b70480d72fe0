"""Reads the options that several commands share."""

from datetime import date

from heatledger.errors import HeatledgerError


def day_option(name: str, text: str) -> date:
    from heatledger.projects.schema import parse_day

    try:
        return parse_day(text)
    except ValueError as failure:
        raise HeatledgerError(f"Cannot use {name} {text}. {failure}.") from None
