"""Dagster's list of schema migrations, read once."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from alembic.script import ScriptDirectory

_READ: dict[str, ScriptDirectory] = {}


@contextmanager
def migrations_read_once() -> Iterator[None]:
    """Dagster runs some 150 migration files each time that it opens or makes a database, a dozen times in a run."""
    stock, read = vars(ScriptDirectory)["from_config"], ScriptDirectory.from_config

    def remembered(config: Any) -> ScriptDirectory:
        location = config.get_main_option("script_location")
        if location not in _READ:
            _READ[location] = read(config)
        return _READ[location]

    ScriptDirectory.from_config = staticmethod(remembered)  # type: ignore[method-assign]
    try:
        yield
    finally:
        ScriptDirectory.from_config = stock  # type: ignore[method-assign]
