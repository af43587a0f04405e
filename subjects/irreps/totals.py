"""The properties of any representation: a sum, or an irrep of a product algebra."""

from fractions import Fraction
from typing import NamedTuple

from lietables.algebra import Algebra, Irrep, Printer, Representation
from lietables.algebra.arrays import Vector
from lietables.sheets.display import latex_table, words
from lietables.store.source import COMPUTED, Source, origin_of
from lietables.subjects.irreps.lookup import properties


class Totals(NamedTuple):
    """Each tuple has an entry for each simple factor, and counts the states of the other factors as copies.

    The normalisations are those of `Irrep`. Only an irrep has `casimirs` and `congruencies`.
    """

    rep: Representation
    norm_indices: tuple[int, ...]
    dynkin_indices: tuple[Fraction, ...]
    anomalies: tuple[int, ...]
    casimirs: tuple[Fraction, ...] = ()
    congruencies: tuple[Vector, ...] = ()
    source: str = COMPUTED

    @property
    def dim(self) -> int:
        """The number of states."""
        return self.rep.dim

    def _repr_latex_(self) -> str:
        rows = [(words("name"), Printer("latex").sum(self.rep)), (words("dim"), str(self.dim))]
        numbers = {
            "index": self.norm_indices,
            "Dynkin index": self.dynkin_indices,
            "Casimir": self.casimirs,
            "anomaly": self.anomalies,
        }
        rows += [(words(name), r",\ ".join(map(str, values))) for name, values in numbers.items() if values]
        return latex_table([*rows, (words("reality"), words(self.rep.reality))])


def totals(source: Source, rep: Representation) -> Totals:
    """The sums over the terms, from the stored properties of each factor's irrep where the file has them."""
    indices, dynkin_indices, anomalies, casimirs, congruencies, origins = [], [], [], [], [], []
    for factor, kind in enumerate(rep.algebra.factors):
        algebra = Algebra([kind])
        index, dynkin_index, anomaly = 0, Fraction(0), 0
        for irrep, count in rep:
            own = properties(source, Irrep(algebra, irrep.dynkin[factor]))
            copies = count * irrep.dim // own.dim
            index += copies * own.norm_index
            dynkin_index += copies * own.dynkin_index
            anomaly += copies * own.anomaly
            origins.append(own.source)
            if rep.columns.is_irreducible:
                casimirs.append(own.casimir)
                congruencies.append(own.congruency)
        indices.append(index)
        dynkin_indices.append(dynkin_index)
        anomalies.append(anomaly)
    return Totals(
        rep,
        tuple(indices),
        tuple(dynkin_indices),
        tuple(anomalies),
        tuple(casimirs),
        tuple(congruencies),
        origin_of(origins) if origins else COMPUTED,
    )
