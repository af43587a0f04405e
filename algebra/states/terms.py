"""An invariant of an algebra as a sum of the invariants of a subalgebra."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from math import prod
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.radicals import Exact, Root, approximate
from lietables.algebra.exact.rational import Rational, rational
from lietables.algebra.exact.surds import Number, as_number, conjugate, exact
from lietables.algebra.irreps.invariants import height
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import display, sparse
from lietables.algebra.states.display import CoefficientList, Equation, Words
from lietables.algebra.states.kets import Multiplet, MultipletSum
from lietables.algebra.states.multiplets import by_multiplets, multiplets_of
from lietables.algebra.states.singlets import invariants
from lietables.algebra.states.sparse import Index, Sparse
from lietables.algebra.states.tensors import InvariantLabel, Tensor, Tensors, squared_norms

# Coefficients that agree to so many digits count as equally small when the unit of the ratios is chosen.
_DIGITS = 12


class Term(NamedTuple):
    """One invariant of the subalgebra within the invariant `label`: that of these `multiplets`, one from each field.

    Where they have several, `sub_copy` says which, counted from 1 as by `invariants`; otherwise it is 0. It is scaled
    as δ and ε are, and `value` is then its coefficient. `ratio` is `value` over the smallest in the same invariant.
    `amplitude` is its coefficient at length 1, as `invariants` gives it.
    """

    label: InvariantLabel
    multiplets: tuple[Multiplet, ...]
    sub_copy: int
    value: Exact
    ratio: Exact
    amplitude: Exact


class Terms(CoefficientList[Term]):
    """The nonzero terms of some `tensors` under an `embedding`."""

    def __init__(self, items: Iterable[Term], tensors: Tensors, embedding: Embedding) -> None:
        super().__init__(items, tensors.printer)
        self.tensors = tensors
        self.embedding = embedding

    def by_tensor(self) -> Iterator[tuple[Tensor, list[Term]]]:
        """Each tensor with its terms. One that vanishes at its vevs has none."""
        groups = {label: list(terms) for label, terms in groupby(self, key=lambda term: term.label)}
        for tensor in self.tensors:
            yield tensor, groups.get(tensor.label, [])

    def _equations(self, printer: Printer) -> list[Equation]:
        sides = []
        for tensor, terms in self.by_tensor():
            sides.append((Words(tensor.name), MultipletSum([(x.value, x.multiplets, x.sub_copy) for x in terms])))
        return display.first_equations(sides, "tensors", printer)


class _SubInvariant(NamedTuple):
    """An invariant of the subalgebra in the orthogonal bases, its squared norm, and how many times δ or ε it is."""

    vector: Sparse[Index]
    norm: Rational
    unit: Number


def _vector(tensor: Tensor) -> tuple[Sparse[Index], Rational]:
    """The components in the orthogonal bases, but for one factor, whose square is given."""
    radicands = {radicand for _, radicand in tensor.parts.values()}
    if len(radicands) > 1:
        raise InputError("the parts of this tensor are not all under one square root")
    return {index: factor for index, (factor, _) in tensor.parts.items()}, next(iter(radicands), rational(1))


def _first_component(irreps: Sequence[Irrep]) -> int:
    """It is 1, but where a simple factor only contracts two fields, the middle one is: A.B = Σ (-1)^m A_m B_-m.

    With these signs the 5bar of SU(5), and the 10 of SO(10), give quarks and leptons equal Yukawa couplings.
    """
    sign = 1
    for factor, kind in enumerate(irreps[0].algebra.factors):
        labels = [irrep.dynkin[factor] for irrep in irreps if any(irrep.dynkin[factor])]
        if len(labels) == 2 and height(kind, labels[0]) // 2 % 2:
            sign = -sign
    return sign


def _sub_invariants(irreps: tuple[Irrep, ...]) -> list[_SubInvariant]:
    if not irreps:
        return [_SubInvariant(sparse.unit(()), rational(1), rational(1))]
    work.spend(prices.SUBALGEBRA_INVARIANT * len(irreps))
    sign = _first_component(irreps)
    found = []
    for tensor in invariants(irreps):
        vector, radicand = _vector(tensor)
        sparse.count_steps(vector, passes=4 * len(irreps))
        found.append(_SubInvariant(vector, 1 / radicand, sign * as_number(tensor.components[min(vector)])))
    return found


def _size(value: Exact) -> float:
    return float(f"{abs(approximate(value)):.{_DIGITS}g}")


def _terms_of(
    tensor: Tensor, embedding: Embedding, sub_invariants: Callable[[tuple[Irrep, ...]], list[_SubInvariant]]
) -> list[Term]:
    """The terms, with their values in place of ratios. The squares of their amplitudes must add up to its own."""
    if tensor.real:
        raise InputError("the multiplets of a subalgebra are given in the basis of weights, not in a real one")
    factors = [multiplets_of(factor, embedding) for factor in tensor.factors]
    vector, radicand = _vector(tensor)
    remainder = radicand * _squared_norm(tensor.factors, vector)
    terms = []
    blocks = by_multiplets(vector, factors)
    # The Higgs field usually comes last, and the terms with one multiplet of it are to be compared.
    for places in sorted(blocks, key=lambda places: places[-1:]):
        parts = [factor.parts[place] for factor, place in zip(factors, places, strict=True)]
        names = tuple(factor.names[place] for factor, place in zip(factors, places, strict=True))
        candidates = sub_invariants(tuple(part.irrep for part in parts))
        for copy, candidate in enumerate(candidates, start=1):
            if overlap := sparse.overlap(candidate.vector, blocks[places], sparse.unit_metric):
                scale = radicand / (candidate.norm * prod(part.norm for part in parts))
                remainder -= overlap * conjugate(overlap) * scale
                value = exact(overlap * candidate.unit, scale)
                sub_copy = copy if len(candidates) > 1 else 0
                terms.append(Term(tensor.label, names, sub_copy, value, value, exact(overlap, scale)))
    if remainder:
        raise _not_invariant(tensor, embedding)
    return terms


@work.request()
def terms_under(tensors: Tensors, embedding: Embedding) -> Terms:
    """Each tensor as a sum over the invariants of a subalgebra, which must leave any vevs alone.

    >>> from lietables import Algebra
    >>> su3 = Algebra("SU3")
    >>> terms_under(invariants([su3.irrep("3")] * 3), su3.embedding("SO3"))
    invariant 1 (antisymmetric in 1,2,3) = sqrt(1/6) |3; 3; 3>
    """
    sub_invariants = cache(_sub_invariants)
    found = []
    for tensor in tensors:
        terms = _terms_of(tensor, embedding, sub_invariants)
        unit = as_number(min((term.value for term in terms), key=_size, default=Root(1, 1)))
        found += [term._replace(ratio=exact(as_number(term.value) / unit)) for term in terms]
    return Terms(found, tensors, embedding)


def _squared_norm(factors: Sequence[Irrep], vector: Sparse[Index]) -> Number:
    sizes = dict(zip(vector, squared_norms(factors, list(vector)), strict=True))
    return sparse.overlap(vector, vector, sizes.__getitem__)


def _not_invariant(tensor: Tensor, embedding: Embedding) -> Exception:
    if not tensor.label.vev:
        return CheckError(f"the terms of {tensor.name} under {embedding} do not add up to it")
    return InputError(
        f"{tensor.name} is not invariant under {embedding.id}, which a vev breaks as it lies in {embedding.source}; "
        "give --under a chain that begins with the subalgebra of the vev"
    )
