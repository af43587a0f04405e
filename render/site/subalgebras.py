"""The names that `branch` takes for the embeddings whose branchings the atlas has."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from lietables.algebra import Algebra, Embedding, LieTablesError, Printer
from lietables.algebra.embeddings.projection import Projection, Row
from lietables.algebra.embeddings.resolution import resolve
from lietables.algebra.notation import vocabulary
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.roots.cartan import CartanType

_MOST_PERMUTED = 3
# A simple factor, and its rows of a projection matrix.
_Block = tuple[CartanType, list[Row]]


def _blocks(embedding: Projection) -> list[_Block]:
    target = embedding.target
    spans = zip(target.factors, target.lattice.spans, strict=True)
    return [(kind, list(embedding.matrix[span])) for kind, span in spans]


def _charge_rows(embedding: Projection) -> list[Row]:
    return list(embedding.matrix[embedding.target.rank - embedding.target.u1s :])


def _renaming(typed: Projection, stored: Projection) -> dict[str, list[int]] | None:
    """How the terms of one follow from those of the other, if by reordering and conjugating simple factors."""
    if sorted(typed.target.factors) != sorted(stored.target.factors) or _charge_rows(typed) != _charge_rows(stored):
        return None
    unused = dict(enumerate(_blocks(stored)))
    order, conjugated = [], []
    for kind, rows in _blocks(typed):
        mirrored = [rows[node] for node in kind.conjugation]
        place = next((place for place, block in unused.items() if block in ((kind, rows), (kind, mirrored))), None)
        if place is None:
            return None
        order.append(place)
        conjugated.append(int(unused.pop(place) != (kind, rows)))
    return {"order": order, "conjugated": conjugated}


def _candidates(stored: Sequence[Embedding]) -> Iterator[str]:
    """Ids, types with their simple factors in any order, and the models that could be among these."""
    for embedding in stored:
        target = embedding.target
        yield embedding.id
        if len(target.factors) <= _MOST_PERMUTED and embedding.id.startswith(target.name):
            yield from (Algebra(factors, target.u1s).name for factors in permutations(target.factors))
        for word in (*vocabulary.MODELS, "pati-salam"):
            if sorted(read_algebra(word).factors) == sorted(target.factors):
                yield word


def names_of(algebra: Algebra, stored: Sequence[Embedding]) -> dict[str, dict[str, object]]:
    """For each text that selects one of these embeddings: its place among them, and the renaming of its factors."""
    names = {}
    for text in dict.fromkeys(_candidates(stored)):
        try:
            typed = resolve(algebra, [text], Printer())
        except LieTablesError:  # the command refuses it too
            continue
        for place, embedding in sorted(enumerate(stored), key=lambda entry: entry[1].id != typed.id):
            if renaming := _renaming(typed, embedding):
                names[text] = {"embedding": place, **renaming, "notes": list(typed.notes)}
                break
    return names
