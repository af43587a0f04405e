"""Plethysms of representations: symmetric and antisymmetric powers, and all symmetries between."""

from functools import cached_property
from itertools import pairwise
from operator import mul
from typing import NamedTuple

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import coordinates, integers
from lietables.algebra.characters import spins
from lietables.algebra.characters.products import multiply, require_feasible
from lietables.algebra.characters.sums import Sum
from lietables.algebra.characters.terms import WeightTerms
from lietables.algebra.limits import limits
from lietables.algebra.symmetric.partitions import Partition, hooks_and_contents, padded, rim_hooks, subpartition_count


class _Hook(NamedTuple):
    size: int
    smaller: Partition
    sign: int


def _removable_hooks(shape: Partition) -> list[_Hook]:
    sizes = range(1, shape[0] + len(shape))
    return [_Hook(size, smaller, sign) for size in sizes for smaller, sign in rim_hooks(shape, -size)]


def _of_spin(digit: int, shape: Partition) -> WeightTerms:
    """A plethysm of an irrep of SU(2), by Stanley's hook-content formula. One row gives a Gaussian binomial."""
    hooks, contents = hooks_and_contents(shape)
    top = sum(length * (digit - 2 * row) for row, length in enumerate(shape))
    return spins.quotient(top, [digit + 1 + content for content in contents], hooks)


def _of_defining(states: int, shape: Partition) -> WeightTerms:
    """A plethysm of the N of SU(N) is the irrep with that diagram."""
    label = tuple(upper - lower for upper, lower in pairwise(padded(shape, states)))
    return WeightTerms.of({label: 1}, states - 1)


def _closed_form(base: Sum, shape: Partition) -> WeightTerms | None:
    """The plethysm of an irrep that has a formula: any of SU(2), or the N of SU(N) and its conjugate."""
    if not base.is_irreducible or len(base.algebra.factors) != 1:
        return None
    kind = base.algebra.factors[0]
    label = base.labels[0].tolist()
    if kind.rank == 1:
        found = _of_spin(label[0], shape)
    elif kind.family == "A" and sum(label) == label[0] == 1:
        found = _of_defining(kind.matrix_size, shape)
    elif kind.family == "A" and sum(label) == label[-1] == 1:
        found = _of_defining(kind.matrix_size, shape)
        found = WeightTerms(found.weights[:, ::-1], found.counts)
    else:
        return None
    charges = coordinates(base.scaled_charges.astype(object) * sum(shape), base.algebra.u1s)
    return found.outer(WeightTerms(charges, integers([1])))


class Plethysms:
    """The plethysms of one representation, which share their intermediate results.

    Newton's identity |λ| s_λ = Σ_k p_k (p_k^⊥ s_λ) builds each from smaller ones: p_k^⊥ removes rim hooks,
    and p_k multiplies by the weights stretched k times, which Klimyk's formula does.
    """

    def __init__(self, base: Sum) -> None:
        self.base = base
        self.space = base.algebra.lattice
        self.known: dict[Partition, WeightTerms] = {(): Sum.singlet(base.algebra).terms, (1,): base.terms}

    @cached_property
    def weights(self) -> WeightTerms:
        """The weights of the representation."""
        return self.base.weights()

    def require_feasible(self, shape: Partition, shapes: int) -> None:
        """Refuse at once if computing this many plethysms up to the size of `shape` would take too long."""
        limits.require("power", sum(shape), "the size of the partition")
        # The highest weight of a plethysm is no higher than the top weights in turn, one for each row.
        levels = self.weights.weights[:, : self.space.rank] @ self.space.level_vector
        top = np.argsort(-levels)[: len(shape)]
        repeats = np.minimum(self.weights.counts[top], len(shape)).astype(int)
        height = sum(map(mul, shape, np.repeat(levels[top], repeats).tolist()))
        steps = shapes * sum(shape) * self.weights.size // (self.space.rank + 1) + 1
        require_feasible(self.space, self.base.terms, sum(shape), steps, height)

    def _from_smaller(self, shape: Partition, hooks: list[_Hook]) -> WeightTerms:
        parts = [self.known[hook.smaller].times(hook.sign) for hook in hooks]
        scales = np.repeat([hook.size for hook in hooks], [part.size for part in parts])
        total = multiply(self.space, WeightTerms.joined(parts), self.weights, scales)
        return WeightTerms(total.weights, integers(total.counts // sum(shape)))

    def _lacking(self, shape: Partition) -> dict[Partition, list[_Hook]]:
        """The shapes that must be computed on the way to this one, each with its hooks."""
        lacking: dict[Partition, list[_Hook]] = {}
        pending = [shape]
        while pending:
            current = pending.pop()
            if current not in self.known and current not in lacking:
                hooks = lacking[current] = _removable_hooks(current)
                work.spend_counted(prices.PLETHYSM + prices.PLETHYSM_HOOK * len(hooks))
                pending += [hook.smaller for hook in hooks]
        return lacking

    @work.request()
    def terms(self, shape: Partition) -> WeightTerms:
        """The highest weights of a plethysm by Newton's identity, with no estimate of the work beforehand."""
        lacking = self._lacking(shape)
        for current in work.paced(sorted(lacking, key=sum)):
            self.known[current] = self._from_smaller(current, lacking[current])
        return self.known[shape]

    @work.request()
    def __call__(self, shape: Partition) -> Sum:
        if len(shape) > self.base.dim:
            return Sum.neutral(self.base.algebra)
        terms = self.known.get(shape)
        if terms is None:
            limits.require("power", sum(shape), "the size of the partition")
            terms = _closed_form(self.base, shape)
        if terms is None:
            shapes = subpartition_count(shape)
            work.expect((shapes - len(self.known)) * prices.PLETHYSM)
            self.require_feasible(shape, shapes)
            terms = self.terms(shape)
        return Sum(self.base.algebra, terms, self.base.denominator)


def plethysm(base: Sum, shape: Partition) -> Sum:
    """The part of a tensor power that has the symmetry of a partition."""
    if not len(base):
        return base if shape else Sum.singlet(base.algebra)
    return Plethysms(base)(shape)
