"""Diagrams of SU(N), SO(N) and Sp(N) by the completeness relation of the defining irrep, for all N at once."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import comb

from lietables.algebra.colour.diagrams import Diagram, F, ends
from lietables.algebra.notation.polynomials import Polynomial

# A product of traces in the defining irrep. The legs of a symmetric tensor share one letter.
Word = tuple[int, ...]
State = tuple[Word, ...]
# A symmetric tensor as a sum of products of symmetrised traces, given by their lengths.
Expansion = list[tuple[Polynomial, tuple[int, ...]]]

N = Polynomial.symbol("N")
INDEX = {"SU": Fraction(1, 2), "SO": Fraction(1), "Sp": Fraction(1, 2)}


def adjoint_expansion(family: str, order: int) -> Expansion:
    """The adjoint is V x conj(V) less the singlet, or the antisymmetric or symmetric square of V."""
    one = Polynomial({(): 1})
    if family == "SU":
        return [(one * (-1) ** k * comb(order, k), (k, order - k)) for k in range(order + 1)]
    square = [(one * comb(order, k) / 2, (k, order - k)) for k in range(0, order + 1, 2)]
    return [*square, (one * 2 ** (order - 1) * (-1 if family == "SO" else 1), (order,))]


def _joined(
    family: str, state: State, first: tuple[int, int], second: tuple[int, int]
) -> Iterator[tuple[Fraction, int, list[Word]]]:
    """Contract the generators at two places: coefficients, powers of N, and the traces that result."""
    (a, i), (b, j) = sorted((first, second))
    rest = [word for n, word in enumerate(state) if n not in (a, b)]
    if a == b:
        x, y = state[a][i + 1 : j], state[a][j + 1 :] + state[a][:i]
    else:
        x, y = state[a][i + 1 :] + state[a][:i], state[b][j + 1 :] + state[b][:j]
    apart, together = [*rest, x, y], [*rest, x + y]
    half = Fraction(1, 4 if family == "Sp" else 2)
    yield half, 0, apart if a == b else together
    if family == "SU":
        yield -half, -1, together if a == b else apart
    else:
        yield half * (-1) ** len(x) * (1 if (family, a) == ("Sp", b) else -1), 0, [*rest, x[::-1] + y]


def _add(
    states: dict[State, dict[int, Fraction]],
    words: Sequence[Word],
    value: dict[int, Fraction],
    factor: Fraction,
    power: int,
) -> None:
    if all(len(word) != 1 for word in words):
        state = tuple(sorted(min(word[n:] + word[:n] for n in range(len(word))) for word in words if word))
        for exponent, coefficient in value.items():
            states[state][exponent + power + len(words) - len(state)] += coefficient * factor


def _empty() -> dict[State, dict[int, Fraction]]:
    return defaultdict(lambda: defaultdict(Fraction))


def fierz_value(family: str, diagram: Diagram, expansions: dict[int, Expansion]) -> Polynomial:
    """A diagram of structure constants (F = i f) and symmetric tensors, as a Laurent polynomial in N."""
    joints, placed = ends(diagram), set[int]()
    states: dict[State, dict[int, Fraction]] = {(): {0: Fraction(1)}}

    def letter(n: int, leg: int) -> int:
        return 4 * n + (diagram[n].legs.index(leg) if diagram[n].kind == F else 0)

    while len(placed) < len(diagram):
        # The node most tied to those already placed keeps the number of open legs small.
        n = max(
            set(range(len(diagram))) - placed, key=lambda n: sum(sum(joints[x]) - n in placed for x in diagram[n].legs)
        )
        placed.add(n)
        pieces: list[tuple[Fraction, int, list[Word]]] = []
        if diagram[n].kind == F:
            pieces = [(sign / INDEX[family], 0, [(4 * n, 4 * n + 1, 4 * n + 2)[::sign]]) for sign in (1, -1)]
        for polynomial, lengths in expansions.get(n, []):
            words: list[Word] = [(4 * n,) * length for length in lengths]
            pieces += [(Fraction(value), dict(x).get("N", 0), words) for x, value in polynomial.terms.items()]
        grown = _empty()
        for state, value in states.items():
            for factor, power, words in pieces:
                _add(grown, [*state, *words], value, factor, power)
        states = grown
        for leg in dict.fromkeys(leg for leg in diagram[n].legs if set(joints[leg]) <= placed):
            letters, grown = [letter(m, leg) for m in joints[leg]], _empty()
            for state, value in states.items():
                left, right = (
                    [(a, i) for a, word in enumerate(state) for i, x in enumerate(word) if x == y] for y in letters
                )
                pairs = [(p, q) for p in left for q in right if p != q]
                results = Counter[tuple[Fraction, int, State]]()
                for pair in pairs:
                    results.update(
                        (factor, power, tuple(words)) for factor, power, words in _joined(family, state, *pair)
                    )
                for (factor, power, traces), times in results.items():
                    _add(grown, traces, value, factor * times / len(pairs), power)
            states = grown
    return Polynomial({((("N", power),) if power else ()): value for power, value in states.get((), {}).items()})
