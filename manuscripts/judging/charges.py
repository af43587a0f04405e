"""Finding an author's U(1) charges as linear combinations of ours."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from fractions import Fraction
from itertools import islice, product
from typing import NamedTuple

from lietables.manuscripts.judging.sums import Blurred, Charges, IrrepKey, Rows

_MOST_STEPS = 3000


class _Known(NamedTuple):
    """A vector of our charges that is 1 at `pivot`, and its image."""

    pivot: int
    ours: Charges
    theirs: Charges


class ChargeMap(NamedTuple):
    """A linear map to so many charges, as far as it is known, in echelon form."""

    size: int
    known: tuple[_Known, ...] = ()

    @classmethod
    def scaling(cls, scales: Charges) -> ChargeMap:
        """The map that multiplies each charge by a number."""
        found = cls(len(scales))
        for unit, scale in zip(_units(len(scales)), scales, strict=True):
            found = found.sending(unit, tuple(scale * entry for entry in unit))
        return found

    def _reduced(self, ours: Charges) -> tuple[Charges, Charges]:
        theirs = (Fraction(0),) * self.size
        for known in self.known:
            if amount := ours[known.pivot]:
                ours = tuple(a - amount * b for a, b in zip(ours, known.ours, strict=True))
                theirs = tuple(a + amount * b for a, b in zip(theirs, known.theirs, strict=True))
        return ours, theirs

    def image(self, ours: Charges) -> Charges | None:
        """Their charges for ours, if these follow from what is known."""
        rest, theirs = self._reduced(ours)
        return None if self.size and any(rest) else theirs

    def sending(self, ours: Charges, theirs: Charges) -> ChargeMap:
        """The map, with the image of one more vector that did not follow."""
        rest, explained = self._reduced(ours)
        pivot = next(place for place, entry in enumerate(rest) if entry)
        image = tuple((a - b) / rest[pivot] for a, b in zip(theirs, explained, strict=True))
        return ChargeMap(self.size, (*self.known, _Known(pivot, tuple(a / rest[pivot] for a in rest), image)))

    def applied(self, rows: Rows) -> Rows | None:
        """A sum with their charges, if all of them follow."""
        found: Rows = Counter()
        for row, count in rows.items():
            charges = self.image(row.charges)
            if charges is None:
                return None
            found[IrrepKey(row.labels, charges)] += count
        return found

    def remarks(self, u1s: int) -> list[str]:
        """How their charges differ from our `u1s`."""
        if not self.size:
            return ["the U(1) charges left out"] if u1s else []
        images = [self.image(unit) for unit in _units(u1s)]
        if u1s == self.size:
            scales = [Fraction(1) if image is None else image[place] for place, image in enumerate(images)]
            scaling = ChargeMap.scaling(tuple(scales))
            if all(scaling.image(known.ours) == known.theirs for known in self.known):
                return [f"U(1) charges times {scale}" for scale in scales if scale != 1]
        return ["the U(1) charges combined otherwise"]


def _units(size: int) -> list[Charges]:
    return [tuple(Fraction(row == column) for column in range(size)) for row in range(size)]


def charge_maps(true: Blurred, stated: Blurred, partial: bool) -> Iterator[ChargeMap]:
    """The maps under which the true sum is the stated one, or if `partial` holds it."""
    if not stated:
        return iter(())
    size = len(next(iter(stated))[1])
    search = _ChargeSearch(true, stated)
    return search.covering(ChargeMap(size), list(stated)) if partial else search.placing(ChargeMap(size))


class _ChargeSearch:
    def __init__(self, true: Blurred, stated: Blurred) -> None:
        self.true = true
        self.stated = stated
        self.steps = _MOST_STEPS
        self.options: dict[Hashable, list[Charges]] = defaultdict(list)
        for irrep, charges in stated:
            self.options[irrep].append(charges)

    def placing(self, mapping: ChargeMap) -> Iterator[ChargeMap]:
        """Place every true term whose image follows; then try each place for the one with the fewest."""
        self.steps -= 1
        free = self.stated.copy()
        open_terms = []
        for (irrep, ours), count in self.true.items():
            theirs = mapping.image(ours)
            if theirs is None:
                open_terms.append((irrep, ours))
                continue
            free[irrep, theirs] -= count
            if free[irrep, theirs] < 0:
                return
        if not open_terms:
            if not any(free.values()):
                yield mapping
            return
        irrep, ours = min(open_terms, key=lambda term: len(self.options[term[0]]))
        # Our own charge first, and then those of the same sign, so that the plainest map is found first.
        for theirs in sorted(self.options[irrep], key=lambda option: (option != ours, _is_opposed(ours, option))):
            if free[irrep, theirs] > 0 and self.steps > 0:
                yield from self.placing(mapping.sending(ours, theirs))

    def covering(self, mapping: ChargeMap, wanted: list[tuple[Hashable, Charges]]) -> Iterator[ChargeMap]:
        """Find a true term for each stated one."""
        self.steps -= 1
        images = Counter[tuple[Hashable, Charges | None]]()
        for (irrep, ours), count in self.true.items():
            images[irrep, mapping.image(ours)] += count
        lacking = [term for term in wanted if images[term] < self.stated[term]]
        if not lacking:
            yield mapping
            return
        irrep, theirs = lacking[0]
        for other, ours in sorted(self.true, key=lambda term: term[1] != theirs):
            if other == irrep and self.steps > 0 and mapping.image(ours) is None:
                yield from self.covering(mapping.sending(ours, theirs), lacking)


def _is_opposed(ours: Charges, theirs: Charges) -> bool:
    return any(a * b < 0 for a, b in zip(ours, theirs, strict=False))


def likely_scalings(true: Rows, stated: Rows, u1s: int) -> list[ChargeMap]:
    """For a rule that does not hold: the ratios of their charges to ours that most of its terms suggest."""
    pairs = [(ours, theirs) for ours in true for theirs in stated if ours.labels == theirs.labels]
    options = []
    for place in range(u1s):
        charged = [(ours.charges[place], theirs.charges[place]) for ours, theirs in pairs]
        ratios = Counter(theirs / ours for ours, theirs in charged if ours and theirs)
        options.append(dict.fromkeys([Fraction(1), *(ratio for ratio, _ in ratios.most_common(3))]))
    return [ChargeMap.scaling(scales) for scales in islice(product(*options), 64)]
