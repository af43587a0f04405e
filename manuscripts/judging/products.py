"""Trying a claim whose two sides are in one algebra, such as a tensor product."""

from collections.abc import Iterator

from lietables.algebra import Algebra, Printer
from lietables.algebra.notation import trees
from lietables.algebra.notation.trees import Added, Copies, IrrepNode, Multiplied, Symmetrised
from lietables.lookup import Database
from lietables.manuscripts.judging import naming, sums
from lietables.manuscripts.judging.candidates import Standing, Surroundings
from lietables.manuscripts.judging.claims import Claim
from lietables.manuscripts.judging.naming import SO8, Swap
from lietables.manuscripts.judging.outcomes import Grade, Outcome
from lietables.manuscripts.judging.sums import Kinds, Rows, evaluated


def product_outcomes(claim: Claim, around: Surroundings, db: Database, weakest: Standing) -> Iterator[Outcome]:
    """The outcome in each algebra, down to a standing, that has the irreps of the left side."""
    if not claim.stays_in_one_algebra:
        return
    for kinds, standing in around.factors(claim.left_columns):
        if standing == Standing.GUESSED and weakest < standing:
            return
        columns = zip(kinds, claim.right_columns, strict=True)
        has_the_names = all(naming.fits(kind, column, db.printer) for kind, column in columns)
        if standing <= weakest and (has_the_names or standing <= Standing.NEAR):
            yield _Trial(claim, kinds, standing, db).outcome()


class _Trial:
    def __init__(self, claim: Claim, kinds: Kinds, standing: Standing, db: Database) -> None:
        self.claim = claim
        self.kinds = kinds
        self.standing = standing
        self.db = db

    def sides(self, printer: Printer) -> tuple[Rows, sums.SideValue]:
        true = evaluated(self.claim.left, self.kinds, printer, self.db)
        return true.rows, evaluated(self.claim.right, self.kinds, printer, self.db)

    def holds_with(self, swaps: tuple[Swap, ...]) -> bool:
        printer = naming.with_swaps(self.db.printer, swaps)
        if printer is None:
            return False
        true, stated = self.sides(printer)
        return sums.agree(true, stated.rows, self.claim.partial)

    def outcome(self) -> Outcome:
        true, stated = self.sides(self.db.printer)
        grade, swaps = self.grade(true, stated)
        printer = naming.with_swaps(self.db.printer, swaps) or self.db.printer
        if grade <= Grade.SWAPPED and not self.has_right_symmetries(printer):
            grade = Grade.SYMMETRY
            true, stated = self.sides(printer)
        about = Algebra(self.kinds, self.claim.u1s[0]).name
        return Outcome(grade, self.claim, about, self.standing, self.kinds, true, stated, (), swaps, self.holds_with)

    def grade(self, true: Rows, stated: sums.SideValue) -> tuple[Grade, tuple[Swap, ...]]:
        claim, printer = self.claim, self.db.printer

        def agree(blur: sums.Blur, charges: bool = True) -> bool:
            ours, theirs = sums.blurred(true, blur, charges), sums.blurred(stated.rows, blur, charges)
            return sums.agree(ours, theirs, claim.partial)

        if stated.unknown:
            return Grade.TERMS, ()
        if sums.agree(true, stated.rows, claim.partial):
            return Grade.EXACT, ()
        if claim.dims is None or claim.is_unbalanced:
            return Grade.TERMS, ()
        if not agree(sums.keeping_dimensions(self.kinds, printer), charges=False):
            # A factor that is named the other way changes even the dimensions of the terms.
            for swaps, _ in naming.choices_of(self.swaps_of_factors(), printer):
                if len(swaps) == 1 and self.holds_with(swaps):
                    return Grade.SWAPPED, swaps
            return Grade.TERMS, ()
        if agree(sums.keeping_written_marks(self.kinds, claim.right_columns, printer)):
            return Grade.UNMARKED, ()
        without_bars = sums.keeping_written_marks(self.kinds, claim.right_columns, printer, bars=False)
        is_unbarred = not any(entry.bar for entry in claim.entries) and agree(without_bars)
        for swaps, _ in naming.choices_of(self.possible_swaps(true, stated.rows), printer):
            # Several bars that are missing are no convention, where there is none at all.
            if not (is_unbarred and len(swaps) > 1) and self.holds_with(swaps):
                return Grade.SWAPPED, swaps
        if is_unbarred:
            return Grade.UNBARRED, ()
        return Grade.CHARGES if agree(sums.unblurred, charges=False) else Grade.NAMES, ()

    def possible_swaps(self, true: Rows, stated: Rows) -> Iterator[Swap]:
        """Those of the terms that differ, and then those of the factors."""
        for row in stated - true:
            for kind, label in zip(self.kinds, row.labels, strict=True):
                yield from naming.possible_swaps(kind, label)
        yield from self.swaps_of_factors()

    def swaps_of_factors(self) -> Iterator[Swap]:
        return naming.swaps_among(self.kinds, self.claim.left_columns, self.db.printer)

    def has_right_symmetries(self, printer: Printer) -> bool:
        """Whether the terms of a square that are marked S or A are in those parts. A lone s may mean anything."""
        left = self.claim.left
        if not isinstance(left, Multiplied) or len(left.parts) != 2 or left.parts[0] != left.parts[1]:
            return True
        marked: dict[str, list[Copies]] = {"S": [], "A": []}
        for term, times in trees.summands(self.claim.right):
            if isinstance(term, IrrepNode) and term.mark:
                is_chirality = SO8 in self.kinds and term.mark == "S" and term.entries[0].letters == "s"
                if not is_chirality:
                    marked[term.mark].append(Copies(term, times))
        if not marked["A"]:
            return True
        for mark, shape in (("S", (2,)), ("A", (1, 1))):
            true = evaluated(Symmetrised(left.parts[0], shape), self.kinds, printer, self.db)
            stated = evaluated(Added(tuple(marked[mark])), self.kinds, printer, self.db)
            blur = sums.keeping_dimensions(self.kinds, printer)
            if not sums.agree(sums.blurred(true.rows, blur), sums.blurred(stated.rows, blur), partial=True):
                return False
        return True
