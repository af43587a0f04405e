"""Tables of algebras that are not simple. Their keys hold charges, so they are kinds of their own."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np

from lietables.algebra import Algebra, Irrep, Representation, limits
from lietables.algebra.arrays import Array
from lietables.store.keys import irreps_in_key, key_width
from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Attributes, Block, Request, number_column, text_column
from lietables.store.section import SpecSection
from lietables.store.source import Source
from lietables.subjects.branchings import lookup as decompositions
from lietables.subjects.branchings.lookup import stored_embedding
from lietables.subjects.branchings.table import embeddings_named, requests_under
from lietables.subjects.irreps.totals import totals
from lietables.subjects.products import lookup as products
from lietables.subjects.products.table import listed_pairs
from lietables.subjects.reductive import lookup as reductive
from lietables.subjects.shared import selection
from lietables.subjects.traces.lookup import FACTOR_INDICES, computed_factor_indices

# With no file, each answer is computed, and checked by its sum rules.
_COMPUTING = Source(None)


def _single_irreps(address: Address, keys: Array) -> list[Irrep]:
    algebra = Algebra(address.subject)
    return [irreps_in_key(algebra, key)[0] for key in keys.tolist()]


def _single_keys(algebra: Algebra, irreps: Sequence[Irrep]) -> Array:
    return selection.key_matrix([[irrep] for irrep in irreps], key_width(algebra))


def _block_of_sums(keys: Array, sums: Sequence[Representation]) -> Block:
    terms = [term for rep in sums for term in rep]
    return {
        "key": keys,
        "count": np.array([len(rep) for rep in sums]),
        "terms/irrep": _single_keys(sums[0].algebra, [irrep for irrep, _ in terms]),
        "terms/name": text_column([irrep.name for irrep, _ in terms]),
        "terms/multiplicity": number_column([count for _, count in terms]),
    }


class ReductiveIrreps(Recomputed):
    """The properties of irreps, with an entry for each simple factor."""

    name = reductive.IRREPS
    reductive_key = "irreps"
    rows_per_task = 1000

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The chosen irreps."""
        section.allow(*selection.KEYS)
        keys = _single_keys(algebra, selection.chosen(algebra, section))
        return [Request(Address(self.name, algebra.name), keys.copy, caption=section.caption)]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """The properties, normalised as in `Totals`."""
        irreps = _single_irreps(address, keys)
        rows = [totals(_COMPUTING, irrep.as_sum()) for irrep in irreps]
        by_factor: dict[str, list[Sequence[object]]] = {
            "index": [row.norm_indices for row in rows],
            "dynkin_index": [row.dynkin_indices for row in rows],
            "casimir": [row.casimirs for row in rows],
            "anomaly": [row.anomalies for row in rows],
            "congruency": [[",".join(map(str, digits)) for digits in row.congruencies] for row in rows],
        }
        return {
            "key": keys,
            "name": text_column([irrep.name for irrep in irreps]),
            "dim": number_column([irrep.dim for irrep in irreps]),
            "reality": text_column([irrep.reality for irrep in irreps]),
            **{name: text_column([";".join(map(str, row)) for row in column]) for name, column in by_factor.items()},
        }


class ReductiveIndices(ReductiveIrreps):
    """The higher indices of irreps under each factor."""

    name = FACTOR_INDICES
    reductive_key = "indices"
    rows_per_task = 100

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """The indices of one factor are separated by commas, and the factors by semicolons."""
        texts = []
        for irrep in _single_irreps(address, keys):
            factors = computed_factor_indices(_COMPUTING, irrep.as_sum()).factors
            texts.append(";".join(",".join(map(str, factor.indices.values())) for factor in factors))
        return {"key": keys, "indices": text_column(texts)}


class ReductiveProducts(Recomputed):
    """The key of a row is that of two irreps."""

    name = reductive.PRODUCTS
    reductive_key = "products"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The listed products, or all pairs of the chosen irreps, with the larger first."""
        section.allow(*selection.KEYS)
        if selection.is_explicit(section):
            irreps = listed_pairs(algebra, section)
            pairs = list(zip(irreps[::2], irreps[1::2], strict=True))
        else:
            irreps = selection.chosen(algebra, section, selection.nontrivial)
            limits.require("rows", len(irreps) ** 2, "the estimated number of products")
            pairs = list(combinations_with_replacement(irreps[::-1], 2))[::-1]
        keys = selection.key_matrix(pairs, 2 * key_width(algebra))
        return [Request(Address(self.name, algebra.name), keys.copy, caption=section.caption)]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """Each product as a sum."""
        algebra = Algebra(address.subject)
        sums = []
        for key in keys.tolist():
            factors = [irrep.as_sum().columns for irrep in irreps_in_key(algebra, key, 2)]
            sums.append(products.product(_COMPUTING, algebra, factors))
        return _block_of_sums(keys, sums)


class ReductiveBranchings(Recomputed):
    """A table for each embedding. The key of a row is that of an irrep."""

    name = reductive.BRANCHINGS
    reductive_key = "branchings"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The chosen irreps, for each embedding that `to` names."""
        section.allow(*selection.KEYS, "to")
        embeddings = embeddings_named(algebra, section, "to")
        keys = _single_keys(algebra, selection.chosen(algebra, section, selection.nontrivial))
        return requests_under(self.name, embeddings, keys, section)

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """Each irrep as a sum of those of the subalgebra."""
        embedding = stored_embedding(address, attributes)
        irreps = _single_irreps(address, keys)
        return _block_of_sums(keys, [decompositions.branching(_COMPUTING, embedding, x.as_sum()) for x in irreps])


KINDS = [ReductiveIrreps, ReductiveProducts, ReductiveBranchings, ReductiveIndices]
