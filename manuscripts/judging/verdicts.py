"""From the trials of a pair of sides to a verdict. It is "wrong" only if no plausible reading saves the equation."""

from dataclasses import dataclass, field

from lietables.algebra import LimitError
from lietables.algebra.notation import trees
from lietables.algebra.notation.tokens import ARROW, EQUALS
from lietables.algebra.notation.trees import Form
from lietables.lookup import Database
from lietables.manuscripts.judging.branchings import Rule
from lietables.manuscripts.judging.candidates import Standing, Surroundings
from lietables.manuscripts.judging.naming import SO8, has_stray_bar
from lietables.manuscripts.judging.outcomes import Grade, Outcome
from lietables.manuscripts.judging.pairs import Pair
from lietables.manuscripts.judging.trials import Trials
from lietables.manuscripts.report import CONVENTION, RIGHT, SUSPECT, UNREAD, WRONG

_FAULTS = {
    Grade.UNBARRED: "it holds only if bars are ignored",
    Grade.SHIFTED: "it holds only if a constant is added to the U(1) charges",
    Grade.SYMMETRY: "the symmetry marks are wrong",
    Grade.CHARGES: "the U(1) charges do not fit",
}


@dataclass
class Verdict:
    """A status, with the outcome that it rests on and, for a branching along a named route, its rule."""

    status: str
    pair: Pair
    outcome: Outcome | None = None
    remarks: list[str] = field(default_factory=list)
    rule: Rule | None = None


