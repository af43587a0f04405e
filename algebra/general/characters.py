"""Characters at large N, as polynomials in the traces p_k = Tr gᵏ of the defining irrep. In SU(N), k has either sign.

Plethysms, and the restriction to a tensor product, are substitutions in these. A character is that of a tensor with its
traces, a product of Schur functions, after all contractions of indices are subtracted; they act on each p_k by Wick's
theorem.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import factorial, prod
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from lietables.algebra import prices, work
from lietables.algebra.general.diagrams import Counts, Diagram, most_boxes
from lietables.algebra.general.estimates import sampled
from lietables.algebra.symmetric import power_sums
from lietables.algebra.symmetric.partitions import Partition, partition_counts

if TYPE_CHECKING:
    from flint import fmpq_mpoly

# A polynomial of python-flint.
Character: TypeAlias = "fmpq_mpoly"
# One partition for each alphabet.
_Shapes = tuple[Partition, ...]


class _Alphabet(NamedTuple):
    """The traces of one factor whose k has this sign."""

    factor: int
    sign: int


class Characters:
    """The characters of a product of families, with at most `degree` boxes in any diagram."""

    def __init__(self, families: Sequence[str], degree: int) -> None:
        from flint import fmpq_mpoly_ctx

        self.families = families
        self.degree = max(degree, 1)
        self.alphabets = []
        for factor, family in enumerate(families):
            self.alphabets.append(_Alphabet(factor, 1))
            if family == "SU":
                self.alphabets.append(_Alphabet(factor, -1))
        self.ring = fmpq_mpoly_ctx.get(("p", len(self.alphabets) * self.degree), "lex")
        self.one = self.ring.constant(1)

    def _place(self, factor: int, k: int) -> int:
        sign = -1 if k < 0 and self.families[factor] == "SU" else 1
        return self.alphabets.index(_Alphabet(factor, sign)) * self.degree + abs(k) - 1

    def trace(self, factor: int, k: int) -> Character:
        """p_k of one factor. One past the degree cannot occur, and is zero."""
        return self.ring.gen(self._place(factor, k)) if abs(k) <= self.degree else self.one * 0

    def substituted(self, character: Character, image: Callable[[int], Character]) -> Character:
        """A character of one family, with the image of k in the place of each p_k."""
        images = [image(alphabet.sign * k) for alphabet in self.alphabets for k in range(1, self.degree + 1)]
        return character.compose(*images, ctx=images[0].context())

    def _contracted_once(self, character: Character, factor: int, k: int) -> Character:
        family = self.families[factor]
        slope = character.derivative(self._place(factor, k))
        pairs = slope.derivative(self._place(factor, -k)) * k
        if family == "SU":
            return pairs
        if k % 2:
            return pairs / 2
        return pairs / 2 + slope if family == "SO" else pairs / 2 - slope

    def _contracted(self, character: Character, sign: int) -> Character:
        """With all contractions added, or subtracted: the exponential of a single one."""
        for factor in range(len(self.families)):
            for k in range(1, self.degree + 1):
                term = character
                order = 0
                while term:
                    order += 1
                    work.spend(prices.TRACE_PRODUCT * len(character))
                    term = self._contracted_once(term, factor, k) * sign / order
                    character = character + term
        return character

    def _schur(self, shape: Partition, sign: int) -> Character:
        from flint import fmpq

        terms = {}
        for cycles, value in power_sums.from_schur({shape: 1}).items():
            exponents = [0] * self.ring.nvars()
            for length in cycles:
                exponents[self._place(0, sign * length)] += 1
            terms[tuple(exponents)] = fmpq(value.numerator, value.denominator)
        work.spend_counted(prices.TRACE_EXPONENT * self.ring.nvars() * len(terms))
        return self.ring.from_dict(terms)

    def of(self, counts: Counts) -> Character:
        """The character of a sum of irreps of the first factor."""
        total = self.one * 0
        for diagram, count in counts.items():
            total += times(self._schur(diagram.upper, 1), self._schur(diagram.lower, -1)) * count
        return self._contracted(total, -1)

    def terms(self, character: Character) -> dict[_Shapes, Fraction]:
        """The coefficient of each product of traces, given by the |k| of each alphabet."""
        work.spend(len(character) * (prices.TRACE_TERM + prices.TRACE_EXPONENT * self.ring.nvars()))
        found = {}
        for exponents, value in character.terms():
            cycles: list[list[int]] = [[] for _ in self.alphabets]
            for place, exponent in enumerate(exponents):
                if exponent:
                    alphabet, below = divmod(place, self.degree)
                    cycles[alphabet] += [below + 1] * int(exponent)
            found[tuple(tuple(reversed(own)) for own in cycles)] = Fraction(int(value.p), int(value.q))
        return found

    def decomposed(self, character: Character) -> dict[tuple[Diagram, ...], int]:
        """The irreps in a character, each with a diagram for each factor."""
        # As the values of a character of a product of symmetric groups, the coefficients are integers at each stage.
        values = {}
        for cycles, value in self.terms(self._contracted(character, 1)).items():
            values[cycles] = int(value * prod(map(power_sums.centraliser, cycles)))
        for _ in self.alphabets:
            values = _first_in_schur_functions(values)
        found = {}
        for shapes, count in values.items():
            by_alphabet = dict(zip(self.alphabets, shapes, strict=True))
            diagrams = [
                Diagram(by_alphabet[_Alphabet(factor, 1)], by_alphabet.get(_Alphabet(factor, -1), ()))
                for factor in range(len(self.families))
            ]
            found[tuple(diagrams)] = count
        return found


def _first_in_schur_functions(values: dict[_Shapes, int]) -> dict[_Shapes, int]:
    """The first alphabet goes from cycles to diagrams, and moves to the end."""
    groups: dict[tuple[int, _Shapes], dict[Partition, Fraction]] = defaultdict(dict)
    work.spend(prices.TRACE_TERM * len(values))
    for shapes, value in values.items():
        cycles = shapes[0]
        groups[sum(cycles), shapes[1:]][cycles] = Fraction(value, power_sums.centraliser(cycles))
    found = {}
    for (_, others), sums in groups.items():
        for shape, count in power_sums.to_schur(sums).items():
            if count:
                found[*others, shape] = count
    return found


def _monomials(family: str, base: Counts, factors: int = 1) -> int:
    """How many products of traces can occur in a tensor power."""
    own = {(sum(diagram.upper), sum(diagram.lower)) for diagram in base}
    indices = {(0, 0)}
    for _ in range(factors):
        indices = {(upper + above, lower + below) for upper, lower in indices for above, below in own}
    if family == "SU":
        contracted = {(upper - k, lower - k) for upper, lower in indices for k in range(min(upper, lower) + 1)}
    else:
        contracted = {(rest, 0) for upper, _ in indices for rest in range(upper, -1, -2)}
    degree = most_boxes(base) * factors
    counts = partition_counts(degree, degree, degree)
    return sum(counts[upper] * counts[lower] for upper, lower in contracted)


def times(left: Character, right: Character) -> Character:
    """The product, with its steps counted."""
    work.spend(prices.TRACE_PRODUCT * len(left) * len(right))
    return left * right


def _schur_of_powers(shape: Partition, stretched: Callable[[int], Character], one: Character) -> Character:
    """A Schur function of a character, whose value at gᵏ is `stretched`, by Horner's scheme in the shortest cycle."""

    def expanded(terms: dict[Partition, Fraction]) -> Character:
        constant = terms.get((), Fraction(0))
        total = one * constant.numerator / constant.denominator
        by_last: dict[int, dict[Partition, Fraction]] = defaultdict(dict)
        for cycles, value in terms.items():
            if cycles:
                by_last[cycles[-1]][cycles[:-1]] = value
        for length, rest in by_last.items():
            total += times(expanded(rest), stretched(length))
        return total

    return expanded(power_sums.from_schur({shape: 1}))


