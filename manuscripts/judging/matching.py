"""Comparing a computed branching with a stated one, in every convention in which the subalgebra can be written."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, permutations, product
from math import prod
from operator import itemgetter
from typing import NamedTuple

from lietables.algebra import Printer
from lietables.algebra.arrays import Vector
from lietables.algebra.irreps.invariants import facts
from lietables.lookup import Database
from lietables.manuscripts.judging import naming, sums
from lietables.manuscripts.judging.charges import ChargeMap, charge_maps, likely_scalings
from lietables.manuscripts.judging.claims import Claim
from lietables.manuscripts.judging.naming import Swap
from lietables.manuscripts.judging.outcomes import Grade
from lietables.manuscripts.judging.sums import IrrepKey, Kinds, Rows, SideValue

_MOST_ARRANGEMENTS = 720


class TrueBranching(NamedTuple):
    """The true terms under a subalgebra with these simple factors."""

    kinds: Kinds
    rows: Rows

    @property
    def u1s(self) -> int:
        """The number of charges."""
        return len(next(iter(self.rows)).charges)


class Arrangement(NamedTuple):
    """The factor that the author writes in each place, and the symmetry of its diagram by which they differ from us."""

    picks: tuple[int, ...]
    symmetries: tuple[Vector, ...]

    def kinds(self, branching: TrueBranching) -> Kinds:
        """The factors in the author's order."""
        return tuple(branching.kinds[pick] for pick in self.picks)

    def applied(self, branching: TrueBranching) -> Rows:
        """The terms as the author would write them. A factor that is left out gives multiplicities."""
        dropped = [place for place in range(len(branching.kinds)) if place not in self.picks]
        found: Rows = Counter()
        for row, count in branching.rows.items():
            pairs = zip(self.picks, self.symmetries, strict=True)
            labels = tuple([tuple([row.labels[pick][node] for node in nodes]) for pick, nodes in pairs])
            copies = prod([facts(branching.kinds[place], row.labels[place]).dim for place in dropped])
            found[IrrepKey(labels, row.charges)] += count * copies
        return found

    def remarks(self, branching: TrueBranching) -> list[str]:
        """How it differs from ours."""
        found = []
        for kind, nodes in zip(self.kinds(branching), self.symmetries, strict=True):
            if nodes != kind.automorphisms[0]:
                found.append(f"{kind} {'conjugated' if nodes == kind.conjugation else 'of the other chirality'}")
        if list(self.picks) != sorted(self.picks):
            found.append("the factors reordered")
        return found + [f"{kind} left out" for place, kind in enumerate(branching.kinds) if place not in self.picks]


class Match(NamedTuple):
    """How well a branching agrees with the stated sum, and in which convention."""

    grade: Grade
    arrangement: Arrangement
    mapping: ChargeMap
    swaps: tuple[Swap, ...] = ()