class Judge:
    """Weighs the trials of one pair of sides."""

    def __init__(self, pair: Pair, around: Surroundings, db: Database) -> None:
        self.pair = pair
        self.around = around
        self.printer = db.printer
        self.trials = Trials(pair, around, db)

    def verdict(self) -> Verdict | None:
        """None if the pair is about something other than the irreps of a Lie algebra."""
        try:
            self.trials.run()
        except LimitError as error:
            # Dimensions that do not add up need no trial.
            if not self.trials.is_unbalanced:
                return Verdict(UNREAD, self.pair, remarks=[str(error)]) if self.pair.is_evident else None
        best = self.trials.best()
        return self._held(best) if best else self._failed()

    @property
    def _may_be_finite(self) -> bool:
        """Whether a finite group, or the like, is spoken of nearby, and the terms could be its irreps."""
        written = self.pair.left.terms + self.pair.right.terms
        has_tuples = any(len(term.entries) > 1 for term in written)
        return self.around.may_be_another_group and not has_tuples

    def _verdict(self, status: str, outcome: Outcome | None, *remarks: str) -> Verdict:
        rule = self.trials.rule_of(outcome)
        return Verdict(status, self.pair, outcome, [remark for remark in remarks if remark], rule)

    def _held(self, outcome: Outcome) -> Verdict | None:
        """The verdict where some reading holds. It is suspect if that is not the one that the text suggests."""
        pair = self.pair
        closest = self.trials.closest()
        if not pair.is_evident and not pair.has_the_form and outcome.standing != Standing.DECLARED:
            return None
        if outcome.standing == Standing.GUESSED and not pair.is_evident:
            return None
        if closest and outcome.standing > Standing.NEAR and pair.is_evident:
            elsewhere = f"it would hold for {outcome.about}"
            if closest.standing == Standing.DECLARED and closest.claim == outcome.claim:
                return self._verdict(SUSPECT, closest, elsewhere)
            is_guessed_or_searched = outcome.standing == Standing.GUESSED or not outcome.true
            nearly_holds_here = closest.standing == Standing.NEAR and closest.grade < Grade.TERMS and closest.true
            if nearly_holds_here and is_guessed_or_searched:
                return self._verdict(SUSPECT, closest, _FAULTS.get(closest.grade, ""), elsewhere)
        if outcome.standing == Standing.DECLARED and (fault := self._misspelling(outcome)):
            return self._verdict(WRONG, outcome, fault)
        return self._verdict(RIGHT if outcome.grade == Grade.EXACT else CONVENTION, outcome)

    def _misspelling(self, outcome: Outcome) -> str:
        """To declare an algebra is to ask for its names. A bar on its smaller real irreps is common, and passes."""
        if outcome.grade == Grade.UNMARKED and SO8 not in outcome.kinds:
            return "a prime is left out"
        on_the_left = frozenset().union(*outcome.claim.left_columns)
        for kind, column in zip(outcome.kinds, outcome.claim.right_columns, strict=True):
            for entry in column - on_the_left:
                if has_stray_bar(kind, entry, self.printer):
                    return f"the {entry.dim} of {kind} here is real, and has no bar"
        return ""

    def _failed(self) -> Verdict | None:
        """The verdict where no reading holds: whether it is a decomposition at all, then how sure the fault is."""
        pair = self.pair
        closest = self.trials.closest()
        is_declared = closest is not None and closest.standing == Standing.DECLARED
        if not pair.is_evident and not (pair.has_the_form and self._is_about_irreps(closest)):
            return None
        if (pair.is_one_to_one or not is_declared) and not self._may_be_a_decomposition():
            return None
        doubt = "" if is_declared else self._doubt()
        if self.trials.is_unbalanced and (closest is None or closest.claim.dims):
            return self._unbalanced(closest, doubt)
        if self._may_be_finite and not is_declared and (closest is None or closest.grade == Grade.TERMS):
            return None
        if closest is None or (closest.standing > Standing.NEAR and closest.grade == Grade.TERMS):
            reason = "its dimensions add up, but no algebra was found in which it holds"
            if not any(claim.dims and not claim.is_unbalanced for claim in self.trials.claims):
                reason = "no algebra was found in which it can be read"
            return self._verdict(UNREAD, None, f"{reason}; name one with --algebra or in a comment")
        is_sure = is_declared or (not doubt and self._is_sure(closest))
        return self._verdict(WRONG if is_sure else SUSPECT, closest, _FAULTS.get(closest.grade, ""), doubt)

    def _is_about_irreps(self, closest: Outcome | None) -> bool:
        """Under a declared algebra, bare numbers are irreps if they are multiplied, or most of them are names.

        Beside an algebra that is only named, they must be multiplied, and all be its irreps.
        """
        if closest is None:
            return False
        if closest.standing != Standing.DECLARED:
            is_near = closest.standing == Standing.NEAR
            return is_near and self.pair.left.is_product and self._is_of_the_named_algebra(closest)
        if self.pair.left.is_product or self.pair.relation == ARROW or self.pair.right.terms[0].bracket:
            return True
        return not closest.stated.unknown

    def _may_be_a_decomposition(self) -> bool:
        """A failure of anything else, such as a map between products or a sum of bits, is not worth a line."""
        pair = self.pair
        if pair.implied and not pair.left.is_product:
            return not self.trials.is_unbalanced or self.trials.closest() is not None
        if pair.right.is_single:
            return pair.left.is_product and pair.relation != ARROW and not pair.has_heads
        if pair.has_the_form or pair.continues:
            return True
        if pair.relation == ARROW and not pair.left.is_product and not self.trials.is_unbalanced:
            return True
        return pair.relation == EQUALS and any(entry.dim not in (None, 1) for entry in pair.left.terms[0].entries)

    def _doubt(self) -> str:
        """Why a failure may be a misreading."""
        pair = self.pair
        if pair.implied:
            return "the two sides are only set beside each other"
        if not pair.is_evident and not self.trials.is_unbalanced:
            return "it may be plain arithmetic"
        if pair.has_diagrams or pair.has_heads or any(claim.dims is None for claim in self.trials.claims):
            return "its terms may be meant in another notation"
        if pair.has_doubtful_charges:
            return "its scripts may be no U(1) charges"
        if not pair.has_the_form and not (pair.left.is_product and pair.right.is_product):
            return "it may give only a part of the decomposition"
        return ""

    def _unbalanced(self, closest: Outcome | None, doubt: str) -> Verdict:
        """The verdict where the dimensions differ. Under a declared algebra only the given `doubt` excuses that."""
        claim = next(claim for claim in self.trials.claims if claim.dims)
        assert claim.dims is not None
        left, right = claim.dims
        if closest and closest.standing > Standing.NEAR:
            closest = None
        if not (closest and closest.standing == Standing.DECLARED):
            if doubt and closest is None and any(other.dims is None for other in self.trials.claims):
                return self._verdict(UNREAD, None, "no algebra was found in which it can be read")
            is_rule = self.pair.left.is_single and closest is not None
            if self.pair.relation == ARROW and right < left and not is_rule:
                doubt = doubt or "it may list only some terms; if so, end it with dots"
            if self._may_be_finite and not self._is_of_the_named_algebra(closest):
                doubt = doubt or "it may be about something else than a Lie algebra"
        remark = f"the dimensions do not add up: {left} on the left, {right} on the right"
        return self._verdict(SUSPECT if doubt else WRONG, closest, remark, doubt)

    def _is_of_the_named_algebra(self, closest: Outcome | None) -> bool:
        """Whether another group comes only later, and all terms are irreps here. In SU(2), any number is one."""
        if closest is None or closest.stated.unknown or self.around.follows_another_group:
            return False
        return any(kind.rank > 1 for kind in closest.kinds)

    def _is_sure(self, closest: Outcome) -> bool:
        """Whether the algebra is named nearby, has all these irreps, and no habit of writing explains the fault."""
        if closest.standing > Standing.NEAR or closest.stated.unknown or not closest.true:
            return False
        if closest.grade in (Grade.UNBARRED, Grade.SHIFTED) or closest.claim.has(Form.SPIN):
            return False
        if closest.claim.partial or self._may_be_finite:
            return False
        is_so8 = SO8 in closest.kinds
        has_primes = any(entry.primes for entry in closest.claim.entries)
        if closest.grade == Grade.NAMES and (is_so8 or has_primes):
            return False  # these names have more conventions than a swap or two
        # A sum of the same shape may be a branching to a subalgebra that is too deep for the search.
        return closest.grade < Grade.TERMS or trees.has_product(closest.claim.left)
