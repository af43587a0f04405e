"""Single 3j, 6j and 9j symbols and Clebsch-Gordan coefficients of SU(2), by Racah's sums.

Spins are doubled inside this module, so that all work is in integers.
"""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import factorial, prod
from typing import NamedTuple

from lietables.algebra import notes, prices, work
from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.exact.radicals import Root
from lietables.algebra.states.symbols import SPINS_FIRST, SymbolReading, in_plain_text, read_symbol

Spin = int | float | str | Fraction
_ZERO = Root(0, 1)
_LONGEST_NUMBER = 30


class _Ratio(NamedTuple):
    """A fraction that is not reduced, since reducing costs more than all else."""

    above: int
    below: int


def _half(doubled: int) -> Fraction:
    return Fraction(doubled, 2)


def _doubled(given: Spin) -> int:
    text = in_plain_text(str(given))
    try:
        number = None if len(text) > _LONGEST_NUMBER or "e" in text.lower() else 2 * Fraction(text)
    except (ValueError, ZeroDivisionError):
        number = None
    if number is None or number.denominator != 1:
        raise InputError(f"spins and their components are integers or half-integers, such as 2 or -3/2; not '{given}'")
    return int(number)


def _count_steps(spins: Sequence[int], terms: int, sums: int = 1) -> None:
    work.spend(sums * prices.racah_sum(sum(spins) // 2 + 2, terms))


def _is_triangle(a: int, b: int, c: int) -> bool:
    return abs(a - b) <= c <= a + b and (a + b + c) % 2 == 0


def _is_state(j: int, m: int) -> bool:
    return abs(m) <= j and (j + m) % 2 == 0


def _all_couple(triads: Sequence[tuple[int, int, int]]) -> bool:
    """Whether each three spins can couple to zero. If not, a note says which cannot."""
    for a, b, c in triads:
        if min(a, b, c) < 0:
            raise InputError(f"a spin is not negative, unlike {_half(min(a, b, c))}")
    for a, b, c in triads:
        if not _is_triangle(a, b, c):
            notes.mention(f"it vanishes because spins {_half(a)} and {_half(b)} do not couple to {_half(c)}")
            return False
    return True


def _triangles(triads: Sequence[tuple[int, int, int]]) -> _Ratio:
    """The product of the squares of Racah's triangle coefficients."""
    above = below = 1
    for triad in triads:
        half_sum = sum(triad) // 2
        above *= prod(factorial(half_sum - spin) for spin in triad)
        below *= factorial(half_sum + 1)
    return _Ratio(above, below)


def _alternating_sum(starts: Sequence[int], stops: Sequence[int], with_factorial: bool) -> _Ratio:
    """Σ_k (-1)^k / (Π (k - start)! Π (stop - k)!), each term perhaps times (k + 1)!, by Horner's rule."""
    first = max(starts)
    above = below = 1
    for k in range(min(stops), first, -1):
        rise = prod(stop - k + 1 for stop in stops) * (k + 1 if with_factorial else 1)
        below *= prod(k - start for start in starts)
        above = below - rise * above
    if with_factorial:
        above *= factorial(first + 1)
    below *= prod(factorial(first - start) for start in starts) * prod(factorial(stop - first) for stop in stops)
    return _Ratio(-above if first % 2 else above, below)


def _root(factor: Fraction, radicand: _Ratio) -> Root:
    return Root.of(factor, Fraction(*radicand))


def _three_j(j1: int, j2: int, j3: int, m1: int, m2: int, m3: int) -> Root:
    if not _all_couple([(j1, j2, j3)]):
        return _ZERO
    states = [(j1, m1), (j2, m2), (j3, m3)]
    for j, m in states:
        if not _is_state(j, m):
            notes.mention(f"it vanishes because spin {_half(j)} has no state with |m| = {_half(abs(m))}")
            return _ZERO
    if m1 + m2 + m3:
        notes.mention("it vanishes because the components m do not balance")
        return _ZERO
    starts = [0, (j2 - j3 - m1) // 2, (j1 - j3 + m2) // 2]
    stops = [(j1 + j2 - j3) // 2, (j1 - m1) // 2, (j2 + m2) // 2]
    _count_steps([j1, j2, j3], min(stops) - max(starts), sums=3)
    total = Fraction(*_alternating_sum(starts, stops, with_factorial=False))
    above, below = _triangles([(j1, j2, j3)])
    above *= prod(factorial((j + m) // 2) * factorial((j - m) // 2) for j, m in states)
    return _root(-total if (j1 - j2 - m3) % 4 else total, _Ratio(above, below))


def _clebsch_gordan(j1: int, m1: int, j2: int, m2: int, j: int, m: int) -> Root:
    square = _three_j(j1, j2, j, m1, m2, -m).signed_square * (j + 1)
    return Root.of(-1 if (j1 - j2 + m) % 4 else 1, square)


def _six_j_triads(a: int, b: int, c: int, d: int, e: int, f: int) -> list[tuple[int, int, int]]:
    return [(a, b, c), (a, e, f), (d, b, f), (d, e, c)]


def _six_j_sum(a: int, b: int, c: int, d: int, e: int, f: int) -> Fraction:
    """A 6j symbol without its four triangle coefficients."""
    starts = [sum(triad) // 2 for triad in _six_j_triads(a, b, c, d, e, f)]
    stops = [(a + b + d + e) // 2, (b + c + e + f) // 2, (a + c + d + f) // 2]
    return Fraction(*_alternating_sum(starts, stops, with_factorial=True))


def _six_j(*spins: int) -> Root:
    triads = _six_j_triads(*spins)
    if not _all_couple(triads):
        return _ZERO
    _count_steps(spins, min(spins), sums=3)
    return _root(_six_j_sum(*spins), _triangles(triads))


def _nine_j(*spins: int) -> Root:
    """A sum of products of three 6j symbols, in which each triangle with the summed spin occurs twice."""
    a, b, c, d, e, f, g, h, i = spins
    triads = [(a, b, c), (d, e, f), (g, h, i), (a, d, g), (b, e, h), (c, f, i)]
    if not _all_couple(triads):
        return _ZERO
    pairs = [(a, i), (d, h), (b, f)]
    summed = range(max(abs(x - y) for x, y in pairs), min(x + y for x, y in pairs) + 1, 2)
    _count_steps(spins, max(spins), sums=max(summed.stop - summed.start, 2))
    total = Fraction(0)
    for x in summed:
        term = (x + 1) * Fraction(*_triangles([(*pair, x) for pair in pairs]))
        term *= _six_j_sum(a, d, g, h, i, x) * _six_j_sum(b, e, h, d, x, f) * _six_j_sum(c, f, i, x, a, b)
        total += -term if x % 2 else term
    return _root(total, _triangles(triads))


class _Symbol(NamedTuple):
    arguments: str
    value: Callable[..., Root]


SYMBOLS = {
    "3j": _Symbol("j1 j2 j3 m1 m2 m3", _three_j),
    "6j": _Symbol("j1 j2 j3 j4 j5 j6", _six_j),
    "9j": _Symbol("j1 j2 j3 j4 j5 j6 j7 j8 j9", _nine_j),
    "cg": _Symbol("j1 m1 j2 m2 J M", _clebsch_gordan),
}


def _value(reading: SymbolReading) -> Root:
    known = SYMBOLS[reading.symbol]
    doubled = list(map(_doubled, reading.numbers))
    count = len(known.arguments.split())
    if len(doubled) != count:
        raise InputError(f"{reading.symbol} takes {count} numbers, {known.arguments}; not {len(doubled)}")
    return known.value(*doubled)


def _has_its_states(bracket: SymbolReading) -> bool:
    """Whether the bra and the ket both exist, be they orthogonal."""
    j1, m1, j2, m2, j, m = map(_doubled, bracket.numbers)
    return _is_state(j1, m1) and _is_state(j2, m2) and _is_state(j, m) and _is_triangle(j1, j2, j)


def _has_spins(bracket: SymbolReading) -> bool:
    return min(map(_doubled, bracket.numbers[::2])) >= 0


def _certain(brackets: Sequence[SymbolReading]) -> SymbolReading:
    """The reading whose states exist. If there are several, they must have one value."""
    possible = list(filter(_has_its_states, dict.fromkeys(brackets)))
    if not possible:  # then it vanishes in every order
        return next(filter(_has_spins, brackets), brackets[0])
    with notes.silenced():
        squares = {_value(bracket).signed_square for bracket in possible}
    if len(squares) > 1:
        ways = [f"`cg {' '.join(bracket.numbers)}` for {bracket.order}" for bracket in possible]
        raise AmbiguousError(f"the order of the numbers in this bracket is not certain: write {', or '.join(ways)}")
    if possible[0].order == SPINS_FIRST:
        notes.tell([f"the bracket is read as {SPINS_FIRST}, the one order in which its states exist"])
    return possible[0]


def _is_one_word(given: str) -> bool:
    """Whether nothing in this parts numbers from each other, or opens a bracket."""
    return not re.search(r"[ ,;&|(\[]", in_plain_text(given))


@work.request()
def wigner(symbol: str, *numbers: Spin) -> Root:
    """A `3j`, `6j` or `9j` symbol, given row by row, or the coefficient `cg` of j1 m1 j2 m2 J M, by Racah's sums.

    It may also be one text, as a paper or Mathematica has it. The phases are Condon and Shortley's. What breaks a
    selection rule is 0.

    >>> wigner("6j", "1/2", "1/2", 1, 2, 1, "3/2"), wigner("{1/2 1/2 1; 2 1 3/2}")
    (sqrt(1/12), sqrt(1/12))
    >>> wigner("cg", 1, 0, 0.5, 0.5, 0.5, 0.5)
    -sqrt(1/3)
    """
    name = str(symbol).lower().replace("-", "")
    words = [str(number) for number in numbers]
    if name in SYMBOLS and all(map(_is_one_word, words)):
        return _value(SymbolReading(name, words))
    if name in SYMBOLS:
        readings = read_symbol(name, " ".join(words))
    elif not re.fullmatch(r"[-\w]*", name):
        readings = read_symbol(None, " ".join([str(symbol), *words]))
    else:
        raise InputError(f"the symbols are {', '.join(SYMBOLS)}; not '{symbol}'")
    return _value(_certain(readings) if readings[0].order else readings[0])
