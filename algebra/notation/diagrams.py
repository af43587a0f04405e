"""Young diagrams of the classical algebras, which are highest weights in orthogonal coordinates."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from lietables.algebra.arrays import Vector
from lietables.algebra.errors import InputError
from lietables.algebra.limits import limits
from lietables.algebra.notation.numbers import RATIONAL, read_rational
from lietables.algebra.notation.partitions import note_digits, partition_text
from lietables.algebra.roots.cartan import CartanType

Rows = Sequence[Fraction | int]


def label_of_rows(kind: CartanType, rows: Rows) -> Vector | None:
    """The irrep with these orthogonal coordinates, N for SU(N) and otherwise one for each node; None if there is none.

    >>> label_of_rows(CartanType("B", 3), [Fraction(1, 2)] * 3)
    (0, 0, 1)
    """
    digits = [above - below for above, below in pairwise(rows)]
    if kind.family == "B":
        digits.append(2 * rows[-1])
    elif kind.family == "C":
        digits.append(rows[-1])
    elif kind.family == "D":
        digits.append(rows[-2] + rows[-1])
    if any(digit < 0 or digit.denominator != 1 for digit in digits):
        return None
    return tuple(map(int, digits))


def rows_of_label(kind: CartanType, label: Vector) -> list[Fraction]:
    """The inverse of `label_of_rows`. In SU(N) the last row is empty."""
    if kind.family == "A":
        last, steps = Fraction(0), label
    elif kind.family == "D":
        last, steps = Fraction(label[-1] - label[-2], 2), label[:-1]
    else:
        last, steps = Fraction(label[-1], 2 if kind.family == "B" else 1), label[:-1]
    rows = [last]
    for step in reversed(steps):
        rows.append(rows[-1] + step)
    return rows[::-1]


def fewest_boxes(kind: CartanType, label: Vector) -> list[Fraction]:
    """The rows of the U(N) tensor with the fewest indices that has this label; on a tie, upper indices."""
    rows = rows_of_label(kind, label)
    middle = rows[len(rows) // 2]
    return [row - middle for row in rows]


def diagram_text(rows: Rows, markup: str) -> str:
    """The diagram with these rows; empty ones are left out."""
    return partition_text([row for row in rows if row], markup)


def mixed_diagram_text(rows: Rows, markup: str) -> str:
    """A diagram of U(N), with the rows of lower indices after a semicolon.

    >>> mixed_diagram_text([2, 0, -1], "text")
    '{2;1}'
    """
    upper = [row for row in rows if row > 0]
    lower = [-row for row in reversed(rows) if row < 0]
    if not lower:
        return partition_text(upper, markup)
    opening, closing = (r"\{", r"\}") if markup in ("latex", "macros") else "{}"
    return partition_text(upper, markup, (opening, ";")) + partition_text(lower, markup, ("", closing))


def typed_rows(text: str) -> list[Fraction]:
    """Rows separated by commas or spaces, in which 1^3 stands for 1,1,1."""
    note_digits(text.strip())
    rows = []
    for word in re.split(r"\s*,\s*|\s+", text.strip()) if text.strip() else []:
        match = re.fullmatch(rf"({RATIONAL})(?:\^(\d+))?", word)
        if match is None:
            raise InputError(f"{{{text}}} is not a Young diagram: write its rows, as in {{4,2,1,1}} or {{4,2,1^2}}")
        repeats = int(match[2] or 1)
        limits.require("power", repeats, "the number of rows")
        rows += [read_rational(match[1])] * repeats
    return rows


def _without_empty_rows(rows: list[Fraction]) -> list[Fraction]:
    while rows and not rows[-1]:
        rows = rows[:-1]
    return rows


def _unitary_rows(kind: CartanType, text: str) -> list[Fraction]:
    above, _, below = text.partition(";")
    upper, lower = _without_empty_rows(typed_rows(above)), _without_empty_rows(typed_rows(below))
    if any(row.denominator != 1 for row in upper + lower):
        raise InputError(f"{{{text}}} is no Young diagram of {kind}: its rows must be whole numbers")
    empty = kind.matrix_size - len(upper) - len(lower)
    if empty < 0:
        raise InputError(f"{{{text}}} has over {kind.matrix_size} rows, so that tensor of {kind} vanishes")
    return [*upper, *[Fraction(0)] * empty, *(-row for row in reversed(lower))]


def _traceless_rows(kind: CartanType, text: str) -> list[Fraction]:
    if ";" in text:
        raise InputError(f"{{{text}}} has lower indices, which {kind} does not tell from upper ones")
    rows = _without_empty_rows(typed_rows(text))
    if len(rows) > kind.rank:
        # In SO(N), the epsilon tensor turns a first column of k boxes into one of N - k.
        dual = kind.matrix_size - len(rows)
        if kind.family == "C" or dual < 0 or any(row != 1 for row in rows[dual:]) or min(rows) < 1:
            raise InputError(f"{{{text}}} has too many rows, so that traceless tensor of {kind} vanishes")
        rows = rows[:dual]
    return rows + [Fraction(0)] * (kind.rank - len(rows))


def read_diagram(kind: CartanType, text: str) -> list[Fraction]:
    """The orthogonal coordinates of the diagram whose braces hold this text."""
    label_hint = f"; for a Dynkin label write [{text}]" if text.count(",") + 1 == kind.rank else ""
    if not kind.is_classical:
        raise InputError(f"Young diagrams are for SU(N), SO(N) and Sp(N), not for {kind}{label_hint}")
    rows = _unitary_rows(kind, text) if kind.family == "A" else _traceless_rows(kind, text)
    if label_of_rows(kind, rows) is None:
        spinors = "; a spinor has a half-integer in every row" if kind.family in "BD" else ""
        raise InputError(f"{{{text}}} is no Young diagram of {kind}: its rows must not grow{spinors}{label_hint}")
    return rows
