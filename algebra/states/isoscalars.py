"""Isoscalar factors: what multiplies the coefficients of a subalgebra to give those of the whole algebra."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import CheckError
from lietables.algebra.exact.radicals import Exact
from lietables.algebra.exact.rational import Rational
from lietables.algebra.exact.surds import exact
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import costs, display, sparse
from lietables.algebra.states.couplings import checked_tops, wanted_irreps
from lietables.algebra.states.descent import descent_in_product, top_vector
from lietables.algebra.states.display import CoefficientList, Equation
from lietables.algebra.states.kets import Copy, Multiplet, MultipletKet, MultipletSum
from lietables.algebra.states.multiplets import by_multiplets, multiplets_of
from lietables.algebra.states.products import ProductSpace, product_of
from lietables.algebra.states.sparse import Direction, Index, Sparse

# The places of a left and a right multiplet, and the copy in their product.
_Channel = tuple[int, int, int]


class Isoscalar(NamedTuple):
    """The amplitude of `left` x `right` in a `multiplet` of one copy, counted from 1, of `irrep`.

    Where the subalgebra couples the three multiplets in several ways, `sub_copy` says which, counted from 1 as by
    `clebsch`; otherwise it is 0. In a square, `symmetry` is S or A.
    """

    irrep: Irrep
    copy: int
    symmetry: str
    multiplet: Multiplet
    left: Multiplet
    right: Multiplet
    sub_copy: int
    value: Exact


class Isoscalars(CoefficientList[Isoscalar]):
    """The nonzero factors of `left` x `right` under an `embedding`. `source` is `stored` or `computed`."""

    def __init__(
        self,
        items: Iterable[Isoscalar],
        left: Irrep,
        right: Irrep,
        embedding: Embedding,
        printer: Printer | None = None,
        source: str = "computed",
        phases: str = "default",
    ) -> None:
        super().__init__(items, printer)
        self.left = left
        self.right = right
        self.embedding = embedding
        self.source = source
        self.phases = phases

    def copies(self) -> dict[tuple[Irrep, int], Copy]:
        """How each copy of an irrep is named: with its number only if the irrep occurs again."""
        repeated = {factor.irrep for factor in self if factor.copy > 1}
        found = {}
        for irrep, copy, symmetry, *_ in self:
            found[irrep, copy] = Copy(irrep, copy if irrep in repeated else 0, symmetry)
        return found

    def expansions(self) -> Iterator[tuple[MultipletKet, MultipletSum]]:
        """Each multiplet of each irrep, and that multiplet as a sum of coupled pairs."""
        copies = self.copies()
        for (irrep, copy, multiplet), factors in groupby(self, key=lambda x: (x.irrep, x.copy, x.multiplet)):
            terms = [(factor.value, (factor.left, factor.right), factor.sub_copy) for factor in factors]
            yield MultipletKet(copies[irrep, copy], multiplet), MultipletSum(terms)

    def _equations(self, printer: Printer) -> list[Equation]:
        return display.first_equations(list(self.expansions()), "multiplets", printer)


class _Recoupling:
    """Takes vectors of a product apart into the coupled pairs of multiplets, or channels, of a subalgebra."""

    def __init__(self, left: Irrep, right: Irrep, embedding: Embedding) -> None:
        self.left = multiplets_of(left, embedding)
        self.right = multiplets_of(right, embedding)
        self.tops = cache(self._tops)
        self._products = cache(ProductSpace)
        self._holds = cache(lambda left, right: (left * right).counts)
        # For each coupled irrep, the squared norm of each channel, by the places of its two parts and its copy.
        self.norms: dict[Irrep, dict[_Channel, Rational]] = defaultdict(dict)

    def _tops(self, left: Irrep, right: Irrep, irrep: Irrep) -> list[Direction[Index]]:
        work.spend(prices.SUBALGEBRA_COUPLING)
        count = self._holds(left, right).get(irrep, 0)
        if not count:
            return []
        product = self._products(left, right)
        work.spend(costs.steps_of_tops(len(product.pairs(irrep.label)), count))
        return [Direction(top_vector(product, irrep, top), top.norm) for top in checked_tops(product, irrep, count)]

    def overlaps(self, vector: Sparse[Index], irrep: Irrep) -> Sparse[_Channel]:
        """The overlap of the top state of a multiplet with that of each channel."""
        found = {}
        for (first, second), block in by_multiplets(vector, [self.left, self.right]).items():
            left = self.left.parts[first]
            right = self.right.parts[second]
            tops = self.tops(left.irrep, right.irrep, irrep)
            for copy, top in enumerate(tops, start=1):
                channel = (first, second, copy if len(tops) > 1 else 0)
                self.norms[irrep][channel] = top.norm * left.norm * right.norm
                found[channel] = sparse.overlap(top.vector, block, sparse.unit_metric)
        return sparse.without_zeros(found)

    def are_orthonormal(self, rows: Sequence[Direction[_Channel]], irrep: Irrep) -> bool:
        """Whether the factors of equal multiplets are, given their overlaps and the norms of their top states."""
        metric = {channel: 1 / norm for channel, norm in self.norms[irrep].items()}
        for done, row in enumerate(rows, start=1):
            *others, own = (sparse.overlap(row.vector, other.vector, metric.__getitem__) for other in rows[:done])
            if any(others) or own != row.norm:
                return False
        return True


@work.request()
def isoscalar_factors(
    left: Irrep, right: Irrep, embedding: Embedding, into: Irrep | None = None, printer: Printer | None = None
) -> Isoscalars:
    """The isoscalar factors of every irrep in a product, or of one.

    By Racah's factorisation lemma, a Clebsch-Gordan coefficient is such a factor times one of the subalgebra.

    >>> from lietables import Algebra
    >>> su3 = Algebra("SU3")
    >>> isoscalar_factors(su3.irrep("3"), su3.irrep("3bar"), su3.embedding("SU2xU1"), su3.singlet)
    |1: (1)(0)> = sqrt(1/3) |(1)(-2); (1)(2)> + sqrt(2/3) |(2)(1); (2)(-1)>
    """
    wanted = wanted_irreps(left, right, into, printer or Printer())
    costs.require_bases({left, right, *wanted.counts})
    recoupling = _Recoupling(left, right, embedding)
    product = product_of(left, right)
    rows = defaultdict(list)
    found = []
    for irrep, count in wanted:
        own = multiplets_of(irrep, embedding)
        work.spend(costs.steps_of_tops(len(product.pairs(irrep.label)), count))
        for copy, top in enumerate(checked_tops(product, irrep, count), start=1):
            descent = descent_in_product(product, irrep, top)
            for part, name in zip(own.parts, own.names, strict=True):
                row = Direction(recoupling.overlaps(descent.image(part.state(0)), part.irrep), top.norm * part.norm)
                rows[part.irrep].append(row)
                for channel, overlap in row.vector.items():
                    first, second, sub_copy = channel
                    value = exact(overlap, 1 / (row.norm * recoupling.norms[part.irrep][channel]))
                    pair = recoupling.left.names[first], recoupling.right.names[second]
                    found.append(Isoscalar(irrep, copy, top.symmetry, name, *pair, sub_copy, value))
    for multiplet, alike in rows.items():
        if not recoupling.are_orthonormal(alike, multiplet):
            raise CheckError(f"the isoscalar factors of the {multiplet} in {left} x {right} are not orthonormal")
    return Isoscalars(found, left, right, embedding, printer)
