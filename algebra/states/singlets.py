"""The invariant tensors of a product of irreps, sorted by their symmetry under exchange of identical factors."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.rational import (
    Rational,
    RationalMatrix,
    diagonal,
    echelon,
    kernel,
    matrix,
    orthogonal_basis,
    rational,
    totals,
    zeros,
)
from lietables.algebra.irreps.invariants import facts
from lietables.algebra.limits import limits
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import costs
from lietables.algebra.states.basis import basis_of
from lietables.algebra.states.counting import count_invariants, halves_of, require_statistics, singlets_between
from lietables.algebra.states.couplings import wanted_irreps
from lietables.algebra.states.products import product_of
from lietables.algebra.states.tensors import Index, InvariantLabel, Tableau, Tensor, Tensors, squared_norms

Components = dict[Index, Rational]
# A state in a product of two irreps: the positions of a left and a right state, and their component.
Pairing = list[tuple[int, int, Rational]]


class Eigenspace(NamedTuple):
    """The invariants with one tableau for each set of identical factors, as combinations of a basis."""

    tableaux: tuple[Tableau, ...]
    vectors: RationalMatrix


def _pairings(middle: Irrep, last: Irrep, irrep: Irrep) -> Iterator[list[Pairing]]:
    """For each copy of an irrep in middle x last, all its states."""
    product = product_of(middle, last)
    for top in product.tops(irrep):
        states = []
        for state in product.embedded(basis_of(irrep), top):
            terms = zip(product.pairs(state.weight), state.components, strict=True)
            states.append([(a, b, component) for (a, b), component in terms if component])
        yield states


def _substituted(pairing: Pairing, left_states: list[Components]) -> Components:
    """A state of a product of two, with each left state written out in the earlier factors."""
    found: Components = totals()
    for a, b, outer in pairing:
        for index, inner in left_states[a].items():
            found[*index, b] += outer * inner
    return found


class _Embeddings:
    """Every way to find an irrep by coupling factors from the left, as the components of each of its states."""

    def __init__(self, factors: Sequence[Irrep], through: Sequence[Irrep]) -> None:
        self.factors = factors
        self.required = dict(enumerate(through, start=2))  # the irrep of the first so many factors
        self.products: list[Representation] = list(accumulate([factor.as_sum() for factor in factors[:-1]], mul))
        self.known: dict[tuple[Irrep, int], list[list[Components]]] = {}

    def of(self, irrep: Irrep, count: int) -> list[list[Components]]:
        """The ways in the first `count` factors."""
        if count == 1:
            return [[{(position,): rational(1)} for position in range(irrep.dim)]]
        if (irrep, count) not in self.known:
            self.known[irrep, count] = list(self._built(irrep, count))
        return self.known[irrep, count]

    def _built(self, irrep: Irrep, count: int) -> Iterator[list[Components]]:
        last = self.factors[count - 1]
        for middle, _ in irrep * last.conjugate:
            if middle not in self.products[count - 2].counts or middle != self.required.get(count - 1, middle):
                continue
            earlier = self.of(middle, count - 1)
            for pairings in _pairings(middle, last, irrep):
                for left_states in earlier:
                    yield [_substituted(pairing, left_states) for pairing in pairings]


def _exchanged(index: Index, i: int, j: int) -> Index:
    positions = list(index)
    positions[i], positions[j] = positions[j], positions[i]
    return tuple(positions)


def _refined(space: Eigenspace, element: RationalMatrix, entry: int) -> Iterator[Eigenspace]:
    """Split a space by the row in which its last tableau takes a new entry: the eigenvalue is that box's content."""
    *done, tableau = space.tableaux
    images = space.vectors * element
    for row, entries in enumerate((*tableau, ())):
        content = len(entries) - row
        part = kernel(images - space.vectors * content)
        if part.nrows():
            grown = (*tableau[:row], (*entries, entry), *tableau[row + 1 :])
            yield Eigenspace((*done, grown), part * space.vectors)


def _order(space: Eigenspace) -> list[tuple[list[int], Tableau]]:
    return [([len(row) for row in tableau], tableau) for tableau in space.tableaux]


def _by_symmetry(
    reduced: RationalMatrix, pivots: list[int], indices: list[Index], factors: Sequence[Irrep]
) -> list[Eigenspace]:
    """Split a span into joint eigenspaces of the Jucys-Murphy elements, whose eigenvalues spell out tableaux."""
    places = {index: place for place, index in enumerate(indices)}
    size = len(pivots)

    def exchange(i: int, j: int) -> RationalMatrix:
        # In a reduced basis, a vector's coordinates are its components at the pivots.
        columns = [places[_exchanged(indices[pivot], i, j)] for pivot in pivots]
        return matrix([[reduced[row, column] for column in columns] for row in range(size)], size)

    spaces = [Eigenspace((), diagonal([1] * size))]
    for irrep, times in Counter(factors).items():
        if times == 1:
            continue
        group = [place for place, factor in enumerate(factors) if factor == irrep]
        one_box = ((group[0] + 1,),)
        spaces = [Eigenspace((*space.tableaux, one_box), space.vectors) for space in spaces]
        for done, place in enumerate(group[1:], start=1):
            element = sum((exchange(earlier, place) for earlier in group[:done]), zeros(size, size))
            spaces = [part for space in spaces for part in _refined(space, element, place + 1)]
    return sorted(spaces, key=_order, reverse=True)


