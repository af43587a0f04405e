"""Young diagrams, of partitions and of irreps of the classical algebras."""

from collections.abc import Sequence

from lietables.algebra import InputError, Irrep
from lietables.algebra.notation.partitions import as_partition, partition_text
from lietables.render.figures.figure import Dot, Figure, Line, box, require_readable

_SIDE = 14.0


def young_rows(irrep: Irrep) -> tuple[list[int], bool]:
    """The lengths of the rows, and whether half a column stands before them, as for a spinor.

    The two chiralities of SO(2n) share a diagram.
    """
    kind = irrep.algebra.kind
    if not kind.is_classical:
        raise InputError(f"Young diagrams belong to SU(N), SO(N) and Sp(N), not to {kind}")
    vector = irrep.algebra.root_system.in_basis(irrep.label, "orthogonal")
    lengths = [x - vector[-1] for x in vector] if kind.family == "A" else [abs(x) for x in vector]
    spinor = lengths[0].denominator == 2
    return [int(x) for x in lengths if x], spinor


def young_diagram(shape: Irrep | str | Sequence[int]) -> Figure:
    """The diagram of an irrep, or of a partition such as `{3,1}`."""
    rows, spinor = young_rows(shape) if isinstance(shape, Irrep) else (list(as_partition(shape)), False)
    require_readable("boxes in a line", max([*rows, len(rows)]), 60)
    name = f"the {shape} of {shape.algebra}" if isinstance(shape, Irrep) else partition_text(rows)
    figure = Figure(
        f"The Young diagram of {name}", text="\n".join("[" * spinor + "[]" * length for length in rows) or "."
    )
    if not rows:
        figure.shapes.append(Dot((0, 0), 2))
    for y, length in enumerate(rows):
        figure.shapes += [Line(box(_SIDE * x, _SIDE * y, _SIDE, _SIDE)) for x in range(length)]
        figure.shapes += [Line(box(-_SIDE / 2, _SIDE * y, _SIDE / 2, _SIDE), fill="#bbbbbb")] * spinor
    return figure
