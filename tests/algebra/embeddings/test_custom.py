"""Embeddings that a user gives."""

from itertools import product

import numpy as np
import pytest

from lietables.algebra import Algebra, InputError
from lietables.algebra.embeddings.custom import from_matrix


@pytest.mark.slow
@pytest.mark.parametrize(("name", "count"), [("G2", 4), ("F4", 15), ("E6", 20), ("Sp6", 7), ("SO8", 11), ("SU5", 6)])
def test_exactly_the_nilpotent_orbits_pass_as_su2_embeddings(name, count):
    """Of all weighted diagrams, those of nonzero nilpotent orbits; counts from Collingwood and McGovern."""
    algebra, accepted = Algebra(name), 0
    inverse, denominator = algebra.root_system.scaled_inverse_cartan
    for weights in product(range(3), repeat=algebra.rank):
        row = inverse @ np.array(weights)
        if not (row % denominator).any():
            try:
                accepted += bool(from_matrix(algebra, Algebra("SU2"), [(row // denominator).tolist()]))
            except InputError:
                continue
    assert accepted == count
