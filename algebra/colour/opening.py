"""Reducing an expression with open indices, as far as that can be done for every group.

A self-energy is a multiple of the unit matrix. Three gluons have f and one symmetric tensor, and `vertex` treats a
gluon on a line. In anything larger, the parts of these kinds are reduced.
"""

from collections.abc import Collection, Iterable

from lietables.algebra import notes, prices, work
from lietables.algebra.colour import reduction, scalars, vertex
from lietables.algebra.colour.blocks import blocks, loops
from lietables.algebra.colour.diagrams import (
    SYMMETRIC,
    TRACE,
    Diagram,
    F,
    structures,
    vertices,
)
from lietables.algebra.colour.expressions import ColourTerm, Expression
from lietables.algebra.colour.labelling import Labelled, canonical
from lietables.algebra.colour.names import diagram_text
from lietables.algebra.colour.scalars import ONE, phase
from lietables.algebra.colour.shrinking import shrunk
from lietables.algebra.colour.tensors import (
    CHAIN,
    DELTA,
    FORM,
    UNNAMED,
    Product,
    Scaled,
    TensorFactor,
    components,
    decoded,
    encoded,
    joined,
    open_indices,
    renamed,
    side_by_side,
    summed_indices,
    tidied,
)
from lietables.algebra.errors import CheckError, InputError
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.limits import limits

# Tidied products, and their coefficients.
Terms = dict[Product, Polynomial]


def collected(terms: Iterable[Scaled]) -> Terms:
    """Joined products, each written in its one way, with equal ones added."""
    sums: Terms = {}
    for coefficient, product in terms:
        sign, tidy = tidied(product)
        sums[tidy] = sums.get(tidy, Polynomial()) + coefficient * sign
    finished = {product: scalars.finished(coefficient) for product, coefficient in sums.items()}
    return {product: coefficient for product, coefficient in finished.items() if coefficient}


def _without_textbook_d(factors: Product) -> Scaled:
    """The textbook d is 2 dV/I2V."""
    coefficient = ONE
    result = []
    for factor in factors:
        if factor.is_textbook_d:
            coefficient *= Polynomial.symbol("I2V", -1) * 2
            factor = factor._replace(rep="V")
        result.append(factor)
    return Scaled(coefficient, tuple(result))


def _size(product: Product) -> int:
    """The number of vertices, with one more where three open indices would be joined."""
    size = sum(1 if factor.kind == F else len(factor.legs) for factor in product if factor.kind != DELTA)
    return size + size % 2 if len(open_indices(product)) <= 3 else size


def _hard_size(product: Product) -> int:
    """The number of vertices that are left when the cheap rules have done their work."""
    if open_indices(product) or any(factor.kind == CHAIN for factor in product):
        return _size(product) if loops(product) > 2 else 0
    small = shrunk(encoded(product))
    return vertices(small.diagram) if small else 0


def _checked_products(expression: Expression) -> list[Product]:
    """The products of a joined expression, those inside its powers too. The terms of a sum must fit together."""
    products = [term.factors for term in expression.terms]
    roles: dict[str, str] = {}
    for product in products:
        chains = [factor for factor in product if factor.kind == CHAIN]
        if len(chains) > 1 and any(chain.ends == UNNAMED for chain in chains):
            raise InputError("with several chains, each needs names for its matrix indices, as in T(a)[i,j]")
        outer = {*open_indices(product), *UNNAMED}
        for factor in product:
            own = dict.fromkeys(factor.ends, f"a matrix index of {factor.rep}")
            if factor.kind != DELTA:
                own |= dict.fromkeys(factor.legs, "an adjoint index")
            for name in outer.intersection(own):
                if roles.setdefault(name, own[name]) != own[name]:
                    what = "the index of a chain" if name in UNNAMED else f"the index {name}"
                    raise InputError(f"{what} is {roles[name]} in one term of a sum, and {own[name]} in another")
    for term in expression.terms:
        for base, _ in term.powers:
            products += _checked_products(base)
    return products


def check_expression(expression: Expression) -> None:
    """Refuse indices that do not fit together, and hopeless work."""
    parts = {part for product in _checked_products(expression.joined()) for part in components(product)}
    for part in parts:
        limits.require("vertices", _size(part), "the number of vertices")
    # Diagrams share most of their work, so their number counts by its square root.
    costs = [prices.colour_diagram(_hard_size(part)) for part in parts]
    work.require(sum(cost**2 for cost in costs) ** 0.5)


