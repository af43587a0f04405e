"""The generators of subalgebras obey their relations as matrices, and surds behave as numbers."""

from random import Random

import numpy as np
import pytest

from lietables import Algebra
from lietables.algebra.exact.radicals import approximate, read_exact
from lietables.algebra.exact.rational import rational
from lietables.algebra.exact.surds import as_number, conjugate, exact, square_root
from lietables.algebra.states.basis import basis_of
from lietables.algebra.states.operators import root_operator
from lietables.algebra.states.subalgebra import raising_generators


def assert_relations(embedding):
    basis = basis_of(embedding.source.defining)
    size = basis.irrep.dim
    lengths = np.sqrt([float(basis.norm(position)) for position in range(size)])
    raising = []
    for generator in raising_generators(embedding):
        matrix = np.zeros((size, size), dtype=complex)
        for root, share in generator.items():
            for state, images in root_operator(basis, root).items():
                for image, entry in images.items():
                    matrix[image, state] += approximate(exact(share)) * float(entry) * lengths[image] / lengths[state]
        raising.append(matrix)
    weights = np.array([state.weight for state in basis.states]) @ embedding.array.T.astype(float)
    for i, first in enumerate(raising):
        for j, second in enumerate(raising):
            bracket = first @ second.conj().T - second.conj().T @ first
            assert np.allclose(bracket, np.diag(weights[:, i]) * (i == j)), embedding
            assert np.allclose((weights[:, [j]] - weights[:, j]) * first, embedding.target.cartan_matrix[i][j] * first)


@pytest.mark.parametrize("name", ["SU6", "SU8", "SO7", "SO8", "SO9", "SO10", "SO14", "Sp8", "G2", "F4", "E6", "E7"])
def test_every_maximal_subalgebra(name):
    for embedding in Algebra(name).subalgebras():
        assert_relations(embedding)


@pytest.mark.parametrize(
    "case", ["E8 SU2[520]", "SO12 SU2=7+5", "SU9 SU3=8+1", "SU7 SU2=3+2+2", "SO7 SO3xSO3", "SO10 SM"]
)
def test_other_subalgebras(case):
    name, step = case.split()
    assert_relations(Algebra(name).embedding(step))


def test_surds_are_a_field():
    random = Random(0)

    def number():
        radicands = random.sample([1, 2, 3, 6, 8, 10, -1, -3, -12], 3)
        return sum(rational(random.randint(1, 9), random.choice([-7, 1, 2])) * square_root(x) for x in radicands)

    def approximately(value):
        return pytest.approx(approximate(exact(value)))

    for _ in range(100):
        x, y = number(), number()
        a, b = approximate(exact(x)), approximate(exact(y))
        assert a * b == approximately(x * y) and a - b == approximately(x - y) and a / b == approximately(x / y)
        assert a.conjugate() == approximately(conjugate(x))
        assert x / y * y == x == as_number(read_exact(str(exact(x))))
