"""Queries about models. Their modules are imported on first use, so that other lookups start no slower."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from lietables.algebra import InputError
from lietables.algebra.core.algebra import RepLike, Step
from lietables.algebra.deferred import Deferred
from lietables.subjects.shared.queries import AlgebraLike, Queries

if TYPE_CHECKING:
    from lietables.algebra.models import chiral
    from lietables.subjects.models import files as models_files
    from lietables.subjects.models import keys as models_input
    from lietables.subjects.models import lookup as models
    from lietables.subjects.models.lookup import AnomalyFreeSets, ModelTables
else:
    models = Deferred("lietables.subjects.models.lookup")
    models_files = Deferred("lietables.subjects.models.files")
    models_input = Deferred("lietables.subjects.models.keys")
    chiral = Deferred("lietables.algebra.models.chiral")

Fields = RepLike | list[str] | Mapping[str, RepLike]
Number = str | int | Fraction


class ModelQueries(Queries):
    """The methods of `Database` for gauge theories."""

    def model(
        self,
        model: AlgebraLike | os.PathLike[str] | Mapping[str, object],
        *,
        base: str | None = None,
        fermions: Fields | None = None,
        scalars: Fields | None = None,
        real_scalars: Fields | None = None,
        superfields: Fields | None = None,
        symmetries: Mapping[str, Mapping[str, object]] | None = None,
        under: Step | Sequence[Step] | None = None,
        normalisation: Number | Sequence[Number] | None = None,
        operators: int | None = None,
        by_fields: bool | int | None = None,
        tables: str | Sequence[str] = (),
    ) -> ModelTables:
        """The fields, anomalies, beta coefficients, couplings and operator counts of a gauge theory.

        `model` is a file, the name of a shipped model, a gauge algebra, or a dict with the keys of a file. The other
        arguments add to it, and are those keys, with `symmetries` for `global`: docs/models.md. Fermions are
        left-handed Weyl fields, and T = 1/2 for the N of SU(N). `tables` chooses among the parts of the answer.

        >>> from lietables import Database
        >>> found = Database().model("SU5", fermions="3(5bar) + 3(10)", scalars="5", real_scalars="24")
        >>> found.anomaly_free, found.b
        (True, [Fraction(-40, 3)])
        >>> Database().model("sm").operators
        {5: 12, 6: 3045}
        """

        wanted = [tables] if isinstance(tables, str) else tables
        given = {
            "base": base,
            "fermions": fermions,
            "scalars": scalars,
            "real_scalars": real_scalars,
            "superfields": superfields,
            "global": None if symmetries is None else dict(symmetries),
            "under": under,
            "normalisation": normalisation,
            "operators": operators,
            "by_fields": by_fields,
        }
        request = models_files.asked_model(
            model, {key: value for key, value in given.items() if value is not None}, self.printer
        )
        if "contents" in wanted and not request.by_fields:
            request = request._replace(by_fields=request.operators)
        return models.model_tables(self.source, request, wanted)

    def anomaly_free(
        self,
        algebra: AlgebraLike,
        max_dim: int | None = None,
        max_fields: int | None = None,
        *,
        asymptotically_free: bool = False,
        families: int | None = None,
        under: Step | Sequence[Step] = (),
    ) -> AnomalyFreeSets:
        """The anomaly-free sets of at most `max_fields` complex irreps up to `max_dim`, with no conjugate pair.

        With `families`, the chiral part of a set under `SM`, or at the end of the steps `under`, is just so many
        families of the Standard Model. The result says how far it is complete.

        >>> from lietables import Database
        >>> Database().anomaly_free("SU6", max_dim=21, max_fields=5)
        2(6bar) + 15
        complete for sets of at most 5 irreps, each to dimension 21
        """

        question = self.question(algebra)
        steps = models_input.as_list(under)
        if steps and families is None:
            raise InputError("in this search, --under says where to count --families; give both")
        bounds = chiral.search_bounds(question.algebra, max_dim, max_fields, asymptotically_free, families)
        embedding = question.embedding(steps) if steps else None
        if families is not None and not steps:
            question.embedding(["SM"])  # for its notes, which a stored answer needs too
        found = models.anomaly_free(self.source, question.algebra, bounds, families, embedding)
        found.printer = question.printer
        return found
