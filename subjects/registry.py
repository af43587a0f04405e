"""The list of subjects, and the parts of each, which are imported only when they are asked for.

A subject is a package. Its `__init__.py` lists its `COMMANDS`, and it may have these modules:

    table.py     `KINDS`: how a spec asks for rows, and how they are computed and checked
    lookup.py    finding a result in a file, or computing it
    query.py     a subclass of `Queries`, which `queries.py` makes a base of `Database`
    sheet.py     `LAYOUTS`: how each kind of table is printed
    answers.py   `ANSWERS`: how each class of result is printed, for commands and for `Database.present`
    migration.py `MIGRATIONS`: what a table of an earlier release becomes as it is read
    command.py   a function for each of its commands
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lietables.algebra import Printer
    from lietables.sheets.answer import Answer
    from lietables.sheets.layout import Layout
    from lietables.store.kind import Kind
    from lietables.store.tables import Table

# In the order in which their commands are listed and their tables are printed.
SUBJECTS = [
    "lietables.subjects.irreps",
    "lietables.subjects.products",
    "lietables.subjects.branchings",
    "lietables.subjects.search",
    "lietables.subjects.reductive",
    "lietables.subjects.plethysms",
    "lietables.subjects.traces",
    "lietables.subjects.colour",
    "lietables.subjects.couplings",
    "lietables.subjects.isoscalars",
    "lietables.subjects.models",
    "lietables.subjects.general",
]


def _parts(part: str) -> list[ModuleType]:
    return [import_module(f"{subject}.{part}") for subject in SUBJECTS if find_spec(f"{subject}.{part}")]


@cache
def commands() -> Mapping[str, str]:
    """The module of each command."""
    return {name: f"{subject}.command" for subject in SUBJECTS for name in import_module(subject).COMMANDS}


@cache
def kinds() -> Mapping[str, Kind]:
    """Each kind of table, by its name."""
    return {kind.name: kind() for module in _parts("table") for kind in module.KINDS}


@cache
def layouts() -> Mapping[str, Layout]:
    """How each kind of table is printed, in the order of printing."""
    return {name: layout for module in _parts("sheet") for name, layout in module.LAYOUTS.items()}


@cache
def answers() -> Mapping[str, Callable[[object, Printer], Answer]]:
    """What makes the printed forms of each class of result. Classes go by name, so that they need not be imported."""
    return {name: answer for module in _parts("answers") for name, answer in module.ANSWERS.items()}


@cache
def migrations() -> Mapping[str, Callable[[Table], Table]]:
    """The migration of each kind of table that has one."""
    return {name: migrate for module in _parts("migration") for name, migrate in module.MIGRATIONS.items()}
