"""The irreps of one question are read together: one half-integer makes spins of all, and one diagram diagrams."""

from collections.abc import Sequence
from typing import NamedTuple

from lietables.algebra.errors import LimitError
from lietables.algebra.irreps.invariants import facts
from lietables.algebra.irreps.names import irreps_of_dimension
from lietables.algebra.notation.entries import Style
from lietables.algebra.notation.grammar import numbers_in
from lietables.algebra.notation.printing import Printer, has_spins
from lietables.algebra.notation.trees import Entry, Form
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType


class Typed(NamedTuple):
    """What was typed for one simple factor."""

    kind: CartanType
    entry: Entry


def implied_style(algebra: ReductiveType, typed: Sequence[Typed], printer: Printer) -> tuple[Style, list[str]]:
    """How to read these entries, and notes on any other reading that is common."""
    entries = [entry._replace(star=False) for _, entry in typed]
    halves = [kind for kind, entry in typed if _has_half_integer(entry)]
    diagrams, notes = _braces(algebra, typed, printer)
    if algebra.spelling.lorentz and not halves and not printer.spins:
        notes += _notes_on_lorentz(entries)
    if algebra.spelling.lorentz or any(map(has_spins, halves)):
        printer = printer._replace(spins=True)
    if not printer.spins and algebra.is_simple:
        notes += _notes_on_spins(algebra.kind, entries)
    orthogonal = any(kind.family in "BD" and not has_spins(kind) for kind in halves)
    return Style(printer, diagrams, orthogonal), notes


def _has_half_integer(entry: Entry) -> bool:
    may_have = entry.form is not Form.DIAGRAM and not entry.text.isdecimal()
    return may_have and any(number.denominator == 2 for number in numbers_in(entry.text))


def _pair(entry: Entry) -> tuple[int, ...]:
    """The two whole numbers of an entry such as (2,1), if it is one."""
    words = entry.text.split(",")
    is_pair = entry.form is Form.LABEL and entry.bracket == "(" and len(words) == 2 and "".join(words).isdecimal()
    return tuple(map(int, words)) if is_pair else ()


def _is_dimension(kind: CartanType, text: str) -> bool:
    try:
        return text.isdecimal() and bool(irreps_of_dimension(kind, int(text)))
    except LimitError:
        return False


def _braces(algebra: ReductiveType, typed: Sequence[Typed], printer: Printer) -> tuple[bool, list[str]]:
    """Whether {3} is a row of three boxes. In LaTeX and in older papers it is the irrep of dimension 3."""
    unmarked = [(kind, entry) for kind, entry in typed if not (entry.primes or entry.letters)]
    braced = [(kind, entry.text) for kind, entry in unmarked if entry.form is Form.DIAGRAM and kind.is_classical]
    if printer.young or not all(_is_dimension(kind, text) for kind, text in braced):
        return True, []
    size = max((text for _, text in braced), key=int, default="1")
    # Nobody asks about the singlet of a simple algebra, but ({1},{1}) is common enough.
    if not braced or (size == "1" and (algebra.is_simple or algebra.spelling.unitary)):
        return True, []
    return False, [f"{{{size}}} is read as the irrep of dimension {size}; for a Young diagram add --young"]


def _notes_on_spins(kind: CartanType, entries: Sequence[Entry]) -> list[str]:
    if kind == ("D", 2):
        return [note for entry in entries if (note := _note_on_so4(entry))][:1]
    if kind == ("A", 1) and (pairs := list(filter(_pair, entries))):
        return [f"{pairs[0]} is read as two rows of a Young diagram; for a pair of irreps write SU2xSU2 or SO(3,1)"]
    numbers = [int(entry.text) for entry in entries if entry.is_plain and entry.text.isdecimal()]
    if kind.rank > 1 or not numbers:
        return []
    if kind == ("B", 1):
        # The tensors of SO(3) have odd dimensions, and nobody asks about the singlet.
        doubtful = [number for number in numbers if number < 2 or number % 2 == 0]
    else:
        only_singlets = len(numbers) == len(entries) and max(numbers) == 1
        doubtful = [number for number in numbers if number == 0 or only_singlets]
    if not doubtful:
        return []
    return [f"{doubtful[0]} is read as a dimension of {kind}; for spin {doubtful[0]} add --spins"]


def _notes_on_lorentz(entries: Sequence[Entry]) -> list[str]:
    """Some books write the irreps of the Lorentz algebra by their two dimensions, which are never 0."""
    pairs = list(filter(_pair, entries))
    if not pairs or any(0 in _pair(entry) for entry in pairs):
        return []
    return [f"{pairs[0]} is read as two spins; for two dimensions write the algebra SU2xSU2"]


def _note_on_so4(entry: Entry) -> str:
    if entry.is_plain and entry.text == "6":
        return "the 6 of SO(4) is read as the spinor with spins (1,1/2); the antisymmetric tensor is `adjoint`"
    if not _pair(entry):
        return ""
    left, right = _pair(entry)
    dim = facts(CartanType("D", 2), (left, right)).dim
    note = f"{entry} is read as a Dynkin label of SO(4), of dimension {dim}; for spins add --spins"
    if left and right:
        note += f", and for dimensions write [{left - 1},{right - 1}] or the algebra SU2xSU2"
    return note