def _obeys(tableaux: Sequence[Tableau], statistics: str | None) -> bool:
    if statistics == "bosons":
        return all(len(tableau) == 1 for tableau in tableaux)
    if statistics == "fermions":
        return all(len(tableau[0]) == 1 for tableau in tableaux)
    return True


def _has_zero_weight(factors: Sequence[Irrep]) -> bool:
    """Whether the product is in the congruency class of the singlet."""
    top = [sum(digits) for digits in zip(*(factor.label for factor in factors), strict=True)]
    charges = [sum(column) for column in zip(*(factor.charges for factor in factors), strict=True)]
    parts = factors[0].algebra.from_label(top, charges).parts
    return not any(charges) and not any(any(facts(kind, label).congruency) for kind, label in parts)


def _count_within_limits(factors: Sequence[Irrep], statistics: str | None, vevs: int) -> int:
    """The number of all invariants, if those that are asked for are within the limits."""
    limits.require("nesting", len(factors), "the number of factors")
    if not _has_zero_weight(factors):
        return 0
    costs.require_few_states(factors)
    fields = [factor.as_sum() for factor in factors]
    halves = halves_of(fields)
    count = singlets_between(*halves)
    if count:
        kept = count_invariants(fields, statistics) if statistics else count
        costs.require_invariants(factors, halves, count, kept, vevs)
    return count


def _count_through(factors: Sequence[Irrep], through: Sequence[Irrep], statistics: str | None, printer: Printer) -> int:
    """The number of invariants in which the first two factors make the first of these irreps, and so on."""
    if statistics:
        raise InputError(f"--through fixes the order in which fields couple, so they cannot be identical {statistics}")
    if len(through) > len(factors) - 2:
        raise InputError(f"{len(factors)} fields couple through at most {max(len(factors) - 2, 0)} irrep(s)")
    ways = 1
    current = factors[0]
    for factor, irrep in zip(factors[1:], through, strict=False):
        ways *= wanted_irreps(current, factor, irrep, printer).counts[irrep]
        current = irrep
    return ways * count_invariants([irrep.as_sum() for irrep in (current, *factors[len(through) + 1 :])])


def invariants(
    factors: Sequence[Irrep],
    statistics: str | None = None,
    printer: Printer | None = None,
    *,
    vevs: int = 0,
    through: Sequence[Irrep] = (),
) -> Tensors:
    """An orthonormal basis of the singlets in a product, or of those in which equal irreps are `bosons` or `fermions`.

    With `through`, the first two factors couple to its first irrep, that and the third to its second, and so on.
    `vevs` only enters the estimate of the work: it says at how many directions each will be taken.

    >>> from lietables.algebra import Algebra
    >>> [tensor.symmetry for tensor in invariants([Algebra("SU3").irrep("8")] * 3)]
    [[(3,)], [(1, 1, 1)]]
    """
    require_statistics(statistics)
    if not factors:
        raise InputError("an invariant needs at least one irrep")
    with costs.pointing_to_count():
        count = _count_within_limits(factors, statistics, vevs)
    found = Tensors([], printer, factors)
    if through:
        count = _count_through(factors, through, statistics, found.printer)
    if not count:
        return found
    singlets = [states[0] for states in _Embeddings(factors, through).of(factors[0].algebra.singlet, len(factors))]
    indices = sorted({index for singlet in singlets for index, component in singlet.items() if component})
    rows = [[singlet.get(index, 0) for index in indices] for singlet in singlets]
    reduced, pivots = echelon(matrix(rows, len(indices)))
    spaces = _by_symmetry(reduced, pivots, indices, () if through else factors)
    built = sum(space.vectors.nrows() for space in spaces)
    if built != count:
        raise CheckError(f"{built} invariants were built, but the product has {count}")
    sizes = squared_norms(factors, indices)
    for space in spaces:
        if not _obeys(space.tableaux, statistics):
            continue
        for row, norm in orthogonal_basis(space.vectors * reduced, sizes):
            radicand = 1 / norm
            parts = {index: (entry, radicand) for index, entry in zip(indices, row, strict=True) if entry}
            label = InvariantLabel(len(found) + 1, tableaux=space.tableaux)
            found.append(Tensor(tuple(factors), parts, space.tableaux, label, found.printer))
    return found
