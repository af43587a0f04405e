"""The maximal subalgebras, against the published lists and the sum rules."""

import re
from itertools import permutations

import pytest

from lietables.algebra import Algebra, Representation
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.sum_rules import check_branching
from lietables.algebra.embeddings.generators import has_generators
from lietables.algebra.embeddings.symmetry import canonical, renamed, shape, target_variants
from lietables.algebra.roots.cartan import simple_types
from support import BOURBAKI, record, reference


@pytest.mark.parametrize("row", reference("appendix/embeddings"), ids=lambda row: row["algebra"] + row["subalgebra"])
def test_derived_projections_are_the_published_ones(row):
    algebra = Algebra(row["algebra"])
    fitted = [tuple(map(int, line.split(","))) for line in row["projection"].split(";")]
    assert canonical(algebra, algebra.embedding(row["subalgebra"]).matrix) == canonical(algebra, fitted)


@pytest.mark.parametrize("row", reference("subalgebras/counts"), ids=lambda row: row["algebra"])
def test_counts(row):
    kinds = [x["kind"] for x in record(f"subalgebras {row['algebra']} --compute")["subalgebras"]]
    assert (kinds.count("regular"), kinds.count("special")) == (int(row["regular"]), int(row["special"]))


@pytest.mark.slow
@pytest.mark.parametrize(
    "row", reference("subalgebras/exceptional"), ids=lambda row: row["algebra"] + row["subalgebra"]
)
def test_exceptional_subalgebras(row):
    algebra, target = Algebra(row["algebra"]), Algebra(row["subalgebra"])
    embedding = algebra.embedding(row["subalgebra"] + f"[{row['su2_index']}]" * bool(row["su2_index"]))
    expected = Representation(target, {})
    for term in row["branching_labels_bourbaki"].split(" + "):
        count, labels, charge = re.fullmatch(r"(?:(\d+)\*)?([\d,\[\]]+)(?:_\{(.*)\})?", term).groups()
        digits = BOURBAKI.from_user(target, list(map(int, re.findall(r"\d+", labels))))
        expected += target.from_label(digits, [int(charge)] if charge else []) * int(count or 1)
    orders = filter(None, (renamed(embedding, target, indices) for indices in permutations(embedding.indices)))
    variants = (Embedding(algebra, target, rows) for order in orders for rows in target_variants(order))
    assert embedding.kind == row["kind"]
    assert any(variant.restrict(row["smallest_irrep"]) == expected for variant in variants)
    assert has_generators(embedding)


@pytest.mark.slow
@pytest.mark.parametrize("kind", simple_types(20), ids=str)
def test_every_maximal_subalgebra_to_rank_20(kind):
    algebra = Algebra([kind])
    listed = algebra.subalgebras()
    assert len({embedding.id for embedding in listed}) == len(listed)
    for embedding in listed:
        assert algebra.embedding(embedding.id) == embedding
        adjoint = embedding.restrict("adjoint")
        check_branching(embedding, algebra.adjoint.columns, adjoint.columns)
        assert all(adjoint.multiplicity(irrep) >= count for irrep, count in embedding.target.adjoint)
        for irrep in embedding.witnesses():
            check_branching(embedding, irrep.as_sum().columns, embedding.restrict(irrep).columns)


@pytest.mark.parametrize(
    ("name", "present", "absent"),
    [
        ("Sp14", "Sp6", None),
        ("SO12", "Sp6xSU2", "SU2xSU2xSU2"),
        ("SU15", "SU6", None),
        ("SO7", "G2", "SU2"),
        ("SU27", "E6", "G2"),
        ("SO27", "Sp8", "G2"),
        ("Sp32", "SO12", "SO11"),
        ("F4", "SO9", "SU4xSU2"),
        ("E8", "SU5xSU5", "SO10xSU4"),
    ],
)
def test_dynkins_exceptions(name, present, absent):
    shapes = [shape(embedding.target) for embedding in Algebra(name).subalgebras()]
    assert shape(Algebra(present)) in shapes
    assert absent is None or shape(Algebra(absent)) not in shapes


def test_only_one_su3_is_maximal_in_su15():
    assert [x.restrict("15").as_irrep().label for x in Algebra("SU15").subalgebras() if x.target.name == "SU(3)"] == [
        (4, 0)
    ]
