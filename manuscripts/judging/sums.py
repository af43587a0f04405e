"""The value of a side in a given algebra, and how two values differ."""

from collections import Counter
from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import NamedTuple

from lietables.algebra import Algebra, Irrep, Printer, Representation
from lietables.algebra.arrays import Vector
from lietables.algebra.notation import trees
from lietables.algebra.notation.trees import Entry, IrrepNode, Multiplied, Symmetrised, Tree
from lietables.algebra.roots.cartan import CartanType
from lietables.lookup import Database
from lietables.manuscripts.judging.naming import label_of, written_name

Kinds = tuple[CartanType, ...]
Charges = tuple[Fraction, ...]


class IrrepKey(NamedTuple):
    """An irrep: a Dynkin label for each simple factor, and the charges."""

    labels: tuple[Vector, ...]
    charges: Charges


Rows = Counter[IrrepKey]
# A sum in which each irrep is known only by part of its name.
Blurred = Counter[tuple[Hashable, Charges]]
Blur = Callable[[tuple[Vector, ...]], Hashable]


class SideValue(NamedTuple):
    """The irreps of a side, and the terms of it that are no irreps of the algebra."""

    rows: Rows
    unknown: list[IrrepNode]


def rows_of(rep: Representation) -> Rows:
    """The terms of a representation."""
    return Counter({IrrepKey(tuple(irrep.dynkin), irrep.charges): count for irrep, count in rep.counts.items()})


def representation(kinds: Kinds, u1s: int, rows: Rows) -> Representation:
    """The inverse of `rows_of`."""
    algebra = Algebra(kinds, u1s)
    counts = {Irrep(algebra, sum(row.labels, ()), row.charges): count for row, count in rows.items()}
    return Representation(algebra, counts)


def evaluated(tree: Tree, kinds: Kinds, printer: Printer, db: Database) -> SideValue:
    """A side, multiplied out."""
    value = SideValue(Counter(), [])
    for part, times in trees.summands(tree):
        if isinstance(part, IrrepNode):
            labels = [label_of(kind, entry, printer) for kind, entry in zip(kinds, part.entries, strict=True)]
            known = tuple(label for label in labels if label is not None)
            if len(known) == len(kinds):
                value.rows[IrrepKey(known, part.charges)] += times
            else:
                value.unknown.append(part)
            continue
        assert isinstance(part, Multiplied | Symmetrised)
        operands = part.parts if isinstance(part, Multiplied) else (part.base,)
        values = [evaluated(operand, kinds, printer, db) for operand in operands]
        if unknown := [term for operand in values for term in operand.unknown]:
            value.unknown.extend(unknown)
            continue
        u1s = len(trees.terms(part)[0].charges)
        factors = [representation(kinds, u1s, operand.rows) for operand in values]
        if isinstance(part, Multiplied):
            result = db.product(factors[0].algebra, *factors)
        else:
            result = db.plethysm(factors[0].algebra, factors[0], part.shape)
        for row, count in rows_of(result).items():
            value.rows[row] += count * times
    return SideValue(+value.rows, value.unknown)


def agree(true: Counter[IrrepKey] | Blurred, stated: Counter[IrrepKey] | Blurred, partial: bool) -> bool:
    """Whether the stated terms are the true ones, or if `partial` are among them."""
    ours: dict[Hashable, int] = dict(true.items())
    if partial:
        return all(ours.get(term, 0) >= count for term, count in stated.items())
    return ours == stated


def blurred(rows: Rows, blur: Blur, charges: bool = True) -> Blurred:
    """The sum with only what `blur` keeps of each irrep, and perhaps without its charges."""
    found: Blurred = Counter()
    for row, count in rows.items():
        found[blur(row.labels), row.charges if charges else ()] += count
    return found


def unblurred(labels: tuple[Vector, ...]) -> Hashable:
    """The blur that keeps everything."""
    return labels


def keeping_dimensions(kinds: Kinds, printer: Printer) -> Blur:
    """The blur that keeps only the dimension in each factor."""
    return lambda labels: tuple(
        written_name(kind, label, printer).dim for kind, label in zip(kinds, labels, strict=True)
    )


def keeping_written_marks(kinds: Kinds, columns: list[frozenset[Entry]], printer: Printer, bars: bool = True) -> Blur:
    """The blur that drops the primes and subscripts of each dimension that the author writes without."""
    marked = [{entry.dim for entry in column if entry.primes or entry.letters} for column in columns]

    def blur(labels: tuple[Vector, ...]) -> Hashable:
        names = []
        for kind, label, dims in zip(kinds, labels, marked, strict=True):
            name = written_name(kind, label, printer)
            name = name if name.dim in dims else name._replace(primes=0, subscript="")
            names.append(name if bars else name._replace(bar=False))
        return tuple(names)

    return blur
