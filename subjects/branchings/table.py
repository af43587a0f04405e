"""Tables of branching rules, and of the maximal subalgebras."""

from collections.abc import Sequence

import numpy as np

from lietables.algebra import Algebra, Embedding
from lietables.algebra.arrays import Array
from lietables.algebra.core.sum_rules import branching_moments
from lietables.store.kind import Kind, Recomputed
from lietables.store.layout import Address, Attributes, Block, Request, text_column
from lietables.store.section import SpecSection
from lietables.subjects.branchings.lookup import embedding_attributes, stored_embedding
from lietables.subjects.shared import selection
from lietables.subjects.shared.sum_columns import block_of_sums, each_once, irreps_of, sum_rule_faults


def embeddings_named(algebra: Algebra, section: SpecSection, key: str) -> list[Embedding]:
    """The end of the chain under a key, or all the maximal subalgebras of one sort."""
    steps = section.texts(key)
    if not steps:
        raise section.error(f'say where to, as in {key} = "SU5xU1" or {key} = "maximal"')
    word = " ".join(steps).lower()
    if word in ("maximal", "regular", "special"):
        return [embedding for embedding in algebra.subalgebras() if word in ("maximal", embedding.kind)]
    return [algebra.embedding(*steps, printer=section.printer)]


def requests_under(kind: str, embeddings: Sequence[Embedding], keys: Array, section: SpecSection) -> list[Request]:
    """The same rows of a table of this kind for each embedding."""
    requests = []
    for embedding in embeddings:
        address = Address(kind, embedding.source.name, embedding.id)
        options = {"subalgebra": embedding.target} if any(embedding.target.shown_names) else {}
        requests.append(Request(address, keys.copy, embedding_attributes(embedding), section.caption, options))
    return requests


class Branchings(Kind):
    """A table for each embedding. The key of a row is the label of an irrep."""

    name = algebra_key = "branchings"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The chosen irreps, for each embedding that `to` names."""
        section.allow(*selection.KEYS, "to")
        embeddings = embeddings_named(algebra, section, "to")
        irreps = selection.chosen(algebra, section, selection.up_to_conjugation)
        keys = selection.label_matrix(algebra, irreps)
        return requests_under(self.name, embeddings, keys, section)

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """Each irrep as a sum of those of the subalgebra."""
        embedding = stored_embedding(address, attributes)
        sums = [embedding.restrict(irrep).columns for irrep in irreps_of(embedding.source, keys)]
        return block_of_sums(embedding.target, keys, sums, int(attributes["charge_denominator"]))

    def faults(self, address: Address, attributes: Attributes, block: Block) -> Array:
        """The rows whose moments are not those of the irrep."""
        embedding = stored_embedding(address, attributes)
        expected = branching_moments(embedding, each_once(embedding.source, block["key"]))
        return sum_rule_faults(embedding.target, block, expected, int(attributes["charge_denominator"]))

    def complete_to(self, address: Address, keys: Array) -> int:
        """An irrep stands for its conjugate too."""
        return selection.complete_to(Algebra(address.subject), keys, conjugates=True)


def _listed(address: Address, keys: Array) -> list[Embedding]:
    """The maximal subalgebras at these places in the list."""
    every = Algebra(address.subject).subalgebras()
    return [every[number - 1] for number in keys[:, 0].tolist()]


class SubalgebraTables(Recomputed):
    """The key of a row is the subalgebra's place in the list, from 1."""

    name = algebra_key = reductive_key = "subalgebras"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """A row for each maximal subalgebra."""
        section.allow("caption")
        keys = np.arange(1, len(algebra.subalgebras()) + 1).reshape(-1, 1)
        return [Request(Address(self.name, algebra.name), keys.copy, caption=section.caption)]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """The id, kind, embedding indices, type and projection matrix of each."""
        chosen = _listed(address, keys)
        described = [embedding_attributes(embedding) for embedding in chosen]
        return {
            "key": keys,
            "id": text_column([embedding.id for embedding in chosen]),
            "kind": text_column([embedding.kind for embedding in chosen]),
            "indices": text_column([",".join(map(str, embedding.indices)) for embedding in chosen]),
            "target": text_column([entry["target"] for entry in described]),
            "projection": text_column([entry["projection"] for entry in described]),
        }


KINDS = [SubalgebraTables, Branchings]
