"""Irreps, sums and facts as the text that the scripts read, which data.py describes."""

from lietables.algebra import Irrep, Representation
from lietables.algebra.arrays import Vector, vectors
from lietables.algebra.characters.sums import Sum
from lietables.algebra.irreps import invariants
from lietables.algebra.irreps.names import Name
from lietables.algebra.roots.cartan import CartanType
from lietables.render.site.links import fragment
from lietables.sheets.sheet import Section


def token_of(irrep: Irrep) -> str:
    """A term without its multiplicity."""
    words = []
    for name, label in zip(irrep.factor_names, irrep.dynkin, strict=True):
        words += [str(name or "?"), fragment(label)]
    return " ".join([*words, *map(str, irrep.charges)])


def encoded_sums(section: Section, distinct: Sum | None) -> list[str]:
    """The sum of each row. With the section's `distinct_terms`, no term needs an object."""
    sums = [row[-1] for row in section.rows if isinstance(row[-1], Representation)]
    if distinct is None or distinct.printed is None:
        return [";".join([f"{count} {token_of(irrep)}" for irrep, count in rep]) for rep in sums]
    words = []
    for names, span in zip(distinct.names, distinct.algebra.lattice.spans, strict=True):
        labels = vectors(distinct.labels[:, span])
        factors = dict(zip(labels, names, strict=True))
        texts = {label: f"{name or '?'} {fragment(label)}" for label, name in factors.items()}
        words.append([texts[label] for label in labels])
    if distinct.algebra.u1s:
        words.append([" ".join(map(str, charges)) for charges in distinct.charges])
    tokens = dict(zip(distinct.printed.names, map(" ".join, zip(*words, strict=True)), strict=True))
    encoded = []
    for rep in sums:
        assert rep.columns.printed
        terms = zip(rep.columns.terms.counts.tolist(), rep.columns.printed.names, strict=True)
        encoded.append(";".join([f"{count} {tokens[name]}" for count, name in terms]))
    return encoded


def encoded_facts(kind: CartanType, label: Vector, name: Name | None) -> str:
    """The properties, in the order in which atlas.js reads them."""
    dim, index, classes = invariants.facts(kind, label)
    facts = [name or "?", dim, index, index * invariants.index_to_dynkin_index(kind)]
    facts += [invariants.casimir(kind, label), ",".join(map(str, classes)), invariants.reality(kind, label)]
    facts += [invariants.anomaly(kind, label), invariants.height(kind, label)]
    return " ".join(map(str, facts))
