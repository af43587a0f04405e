"""The maximal subalgebras of a simple algebra under its usual name, up to automorphisms."""

from collections import Counter
from dataclasses import replace
from functools import cache

from lietables.algebra.characters.sums import Sum
from lietables.algebra.embeddings import conventions
from lietables.algebra.embeddings.defining import from_defining
from lietables.algebra.embeddings.projection import Projection
from lietables.algebra.embeddings.regular import from_nodes, maximal_removals, without_nodes
from lietables.algebra.embeddings.special import special_branchings
from lietables.algebra.embeddings.symmetry import image, renamed, shape
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.reductive import ReductiveType


def with_indices(embedding: Projection) -> str:
    """The type of a subalgebra, followed by its embedding indices."""
    return f"{embedding.target}[{','.join(map(str, embedding.indices))}]"


def _named(embeddings: list[Projection]) -> list[Projection]:
    """An id is the type, with the indices where the type repeats, and a number where they repeat too."""
    types = Counter(shape(embedding.target) for embedding in embeddings)
    ids = []
    for embedding in embeddings:
        is_repeated = types[shape(embedding.target)] > 1
        ids.append(with_indices(embedding) if is_repeated else embedding.target.name)
    named = []
    for place, (embedding, id) in enumerate(zip(embeddings, ids, strict=True)):
        number = f".{ids[: place + 1].count(id)}" if ids.count(id) > 1 else ""
        named.append(replace(embedding, id=id + number, origin=None))
    return named


@cache
def _published(kind: CartanType) -> list[Projection]:
    return _named([from_nodes(kind, nodes) for nodes in conventions.NODES.get(str(kind), [])])


@cache
def regular_maximal(kind: CartanType) -> list[Projection]:
    """The maximal subalgebras of full rank, the largest first."""
    found = {shape(embedding.target): embedding for embedding in _published(kind)}
    for removed in maximal_removals(kind):
        # The diagrams of SU(N) and, extended, of SO(2N) and Sp(N) are symmetric: half the nodes will do.
        mirrored = 2 * max(removed) < kind.rank and (kind.family == "A" or (kind.family in "CD" and 0 not in removed))
        if not mirrored:
            embedding = without_nodes(kind, removed)
            found.setdefault(shape(embedding.target), embedding)
    return _named(sorted(found.values(), key=lambda embedding: -embedding.target.lattice.root_count))


def _special(kind: CartanType, branching: Sum) -> Projection:
    embedding = from_defining(ReductiveType([kind]), branching)
    for order in map(read_algebra, conventions.ORDERS.get(str(kind), [])):
        if shape(order) == shape(embedding.target):
            embedding = renamed(embedding, order) or embedding
    name = conventions.IMAGES.get((str(kind), embedding.target.name))
    return image(embedding, name) if name else embedding


@cache
def special_maximal(kind: CartanType, factors: tuple[CartanType, ...] | None = None) -> list[Projection]:
    """The maximal subalgebras of lower rank, or those of them with these sorted factors."""
    return _named([_special(kind, branching) for branching in special_branchings(kind, factors, maximal_of_type)])


def maximal(kind: CartanType) -> list[Projection]:
    """The regular maximal subalgebras, and then the special ones.

    >>> [embedding.id for embedding in maximal(CartanType("G", 2))]
    ['SU(3)', 'SU(2)xSU(2)', 'SU(2)']
    """
    return regular_maximal(kind) + special_maximal(kind)


def maximal_of_type(kind: CartanType, target: ReductiveType) -> list[Projection]:
    """Those isomorphic to `target`, found without deriving the others where that is expensive."""
    wanted = shape(target)
    if target.rank < kind.rank:
        return [] if target.u1s else special_maximal(kind, wanted[0])
    published = [embedding for embedding in _published(kind) if shape(embedding.target) == wanted]
    return published or [embedding for embedding in regular_maximal(kind) if shape(embedding.target) == wanted]
