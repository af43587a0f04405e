"""SU(3) in the phases of J. J. de Swart, Rev. Mod. Phys. 35 (1963) 916.

Each of our states is multiplied by (-1)^((2p+q)/3 - Y/2 - I). The sign of each coupling is then fixed in its multiplet
of largest isospin: the isoscalar factor with the largest I1 is positive, and among those the one with the largest I2.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, partial
from itertools import groupby
from typing import NamedTuple

from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import InputError
from lietables.algebra.exact.radicals import Exact, approximate, times_sign
from lietables.algebra.states.couplings import PHASES, Coupling, Couplings
from lietables.algebra.states.isoscalars import Isoscalars
from lietables.algebra.states.kets import Multiplet, quantum_numbers
from lietables.algebra.states.single import clebsch_of_state


class Level(NamedTuple):
    """The hypercharge and isospin of a multiplet."""

    hypercharge: Fraction
    isospin: Fraction


class _Coefficient(NamedTuple):
    """A coefficient of the highest multiplet, in the order in which they decide the sign."""

    left_isospin: Fraction
    right_isospin: Fraction
    left_hypercharge: Fraction
    sign: int


def wants_de_swart(phases: str | None, algebra: Algebra, embedding: Embedding | None = None) -> bool:
    """Whether these are de Swart's phases. They are refused where they do not apply."""
    name = (phases or PHASES[0]).strip().lower().replace(" ", "-").replace("_", "-")
    if name not in PHASES:
        raise InputError(f"the phases are {' or '.join(PHASES)}, not '{phases}'")
    if name == PHASES[0]:
        return False
    if algebra.name != "SU(3)":
        raise InputError(f"de Swart's phases are those of SU(3), and do not apply to {algebra}")
    if embedding and not _is_isospin_and_hypercharge(embedding):
        raise InputError(
            f"de Swart's phases are those of SU(3) under SU(2)xU(1), and do not apply under {embedding.id}"
        )
    return True


def _is_isospin_and_hypercharge(embedding: Embedding) -> bool:
    return embedding.target.name == "SU(2)xU(1)" and embedding.matrix[0] == (1, 0) and any(embedding.matrix[1])


def _highest(irrep: Irrep) -> Level:
    p, q = irrep.label
    return Level(Fraction(p - q, 3), Fraction(p + q, 2))


def _sign(irrep: Irrep, level: Level) -> int:
    p, q = irrep.label
    return -1 if (Fraction(2 * p + q, 3) - level.hypercharge / 2 - level.isospin) % 2 else 1


def _level(irrep: Irrep, position: int) -> Level:
    hypercharge, isospin, _ = quantum_numbers(irrep, position)
    return Level(hypercharge, isospin)


def _state_sign(irrep: Irrep, position: int) -> int:
    return _sign(irrep, _level(irrep, position))


def _overall_sign(irreps: tuple[Irrep, Irrep, Irrep], factors: Iterable[tuple[Level, Level, Exact]]) -> int:
    """From numbers that have the signs of our isoscalar factors in the highest multiplet."""
    left, right, irrep = irreps
    entries = []
    for first, second, value in factors:
        sign = _sign(left, first) * _sign(right, second) * (1 if approximate(value).real > 0 else -1)
        entries.append(_Coefficient(first.isospin, second.isospin, first.hypercharge, sign))
    return max(entries).sign * _sign(irrep, _highest(irrep))


def _coupling_sign(coupling: Coupling) -> int:
    """With m1 = I1 and M = I, a coefficient of SU(2) is positive."""
    left, right, irrep = irreps = coupling.left, coupling.right, coupling.irrep
    highest = _highest(irrep)
    state = clebsch_of_state(left, right, [*highest, highest.isospin], irrep)[coupling.copy - 1]
    factors = []
    for _, a, b, value in state.coefficients:
        _, isospin, third = quantum_numbers(left, a)
        if third == isospin:
            factors.append((_level(left, a), _level(right, b), value))
    return _overall_sign(irreps, factors)


def couplings_of_de_swart(couplings: Couplings) -> Couplings:
    """The same states, in de Swart's phases."""
    found = []
    for coupling in couplings:
        overall = _coupling_sign(coupling)
        own, left, right = (cache(partial(_state_sign, x)) for x in (coupling.irrep, coupling.left, coupling.right))
        coefficients = []
        for position, a, b, value in coupling.coefficients:
            coefficients.append((position, a, b, times_sign(value, overall * own(position) * left(a) * right(b))))
        found.append(coupling._replace(coefficients=coefficients))
    return Couplings(found, couplings.printer, couplings.source, PHASES[1])


def isoscalars_of_de_swart(factors: Isoscalars) -> Isoscalars:
    """The factors of SU(3) under isospin and hypercharge, in de Swart's phases."""
    charge_of_a_third = factors.embedding.matrix[1][0]

    def level(multiplet: Multiplet) -> Level:
        return Level(multiplet.irrep.charges[0] / charge_of_a_third / 3, Fraction(multiplet.irrep.label[0], 2))

    found = []
    for (irrep, _), group in groupby(factors, key=lambda factor: (factor.irrep, factor.copy)):
        own = list(group)
        deciding = [(level(x.left), level(x.right), x.value) for x in own if level(x.multiplet) == _highest(irrep)]
        overall = _overall_sign((factors.left, factors.right, irrep), deciding)
        for factor in own:
            sign = overall * _sign(irrep, level(factor.multiplet))
            sign *= _sign(factors.left, level(factor.left)) * _sign(factors.right, level(factor.right))
            found.append(factor._replace(value=times_sign(factor.value, sign)))
    return Isoscalars(found, factors.left, factors.right, factors.embedding, factors.printer, factors.source, PHASES[1])
