"""Modules that load when first used, so that one lookup does not wait for the mathematics of all the others.

Import the module under `if TYPE_CHECKING:`, which type checkers and the floors see, and defer it in the `else:`.
"""

from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any


class Deferred:
    """Stands in for a module. `importlib.util.LazyLoader` would load its packages, and is not safe among threads."""

    def __init__(self, name: str) -> None:
        self._name = name

    @cached_property
    def _module(self) -> ModuleType:
        return import_module(self._name)

    def __getattr__(self, attribute: str) -> Any:
        # Tools such as doctest probe every global for these.
        if attribute.startswith("_"):
            raise AttributeError(attribute)
        return getattr(self._module, attribute)
