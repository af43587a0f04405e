"""Colour factors, identities and bases: their keys and rows in a file, and answers from it where it has them."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import NamedTuple

import numpy as np

from lietables.algebra import Algebra, notes
from lietables.algebra.colour import bases
from lietables.algebra.colour.bases import ColourBasis
from lietables.algebra.colour.diagrams import SYMMETRIC, TRACE, Diagram, F, Node, is_connected
from lietables.algebra.colour.expressions import Expression
from lietables.algebra.colour.factor import ColourFactor, reduced_expression
from lietables.algebra.colour.families import family_of
from lietables.algebra.colour.labelling import canonical
from lietables.algebra.colour.names import index_name
from lietables.algebra.colour.opening import Reducer, as_written, collected
from lietables.algebra.colour.reading import read_expression
from lietables.algebra.colour.results import TensorSum, Value
from lietables.algebra.colour.tensors import CHAIN, DELTA, Scaled, encoded, renamed, summed_indices
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.exact.polynomials import Polynomial
from lietables.store.layout import Address
from lietables.store.source import STORED, Source
from lietables.store.tables import Table

COLOUR = Address("colour", "colour factors")
# The other variants are named after a family or an algebra.
IDENTITIES = Address("identities", "colour identities", "every group")
BASES = Address("bases", "colour bases")
# Sixteen vertices make at most 16 nodes with 48 legs.
DIAGRAM_KEY_WIDTH = 64
NAME_KEY_WIDTH = 20
IDENTITY_KEY_WIDTH = 200
_NODE_KINDS = (F, TRACE, SYMMETRIC)
_MATRIX_INDICES = ("i", "j", "k", "l")


def text_key(text: str, width: int) -> list[int]:
    """A text as its ASCII codes; zeros fill the rest."""
    return list(text.encode().ljust(width, b"\0"))


def key_text(key: list[int]) -> str:
    """The inverse of `text_key`."""
    return bytes(key).decode().rstrip("\0")


def diagram_key(diagram: Diagram) -> list[int]:
    """Each node as a negative number for its kind and irrep, then its legs from 1; zeros fill the rest."""
    key = []
    for node in diagram:
        key.append(-1 - _NODE_KINDS.index(node.kind) - 3 * int.from_bytes(node.rep.encode()))
        key += [leg + 1 for leg in node.legs]
    return key + [0] * (DIAGRAM_KEY_WIDTH - len(key))


def key_diagram(key: list[int]) -> Diagram:
    """The inverse of `diagram_key`."""
    nodes = []
    for entry in key:
        if entry < 0:
            rep, kind = divmod(-1 - entry, 3)
            nodes.append(Node(_NODE_KINDS[kind], rep.to_bytes(3).decode().lstrip("\0"), ()))
        elif entry > 0:
            nodes[-1] = nodes[-1].on(*nodes[-1].legs, entry - 1)
    return tuple(nodes)


def keyed(diagram: Diagram) -> tuple[list[int], int]:
    """The key of a diagram, and the sign between the two; 0 if a symmetry makes it vanish."""
    form, sign, _ = canonical(diagram)
    return diagram_key(form), sign


def plain_diagram(expression: Expression) -> Diagram | None:
    """The diagram, if the expression is just one connected vacuum diagram that a key can hold."""
    term, *others = expression.terms
    if others or term.powers or term.coefficient != Polynomial.constant(1) or expression.open_indices:
        return None
    if any(factor.kind in (CHAIN, DELTA) or factor.is_textbook_d for factor in term.factors):
        return None
    diagram = encoded(term.factors)
    return diagram if is_connected(diagram) and len(diagram_key(diagram)) == DIAGRAM_KEY_WIDTH else None


def definitions_text(factor: ColourFactor) -> str:
    """The column `definitions` of one row."""
    return ";".join(f"{name}={text}" for name, text in factor.definitions.items())


def _definitions(table: Table, row: int) -> dict[str, str]:
    return dict(entry.split("=") for entry in table["definitions"][row].decode().split(";") if entry)


def colour_row(table: Table, row: int, sign: int = 1) -> ColourFactor:
    """One row of the table of vacuum diagrams."""
    expression = Polynomial.read(table["expression"][row].decode()) * sign
    return ColourFactor(expression, _definitions(table, row), source=STORED)


class Standard(NamedTuple):
    """An expression with standard names for its indices, and the `names` that they had."""

    text: str
    names: dict[str, str]


def standardised(expression: Expression) -> Standard:
    """Matrix indices become i, j, k, l, and the others a, b, c, ..., in the order of their appearance."""
    expression = expression.joined()
    ends = {name for term in expression.terms for factor in term.factors for name in factor.ends}
    for_ends = (_MATRIX_INDICES[number] if number < 4 else f"j{number}" for number in count())
    for_others = (name for name in map(index_name, count()) if name not in _MATRIX_INDICES)
    new = {name: next(for_ends if name in ends else for_others) for name in expression.index_names()}
    return Standard(expression.renamed(new).text(), {standard: name for name, standard in new.items()})


def read_stored(text: str, definitions: Mapping[str, str]) -> ColourFactor:
    """A result that is already reduced."""
    with notes.silenced():
        factor = ColourFactor.of(as_written(read_expression(text, definitions)), definitions)
    return replace(factor, source=STORED)


def identity_row(table: Table, row: int) -> ColourFactor:
    """One row of a table of identities, in the standard indices."""
    return read_stored(table["expression"][row].decode(), _definitions(table, row))


def _stored_identity(source: Source, expression: Expression) -> ColourFactor | None:
    tables = source.tables(IDENTITIES.kind)
    if not tables:
        return None
    text, names = standardised(expression)
    for table in tables:
        row = table.find(text_key(text, IDENTITY_KEY_WIDTH))
        if row is not None:
            factor = identity_row(table, row)
            terms = []
            for product, coefficient in factor.terms.items():
                hidden = {name: f"~{name}" for name in summed_indices(product)}
                terms.append(Scaled(coefficient, renamed(product, names | hidden)))
            return ColourFactor.of(collected(terms), factor.definitions)
    return None


class _NotStored(Exception):
    """A vacuum diagram is not in the table."""


class _StoredReducer(Reducer):
    """Reduces sums and products of vacuum diagrams by looking each up."""

    def __init__(self, table: Table) -> None:
        super().__init__()
        self.table = table
        self.rows_read = 0

    def vacuum(self, diagram: Diagram) -> Polynomial:
        if not is_connected(diagram):
            raise _NotStored
        key, sign = keyed(diagram)
        row = self.table.find(key)
        if row is None:
            raise _NotStored
        factor = colour_row(self.table, row, sign)
        self.rows_read += 1
        self.definitions |= factor.definitions
        return factor.terms[()]


def _from_stored_diagrams(source: Source, expression: Expression) -> ColourFactor | None:
    table = source.table(COLOUR)
    if table is None or not expression.joined().is_vacuum:
        return None
    reducer = _StoredReducer(table)
    try:
        terms = reducer.expression(expression)
    except _NotStored:
        return None
    return ColourFactor.of(terms, reducer.definitions) if reducer.rows_read else None


def colour(source: Source, text: str) -> ColourFactor:
    """An expression reduced for every group, stored or computed."""
    expression = read_expression(text)
    stored = _from_stored_diagrams(source, expression) or _stored_identity(source, expression)
    factor, origin = source.answer(stored, lambda: reduced_expression(expression), lambda: f"the diagram {text}")
    return replace(factor, source=origin)


def read_value(text: str, algebra: str) -> Value:
    """A stored number, or a formula of this family."""
    family = family_of(algebra)
    if family is None:
        return Value(Fraction(text))
    return Value(Formula.read(text) * Formula(1, from_n=family.first))


def basis_row(table: Table, row: int) -> ColourBasis:
    """One row of a table of bases."""
    algebra = table.address.variant
    quarks, gluons = table["key"][row]
    tensors = [TensorSum(read_stored(text, {}).terms) for text in table["tensors"][row].decode().split(";") if text]
    products = [read_value(text, algebra) for text in table["products"][row].decode().split(";") if text]
    (entries,) = table.terms(row, "product")
    matrix = np.array(entries, dtype=np.int32).reshape(len(tensors), len(tensors))
    return ColourBasis(algebra, quarks, gluons, tensors, products, matrix, int(table["rank"][row]), STORED)


def colour_basis(source: Source, algebra: str | Algebra, quarks: int, gluons: int) -> ColourBasis:
    """The basis of an algebra or of a family, stored or computed."""
    bases.check_partons(quarks, gluons)
    family = family_of(algebra)
    name = str(family or algebra)
    table = source.table(BASES._replace(variant=name))
    row = table.find([quarks, gluons]) if table else None
    found, _ = source.answer(
        basis_row(table, row) if table and row is not None else None,
        lambda: bases.colour_basis(algebra, quarks, gluons),
        lambda: f"the basis of {name} for {quarks} quark pairs and {gluons} gluons",
    )
    if family:
        notes.tell([family.validity(family.first)])
    return found
