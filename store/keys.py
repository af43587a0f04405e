"""Irreps of any algebra as integers in a stored table: the label, then each charge as numerator and denominator."""

from collections.abc import Sequence
from fractions import Fraction

from lietables.algebra import Algebra, Irrep


def key_width(algebra: Algebra) -> int:
    """How many integers one irrep takes."""
    return algebra.semisimple_rank + 2 * algebra.u1s


def irreps_key(*irreps: Irrep) -> list[int]:
    """The integers of these irreps, one after another."""
    key: list[int] = []
    for irrep in irreps:
        key += irrep.label
        for charge in irrep.charges:
            key += charge.as_integer_ratio()
    return key


def irreps_in_key(algebra: Algebra, key: Sequence[int], count: int = 1) -> list[Irrep]:
    """The first so many irreps of a key."""
    width = key_width(algebra)
    rank = algebra.semisimple_rank
    irreps = []
    for start in range(0, count * width, width):
        digits = key[start : start + width]
        charges = tuple(map(Fraction, digits[rank::2], digits[rank + 1 :: 2]))
        irreps.append(Irrep(algebra, tuple(digits[:rank]), charges))
    return irreps