@work.request()
def plethysm(family: str, base: Counts, shape: Partition) -> Counter[Diagram]:
    """The part of a tensor power with the symmetry of a partition.

    >>> sorted(plethysm("SO", {Diagram((1,)): 1}, (3,)))
    [{1}, {3}]
    """
    work.expect(prices.LEAST_TRACE_MONOMIAL * _monomials(family, base, sum(shape)))
    ring = Characters([family], most_boxes(base) * sum(shape))
    character = ring.of(base)

    def stretched(length: int) -> Character:
        return ring.substituted(character, lambda k: ring.trace(0, length * k))

    powers = {length: stretched(length) for length in range(1, sum(shape) + 1)}
    found = ring.decomposed(_schur_of_powers(shape, powers.__getitem__, ring.one))
    return Counter({diagram: count for (diagram,), count in found.items()})


@work.request()
def to_tensor_product(family: str, factors: Sequence[str], diagram: Diagram) -> dict[tuple[Diagram, ...], int]:
    """The restriction from a family of size NM to two factors, of the sizes N and M."""
    work.expect(prices.LEAST_TRACE_MONOMIAL * _monomials(family, {diagram: 1}) ** 2)
    source = Characters([family], diagram.boxes)
    target = Characters(factors, diagram.boxes)
    character = source.substituted(source.of({diagram: 1}), lambda k: target.trace(0, k) * target.trace(1, k))
    return target.decomposed(character)


def _with_one_more_trace(sums: dict[Partition, int], k: int, steps: range) -> dict[Partition, int]:
    """Multiply by Tr exp(kF), and keep the terms up to the order at which `steps` ends."""
    grown: dict[Partition, int] = defaultdict(int)
    for orders, value in sums.items():
        for order in steps:
            if order != 1 and sum(orders) + order < steps.stop:
                grown[tuple(sorted((*orders, order)))] += value * k**order
    work.spend_counted(prices.COLLECTED_SHAPE * len(sums) * len(steps))
    return grown


@work.request()
def symmetrised_trace(family: str, diagram: Diagram, order: int) -> dict[Partition, Fraction]:
    """Tr Fⁿ in an irrep: the coefficient of each product of such traces in the defining irrep, of which Tr F⁰ is N.

    >>> symmetrised_trace("SU", Diagram((2,)), 2)
    {(0, 2): Fraction(1, 1), (2,): Fraction(2, 1)}
    """
    work.expect(prices.LEAST_TRACE_MONOMIAL_BOX * diagram.boxes * _monomials(family, {diagram: 1}))
    ring = Characters([family], diagram.boxes)
    steps = range(0, order + 1, 1 if family == "SU" else 2)
    total: dict[Partition, Fraction] = defaultdict(Fraction)
    terms = ring.terms(ring.of({diagram: 1}))
    for cycles in sampled(list(terms)):
        sums: dict[Partition, int] = {(): 1}
        for alphabet, lengths in zip(ring.alphabets, cycles, strict=True):
            for length in lengths:
                sums = _with_one_more_trace(sums, alphabet.sign * length, steps)
        for orders, value in sums.items():
            if sum(orders) == order:
                total[orders] += terms[cycles] * value * factorial(order) / prod(map(factorial, orders))
    return {orders: total[orders] for orders in sorted(total) if total[orders]}
