"""Answers for general N: a decomposition, and the properties of an irrep or a sum."""

from typing import NamedTuple

from lietables.algebra import Printer
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.general.bounds import Bound, bound
from lietables.algebra.general.irreps import GeneralIrrep, TwoSizeFormula, in_variables
from lietables.algebra.general.properties import GeneralNumbers
from lietables.algebra.general.representation import GeneralRepresentation, GeneralTerm
from lietables.sheets.display import latex_table, words
from lietables.sheets.records import Record
from lietables.subjects.shared.sums import Decomposition


def _bound_record(found: Bound) -> Record:
    record: Record = {f"from_{variable.lower()}": least for variable, least in found.least.items()}
    return record | {"holds_for": found.text()}


def _diagram_record(irrep: GeneralIrrep) -> list[Record]:
    return [{"upper": list(diagram.upper), "lower": list(diagram.lower)} for diagram in irrep.diagrams]


def _term_record(term: GeneralTerm) -> Record:
    irrep = term.irrep
    record = {
        "multiplicity": term.multiplicity,
        "name": irrep.name,
        "dim": str(irrep.dim),
        "diagrams": _diagram_record(irrep),
        "charges": [] if irrep.charge is None else [str(irrep.charge)],
    }
    if term.mark:
        record["symmetry"] = term.mark
    return record


class GeneralDecomposition(GeneralRepresentation):
    """A sum for general N that answers a query. `source` is `stored` or `computed`."""

    printer = Printer()  # the notation of what `at` gives

    def __init__(self, result: GeneralRepresentation, source: str) -> None:
        super().__init__(result.origin, result.counts)
        self.parts = result.parts
        self.source = source

    def at(self, n: int, m: int | None = None) -> Decomposition:
        """The ordinary decomposition for one N, and M if there is one; below `from_n` by the modification rules."""
        result = Decomposition(super().at(n, m), self.source)
        result.printer = self.printer
        return result

    def record(self) -> Record:
        """The answer as plain data, with formulas in Python's syntax."""
        terms = [_term_record(term) for term in self.marked()]
        record = {"algebra": str(self.group), "text": str(self), "dim": str(self.dim), "terms": terms}
        return record | _bound_record(self.bound)


class Fact(NamedTuple):
    """One property, and where it holds."""

    value: Formula | TwoSizeFormula | GeneralRepresentation | str
    bound: Bound


class GeneralProperties:
    """The numbers of an irrep, or the totals of a sum, as formulas in N.

    They are normalised as those of `Irrep` are, and a sum has no `casimir`. All of them, with the `reality`, are right
    from N = `from_n`; `facts` has the bound of each. `source` is `stored` or `computed`.
    """

    def __init__(self, rep: GeneralRepresentation, numbers: GeneralNumbers, source: str) -> None:
        self.rep = rep
        self.source = source
        self.conjugate = rep.conjugate
        self.reality = numbers.reality
        self.facts: dict[str, Fact] = {}
        self.dim = self._formula("dim", numbers.dim)
        self.casimir = None if numbers.casimir is None else self._formula("casimir", numbers.casimir)
        self.dynkin_index = self._formula("dynkin_index", numbers.dynkin_index)
        self.anomaly = self._formula("anomaly", numbers.anomaly)
        self.facts["conjugate"] = Fact(self.conjugate, self._bound(numbers.dim.from_n))
        self.facts["reality"] = Fact(self.reality, self._bound(numbers.reality_from_n))
        self.bound = self._bound(max(numbers.dynkin_index.from_n, numbers.anomaly.from_n, numbers.reality_from_n))
        self.from_n = self.bound.least["N"]

    def _bound(self, size: int) -> Bound:
        return bound(self.rep.group.variables, [(self.rep.origin.factor, size)])

    def _formula(self, name: str, in_size: Formula) -> Formula | TwoSizeFormula:
        formula = in_variables(self.rep.group, [in_size])
        self.facts[name] = Fact(formula, self._bound(in_size.from_n))
        return formula

    def record(self) -> Record:
        """The answer as plain data, with formulas in Python's syntax."""
        record: Record = {"algebra": str(self.rep.group), "name": str(self.rep)}
        if irrep := self.rep.as_irrep():
            record["diagrams"] = _diagram_record(irrep)
        record |= {name: str(fact.value) for name, fact in self.facts.items()}
        record["bounds"] = {name: fact.bound.least["N"] for name, fact in self.facts.items()}
        return record | _bound_record(self.bound)

    def __repr__(self) -> str:
        listed = ", ".join(f"{name}={fact.value!r}" for name, fact in self.facts.items())
        return f"GeneralProperties({self.rep}, {listed}, from_n={self.from_n})"

    def _repr_latex_(self) -> str:
        printer = Printer("latex")
        rows = [(words("name"), self.rep.typeset(printer), "")]
        for name, (value, holds) in self.facts.items():
            text = words(value) if isinstance(value, str) else value.typeset(printer)
            rows.append((words(name.replace("_", " ")), text, holds.text("latex")))
        return latex_table(rows, "lll")
