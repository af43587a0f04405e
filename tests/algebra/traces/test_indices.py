"""Higher indices and trace identities."""

from collections import Counter
from random import Random

import pytest

from lietables.algebra import Algebra
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.traces.indices import indices, trace, trace_identity
from support import FAMILIES, batch, random_irreps, record, reference


@pytest.mark.slow
@pytest.mark.parametrize("source", ["--stored-only", "--compute"])
def test_the_papers_indices(source):
    rows = reference("invariants/indices")
    irreps = list(dict.fromkeys((row["algebra"], f"[{row['dynkin']}]") for row in rows))
    answers = dict(zip(irreps, batch([("indices", *irrep) for irrep in irreps], source), strict=True))
    for row in rows:
        answer = answers[row["algebra"], f"[{row['dynkin']}]"]
        assert (answer["dim"], answer["indices"][row["order"]]) == (int(row["dim"]), int(row["index"])), row


def test_the_papers_trace_identities():
    for row in reference("invariants/trace_identities"):
        expected, order = Polynomial.read(row["expression"]), row["order"]
        assert trace_identity(Algebra(row["algebra"]), int(order)) == expected
        assert Polynomial.read(record(f"traces {row['algebra']} --stored-only")["traces"][order]) == expected


def test_sub_indices():
    # In the adjoint of SU(N), Tr F^4 = 2N t4 + 6 t2²; of SO(N), (N - 8) t4 + 3 t2².
    assert trace(Algebra("SU7"), "adjoint", 4) == Polynomial.read("14*t4 + 6*t2**2")
    assert trace(Algebra("SO11"), "adjoint", 4) == Polynomial.read("3*t4 + 3*t2**2")


@pytest.mark.slow
@pytest.mark.parametrize("name", FAMILIES)
def test_indices_of_a_product(name):
    algebra = Algebra(name)
    a, b = random_irreps(name, Random(name), 2, among=3 if name == "E8" else 6)
    total = Counter()
    for irrep, count in a * b:
        total.update({order: count * value for order, value in indices(algebra, irrep).items()})
    first, second = indices(algebra, a), indices(algebra, b)
    assert dict(total) == {order: first[order] * b.dim + second[order] * a.dim for order in first}
