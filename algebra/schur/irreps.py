"""Expressions in Young diagrams as irreps of a classical algebra, whose own products they then use."""

from lietables.algebra import notes, prices, work
from lietables.algebra.characters.sums import Sum
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.representation import Representation
from lietables.algebra.errors import InputError
from lietables.algebra.notation.diagrams import rows_of_label
from lietables.algebra.notation.partitions import partition_text
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.reading import read_sum
from lietables.algebra.schur.expressions import Expression, Operation, evaluate
from lietables.algebra.schur.functions import Schur
from lietables.algebra.symmetric.plethysm import plethysm

_DIAGRAMS = Printer(young=True)


@work.request()
def as_irreps(algebra: Algebra, expression: Expression, rows: int | None = None) -> Representation:
    """The value of an expression in SU(N), U(N), SO(N) or Sp(N), less the terms of more than `rows` rows.

    Sums, products and plethysms are those of the algebra. Skew and inner products have no meaning there, so they
    are taken between the diagrams first.
    """
    if not (algebra.is_unitary or algebra.kind.is_classical):
        raise InputError(f"partitions label irreps of SU(N), SO(N) and Sp(N), not of {algebra}")
    kind = algebra.factors[0]
    if kind.family == "A":
        return Representation(algebra, _of_diagrams(algebra, evaluate(expression, rows).cut(kind.matrix_size)))
    value = _value(algebra, expression)
    if rows is not None:
        work.spend(len(value) * prices.SHAPE_DIGIT * kind.rank)
        heights = [sum(map(bool, rows_of_label(kind, irrep.label))) for irrep, _ in value.items()]
        value = Sum(algebra, value.terms.rows([place for place, height in enumerate(heights) if height <= rows]))
    return Representation(algebra, _require_positive(value))


def _require_positive(value: Sum) -> Sum:
    if (value.terms.counts < 0).any():
        raise InputError("the result has a negative term, so it is no representation")
    return value


def _signed(algebra: Algebra, diagrams: Schur) -> Sum:
    work.spend(prices.modified_shapes(len(diagrams.terms), algebra.rank))
    parts = []
    with notes.silenced():
        for shape, count in diagrams.terms.items():
            parts.append(read_sum(algebra, partition_text(shape), _DIAGRAMS).copies(count))
    return Sum.added(algebra, parts)


def _of_diagrams(algebra: Algebra, diagrams: Schur) -> Sum:
    return _require_positive(_signed(algebra, diagrams))


def _value(algebra: Algebra, expression: Expression) -> Sum:
    """The value, whose multiplicities may be negative."""
    if not isinstance(expression, Operation) or expression.operator in "/x":
        return _signed(algebra, evaluate(expression))
    left = _value(algebra, expression.left)
    if expression.operator == "@":
        base, symmetries = _require_positive(left), evaluate(expression.right).terms
        return Sum.added(algebra, [plethysm(base, shape).copies(count) for shape, count in symmetries.items()])
    right = _value(algebra, expression.right)
    if expression.operator == "*":
        return left.times(right) if len(left) and len(right) else Sum.neutral(algebra)
    return left.plus(right if expression.operator == "+" else right.copies(-1))
