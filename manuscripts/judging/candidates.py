"""The algebras in which an equation is tried: those that the document names, the nearest first, then common ones."""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import IntEnum, auto
from functools import cached_property
from itertools import combinations, islice, permutations, product
from typing import NamedTuple

from lietables.algebra import Algebra, Printer
from lietables.algebra.embeddings.symmetry import shape
from lietables.algebra.notation.trees import Entry
from lietables.algebra.roots.cartan import CartanType
from lietables.manuscripts.judging.naming import fits
from lietables.manuscripts.judging.sums import Kinds
from lietables.manuscripts.reading.mentions import Mention

# In characters: about a page before an equation, and a sentence after it.
_NEAR_BEFORE, _NEAR_AFTER = 2500, 300
_COMMON = (
    Algebra(
        "SU2 x SU3 x SU5 x SO10 x SU4 x E6 x SO8 x SU6 x E7 x E8 x SO7 x G2 x SO9 x Sp4 x F4 x SU8 x SU7 x SO12 x Sp6"
    ).factors
    + Algebra("Sp8 x SO11 x SU9 x SO16 x SO14 x SU10 x SU12 x SO24 x SO32").factors
)
_LARGEST_GUESSED_NAME = 1_000_000
_MOST_GUESSES = 24


class Standing(IntEnum):
    """How surely an algebra is the one that the author means, the surest first."""

    DECLARED = auto()
    NEAR = auto()
    NAMED = auto()
    GUESSED = auto()


class Route(NamedTuple):
    """An algebra and a subalgebra. It is `stated` if the text has an arrow between them."""

    source: Algebra
    target: Algebra
    standing: Standing
    steps: tuple[str, ...] = ()
    stated: bool = True


class Index:
    """Where a document names each algebra and each chain."""

    def __init__(self, mentions: Sequence[Mention], other_groups: list[int]) -> None:
        self.offsets: dict[tuple[Algebra, ...], list[int]] = defaultdict(list)
        self.firm: set[tuple[Algebra, ...]] = set()
        self.declarations = [mention for mention in mentions if mention.declared]
        self.other_groups = other_groups
        for mention in mentions:
            self.offsets[mention.chain].append(mention.offset)
            if not mention.weak:
                self.firm.add(mention.chain)
        algebras = {algebra for chain in self.offsets for algebra in chain}
        self.shapes = {shape(algebra)[0] for algebra in algebras}
        self.kinds = {kind for kinds in self.shapes for kind in kinds}

    def confirm(self, chain: tuple[Algebra, ...], offset: int) -> None:
        """An equation that holds in a named algebra is as good as its name, for the equations that follow."""
        insort(self.offsets[chain], offset)
        self.firm.add(chain)


