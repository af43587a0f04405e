"""The dimension, Casimir, index and anomaly of a diagram, as formulas in the size N of the matrices.

Long roots have squared length 2. The dimensions are Weyl's formula, with its factors cancelled box by box.
"""

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import NamedTuple

from lietables.algebra.exact.formulas import Formula, LinearFactors
from lietables.algebra.general.diagrams import ADJOINTS, DEFINING, Diagram
from lietables.algebra.symmetric.partitions import hooks_and_contents, padded, transposed


class _Linear(NamedTuple):
    """The product of N + shift over the `shifts`, divided by `divisor`."""

    shifts: list[int]
    divisor: int


def _unitary_shifts(diagram: Diagram) -> list[int]:
    shifts: Counter[int] = Counter()
    for shape, other in ((diagram.upper, diagram.lower), (diagram.lower, diagram.upper)):
        _, contents = hooks_and_contents(shape)
        shifts.update(content - len(other) for content in contents)
    for i, upper in enumerate(diagram.upper):
        for j, lower in enumerate(diagram.lower):
            shifts[upper + lower - i - j - 1] += 1
            shifts[-i - j - 1] -= 1
    return list(shifts.elements())


def _traceless_shifts(family: str, diagram: Diagram) -> list[int]:
    reach = max(diagram.rows, *diagram.upper[:1], 0)
    rows = padded(diagram.upper, reach)
    columns = padded(transposed(diagram.upper), reach)
    offset = 2 if family == "Sp" else 0
    shifts = []
    for i, length in enumerate(diagram.upper):
        for j in range(length):
            if i > j or (i == j and family == "SO"):
                shifts.append(rows[i] + rows[j] - i - j - 2 + offset)
            else:
                shifts.append(i + j - columns[i] - columns[j] + offset)
    return shifts


@lru_cache(maxsize=50_000)
def _linear_factors(family: str, diagram: Diagram) -> _Linear:
    hooks = hooks_and_contents(diagram.upper)[0] + hooks_and_contents(diagram.lower)[0]
    shifts = _unitary_shifts(diagram) if family == "SU" else _traceless_shifts(family, diagram)
    return _Linear(shifts, prod(hooks))


def dimension_at(family: str, diagram: Diagram, size: int) -> int:
    """The value of `dimension`. It is negative where a modification rule has a minus sign."""
    shifts, divisor = _linear_factors(family, diagram)
    return prod(size + shift for shift in shifts) // divisor


def dimension(family: str, diagram: Diagram) -> Formula:
    """The dimension, by Weyl's formula with a linear factor for each box; in SU(N), the hook-content formula.

    >>> dimension("SU", Diagram((2,), (1,))), dimension("SO", Diagram((2,)))
    (N*(N - 1)*(N + 2)/2, (N - 1)*(N + 2)/2)
    """
    shifts, divisor = _linear_factors(family, diagram)
    return LinearFactors(shifts, divisor)


def casimir(family: str, diagram: Diagram) -> Formula:
    """C(R) in TᵃTᵃ = C(R): (λ, λ + 2ρ)/2, written in the number of boxes and the sum of their contents."""
    contents = sum(hooks_and_contents(diagram.upper)[1] + hooks_and_contents(diagram.lower)[1])
    boxes = diagram.boxes
    if family == "SU":
        return Formula([-(diagram.net_boxes**2), 2 * contents, boxes], [0, 2])
    if family == "SO":
        return Formula([2 * contents - boxes, boxes], 2)
    return Formula([2 * contents + boxes, boxes], 4)


def dynkin_index(family: str, diagram: Diagram) -> Formula:
    """T(R) in Tr TᵃTᵇ = T(R) δᵃᵇ."""
    return dimension(family, diagram) * casimir(family, diagram) / dimension(family, ADJOINTS[family])


def _cubic_casimir(diagram: Diagram) -> Formula:
    """The sum of the cubes of the traceless orthogonal coordinates of λ + ρ. That of ρ alone is zero."""
    mean = Formula(diagram.net_boxes, [0, 1])
    squares = Formula([0, -1, 0, 1], 12)
    cubes = Formula(0)
    for shape, sign in ((diagram.upper, 1), (diagram.lower, -1)):
        for row, length in enumerate(shape):
            rho = Formula([-1 - 2 * row, 1], 2)
            shifted = rho + Formula(length)
            squares += shifted**2 - rho**2
            cubes += (shifted**3 - rho**3) * sign
    return cubes - mean * squares * 3 + mean**2 * Fraction(2 * diagram.net_boxes)


def anomaly(family: str, diagram: Diagram) -> Formula:
    """The cubic index, which is 1 for the N of SU(N).

    >>> anomaly("SU", Diagram((1, 1)))
    N - 4
    """
    if family != "SU":
        return Formula(0)
    defining = dimension(family, DEFINING) * _cubic_casimir(DEFINING)
    return dimension(family, diagram) * _cubic_casimir(diagram) / defining
