"""Which names a user's tables, models and columns may have. They reach SQL and Dagster unquoted."""

import keyword
import re
from functools import cache

from heatledger.database import connect
from heatledger.models.dialect import NAME, NAME_RULE

_LONGEST = 80
_OF_THE_ENGINE = re.compile(
    r"(stored|duckdb|sqlite|pg|pragma)_.*|.*_files|findings|set_aside|suspects|new_rows|incoming_rows"
    r"|corrections|meters|invoices|statement|statement_index|done"
    # The working tables of doubts, which would hide a user's table of the same name.
    r"|fills_.*|burnt|cells|chosen|copies|dipping|failed|flagged|low_readings|made|neighboured|output_sums|patches"
    r"|ranges|all_readings|year_levels"
)
_OF_DAGSTER = {
    *("context", "conf", "config", "meta", "arg_dict", "dict", "input_arg_dict", "output_arg_dict"),
    *("int", "str", "float", "bool", "input", "output", "type", *keyword.kwlist),
}


def column_name_fault(name: str) -> str | None:
    if not NAME.fullmatch(name) or len(name) > _LONGEST:
        return f"Cannot use '{name}' as a name. {NAME_RULE}"
    if name in _sql_words() or name == "rowid":
        return f"'{name}' is a word of SQL. Choose another name."
    return None


def table_name_fault(name: str) -> str | None:
    if _OF_THE_ENGINE.fullmatch(name) or name in _OF_DAGSTER:
        return f"The name '{name}' is reserved. Choose another."
    return column_name_fault(name)


@cache
def _sql_words() -> frozenset[str]:
    query = "select keyword_name from duckdb_keywords() where keyword_category in ('reserved', 'type_function')"
    with connect() as connection:
        return frozenset(name for (name,) in connection.execute(query).fetchall())
