"""The values of invariants: numbers for given irreps of an algebra, or formulas in N for a classical family."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import factorial, perm, prod

from lietables.algebra import notes
from lietables.algebra.colour import reduction
from lietables.algebra.colour.diagrams import (
    ADJOINT,
    SYMMETRIC,
    TRACE,
    Diagram,
    Node,
    fused,
    neighbours_in,
    vertices,
    without,
)
from lietables.algebra.colour.families import Family
from lietables.algebra.colour.fierz import Completeness, Expansion, adjoint_expansion, in_traces
from lietables.algebra.colour.networks import explicit_value
from lietables.algebra.core.algebra import Algebra, RepLike
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import InputError
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.general import diagrams as young
from lietables.algebra.general import numbers
from lietables.algebra.general.characters import symmetrised_trace
from lietables.algebra.general.groups import Size
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.traces.power_sums import usual_algebra, usual_form
from lietables.algebra.traces.ring import invariant_ring

# The letters that stand for the defining irrep unless they are given another.
_DEFINING = ("R", "V", "F")
# In SO(2m), the sign with which S and C hold the second spinor; and letters for the spinors that no user can type.
_HALF_SUMS = {"S": 1, "C": -1}
_SPINORS = ("S100", "C100")


def _unassigned(letter: str) -> InputError:
    return InputError(f"no irrep is given for {letter}: add --rep {letter}=IRREP")


def _split(symbol: str) -> tuple[str, str]:
    """What a basic symbol is, and of which irrep: I2R is I2 of R."""
    length = 2 if symbol.startswith("I2") else 1
    return symbol[:length], symbol[length:]


def _pairings(legs: tuple[int, ...]) -> Iterator[list[tuple[int, int]]]:
    if not legs:
        yield []
    for partner in range(1, len(legs)):
        for rest in _pairings(legs[1:partner] + legs[partner + 1 :]):
            yield [(legs[0], legs[partner]), *rest]


def family_name(kind: CartanType) -> str:
    """`SU`, `SO` or `Sp`."""
    return {"A": "SU", "C": "Sp"}.get(kind.family, "SO")


def as_expansion(polynomial: Polynomial) -> Expansion:
    """A polynomial in the basic traces t2, t3, ..., by the lengths of those."""
    expansion: Expansion = []
    for monomial, value in polynomial.terms.items():
        lengths = [int(name[1:]) for name, power in monomial for _ in range(power)]
        expansion.append((value, tuple(lengths)))
    return expansion


class InvariantValues:
    """Invariants for one algebra, with long roots of squared length 2.

    A is the adjoint. Unless they are given, R, V and F are the defining irrep, and in SO(2m) the tensors S and C
    are half the sum and half the difference of those of the two spinors.
    """

    one = Fraction(1)

    def __init__(self, algebra: Algebra, irreps: Mapping[str, RepLike]) -> None:
        self.given = algebra
        self.algebra = usual_algebra(algebra)
        self.ring = invariant_ring(self.algebra.kind)
        chosen: dict[str, RepLike] = {**dict.fromkeys(_DEFINING, algebra.defining), **irreps, ADJOINT: "adjoint"}
        if algebra.kind.family == "D":
            for letter, node in zip(_SPINORS, (algebra.rank - 2, algebra.rank - 1), strict=True):
                chosen[letter] = [int(other == node) for other in range(algebra.rank)]
        self.irreps = {letter: self.usual(irrep) for letter, irrep in chosen.items()}
        self._contractions: dict[Diagram, Fraction] = {}

    def usual(self, irrep: RepLike) -> Irrep:
        """An irrep of the given algebra, as one of that algebra under its usual name."""
        return self.algebra.irrep(usual_form(self.given, self.given.irrep(irrep)))

    def irrep(self, letter: str) -> Irrep:
        """The irrep for which a letter stands."""
        if letter not in self.irreps:
            raise _unassigned(letter)
        return self.irreps[letter]

    def basic(self, symbol: str) -> Fraction:
        """A Casimir, a dimension or an index."""
        quantity, letter = _split(symbol)
        irrep = self.irrep(letter)
        return {"I2": irrep.dynkin_index, "C": irrep.casimir, "N": Fraction(irrep.dim)}[quantity]

    def _is_half_sum(self, letter: str) -> bool:
        return letter in _HALF_SUMS and letter not in self.irreps and _SPINORS[0] in self.irreps

    def polynomial(self, letter: str, order: int) -> Polynomial:
        """A symmetrised trace in the basic ones."""
        if self._is_half_sum(letter):
            first, second = (self.polynomial(spinor, order) for spinor in _SPINORS)
            return (first + second * _HALF_SUMS[letter]) / 2
        return self.ring.trace(self.irrep(letter).as_sum(), order)

    def contraction(self, diagram: Diagram) -> Fraction:
        """Symmetric tensors and structure constants F = i f, fully contracted."""
        if diagram not in self._contractions:
            self._contractions[diagram] = self._contraction(diagram)
        return self._contractions[diagram]

    def _contraction(self, diagram: Diagram) -> Fraction:
        tensors = {
            place: self.polynomial(node.rep, len(node.legs))
            for place, node in enumerate(diagram)
            if node.kind == SYMMETRIC
        }
        if not all(tensors.values()):
            return Fraction(0)
        if len(tensors) == len(diagram) <= 3:
            return self._by_laplacian(diagram, list(tensors.values()))
        for place, polynomial in tensors.items():
            if polynomial.symbols == ["t2"]:
                (coefficient,) = polynomial.terms.values()
                return self._by_pairing(diagram, place) * coefficient
        kind = self.algebra.kind
        if not kind.is_classical or any("chi" in polynomial.symbols for polynomial in tensors.values()):
            return self._by_matrices(diagram)
        rules = Completeness(family_name(kind), self.ring.reference.dynkin_index)
        expansions = {place: as_expansion(polynomial) for place, polynomial in tensors.items()}
        in_n = in_traces(rules, diagram, expansions).get((), Polynomial())
        return in_n.at(lambda _: kind.matrix_size)

    def _by_laplacian(self, diagram: Diagram, polynomials: list[Polynomial]) -> Fraction:
        orders = [len(node.legs) for node in diagram]
        rest = polynomials[0]
        if len(polynomials) == 3:
            shared = (orders[0] + orders[1] - orders[2]) // 2
            ways = perm(orders[0], shared) * perm(orders[1], shared)
            rest = self.ring.contracted(polynomials[0], polynomials[1], shared) / ways
        return self.ring.contracted(rest, polynomials[-1], orders[-1]).coefficient() / factorial(orders[-1]) ** 2

    def _of_reduced(self, polynomial: Polynomial) -> Fraction:
        return polynomial.at(lambda name: self.symbol(name, reduction.contractions))

    def _by_pairing(self, diagram: Diagram, place: int) -> Fraction:
        """The diagram with a power of t2 at this place, which is a symmetrised product of unit matrices."""
        legs = diagram[place].legs
        total = Polynomial()
        for pairs in _pairings(legs):
            rest = without(diagram, place)
            for first, second in pairs:
                rest = fused(rest, first, second)
            total += reduction.value(rest)
        pairings = prod(range(1, len(legs), 2))
        return self._of_reduced(total) * self.ring.reference.dynkin_index ** (len(legs) // 2) / pairings

    def _by_matrices(self, diagram: Diagram) -> Fraction:
        """With its traces in some order the diagram is a thin network, which differs by lighter contractions."""
        limits.require("vertices", vertices(diagram), "the number of vertices")
        for place, node in enumerate(diagram):
            if self._is_half_sum(node.rep):
                first, second = (
                    self.contraction((*without(diagram, place), node._replace(rep=spinor))) for spinor in _SPINORS
                )
                return (first + second * _HALF_SUMS[node.rep]) / 2
        ordered = []
        for node, hosts in zip(diagram, neighbours_in(diagram), strict=True):
            if node.kind == SYMMETRIC:
                node = Node(TRACE, node.rep, tuple(leg for _, leg in sorted(zip(hosts, node.legs, strict=True))))
            ordered.append(node)
        value = explicit_value(tuple(ordered), self.irreps)
        return value - self._of_reduced(reduction.value(tuple(ordered)) - reduction.value(diagram))

    def symbol(self, name: str, contractions: Mapping[str, Diagram]) -> Fraction:
        """The value of any invariant."""
        return self.contraction(contractions[name]) if name in contractions else self.basic(name)


class Formulas:
    """Invariants of SU(N), SO(N) or Sp(N), for irreps that are Young diagrams."""

    def __init__(self, family: Family, irreps: Mapping[str, RepLike]) -> None:
        self.family = family
        self.rules = Completeness(family.name, family.dynkin_index)
        self.irreps = {**dict.fromkeys(_DEFINING, young.DEFINING), ADJOINT: young.ADJOINTS[family.name]}
        self.irreps |= {letter: family.diagram(irrep) for letter, irrep in irreps.items()}
        sizes = [young.least_size(family.name, irrep) for irrep in self.irreps.values()]
        self.one = family.in_n(Formula(1, from_n=max(sizes)))

    def irrep(self, letter: str) -> young.Diagram:
        """The irrep for which a letter stands."""
        if letter not in self.irreps:
            raise _unassigned(letter)
        return self.irreps[letter]

    def is_defining(self, letter: str) -> bool:
        """Whether a letter stands for the defining irrep."""
        return self.irrep(letter) == young.DEFINING

    def is_adjoint(self, letter: str) -> bool:
        """Whether a letter stands for the adjoint."""
        return self.irrep(letter) == self.irreps[ADJOINT]

    def expansion(self, letter: str, order: int) -> Expansion:
        """A symmetrised trace in those of the defining irrep."""
        if self.is_defining(letter):
            return [(1, (order,))]
        if self.is_adjoint(letter):
            return adjoint_expansion(self.family.name, order)
        terms = symmetrised_trace(self.family.name, self.irrep(letter), order)
        return [(value, lengths) for lengths, value in terms.items()]

    def contraction(self, diagram: Diagram) -> Formula:
        """Symmetric tensors and structure constants F = i f, fully contracted."""
        expansions = {
            place: self.expansion(node.rep, len(node.legs))
            for place, node in enumerate(diagram)
            if node.kind == SYMMETRIC
        }
        return self.family.in_n(Formula.of(in_traces(self.rules, diagram, expansions).get((), Polynomial())))

    def symbol(self, name: str, contractions: Mapping[str, Diagram]) -> Formula:
        """The value of any invariant."""
        if name in contractions:
            return self.contraction(contractions[name])
        quantity, letter = _split(name)
        number = {"N": numbers.dimension, "C": numbers.casimir, "I2": numbers.dynkin_index}[quantity]
        if name == "NV" and self.family.size != Size():
            notes.tell([f"N, Nc and NV in an expression are the size of the matrices, which is {self.family.size}"])
        return self.family.in_n(number(self.family.name, self.irrep(letter)))


Group = InvariantValues | Formulas
