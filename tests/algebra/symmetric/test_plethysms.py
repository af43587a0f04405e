"""Plethysms of representations."""

from math import comb
from random import Random

import pytest

from lietables.algebra import Algebra
from lietables.algebra.states.counting import count_invariants
from lietables.algebra.symmetric.partitions import partitions, symmetric_group_dimension
from support import (
    FAMILIES,
    as_lie_terms,
    lie,
    lie_group,
    lie_label,
    lie_terms,
    output,
    random_irreps,
)


def random_partition(random, low, high, rows=None):
    return random.choice(list(partitions(random.randint(low, high), rows)))


@pytest.mark.slow
@pytest.mark.parametrize("name", FAMILIES)
def test_plethysms_agree_with_lie(name, each_engine):
    random, group = Random(name), lie_group(Algebra(name))
    irreps = random_irreps(name, random, 3, among=2 if name in ("E7", "E8") else 4)
    shapes = [random_partition(random, 2, 3 if each_engine == "interpreted" else 5) for _ in irreps]
    calls = [f"plethysm({list(shape)},{lie_label(x)},{group})" for x, shape in zip(irreps, shapes, strict=True)]
    calls += [f"{kind}_tensor(3,{lie_label(irreps[0])},{group})" for kind in ("sym", "alt")]
    ours = [
        x.plethysm(shape) for x, shape in zip([*irreps, irreps[0], irreps[0]], [*shapes, "sym3", "alt3"], strict=True)
    ]
    assert list(map(as_lie_terms, ours)) == list(map(lie_terms, lie(calls)))


def test_plethysms_of_a_charged_sum_make_up_its_power():
    rep = Algebra("SU3xSU2xU1").rep("(3,2)(1/6) + 2(1,2)(-1/2) + (3bar,1)(-2/3)")
    parts = [symmetric_group_dimension(shape) * rep.plethysm(shape) for shape in partitions(3)]
    assert parts[0] + parts[1] + parts[2] == rep**3
    assert parts[0].dim == comb(rep.dim + 2, 3)


def test_counting_invariants():
    assert [count_invariants([Algebra(name).adjoint] * 4, "bosons") for name in ("SU3", "SU4")] == [1, 2]
    assert [output(f"invariants SU3 3 3 3 --count {x}") for x in ("", "--bosons", "--fermions")] == ["1", "0", "1"]


def test_the_marked_square():
    assert output("product E6 27 27 --symmetry --stored-only") == "27bar[S] + 351bar[A] + 351'bar[S]"
    assert output("product SO8 8s 8s --symmetry") == "1[S] + 28[A] + 35_s[S]"
