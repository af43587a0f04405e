"""Queries about colour factors and colour bases."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from lietables.algebra import InputError
from lietables.algebra.core.algebra import RepLike
from lietables.algebra.deferred import Deferred
from lietables.subjects.shared.queries import AlgebraLike, Queries, known_algebra

if TYPE_CHECKING:
    from lietables.algebra.colour import ColourBasis, ColourFactor, evaluation, families, reading
    from lietables.subjects.colour import lookup as colour
else:
    colour = Deferred("lietables.subjects.colour.lookup")
    evaluation = Deferred("lietables.algebra.colour.evaluation")
    families = Deferred("lietables.algebra.colour.families")
    reading = Deferred("lietables.algebra.colour.reading")


class ColourQueries(Queries):
    def colour(
        self,
        diagram: str,
        at: AlgebraLike | None = None,
        irrep: RepLike | None = None,
        reps: Mapping[str, RepLike] | None = None,
    ) -> ColourFactor:
        """A colour expression in invariants and open tensors, with [Tᵃ,Tᵇ] = i fᵃᵇᶜ Tᶜ; see docs/colour.md.

        With `at`, an algebra or a family such as `SU(N)`, the result also has a `value`, in which CA is the dual
        Coxeter number. R is then `irrep`, or else the defining irrep, and `reps` gives the irreps of other letters.

        >>> from lietables import Database
        >>> found = Database().colour("tr(a,b,a,b)", at="SU3", irrep="3")
        >>> found.expression, found.value
        (I2R*NA*(CR - CA/2), -2/3)
        >>> Database().colour("T(a,b,a)", at="SU3")
        (CR - CA/2)*T(b) = -T(b)/6
        """

        given = {reading.letter_of(name): rep for name, rep in (reps or {}).items()}
        if irrep is not None:
            given = {"R": irrep, **given}
        if at is None:
            if given:
                raise InputError("irreps need an algebra: give --at ALG, or `at` in Python")
            return colour.colour(self.source, diagram)
        if families.family_of(at) is None:
            question = self.question(at, *given.values())
            at = question.algebra
            given = dict(zip(given, question.irreps, strict=True))
        group = evaluation.group_of(at, given)
        factor = colour.colour(self.source, diagram)
        return replace(factor, value=evaluation.evaluated(factor.terms, factor.definitions, group))

    def colour_basis(self, algebra: AlgebraLike, quarks: int = 0, gluons: int = 0) -> ColourBasis:
        """The traces and chains for so many quark pairs and gluons, with the matrix of their scalar products.

        The algebra is `SU(N)`, `SO(N)`, `Sp(N)` or one of their members. Tr TᵃTᵇ is δᵃᵇ/2 in SU(N) and Sp(N), and
        δᵃᵇ in SO(N) from N = 5.

        >>> from lietables import Database
        >>> found = Database().colour_basis("SU3", gluons=3)
        >>> found.tensors, found.matrix[0], found.rank
        ([tr(a,b,c), tr(a,c,b)], [Fraction(7, 3), Fraction(-2, 3)], 2)
        """

        if families.family_of(algebra) is None:
            algebra = known_algebra(algebra)
        return colour.colour_basis(self.source, algebra, quarks, gluons)
