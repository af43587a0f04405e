"""Diagrams of SU(N), SO(N) and Sp(N) by the completeness relation of the defining irrep, for all N at once.

A word is a trace of generators, which are numbers from 0, or a chain, which begins and ends with a negative number.
In SO(N) and Sp(N) a chain is the invariant form between its two ends, so that it can be reversed like a trace.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import comb
from typing import NamedTuple

from lietables.algebra.colour.diagrams import MARK, SYMMETRIC, Diagram, F, neighbours_in
from lietables.algebra.exact.polynomials import Number, Polynomial
from lietables.algebra.limits import limits

Word = tuple[int, ...]
# A product of words, each in its normal form.
State = tuple[Word, ...]
# A symmetric tensor as a sum of products of symmetrised traces, given by their lengths.
Expansion = list[tuple[Number, tuple[int, ...]]]
# The coefficient of each power of N.
Laurent = dict[int, Number]
# Each product of traces counts as this many of the limit `rows`.
_ROWS_PER_STATE = 100


class Piece(NamedTuple):
    """A number, times a power of N, times some words."""

    factor: Number
    power: int
    words: Sequence[Word]


class GeneratorPlace(NamedTuple):
    """Where a generator stands in a state."""

    word: int
    position: int


def adjoint_expansion(family: str, order: int) -> Expansion:
    """The adjoint is V x conj(V) less the singlet, or the antisymmetric or symmetric square of V."""
    if family == "SU":
        return [((-1) ** k * comb(order, k), (k, order - k)) for k in range(order + 1)]
    if order % 2:
        return []
    square: Expansion = [(Fraction(comb(order, k), 2), (k, order - k)) for k in range(0, order + 1, 2)]
    sign = -1 if family == "SO" else 1
    return [*square, (sign * 2 ** (order - 1), (order,))]


def in_n(coefficients: Laurent) -> Polynomial:
    """As a polynomial in the symbol N."""
    return Polynomial({((("N", power),) if power else ()): value for power, value in coefficients.items()})


def _from_cut(word: Word) -> list[Word]:
    """The trace of a word that was cut open at generators. Each pair of ends in it starts another chain."""
    ends = [position for position, letter in enumerate(word) if letter < 0]
    if not ends:
        return [word]
    chains = [word[start : stop + 1] for start, stop in zip(ends[1:-1:2], ends[2::2], strict=True)]
    return [*chains, word[ends[-1] :] + word[: ends[0] + 1]]


class Completeness(NamedTuple):
    """The rules of a family in which Tr TᵃTᵇ = `dynkin_index` δᵃᵇ."""

    family: str
    dynkin_index: Fraction

    def reversal_sign(self, word: Word) -> int:
        """Generators are antisymmetric, and so is the symplectic form."""
        ends = sum(letter < 0 for letter in word)
        flips = len(word) - ends
        if self.family == "Sp":
            flips += ends // 2
        return -1 if flips % 2 else 1

    def _normal_word(self, word: Word) -> tuple[int, Word]:
        if word[0] < 0:
            if self.family == "SU" or word[0] < word[-1]:
                return 1, word
            return self.reversal_sign(word), word[::-1]
        if len(word) == 1:
            return 0, word
        least = min([word[start:] + word[:start] for start in range(len(word))])
        if self.family == "SU":
            return 1, least
        backwards = word[::-1]
        mirrored = min([backwards[start:] + backwards[:start] for start in range(len(word))])
        sign = self.reversal_sign(word)
        if mirrored < least:
            return sign, mirrored
        return (0 if mirrored == least and sign < 0 else 1), least

    def normal(self, words: Iterable[Word]) -> tuple[int, int, State]:
        """A sign, a power of N for the empty traces, and the state. The sign is 0 if the product vanishes."""
        sign = 1
        power = 0
        state = []
        for word in words:
            if word:
                own, word = self._normal_word(word)
                sign *= own
                state.append(word)
            else:
                power += 1
        return sign, power, tuple(sorted(state))

    def contracted(self, state: State, one: GeneratorPlace, other: GeneratorPlace) -> Iterator[Piece]:
        """Sum over the generators at two places."""
        first, second = sorted((one, other))
        rest = [word for number, word in enumerate(state) if number not in (first.word, second.word)]
        word = state[first.word]
        in_one_word = first.word == second.word
        if in_one_word:
            left = word[first.position + 1 : second.position]
            right = word[second.position + 1 :] + word[: first.position]
        else:
            left = word[first.position + 1 :] + word[: first.position]
            right = state[second.word][second.position + 1 :] + state[second.word][: second.position]
        apart = [*rest, *_from_cut(left), *_from_cut(right)]
        together = [*rest, *_from_cut(left + right)]
        if self.family == "SU":
            yield Piece(self.dynkin_index, 0, apart if in_one_word else together)
            yield Piece(-self.dynkin_index, -1, together if in_one_word else apart)
            return
        half = self.dynkin_index / 2
        sign = self.reversal_sign(left) * (1 if in_one_word and self.family == "Sp" else -1)
        yield Piece(half, 0, apart if in_one_word else together)
        yield Piece(half * sign, 0, [*rest, *_from_cut(left[::-1] + right)])


def places_of(state: State, letter: int) -> list[GeneratorPlace]:
    """Where a letter stands."""
    return [
        GeneratorPlace(number, position)
        for number, word in enumerate(state)
        if letter in word
        for position, own in enumerate(word)
        if own == letter
    ]


class _Sum:
    """States with their coefficients, which one step after another rewrites."""

    def __init__(self, rules: Completeness) -> None:
        self.rules = rules
        self.states: dict[State, Laurent] = {(): {0: 1}}

    def _rewrite(self, pieces: Iterable[tuple[Laurent, Piece]]) -> None:
        grown: dict[State, Laurent] = defaultdict(dict)
        for value, (factor, power, words) in pieces:
            sign, loops, state = self.rules.normal(words)
            if sign:
                own = grown[state]
                factor = factor if sign > 0 else -factor
                for exponent, coefficient in value.items():
                    exponent += power + loops
                    term = coefficient * factor
                    own[exponent] = own[exponent] + term if exponent in own else term
            if len(grown) * _ROWS_PER_STATE > limits.rows:
                raise limits.error("rows", f"{len(grown)} products of traces count as {_ROWS_PER_STATE} rows each")
        nonzero = {state: {power: own for power, own in value.items() if own} for state, value in grown.items()}
        self.states = {state: value for state, value in nonzero.items() if value}

    def multiply(self, pieces: Sequence[Piece]) -> None:
        self._rewrite(
            (value, piece._replace(words=[*state, *piece.words]))
            for state, value in self.states.items()
            for piece in pieces
        )

    def contract(self, first: int, second: int) -> None:
        """The legs of a symmetric tensor share one letter, so this is the mean over all their places."""

        def pieces(state: State) -> Iterator[Piece]:
            pairs = [
                (one, other) for one in places_of(state, first) for other in places_of(state, second) if one != other
            ]
            if len(pairs) == 1:
                yield from self.rules.contracted(state, *pairs[0])
                return
            results = Counter(
                piece._replace(words=tuple(piece.words))
                for pair in pairs
                for piece in self.rules.contracted(state, *pair)
            )
            for piece, times in results.items():
                yield piece._replace(factor=piece.factor * Fraction(times, len(pairs)))

        self._rewrite((value, piece) for state, value in self.states.items() for piece in pieces(state))

    def name_one(self, shared: int, letter: int) -> None:
        """Give one leg of a symmetric tensor a letter of its own."""

        def pieces(state: State) -> Iterator[Piece]:
            places = places_of(state, shared)
            for number, position in places:
                word = state[number]
                named = (*word[:position], letter, *word[position + 1 :])
                yield Piece(Fraction(1, len(places)), 0, [*state[:number], named, *state[number + 1 :]])

        self._rewrite((value, piece) for state, value in self.states.items() for piece in pieces(state))


def in_traces(
    rules: Completeness, diagram: Diagram, expansions: Mapping[int, Expansion], ends: Mapping[int, int] | None = None
) -> dict[State, Polynomial]:
    """A diagram with F = i f in traces and chains, whose letters are its open legs, with coefficients in N.

    Its ordered traces are in the defining irrep. `expansions` has the symmetric tensors by their places, and `ends`
    the negative letter of each leg that is the end of a chain. The row is the first leg of its chain.
    """
    ends = ends or {}
    neighbours = neighbours_in(diagram)
    first_shared = 1 + max((leg for node in diagram for leg in node.legs), default=0)

    def letter(place: int, leg: int) -> int:
        return first_shared + place if diagram[place].kind == SYMMETRIC else ends.get(leg, leg)

    total = _Sum(rules)
    waiting = [place for place, node in enumerate(diagram) if node.kind != MARK]
    placed: set[int] = set()
    while waiting:
        # The node most tied to those already placed keeps the number of loose legs small.
        place = max(waiting, key=lambda place: sum(other in placed for other in neighbours[place]))
        waiting.remove(place)
        placed.add(place)
        node = diagram[place]
        word = tuple(letter(place, leg) for leg in node.legs)
        if node.kind == F:
            scale = 1 / rules.dynkin_index
            total.multiply([Piece(scale, 0, [word]), Piece(-scale, 0, [word[::-1]])])
        elif node.kind == SYMMETRIC:
            total.multiply([Piece(factor, 0, [word[:n] for n in lengths]) for factor, lengths in expansions[place]])
        else:
            total.multiply([Piece(1, 0, [word])])
        for leg, other in dict(zip(node.legs, neighbours[place], strict=True)).items():
            if other in placed:
                total.contract(letter(place, leg), letter(other, leg))
    for place, node in enumerate(diagram):
        for leg, other in zip(node.legs, neighbours[place], strict=True):
            if node.kind == SYMMETRIC and diagram[other].kind == MARK:
                total.name_one(letter(place, leg), leg)
    return {state: in_n(value) for state, value in total.states.items()}
