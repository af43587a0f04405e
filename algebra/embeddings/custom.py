"""A user's own embedding, from a projection matrix or from the branching of the defining irrep."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import lcm

import numpy as np

from lietables.algebra.arrays import Vector, vectors
from lietables.algebra.characters.weights import character
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.representation import Representation
from lietables.algebra.embeddings.defining import projections
from lietables.algebra.embeddings.embedding import Embedding, exact_rows
from lietables.algebra.embeddings.generators import has_generators
from lietables.algebra.embeddings.symmetry import are_equivalent, standardised
from lietables.algebra.errors import AmbiguousError, InputError


def require_independent(embedding: Embedding) -> None:
    from flint import fmpz_mat

    rows = [[int(x * lcm(*(y.denominator for y in row))) for x in row] for row in embedding.matrix]
    if fmpz_mat(rows).rank() < embedding.target.rank:
        raise InputError(
            f"this is no embedding of {embedding.target}: a factor, or a combination of U(1)s, acts trivially"
        )


def _form_fault(source: Algebra, branching: Representation) -> str | None:
    """Why a representation cannot be the defining one, by the form that this preserves."""
    reality, traces = source.defining.reality, range(branching.algebra.u1s)
    if any(sum(irrep.dim * n * irrep.charges[i] for irrep, n in branching) for i in traces):
        return f"the charges in {branching} do not add up to zero"
    if reality == "complex":
        return None
    if branching.conjugate != branching:
        return f"the {source.defining} of {source} is {reality}, but {branching} is complex"
    for irrep, count in branching:
        if irrep.reality not in (reality, "complex") and count % 2:
            return f"the {source.defining} of {source} is {reality}, so the {irrep.reality} {irrep} must come in pairs"
    return None


def _weights(rep: Representation) -> dict[tuple[Fraction | int, ...], int]:
    found: Counter[tuple[Fraction | int, ...]] = Counter()
    for irrep, count in rep.counts.items():
        found.update({weight.dynkin + irrep.charges: count * weight.multiplicity for weight in irrep.weights()})
    return found


def _fault(embedding: Embedding) -> str | None:
    """Why the projection of a simple algebra belongs to no homomorphism, or None if it does."""
    source, target = embedding.source, embedding.target
    weights = character(source.kind, source.defining.label)
    images: Counter[Vector] = Counter()
    for weight, count in zip(vectors(weights.weights @ embedding.array.T), weights.counts.tolist(), strict=True):
        images[weight] += count
    nodes = range(target.semisimple_rank)
    if any(images[target.lattice.reflect(w, node)] != n for w, n in list(images.items()) for node in nodes):
        return f"the weights of the {source.defining} do not go to a set with the Weyl symmetry of {target}"
    branching = embedding.restrict(source.defining)
    if branching.dim != source.defining.dim or min(branching.counts.values()) < 0 or _weights(branching) != +images:
        return f"the weights of the {source.defining} do not go to a sum of irreps of {target}"
    if fault := _form_fault(source, branching):
        return fault
    if not source.kind.is_classical and not has_generators(embedding):
        return f"no generators of {source} with these weights were found to obey the relations of {target}"
    return None


def from_matrix(source: Algebra, target: Algebra, rows: Sequence[Sequence[Fraction | int]]) -> Embedding:
    """The embedding with this projection: a row for each digit and charge of the target."""
    if len(rows) != target.rank or any(len(row) != source.rank for row in rows):
        raise InputError(f"a projection from {source} to {target} has {target.rank} row(s) of {source.rank} entries")
    embedding = Embedding(source, target, exact_rows(rows), kind="custom")
    labels = embedding.array[: target.semisimple_rank]
    if any(entry.denominator != 1 for entry in labels.flat):
        raise InputError("this is no embedding: the rows that give Dynkin digits must be integers")
    if labels[:, source.semisimple_rank :].any():
        raise InputError("this is no embedding: a Dynkin digit cannot depend on a U(1) charge")
    require_independent(embedding)
    for kind, positions in source.components:
        if fault := _fault(Embedding(Algebra([kind]), target, exact_rows(embedding.array[:, list(positions)]))):
            raise InputError(f"this is no embedding: {fault}")
    return embedding


def from_branching(source: Algebra, branching: Representation) -> Embedding:
    """The embedding under which the defining irrep branches like this.

    In SO(2n) that can leave the chirality open, which @bar then flips.
    """
    if len(standardised(source).target.factors) > 1 or source.u1s:
        raise InputError(f"{source} has no one defining irrep: choose a factor, as in 1:SUB=..., or give a matrix")
    candidates = list(projections(source, branching))
    faults = [_form_fault(source, branching)] + [_fault(candidate) for candidate in candidates]
    valid = [candidate for candidate, fault in zip(candidates, faults[1:], strict=True) if fault is None]
    if not valid:
        reason = next(filter(None, faults), f"the weights of the {source.defining} cannot be mapped to {branching}")
        raise InputError(f"this is no embedding: {reason}")
    if not source.kind.is_classical and not all(are_equivalent(valid[0], other) for other in valid[1:]):
        raise AmbiguousError(f"several embeddings in {source} have this branching: give the projection matrix")
    require_independent(valid[0])
    return valid[0].called("", "custom")


def orthogonal_blocks(source: Algebra, target: Algebra) -> Embedding | None:
    """SO(a)xSO(b)x... as diagonal blocks of SO(n), with a U(1) as SO(2), if the target is spelled so and fits."""
    if not source.is_simple or any(kind.family not in "BD" for kind in source.factors + target.factors):
        return None
    spare = source.kind.matrix_size - sum(kind.matrix_size for kind in target.factors) - 2 * target.u1s
    if spare < 0 or target.u1s > 1 or (target.u1s and spare) or source.kind == ("D", 2):
        return None
    counts = {target.singlet: spare}
    for kind, span in zip(target.factors, target.lattice.spans, strict=True):
        label = np.zeros(target.semisimple_rank, dtype=np.int64)
        label[span] = Algebra([kind]).defining.label
        counts[target.from_label(label.tolist(), (0,) * target.u1s)] = 1
    if target.u1s:
        counts |= {target.from_label(target.singlet.label, [charge]): 1 for charge in (2, -2)}
    return next(projections(source, Representation(target, counts))).called(target.name, "blocks")
