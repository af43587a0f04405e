"""Trying a claim as a branching rule to a subalgebra that the document names."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import permutations
from typing import NamedTuple

from lietables.algebra import Algebra, AmbiguousError, Embedding, InputError, Printer
from lietables.algebra.core.algebra import as_embedding
from lietables.algebra.embeddings.factors import dropping
from lietables.algebra.embeddings.maximal import maximal_of_type
from lietables.algebra.embeddings.named import standard_model
from lietables.algebra.embeddings.projection import Projection
from lietables.algebra.embeddings.symmetry import distinct_images, renamed, shape
from lietables.algebra.notation.trees import Entry
from lietables.lookup import Database
from lietables.manuscripts.judging import naming, sums
from lietables.manuscripts.judging.candidates import Route, Standing
from lietables.manuscripts.judging.charges import ChargeMap
from lietables.manuscripts.judging.claims import Claim
from lietables.manuscripts.judging.matching import Arrangement, Match, Matcher, TrueBranching
from lietables.manuscripts.judging.naming import Swap
from lietables.manuscripts.judging.outcomes import Grade, Outcome
from lietables.manuscripts.reading.mentions import without_so4


class Option(NamedTuple):
    """An embedding that a route may mean. It is `usual` unless it is the image of one under an automorphism."""

    embedding: Embedding
    usual: bool


class AuthorConvention(NamedTuple):
    """All that an author must have chosen to write a branching rule."""

    embedding: Embedding
    arrangement: Arrangement
    mapping: ChargeMap


@lru_cache(maxsize=1024)
def _options(source: Algebra, target: Algebra, steps: tuple[str, ...], labels: str) -> list[Option]:
    """A paper names a type, and any embedding of that type will do. One that lies deeper is left to the search."""
    found = []
    if steps:
        try:
            found = [source.embedding(*steps, labels=labels)]
        except AmbiguousError:
            found = []
    if not found:
        usual = _nearly_maximal(source, target) if _has_its_usual_name(source) else []
        model = standard_model(source) if not usual and shape(target) == shape(Algebra("SM")) else None
        found = [as_embedding(renamed(option, target) or option) for option in ([model] if model else usual)]
    found = [embedding for embedding in found if without_so4(embedding.target) == embedding.target]
    images = [image for option in found if source.is_simple for image in distinct_images(option)[1:]]
    return [Option(option, True) for option in found] + [Option(as_embedding(image), False) for image in images]


def _nearly_maximal(source: Algebra, target: Algebra) -> list[Projection]:
    """The maximal subalgebras of this type, and those that are so but for a U(1), as SU(5) is in SO(10)."""
    found = list(maximal_of_type(source.kind, target))
    if target.factors and not target.u1s:
        for larger in maximal_of_type(source.kind, Algebra(target.factors, 1)):
            without_u1 = dropping(larger.target, [len(larger.target.factors) + 1])
            found.append(larger.then(without_u1))
    return found


def _has_its_usual_name(algebra: Algebra) -> bool:
    return algebra.is_simple and algebra.kind.standard_form[0][0] == algebra.kind


class Rule:
    """A claim as a branching rule along one route."""

    def __init__(self, claim: Claim, route: Route, db: Database) -> None:
        self.claim = claim
        self.route = route
        self.db = db
        self.matcher = Matcher(claim, db.printer, db)
        self._branchings: dict[tuple[Embedding, Printer], TrueBranching] = {}

    @cached_property
    def options(self) -> list[Option]:
        """The embeddings to try: none if the shapes or the names of the left side do not fit the route."""
        claim, source, target = self.claim, self.route.source, self.route.target
        if len(claim.left_columns) != len(source.factors) or claim.u1s[0] != source.u1s:
            return []
        if len(claim.right_columns) != len(target.factors) or claim.u1s[1] > target.u1s:
            return []
        if not self._fit(source.factors, claim.left_columns):
            return []
        is_believed = self.route.stated and self.route.standing <= Standing.NEAR
        if not is_believed and not any(self._fit(kinds, claim.right_columns) for kinds in permutations(target.factors)):
            return []
        try:
            return _options(source, target, self.route.steps, self.db.labels)
        except InputError:
            if self.route.steps:
                raise
            return []

    def _fit(self, kinds: sums.Kinds, columns: list[frozenset[Entry]]) -> bool:
        return all(naming.fits(kind, column, self.db.printer) for kind, column in zip(kinds, columns, strict=True))

    def branching(self, embedding: Embedding, printer: Printer | None = None) -> TrueBranching:
        """The true rule."""
        key = (embedding, printer or self.db.printer)
        if key not in self._branchings:
            source = self.route.source
            left = sums.evaluated(self.claim.left, source.factors, key[1], self.db)
            result = self.db.branch(source, sums.representation(source.factors, source.u1s, left.rows), embedding)
            self._branchings[key] = TrueBranching(embedding.target.factors, sums.rows_of(result))
        return self._branchings[key]

    def conventions(self) -> Iterator[AuthorConvention]:
        """Each convention in which the rule holds."""
        for option in self.options:
            for match in self.matcher.holding(self.branching(option.embedding)):
                yield AuthorConvention(option.embedding, match.arrangement, match.mapping)

    def holds_in(self, convention: AuthorConvention) -> bool | None:
        """None if the convention does not settle this rule's charges."""
        branching = self.branching(convention.embedding)
        true = convention.mapping.applied(convention.arrangement.applied(branching))
        if true is None or convention.mapping.size != self.claim.u1s[1]:
            return None
        stated = self.matcher.stated(convention.arrangement.kinds(branching))
        return not stated.unknown and sums.agree(true, stated.rows, self.claim.partial)

    def holds_with(self, swaps: tuple[Swap, ...]) -> bool:
        """Whether it holds in some convention, with these names the other way."""
        printer = naming.with_swaps(self.db.printer, swaps)
        if printer is None:
            return False
        matcher = Matcher(self.claim, printer, self.db)
        return any(any(matcher.holding(self.branching(option.embedding, printer))) for option in self.options)

    def outcome(self) -> Outcome | None:
        """The best outcome among the embeddings of the route."""
        options = self.options
        if not options or not self.branching(options[0].embedding).rows:
            return None
        for option in options:
            branching = self.branching(option.embedding)
            if option.usual and self.matcher.is_ours(branching):
                return self._outcome(Grade.EXACT, branching.kinds, branching.rows)
        matches = [
            (option, match) for option in options if (match := self.matcher.best(self.branching(option.embedding)))
        ]
        best = min(matches, key=lambda pair: (pair[1].grade, len(self._remarks(*pair))), default=None)
        if best and best[1].grade <= Grade.SWAPPED:
            return self.explained(*best)
        if best is None and not self.claim.is_unbalanced:
            # The left side may be another irrep of its dimension, as the 20 of SU(4) often is our 20'.
            for swap in naming.swaps_among(self.route.source.factors, self.claim.left_columns, self.db.printer):
                if self.holds_with((swap,)):
                    return self._outcome(Grade.SWAPPED, options[0].embedding.target.factors, Counter(), (swap,))
        if not self.route.stated and best is None:
            return None
        nearest = [
            (option, near) for option in options if (near := self.matcher.nearest(self.branching(option.embedding)))
        ]
        option, (_, match) = min(nearest, key=lambda pair: pair[1][0])
        return self.explained(option, match._replace(grade=best[1].grade if best else Grade.TERMS))

    def _remarks(self, option: Option, match: Match) -> tuple[str, ...]:
        branching = self.branching(option.embedding)
        remarks = [] if option.usual else [f"the embedding {option.embedding.id}"]
        return (*remarks, *match.arrangement.remarks(branching), *match.mapping.remarks(branching.u1s))

    def explained(self, option: Option, match: Match) -> Outcome:
        """The outcome in one convention."""
        branching = self.branching(option.embedding)
        arranged = match.arrangement.applied(branching)
        true = match.mapping.applied(arranged) or arranged
        outcome = self._outcome(match.grade, match.arrangement.kinds(branching), true)
        if not match.mapping.size:
            bare = match.mapping.applied(outcome.stated.rows) or outcome.stated.rows
            outcome = outcome._replace(stated=outcome.stated._replace(rows=bare))
        return outcome._replace(remarks=self._remarks(option, match), swaps=match.swaps)

    def _outcome(self, grade: Grade, kinds: sums.Kinds, true: sums.Rows, swaps: tuple[Swap, ...] = ()) -> Outcome:
        route = self.route
        about = f"{route.source} -> {' '.join(route.steps) or route.target}"
        standing = route.standing if route.stated or grade <= Grade.SWAPPED else max(route.standing, Standing.NAMED)
        stated = self.matcher.stated(kinds)
        return Outcome(grade, self.claim, about, standing, kinds, true, stated, (), swaps, self.holds_with)
