"""Long sums are named and printed on whole columns, which must give what each term gives alone."""

from random import Random

import numpy as np
import pytest

from lietables.algebra import Algebra, Printer, notes
from lietables.algebra.arrays import vectors
from lietables.algebra.characters import sums
from lietables.algebra.irreps.catalogue import irreps_between, smallest_labels
from lietables.algebra.irreps.name_columns import name_column
from lietables.algebra.irreps.names import names_by_dimension
from lietables.algebra.notation import printing

ALGEBRAS = "SU2 SU3 SU4 SU5 SU8 SO4 SO5 SO6 SO7 SO8 SO10 SO12 Sp4 Sp8 G2 F4 E6"


@pytest.mark.slow
@pytest.mark.parametrize("name", ALGEBRAS.split())
def test_names_by_columns_are_those_found_one_by_one(name):
    algebra = Algebra(name)
    bound = algebra.from_label(smallest_labels(algebra.kind, 1500)[-1]).dim
    labels, known = irreps_between(algebra.kind, 1, bound)
    chosen = np.array(Random(name).sample(range(len(labels)), 1000))
    labels, dims = labels[chosen], known.dims[chosen]
    expected = names_by_dimension(algebra.kind, vectors(labels), dims.tolist())
    assert list(name_column(algebra.kind, labels, dims)) == expected


PRINTERS = [
    Printer(),
    Printer("latex"),
    Printer("macros", labels="bourbaki"),
    Printer("latex", swap=("126", "15")),
    Printer(names=False),
    Printer("macros", names=False, labels="bourbaki"),
]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("SU2", "[11] x [12] + [2000000]"),
        ("SU3", "15 x 15' x 6 + [300,3000] + 2[400,3000]"),
        ("SO10", "126 x 144 x 16"),
        ("E6", "351 x 351 + [9,9,9,9,9,9] + [0,10,3,9,9,9]"),
        ("SU3xSO8xU1", "(15,56_s)(1/2) x (8,8_v)(-3) + ([300,3000],1)(0)"),
    ],
)
def test_text_by_columns_is_that_of_each_term(name, text, monkeypatch):
    def printed():
        found = []
        for printer in PRINTERS:
            rep = Algebra(name).rep(text)
            with notes.collecting() as told:
                found.append((printer.sum(rep), printer.irreps(rep.columns), told))
        return found

    def count_as_many(terms):
        monkeypatch.setattr(sums, "MANY_TERMS", terms)
        monkeypatch.setattr(printing, "MANY_TERMS", terms)

    count_as_many(10**9)
    expected = printed()
    count_as_many(1)
    assert printed() == expected
