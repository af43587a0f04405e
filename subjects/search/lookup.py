"""Reverse searches. Each says up to which dimension its answer is complete."""

from collections.abc import Callable, Iterable, Sequence
from math import isqrt
from typing import Generic, NamedTuple, TypeVar

from lietables.algebra import Algebra, Embedding, InputError, Irrep, Printer, Representation, prices, work
from lietables.algebra.irreps.catalogue import smallest_labels
from lietables.algebra.irreps.highest import prepare
from lietables.algebra.limits import limits
from lietables.algebra.roots.cartan import simple_types
from lietables.sheets.display import latex_table, words
from lietables.sheets.sheet import Cell, formula
from lietables.store.layout import Address
from lietables.store.source import Source, origin_of
from lietables.store.tables import Table
from lietables.subjects.branchings import lookup as decompositions
from lietables.subjects.irreps.lookup import Filters, Properties, irreps_up_to
from lietables.subjects.irreps.totals import Totals
from lietables.subjects.products import lookup as products
from lietables.subjects.shared.sums import Decomposition

Match = TypeVar("Match")
DEFAULT_IRREPS = 40
_ROWS_SHOWN = 30


class Search(NamedTuple, Generic[Match]):
    """What was found among all irreps up to dimension `complete_to`, which is given for each algebra."""

    matches: list[Match]
    complete_to: dict[Algebra, int]
    source: str

    def _repr_latex_(self) -> str:
        printer = Printer("latex")
        rows = []
        for match in self.matches[:_ROWS_SHOWN]:
            rows.append([formula(cell, printer) for cell in _shown_cells(match)])
        return latex_table([*rows, [words(f"{len(self.matches)} found")]], "lll")


class TotalsSearch(Search[Totals]):
    """Irreps of an algebra that is not simple."""


class ProductSearch(Search[tuple[Irrep, Irrep, int]]):
    """Pairs of irreps, each with the multiplicity of what their product was to hold."""


class BranchingSearch(Search[tuple[Irrep, int]]):
    """Irreps, each with how often its branching under the `embedding` holds what was asked for."""

    embedding: Embedding


def _shown_cells(match: object) -> Sequence[Cell]:
    if isinstance(match, Properties):
        return match.irrep.algebra, match.irrep
    if isinstance(match, Totals):
        return match.rep.algebra, match.rep
    assert isinstance(match, tuple)
    return match


def default_bound(algebra: Algebra, table: Table | None = None) -> int:
    """As far as the table is complete, or else far enough to take in a few dozen irreps."""
    if table and table.complete_to > algebra.defining.dim:
        return table.complete_to
    return Irrep(algebra, smallest_labels(algebra.kind, DEFAULT_IRREPS)[DEFAULT_IRREPS - 1]).dim


def first(
    count: int, search: Callable[[int], Search[Match]], bounds: Iterable[int], dim_of: Callable[[Match], int]
) -> Search[Match]:
    """The first so many matches in one algebra, from a search to each of these dimensions in turn."""
    if count < 1:
        raise InputError(f"the count is 1 or more, not {count}")
    for bound in bounds:
        found = search(bound)
        if len(found.matches) > count:
            complete_to = dict.fromkeys(found.complete_to, dim_of(found.matches[count]) - 1)
            return found._replace(matches=found.matches[:count], complete_to=complete_to)
        if len(found.matches) == count:
            break
    return found


@work.request()
def by_properties(
    source: Source, algebras: Sequence[Algebra], filters: Filters, max_dim: int | None
) -> Search[Properties]:
    """The irreps of some algebras that pass the filters."""
    matches: list[Properties] = []
    bounds = {}
    sources = []
    for algebra in algebras:
        bound = max_dim or filters.dim
        if bound is None and filters.norm_index is not None:
            # Of the nontrivial irreps, the smallest has the least index per state.
            smallest = Irrep(algebra, smallest_labels(algebra.kind, 2)[1])
            bound = max(filters.norm_index * smallest.dim // smallest.index, 1)
        bounds[algebra] = bound or default_bound(algebra, source.table(Address("irreps", algebra.name)))
        rows, origin = irreps_up_to(source, algebra, bounds[algebra], filters)
        matches += rows
        sources.append(origin)
    return Search(matches, bounds, origin_of(sources))


def all_algebras(max_rank: int) -> list[Algebra]:
    """Every simple algebra up to a rank, once."""
    limits.require("rank", max_rank, "the rank")
    return [Algebra([kind]) for kind in simple_types(max_rank)]


def copies(wanted: Representation, inside: Representation) -> int:
    """How many times one representation holds another."""
    return min(inside.columns.multiplicity(irrep) // count for irrep, count in wanted.counts.items())


@work.request()
def by_branching(source: Source, embedding: Embedding, wanted: Representation, max_dim: int | None) -> BranchingSearch:
    """The irreps whose branching holds `wanted`, each with the number of times that it does."""
    algebra = embedding.source
    bound = max_dim or default_bound(algebra, decompositions.table_behind(source, embedding))
    irreps = algebra.irreps(bound)
    limits.require("rows", 500 * len(irreps), "the estimated number of terms to search")
    matches = []
    sources = set()
    for irrep in work.paced(irreps, prices.SEARCHED_DECOMPOSITION):
        result = decompositions.branching(source, embedding, irrep.as_sum())
        sources.add(result.source)
        count = copies(wanted, result)
        if count:
            matches.append((irrep, count))
    prepare(irrep for irrep, _ in matches)
    found = BranchingSearch(matches, {algebra: bound}, origin_of(sources))
    found.embedding = embedding
    return found


def _product(source: Source, left: Irrep, right: Irrep) -> Decomposition:
    return products.product(source, left.algebra, [left.as_sum().columns, right.as_sum().columns])


@work.request()
def by_product(source: Source, wanted: Irrep, max_dim: int | None) -> ProductSearch:
    """The pairs of nontrivial irreps whose product holds `wanted`, with its multiplicity."""
    algebra = wanted.algebra
    table = source.table(Address("products", str(algebra.kind)))
    bound = max_dim or default_bound(algebra, table)
    irreps = algebra.irreps(bound)[1:]
    limits.require("rows", 500 * len(irreps), "the estimated number of terms to search")
    places = {irrep.label: place for place, irrep in enumerate(irreps)}
    prepare(irreps, names=False)
    lefts = [left for left in irreps if left.dim >= isqrt(wanted.dim)]
    matches = []
    sources = set()
    for left in work.paced(lefts, prices.SEARCHED_DECOMPOSITION):
        last = places[left.label]
        found: dict[int, int] = {}  # the multiplicity, by the place of the right irrep
        if source.stored_only and wanted.dim > bound:
            work.spend(last * prices.SEARCHED_PAIR)
            for place, right in enumerate(irreps[: last + 1]):
                if left.dim * right.dim >= wanted.dim:
                    result = _product(source, left, right)
                    sources.add(result.source)
                    found[place] = result.columns.multiplicity(wanted)
        else:
            # C is in A x B as often as B is in conj(A) x C, so one product answers for all partners.
            result = _product(source, left.conjugate, wanted)
            sources.add(result.source)
            work.spend(len(result) * prices.SEARCHED_TERM)
            for label, count in result.columns.terms.as_dict().items():
                if label in places and places[label] <= last:
                    found[places[label]] = count
        matches += [(left, irreps[place], found[place]) for place in sorted(found) if found[place]]
        limits.require("rows", len(matches), "the number of pairs found")
    prepare(irreps)
    return ProductSearch(matches, {algebra: bound}, origin_of(sources))
