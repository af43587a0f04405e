"""The chiral sets of left-handed fermions that are free of anomalies.

A set is chiral if all its irreps are complex and none comes with its conjugate, so that no mass term is allowed.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import ceil, floor, prod
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.arrays import Vector
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import InputError
from lietables.algebra.irreps import invariants
from lietables.algebra.irreps.catalogue import labels_up_to
from lietables.algebra.irreps.special import defining_label
from lietables.algebra.limits import limits
from lietables.algebra.models.factors import Ideal, ideals_of

_FAMILY = "(3,2)(1/6) + (3bar,1)(-2/3) + (3bar,1)(1/3) + (1,2)(-1/2) + (1,1)(1)"
_USUAL_PAIRS = 6
_USUAL_FIELDS = 6
_TRIALS_PER_SET = 50
# A search that gets as far as so many distinct irreps in one set would never end.
_DEEPEST = 100


class Bounds(NamedTuple):
    """A search among sets of at most `max_fields` irreps, counted with multiplicity, each of at most `max_dim`."""

    max_dim: int
    max_fields: int
    asymptotically_free: bool = False


class ChiralSet(NamedTuple):
    """The `fermions`, their number of irreps with multiplicity, and the one-loop b of each ideal with no scalars."""

    fermions: Representation
    fields: int
    b: tuple[Fraction, ...]


def _require_semisimple(algebra: Algebra) -> None:
    if algebra.u1s:
        raise InputError(f"the search needs an algebra without U(1)s, whose charges have no bound; {algebra} has one")


def _complex_irreps(algebra: Algebra, max_dim: int) -> list[Irrep]:
    """The first in the tables of each conjugate pair, in the order of the tables."""
    begun: list[tuple[Vector, int]] = [((), 1)]
    for kind in algebra.factors:
        own = [(label, invariants.facts(kind, label).dim) for label in labels_up_to(kind, max_dim)]
        limits.require("rows", len(begun) * len(own), "the number of irreps to look at")
        begun = [(start + label, size * dim) for start, size in begun for label, dim in own if size * dim <= max_dim]
    work.require(len(begun) * prices.CHIRAL_CANDIDATE, "with this --max-dim, the estimated number of steps")
    kept: dict[Irrep, None] = {}
    for irrep in sorted((Irrep(algebra, label) for label, _ in begun), key=Irrep.sort_key):
        if irrep.reality == "complex" and irrep.conjugate not in kept:
            kept[irrep] = None
    return list(kept)


def has_complex_irreps(algebra: Algebra) -> bool:
    """Whether any set can be chiral."""
    return any(list(kind.conjugation) != list(range(kind.rank)) for kind in algebra.factors)


def _index_room(ideal: Ideal) -> int:
    """The largest sum of 2T with which b is negative."""
    return 11 * ideal.adjoint_casimir - 1


def exhaustive_bounds(algebra: Algebra) -> Bounds:
    """Bounds that hold every asymptotically free set of a simple algebra, from T = C dim R / dim G."""
    (ideal,) = ideals_of(algebra)
    nodes = range(algebra.rank)
    fundamentals = [Irrep(algebra, tuple(int(node == other) for other in nodes)) for node in nodes]
    least_casimir = min(map(ideal.casimir, fundamentals))
    least_index = min(map(ideal.dynkin_index, fundamentals))
    most_index = Fraction(_index_room(ideal), 2)
    candidates = _complex_irreps(algebra, ceil(most_index * algebra.dim / least_casimir))
    max_dim = max((irrep.dim for irrep in candidates if ideal.dynkin_index(irrep) <= most_index), default=1)
    return Bounds(max_dim, floor(most_index / least_index), True)


def _usual_bounds(algebra: Algebra, asymptotically_free: bool, families: int | None) -> Bounds:
    """Bounds for a search that gives none: all asymptotically free sets, or else a few of the lowest irreps."""
    _require_semisimple(algebra)
    if not has_complex_irreps(algebra):
        return Bounds(1, 1, asymptotically_free)
    if asymptotically_free and algebra.is_simple:
        return exhaustive_bounds(algebra)
    # Where every set is free of anomalies, a long list would say little.
    is_selective = families is not None or any(ideal.has_cubic_anomaly for ideal in ideals_of(algebra))
    pairs = _USUAL_PAIRS if is_selective else _USUAL_PAIRS // 2
    max_dim = 4
    while len(lowest := _complex_irreps(algebra, max_dim)) < pairs:
        max_dim *= 2
    # A product should reach the irreps that join two of its factors.
    defining_dims = sorted(invariants.facts(kind, defining_label(kind)).dim for kind in algebra.factors)
    max_dim = max(lowest[pairs - 1].dim, prod(defining_dims[-2:]))
    # The smallest set of SU(N) has N - 3 fields.
    smallest_set = max(ideal.kind.rank - 2 for ideal in ideals_of(algebra))
    return Bounds(max_dim, max(_USUAL_FIELDS, smallest_set * (families or 1)), asymptotically_free)


def search_bounds(
    algebra: Algebra, max_dim: int | None, max_fields: int | None, asymptotically_free: bool, families: int | None
) -> Bounds:
    """The bounds that are given, and the usual ones for the rest."""
    for name, value, least in (("max_dim", max_dim, 1), ("max_fields", max_fields, 1), ("families", families, 0)):
        if value is not None and (type(value) is not int or not least <= value < 2**31):
            raise InputError(f"{name} is a whole number from {least} to 2^31 - 1, not {value!r}")
    usual = _usual_bounds(algebra, asymptotically_free, families)
    return Bounds(max_dim or usual.max_dim, max_fields or usual.max_fields, asymptotically_free)


def _net_content(rep: Representation) -> Counter[Irrep]:
    """For one irrep of each conjugate pair, how much more often it occurs than the other."""
    net: Counter[Irrep] = Counter()
    for irrep, count in rep.counts.items():
        conjugate = irrep.conjugate
        if (irrep.label, irrep.charges) > (conjugate.label, conjugate.charges):
            net[irrep] += count
        elif irrep != conjugate:
            net[conjugate] -= count
    return net


class _Candidate(NamedTuple):
    """An irrep, its part of each sum that conjugation negates, and 2T in each ideal."""

    irrep: Irrep
    odd: Vector
    indices: Vector


# The places of some candidates, each with its multiplicity, which is negative for the conjugate.
_Choice = tuple[tuple[int, int], ...]


class _SetSearch:
    """Takes the candidates from the largest down, and gives up once the smaller ones cannot cancel an anomaly."""

    def __init__(self, candidates: Sequence[_Candidate], sums: int, is_symmetric: bool) -> None:
        self.candidates = candidates
        self.is_symmetric = is_symmetric
        self.trials = 0
        # For each place, the most that one candidate before it adds to each sum.
        self.reach: list[Vector] = [(0,) * sums]
        for candidate in candidates:
            sizes = tuple(map(abs, candidate.odd))
            self.reach.append(tuple(map(max, sizes, self.reach[-1])))

    def spend(self, trials: int) -> None:
        """Count work, and stop the search at the limit."""
        self.trials += trials
        if self.trials * prices.CHIRAL_TRIAL > limits.work:
            raise limits.error("work", "the search needs lower --max-dim or --max-fields, or else more steps")

    def can_mend(self, lacking: Vector, end: int, fields: int) -> bool:
        """Whether so many fields from before `end` might bring every sum to its target."""
        for gap, most in zip(lacking, self.reach[end], strict=True):  # noqa: SIM110  (all() is twice as slow)
            if abs(gap) > fields * most:
                return False
        return True

    def sets(self, chosen: _Choice, end: int, lacking: Vector, fields: int, room: Vector | None) -> Iterator[_Choice]:
        """The ways to add at most so many fields from before `end`. `room` bounds their indices."""
        if len(chosen) > _DEEPEST:
            self.spend(limits.work)
        if chosen and not any(lacking):
            self.spend(_TRIALS_PER_SET)
            yield chosen
        signs = (1,) if self.is_symmetric and not chosen else (1, -1)
        for place in reversed(range(end)):
            if not self.can_mend(lacking, place + 1, fields):
                return
            candidate = self.candidates[place]
            most = fields
            if room is not None:
                most = min(most, *(free // index for free, index in zip(room, candidate.indices, strict=True) if index))
            self.spend(1 + most * (2 + len(lacking) // 4))
            for copies in range(1, most + 1):
                for sign in signs:
                    gaps = _less(lacking, sign * copies, candidate.odd)
                    if self.can_mend(gaps, place, fields - copies):
                        left = None if room is None else _less(room, copies, candidate.indices)
                        yield from self.sets((*chosen, (place, sign * copies)), place, gaps, fields - copies, left)

    def irreps(self, chosen: _Choice) -> dict[Irrep, int]:
        """A choice as irreps with their multiplicities."""
        counts = {}
        for place, copies in chosen:
            irrep = self.candidates[place].irrep
            counts[irrep if copies > 0 else irrep.conjugate] = abs(copies)
        return counts


def _less(vector: Vector, times: int, step: Vector) -> Vector:
    return tuple([entry - times * own for entry, own in zip(vector, step, strict=True)])


def _family_sums(irreps: Sequence[Irrep], embedding: Embedding, families: int) -> tuple[list[Vector], Vector]:
    """The net content of each irrep under the Standard Model, and that of so many families."""
    if embedding.target != Algebra("SU3xSU2xU1"):
        raise InputError(f"families are counted under SU(3)xSU(2)xU(1), not under {embedding.target}")
    steps = prices.CHIRAL_BRANCHED_STATE * sum(irrep.dim for irrep in irreps)
    work.require(steps, "with this --max-dim, the estimated number of steps to branch the irreps")
    family = _net_content(embedding.target.rep(_FAMILY))
    contents = [_net_content(embedding.restrict(irrep)) for irrep in irreps]
    multiplets = list(dict.fromkeys(multiplet for content in [family, *contents] for multiplet in content))
    sums = [tuple(content[multiplet] for multiplet in multiplets) for content in contents]
    return sums, tuple(families * family[multiplet] for multiplet in multiplets)


def chiral_set(algebra: Algebra, counts: Mapping[Irrep, int]) -> ChiralSet:
    """A set with its numbers."""
    b = []
    for ideal in ideals_of(algebra):
        index = sum(copies * ideal.dynkin_index(irrep) for irrep, copies in counts.items())
        b.append(Fraction(2 * index - 11 * ideal.adjoint_casimir, 3))
    return ChiralSet(algebra.sum_of(counts), sum(counts.values()), tuple(b))


def anomaly_free_sets(
    algebra: Algebra, bounds: Bounds, families: int | None = None, embedding: Embedding | None = None
) -> list[ChiralSet]:
    """Every set within the bounds, by ascending dimension. Of two conjugate sets, one is listed.

    With `families`, what is chiral under the `embedding` of the Standard Model must be just so many families.
    """
    _require_semisimple(algebra)
    if not has_complex_irreps(algebra):
        return []
    ideals = ideals_of(algebra)
    irreps = _complex_irreps(algebra, bounds.max_dim)
    room = None
    if bounds.asymptotically_free:
        room = tuple(map(_index_room, ideals))
        for ideal in ideals:
            irreps = [irrep for irrep in irreps if 2 * ideal.dynkin_index(irrep) <= _index_room(ideal)]
    irreps = [irrep.conjugate if irrep.is_barred and not irrep.conjugate.is_barred else irrep for irrep in irreps]
    sums: list[Vector] = [()] * len(irreps)
    wanted: Vector = ()
    if families is not None:
        sums, wanted = _family_sums(irreps, embedding or algebra.embedding("SM"), families)
    candidates = []
    for irrep, family_sums in zip(irreps, sums, strict=True):
        cubic = tuple(ideal.anomaly(irrep) for ideal in ideals)
        indices = tuple(int(2 * ideal.dynkin_index(irrep)) for ideal in ideals)
        candidates.append(_Candidate(irrep, cubic + family_sums, indices))
    target = (0,) * len(ideals) + wanted
    search = _SetSearch(candidates, len(target), is_symmetric=not families)
    choices = list(search.sets((), len(candidates), target, bounds.max_fields, room))
    solutions = sorted(map(search.irreps, choices), key=_order)
    return [chiral_set(algebra, counts) for counts in solutions if not _has_witten_anomaly(ideals, counts)]


def _has_witten_anomaly(ideals: Sequence[Ideal], counts: dict[Irrep, int]) -> bool:
    for ideal in ideals:
        if ideal.has_witten_anomaly and sum(2 * ideal.dynkin_index(irrep) * counts[irrep] for irrep in counts) % 2:
            return True
    return False


def _order(counts: dict[Irrep, int]) -> tuple[int, int, list[tuple[Vector, int]]]:
    dim = sum(irrep.dim * copies for irrep, copies in counts.items())
    return dim, sum(counts.values()), [(irrep.label, copies) for irrep, copies in counts.items()]
