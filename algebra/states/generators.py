"""Generator matrices and structure constants, sparse and exact."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from lietables.algebra.arrays import Vector, vectors
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.exact.radicals import Root
from lietables.algebra.exact.rational import Rational, gram_schmidt, matrix, rational, totals
from lietables.algebra.notation.printing import Printer
from lietables.algebra.states import costs
from lietables.algebra.states.basis import Basis, basis_of
from lietables.algebra.states.matrices import Matrices, Matrix, StructureConstants
from lietables.algebra.states.operators import (
    Operator,
    adjoint,
    cartan_operator,
    combination,
    commutator,
    root_operator,
)


class Generator(NamedTuple):
    """A rational operator, the square of the factor before it, and whether that factor has an i."""

    operator: Operator
    square: Rational | int = 1
    imaginary: bool = False


def _normalised(basis: Basis, name: str, generator: Generator) -> Matrix:
    entries = {}
    for state, images in generator.operator.items():
        for image, entry in images.items():
            radicand = generator.square * basis.norm(image) / basis.norm(state)
            entries[image, state] = Root.of(entry, radicand)
    return Matrix(name, basis.irrep.dim, dict(sorted(entries.items())), generator.imaginary)


def _charges(irrep: Irrep) -> Iterator[Generator]:
    for charge in irrep.charges:
        positions = range(irrep.dim if charge else 0)
        yield Generator({position: {position: rational(*charge.as_integer_ratio())} for position in positions})


def chevalley_generators(irrep: Irrep, printer: Printer | None = None) -> Matrices:
    """e_i, f_i and h_i for each node in turn, numbered as by the printer: [e_i, f_i] = h_i, and f_i is e_i transposed.

    Each U(1) follows with q_i, its charge times the unit matrix.

    >>> chevalley_generators(Algebra("SU2").irrep("3"))[0].entries
    {(0, 1): sqrt(2), (1, 2): sqrt(2)}
    """
    costs.require_generators(irrep, irrep.algebra.rank)
    basis = basis_of(irrep)
    found = Matrices([], printer)
    found.irrep = irrep
    for number, node in enumerate(found.printer.node_order(irrep.algebra), start=1):
        raising = root_operator(basis, basis.roots[node])
        coroot = [0] * irrep.algebra.semisimple_rank
        coroot[node] = 1
        operators = {
            "e": raising,
            "f": adjoint(basis, raising),
            "h": cartan_operator(basis, list(map(rational, coroot))),
        }
        for letter, operator in operators.items():
            found.append(_normalised(basis, f"{letter}{number}", Generator(operator)))
    for number, generator in enumerate(_charges(irrep), start=1):
        found.append(_normalised(basis, f"q{number}", generator))
    return found


def roots_by_last_node(algebra: Algebra) -> list[list[Vector]]:
    """The positive roots, by the last simple root that each holds. That is Gell-Mann's order."""
    system = algebra.root_system
    found: list[list[Vector]] = [[] for _ in range(system.rank)]
    roots = zip(vectors(system.root_coefficients), vectors(system.positive_roots), strict=True)
    for coefficients, root in sorted(roots, reverse=True):
        last_node = max(node for node, coefficient in enumerate(coefficients) if coefficient)
        found[last_node].append(root)
    return found


def cartan_axes(algebra: Algebra) -> tuple[list[list[Rational]], list[Rational]]:
    """The simple coroots of a simple algebra, orthogonalised in turn, and their squared lengths."""
    system = algebra.root_system
    coroot_products = system.cartan * (system.long_length // system.lengths)[:, None]
    triangle, squares = gram_schmidt(matrix(coroot_products.tolist(), system.rank))
    return triangle.tolist(), squares


def _hermitian_of_factor(basis: Basis, algebra: Algebra, span: slice) -> Iterator[Generator]:
    """The generators of the simple factor that has these digits."""
    before = (0,) * span.start
    after = (0,) * (len(basis.top) - span.stop)
    axes, squares = cartan_axes(algebra)
    for node, roots in enumerate(roots_by_last_node(algebra)):
        for root in roots:
            raising = root_operator(basis, before + root + after)
            lowering = adjoint(basis, raising)
            squared_length = algebra.root_system.scalar_product(root, root)
            square = rational(squared_length.numerator, 8 * squared_length.denominator)
            yield Generator(combination((1, raising), (1, lowering)), square)
            yield Generator(combination((-1, raising), (1, lowering)), square, imaginary=True)
        yield Generator(cartan_operator(basis, [*before, *axes[node]]), 1 / (2 * squares[node]))


def _hermitian(basis: Basis) -> Iterator[Generator]:
    algebra = basis.irrep.algebra
    for kind, span in zip(algebra.factors, algebra.lattice.spans, strict=True):
        yield from _hermitian_of_factor(basis, Algebra([kind]), span)
    yield from _charges(basis.irrep)


def hermitian_generators(irrep: Irrep) -> Matrices:
    """T^a with Tr T^a T^b = T(R) δ^ab. For SU(2) and SU(3) they are half of Pauli's and Gell-Mann's matrices.

    In a product algebra they go factor by factor, and that of a U(1) is its charge.
    """
    costs.require_generators(irrep, irrep.algebra.dim - irrep.algebra.rank)
    basis = basis_of(irrep)
    found = Matrices()
    found.irrep = irrep
    for number, generator in enumerate(_hermitian(basis), start=1):
        found.append(_normalised(basis, f"T{number}", generator))
    return found


def structure_constants(algebra: Algebra) -> StructureConstants:
    """The nonzero f^abc with a < b < c, counted from 0, of [T^a, T^b] = i f^abc T^c.

    >>> structure_constants(Algebra("SU3"))[3, 4, 7]
    sqrt(3/4)
    """
    found = StructureConstants(algebra.dim)
    found.algebra = algebra
    start = 0
    for kind in algebra.factors:
        simple = Algebra([kind])
        for (a, b, c), value in _simple_constants(simple).items():
            found[start + a, start + b, start + c] = value
        start += simple.dim
    return found


def _simple_constants(algebra: Algebra) -> StructureConstants:
    costs.require_structure_constants(algebra)
    generators = list(_hermitian(basis_of(algebra.defining)))
    index = rational(*algebra.defining.dynkin_index.as_integer_ratio())
    # For each place in a matrix, the generators that have an entry there.
    holders = defaultdict(list)
    for c, generator in enumerate(generators):
        for state, images in generator.operator.items():
            for image, entry in images.items():
                holders[state, image].append((c, entry))
    found = StructureConstants(len(generators))
    for a, b in combinations(range(len(generators)), 2):
        traces: dict[int, Rational] = totals()
        for state, images in commutator(generators[a].operator, generators[b].operator).items():
            for image, entry in images.items():
                for c, other in holders.get((image, state), ()):
                    traces[c] += entry * other
        for c in sorted(traces):
            if c > b and traces[c]:
                found[a, b, c] = _constant(traces[c] / index, generators[a], generators[b], generators[c])
    return found


def _constant(trace: Rational, *generators: Generator) -> Root:
    """f^abc from Tr [a, b] c / T(R) of the rational operators. One or three of the generators have an i."""
    first, second, third = generators
    if sum(generator.imaginary for generator in generators) != 1:
        trace = -trace
    return Root.of(trace, first.square * second.square * third.square)
