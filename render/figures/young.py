"""Young diagrams, of partitions and of irreps of the classical algebras."""

from collections.abc import Sequence

from lietables.algebra import InputError, Irrep, Printer
from lietables.algebra.notation.diagrams import rows_of_label
from lietables.algebra.notation.partitions import as_partition, partition_text
from lietables.render.figures.figure import Dot, Figure, Line, Text, box, require_readable

_SIDE = 14.0


def young_rows(irrep: Irrep) -> tuple[list[int], bool]:
    """The lengths of the rows, and whether half a column stands before them, as for a spinor."""
    kind = irrep.algebra.kind
    if not kind.is_classical:
        raise InputError(f"Young diagrams belong to SU(N), SO(N) and Sp(N), not to {kind}")
    lengths = [abs(length) for length in rows_of_label(kind, irrep.label)]
    is_spinor = lengths[0].denominator == 2
    return [int(length) for length in lengths if length], is_spinor


def chirality(irrep: Irrep) -> str:
    """In SO(2n), two irreps share each diagram of n rows. They differ in the sign of the last orthogonal coordinate.

    >>> from lietables import Algebra
    >>> [chirality(Algebra("SO10").irrep(name)) for name in ("16", "16bar", "45")]
    ['+', '-', '']
    """
    kind = irrep.algebra.kind
    last = rows_of_label(kind, irrep.label)[-1] if kind.family == "D" else 0
    if not last:
        return ""
    return "+" if last > 0 else "-"


def young_diagram(shape: Irrep | str | Sequence[int], *, printer: Printer | None = None) -> Figure:
    """The diagram of an irrep, which `printer` names in the title, or of a partition such as `{3,1}`."""
    if isinstance(shape, Irrep):
        rows, is_spinor = young_rows(shape)
        sign = chirality(shape)
        name = f"the {(printer or Printer()).irrep(shape)} of {shape.algebra}"
    else:
        rows = list(as_partition(shape))
        is_spinor = False
        sign = ""
        name = partition_text(rows)
    require_readable("boxes in a line", max([*rows, len(rows)]), 60)
    half_box = "[" if is_spinor else ""
    text = "\n".join(half_box + "[]" * length for length in rows) + sign
    figure = Figure(f"The Young diagram of {name}", text=text or ".")
    if not rows:
        figure.shapes.append(Dot((0, 0), 2))
    for row, length in enumerate(rows):
        top = _SIDE * row
        figure.shapes += [Line(box(_SIDE * column, top, _SIDE, _SIDE)) for column in range(length)]
        if is_spinor:
            figure.shapes.append(Line(box(-_SIDE / 2, top, _SIDE / 2, _SIDE), fill="#bbbbbb"))
    if sign:
        corner = (_SIDE * rows[-1] + 2, _SIDE * (len(rows) - 0.3))
        figure.shapes.append(Text(corner, sign.replace("-", "−"), anchor="start"))
    return figure
