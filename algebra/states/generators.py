"""Generator matrices and structure constants, sparse and exact."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations, count
from typing import NamedTuple

import numpy as np

from lietables.algebra.arrays import Array, Vector, vectors
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.limits import limits
from lietables.algebra.states.basis import Basis, basis_of
from lietables.algebra.states.rational import Rational, gram_schmidt, matrix, rational
from lietables.algebra.states.roots import Root

# An operator in the orthogonal basis: for each state, its image.
Operator = dict[int, dict[int, Rational]]


class Matrix(NamedTuple):
    """The nonzero entries by row and column, in the orthonormal basis. With `imaginary`, all are times i."""

    name: str
    size: int
    entries: dict[tuple[int, int], Root]
    imaginary: bool = False

    def array(self) -> Array:
        limits.require("cells", self.size**2, "the size of the dense array")
        found = np.zeros((self.size, self.size))
        for place, value in self.entries.items():
            found[place] = float(value)
        return 1j * found if self.imaginary else found


def combination(*terms: tuple[Rational, Operator]) -> Operator:
    total: Operator = defaultdict(lambda: defaultdict(int))
    for factor, operator in terms:
        for state, images in operator.items():
            for image, entry in images.items():
                total[state][image] += factor * entry
    return {state: kept for state, images in total.items() if (kept := {n: x for n, x in images.items() if x})}


def _commutator(a: Operator, b: Operator) -> Operator:
    def after(second: Operator, first: Operator) -> Operator:
        found: Operator = defaultdict(lambda: defaultdict(int))
        for state, images in first.items():
            for middle, x in images.items():
                for image, y in second.get(middle, {}).items():
                    found[state][image] += x * y
        return found

    return combination((1, after(a, b)), (-1, after(b, a)))


def _adjoint(basis: Basis, operator: Operator) -> Operator:
    found: Operator = defaultdict(dict)
    for state, images in operator.items():
        for image, entry in images.items():
            found[image][state] = entry * basis.norm(image) / basis.norm(state)
    return dict(found)


@lru_cache(maxsize=1024)
def root_operator(basis: Basis, root: Vector) -> Operator:
    """The generator e_α of any root, with [e_α, e_-α] its coroot and e_-α its adjoint."""
    positive = set(basis.irrep.algebra.positive_roots)
    if root not in positive:
        return _adjoint(basis, root_operator(basis, tuple(-digit for digit in root)))
    if root in basis.roots:
        node, found = basis.roots.index(root), {}
        for weight, start in basis.offsets.items():
            if node in (raising := basis.space(weight).raising):
                above = basis.offsets[basis.above(weight, node)]
                for n, row in enumerate(raising[node].tolist()):
                    found[start + n] = {above + m: entry for m, entry in enumerate(row) if entry}
        return found
    node = next(node for node in range(len(root)) if basis.below(root, node) in positive)
    step = basis.roots[node]
    string = next(
        k for k in count(1) if tuple(a - (k + 1) * b for a, b in zip(root, step, strict=True)) not in positive
    )
    return combination(
        (rational(1, string), _commutator(root_operator(basis, step), root_operator(basis, basis.below(root, node))))
    )


def _diagonal(basis: Basis, coroots: list[Rational]) -> Operator:
    values = [sum(a * b for a, b in zip(coroots, state.weight, strict=True)) for state in basis.states]
    return {n: {n: value} for n, value in enumerate(values) if value}


def _normalised(basis: Basis, name: str, operator: Operator, square: Rational = 1, imaginary: bool = False) -> Matrix:
    entries = {
        (image, state): Root.of(entry, square * basis.norm(image) / basis.norm(state))
        for state, images in operator.items()
        for image, entry in images.items()
    }
    return Matrix(name, basis.irrep.dim, dict(sorted(entries.items())), imaginary)


def chevalley_generators(irrep: Irrep) -> list[Matrix]:
    """e_i, f_i and h_i for each node in turn.

    >>> chevalley_generators(Algebra("SU2").irrep("3"))[0].entries
    {(0, 1): sqrt(2), (1, 2): sqrt(2)}
    """
    basis, found = basis_of(irrep), []
    for node, root in enumerate(basis.roots):
        raising, coroot = root_operator(basis, root), [rational(int(node == i)) for i in range(len(root))]
        operators = {"e": raising, "f": _adjoint(basis, raising), "h": _diagonal(basis, coroot)}
        found += [_normalised(basis, f"{letter}{node + 1}", operator) for letter, operator in operators.items()]
    return found


def _hermitian(basis: Basis) -> Iterator[tuple[Operator, Rational, bool]]:
    """Each generator as a rational operator, the square of its factor, and whether that has an i."""
    system = basis.irrep.algebra.root_system
    limits.require("coefficients", basis.irrep.dim * system.dim, "the estimated number of entries")
    products = system.cartan * (system.long_length // system.lengths)[:, None]
    axes, squares = gram_schmidt(matrix(products.tolist(), system.rank))
    roots = list(zip(vectors(system.root_coefficients), vectors(system.positive_roots), strict=True))
    for node in range(system.rank):
        for _, root in sorted((x for x in roots if x[0][node] and not any(x[0][node + 1 :])), reverse=True):
            raising = root_operator(basis, root)
            lowering, square = (
                _adjoint(basis, raising),
                rational(*(system.scalar_product(root, root) / 8).as_integer_ratio()),
            )
            yield combination((1, raising), (1, lowering)), square, False
            yield combination((-1, raising), (1, lowering)), square, True
        yield _diagonal(basis, axes.tolist()[node]), 1 / (2 * squares[node]), False


def hermitian_generators(irrep: Irrep) -> list[Matrix]:
    """T^a with Tr T^a T^b = T(R) δ^ab. For SU(2) and SU(3) they are half of Pauli's and Gell-Mann's matrices."""
    basis = basis_of(irrep)
    return [_normalised(basis, f"T{n}", *parts) for n, parts in enumerate(_hermitian(basis), start=1)]


def structure_constants(algebra: Algebra) -> dict[tuple[int, int, int], Root]:
    """The nonzero f^abc with a < b < c, counted from 0, of [T^a, T^b] = i f^abc T^c.

    >>> structure_constants(Algebra("SU3"))[3, 4, 7]
    sqrt(3/4)
    """
    limits.require("work", 200 * algebra.dim**2 * algebra.defining.dim, "the estimated number of steps")
    generators = list(_hermitian(basis_of(algebra.defining)))
    index = rational(*algebra.defining.dynkin_index.as_integer_ratio())
    holders = defaultdict(list)
    for c, (operator, _, _) in enumerate(generators):
        for state, images in operator.items():
            for image, entry in images.items():
                holders[state, image].append((c, entry))
    found = {}
    for a, b in combinations(range(len(generators)), 2):
        traces: dict[int, Rational] = defaultdict(int)
        for state, images in _commutator(generators[a][0], generators[b][0]).items():
            for image, x in images.items():
                for c, y in holders.get((image, state), ()):
                    traces[c] += x * y
        for c in sorted(c for c, trace in traces.items() if c > b and trace):
            chosen = [generators[n] for n in (a, b, c)]
            sign = 1 if sum(imaginary for _, _, imaginary in chosen) == 1 else -1
            found[a, b, c] = Root.of(sign * traces[c] / index, chosen[0][1] * chosen[1][1] * chosen[2][1])
    return found


def structure_array(size: int, constants: dict[tuple[int, int, int], Root]) -> Array:
    """All f^abc as floats."""
    limits.require("cells", size**3, "the size of the dense array")
    found = np.zeros((size,) * 3)
    for (a, b, c), value in constants.items():
        found[a, b, c] = found[b, c, a] = found[c, a, b] = float(value)
    antisymmetric: Array = found - found.transpose(1, 0, 2)
    return antisymmetric
