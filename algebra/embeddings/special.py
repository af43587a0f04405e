"""The special maximal subalgebras of the classical algebras, by Dynkin's theorems, and of the exceptional.

Each is given as the branching of the defining irrep.
E. B. Dynkin, Maximal subgroups of the classical groups, Trudy Moskov. Mat. Obsc. 1 (1952) 39.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import count

from lietables.algebra.arrays import Vector
from lietables.algebra.characters.sums import Sum
from lietables.algebra.embeddings.projection import Projection
from lietables.algebra.irreps.highest import HighestWeight
from lietables.algebra.irreps.invariants import facts, order_key, reality
from lietables.algebra.irreps.names import irreps_of_dimension
from lietables.algebra.irreps.special import defining_label
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.reading import read_sum
from lietables.algebra.roots.cartan import CartanType, orthogonal, simple_types, special_unitary, symplectic
from lietables.algebra.roots.reductive import ReductiveType

# Dynkin, Semisimple subalgebras of semisimple Lie algebras, Mat. Sbornik 30 (1952) 349.
EXCEPTIONAL = {
    "G2": [("SU2", "7")],
    "F4": [("G2xSU2", "(1,5) + (7,3)"), ("SU2", "9 + 17")],
    "E6": [("F4", "1 + 26"), ("Sp8", "27"), ("G2xSU3", "(1,6bar) + (7,3)"), ("G2", "27"), ("SU3", "27")],
    "E7": [
        ("F4xSU2", "(1,4) + (26,2)"),
        ("Sp6xG2", "(14',1) + (6,7)"),
        ("G2xSU2", "(14,2) + (7,4)"),
        ("SU3", "28 + 28bar"),
        ("SU2xSU2", "(2,5) + (6,3) + (4,7)"),
        ("SU2", "6 + 12 + 16 + 22"),
        ("SU2", "10 + 18 + 28"),
    ],
    "E8": [
        ("F4xG2", "(1,14) + (52,1) + (26,7)"),
        ("SU3xSU2", "(1,3) + (8,1) + (10,5) + (10bar,5) + (8,7) + (27,3)"),
        ("Sp4", "10 + 84 + 154"),
        ("SU2", "3 + 7 + 11 + 15 + 17 + 19 + 2(23) + 27 + 29 + 35 + 39"),
        ("SU2", "3 + 11 + 15 + 19 + 23 + 27 + 29 + 35 + 39 + 47"),
        ("SU2", "3 + 15 + 23 + 27 + 35 + 39 + 47 + 59"),
    ],
}


# The maximal subalgebras of a given type in a simple algebra.
MaximalOfType = Callable[[CartanType, ReductiveType], list[Projection]]


def _defining(kind: CartanType) -> HighestWeight:
    """The defining irrep, of the algebra under its usual name: SO(4) has (2,2) of SU(2)xSU(2)."""
    label, parts = defining_label(kind), kind.standard_form
    algebra = ReductiveType([part for part, _ in parts])
    return HighestWeight(algebra, tuple(label[node] for _, nodes in parts for node in nodes))


def _tensor(left: CartanType, right: CartanType) -> Sum:
    """The product of two defining irreps, the larger algebra first."""
    first, second = map(_defining, (left, right) if left.dim >= right.dim else (right, left))
    return Sum.neutral(ReductiveType(first.algebra.factors + second.algebra.factors), first.label + second.label)


def _blocks(larger: int, smaller: int) -> Sum:
    """The sum of the vectors of two orthogonal algebras. SO(1) is no factor."""
    first = _defining(orthogonal(larger))
    first_singlet = (0,) * len(first.label)
    if smaller == 1:
        return Sum.neutral(first.algebra, first.label, first_singlet)
    second = _defining(orthogonal(smaller))
    second_singlet = (0,) * len(second.label)
    algebra = ReductiveType(first.algebra.factors + second.algebra.factors)
    return Sum.neutral(algebra, first.label + second_singlet, first_singlet + second.label)


def _reducible_and_tensor(kind: CartanType) -> Iterator[Sum]:
    n = kind.matrix_size
    splits = [(p, n // p) for p in range(2, n) if n % p == 0]
    if kind.family == "A":
        for p, q in splits:
            if p <= q:
                yield _tensor(special_unitary(p), special_unitary(q))
    elif kind.family == "C":
        for p, q in splits:
            # Sp(p)xSO(4) lies in a larger tensor product unless p = 2.
            if p % 2 == 0 and q > 2 and (q != 4 or p == 2):
                yield _tensor(symplectic(p), orthogonal(q))
    else:
        if n % 2 == 0:
            for q in range(1, n // 2 + 1, 2):
                yield _blocks(n - q, q)
        for p, q in splits:
            if 3 <= p <= q and 4 not in (p, q):
                yield _tensor(orthogonal(p), orthogonal(q))
            # In SO(8), triality maps Sp(2)xSp(4) to SO(3)xSO(5).
            if p <= q and p % 2 == q % 2 == 0 and n != 8:
                yield _tensor(symplectic(p), symplectic(q))


def _form(kind: CartanType) -> str:
    return {"A": "complex", "C": "pseudoreal"}.get(kind.family, "real")


@cache
def _irreducible(kind: CartanType) -> list[tuple[CartanType, Vector]]:
    """Smaller simple algebras with an irrep of the size and reality of the defining one, up to automorphisms."""
    n = kind.matrix_size
    found = []
    # Past this rank only the defining irrep is small enough; the next has about rank²/2 states or more.
    reach = next(rank for rank in count(8) if rank * (rank + 1) // 2 > n)
    for part in simple_types(min(reach, kind.rank - 1)):
        for label in sorted(irreps_of_dimension(part, n), key=lambda label: order_key(label, facts(part, label))):
            if reality(part, label) == _form(kind):
                images = [tuple(label[node] for node in nodes) for nodes in part.automorphisms]
                if label == max(images):
                    found.append((part, label))
    return sorted(found, key=lambda entry: -entry[0].dim)


def _images(kind: CartanType, label: Vector) -> list[Sum]:
    """An irrep under every automorphism of the diagram."""
    labels = {tuple(label[node] for node in nodes) for nodes in kind.automorphisms}
    return [Sum.neutral(ReductiveType([kind]), image) for image in labels]


def _lies_in_another(kind: CartanType, part: CartanType, label: Vector, maximal_of_type: MaximalOfType) -> bool:
    """Dynkin's exceptions, derived: the irrep is the restriction of an irrep of a larger subalgebra."""
    images = _images(part, label)
    for larger, top in _irreducible(kind):
        if larger.dim > part.dim:
            for step in maximal_of_type(larger, ReductiveType([part])):
                if any(step.project(irrep) in images for irrep in _images(larger, top)):
                    return True
    return False


