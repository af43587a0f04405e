"""The keys and rows of the tables for general N. docs/format.md has their columns."""

import re
from collections.abc import Sequence

from lietables.algebra import InputError
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.general import evaluation
from lietables.algebra.general.diagrams import Diagram, table_order
from lietables.algebra.general.groups import GeneralFactor, read_family
from lietables.algebra.general.origin import Origin
from lietables.algebra.general.properties import GeneralNumbers
from lietables.algebra.general.reading import leaf, read_diagram
from lietables.algebra.general.representation import GeneralRepresentation
from lietables.algebra.general.series import SubgroupSeries, read_series
from lietables.algebra.notation import trees
from lietables.store.layout import Address
from lietables.store.tables import Table

IRREPS = "general_irreps"
PRODUCTS = "general_products"
PLETHYSMS = "general_plethysms"
BRANCHINGS = "general_branchings"
FORMULAS = ("dim", "casimir", "dynkin_index", "anomaly")
KEY_WIDTH = 36


def address_of(kind: str, family: str) -> Address:
    """Tables hold the diagrams of a family, however its size is written."""
    return Address(kind, str(GeneralFactor(family)))


def series_address(series: SubgroupSeries) -> Address:
    """The table of one series."""
    return address_of(BRANCHINGS, series.source.family)._replace(variant=str(series))


def series_at(address: Address) -> SubgroupSeries:
    """The inverse of `series_address`."""
    source, _, target = address.variant.partition(" -> ")
    return read_series(read_family(source), [target])


def fits_key(diagrams: Sequence[Diagram]) -> bool:
    """Whether these diagrams can be stored, as all can within the default limit on boxes."""
    return all(diagram.rows <= KEY_WIDTH for diagram in diagrams)


def key_of(*diagrams: Diagram) -> list[int]:
    """For each diagram its upper rows, then its lower rows as negative numbers, and zeros to fill the rest."""
    if not fits_key(diagrams):
        raise InputError(f"a stored diagram has at most {KEY_WIDTH} rows")
    key = []
    for diagram in diagrams:
        key += [*diagram.upper, *(-row for row in diagram.lower), *[0] * (KEY_WIDTH - diagram.rows)]
    return key


def diagrams_of(key: Sequence[int]) -> list[Diagram]:
    """The inverse of `key_of`."""
    diagrams = []
    for start in range(0, len(key), KEY_WIDTH):
        rows = key[start : start + KEY_WIDTH]
        diagrams.append(Diagram(tuple(row for row in rows if row > 0), tuple(-row for row in rows if row < 0)))
    return diagrams


def product_key(left: Diagram, right: Diagram) -> list[int]:
    """The factor that comes later in the tables is first."""
    return key_of(*sorted((left, right), key=table_order, reverse=True))


def numbers_row(table: Table, row: int) -> GeneralNumbers:
    """One row of a table of irreps."""
    *bounds, reality_from_n = table["from_n"][row]
    formulas = [Formula.read(table[name][row].decode()) for name in FORMULAS]
    dim, casimir, dynkin_index, anomaly = map(Formula.holding_from, formulas, bounds)
    return GeneralNumbers(dim, casimir, dynkin_index, anomaly, table["reality"][row].decode(), reality_from_n)


def origin_at(address: Address, key: Sequence[int]) -> Origin:
    """The question that a row of any table of sums answers."""
    first, *others = diagrams_of(key)
    if address.kind == BRANCHINGS:
        series = series_at(address)
        return Origin(series.source, leaf(first), series)
    factor = read_family(address.subject)
    if address.kind == PRODUCTS:
        return Origin(factor, trees.Multiplied((leaf(first), leaf(others[0]))))
    return Origin(factor, trees.Symmetrised(leaf(first), others[0].upper))


def _stored_terms(table: Table, row: int, factors: Sequence[GeneralFactor]) -> dict[tuple[Diagram, ...], int]:
    found = {}
    for name, count in zip(*table.terms(row, "name", "multiplicity"), strict=True):
        texts = re.findall(r"\{([^{}]*)\}", name.decode())
        found[tuple(map(read_diagram, factors, texts))] = int(count)
    return found


def sum_row(table: Table, row: int, origin: Origin) -> GeneralRepresentation:
    """One row of a table of sums, as the answer to this question. It must obey its sum rule."""
    first, *others = diagrams_of(table["key"][row])
    terms = _stored_terms(table, row, origin.group.factors)
    if origin.series:
        irreps = {origin.series.irrep(first, diagrams): count for diagrams, count in terms.items()}
        evaluation.check_branching(origin.series, {first: 1}, irreps)
        return GeneralRepresentation(origin, irreps)
    counts = {diagram: count for (diagram,), count in terms.items()}
    if table.address.kind == PRODUCTS:
        evaluation.check_product(origin.factor, {first: 1}, {others[0]: 1}, counts)
    else:
        evaluation.check_plethysm(origin.factor, {first: 1}, others[0].upper, counts)
    return GeneralRepresentation(origin, origin.as_irreps(counts))
