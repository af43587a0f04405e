"""Weights in the basis and the order of nodes that the user asks for."""

from fractions import Fraction

import numpy as np

from lietables.algebra import Algebra, Printer, prices, work
from lietables.algebra.arrays import Array
from lietables.algebra.roots.system import root_system

Coordinates = tuple[Fraction | int, ...]


def _fractions(numerators: Array, denominator: int) -> Array:
    """Each distinct value is made once: there are few."""
    values, which = np.unique(numerators, return_inverse=True)
    work.spend(prices.FRACTION * len(values))
    fractions = np.array([Fraction(value, denominator) for value in values.tolist()], dtype=object)
    result: Array = fractions[which].reshape(numerators.shape)
    return result


def in_basis(algebra: Algebra, weights: Array, basis: str, printer: Printer) -> list[Coordinates]:
    """The coordinates of each row, factor by factor. Orthogonal ones belong to no node, so they keep their order."""
    if not algebra.factors:
        return [()] * len(weights)
    work.spend(weights.size * prices.COORDINATE)
    if basis != "dynkin":
        work.spend(weights.size * (prices.CONVERTED_COORDINATE + algebra.rank))
        blocks = []
        for kind, span in zip(algebra.factors, algebra.lattice.spans, strict=True):
            blocks.append(_fractions(*root_system(kind).scaled_in_basis(weights[:, span], basis)))
        weights = np.hstack(blocks)
    if basis != "orthogonal":
        weights = weights[:, printer.node_order(algebra)]
    return list(zip(*weights.T.tolist(), strict=True))
