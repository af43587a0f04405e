"""Seeded random cases in all nine families, in both engines, against LiE."""

from random import Random

import pytest

from lietables.algebra import Algebra
from lietables.algebra.characters import products
from support import BOURBAKI, FAMILIES, as_lie_terms, lie, lie_group, lie_label, lie_terms, random_irreps

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", FAMILIES)
def test_dimensions(name):
    algebra, random = Algebra(name), Random(name)
    irreps = [algebra.from_label([random.randrange(12) for _ in range(algebra.rank)]) for _ in range(20)]
    assert [str(irrep.dim) for irrep in irreps] == lie([f"dim({lie_label(irrep)},{name})" for irrep in irreps])


def dominant_terms(irrep):
    return {BOURBAKI.to_user(irrep.algebra, x.dynkin): x.multiplicity for x in irrep.weights(dominant=True)}


@pytest.mark.parametrize("name", FAMILIES)
def test_multiplicities(name, each_engine):
    irreps = random_irreps(name, Random(name), 6, among=60)
    expected = lie([f"dom_char({lie_label(irrep)},{name})" for irrep in irreps])
    assert list(map(dominant_terms, irreps)) == list(map(lie_terms, expected))


def check_products(name, pairs):
    expected = lie([f"tensor({lie_label(a)},{lie_label(b)},{name})" for a, b in pairs])
    assert [as_lie_terms(a * b) for a, b in pairs] == list(map(lie_terms, expected))


@pytest.mark.parametrize("name", FAMILIES)
def test_products(name, each_engine):
    random, among = Random(name), 25 if each_engine == "compiled" else 4
    check_products(name, list(zip(random_irreps(name, random, 6), random_irreps(name, random, 6, among), strict=True)))


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("weights_per_term", [1e-3, 1e30], ids=["term by term", "in blocks"])
@pytest.mark.parametrize("each_engine", ["compiled"], indirect=True)
def test_products_by_the_methods_for_large_ones(name, each_engine, weights_per_term, monkeypatch):
    monkeypatch.setattr(products, "FEW_WEIGHTS", 0)
    monkeypatch.setattr(products, "fewest_for_blocks", lambda kind: 0)
    monkeypatch.setattr(products, "WEIGHTS_IN_BLOCKS_PER_TERM", weights_per_term)
    random = Random(name)
    check_products(name, list(zip(random_irreps(name, random, 5), random_irreps(name, random, 5), strict=True)))


@pytest.mark.parametrize("name", FAMILIES[1:])
def test_branchings(name, each_engine):
    algebra, random = Algebra(name), Random(name)
    among = 12 if each_engine == "compiled" else 3
    cases = [(x, irrep) for x in algebra.subalgebras() for irrep in random_irreps(name, random, 2, among)]

    def expression(embedding, irrep):
        rows = [BOURBAKI.to_user(algebra, row) for row in BOURBAKI.to_user(embedding.target, embedding.matrix)]
        matrix = [list(column) for column in zip(*rows, strict=True)]
        # LiE's own `branch` refuses some valid matrices.
        return f"alt_dom(W_orbit(dom_char({lie_label(irrep)},{name}),{name})*{matrix},{lie_group(embedding.target)})"

    expected = lie([expression(*case) for case in cases])
    assert [as_lie_terms(x.restrict(irrep)) for x, irrep in cases] == list(map(lie_terms, expected))


def test_multiplicities_beyond_64_bits():
    irrep = Algebra("E8").irrep([1] * 8)
    found = dominant_terms(irrep)
    assert (
        irrep.dim
        == 2**120
        == sum(x.multiplicity * irrep.algebra.lattice.orbit_size(x.dynkin) for x in irrep.weights(True))
    )
    assert max(found.values()) > 2**64
    assert found == lie_terms(lie(["dom_char([1,1,1,1,1,1,1,1],E8)"])[0])


def test_products_beyond_64_bits(each_engine):
    found = as_lie_terms(Algebra("G2").irrep("14") ** 26)
    assert max(found.values()) > 2**64
    assert found == lie_terms(lie(["p_tensor(26,[0,1],G2)"])[0])
