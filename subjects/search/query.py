"""Lists of irreps, and searches in reverse. Each comes as objects, and as a DataFrame."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, Unpack, overload

from lietables.algebra import Algebra, InputError, Irrep
from lietables.algebra.core.algebra import RepLike, Step
from lietables.algebra.irreps.catalogue import smallest_labels
from lietables.algebra.limits import limits
from lietables.sheets import records
from lietables.store.layout import Address
from lietables.subjects.irreps.lookup import FilterOptions, Filters, Properties, plain_filters
from lietables.subjects.irreps.records import properties_frame
from lietables.subjects.irreps.totals import Totals
from lietables.subjects.reductive import lookup as reductive
from lietables.subjects.search import lookup as search
from lietables.subjects.search.lookup import BranchingSearch, Match, ProductSearch, Search
from lietables.subjects.shared.queries import AlgebraLike, FamilyName, Queries, for_general_n, known_algebra
from lietables.subjects.shared.selection import bound_for

if TYPE_CHECKING:
    from pandas import DataFrame

    from lietables.algebra.general.representation import GeneralAlgebra


class SearchQueries(Queries):
    def search_irreps(
        self,
        algebras: Sequence[AlgebraLike] | AlgebraLike | None = None,
        max_dim: int | None = None,
        max_rank: int = 8,
        **filters: Unpack[FilterOptions],
    ) -> Search[Properties]:
        """The irreps that pass the filters: dim, min_dim, index, congruency, reality, anomaly, max_digit, unbarred.

        Without `algebras`, all simple ones up to `max_rank` are searched.
        """
        names = [algebras] if isinstance(algebras, str | Algebra) else algebras
        chosen = list(dict.fromkeys(map(known_algebra, names))) if names else search.all_algebras(max_rank)
        return search.by_properties(self.source, chosen, _filters(filters, chosen), max_dim)

    def lowest_irreps(
        self,
        algebra: AlgebraLike,
        max_dim: int | None = None,
        *,
        count: int | None = None,
        **filters: Unpack[FilterOptions],
    ) -> Search[Properties]:
        """`search_irreps` in one algebra: the first `count`, or if nothing bounds the search, the lowest few dozen."""
        known = known_algebra(algebra)
        if count is not None:
            bounds = _growing_bounds(known, count, max_dim or filters.get("dim"))
            return search.first(count, lambda dim: self.search_irreps(known, dim, **filters), bounds, attrgetter("dim"))
        if max_dim is None and all(filters.get(name) is None for name in ("dim", "min_dim", "index")):
            table = self.source.table(Address("irreps", known.name))
            max_dim = min(search.default_bound(known), search.default_bound(known, table))
        return self.search_irreps(known, max_dim, **filters)

    def reductive_irreps(
        self,
        algebra: AlgebraLike,
        max_dim: int | None = None,
        *,
        count: int | None = None,
        **filters: Unpack[FilterOptions],
    ) -> Search[Totals]:
        """The irreps without charges of an algebra that is not simple, each with its `totals`.

        The filters are dim, min_dim, reality, max_digit and unbarred. `count` keeps the first so many.

        >>> from lietables import Database
        >>> [found.rep for found in Database().reductive_irreps("SU3xSU2", 3, unbarred=True).matches]
        [(1,1), (1,2), (3,1), (1,3)]
        """
        known = known_algebra(algebra)

        def search_to(dim: int | None) -> Search[Totals]:
            return reductive.search(self.source, known, dim, filters)

        if count is None:
            return search_to(max_dim)
        bounds = _growing_bounds(known, count, max_dim or filters.get("dim"))
        return search.first(count, search_to, bounds, attrgetter("rep.dim"))

    def search_branchings(
        self, algebra: AlgebraLike, contains: RepLike, *steps: Step, max_dim: int | None = None
    ) -> BranchingSearch:
        """The irreps whose branching holds a representation of the subalgebra, each with how often it does."""
        embedding = self.question(algebra).embedding(steps)
        wanted = self.question(embedding.target, contains).reps[0]
        if not len(wanted):
            raise InputError("say what the branching should hold: every branching holds the empty sum")
        return search.by_branching(self.source, embedding, wanted, max_dim)

    def search_products(self, algebra: AlgebraLike, contains: RepLike, max_dim: int | None = None) -> ProductSearch:
        """The pairs of nontrivial irreps whose product holds an irrep, each with its multiplicity."""
        return search.by_product(self.source, self.question(algebra, contains).irreps[0], max_dim)

    @overload
    def irreps(
        self,
        algebra: FamilyName | GeneralAlgebra,
        max_dim: None = None,
        *,
        max_boxes: int | None = None,
        **filters: Unpack[FilterOptions],
    ) -> DataFrame: ...

    @overload
    def irreps(
        self,
        algebra: AlgebraLike,
        max_dim: int | None = None,
        *,
        count: int | None = None,
        **filters: Unpack[FilterOptions],
    ) -> DataFrame: ...

    @for_general_n("general_irreps")
    def irreps(
        self,
        algebra: AlgebraLike,
        max_dim: int | None = None,
        *,
        count: int | None = None,
        **filters: Unpack[FilterOptions],
    ) -> DataFrame:
        """Every irrep up to a dimension, with its numbers. The filters are `count` and those of `search_irreps`."""
        if not (known := known_algebra(algebra)).is_simple:
            return reductive.frame(self.reductive_irreps(known, max_dim, count=count, **filters), self.printer)
        if count is not None:
            found = self.lowest_irreps(known, max_dim, count=count, **filters)
            return properties_frame(found.matches, self.printer, **_scope(found)).drop(columns="algebra")
        return self.find_irreps([algebra], max_dim=max_dim, **filters).drop(columns="algebra")

    def find_irreps(
        self,
        algebras: Sequence[AlgebraLike] | None = None,
        max_dim: int | None = None,
        max_rank: int = 8,
        **filters: Unpack[FilterOptions],
    ) -> DataFrame:
        """`search_irreps` as a DataFrame. `attrs["complete_to"]` says how far each algebra was searched."""
        found = self.search_irreps(algebras, max_dim, max_rank, **filters)
        return properties_frame(found.matches, self.printer, **_scope(found))

    def find_branchings(
        self, algebra: AlgebraLike, contains: RepLike, *steps: Step, max_dim: int | None = None
    ) -> DataFrame:
        """`search_branchings` as a DataFrame."""
        found = self.search_branchings(algebra, contains, *steps, max_dim=max_dim)
        rows = [(self._name(irrep), irrep.dim, count) for irrep, count in found.matches]
        return records.frame(["name", "dim", "multiplicity"], rows, **_scope(found))

    def find_products(self, algebra: AlgebraLike, contains: RepLike, max_dim: int | None = None) -> DataFrame:
        """`search_products` as a DataFrame."""
        found = self.search_products(algebra, contains, max_dim)
        rows = [(self._name(left), self._name(right), count) for left, right, count in found.matches]
        return records.frame(["left", "right", "multiplicity"], rows, **_scope(found))


def _growing_bounds(algebra: Algebra, count: int, given: int | None) -> Iterator[int]:
    """The dimensions that take in so many irreps, and then more of them, since filters may leave few."""
    if given:
        yield given
        return
    for times in (1, 4, 16, 64):
        limits.require("rows", 5 * count * times, "the estimated number of irreps to list")
        if algebra.is_simple:
            yield Irrep(algebra, smallest_labels(algebra.kind, count * times)[count * times - 1]).dim
        else:
            yield bound_for(algebra, count * times)


def _filters(given: FilterOptions, algebras: Sequence[Algebra]) -> Filters:
    names = FilterOptions.__annotations__
    if unknown := given.keys() - names.keys():
        raise InputError(f"unknown filter {', '.join(unknown)}; the filters are {', '.join(names)}")
    congruency = given.get("congruency")
    return plain_filters(given)._replace(congruency=None if congruency is None else _congruency(congruency, algebras))


def _congruency(given: int | str | Sequence[int], algebras: Sequence[Algebra]) -> tuple[int, ...]:
    """A class is a number, or in SO(2n) a pair, which text may give as `0,2` or as `02`."""
    if isinstance(given, int):
        return (given,)
    if not isinstance(given, str):
        return tuple(given)
    digits = given.strip("()[] ")
    is_compact_pair = "," not in digits and len(digits) == 2 and all(other.kind.family == "D" for other in algebras)
    words = list(digits) if is_compact_pair else digits.split(",")
    if not all(word.strip().isdecimal() for word in words):
        raise InputError(f"a congruency class is a number, or for SO(2n) a pair such as 0,2; not '{given}'")
    if all(len(words) != len(algebra.singlet.congruency) for algebra in algebras):
        raise InputError("a congruency class is a pair, such as 0,2, for SO(2n), and otherwise one number")
    return tuple(map(int, words))


def _scope(found: Search[Match]) -> records.Record:
    complete_to = {algebra.name: dim for algebra, dim in found.complete_to.items()}
    return {"source": found.source, "complete_to": complete_to}
