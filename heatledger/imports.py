"""Shortens the libraries' imports. It changes the whole process, so it is only for those that heatledger starts."""

import re
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any, ClassVar

UNUSED_IF_INSTALLED = ("pandas", "hypothesis")
"""Arrow, DuckDB, pandera and scikit-learn import these if they find them."""


def leave_out(*names: str) -> None:
    """As if these optional packages were not installed."""
    _BlindFinder.unseen.update(names)
    sys.meta_path[:] = [_BlindFinder if each is PathFinder else each for each in sys.meta_path]


def put_off(*patterns: str) -> None:
    """Modules whose names match, and those within them, are not imported until something from one of them is used."""
    sys.meta_path.insert(0, _Postponer(re.compile(rf"({'|'.join(patterns)})(\..*)?")))


class _BlindFinder(PathFinder):
    """A None in `sys.modules` would not do, since scikit-learn takes any entry there for a module."""

    unseen: ClassVar[set[str]] = set()

    @classmethod
    def find_spec(cls, fullname: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return None if fullname in cls.unseen else super().find_spec(fullname, path, target)


class _Postponer(MetaPathFinder, Loader):
    def __init__(self, names: re.Pattern[str]) -> None:
        self._names = names

    def find_spec(self, name: str, *details: Any, **options: Any) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if self._names.fullmatch(name) else None

    def exec_module(self, module: ModuleType) -> None:
        def stand_in(name: str) -> _StandIn:
            if name.startswith("__"):
                raise AttributeError(name)
            return _StandIn(self, module.__name__, name)

        vars(module)["__getattr__"] = stand_in

    def give_up(self) -> None:
        if self in sys.meta_path:
            sys.meta_path.remove(self)
            for name in [name for name, each in sys.modules.items() if getattr(each, "__loader__", None) is self]:
                stand_in = sys.modules.pop(name)
                parent, _, child = name.rpartition(".")
                if parent in sys.modules and vars(sys.modules[parent]).get(child) is stand_in:
                    delattr(sys.modules[parent], child)


class _StandIn:
    def __init__(self, postponer: _Postponer, module: str, name: str) -> None:
        self._postponer, self._module, self._name = postponer, module, name

    def _real(self) -> Any:
        self._postponer.give_up()
        return getattr(__import__(self._module, fromlist=[self._name]), self._name)  # which may be a submodule

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self._real()(*arguments, **options)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real(), name)
