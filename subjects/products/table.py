"""Tables of the tensor products of two irreps."""

from itertools import pairwise
from math import isqrt

import numpy as np

from lietables.algebra import Algebra, Irrep, Representation, limits
from lietables.algebra.arrays import Array, distinct_rows, narrowed, positions_in, vectors
from lietables.algebra.characters.products import products_with
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.core.sum_rules import moments, product_moments
from lietables.algebra.irreps.catalogue import smallest_labels
from lietables.algebra.irreps.invariants import fact_columns, facts_of_all
from lietables.algebra.irreps.name_columns import name_column
from lietables.algebra.notation.reading import read_together
from lietables.algebra.roots.cartan import CartanType
from lietables.store.kind import Kind
from lietables.store.layout import Address, Attributes, Block, Request
from lietables.store.section import SpecSection
from lietables.subjects.plethysms.table import plethysm_requests
from lietables.subjects.shared import selection
from lietables.subjects.shared.sum_columns import each_once, sum_block, sum_rule_faults


def _factors(keys: Array) -> tuple[Array, Array]:
    """The distinct labels in the keys, sorted, and for each key the positions of its two."""
    halves = keys.reshape(2 * len(keys), -1)
    first, places = distinct_rows(halves)
    return halves[first], places.reshape(-1, 2)


def listed_pairs(algebra: Algebra, section: SpecSection) -> list[Irrep]:
    """The factors of the products that a section lists, two by two."""
    texts = list(dict.fromkeys(section.texts("list")))
    reading = read_together(algebra, texts, section.printer)
    irreps = []
    for text, factors in zip(texts, reading.factors, strict=True):
        for factor in factors:
            irrep = Representation(algebra, factor).as_irrep()
            if irrep is None or len(factors) != 2:
                raise section.error(f"'{text}' is not a product of two irreps, as in \"10 x 5bar\"")
            irreps.append(irrep)
    return irreps


def _all_pairs(kind: CartanType, labels: Array, partners: int) -> Array:
    """Positions of each pair, the larger first, once up to conjugating both: the right one has no bar."""
    ascending, _ = distinct_rows(labels)
    places = positions_in(labels[ascending])(labels[:, list(kind.conjugation)])
    mirror = np.where(places < 0, -1, ascending[places])
    dims = fact_columns(kind, labels).dims
    barred = name_column(kind, labels, dims).is_barred.astype(np.int64)
    left, right = np.nonzero(np.tri(len(labels), partners, dtype=bool))
    other_left = np.maximum(mirror[left], mirror[right])
    other_right = np.minimum(mirror[left], mirror[right])

    def cost(first: Array, second: Array) -> Array:
        """One number that orders pairs by their bars, and then by their positions."""
        bars = 2 * barred[second] + barred[first]
        costs: Array = (bars * len(labels) + second) * len(labels) + first
        return costs

    lacks_conjugate = (other_right < 0) | (other_right >= partners)
    kept = lacks_conjugate | (cost(left, right) <= cost(other_left, other_right))
    pairs = np.stack([left[kept], right[kept]], axis=1).astype(np.int32)
    _, by_dim = distinct_rows(dims)
    ordered: Array = pairs[np.lexsort((by_dim[pairs[:, 1]], by_dim[pairs[:, 0]]))]
    return ordered


