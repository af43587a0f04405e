"""Plethysms of representations: symmetric and antisymmetric powers, and all symmetries between."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from operator import mul

import numpy as np

from lietables.algebra.arrays import Array, integers
from lietables.algebra.characters.products import multiply, require_feasible
from lietables.algebra.characters.terms import Terms
from lietables.algebra.characters.weights import all_weights, dominant_weights
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.representation import Representation
from lietables.algebra.core.sum_rules import check, total_moments
from lietables.algebra.errors import InputError
from lietables.algebra.limits import limits
from lietables.algebra.notation.partitions import Partition, partition_text
from lietables.algebra.symmetric.partitions import rim_hooks, subpartition_count, unitary_dimension, unitary_index


class Plethysms:
    """The plethysms of one representation, which share their intermediate results.

    Newton's identity |λ| s_λ = Σ_k p_k (p_k^⊥ s_λ) builds each from smaller ones: p_k^⊥ removes rim hooks,
    and p_k multiplies by the weights stretched k times, which Klimyk's formula does.
    """

    def __init__(self, rep: Representation) -> None:
        self.algebra, self.dim, self.scale = rep.algebra, rep.dim, rep.charge_denominator
        self.space, self.tops = rep.algebra.lattice, rep.as_terms(self.scale)
        self.weights = all_weights(self.space, dominant_weights(self.space, self.tops))
        self.known = {(): Terms.of({(0,) * rep.algebra.rank: 1}, rep.algebra.rank), (1,): self.tops}

    def require_feasible(self, shape: Partition, shapes: int) -> None:
        """Refuse at once if computing this many plethysms up to the size of `shape` would take too long."""
        limits.require("power", sum(shape), "the size of the partition")
        # The highest weight of a plethysm is no higher than the top weights in turn, one for each row.
        levels = self.weights.weights[:, : self.space.rank] @ self.space.level_vector
        top = np.argsort(-levels)[: len(shape)]
        ranked = np.repeat(levels[top], np.minimum(self.weights.counts[top], len(shape)).astype(int)).tolist()
        steps = shapes * sum(shape) * self.weights.size // (self.space.rank + 1) + 1
        require_feasible(self.space, self.tops, sum(shape), steps, sum(map(mul, shape, ranked)))

    def terms(self, shape: Partition) -> Terms:
        pending = [shape]
        while pending:
            current = pending[-1]
            sizes = range(1, current[0] + len(current)) if current not in self.known else ()
            hooks = [(k, *found) for k in sizes for found in rim_hooks(current, -k)]
            if lacking := [smaller for _, smaller, _ in hooks if smaller not in self.known]:
                pending += lacking
                continue
            if hooks:
                parts = [
                    Terms(self.known[smaller].weights, sign * self.known[smaller].counts) for _, smaller, sign in hooks
                ]
                scales = np.repeat([k for k, _, _ in hooks], [part.size for part in parts])
                total = multiply(self.space, Terms.joined(parts), self.weights, scales)
                self.known[current] = Terms(total.weights, integers(total.counts // sum(current)))
            pending.pop()
        return self.known[shape]

    def __call__(self, shape: Partition) -> Representation:
        if len(shape) > self.dim:
            return Representation(self.algebra, {})
        if shape not in self.known:
            limits.require("power", sum(shape), "the size of the partition")
            self.require_feasible(shape, subpartition_count(shape))
        return Representation.from_terms(self.algebra, self.terms(shape), self.scale)


def plethysm_moments(algebra: Algebra, moments: Array, shape: Partition) -> Array:
    """The moments of a plethysm, from those of its representation, which is the fundamental of a U(d)."""
    d, u1s = int(moments[0]), algebra.u1s
    dim, index = unitary_dimension(shape, d), unitary_index(shape, d)
    result: Array = moments * index
    result[0] = dim
    for n in range(len(moments) - 2 * u1s, len(moments) - u1s):
        mean = Fraction(moments[n]) / d
        result[n] = dim * sum(shape) * mean
        result[n + u1s] += mean * mean * (dim * sum(shape) ** 2 - d * index)
    return result


def check_plethysm(rep: Representation, shape: Partition, result: Representation) -> None:
    if rep.counts:
        check(result, plethysm_moments(rep.algebra, total_moments(rep), shape), f"the plethysm {partition_text(shape)}")


def marked_square(symmetric: Representation, antisymmetric: Representation) -> Representation:
    """A square that prints with each term marked S or A."""
    square = symmetric + antisymmetric
    square.parts = {"S": symmetric, "A": antisymmetric}
    return square


def count_invariants(fields: Sequence[Representation], statistics: str | None = None) -> int:
    """The singlets in a product of fields. Equal ones are identical `bosons` or `fermions`, if that is given.

    >>> count_invariants([Algebra("SU4").adjoint] * 4, "bosons")
    2
    """
    if statistics not in (None, "bosons", "fermions"):
        raise InputError(f"identical fields are bosons or fermions, not '{statistics}'")
    factors = list(fields)
    if statistics:
        factors = [rep.plethysm([n] if statistics == "bosons" else [1] * n) for rep, n in Counter(fields).items()]
    # Singlets pair the irreps of one half with their conjugates in the other, which spares the last product.
    factors.sort(key=lambda rep: rep.dim)
    one = fields[0].algebra.singlet.as_sum()
    left, right = reduce(mul, factors[::2], one), reduce(mul, factors[1::2], one)
    return sum(count * right.counts.get(irrep.conjugate, 0) for irrep, count in left.counts.items())
