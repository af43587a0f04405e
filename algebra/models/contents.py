"""The products of fields that are neutral under every abelian charge, and so may hold an invariant.

The charges are the gauged U(1)s, the imposed global symmetries, the centre of each ideal, and fermion parity.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from math import lcm
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.arrays import Vector
from lietables.algebra.models.model import Model
from lietables.algebra.models.species import Content, Species
from lietables.algebra.roots.system import root_system
from lietables.algebra.symmetric.partitions import partition_count


class _Conserved(NamedTuple):
    """A whole charge of each species, conserved modulo `modulus`, or exactly if that is 0."""

    charges: list[int]
    modulus: int


def _whole(charges: Sequence[Fraction], modulus: int = 0) -> _Conserved:
    scale = lcm(*(charge.denominator for charge in charges))
    return _Conserved([int(charge * scale) for charge in charges], modulus * scale)


def _conserved(model: Model, species: Sequence[Species]) -> list[_Conserved]:
    found = [_Conserved([int(one.is_fermion) for one in species], 2)]
    for u1 in model.u1s:
        found.append(_whole([u1.charge(one.irrep) for one in species]))
    for number, symmetry in enumerate(model.symmetries):
        if symmetry.imposed:
            found.append(_whole([one.charges[number] for one in species], symmetry.order))
    for ideal in model.ideals:
        system = root_system(ideal.kind)
        in_roots = [system.in_basis(ideal.label(one.irrep), "alpha") for one in species]
        # The first and the last node with mark 1 generate the centre.
        nodes = [node for node, mark in enumerate(system.marks) if mark == 1]
        for node in sorted({*nodes[:1], *nodes[-1:]}):
            found.append(_whole([weight[node] for weight in in_roots], 1))
    return found


@cache
def _cycle_types(fields: int) -> int:
    """The number of cycle types of so many identical fields."""
    return partition_count(fields, rows=fields)


class ContentCount(NamedTuple):
    """A number of products, and of the cycle types of them all."""

    contents: int
    cycle_types: int


class NeutralContents:
    """The neutral products of these species up to a `weight`, which is twice the mass dimension.

    They are tallied before they are listed. The same tables tell the listing which beginnings can be completed.
    """

    def __init__(self, model: Model, species: Sequence[Species], weight: int) -> None:
        conserved = _conserved(model, species)
        self._weight = weight
        self._weights = [one.spin.weight for one in species]
        self._moduli = [law.modulus for law in conserved]
        self._charges = list(zip(*(law.charges for law in conserved), strict=True))
        self._neutral = (0,) * len(conserved)
        # For each place: the least weight with which the species from there on cancel a charge.
        self._least: list[dict[Vector, int]] = [{self._neutral: 0}]
        self.tally = self._tabulate()

    def _shifted(self, charge: Vector, place: int, times: int) -> Vector:
        shifted = []
        for own, added, modulus in zip(charge, self._charges[place], self._moduli, strict=True):
            total = own + times * added
            shifted.append(total % modulus if modulus else total)
        return tuple(shifted)

    def _tabulate(self) -> ContentCount:
        tallies = {(self._neutral, 0): ContentCount(1, 1)}
        entries = 0
        for place in reversed(range(len(self._weights))):
            step = self._weights[place]
            entries += sum(1 + (self._weight - weight) // step for _, weight in tallies)
            work.require(entries * prices.CHARGE_TABLE_ENTRY, "the number of steps to sort the products by charge")
            least = dict(self._least[0])
            for (charge, weight), tally in list(tallies.items()):
                for power in range(1, (self._weight - weight) // step + 1):
                    cancelled = self._shifted(charge, place, -power)
                    heavier = weight + power * step
                    known = tallies.get((cancelled, heavier), ContentCount(0, 0))
                    tallies[cancelled, heavier] = ContentCount(
                        known.contents + tally.contents, known.cycle_types + tally.cycle_types * _cycle_types(power)
                    )
                    least[cancelled] = min(heavier, least.get(cancelled, heavier))
            self._least.insert(0, least)
        neutral = [tally for (charge, _), tally in tallies.items() if charge == self._neutral]
        return ContentCount(sum(tally.contents for tally in neutral), sum(tally.cycle_types for tally in neutral))

    def __iter__(self) -> Iterator[Content]:
        return self._completions((), self._neutral, 0, self._weight)

    def _completions(self, begun: Content, charge: Vector, start: int, room: int) -> Iterator[Content]:
        if begun and charge == self._neutral:
            yield begun
        for place in range(start, len(self._weights)):
            if self._least[place].get(charge, room + 1) > room:
                return
            step = self._weights[place]
            for power in range(room // step, 0, -1):
                total = self._shifted(charge, place, power)
                left = room - power * step
                if self._least[place + 1].get(total, left + 1) <= left:
                    yield from self._completions((*begun, (place, power)), total, place + 1, left)
