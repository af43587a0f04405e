"""Characters of SU(2) in closed form, as power series: plethysms, and branchings to SU(2).

The coefficient of t^k counts the states that lie k steps below the highest weight. Only the upper half is needed.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import zip_longest
from math import gcd, prod

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, Vector, coordinates, integers
from lietables.algebra.characters.terms import WeightTerms, most_rows, require_room
from lietables.algebra.characters.weights import all_weights
from lietables.algebra.irreps.invariants import facts
from lietables.algebra.roots.cartan import CartanType
from lietables.algebra.roots.lattice import lattice
from lietables.algebra.roots.system import RootSystem, root_system

# Up to this dimension for each term of a closed form, projecting the weights is as fast.
STATES_PER_TERM = 10**6
_CELLS_AT_ONCE = 2**20


class SpinSeries:
    """A character of SU(2) in the making, of dimension `dim`, whose weights fall from `top` in steps of `step`."""

    def __init__(self, top: int, step: int, dim: int) -> None:
        self.top = top
        self.step = step
        length = top // step + 1
        words = dim.bit_length() // 64 + 1
        require_room(length, 4 + words, "terms")
        self._steps_per_factor = length * (prices.BIG_INTEGER + words)
        self.coefficients = np.zeros(length, dtype=object)

    def multiply(self, above: Iterable[int], below: Iterable[int]) -> None:
        """Multiply by 1 - t^a for each `a` above, and divide by 1 - t^b for each `b` below."""
        length = len(self.coefficients)
        upper = Counter(power for power in above if power < length)
        lower = Counter(power for power in below if power < length)
        upper, lower = upper - lower, lower - upper
        work.spend((upper.total() + lower.total()) * self._steps_per_factor)
        series = self.coefficients
        for factor, divisor in zip_longest(upper.elements(), lower.elements()):
            if factor is not None:
                series[factor:] = series[factor:] - series[:-factor]
            if divisor is not None:
                padded = np.concatenate([series, np.zeros(-length % divisor, dtype=object)])
                series = padded.reshape(-1, divisor).cumsum(axis=0).ravel()[:length]
        self.coefficients = series

    def irreps(self) -> WeightTerms:
        """An irrep occurs as often as its highest weight does, less the weight two above."""
        shift = 2 // self.step
        counts = self.coefficients.copy()
        counts[shift:] -= self.coefficients[:-shift]
        kept = np.flatnonzero(counts != 0)
        return WeightTerms(coordinates(self.top - self.step * kept, 1), integers(counts[kept]))


def quotient(top: int, above: list[int], below: list[int]) -> WeightTerms:
    """The irreps of the character Π (1 - t^a)/(1 - t^b), whose weights fall from `top` in steps of two."""
    series = SpinSeries(top, 2, prod(above) // prod(below))
    series.coefficients[0] = 1
    series.multiply(above, below)
    return series.irreps()


def _of_multiple_of_rho(series: SpinSeries, multiple: int, charges: Array) -> None:
    """Where λ + ρ = kρ, Weyl's numerator is his denominator stretched k times."""
    charged = charges[charges > 0].tolist()
    series.coefficients[0] = multiple ** (len(charges) - len(charged))
    series.multiply([multiple * charge for charge in charged], charged)


def _over_cosets(series: SpinSeries, system: RootSystem, label: Vector, marks: Array) -> None:
    """Weyl's formula, with a term for each image x of the Cartan generator, whose simple roots have these `marks`.

    The roots that vanish on x cancel against the denominator, and leave a dimension of the algebra that they span.
    """
    scale = system.long_length // system.lengths
    generator = WeightTerms(integers([marks * scale]), integers([1]))
    images = all_weights(lattice(system.kind), generator).weights // scale
    charges = system.root_coefficients @ marks
    shifted = integers(label) + 1
    pairings = (system.coroots @ shifted).astype(object)
    inverse, denominator = system.scaled_inverse_cartan
    depths = (marks - images) @ (shifted @ inverse) // denominator
    wanted = np.flatnonzero(depths < len(series.coefficients))
    neutral = int((charges == 0).sum())
    work.spend(len(wanted) * (system.coroots.size // 2 + (neutral + 3) * prices.BIG_INTEGER))
    rows_at_once = _CELLS_AT_ONCE // len(charges) + 1
    for start in range(0, len(wanted), rows_at_once):
        rows = wanted[start : start + rows_at_once]
        values = images[rows] @ system.root_coefficients.T
        _, vanishing = np.nonzero(values == 0)
        products = pairings[vanishing].reshape(len(rows), neutral).prod(axis=1)
        signs = 1 - 2 * ((values < 0).sum(axis=1) % 2)
        np.add.at(series.coefficients, depths[rows], products * signs.astype(object))
    series.coefficients //= prod(system.coroots[charges == 0].sum(axis=1).tolist())
    series.multiply([], charges[charges > 0].tolist())


def branching(kind: CartanType, label: Vector, row: Vector) -> WeightTerms | None:
    """The branching of a large irrep to the SU(2) with this dominant projection; None if no closed form is cheap.

    It is Weyl's character formula on the SU(2)'s torus, which for the principal SU(2) is the q-dimension.
    """
    system = root_system(kind)
    dim = facts(kind, label).dim
    if dim <= STATES_PER_TERM or len(kind.standard_form) > 1:
        return None
    marks = system.cartan @ np.array(row, dtype=object)
    if not marks.any() or marks.max() > 2:  # no SU(2) has such a generator
        return None
    top = sum(digit * entry for digit, entry in zip(label, row, strict=True))
    if (marks == 2).all():  # the principal SU(2), for which the character is the q-dimension
        pairings = system.coroots @ (coordinates([label], kind.rank)[0] + 1)
        return quotient(top, pairings.tolist(), system.coroots.sum(axis=1).tolist())
    step = gcd(*marks.tolist())
    marks = integers(marks) // step
    if len(set(label)) == 1:
        series = SpinSeries(top, step, dim)
        _of_multiple_of_rho(series, label[0] + 1, system.root_coefficients @ marks)
        return series.irreps()
    cosets = lattice(kind).orbit_size(marks.tolist())
    if cosets > most_rows(kind.rank + 1) or dim <= STATES_PER_TERM * cosets:
        return None
    series = SpinSeries(top, step, dim)
    _over_cosets(series, system, label, marks)
    return series.irreps()
