"""Choosing irreps in a spec: by a bound, by a count, or by an explicit list."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import inf

from lietables.algebra import Algebra, InputError, Irrep, Printer, limits, prices, work
from lietables.algebra.arrays import SMALL_COORDINATE, Array, Vector, coordinates, narrowed
from lietables.algebra.irreps.catalogue import smallest_labels
from lietables.algebra.irreps.highest import SortKey, prepare
from lietables.algebra.notation.swaps import swapped
from lietables.store.keys import irreps_key
from lietables.store.section import SpecSection
from lietables.subjects.shared.queries import Question

KEYS = ("max_dim", "count", "list", "max_digit", "unbarred", "also", "caption")


def is_explicit(section: SpecSection) -> bool:
    """Whether a section lists its rows, instead of bounding them."""
    if not any(key in section.data for key in ("max_dim", "count", "list")):
        raise section.error("say which: give max_dim, count or list")
    if "list" not in section.data:
        return False
    for key in KEYS:
        if key in section.data and key not in ("list", "caption"):
            raise section.error(f"list names every row, so {key} cannot go with it")
    return True


def listed(algebra: Algebra, section: SpecSection, key: str = "list") -> list[Irrep]:
    """The distinct irreps under a key, read together in the spec's notation."""
    entries = section.get(key, list) or []
    return list(dict.fromkeys(Question(algebra, entries, section.printer).irreps))


@lru_cache(maxsize=2)
def _first(algebra: Algebra, count: int) -> list[Irrep]:
    limits.require("rows", 5 * count, "the estimated number of irreps to list")
    return [Irrep(algebra, label) for label in smallest_labels(algebra.kind, count)]


def chosen(algebra: Algebra, section: SpecSection, skip: Callable[[list[Irrep]], list[Irrep]] = list) -> list[Irrep]:
    """The irreps of a section, in the order of the tables. `skip` thins out those chosen by bound or count."""
    if is_explicit(section):
        return listed(algebra, section)
    extra = listed(algebra, section, "also")
    if not algebra.is_simple:
        return sorted({*_neutral_within_bounds(algebra, section, skip), *extra}, key=by_dimension)
    irreps = _within_bounds(algebra, section, skip)
    return sorted({*irreps, *extra}, key=Irrep.sort_key) if extra else irreps


def _has_bar(irrep: Irrep, printer: Printer) -> bool:
    """Whether the name has a bar as the spec prints it."""
    names = zip(irrep.algebra.factors, irrep.factor_names, strict=True)
    return any(name is not None and swapped(kind, name, printer.swap).bar for kind, name in names)


def _admitted(irreps: list[Irrep], section: SpecSection) -> list[Irrep]:
    max_digit = section.get("max_digit", int)
    irreps = [irrep for irrep in irreps if max_digit is None or max(irrep.label, default=0) <= max_digit]
    if section.get("unbarred", bool):
        prepare(irreps)
        irreps = [irrep for irrep in irreps if irrep.dim > 1 and not _has_bar(irrep, section.printer)]
    return irreps


def _neutral_within_bounds(
    algebra: Algebra, section: SpecSection, skip: Callable[[list[Irrep]], list[Irrep]]
) -> list[Irrep]:
    """In an algebra that is not simple, bounds choose among the irreps without charges."""
    count = section.get("count", int)
    largest = section.get("max_dim", int) or inf
    if not algebra.factors:
        raise section.error(f"the irreps of {algebra} differ only in their charges, so give a list")
    if max_digit := section.get("max_digit", int):
        largest = min(largest, Irrep(algebra, (max_digit,) * algebra.semisimple_rank).dim)
    bound = largest if count is None else 2
    while True:
        found = skip(_admitted(neutral_irreps(algebra, int(min(bound, largest))), section))
        if count is None or len(found) >= count or bound >= largest:
            return found[:count]
        bound *= 2


