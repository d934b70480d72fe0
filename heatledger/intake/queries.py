"""SQL over the cache's files. Users' names reach it only as quoted literals."""

from collections.abc import Iterable, Mapping

from heatledger.database import identifier, literal

WAREHOUSE_VARIABLE = "warehouse_folder"


def without_wildcards(path: object) -> str:
    """DuckDB takes every path as a pattern."""
    return "".join(f"[{each}]" if each in "[*?" else each for each in str(path))


def read_packs(folder: str, packs: Iterable[str], options: str = "") -> str:
    """`folder` is an SQL expression."""
    names = ", ".join(map(literal, packs))
    paths = f"list_transform([{names}], lambda pack: {folder} || '/' || pack)"
    return f"read_parquet({paths}, hive_partitioning = false{options})"


def projection(columns: Mapping[str, str], present: Iterable[str]) -> str:
    """The columns in their order and types, with nulls for those that are not present."""
    present = set(present)
    return ", ".join(
        f"cast({identifier(name) if name in present else 'null'} as {kind}) as {identifier(name)}"
        for name, kind in columns.items()
    )
