"""Choosing the embedding that a type, such as SU(3)xU(1), or an id, such as SU(2)[28], means."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from lietables.algebra.embeddings import factors, su2
from lietables.algebra.embeddings.chains import MOST_LISTED, NoSubalgebraError, diagonals_and_drops, through_chains
from lietables.algebra.embeddings.choices import Choice, SeveralEmbeddingsError, index_words, lies_on_long_nodes, listed
from lietables.algebra.embeddings.custom import orthogonal_blocks
from lietables.algebra.embeddings.maximal import maximal_of_type
from lietables.algebra.embeddings.projection import Projection, defining
from lietables.algebra.embeddings.regular import without_nodes
from lietables.algebra.embeddings.symmetry import after, identity, renamed, shape, standardised
from lietables.algebra.embeddings.unitary import unitary_blocks
from lietables.algebra.errors import InputError
from lietables.algebra.roots.reductive import ReductiveType


class Wanted(NamedTuple):
    """A type as it was typed, perhaps with embedding indices, and a number where those repeat too."""

    target: ReductiveType
    id: str
    indices: tuple[int, ...] | None = None
    number: str | None = None
    is_model: bool = False


def of_type(source: ReductiveType, target: ReductiveType) -> Projection:
    """`by_type` for a type alone."""
    return by_type(source, Wanted(target, target.name))


def by_type(source: ReductiveType, wanted: Wanted) -> Projection:
    """The embedding of the published tables, or the only maximal one, or else the only one at all."""
    if wanted.is_model:
        wanted = Wanted(wanted.target, wanted.target.name)
    target = wanted.target
    if target.spelling.unitary and not wanted.indices:
        return unitary_blocks(source, target)
    if source.is_unitary and not target.u1s:
        special = factors.dropping(source, [2])
        return special.then(by_type(special.target, wanted))
    found = _chosen(source, wanted)
    # An equal algebra may be spelled otherwise, and later steps and the printing go by the spelling.
    return replace(found, target=target, notes=found.notes + target.spelling.notes)


def _chosen(source: ReductiveType, wanted: Wanted) -> Projection:
    usual = standardised(source)
    candidates = _maximal_candidates(usual.target, wanted.target)
    if not usual.target.is_simple:
        candidates = _in_typed_order(candidates, wanted.target) or candidates
    fitting = []
    for candidate in candidates:
        fitted = renamed(candidate, wanted.target, wanted.indices)
        if fitted and (not wanted.number or candidate.id.endswith(f".{wanted.number}")):
            fitting.append(after(usual, fitted.called(wanted.id)))
    if not wanted.indices and (blocks := _blocks_if_meant(source, wanted.target, fitting)):
        return blocks
    if len(fitting) == 1:
        return fitting[0] if wanted.indices else _with_other_named(fitting[0], usual.target)
    choices = [Choice(candidate, f"maximal, {index_words(candidate)}") for candidate in candidates]
    if fitting:
        problem = f"{source} has several maximal subalgebras {wanted.id}. Choose one:"
        raise SeveralEmbeddingsError(problem, _root_su2(usual.target, wanted.target) + choices)
    try:
        if wanted.number:
            raise NoSubalgebraError(f"only maximal subalgebras have a number, as {wanted.id} has")
        return after(usual, _not_maximal(usual.target, wanted))
    except NoSubalgebraError:
        if not candidates:
            raise
        problem = f"{wanted.id} is none of the subalgebras of {source}. The maximal ones of this type are:"
        raise InputError(problem + listed(choices)) from None


def _not_maximal(source: ReductiveType, wanted: Wanted) -> Projection:
    target, indices = wanted.target, wanted.indices
    if indices and source.is_simple and shape(target) == shape(su2.SU2):
        chain = _su2_with_index(source, wanted, indices[0])
    elif indices and _are_blocks_of_su_n(source, target, indices):
        chain = _blocks_of_su_n(source, target)
    else:
        chain = through_chains(source, target, indices)
    fitted = renamed(chain, target, indices)
    assert fitted is not None
    return replace(fitted, id=wanted.id, origin=None)


def _su2_with_index(source: ReductiveType, wanted: Wanted, index: int) -> Projection:
    found = su2.with_index(source, index, MOST_LISTED)
    if not found:
        raise NoSubalgebraError(f"no SU(2) in {source} has the embedding index {index}")
    if len(found) > 1:
        choices = [Choice(embedding, index_words(embedding)) for embedding in found]
        raise SeveralEmbeddingsError(f"{source} has several subalgebras {wanted.id}. Choose one:", choices)
    return found[0]


def _are_blocks_of_su_n(source: ReductiveType, target: ReductiveType, indices: Sequence[int]) -> bool:
    """In SU(N), an SU(n) of index 1 can only be a diagonal block."""
    is_unitary = source.is_simple and source.kind.family == "A"
    return is_unitary and not target.u1s and set(indices) == {1} and lies_on_long_nodes(source.kind, target)


def _blocks_of_su_n(source: ReductiveType, target: ReductiveType) -> Projection:
    removed, end = {0}, 0
    for part, _ in target.components:
        end += part.matrix_size
        removed.add(end)
    levi = without_nodes(source.kind, removed | set(range(end, source.rank + 1)))
    count = len(levi.target.factors)
    return levi.then(factors.dropping(levi.target, range(count + 1, count + levi.target.u1s + 1)))


def _root_su2(source: ReductiveType, target: ReductiveType) -> list[Choice]:
    """The likeliest SU(2) of all, if that is the type asked for."""
    if not source.is_simple or shape(target) != shape(su2.SU2):
        return []
    embedding = su2.with_index(source, 1, most=1)[0]
    return [Choice(embedding.called("SU(2)[1]"), "that of one root, like isospin; it is not maximal")]


def _with_other_named(embedding: Projection, usual_source: ReductiveType) -> Projection:
    """A maximal special subalgebra, with a note if people also mean a smaller one by its type.

    A type spelled SO(3) to SO(6) means the orthogonal one, so it needs none.
    """
    target = embedding.target
    is_usual_spelling = standardised(target).target == target
    if embedding.kind != "special" or not usual_source.is_simple or not is_usual_spelling:
        return embedding
    if set(embedding.indices) == {1} or not lies_on_long_nodes(usual_source.kind, target):
        return embedding
    other = f"{target}[{','.join('1' * len(target.components))}]"
    likeness = ", like isospin," if target == su2.SU2 else ""
    note = (
        f"{target} is read as the maximal one in {embedding.source}, {index_words(embedding)}; "
        f"for the regular one{likeness} write {other}"
    )
    if target == su2.SU2 and embedding.source.is_simple and embedding.source.kind.family in "BD":
        note += ", and for the diagonal block SO(3)"
    return embedding.noting(note)


def _blocks_if_meant(source: ReductiveType, target: ReductiveType, maximal_ones: list[Projection]) -> Projection | None:
    """Spelled SO(3) to SO(6), a subalgebra of SO(N) is a diagonal block, as its name says."""
    if standardised(target).target == target:
        return None
    blocks = orthogonal_blocks(source, target)
    if blocks is None:
        return None
    vector = blocks.project(defining(source))
    if any(other.project(defining(source)) == vector for other in maximal_ones):
        return None
    if not maximal_ones:
        return blocks
    other = maximal_ones[0]
    indexed = f"{target}[{','.join(map(str, other.indices))}]"
    return blocks.noting(
        f"{target} is read as a diagonal block of {source}; for the embedding in which "
        f"{other.describe()}, write {indexed}"
    )


def _maximal_candidates(source: ReductiveType, target: ReductiveType) -> list[Projection]:
    """The maximal subalgebras of this type, or the algebra itself."""
    if shape(source) == shape(target):
        return [identity(source).called(source.name, "isomorphism")]
    if source.is_simple:
        return maximal_of_type(source.kind, target)
    found = [step for step in diagonals_and_drops(source) if shape(step.target) == shape(target)]
    for position in range(1, len(source.factors) + 1):
        found += _breaking_one_factor(source, position, target)
    return found


def _in_typed_order(candidates: Sequence[Projection], target: ReductiveType) -> list[Projection]:
    return [step for step in candidates if step.target == standardised(target).target]


def maximal_embeddings(source: ReductiveType, target: ReductiveType) -> list[Projection]:
    """Every maximal subalgebra of a type, with its factors in the order of the target. The likeliest is first."""
    usual = standardised(source)
    candidates = _maximal_candidates(usual.target, target)
    likeliest = _in_typed_order(candidates, target)
    found = []
    for candidate in likeliest + [other for other in candidates if other not in likeliest]:
        if fitted := renamed(candidate, target):
            is_chosen_by_type = len(candidates) == 1 or likeliest == [candidate]
            found.append(after(usual, fitted.called(target.name if is_chosen_by_type else "")))
    return found


def _breaking_one_factor(source: ReductiveType, position: int, target: ReductiveType) -> list[Projection]:
    """The maximal subalgebras of this type that leave all factors whole but the one at this position, from 1."""
    kind = source.factors[position - 1]
    wanted = Counter(part for part, _ in target.components)
    others = Counter(source.factors) - Counter([kind])
    if not others <= wanted or target.u1s < source.u1s:
        return []
    remains = ReductiveType(sorted((wanted - others).elements()), target.u1s - source.u1s)
    if not remains.rank:
        return []
    typed = [part for part, _ in target.components][position - 1 :][: len(remains.factors)]
    found = []
    for step in maximal_of_type(kind, remains):
        if Counter(typed) == Counter(remains.factors):
            step = (renamed(step, ReductiveType(typed, remains.u1s)) or step).called(step.id)
        found.append(factors.on_factor(source, position, step))
    return found
