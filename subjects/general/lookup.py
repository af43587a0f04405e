"""Irreps, products, plethysms and branchings for general N, from the file where it has them."""

from collections.abc import Sequence
from functools import reduce
from operator import mul
from typing import NamedTuple

from lietables.algebra import InputError, prices, work
from lietables.algebra.general.diagrams import SINGLET, Diagram, diagrams_up_to, most_boxes, require_boxes, table_order
from lietables.algebra.general.origin import Origin
from lietables.algebra.general.properties import numbers_of
from lietables.algebra.general.representation import GeneralAlgebra, GeneralLike, GeneralRepresentation
from lietables.algebra.notation import trees
from lietables.algebra.notation.partitions import partition_text
from lietables.algebra.symmetric.partitions import Partition
from lietables.store.layout import Address
from lietables.store.source import Source, origin_of
from lietables.store.tables import Table
from lietables.subjects.general import rows
from lietables.subjects.general.results import GeneralDecomposition, GeneralProperties
from lietables.subjects.irreps.lookup import REALITIES

DEFAULT_BOXES = 6


class _StoredRow(NamedTuple):
    table: Table
    number: int


def _find(source: Source, address: Address, diagrams: Sequence[Diagram]) -> _StoredRow | None:
    table = source.table(address)
    if table is None or not rows.fits_key(diagrams):
        return None
    number = table.find(rows.key_of(*diagrams))
    return None if number is None else _StoredRow(table, number)


def _stored_sum(
    source: Source, address: Address, diagrams: Sequence[Diagram], origin: Origin
) -> GeneralRepresentation | None:
    found = _find(source, address, diagrams)
    return None if found is None else rows.sum_row(found.table, found.number, origin)


def _single_diagrams(reps: Sequence[GeneralRepresentation]) -> list[Diagram]:
    """The diagram of each representation, or none unless all are irreps."""
    irreps = [irrep for rep in reps if (irrep := rep.as_irrep())]
    return [irrep.diagram for irrep in irreps] if len(irreps) == len(reps) else []


def _stored_product(source: Source, factors: Sequence[GeneralRepresentation]) -> GeneralRepresentation | None:
    diagrams = sorted(_single_diagrams(factors), key=table_order, reverse=True)
    if len(diagrams) != 2:
        return None
    origin = Origin(factors[0].origin.factor, trees.Multiplied(tuple(own.origin.tree for own in factors)))
    address = rows.address_of(rows.PRODUCTS, origin.factor.family)
    if diagrams[1] == SINGLET and source.table(address):  # no table lists these
        return GeneralRepresentation(origin, origin.as_irreps({diagrams[0]: 1}))
    return _stored_sum(source, address, diagrams, origin)


@work.request()
def product(
    source: Source, algebra: GeneralAlgebra, reps: Sequence[GeneralLike], symmetry: bool
) -> GeneralDecomposition:
    """The tensor product. `symmetry` marks the two parts of a square."""
    if not reps:
        raise InputError("a product needs at least one representation")
    factors = [factor for rep in reps for factor in algebra.factors(rep)]
    require_boxes(sum(most_boxes(factor.diagrams) for factor in factors), "the product")
    if symmetry:
        return _square(source, factors)
    result, origin = source.answer(
        _stored_product(source, factors),
        lambda: reduce(mul, factors),
        lambda: f"the product {' x '.join(map(str, reps))} of {algebra}",
    )
    return GeneralDecomposition(result, origin)


def _square(source: Source, factors: Sequence[GeneralRepresentation]) -> GeneralDecomposition:
    if len(factors) != 2 or factors[0] != factors[1]:
        raise InputError("only a square has a symmetric and an antisymmetric part; for higher powers see plethysm")
    symmetric = plethysm(source, factors[0], (2,))
    antisymmetric = plethysm(source, factors[0], (1, 1))
    square = GeneralDecomposition(symmetric + antisymmetric, origin_of([symmetric.source, antisymmetric.source]))
    square.parts = {"S": symmetric, "A": antisymmetric}
    return square


@work.request()
def plethysm(source: Source, rep: GeneralRepresentation, shape: Partition) -> GeneralDecomposition:
    """The part of a tensor power with the symmetry of a partition."""
    stored = None
    if diagrams := _single_diagrams([rep]):
        asked = rep.origin._replace(tree=trees.Symmetrised(rep.origin.tree, shape))
        address = rows.address_of(rows.PLETHYSMS, asked.factor.family)
        stored = _stored_sum(source, address, [*diagrams, Diagram(shape)], asked)
    result, origin = source.answer(
        stored, lambda: rep.plethysm(shape), lambda: f"the plethysm {partition_text(shape)} of {rep} of {rep.group}"
    )
    return GeneralDecomposition(result, origin)


@work.request()
def branching(source: Source, rep: GeneralRepresentation, steps: Sequence[object]) -> GeneralDecomposition:
    """The restriction along the classical series that the steps name. Only a single step can be stored."""
    asked = rep.origin.restricted(steps)
    first, *further = asked.chain
    targets = [str(series.target) for series in asked.chain]
    diagrams = _single_diagrams([rep])
    stored = None
    if diagrams and not further:
        stored = _stored_sum(source, rows.series_address(first), diagrams, asked)
    result, origin = source.answer(
        stored, lambda: rep.branch(*targets), lambda: f"the branching {rep.group} -> {' -> '.join(targets)} of {rep}"
    )
    return GeneralDecomposition(result, origin)


@work.request()
def properties(source: Source, rep: GeneralRepresentation) -> GeneralProperties:
    """The formulas of an irrep or of a sum."""
    family = rep.origin.factor.family
    diagrams = _single_diagrams([rep])
    found = _find(source, rows.address_of(rows.IRREPS, family), diagrams) if diagrams else None
    numbers, origin = source.answer(
        None if found is None else rows.numbers_row(found.table, found.number),
        lambda: numbers_of(family, rep.diagrams),
        lambda: f"{rep} of {rep.group}",
    )
    return GeneralProperties(rep, numbers, origin)


class IrrepList(NamedTuple):
    """The irreps of an `algebra` that passed the filters, among all with at most `max_boxes` boxes."""

    algebra: GeneralAlgebra
    max_boxes: int
    matches: list[GeneralProperties]
    source: str


@work.request()
def irrep_list(
    source: Source, algebra: GeneralAlgebra, max_boxes: int | None, reality: str | None, unbarred: bool
) -> IrrepList:
    """Every irrep up to so many boxes. Of two conjugates, the unbarred one comes first in the tables."""
    max_boxes = DEFAULT_BOXES if max_boxes is None else max_boxes
    if not isinstance(max_boxes, int) or max_boxes < 0:
        raise InputError(f"the number of boxes is a whole number, 0 or more, unlike {max_boxes!r}")
    if reality is not None and reality not in REALITIES:
        raise InputError(f"the reality is one of {', '.join(REALITIES)}, not '{reality}'")
    diagrams = diagrams_up_to(algebra.factor.family, max_boxes)
    found = [properties(source, algebra.rep(diagram)) for diagram in work.paced(diagrams, prices.LISTED_GENERAL_IRREP)]
    matches = []
    for diagram, own in zip(diagrams, found, strict=True):
        (conjugate,) = own.conjugate.diagrams
        is_barred = table_order(conjugate) < table_order(diagram)
        if reality in (None, own.reality) and not (unbarred and is_barred):
            matches.append(own)
    return IrrepList(algebra, max_boxes, matches, origin_of([own.source for own in found]))
