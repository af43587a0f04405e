"""Restrictions at large N, from Littlewood-Richardson coefficients. These are the rules of Littlewood and of King."""

from collections import Counter
from collections.abc import Mapping
from itertools import pairwise, product
from math import prod

from lietables.algebra import prices, work
from lietables.algebra.general.diagrams import Diagram
from lietables.algebra.general.estimates import sampled
from lietables.algebra.symmetric.littlewood import product_of_sums, skew
from lietables.algebra.symmetric.partitions import Partition, subpartition_count, subpartitions, trimmed

Shapes = Mapping[Partition, int]
# The terms of a restriction, each with a diagram for each factor.
Restricted = dict[tuple[Diagram, ...], int]


def _inside(shape: Partition) -> list[Partition]:
    work.spend(prices.GENERAL_SKEW * subpartition_count(shape))
    return sorted(subpartitions(shape), key=sum)


def _traces(family: str, shape: Partition) -> list[Partition]:
    """The symmetries of powers of the invariant form that fit in a shape: even rows in SO, even columns in Sp."""
    if family == "SO":
        halves = _inside(trimmed([row // 2 for row in shape]))
        return [tuple(2 * row for row in half) for half in halves]
    return [tuple(sorted(2 * half, reverse=True)) for half in _inside(shape[1::2])]


def traceless_parts(family: str, shape: Partition) -> Counter[Partition]:
    """The irreps of SO(N) or Sp(N) in a tensor with the symmetry of a shape.

    Littlewood's rule: the shape is skewed by every partition with even rows, or for Sp(N) with even columns.

    >>> sorted(traceless_parts("SO", (2, 2)))
    [(), (2,), (2, 2)]
    """
    total: Counter[Partition] = Counter()
    for traces in sampled(_traces(family, shape)):
        terms = skew(shape, traces)
        work.spend_counted(prices.COLLECTED_SHAPE * len(terms))
        total.update(terms)
    return total


def _split(shapes: Shapes) -> Counter[tuple[Partition, Partition]]:
    """The ways to share the indices of tensors between two spaces."""
    work.expect(prices.GENERAL_SKEW * sum(map(subpartition_count, shapes)))
    cuts = [(shape, first) for shape in sorted(shapes, key=sum) for first in _inside(shape)]
    # The other half of the cuts are these, with the two spaces exchanged.
    cuts = [(shape, first) for shape, first in cuts if 2 * sum(first) >= sum(shape)]
    total: Counter[tuple[Partition, Partition]] = Counter()
    for shape, first in sampled(cuts):
        seconds = skew(shape, first)
        work.spend_counted(2 * prices.COLLECTED_SHAPE * len(seconds))
        for second, count in seconds.items():
            total[first, second] += shapes[shape] * count
            if sum(first) != sum(second):
                total[second, first] += shapes[shape] * count
    return total


def _between(shape: Partition) -> list[Partition]:
    """The diagrams whose rows lie between those of a shape, as in Gelfand's patterns."""
    lengths = [range(below, above + 1) for above, below in pairwise((*shape, 0))]
    work.spend(prices.REDUCED_TERM * prod(map(len, lengths)))
    return [trimmed(rows) for rows in product(*lengths)]


def to_one_less(diagram: Diagram) -> Restricted:
    """SU(N) to SU(N-1), or SO(N) to SO(N-1), by the interlacing rule of Gelfand and Tsetlin."""
    pairs = product(_between(diagram.upper), _between(diagram.lower))
    return {(Diagram(upper, lower),): 1 for upper, lower in pairs}


def to_real(family: str, diagram: Diagram) -> Restricted:
    """SU(N) to this family, SO(N) or Sp(N): the product of the `traceless_parts` of both diagrams (King)."""
    uppers = traceless_parts(family, diagram.upper)
    lowers = traceless_parts(family, diagram.lower)
    fewer, more = sorted((uppers, lowers), key=len)
    total: Counter[Partition] = Counter()
    for shape in sampled(sorted(fewer, key=sum)):
        total.update(product_of_sums(more, {shape: fewer[shape]}))
    return {(Diagram(shape),): count for shape, count in total.items()}


def to_unitary(family: str, diagram: Diagram) -> Restricted:
    """This family, SO(2N) or Sp(2N), to U(N). The traces that come off have the symmetry of the other family."""
    shapes = traceless_parts("Sp" if family == "SO" else "SO", diagram.upper)
    return {(Diagram(upper, lower),): count for (upper, lower), count in _split(shapes).items()}


def to_blocks(family: str, diagram: Diagram) -> Restricted:
    """A family of size N+M to its two diagonal blocks, by King's sums of Littlewood-Richardson coefficients."""
    if family != "SU":
        pairs = _split(traceless_parts(family, diagram.upper))
        return {(Diagram(first), Diagram(second)): count for (first, second), count in pairs.items()}
    total: Counter[tuple[Diagram, ...]] = Counter()
    for traces in sampled(_inside(tuple(map(min, diagram.upper, diagram.lower)))):
        uppers = _split(skew(diagram.upper, traces))
        lowers = _split(skew(diagram.lower, traces))
        work.spend(prices.REDUCED_TERM * len(uppers) * len(lowers))
        for (upper, upper_count), (lower, lower_count) in product(uppers.items(), lowers.items()):
            total[tuple(map(Diagram, upper, lower))] += upper_count * lower_count
    return total
