"""What a diagram means at one N: King's modification rules (J. Math. Phys. 12 (1971) 1588).

A diagram with too many rows loses a strip along its rim, from the foot of its first column. If what is left is a
diagram, it stands in with a sign; otherwise the term vanishes.
"""

from typing import NamedTuple

from lietables.algebra.arrays import Vector
from lietables.algebra.general.diagrams import Diagram
from lietables.algebra.notation.diagrams import label_of_rows
from lietables.algebra.roots.cartan import CartanType, orthogonal, special_unitary, symplectic
from lietables.algebra.symmetric.partitions import padded, without_strip


class Signed(NamedTuple):
    """A diagram with the coefficient 1 or -1."""

    diagram: Diagram
    sign: int


def _modified_once(family: str, diagram: Diagram, size: int) -> Signed | None:
    if family == "SU":
        boxes = diagram.rows - size - 1
        upper = without_strip(diagram.upper, boxes)
        lower = without_strip(diagram.lower, boxes)
        if upper is None or lower is None:
            return None
        return Signed(Diagram(upper[0], lower[0]), -upper[1] * lower[1])
    boxes = 2 * diagram.rows - size
    rest = without_strip(diagram.upper, boxes if family == "SO" else boxes - 2)
    if rest is None:
        return None
    shape, sign = rest
    return Signed(Diagram(shape), sign if family == "SO" else -sign)


def modified(family: str, diagram: Diagram, size: int) -> Signed | None:
    """The diagram that stands for this one at a size, by King's modification rules, or None if the term vanishes.

    >>> modified("SO", Diagram((1, 1)), 3), modified("SO", Diagram((2, 2)), 2)
    (Signed(diagram={1}, sign=1), Signed(diagram={2}, sign=-1))
    """
    most_rows = size if family == "SU" else size // 2
    sign = 1
    while diagram.rows > most_rows:
        step = _modified_once(family, diagram, size)
        if step is None:
            return None
        diagram = step.diagram
        sign *= step.sign
    return Signed(diagram, sign)


def kind_at(family: str, size: int) -> CartanType | None:
    """The Cartan type of one member. SU(1), SO(1) and SO(2) have none."""
    if family == "Sp":
        return symplectic(size)
    if family == "SU":
        return special_unitary(size) if size > 1 else None
    return orthogonal(size) if size > 2 else None


def highest_weights(family: str, diagram: Diagram, size: int) -> list[Vector]:
    """The Dynkin labels of a diagram that needs no modification; in SO(2), its charges.

    There are two where a diagram of SO(2k) has k rows, for its self-dual and its anti-self-dual part.
    """
    if family == "SU":
        lower = [-row for row in reversed(diagram.lower)]
        choices = [padded(diagram.upper, size - len(lower)) + lower]
    else:
        rows = padded(diagram.upper, size // 2)
        choices = [rows]
        if family == "SO" and 2 * diagram.rows == size:
            choices.append([*rows[:-1], -rows[-1]])
    if size == 1:
        return [()]
    kind = kind_at(family, size)
    if kind is None:
        return [tuple(rows) for rows in choices]
    labels = []
    for rows in choices:
        label = label_of_rows(kind, rows)
        assert label is not None
        labels.append(label)
    return labels