def _within_bounds(algebra: Algebra, section: SpecSection, skip: Callable[[list[Irrep]], list[Irrep]]) -> list[Irrep]:
    max_dim = section.get("max_dim", int)
    count = section.get("count", int)
    max_digit = section.get("max_digit", int)

    def admitted(irreps: list[Irrep]) -> list[Irrep]:
        return skip(_admitted(irreps, section))

    if count is None:
        return admitted(algebra.irreps(max_dim or 1))
    wanted = count + 1
    while True:
        pool = _first(algebra, wanted)
        found = admitted([irrep for irrep in pool if max_dim is None or irrep.dim <= max_dim])
        past_bound = max_dim is not None and pool[-1].dim > max_dim
        past_digits = max_digit is not None and pool[-1].dim >= Irrep(algebra, (max_digit,) * algebra.rank).dim
        if len(found) >= count or past_bound or past_digits:
            return found[:count]
        wanted = 2 * len(pool)


def nontrivial(irreps: list[Irrep]) -> list[Irrep]:
    """All but the singlet."""
    return [irrep for irrep in irreps if any(irrep.label) or any(irrep.charges)]


def up_to_conjugation(irreps: list[Irrep]) -> list[Irrep]:
    """The nontrivial irreps, less the barred one of each conjugate pair."""
    prepare(irreps)

    def stands_for_both(irrep: Irrep) -> bool:
        other = irrep.conjugate
        if irrep.is_barred != other.is_barred:
            return other.is_barred
        return irrep.label >= other.label

    return [irrep for irrep in nontrivial(irreps) if stands_for_both(irrep)]


def label_matrix(algebra: Algebra, irreps: Sequence[Irrep]) -> Array:
    """A row of digits for each irrep, as keys are stored."""
    matrix = coordinates([irrep.label for irrep in irreps], algebra.rank)
    if matrix.dtype == object:
        raise InputError(f"stored labels have digits below {SMALL_COORDINATE}; larger irreps can only be queried")
    return narrowed(matrix)


def integer_matrix(rows: Sequence[Sequence[int]], width: int) -> Array:
    """Digits and the parts of charges, as they are stored."""
    matrix = coordinates(rows, width)
    if matrix.dtype == object:
        raise InputError(f"stored digits and charges are below {SMALL_COORDINATE}; larger ones can only be queried")
    return narrowed(matrix)


def key_matrix(rows: Sequence[Sequence[Irrep]], width: int) -> Array:
    """A key for each row of irreps, with their charges."""
    return integer_matrix([irreps_key(*row) for row in rows], width)


def complete_to(algebra: Algebra, keys: Array, conjugates: bool) -> int:
    """One less than the dimension of the first irrep that is missing. With `conjugates`, those count as present."""
    present = {tuple(key) for key in keys.tolist()}
    if conjugates:
        present |= {Irrep(algebra, label).conjugate.label for label in present} | {algebra.singlet.label}
    missing = next(irrep for irrep in _first(algebra, len(present) + 1) if irrep.label not in present)
    return missing.dim - 1


def _labels(factors: Sequence[Sequence[Irrep]], max_dim: int) -> Iterator[Vector]:
    """The labels of the products of one irrep from each list, which go by dimension."""
    if not factors:
        yield ()
        return
    for irrep in factors[0]:
        if irrep.dim > max_dim:
            return
        for rest in _labels(factors[1:], max_dim // irrep.dim):
            yield irrep.label + rest


@work.request()
def neutral_irreps(algebra: Algebra, max_dim: int) -> list[Irrep]:
    """Every irrep without charges up to a dimension: by dimension, and then in the order of the tables."""
    factors = [Algebra([kind]).irreps(max_dim) for kind in algebra.factors]
    irreps = []
    for label in _labels(factors, max_dim):
        work.spend_counted(prices.LISTED_FACTOR * len(factors))
        irreps.append(Irrep(algebra, label, algebra.singlet.charges))
    return sorted(irreps, key=by_dimension)


def by_dimension(irrep: Irrep) -> tuple[int, SortKey]:
    """The key that orders a list of irreps."""
    return irrep.dim, irrep.sort_key()


def bound_for(algebra: Algebra, count: int) -> int:
    """The least dimension that takes in so many neutral irreps, or all that there are."""
    if not algebra.factors:
        return 1
    bound = 2
    while len(irreps := neutral_irreps(algebra, bound)) < count:
        bound *= 2
    return irreps[count - 1].dim
