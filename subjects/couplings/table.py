"""Tables of Clebsch-Gordan coefficients: a row for each copy of an irrep in a product."""

from collections.abc import Mapping
from itertools import groupby, product

import numpy as np

from lietables.algebra import Algebra, Irrep
from lietables.algebra.arrays import Array
from lietables.algebra.states import clebsch
from lietables.algebra.states.couplings import irreps_to_couple
from lietables.algebra.states.de_swart import wants_de_swart
from lietables.store.keys import irreps_in_key, irreps_key, key_width
from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Attributes, Block, Request, number_column, text_column
from lietables.store.section import SpecSection
from lietables.subjects.couplings.lookup import TERM_COLUMNS
from lietables.subjects.products.table import listed_pairs
from lietables.subjects.shared import selection


def chosen_pairs(algebra: Algebra, section: SpecSection) -> list[tuple[Irrep, Irrep]]:
    """The order of the factors matters to the phases, so a bound takes both orders, and conjugates too."""
    if selection.is_explicit(section):
        irreps = listed_pairs(algebra, section)
        return list(zip(irreps[::2], irreps[1::2], strict=True))
    irreps = selection.chosen(algebra, section, selection.nontrivial)
    if irreps:  # refuse the largest before the others are planned
        irreps_to_couple(irreps[-1], irreps[-1], None, top_only=False)
    return list(product(irreps, irreps))


def coupling_keys(algebra: Algebra, products: Mapping[tuple[Irrep, Irrep], Mapping[Irrep, int]]) -> Array:
    """A key for each copy of each of these irreps in each product."""
    rows = []
    for (left, right), counts in products.items():
        for irrep, count in counts.items():
            rows += [[*irreps_key(left, right, irrep), copy] for copy in range(1, count + 1)]
    return selection.integer_matrix(rows, 3 * key_width(algebra) + 1)


class ClebschGordan(Recomputed):
    """The key of a row is that of the left, right and coupled irreps, and the copy, from 1."""

    name = algebra_key = reductive_key = "clebsch"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """All of each chosen product. `phases` and `all_states` bear only on how it is printed."""
        section.allow(*selection.KEYS, "phases", "all_states")
        options = {
            "de_swart": wants_de_swart(section.get("phases", str), algebra),
            "all_states": bool(section.get("all_states", bool)),
        }
        pairs = chosen_pairs(algebra, section)
        keys = coupling_keys(algebra, {pair: dict(irreps_to_couple(*pair, None, False).terms) for pair in pairs})
        return [Request(Address(self.name, algebra.name), keys.copy, caption=section.caption, options=options)]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """The symmetry and the nonzero coefficients of each copy."""
        algebra = Algebra(address.subject)
        rows = []
        for labels, group in groupby(keys.tolist(), key=lambda key: key[:-1]):
            left, right, irrep = irreps_in_key(algebra, labels, 3)
            copies = clebsch(left, right, irrep)
            rows += [copies[copy - 1] for *_, copy in group]
        terms = []
        for row in rows:
            terms += [(state, a, b, *value) for state, a, b, value in row.coefficients]
        columns = zip(*terms, strict=True)
        return {
            "key": keys,
            "symmetry": text_column([row.symmetry for row in rows]),
            "count": np.array([len(row.coefficients) for row in rows]),
            **{f"terms/{name}": number_column(column) for name, column in zip(TERM_COLUMNS, columns, strict=True)},
        }


KINDS = [ClebschGordan]