class Matcher:
    """Matches branchings with the right side of one claim."""

    def __init__(self, claim: Claim, printer: Printer, db: Database) -> None:
        self.claim = claim
        self.printer = printer
        self.db = db
        self._stated: dict[tuple[Kinds, Printer], SideValue] = {}

    def stated(self, kinds: Kinds, printer: Printer | None = None) -> SideValue:
        """The right side in these factors."""
        key = (kinds, printer or self.printer)
        if key not in self._stated:
            self._stated[key] = sums.evaluated(self.claim.right, *key, self.db)
        return self._stated[key]

    def _orders(self, branching: TrueBranching) -> Iterator[Arrangement]:
        for picks in islice(
            permutations(range(len(branching.kinds)), len(self.claim.right_columns)), _MOST_ARRANGEMENTS
        ):
            yield Arrangement(picks, tuple(branching.kinds[pick].automorphisms[0] for pick in picks))

    def _variants(self, branching: TrueBranching, order: Arrangement) -> Iterator[Arrangement]:
        for symmetries in product(*(kind.automorphisms for kind in order.kinds(branching))):
            yield Arrangement(order.picks, symmetries)

    def _fitting(self, branching: TrueBranching) -> Iterator[Arrangement]:
        """The arrangements in which at least the dimensions of the terms agree."""
        for order in self._orders(branching):
            kinds = order.kinds(branching)
            columns = zip(kinds, self.claim.right_columns, strict=True)
            if not all(naming.fits(kind, column, self.printer) for kind, column in columns):
                continue
            blur = sums.keeping_dimensions(kinds, self.printer)
            if self._agree(order.applied(branching), self.stated(kinds).rows, blur):
                yield from self._variants(branching, order)

    def _agree(self, true: Rows, stated: Rows, blur: sums.Blur) -> bool:
        """Whether they agree but for the charges."""
        return sums.agree(sums.blurred(true, blur, False), sums.blurred(stated, blur, False), self.claim.partial)

    def _maps(self, true: Rows, stated: Rows, blur: sums.Blur = sums.unblurred) -> Iterator[ChargeMap]:
        if self._agree(true, stated, blur):
            yield from charge_maps(sums.blurred(true, blur), sums.blurred(stated, blur), self.claim.partial)

    def is_ours(self, branching: TrueBranching) -> bool:
        """Whether the rule is stated just as we have it."""
        if len(branching.kinds) != len(self.claim.right_columns):
            return False
        stated = self.stated(branching.kinds)
        return not stated.unknown and sums.agree(branching.rows, stated.rows, self.claim.partial)

    def holding(self, branching: TrueBranching) -> Iterator[Match]:
        """Each convention for the subalgebra in which the rule holds, with our names."""
        for arrangement in islice(self._fitting(branching), _MOST_ARRANGEMENTS):
            stated = self.stated(arrangement.kinds(branching)).rows
            for mapping in islice(self._maps(arrangement.applied(branching), stated), 8):
                yield Match(Grade.RENAMED, arrangement, mapping)

    def best(self, branching: TrueBranching) -> Match | None:
        """The best match, or None if not even the dimensions of the terms agree."""
        if match := next(self.holding(branching), None):
            return match
        arrangements = islice(self._fitting(branching), 48)
        matches = [self._imperfect(branching, arrangement) for arrangement in arrangements]
        return min(matches, key=lambda match: (match.grade, len(match.swaps)), default=None)

    def _imperfect(self, branching: TrueBranching, arrangement: Arrangement) -> Match:
        kinds = arrangement.kinds(branching)
        true, stated = arrangement.applied(branching), self.stated(kinds).rows
        columns = self.claim.right_columns
        unknown = ChargeMap(self.claim.u1s[1])
        if self.claim.dims is None:
            return Match(Grade.NAMES, arrangement, unknown)
        for mapping in self._maps(true, stated, sums.keeping_written_marks(kinds, columns, self.printer)):
            return Match(Grade.UNMARKED, arrangement, mapping)
        for swaps, printer in naming.choices_of(self._possible_swaps(kinds, true, stated), self.printer):
            for mapping in self._maps(true, self.stated(kinds, printer).rows):
                return Match(Grade.SWAPPED, arrangement, mapping, swaps)
        if not any(entry.bar for column in columns for entry in column):
            for mapping in self._maps(true, stated, sums.keeping_written_marks(kinds, columns, self.printer, False)):
                return Match(Grade.UNBARRED, arrangement, mapping)
        if not self._agree(true, stated, sums.unblurred):
            return Match(Grade.NAMES, arrangement, unknown)
        with_constant = Counter(
            {IrrepKey(row.labels, (*row.charges, Fraction(1))): count for row, count in true.items()}
        )
        is_shifted = next(self._maps(with_constant, stated), None) is not None
        return Match(Grade.SHIFTED if is_shifted else Grade.CHARGES, arrangement, unknown)

    def _possible_swaps(self, kinds: Kinds, true: Rows, stated: Rows) -> list[Swap]:
        """Those of the names that differ in number."""
        found = []
        for place, kind in enumerate(kinds):
            ours = sums.blurred(true, itemgetter(place), charges=False)
            theirs = sums.blurred(stated, itemgetter(place), charges=False)
            for row in stated:
                label = row.labels[place]
                if theirs[label, ()] > ours[label, ()]:
                    found += naming.possible_swaps(kind, label)
        return found

    def nearest(self, branching: TrueBranching) -> tuple[int, Match] | None:
        """For a rule that does not hold: the convention in which the fewest terms differ, and how many do."""
        u1s = self.claim.u1s[1]
        found = []
        variants = (variant for order in self._orders(branching) for variant in self._variants(branching, order))
        for arrangement in islice(variants, 96):
            true, stated = arrangement.applied(branching), self.stated(arrangement.kinds(branching))
            for mapping in likely_scalings(true, stated.rows, u1s) if u1s == branching.u1s else [ChargeMap(0)]:
                ours = mapping.applied(true) or true
                theirs = stated.rows if mapping.size else mapping.applied(stated.rows) or stated.rows
                distance = (ours - theirs).total() + (theirs - ours).total() + 2 * len(stated.unknown)
                found.append((distance, Match(Grade.TERMS, arrangement, mapping)))
        return min(found, key=lambda pair: pair[0], default=None)
