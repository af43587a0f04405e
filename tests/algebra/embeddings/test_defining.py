"""The direct projection of a classical algebra, against the search; and the largest algebras."""

import pytest

from lietables.algebra import Algebra
from lietables.algebra.embeddings.defining import from_defining, projections
from lietables.algebra.embeddings.maximal import maximal_of_type
from lietables.algebra.embeddings.special import special_branchings
from support import record


@pytest.mark.parametrize("name", ["SU6", "SU16", "SO8", "SO9", "SO14", "SO15", "SO16", "SO18", "Sp8", "Sp14", "Sp20"])
def test_the_direct_projection_is_the_first_that_the_search_finds(name):
    algebra = Algebra(name)
    for branching in special_branchings(algebra.kind, None, maximal_of_type):
        assert from_defining(algebra, branching).matrix == next(projections(algebra, branching)).matrix


@pytest.mark.slow
def test_the_subalgebras_of_su128():
    found = {entry["id"]: entry["indices"] for entry in record("subalgebras SU128")["subalgebras"]}
    assert sum(id.endswith("U(1)") for id in found) == 64
    assert (found["Sp(128)"], found["SO(128)"], found["SU(16)xSU(8)"]) == (["1"], ["2"], ["8", "16"])
