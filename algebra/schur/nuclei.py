"""The states of lowest oscillator energy of A nucleons: equation (161) of Castilho Alcarás et al."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from math import comb
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.errors import InputError
from lietables.algebra.limits import limits
from lietables.algebra.schur.functions import Schur
from lietables.algebra.symmetric.partitions import Partition, padded, partitions, transposed, trimmed
from lietables.algebra.symmetric.plethysm import Plethysms


class NuclearState(NamedTuple):
    """An irrep {E1,E2,E3} of U(3), with the irreps of S(A) that Pauli's principle allows it."""

    u3: tuple[int, int, int]
    permutations: Schur

    @property
    def elliott(self) -> tuple[int, int]:
        """Elliott's (p,q): the Dynkin label in SU(3)."""
        return self.u3[0] - self.u3[1], self.u3[1] - self.u3[2]


def open_shell(a: int) -> tuple[int, int, int]:
    """The quanta of the open shell, the nucleons in the closed ones, and the least total number of quanta."""
    if a < 1:
        raise InputError(f"a nucleus has at least one nucleon, not {a}")
    limits.require("power", a / 10, "a tenth of the number of nucleons")
    shell = core = quanta = 0
    while core + (size := 2 * (shell + 1) * (shell + 2)) < a:
        quanta += shell * size
        core += size
        shell += 1
    return shell, core, quanta + shell * (a - core)


@lru_cache(maxsize=1)
def _orbitals(shell: int) -> Plethysms:
    return Plethysms(Algebra("SU3").from_label([shell, 0]).as_sum().columns)


@work.request()
def lowest_states(a: int) -> list[NuclearState]:
    """The states of `a` nucleons, by descending irrep of U(3).

    >>> lowest_states(6)
    [NuclearState(u3=(2, 0, 0), permutations={4,2}), NuclearState(u3=(1, 1, 0), permutations={4,1,1})]
    """
    shell, core, quanta = open_shell(a)
    plethysms = _orbitals(shell)
    orbitals = plethysms.base.dim
    # Past the middle of the shell, holes are fewer, and their irreps are the conjugates.
    holes = a - core > 2 * orbitals
    active = 4 * orbitals - (a - core) if holes else a - core
    if active > 1:
        widest = next(partitions(active, orbitals, 4))
        shapes = min(comb(active + 4, 4) // 12 + 1, comb(orbitals + 4, 4))
        plethysms.require_feasible(widest, shapes)
    found: dict[tuple[int, int, int], dict[Partition, int]] = defaultdict(dict)
    for shape in partitions(active, orbitals, 4):
        filled = trimmed([4 - part for part in reversed(padded(shape, orbitals))]) if holes else shape
        terms = plethysms.terms(shape)
        work.spend(prices.nuclear_states(terms.size, a))
        permutation = (4,) * (core // 4) + filled
        for label, count in terms.as_dict().items():
            p, q = label[::-1] if holes else label
            low = (quanta - p - 2 * q) // 3
            found[low + q + p, low + q, low][permutation] = count
    return [NuclearState(u3, Schur(found[u3])) for u3 in sorted(found, reverse=True)]


def with_protons(states: Sequence[NuclearState], a: int, z: int) -> list[NuclearState]:
    """The states whose supermultiplet reaches the isospin |Z - N|/2: equation (162)."""
    if not 0 <= z <= a:
        raise InputError(f"a nucleus of {a} nucleons has 0 to {a} protons, not {z}")

    @cache
    def allowed(shape: Partition) -> bool:
        columns = padded(transposed(shape), 4)
        return columns[0] + columns[1] - columns[2] - columns[3] >= abs(a - 2 * z)

    kept = []
    for state in states:
        shapes = {shape: count for shape, count in state.permutations.terms.items() if allowed(shape)}
        if shapes:
            kept.append(NuclearState(state.u3, Schur(shapes)))
    return kept
