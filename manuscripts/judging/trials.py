"""Trying the readings of a pair of sides in the algebras around it, until one settles the matter."""

from collections.abc import Iterable, Iterator
from itertools import islice

from lietables.algebra.notation.tokens import ARROW
from lietables.algebra.notation.trees import Form
from lietables.lookup import Database
from lietables.manuscripts.judging.branchings import Rule
from lietables.manuscripts.judging.candidates import Standing, Surroundings
from lietables.manuscripts.judging.claims import Claim, claims
from lietables.manuscripts.judging.descent import inferred_outcomes
from lietables.manuscripts.judging.outcomes import Grade, Outcome
from lietables.manuscripts.judging.pairs import Pair
from lietables.manuscripts.judging.products import product_outcomes

_MOST_CLAIMS = 24


class Trials:
    """The `claims` that one pair of sides may make, and the `outcomes` of those that were tried."""

    def __init__(self, pair: Pair, around: Surroundings, db: Database) -> None:
        self.pair = pair
        self.around = around
        self.db = db
        self.claims: list[Claim] = []
        self.outcomes: list[Outcome] = []
        self._rules: dict[int, Rule] = {}  # by the place of their outcome

    def run(self) -> None:
        """Go on until an outcome needs no other. What was found before a `LimitError` is kept."""
        for outcome in self._in_order():
            self.outcomes.append(outcome)
            if _settles(outcome):
                break

    @property
    def is_unbalanced(self) -> bool:
        """Whether the dimensions of the two sides differ in every reading that has them."""
        counted = [claim for claim in self.claims if claim.dims]
        return bool(counted) and all(claim.is_unbalanced for claim in counted)

    def best(self) -> Outcome | None:
        """Of the outcomes that hold, the one that needs the least guessing and the fewest conventions."""
        holding = [outcome for outcome in self.outcomes if outcome.holds]
        return min(holding, key=lambda outcome: (outcome.standing == Standing.GUESSED, outcome.grade), default=None)

    def closest(self) -> Outcome | None:
        """The failure that the author most likely made."""
        failures = [outcome for outcome in self.outcomes if not outcome.holds and outcome.standing < Standing.GUESSED]
        return min(failures, key=lambda outcome: (outcome.standing, outcome.grade, outcome.distance), default=None)

    def rule_of(self, outcome: Outcome | None) -> Rule | None:
        """The branching along a named route that gave this outcome, if one did."""
        return next((rule for place, rule in self._rules.items() if self.outcomes[place] is outcome), None)

    def _in_order(self) -> Iterator[Outcome]:
        """The cheap trials of every reading, then the search for a subalgebra, and last what explains a failure."""
        pair = self.pair
        weakest = Standing.GUESSED if pair.is_evident else Standing.NEAR
        for claim in islice(self._readings(), _MOST_CLAIMS):
            self.claims.append(claim)
            if not claim.is_unbalanced:
                yield from self._direct(claim, weakest)
        if any(outcome.holds or outcome.standing == Standing.DECLARED for outcome in self.outcomes):
            return
        gives_tuples = len(pair.right.terms[0].entries) > 1
        splits_one_irrep = gives_tuples and len(pair.left.terms[0].entries) == 1
        if pair.is_one_to_one and not splits_one_irrep:
            return
        looks_like_a_branching = pair.left.is_single and pair.has_the_form and (pair.relation == ARROW or gives_tuples)
        if pair.is_evident or looks_like_a_branching:
            for claim in self.claims:
                yield from self._under_unnamed_subalgebras(claim)
                if any(outcome.holds for outcome in self.outcomes):
                    return
        may_be_meant = pair.is_evident or self.around.declared or (pair.left.is_product and pair.has_the_form)
        if self.claims and self.claims[0].is_unbalanced and may_be_meant:
            yield from self._direct(self.claims[0], Standing.NEAR)

    def _readings(self) -> Iterable[Claim]:
        """Where the user asks for spins, numbers that can be spins of the nearest algebra are nothing else."""
        nearest = next(iter(self.around.algebras), None) if self.db.printer.spins else None
        if nearest is None or any(kind.rank > 1 for kind in nearest.factors):
            return claims(self.pair)
        found = list(claims(self.pair))
        return [claim for claim in found if not claim.has(Form.NAME)] or found

    def _under_unnamed_subalgebras(self, claim: Claim) -> Iterator[Outcome]:
        """A product is taken to be branched without a word only if its terms show it."""
        is_plain_product = self.pair.left.is_product and claim.stays_in_one_algebra
        if not is_plain_product and not self.pair.has_diagrams and not self.pair.has_heads:
            yield from inferred_outcomes(claim, self.around, self.db)

    def _direct(self, claim: Claim, weakest: Standing) -> Iterator[Outcome]:
        """The claim as a product in each algebra, and as a branching along each route, that the text names."""
        pair = self.pair
        is_product = pair.left.is_product or pair.right.is_product
        equates_sums = not pair.left.is_single and pair.relation != ARROW
        if is_product or pair.has_diagrams or equates_sums:
            for outcome in product_outcomes(claim, self.around, self.db, weakest):
                if is_product or outcome.holds:  # two sums that differ are a branching rule
                    yield outcome
        is_plain_product = is_product and claim.stays_in_one_algebra
        for route in self.around.routes():
            if route.standing > weakest or (is_plain_product and not route.stated):
                continue
            if pair.is_one_to_one and not (route.stated and route.standing <= Standing.NEAR):
                continue
            rule = Rule(claim, route, self.db)
            found = rule.outcome()
            if found and (found.holds or not is_plain_product):
                self._rules[len(self.outcomes)] = rule
                yield found


def _settles(outcome: Outcome) -> bool:
    if outcome.standing == Standing.DECLARED:
        return outcome.holds
    return outcome.grade <= Grade.RENAMED and outcome.standing < Standing.GUESSED
