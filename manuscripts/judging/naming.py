"""Which irrep an entry is in a given simple algebra, and how an author's names may differ from ours."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations

from lietables.algebra import Algebra, InputError, Printer
from lietables.algebra.arrays import Vector
from lietables.algebra.irreps.invariants import facts, reality
from lietables.algebra.irreps.names import Name, irreps_of_dimension, name_of
from lietables.algebra.irreps.special import defining_label
from lietables.algebra.notation.entries import Style, read_entry
from lietables.algebra.notation.swaps import swapped, swapped_pairs
from lietables.algebra.notation.trees import Entry, Form
from lietables.algebra.roots.cartan import CartanType

SO8 = CartanType("D", 4)
# Settings of `Printer.swap` that go together, such as ("351:351'", "351bar:351'bar").
Swap = tuple[str, ...]

_CHIRALITIES = {"+": "s", "-": "c", "^c": "c"}
_MOST_SWAPPED = 3
_MOST_TO_CHOOSE_FROM = 8


@lru_cache(maxsize=100_000)
def label_of(kind: CartanType, entry: Entry, printer: Printer) -> Vector | None:
    """The Dynkin label that an entry has in this algebra, or None if it has no such irrep."""
    conjugated = Entry(entry.text, entry.form, star=entry.bar)
    try:
        if entry.form is Form.SPIN:
            ours = entry if kind.rank == 1 else None
        elif entry.form is Form.LABEL:
            ours = conjugated if entry.text.count(",") + 1 == kind.rank else None
        elif entry.form is Form.DIAGRAM:
            ours = conjugated if kind.is_classical else None
        else:
            ours = None if printer.spins and kind.rank == 1 else _name(kind, entry)
        style = Style(printer._replace(spins=False), diagrams=True)
        label = None if ours is None else read_entry(kind, ours, style).label
    except InputError:
        return None
    if label and entry.form is Form.DIAGRAM and entry.letters == "-" and kind.family == "D":
        return tuple(label[node] for node in kind.automorphisms[1])  # the anti-self-dual half
    return label


def _name(kind: CartanType, entry: Entry) -> Entry | None:
    """Our spelling of a name, without the marks that mean nothing in this algebra."""
    names = list(irreps_of_dimension(kind, entry.dim or 0).values())
    if not names:
        return None
    bar, primes, subscript = entry.bar, entry.primes, ""
    is_chiral = kind.family == "D" and any(name.bar for name in names)
    if not any(name.primes for name in names):
        # 32' is the other spinor, and 8' only a second octet.
        if is_chiral and primes == 1:
            bar = not bar
        primes = 0
    if entry.letters == "^c" or (is_chiral and entry.letters in ("c", "-")):
        bar = not bar
    subscripts = [name.subscript for name in names if name.subscript and name.primes == primes]
    if subscripts:
        subscript = _CHIRALITIES.get(entry.letters, entry.letters) or max(subscripts)
    return Entry(entry.text, bar=bar, primes=primes, letters=subscript)


def has_stray_bar(kind: CartanType, entry: Entry, printer: Printer) -> bool:
    """Whether a bar stands on a real irrep that is larger than the adjoint."""
    if not entry.bar or entry.dim is None:
        return False
    label = label_of(kind, entry, printer)
    if label is None or label != label_of(kind, entry._replace(bar=False), printer):
        return False
    return reality(kind, label) == "real" and entry.dim > Algebra([kind]).dim


def fits(kind: CartanType, column: Iterable[Entry], printer: Printer) -> bool:
    """Whether all these entries are irreps of the algebra."""
    smallest_first = sorted(column, key=lambda entry: entry.dim or 0)
    return all(label_of(kind, entry, printer) is not None for entry in smallest_first)


@lru_cache(maxsize=100_000)
def written_name(kind: CartanType, label: Vector, printer: Printer) -> Name:
    """The name of an irrep, with the printer's swaps."""
    name = name_of(kind, label) or Name(facts(kind, label).dim)
    return swapped(kind, name, printer.swap)


def possible_swaps(kind: CartanType, label: Vector) -> list[Swap]:
    """The ways in which another author may have named this irrep."""
    name = name_of(kind, label)
    if name is None:
        return []
    family = list(irreps_of_dimension(kind, name.dim).values())
    plain = name._replace(bar=False)
    found: list[Swap] = []
    # The bar of the smallest irrep is what all others are compared with.
    if plain._replace(bar=True) in family and name.dim != facts(kind, defining_label(kind)).dim:
        found.append((str(plain),))
    for other in family:
        if other.bar or other == plain or (other.primes != plain.primes and other.subscript != plain.subscript):
            continue
        first, second = sorted([plain, other], key=lambda each: (each.primes, each.subscript != "s", each.subscript))
        barred = (first._replace(bar=True), second._replace(bar=True))
        both_complex = all(each in family for each in barred)
        found.append((f"{first}:{second}", f"{barred[0]}:{barred[1]}") if both_complex else (f"{first}:{second}",))
    return found


def swaps_among(kinds: Iterable[CartanType], columns: Iterable[Iterable[Entry]], printer: Printer) -> Iterator[Swap]:
    """The possible swaps of the names in each factor, the largest first."""
    for kind, column in zip(kinds, columns, strict=True):
        for entry in sorted(column, key=lambda entry: (-(entry.dim or 0), entry.primes, entry.letters)):
            if entry.form is Form.NAME and (label := label_of(kind, entry, printer)):
                yield from possible_swaps(kind, label)


def choices_of(swaps: Iterable[Swap], printer: Printer) -> Iterator[tuple[tuple[Swap, ...], Printer]]:
    """A few of these swaps at a time, the fewest first, each with the printer that has them."""
    distinct = list(dict.fromkeys(swaps))[:_MOST_TO_CHOOSE_FROM]
    for count in range(1, _MOST_SWAPPED + 1):
        for chosen in combinations(distinct, count):
            if changed := with_swaps(printer, chosen):
                yield chosen, changed


def with_swaps(printer: Printer, swaps: Iterable[Swap]) -> Printer | None:
    """The printer with further swaps, or None if a name would then change places twice."""
    settings = printer.swap + tuple(setting for swap in swaps for setting in swap)
    try:
        swapped_pairs(settings)
    except InputError:
        return None
    return printer._replace(swap=settings)
