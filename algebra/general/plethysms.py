"""Plethysms at large N: as those of Schur functions where the contractions are few, and otherwise by characters."""

from collections import Counter
from itertools import combinations, product

from lietables.algebra import prices, work
from lietables.algebra.general import characters
from lietables.algebra.general.diagrams import DEFINING, SINGLET, Counts, Diagram, conjugate, most_boxes, require_boxes
from lietables.algebra.general.estimates import sampled
from lietables.algebra.general.products import Shapes, contractions, kept_product, paired
from lietables.algebra.general.restrictions import traceless_parts
from lietables.algebra.schur.functions import Schur
from lietables.algebra.symmetric.littlewood import skew
from lietables.algebra.symmetric.partitions import Partition

# Up to this degree characters take a few milliseconds.
_SMALL_DEGREE = 12


def _of_upper_indices(base: Counts, shape: Partition) -> dict[Partition, int]:
    inner = Schur({diagram.upper: count for diagram, count in base.items()})
    return dict(inner.plethysm(Schur(shape)).terms)


def _is_thin(diagram: Diagram) -> bool:
    """Whether each half has at most two rows, or at most two columns."""
    return all(len(shape) <= 2 or shape[0] <= 2 for shape in diagram)


def _kept_square(shape: Partition, lost: Partition, is_symmetric: bool) -> Shapes:
    """A part of the square of what a diagram keeps, when it has lost some indices."""
    return Schur(skew(shape, lost)).plethysm(Schur((2,) if is_symmetric else (1, 1))).terms


def _traceless_square(family: str, shape: Partition, is_symmetric: bool) -> Counts:
    """Exchanging the two factors leaves each contraction as it is, but for a sign from each symplectic form."""
    total: Counter[Partition] = Counter()
    for lost in contractions(shape, shape):
        has_sign = family == "Sp" and sum(lost) % 2 == 1
        total.update(_kept_square(shape, lost, is_symmetric != has_sign))
    return {Diagram(upper): count for upper, count in total.items()}


def _unitary_square(diagram: Diagram, is_symmetric: bool) -> Counts:
    """Exchanging the two factors exchanges the two contractions, so only where these are equal does the part matter."""
    upper, lower = diagram
    losses = contractions(upper, lower)
    parts = []
    for first, second in sampled(list(combinations(losses, 2))):
        parts.append((kept_product(upper, first, upper, second), kept_product(lower, first, lower, second)))
    for lost, above in product(losses, (True, False)):
        parts.append((_kept_square(upper, lost, above), _kept_square(lower, lost, above == is_symmetric)))
    work.spend(prices.COLLECTED_SHAPE * sum(len(uppers) * len(lowers) for uppers, lowers in parts))
    return paired(parts)


@work.request()
def plethysm(family: str, base: Counts, shape: Partition) -> Counts:
    """The part of a tensor power with the symmetry of a partition.

    >>> sorted(plethysm("SO", {Diagram((1,)): 1}, (3,)))
    [{1}, {3}]
    """
    if not shape:
        return {SINGLET: 1}
    require_boxes(sum(shape), "the partition")
    degree = most_boxes(base) * sum(shape)
    require_boxes(degree, "the plethysm")
    if degree <= _SMALL_DEGREE:
        return characters.plethysm(family, base, shape)
    if family == "SU" and not any(diagram.lower for diagram in base):
        return {Diagram(upper): count for upper, count in _of_upper_indices(base, shape).items()}
    if family == "SU" and not any(diagram.upper for diagram in base):
        conjugates = {conjugate(family, diagram): count for diagram, count in base.items()}
        return {Diagram((), lower): count for lower, count in _of_upper_indices(conjugates, shape).items()}
    irrep = next(iter(base)) if list(base.values()) == [1] else None
    if irrep == DEFINING:
        return {Diagram(part): count for part, count in traceless_parts(family, shape).items()}
    if irrep is not None and sum(shape) == 2 and _is_thin(irrep):
        if family == "SU":
            return _unitary_square(irrep, shape == (2,))
        return _traceless_square(family, irrep.upper, shape == (2,))
    return characters.plethysm(family, base, shape)
