"""Dimensional names as they are typed, and names whose bar or subscript the user has the other way."""

from collections.abc import Sequence
from functools import lru_cache

from lietables.algebra.errors import InputError, LimitError
from lietables.algebra.irreps.names import Name, irreps_of_dimension
from lietables.algebra.notation.grammar import Parser, notes_of
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.trees import IrrepNode
from lietables.algebra.roots.cartan import CartanType

NOTE_ON_126 = (
    "as in LieART, 16 x 16 of SO(10) holds the 126bar here; most papers call that irrep 126: for them, add --swap 126"
)


def _typed_name(text: str) -> Name | None:
    """The name in a text such as `70pbar` or `8v`, if it is one."""
    parser = Parser(text)
    try:
        term = parser.whole(question_tokens(text))
    except InputError:
        return None
    if not isinstance(term, IrrepNode) or term != IrrepNode(term.entries) or notes_of([parser]):
        return None
    entry = term.entries[0]
    return Name(entry.dim, entry.primes, entry.letters, entry.bar != entry.star) if entry.dim else None


def _pair(setting: str) -> tuple[Name, Name]:
    names = [_typed_name(word) for word in setting.split(":")]
    first, last = names[0], names[-1]
    if first is None or last is None or len(names) > 2:
        raise InputError(f"cannot swap '{setting}': give a name, as in 126, or two names, as in 56_s:56_c")
    if len(names) == 1:
        if first.subscript:
            raise InputError(f"say which name {first} changes places with, as in 56_s:56_c")
        return first, first._replace(bar=not first.bar)
    if first.dim != last.dim or first == last:
        raise InputError(f"cannot swap '{setting}': they must be two names of one dimension")
    return first, last


@lru_cache(maxsize=64)
def swapped_pairs(settings: tuple[str, ...]) -> dict[Name, Name]:
    """The partner of each name in settings such as `126` and `56_s:56_c`."""
    partners: dict[Name, Name] = {}
    for setting in settings:
        for first, second in map(_pair, setting.split(",")):
            if partners.setdefault(first, second) != second or partners.setdefault(second, first) != first:
                raise InputError(f"cannot swap '{setting}': one of its names changes places already")
    return partners


def swap_settings(given: str | int | Sequence[str | int]) -> tuple[str, ...]:
    """One setting or several, checked, as `Printer.swap` takes them."""
    settings = (str(given),) if isinstance(given, str | int) else tuple(map(str, given))
    swapped_pairs(settings)
    return settings


def swapped(kind: CartanType, name: Name, settings: tuple[str, ...]) -> Name:
    """The user's name for ours, or ours for the user's. A swap holds in each algebra that has both names."""
    partner = swapped_pairs(settings).get(name) if settings else None
    if partner is None:
        return name
    try:
        names = irreps_of_dimension(kind, name.dim).values()
    except LimitError:
        return name
    return partner if partner in names and name in names else name


def is_doubtful_name(kind: CartanType, name: Name, settings: tuple[str, ...]) -> bool:
    """Whether this is the 126 or 126bar of SO(10), and the user has not said which is which."""
    return name.dim == 126 and kind == ("D", 5) and name not in swapped_pairs(settings)


def dims_in_question(kind: CartanType, settings: tuple[str, ...]) -> set[int]:
    """The dimensions of all names that may be swapped or doubtful."""
    dims = {name.dim for name in swapped_pairs(settings)}
    return dims | {126} if kind == ("D", 5) else dims