def as_written(expression: Expression) -> Terms:
    """The terms of an expression that needs no reducing."""
    terms = []
    for coefficient, factors, powers in expression.joined().terms:
        for base, exponent in powers:
            coefficient *= scalars.raised(as_written(base).get((), Polynomial()), exponent)
        terms.append(Scaled(coefficient, factors))
    return collected(terms)


class Reducer:
    """Reduces expressions, and gathers the `definitions` of the contractions that have no standard name.

    For one group more is known than for all: `cubic` says whether it may have a symmetric tensor of rank three, and
    in the irreps `simple_lines` every vertex is a multiple of the generator.
    """

    def __init__(self, cubic: bool = True, simple_lines: Collection[str] = ()) -> None:
        self.cubic = cubic
        self.simple_lines = simple_lines
        self.definitions: dict[str, str] = {}

    def expression(self, expression: Expression) -> Terms:
        """The reduced sum."""
        check_expression(expression)
        return self._sum(expression)

    def _sum(self, expression: Expression) -> Terms:
        terms = []
        for coefficient, product in map(self._prepared, expression.terms):
            if coefficient:
                terms += [Scaled(scalars.times(coefficient, own), part) for own, part in self.product(product)]
                work.require(len(terms) * prices.COLOUR_PRODUCT)
        return collected(terms)

    def _prepared(self, term: ColourTerm) -> Scaled:
        scale, factors = _without_textbook_d(term.factors)
        loops_of_deltas, product = joined(factors)
        coefficient = term.coefficient * scale * loops_of_deltas
        for base, exponent in term.powers:
            value = self._sum(base).get((), Polynomial())
            coefficient = scalars.times(coefficient, scalars.raised(value, exponent))
        return Scaled(coefficient, product)

    def product(self, product: Product) -> list[Scaled]:
        """A joined product, reduced part by part."""
        outer = open_indices(product)
        terms = [Scaled(ONE, ())]
        for part in components(product):
            reduced = self._connected(part)
            work.require(len(terms) * len(reduced) * prices.COLOUR_PRODUCT * 10)
            terms = [
                Scaled(
                    scalars.times(left.coefficient, right.coefficient), side_by_side(left.product, right.product, outer)
                )
                for left in terms
                for right in reduced
            ]
        return [term for term in terms if term.coefficient]

    def with_f(self, polynomial: Polynomial) -> Polynomial:
        """A polynomial of `reduction`, with f in the place of F inside its contractions."""

        def converted(name: str) -> Polynomial:
            if "_" not in name:
                return Polynomial.symbol(name)
            diagram = reduction.contractions[name]
            self.definitions[name] = diagram_text(diagram)
            return Polynomial.symbol(name) * phase(structures(diagram))

        result: Polynomial = polynomial.evaluated(converted, ONE)
        return result

    def vacuum(self, diagram: Diagram) -> Polynomial:
        """A vacuum diagram with f at its vertices."""
        # Where identities between contractions are not known, the result depends on the form that it starts from.
        form, sign, _ = canonical(diagram) if vertices(diagram) > 12 else Labelled(diagram, 1, {})
        if not sign:
            return Polynomial()
        value = reduction.simplified(reduction.value(form)) * sign
        return scalars.with_i_squared(self.with_f(value) * phase(-structures(diagram)))

    def _connected(self, part: Product) -> list[Scaled]:
        chains = [factor for factor in part if factor.kind == CHAIN]
        ends = {name for chain in chains for name in chain.ends}
        gluons = [name for name in open_indices(part) if name not in ends]
        if part[0].kind == DELTA:
            return [Scaled(ONE, part)]
        if not chains and len(gluons) <= 3:
            return self._of_gluons(part, gluons)
        if len(chains) == 1 and FORM not in chains[0].indices and len(gluons) <= 1:
            return self._vertex(part, chains[0], gluons[0]) if gluons else self._self_energy(part, chains[0])
        return self._by_blocks(part)

    def _of_gluons(self, part: Product, gluons: list[str]) -> list[Scaled]:
        if not gluons:
            return [Scaled(self.vacuum(encoded(part)), ())]
        if len(gluons) == 1:
            return []
        if len(gluons) == 2:
            closed = self.vacuum(encoded(renamed(part, {gluons[1]: gluons[0]})))
            return [Scaled(closed * Polynomial.symbol("NA", -1), (TensorFactor(DELTA, "", tuple(gluons)),))]
        terms = [self._part_along_f(part, gluons)]
        if self.cubic:
            for coefficient, product in self._symmetric_part(part, gluons):
                # What was opened may itself have a part along f.
                along_f = self._part_along_f(product, gluons)
                terms += [Scaled(coefficient, product), Scaled(along_f.coefficient * coefficient * -1, along_f.product)]
        return terms

    def _part_along_f(self, part: Product, gluons: list[str]) -> Scaled:
        structure = TensorFactor(F, "", tuple(gluons))
        closed = self.vacuum(encoded((*part, structure)))
        return Scaled(closed * Polynomial.read("1/(CA*NA)"), (structure,))

    def _symmetric_part(self, part: Product, gluons: list[str]) -> list[Scaled]:
        """Close the gluons with the symmetric tensor of an irrep of its own, and take that out of the result."""
        probe = vertex.probe_letter(encoded(part))
        closed = encoded((*part, TensorFactor(SYMMETRIC, probe, tuple(gluons))))
        terms = []
        for monomial, value in reduction.simplified(reduction.value(closed)).terms.items():
            found = vertex.split_by_probe(monomial, probe)
            if found is None:
                raise CheckError(f"the reduction of {diagram_text(closed)} is not linear in d{probe}")
            others, rest, tensor = found
            names = {f"~{leg:03}": gluon for leg, gluon in zip(tensor.legs, gluons, strict=True)}
            coefficient = self.with_f(others) * phase(structures(rest) - structures(closed)) * value
            terms.append(Scaled(coefficient, renamed(decoded(rest), names)))
        return terms

    def _self_energy(self, part: Product, chain: TensorFactor) -> list[Scaled]:
        others = [factor for factor in part if factor is not chain]
        *rest, trace = encoded((*others, TensorFactor(TRACE, chain.rep, chain.indices)))
        value = self.with_f(vertex.casimir(tuple(rest), trace)) * phase(-structures(tuple(rest)))
        return [Scaled(value, joined([TensorFactor(DELTA, chain.rep, chain.ends)]).product)]

    def _vertex(self, part: Product, chain: TensorFactor, gluon: str) -> list[Scaled]:
        if chain.rep in self.simple_lines:
            others = [factor for factor in part if factor is not chain]
            closed = self.vacuum(encoded((*others, TensorFactor(TRACE, chain.rep, (*chain.indices, gluon)))))
            norm = Polynomial.read(f"1/(I2{chain.rep}*NA)")
            return [Scaled(closed * norm, (chain._replace(indices=(gluon,)),))]
        diagram = encoded(part)
        try:
            reduced = vertex.reduced_vertex(diagram)
        except vertex.Irreducible:
            notes.tell([f"no form of the vertex with the gluon {gluon} is known for every group; --at gives its value"])
            return self._by_blocks(part)
        terms = []
        for simple, coefficient in reduced.items():
            coefficient = self.with_f(coefficient) * phase(structures(simple) - structures(diagram))
            terms.append(Scaled(coefficient, decoded(simple)))
        return [Scaled(coefficient, product) for product, coefficient in collected(terms).items()]

    def _by_blocks(self, part: Product) -> list[Scaled]:
        """Put in the value of the first block that loses a loop by it, and go on with what results."""
        for factor in part:
            if factor.kind == SYMMETRIC and len(factor.legs) <= 2:
                as_trace = tuple(other._replace(kind=TRACE) if other is factor else other for other in part)
                return self._by_blocks(as_trace)
        if not summed_indices(part):
            return [Scaled(ONE, part)]
        for inside, rest in blocks(part):
            reduced = self.product(joined(inside).product)
            if all(loops(product) < loops(inside) for _, product in reduced):
                terms = []
                for coefficient, product in reduced:
                    scale, whole = joined(side_by_side(product, rest))
                    terms.append(Scaled(coefficient * scale, whole))
                return [
                    Scaled(coefficient * own, result)
                    for whole, coefficient in collected(terms).items()
                    for own, result in self.product(whole)
                ]
        return [Scaled(ONE, part)]
