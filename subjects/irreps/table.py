"""Tables of the properties of irreps, and of their singlets under subalgebras."""

import numpy as np

from lietables.algebra import Algebra
from lietables.algebra.arrays import Array, narrowed
from lietables.algebra.irreps.highest import prepare
from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Attributes, Block, Request, number_column, text_column
from lietables.store.section import SpecSection
from lietables.subjects.branchings.lookup import embedding_attributes, stored_embedding
from lietables.subjects.irreps.lookup import Singlets
from lietables.subjects.shared import selection
from lietables.subjects.shared.sum_columns import irreps_of


class Irreps(Recomputed):
    """The properties of irreps. The key of a row is the label."""

    name = algebra_key = "irreps"
    rows_per_task = 5000

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The chosen irreps, and the same rows in a table of singlets for each subalgebra."""
        section.allow(*selection.KEYS, "singlets")
        keys = selection.label_matrix(algebra, selection.chosen(algebra, section))
        singlets = []
        for subalgebra in section.texts("singlets"):
            embedding = algebra.embedding(subalgebra, printer=section.printer)
            address = Address("singlets", algebra.name, embedding.id)
            singlets.append(Request(address, keys.copy, embedding_attributes(embedding)))
        options = {"singlets": [request.address for request in singlets]}
        return [Request(Address(self.name, algebra.name), keys.copy, {}, section.caption, options), *singlets]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """The properties, normalised as in `Irrep`."""
        irreps = irreps_of(Algebra(address.subject), keys)
        conjugates = [irrep.conjugate for irrep in irreps]
        prepare(irreps + conjugates)
        numbers = ("dim", "index", "anomaly", "height")
        texts = ("name", "dynkin_index", "casimir", "reality")
        return {
            "key": keys,
            **{name: number_column([getattr(irrep, name) for irrep in irreps]) for name in numbers},
            **{name: text_column([getattr(irrep, name) for irrep in irreps]) for name in texts},
            "congruency": narrowed(np.array([irrep.congruency for irrep in irreps])),
            "conjugate": text_column([irrep.name for irrep in conjugates]),
        }

    def complete_to(self, address: Address, keys: Array) -> int:
        """Conjugates have rows of their own."""
        return selection.complete_to(Algebra(address.subject), keys, conjugates=False)


class SingletTables(Recomputed):
    """A table for each embedding, asked for beside the irreps. The key of a row is the label."""

    name = "singlets"
    rows_per_task = 25

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """The singlets of the semisimple part, with and without a U(1) charge."""
        embedding = stored_embedding(address, attributes)
        rows = [Singlets.computed(embedding, irrep) for irrep in irreps_of(embedding.source, keys)]
        return {
            "key": keys,
            "charged": number_column([row.charged for row in rows]),
            "neutral": number_column([row.neutral for row in rows]),
        }

    def complete_to(self, address: Address, keys: Array) -> int:
        """An irrep stands for its conjugate too."""
        return selection.complete_to(Algebra(address.subject), keys, conjugates=True)


KINDS = [Irreps, SingletTables]