class Surroundings:
    """The candidates for an equation at one offset."""

    def __init__(self, index: Index, offset: int, printer: Printer) -> None:
        self.index = index
        self.offset = offset
        self.printer = printer
        place = bisect_right(index.declarations, offset, key=lambda mention: mention.offset)
        self.declared = index.declarations[place - 1] if place else None

    @property
    def may_be_another_group(self) -> bool:
        """Whether a finite group, or the like, is spoken of nearby."""
        return self._has_another_group(until=self.offset + _NEAR_BEFORE)

    @property
    def follows_another_group(self) -> bool:
        """Whether it is spoken of before the equation, and not only after it."""
        return self._has_another_group(until=self.offset)

    def _has_another_group(self, until: int) -> bool:
        offsets = self.index.other_groups
        place = bisect_left(offsets, self.offset - 2 * _NEAR_BEFORE)
        return place < len(offsets) and offsets[place] <= until

    @cached_property
    def chains(self) -> list[tuple[tuple[Algebra, ...], Standing]]:
        """The declared chain, and then all others by distance. One that comes later counts as further off."""
        distances = {}
        for chain, offsets in self.index.offsets.items():
            place = bisect_right(offsets, self.offset)
            before = [self.offset - offset for offset in offsets[max(place - 1, 0) : place]]
            after = [(offset - self.offset) * _NEAR_BEFORE // _NEAR_AFTER for offset in offsets[place : place + 1]]
            distances[chain] = min(before + [distance + _NEAR_AFTER for distance in after])
        found = [(self.declared.chain, Standing.DECLARED)] if self.declared else []
        for chain in sorted(distances, key=distances.__getitem__):
            is_near = distances[chain] <= _NEAR_BEFORE and chain in self.index.firm
            found.append((chain, Standing.NEAR if is_near else Standing.NAMED))
        return found

    @cached_property
    def algebras(self) -> dict[Algebra, Standing]:
        """The members of the chains."""
        found: dict[Algebra, Standing] = {}
        for chain, standing in self.chains:
            for algebra in chain:
                found.setdefault(algebra, standing)
        return found

    def routes(self) -> Iterator[Route]:
        """Each step of each chain, and then the pairs among the nearest algebras."""
        seen = set()
        if self.declared and self.declared.steps:
            source, target = self.declared.chain[0], self.declared.chain[-1]
            seen.add((source, target))
            yield Route(source, target, Standing.DECLARED, self.declared.steps)
        for chain, standing in self.chains:
            for source, target in combinations(chain, 2):
                if (source, target) not in seen:
                    seen.add((source, target))
                    yield Route(source, target, max(standing, Standing.NEAR))
        for source, target in permutations(islice(self.algebras, 6), 2):
            if (source, target) not in seen and source.dim > target.dim:
                standing = max(self.algebras[source], self.algebras[target], Standing.NEAR)
                yield Route(source, target, standing, stated=False)

    def standing_of(self, kinds: Kinds) -> Standing:
        """Whether the document names a subalgebra that was found by search."""
        wanted = shape(Algebra(kinds))[0]
        if wanted in self.index.shapes:
            return min(standing for algebra, standing in self.algebras.items() if shape(algebra)[0] == wanted)
        return Standing.NAMED if self.index.kinds.issuperset(wanted) else Standing.GUESSED

    def factors(self, columns: Sequence[frozenset[Entry]]) -> Iterator[tuple[Kinds, Standing]]:
        """The products of simple algebras in which these entries exist, with a factor for each column."""
        seen = set()
        for kinds, standing in self._factors(columns):
            if kinds not in seen:
                seen.add(kinds)
                yield kinds, standing

    def _factors(self, columns: Sequence[frozenset[Entry]]) -> Iterator[tuple[Kinds, Standing]]:
        for algebra, standing in self.algebras.items():
            is_part = len(algebra.factors) > len(columns)
            for kinds in islice(permutations(algebra.factors, len(columns)), 120):
                if all(fits(kind, column, self.printer) for kind, column in zip(kinds, columns, strict=True)):
                    yield kinds, max(standing, Standing.NEAR) if is_part else standing
        options = [self._options(column) for column in columns]
        if len(columns) > 1:
            options = [kinds[:3] for kinds in options]
        ranked = sorted(islice(product(*(enumerate(kinds) for kinds in options)), 1000), key=_total_rank)
        for choice in ranked[:_MOST_GUESSES]:
            kinds = tuple(kind for _, kind in choice)
            yield kinds, max(self.standing_of(kinds), Standing.NAMED)

    def _options(self, column: frozenset[Entry]) -> list[CartanType]:
        """Named algebras before common ones, but among several columns the smallest that fits is the likeliest."""
        named = [kind for algebra in self.algebras for kind in algebra.factors]
        is_small = all((entry.dim or 0) <= _LARGEST_GUESSED_NAME for entry in column)
        kinds = dict.fromkeys([*_COMMON[:2], *named, *_COMMON] if is_small else named)
        return [kind for kind in kinds if fits(kind, column, self.printer)]


def _total_rank(choice: tuple[tuple[int, CartanType], ...]) -> int:
    return sum(rank for rank, _ in choice)
