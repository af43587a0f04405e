"""Steps within a product algebra. Factors count from 1: the simple ones, then the U(1)s."""

from collections.abc import Collection, Sequence
from fractions import Fraction

import numpy as np

from lietables.algebra.embeddings.projection import Projection, exact_rows
from lietables.algebra.embeddings.symmetry import selection
from lietables.algebra.errors import InputError
from lietables.algebra.roots.reductive import ReductiveType


def _require_factors(algebra: ReductiveType, positions: Collection[int], simple: bool) -> None:
    last = len(algebra.factors) + (0 if simple else algebra.u1s)
    for position in positions:
        if not 1 <= position <= last:
            counted = "simple factor(s)" if simple else "factor(s)"
            raise InputError(f"{algebra} has {last} {counted}, so there is no factor {position}")
    if len(set(positions)) < len(positions):
        raise InputError("a factor is listed twice")


def factor(algebra: ReductiveType, position: int) -> ReductiveType:
    """One simple factor as an algebra."""
    _require_factors(algebra, [position], simple=True)
    return ReductiveType([algebra.factors[position - 1]]).named(
        [algebra.factor_names[position - 1]], algebra.spelling.implied
    )


def on_factor(algebra: ReductiveType, position: int, step: Projection) -> Projection:
    """Break one factor in place. Its new U(1)s come before the old ones, as in LieART."""
    span, rank = algebra.lattice.spans[position - 1], algebra.semisimple_rank
    identity = np.eye(algebra.rank, dtype=np.int64).astype(object)
    rows, split = step.array @ identity[span], step.target.semisimple_rank
    matrix = np.vstack(
        [identity[: span.start], rows[:split], identity[span.stop : rank], rows[split:], identity[rank:]]
    )
    factors = (*algebra.factors[: position - 1], *step.target.factors, *algebra.factors[position:])
    id = step.id if algebra.is_simple else f"{position}:{step.id}"
    old, new, count = algebra.factor_names, step.target.factor_names, len(step.target.factors)
    names = [*old[: position - 1], *new[:count], *old[position : len(algebra.factors)]]
    names += [*new[count:], *old[len(algebra.factors) :]]
    implied = not any(algebra.shown_names + step.target.shown_names)
    target = ReductiveType(factors, step.target.u1s + algebra.u1s).named(names, implied)
    return Projection(algebra, target, exact_rows(matrix), id, step.kind, notes=step.notes, is_named=step.is_named)


def dropping(algebra: ReductiveType, positions: Sequence[int]) -> Projection:
    """Forget factors: their multiplets become multiplicities, and their charges are ignored."""
    _require_factors(algebra, positions, simple=False)
    count, rank = len(algebra.factors), algebra.semisimple_rank
    kept = [i for i in range(count) if i + 1 not in positions]
    charges = [rank + i for i in range(algebra.u1s) if count + i + 1 not in positions]
    if not kept and not charges:
        raise InputError(f"nothing would be left of {algebra}")
    picks = [node for i in kept for node in range(rank)[algebra.lattice.spans[i]]]
    names = [name for position, name in enumerate(algebra.factor_names, start=1) if position not in positions]
    target = ReductiveType([algebra.factors[i] for i in kept], len(charges)).named(names, algebra.spelling.implied)
    step = selection(algebra, target, picks + charges)
    return step.called("drop:" + ",".join(map(str, positions)), "drop")


def diagonal(algebra: ReductiveType, positions: Sequence[int], barred: Collection[int] = ()) -> Projection:
    """The diagonal of equal factors, in the place of the first. Barred ones enter conjugated or chirally flipped."""
    _require_factors(algebra, positions, simple=True)
    kinds = {algebra.factors[position - 1] for position in positions}
    if len(positions) < 2 or len(kinds) > 1:
        raise InputError(f"a diagonal needs two or more equal factors, and {algebra} has none at {list(positions)}")
    kind, first = kinds.pop(), min(positions)
    if barred and len(kind.automorphisms) == 1:
        raise InputError(f"{kind} has no outer automorphism, so a bar changes nothing")
    step = dropping(algebra, [position for position in positions if position != first])
    identity = np.eye(algebra.rank, dtype=np.int64)
    blocks = []
    for position in positions:
        nodes = kind.automorphisms[1 if position in barred else 0]
        blocks.append(identity[algebra.lattice.spans[position - 1]][list(nodes)])
    matrix = step.array.copy()
    matrix[algebra.lattice.spans[first - 1]] = np.sum(blocks, axis=0).tolist()
    id = "diagonal:" + ",".join(f"{position}bar" if position in barred else str(position) for position in positions)
    names = ["" if place == first else name for place, name in enumerate(step.target.factor_names, start=1)]
    return Projection(algebra, step.target.named(names, algebra.spelling.implied), exact_rows(matrix), id, "diagonal")


def recombined(algebra: ReductiveType, rows: Sequence[Sequence[Fraction | int]]) -> Projection:
    """New U(1)s, each a rational combination of the old."""
    if any(len(row) != algebra.u1s for row in rows):
        raise InputError(f"{algebra} has {algebra.u1s} U(1)(s), so each new charge needs that many coefficients")
    rank = algebra.semisimple_rank
    matrix = np.eye(rank, algebra.rank, dtype=np.int64).tolist() + [[*[0] * rank, *row] for row in rows]
    id = "charges:" + ";".join(",".join(map(str, row)) for row in rows)
    names = [*algebra.factor_names[: len(algebra.factors)], *[""] * len(rows)]
    target = ReductiveType(algebra.factors, len(rows)).named(names, algebra.spelling.implied)
    return Projection(algebra, target, exact_rows(matrix), id, "charges")
