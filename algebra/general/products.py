"""Tensor products at large N, from Littlewood-Richardson coefficients.

Some indices of one factor are contracted with indices of the other, and those left over are multiplied. This is the
rule of Newell and Littlewood for SO(N) and Sp(N), and that of King and Koike for SU(N).
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache

from lietables.algebra import prices, work
from lietables.algebra.general.diagrams import Counts, Diagram, most_boxes, require_boxes, table_order
from lietables.algebra.general.estimates import sampled
from lietables.algebra.symmetric.fillings import times_skew
from lietables.algebra.symmetric.littlewood import outer_product, skew
from lietables.algebra.symmetric.partitions import Partition, rim_hooks, subpartitions

Shapes = Mapping[Partition, int]

# Up to so many boxes in the smaller factor, products of single shapes recur, and cost less than setting up arrays.
_FEW_BOXES = 4
_BOX = (1,)


@lru_cache(maxsize=5000)
def contractions(left: Partition, right: Partition) -> list[Partition]:
    """The symmetries that the indices contracted between two diagrams can have, from the fewest indices."""
    return sorted(subpartitions(tuple(map(min, left, right))), key=sum)


@lru_cache(maxsize=20_000)
def _skew(outer: Partition, inner: Partition) -> Shapes:
    if inner == _BOX:
        return dict(rim_hooks(outer, -1))
    return skew(outer, inner) if inner else {outer: 1}


@lru_cache(maxsize=20_000)
def _outer(left: Partition, right: Partition) -> Shapes:
    if not left or not right:
        return {left or right: 1}
    if right == _BOX:
        return dict(rim_hooks(left, 1))
    return outer_product(left, right)


def kept_product(left: Partition, left_lost: Partition, right: Partition, right_lost: Partition) -> Shapes:
    """The product of what two diagrams keep, when each has lost some indices."""
    left_boxes = sum(left) - sum(left_lost)
    right_boxes = sum(right) - sum(right_lost)
    if left_boxes < right_boxes:
        return kept_product(right, right_lost, left, left_lost)
    if right_boxes > _FEW_BOXES:
        return times_skew(_skew(left, left_lost), right, right_lost)
    total: Counter[Partition] = Counter()
    for left_shape, left_count in _skew(left, left_lost).items():
        for right_shape, right_count in _skew(right, right_lost).items():
            shapes = _outer(left_shape, right_shape)
            work.spend_counted(prices.GENERAL_PAIR + prices.GENERAL_SHAPE * len(shapes))
            for shape, count in shapes.items():
                total[shape] += left_count * right_count * count
    return total


def paired(parts: Iterable[tuple[Shapes, Shapes]]) -> dict[Diagram, int]:
    """The sum, over the parts, of each diagram of upper indices with each diagram of lower ones."""
    total: dict[Partition, dict[Partition, int]] = defaultdict(dict)
    for uppers, lowers in parts:
        for upper, upper_count in uppers.items():
            beside = total[upper]
            for lower, lower_count in lowers.items():
                beside[lower] = beside.get(lower, 0) + upper_count * lower_count
    return {Diagram(upper, lower): count for upper, beside in total.items() for lower, count in beside.items()}


def _traceless_product(left: Diagram, right: Diagram) -> dict[Diagram, int]:
    total: Counter[Partition] = Counter()
    for lost in sampled(contractions(left.upper, right.upper)):
        shapes = kept_product(left.upper, lost, right.upper, lost)
        work.spend_counted(prices.COLLECTED_SHAPE * len(shapes))
        total.update(shapes)
    return {Diagram(shape): count for shape, count in total.items()}


def _unitary_product(left: Diagram, right: Diagram) -> dict[Diagram, int]:
    firsts = contractions(left.upper, right.lower)
    seconds = contractions(left.lower, right.upper)
    work.spend(prices.GENERAL_PAIR * len(firsts) * len(seconds))
    pairs = [(first, second) for first in firsts for second in seconds]
    pairs.sort(key=lambda pair: sum(map(sum, pair)))
    parts = []
    most_terms: Counter[int] = Counter()
    for first, second in sampled(pairs):
        uppers = kept_product(left.upper, first, right.upper, second)
        lowers = kept_product(left.lower, second, right.lower, first)
        parts.append((uppers, lowers))
        work.spend(prices.COLLECTED_SHAPE * len(uppers) * len(lowers))
        lost = sum(first) + sum(second)
        most_terms[lost] = max(most_terms[lost], len(uppers) * len(lowers))
    # Terms that have lost different numbers of indices differ, so there are at least so many to check.
    work.expect(prices.GENERAL_DIMENSION * most_terms.total())
    return paired(parts)


@work.request()
def product(family: str, left: Counts, right: Counts) -> Counter[Diagram]:
    """The tensor product of two sums, by the rule of Newell and Littlewood, or in SU(N) that of King and Koike.

    >>> sorted(product("SU", {Diagram((1,)): 1}, {Diagram((), (1,)): 1}))
    [{0}, {1;1}]
    """
    require_boxes(most_boxes(left) + most_boxes(right), "the product")
    work.spend(prices.GENERAL_PAIR * len(left) * len(right))
    rule = _unitary_product if family == "SU" else _traceless_product
    total: Counter[Diagram] = Counter()
    pairs = [(first, second) for first in sorted(left, key=table_order) for second in right]
    for first, second in sampled(pairs):
        terms = rule(first, second)
        work.spend_counted(prices.COLLECTED_SHAPE * len(terms))
        copies = left[first] * right[second]
        for diagram, count in terms.items():
            total[diagram] += copies * count
    return total
