"""Tables of isoscalar factors: for each embedding, a row for each copy of an irrep in a product."""

from itertools import groupby

import numpy as np

from lietables.algebra import Algebra, Irrep, work
from lietables.algebra.arrays import Array
from lietables.algebra.states import Isoscalar, isoscalar_factors
from lietables.algebra.states.costs import require_bases
from lietables.algebra.states.couplings import wanted_irreps
from lietables.algebra.states.de_swart import wants_de_swart
from lietables.store.keys import irreps_in_key, key_width
from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Attributes, Block, Request, number_column, text_column
from lietables.store.section import SpecSection
from lietables.subjects.branchings.lookup import stored_embedding
from lietables.subjects.branchings.table import embeddings_named, requests_under
from lietables.subjects.couplings.table import chosen_pairs, coupling_keys
from lietables.subjects.isoscalars.lookup import MULTIPLET_COLUMNS, multiplet_key
from lietables.subjects.shared import selection


def _wanted(left: Irrep, right: Irrep, into: list[Irrep], section: SpecSection) -> dict[Irrep, int]:
    """The irreps of a product that are asked for, each with its multiplicity, if they are within the limits."""
    product = wanted_irreps(left, right, None, section.printer)
    wanted = {irrep: count for irrep, count in product if not into or irrep in into}
    for irrep in wanted:
        with work.request():
            require_bases({left, right, irrep})
    return wanted


class IsoscalarFactors(Recomputed):
    """The key of a row is that of the left, right and coupled irreps, and the copy, from 1."""

    name = algebra_key = reductive_key = "isoscalars"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The chosen products under each embedding that `under` names; of each, all irreps or those in `into`."""
        section.allow(*selection.KEYS, "under", "into", "phases")
        embeddings = embeddings_named(algebra, section, "under")
        into = selection.listed(algebra, section, "into")
        products = {pair: _wanted(*pair, into, section) for pair in chosen_pairs(algebra, section)}
        for irrep in into:
            if not any(irrep in wanted for wanted in products.values()):
                raise section.error(f"into has the {section.printer.irrep(irrep)}, which is in none of the products")
        phases = section.get("phases", str)
        options = {"de_swart": all(wants_de_swart(phases, algebra, embedding) for embedding in embeddings)}
        requests = requests_under(self.name, embeddings, coupling_keys(algebra, products), section)
        return [request._replace(options={**request.options, **options}) for request in requests]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """The symmetry and the nonzero factors of each copy."""
        embedding = stored_embedding(address, attributes)
        width = key_width(embedding.source)
        rows: list[list[Isoscalar]] = []
        for _, group in groupby(keys.tolist(), key=lambda key: key[: 3 * width]):
            copies = list(group)
            left, right, irrep = irreps_in_key(embedding.source, copies[0], 3)
            factors = isoscalar_factors(left, right, embedding, irrep)
            rows += [[factor for factor in factors if factor.copy == key[-1]] for key in copies]
        terms = [factor for row in rows for factor in row]
        multiplets = {}
        for name in MULTIPLET_COLUMNS:
            listed = [multiplet_key(getattr(factor, name)) for factor in terms]
            multiplets[f"terms/{name}"] = selection.integer_matrix(listed, key_width(embedding.target) + 1)
        return {
            "key": keys,
            "symmetry": text_column([row[0].symmetry for row in rows]),
            "count": np.array([len(row) for row in rows]),
            **multiplets,
            "terms/sub_copy": number_column([factor.sub_copy for factor in terms]),
            "terms/value": text_column([factor.value for factor in terms]),
        }


KINDS = [IsoscalarFactors]