def _forms_in_unitary(n: int) -> list[Sum]:
    """Sp(n) and SO(n) in SU(n). SO(4) is the tensor product SU(2)xSU(2), which is listed with those."""
    kinds = []
    if n > 2 and n % 2 == 0:
        kinds.append(symplectic(n))
    if n > 2 and n != 4:
        kinds.append(orthogonal(n))
    return [Sum.neutral(irrep.algebra, irrep.label) for irrep in map(_defining, kinds)]


def special_branchings(
    kind: CartanType, factors: Sequence[CartanType] | None, maximal_of_type: MaximalOfType
) -> list[Sum]:
    """The defining irrep under each special maximal subalgebra, or under those with these sorted factors.

    Whether one is maximal depends on the maximal subalgebras of smaller algebras, which the caller supplies.
    """

    def wanted(parts: Sequence[CartanType]) -> bool:
        return factors is None or sorted(parts) == list(factors)

    if not kind.is_classical:
        entries = [(read_algebra(name), text) for name, text in EXCEPTIONAL[str(kind)]]
        return [read_sum(algebra, text, Printer()) for algebra, text in entries if wanted(algebra.factors)]
    forms = _forms_in_unitary(kind.matrix_size) if kind.family == "A" else []
    found = [rep for rep in (*forms, *_reducible_and_tensor(kind)) if wanted(rep.algebra.factors)]
    if factors is None or (len(factors) == 1 and not found):
        for part, label in _irreducible(kind):
            # The spinor of SO(7) in SO(8) is the triality image of 7 + 1.
            triality_image = (kind, part) == (("D", 4), ("B", 3))
            if wanted([part]) and not triality_image and not _lies_in_another(kind, part, label, maximal_of_type):
                found.append(Sum.neutral(ReductiveType([part]), label))
    return found
