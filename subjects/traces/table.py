"""Tables of higher indices, trace identities and contractions."""

import numpy as np

from lietables.algebra import Algebra, notes
from lietables.algebra.arrays import Array, narrowed
from lietables.algebra.colour.factor import ColourFactor
from lietables.algebra.colour.families import family_of
from lietables.algebra.colour.names import is_invariant
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.traces.indices import identity_orders, index_orders, trace_identity
from lietables.algebra.traces.power_sums import usual_algebra
from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Attributes, Block, Request, number_column, text_column
from lietables.store.section import SpecSection
from lietables.subjects.colour.lookup import NAME_KEY_WIDTH, key_text, text_key
from lietables.subjects.plethysms.table import whole_numbers
from lietables.subjects.shared import selection
from lietables.subjects.shared.sum_columns import irreps_of
from lietables.subjects.traces.lookup import QUARTICS, computed_indices


class HigherIndices(Recomputed):
    name = algebra_key = "indices"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        section.allow(*selection.KEYS)
        keys = selection.label_matrix(algebra, selection.chosen(algebra, section, selection.up_to_conjugation))
        orders = {"orders": ",".join(index_orders(usual_algebra(algebra).kind))}
        return [Request(Address(self.name, algebra.name), keys.copy, orders, section.get("caption", str) or "")]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        rows = [computed_indices(irrep.as_sum()) for irrep in irreps_of(Algebra(address.subject), keys)]
        values = [row[order] for row in rows for order in attributes["orders"].split(",")]
        contractions = {name: text_column([row.contractions[name] for row in rows]) for name in QUARTICS}
        return {"key": keys, "indices": number_column(values).reshape(len(rows), -1), **contractions}

    def complete_to(self, address: Address, keys: Array) -> int:
        return selection.complete_to(Algebra(address.subject), keys, conjugates=True)


class TraceIdentities(Recomputed):
    name = algebra_key = "traces"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        section.allow("orders", "caption")
        keys = np.array(whole_numbers(section, "orders") or identity_orders(algebra)).reshape(-1, 1)
        return [Request(Address(self.name, algebra.name), keys.copy, caption=section.get("caption", str) or "")]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        algebra = Algebra(address.subject)
        return {"key": keys, "expression": text_column([trace_identity(algebra, n) for n in keys[:, 0].tolist()])}


class Contractions(Recomputed):
    """Numbers for one algebra, or at the top of a spec formulas for a family, whose name is the variant."""

    name = algebra_key = top_key = "contractions"

    def _request(self, address: Address, section: SpecSection) -> list[Request]:
        names = section.texts("list")
        for name in names:
            if not is_invariant(name):
                raise section.error(f"'{name}' is not the name of an invariant, such as d44VA, d444AAA, CV or NA")
        if not names:
            raise section.error('list the invariants, as in ["d44AA", "d44VA"]')
        keys = narrowed(np.array([text_key(name, NAME_KEY_WIDTH) for name in names]))
        return [Request(address, keys.copy, caption=section.get("caption", str) or "")]

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        section.allow("list", "caption")
        return self._request(Address(self.name, algebra.name), section)

    def general_requests(self, section: SpecSection) -> list[Request]:
        section.allow("family", "list", "caption")
        families = [family_of(text) for text in section.texts("family")]
        if not families or None in families:
            raise section.error('family is "SU(N)", "SO(N)" or "Sp(N)", or a list of these')
        requests = []
        for family in families:
            requests += self._request(Address(self.name, "formulas in N", str(family)), section)
        return requests

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        factors = [ColourFactor(Polynomial.symbol(key_text(key))) for key in keys.tolist()]
        with notes.silenced():
            values = [factor.at(address.variant or address.subject) for factor in factors]
        return {"key": keys, "value": text_column(values)}


KINDS = [HigherIndices, TraceIdentities, Contractions]
