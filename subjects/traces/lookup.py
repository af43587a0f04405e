"""Higher indices and traces, from the file where it has them."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from lietables.algebra import Algebra, InputError, Irrep, Printer, Representation
from lietables.algebra.deferred import Deferred
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.traces import indices as computing
from lietables.algebra.traces.power_sums import usual_algebra
from lietables.sheets.display import latex_table
from lietables.store.keys import irreps_key
from lietables.store.layout import Address
from lietables.store.names import algebra_named
from lietables.store.source import COMPUTED, STORED, Source
from lietables.store.tables import Table, reading

if TYPE_CHECKING:
    from lietables.algebra.colour import factor as colour_factors
else:
    colour_factors = Deferred("lietables.algebra.colour.factor")
FACTOR_INDICES = "reductive_indices"
QUARTICS = ("d44RR", "d44RA")


def index_latex(order: str) -> str:
    """The symbol of the index of one order."""
    return r"\tilde I" if order == "chiral" else f"I_{{{order}}}"


def trace_latex(order: int) -> str:
    """The symbol of the trace of one order."""
    return rf"\mathrm{{Tr}}\,F^{{{order}}}"


class Indices(dict[str, int]):
    """The Dynkin index of each order, by that order as text; SO(2m) also has `chiral`.

    The index of order n is the coefficient of the basic trace tn in Tr_R Fⁿ, in the least unit that makes it an
    integer for every irrep. The second is 2T(R). For an irrep, `contractions` has d44RR and d44RA, with T = 1/2 for
    the N of SU(N). `source` is `stored` or `computed`.
    """

    rep: Representation  # what was asked about

    def __init__(self, indices: Mapping[str, int], contractions: Mapping[str, Fraction], source: str) -> None:
        super().__init__(indices)
        self.contractions = dict(contractions)
        self.source = source

    def _repr_latex_(self) -> str:
        rows = [[index_latex(order), str(value)] for order, value in self.items()]
        rows += [[Polynomial.symbol(name).text("latex"), str(value)] for name, value in self.contractions.items()]
        return latex_table(rows, "lr")


def computed_indices(rep: Representation) -> Indices:
    """The indices of any representation of a simple algebra."""

    found = computing.indices(rep.algebra, rep)
    contractions = {}
    if irrep := rep.as_irrep():
        for name in QUARTICS:
            value = colour_factors.ColourFactor(Polynomial.symbol(name)).at(rep.algebra, irrep)
            contractions[name] = Fraction(str(value))
    return Indices(found, contractions, COMPUTED)


def indices_row(table: Table, row: int) -> Indices:
    """One row of a table of indices."""
    orders = table.attributes["orders"].split(",")
    found = {order: int(value) for order, value in zip(orders, table["indices"][row], strict=True)}
    contractions = {name: Fraction(table[name][row].decode()) for name in QUARTICS}
    return Indices(found, contractions, STORED)


def _stored_indices(table: Table, irrep: Irrep) -> Indices | None:
    row = table.find(list(irrep.label))
    if row is not None:
        return indices_row(table, row)
    row = table.find(list(irrep.conjugate.label))
    if row is None:
        return None
    found = indices_row(table, row)
    # Conjugation turns F into -F. The chiral index of a complex irrep has odd order.
    for order in found:
        if order == "chiral" or int(order) % 2:
            found[order] = -found[order]
    return found


def indices(source: Source, rep: Representation) -> Indices:
    """The indices of a representation, stored or computed."""
    table = source.table(Address("indices", rep.algebra.name))
    irrep = rep.as_irrep()
    stored = _stored_indices(table, irrep) if table and irrep else None
    found, _ = source.answer(stored, lambda: computed_indices(rep), lambda: f"the indices of {rep} in {rep.algebra}")
    found.rep = rep
    return found


class IndicesOfFactor(NamedTuple):
    """A simple ideal and its `Indices`, or a U(1) and Tr Qⁿ for n = 1, 2, 3; each by its order as text."""

    algebra: Algebra
    indices: dict[str, Fraction]


class _FactorIndexFields(NamedTuple):
    factors: list[IndicesOfFactor]
    source: str


class FactorIndices(_FactorIndexFields):
    """The indices under each factor of an algebra that is not simple. The states of the others count as copies."""

    rep: Representation  # what was asked about

    def _repr_latex_(self) -> str:
        rows = []
        for algebra, values in self.factors:
            for order, value in values.items():
                symbol = index_latex(order) if algebra.factors else rf"\mathrm{{Tr}}\,Q^{{{order}}}"
                rows.append([Printer("latex").algebra(algebra), symbol, str(value)])
        return latex_table(rows, "llr")


def _zero_factors(algebra: Algebra) -> list[IndicesOfFactor]:
    """Each factor, with the orders that it has."""
    orders = [(Algebra([kind]), computing.index_orders(kind)) for kind, _ in algebra.components]
    orders += [(Algebra([], 1), ["1", "2", "3"])] * algebra.u1s
    return [IndicesOfFactor(factor, dict.fromkeys(names, Fraction(0))) for factor, names in orders]


def computed_factor_indices(source: Source, rep: Representation) -> FactorIndices:
    """The sums over the terms, from the stored indices of each factor's irrep where the file has them."""
    factors = _zero_factors(rep.algebra)
    components = rep.algebra.components
    for irrep, count in rep:
        for factor, component in zip(factors, components, strict=False):
            part = factor.algebra.from_label([irrep.label[position] for position in component.positions])
            if part.dim > 1:
                for order, value in indices(source, part.as_sum()).items():
                    factor.indices[order] += value * count * (irrep.dim // part.dim)
        for factor, charge in zip(factors[len(components) :], irrep.charges, strict=True):
            for order in factor.indices:
                factor.indices[order] += charge ** int(order) * count * irrep.dim
    return FactorIndices(factors, COMPUTED)


def factor_indices_row(table: Table, row: int) -> FactorIndices:
    """One row of a table of the indices of an algebra that is not simple."""
    texts = table["indices"][row].decode().split(";")
    factors = []
    with reading(table.path):
        for (algebra, orders), text in zip(_zero_factors(algebra_named(table.address.subject)), texts, strict=True):
            factors.append(IndicesOfFactor(algebra, dict(zip(orders, map(Fraction, text.split(",")), strict=True))))
    return FactorIndices(factors, STORED)


def factor_indices(source: Source, rep: Representation) -> FactorIndices:
    """The indices of a representation of an algebra that is not simple, stored or computed."""
    table = source.table(Address(FACTOR_INDICES, rep.algebra.name))
    irrep = rep.as_irrep()
    row = table.find(irreps_key(irrep)) if table and irrep else None
    found, _ = source.answer(
        factor_indices_row(table, row) if table and row is not None else None,
        lambda: computed_factor_indices(source, rep),
        lambda: f"the indices of {rep} in {rep.algebra}",
    )
    return found


class Traces(dict[int, Polynomial]):
    """Tr Fⁿ by its order n, as a polynomial in the basic traces.

    `tn` is Tr Fⁿ in the smallest irrep, and `chi` the Pfaffian of SO(2m): half of Tr Fᵐ in (0..10) less that in
    (0..01). `source` is `stored` or `computed`.
    """

    def __init__(self, traces: Mapping[int, Polynomial], algebra: Algebra, source: str) -> None:
        super().__init__(traces)
        self.algebra = algebra
        self.source = source

    @property
    def legend(self) -> str:
        """What the symbols mean, in one line."""
        usual = usual_algebra(self.algebra)
        text = f"tn is Tr F^n in the {usual.defining} of {usual}"
        if usual.kind.family == "D":
            text += "; chi is the Pfaffian"
        return text

    def form(self) -> str:
        """The traces as statements of FORM."""
        return "\n".join(f"Local Tr{order} = {trace.text('form')};" for order, trace in self.items())

    def _repr_latex_(self) -> str:
        return latex_table([[trace_latex(order), "=", trace.text("latex")] for order, trace in self.items()], "lcl")


def _stored_identities(table: Table, orders: Sequence[int]) -> dict[int, Polynomial] | None:
    found = {}
    for order in orders:
        row = table.find([order])
        if row is None:
            return None
        found[order] = Polynomial.read(table["expression"][row].decode())
    return found


def _checked(orders: Sequence[int]) -> list[int]:
    for order in orders:
        if isinstance(order, bool) or not hasattr(order, "__index__") or order < 0:
            raise InputError(f"the order of a trace is a whole number, 0 or more, not {order!r}")
    return [int(order) for order in orders]


def trace_identities(source: Source, algebra: Algebra, orders: Sequence[int]) -> Traces:
    """Traces in the smallest irrep, at these orders or at the usual ones."""
    orders = _checked(orders) or computing.identity_orders(algebra)
    table = source.table(Address("traces", algebra.name))
    found, origin = source.answer(
        _stored_identities(table, orders) if table else None,
        lambda: {order: computing.trace_identity(algebra, order) for order in orders},
        lambda: f"a trace identity of {algebra}",
    )
    return Traces(found, algebra, origin)


def traces(source: Source, rep: Representation, orders: Sequence[int]) -> Traces:
    """Traces in any representation. They are never stored."""
    found, origin = source.answer(None, lambda: computing.traces(rep, _checked(orders)), lambda: f"the traces of {rep}")
    return Traces(found, rep.algebra, origin)
