"""The Lorentz scalars in a product of fields with derivatives, modulo equations of motion and total derivatives.

On shell, n derivatives of a field of spins (j, j') leave just the irrep (j + n/2, j' + n/2). Total derivatives are
divided out as in Henning, Lu, Melia and Murayama, arXiv:1512.03433. That is exact from mass dimension 5, and for
any product without derivatives.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from lietables.algebra.models.species import Spin

if TYPE_CHECKING:
    from flint import fmpz_poly

_KEPT_PRODUCTS = 4096


class Tower(NamedTuple):
    """The character of a field and all its derivatives, at the `length`-th power of a group element."""

    spin: Spin
    length: int


class LorentzScalars:
    """Counts up to a mass `dimension`.

    A character is a polynomial in one variable, whose exponent has three digits: the number of derivatives, and
    how far the left and the right weight lie below the highest.
    """

    def __init__(self, dimension: int) -> None:
        from flint import fmpz_poly

        self._polynomial = fmpz_poly
        self._dimension = dimension
        self._base = dimension + 1
        self._tower = lru_cache(maxsize=None)(self._new_tower)
        self._product = lru_cache(maxsize=_KEPT_PRODUCTS)(self._new_product)

    def _exponent(self, derivatives: int, left: int, right: int) -> int:
        return (derivatives * self._base + left) * self._base + right

    def _most_derivatives(self, towers: Sequence[Tower]) -> int:
        weight = sum(tower.length * tower.spin.weight for tower in towers)
        return (2 * self._dimension - weight) // 2

    def _new_tower(self, tower: Tower) -> fmpz_poly:
        most = self._most_derivatives([tower])
        coefficients = [0] * self._exponent(most + 1, 0, 0)
        for derivatives in range(most // tower.length + 1):
            for left in range(tower.spin.left + derivatives + 1):
                for right in range(tower.spin.right + derivatives + 1):
                    coefficients[tower.length * self._exponent(derivatives, left, right)] = 1
        return self._polynomial(coefficients)

    def _new_product(self, towers: tuple[Tower, ...]) -> fmpz_poly:
        if towers:
            length = self._exponent(self._most_derivatives(towers) + 1, 0, 0)
            return self._product(towers[:-1]).mul_low(self._tower(towers[-1]), length)
        # The inverse of the character of all total derivatives: a factor for each component of the momentum.
        inverse = self._polynomial([1])
        for left, right in ((0, 0), (0, 1), (1, 0), (1, 1)):
            inverse -= inverse.left_shift(self._exponent(1, left, right))
        return inverse

    def __call__(self, towers: Sequence[Tower]) -> dict[int, int]:
        """The number of scalars by the number of derivatives, where it is not 0."""
        # With the heaviest first, the series is cut short early.
        ordered = sorted(towers, key=lambda tower: (tower.length * tower.spin.weight, tower), reverse=True)
        left_spin = sum(tower.length * tower.spin.left for tower in towers)
        right_spin = sum(tower.length * tower.spin.right for tower in towers)
        found = {}
        for derivatives in range(left_spin % 2, self._most_derivatives(towers) + 1, 2):
            product = self._product(tuple(ordered))
            scalars = 0
            for left, left_sign in _singlet_projector(left_spin + derivatives):
                for right, right_sign in _singlet_projector(right_spin + derivatives):
                    scalars += left_sign * right_sign * int(product[self._exponent(derivatives, left, right)])
            if scalars:
                found[derivatives] = scalars
        return found


def _singlet_projector(highest: int) -> list[tuple[int, int]]:
    """The singlets of SU(2) are its states of weight 0 less those of weight 2: their depths, with signs."""
    if highest % 2:
        return []
    if highest == 0:
        return [(0, 1)]
    return [(highest // 2, 1), (highest // 2 - 1, -1)]