class Products(Kind):
    """The key of a row is the labels of two irreps."""

    name = algebra_key = "products"
    rows_per_task = 4000

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The listed products, or all pairs of the chosen irreps; with `symmetry`, the parts of their squares too."""
        section.allow(*selection.KEYS, "partners", "symmetry")
        if selection.is_explicit(section):
            irreps = listed_pairs(algebra, section)
            pairs = np.arange(len(irreps)).reshape(-1, 2)
        else:
            irreps = selection.chosen(algebra, section, selection.nontrivial)
            partners = min(section.get("partners", int) or len(irreps), len(irreps))
            limits.require("rows", len(irreps) * partners // 4, "the estimated number of products")
            pairs = _all_pairs(algebra.kind, selection.label_matrix(algebra, irreps), partners)
        labels = selection.label_matrix(algebra, irreps)

        def keys() -> Array:
            matrix: Array = labels[pairs].reshape(len(pairs), 2 * algebra.rank)
            return matrix

        is_marked = bool(section.get("symmetry", bool))
        requests = [Request(Address(self.name, algebra.name), keys, {}, section.caption, {"symmetry": is_marked})]
        if is_marked:
            # The marks come from the plethysms, which are stored but make no table of their own.
            squared = [irreps[left] for left, right in pairs.tolist() if irreps[left] == irreps[right]]
            for request in plethysm_requests(algebra, squared, [(2,), (1, 1)]):
                requests.append(request._replace(options={"hidden": True}))
        return requests

    def stored_keys(self, address: Address, keys: Array) -> Array:
        """The factor of smaller dimension comes first."""
        labels, pairs = _factors(keys)
        dims = fact_columns(Algebra(address.subject).kind, labels).dims
        _, by_dim = distinct_rows(dims, np.arange(len(dims)))
        ranks = by_dim[pairs]
        is_in_order = ranks[:, :1] <= ranks[:, 1:]
        ordered: Array = labels[np.where(is_in_order, pairs, pairs[:, ::-1])]
        return ordered.reshape(keys.shape)

    def loads(self, address: Address, keys: Array) -> Array:
        """A product has no more terms than its smaller factor has states."""
        algebra = Algebra(address.subject)
        first, which = distinct_rows(keys[:, : algebra.rank])
        smaller = facts_of_all(algebra.kind, vectors(keys[first, : algebra.rank]))
        loads: Array = np.array([1 + min(known.dim // 200, 7) for known in smaller])[which]
        return loads

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """Each product as a sum. Those with one smaller factor are done together."""
        algebra = Algebra(address.subject)
        smaller = keys[:, : algebra.rank]
        larger = keys[:, algebra.rank :]
        changes = np.flatnonzero((smaller[1:] != smaller[:-1]).any(axis=1)) + 1
        starts = [0, *changes.tolist(), len(keys)]
        owners = []
        parts = []
        for start, stop in pairwise(starts):
            for rows, terms in products_with(algebra.kind, larger[start:stop], tuple(smaller[start].tolist())):
                owners.append(narrowed(rows + start))
                parts.append(WeightTerms(narrowed(terms.weights), narrowed(terms.counts)))
        return sum_block(algebra, keys, np.concatenate(owners), WeightTerms.joined(parts))

    def faults(self, address: Address, attributes: Attributes, block: Block) -> Array:
        """The rows whose moments are not those of the product."""
        algebra = Algebra(address.subject)
        labels, pairs = _factors(block["key"])
        known = moments(each_once(algebra, labels))
        expected = product_moments(algebra, known[pairs[:, 0]], known[pairs[:, 1]])
        return sum_rule_faults(algebra, block, expected)

    def complete_to(self, address: Address, keys: Array) -> int:
        """The dimension up to which each product, or its conjugate, is there."""
        algebra = Algebra(address.subject)
        labels, pairs = _factors(keys)
        present = np.unique(np.sort(pairs, axis=1) @ [len(labels), 1])
        # A table complete to n irreps has at least n²/4 rows.
        _, *smallest = smallest_labels(algebra.kind, 2 * isqrt(len(keys)) + 4)
        irreps = [Irrep(algebra, label) for label in smallest]
        find = positions_in(labels)
        own = find(selection.label_matrix(algebra, irreps))
        mirror = find(selection.label_matrix(algebra, [irrep.conjugate for irrep in irreps]))

        def stored(places: Array) -> Array:
            """Whether the last of these labels is stored with each; a label in no key has place -1."""
            codes = np.minimum(places, places[-1]) * len(labels) + np.maximum(places, places[-1])
            nearest = np.minimum(np.searchsorted(present, codes), len(present) - 1)
            found: Array = present[nearest] == codes
            return found

        for count, irrep in enumerate(irreps, start=1):
            if not (stored(own[:count]) | stored(mirror[:count])).all():
                return irrep.dim - 1
        raise AssertionError("more irreps are tried than the rows can cover")


KINDS = [Products]
