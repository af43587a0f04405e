"""Arithmetic with polynomials in invariants: the imaginary unit I, guarded powers, and quotients.

A divisor that is a sum stays a symbol, whose name is that sum in brackets.
"""

from fractions import Fraction

from lietables.algebra import prices, work
from lietables.algebra.errors import InputError
from lietables.algebra.exact.polynomials import Monomial, Polynomial, linear_combination
from lietables.algebra.limits import limits

ONE = Polynomial.constant(1)
IMAGINARY = Polynomial.symbol("I")


def phase(power: int) -> Polynomial:
    """i to this power."""
    sign = -1 if power % 4 >= 2 else 1
    return (IMAGINARY if power % 2 else ONE) * sign


def with_i_squared(polynomial: Polynomial) -> Polynomial:
    """The polynomial with I to no power but the first."""
    terms = []
    for monomial, value in polynomial.terms.items():
        others = tuple((name, exponent) for name, exponent in monomial if name != "I")
        terms.append((value, Polynomial({others: 1}) * phase(dict(monomial).get("I", 0))))
    return linear_combination(terms)


def parts_of(polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The real and the imaginary part."""
    polynomial = with_i_squared(polynomial)
    imaginary = polynomial.derivative("I")
    return polynomial - imaginary * IMAGINARY, imaginary


def times(left: Polynomial, right: Polynomial) -> Polynomial:
    """The product, unless it is too large."""
    work.require(len(left.terms) * len(right.terms) * prices.MONOMIAL_PRODUCT)
    return left * right


def raised(base: Polynomial, exponent: int) -> Polynomial:
    """Any integer power, unless it is too large."""
    if exponent < 0:
        numerator, denominator = _as_fraction(base)
        return raised(_quotient(denominator, numerator), -exponent)
    highest = max((abs(power) for monomial in base.terms for _, power in monomial), default=0)
    limits.require("power", highest * exponent, "an exponent")
    bits = max((max(abs(value.numerator), value.denominator).bit_length() for value in base.terms.values()), default=0)
    work.require(
        (bits * exponent) ** 2 * prices.COEFFICIENT_BITS_SQUARED,
        "with numbers this large, the estimated number of steps",
    )
    result = ONE
    for _ in range(exponent):
        work.require(len(result.terms) * len(base.terms) * exponent * prices.MONOMIAL_PRODUCT, "the estimated steps")
        result = result * base
    return with_i_squared(result)


def is_divisor(name: str) -> bool:
    """Whether a symbol stands for a sum."""
    return name.startswith("(")


def plain_symbols(polynomial: Polynomial) -> set[str]:
    """The invariants that occur, in divisors too."""
    found = set()
    for name in polynomial.symbols:
        found |= set(Polynomial.read(name).symbols) if is_divisor(name) else {name}
    return found - {"I"}


def _as_fraction(polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
    """A numerator and a denominator that have neither negative powers nor divisors."""
    common = ONE
    for name in polynomial.symbols:
        lowest = min(dict(monomial).get(name, 0) for monomial in polynomial.terms)
        if lowest < 0:
            common *= Polynomial.symbol(name, -lowest)

    def expanded(name: str) -> Polynomial:
        return Polynomial.read(name) if is_divisor(name) else Polynomial.symbol(name)

    return (polynomial * common).evaluated(expanded, ONE), common.evaluated(expanded, ONE)


def _quotient(numerator: Polynomial, denominator: Polynomial) -> Polynomial:
    """In lowest terms, with a real divisor for each irreducible factor of the denominator."""
    real, imaginary = parts_of(denominator)
    if imaginary:
        numerator = with_i_squared(times(numerator, real - imaginary * IMAGINARY))
        real = times(real, real) + times(imaginary, imaginary)
    if not real:
        raise InputError("the expression divides by zero")
    if len(real.terms) == 1:
        return numerator * real**-1
    from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

    names = sorted({*numerator.symbols, *real.symbols}, key=lambda name: name.replace("A", "~"))
    context = fmpq_mpoly_ctx.get([f"x{number}" for number in range(len(names))], "lex")

    def to_flint(polynomial: Polynomial) -> fmpq_mpoly:
        terms = {}
        for monomial, value in polynomial.terms.items():
            powers = dict(monomial)
            terms[tuple(powers.get(name, 0) for name in names)] = fmpq(value.numerator, value.denominator)
        return context.from_dict(terms)

    def from_flint(polynomial: fmpq_mpoly) -> Polynomial:
        terms: dict[Monomial, Fraction] = {}
        for powers, value in polynomial.to_dict().items():
            monomial = sorted((name, int(power)) for name, power in zip(names, powers, strict=True) if power)
            terms[tuple(monomial)] = Fraction(str(value))
        return Polynomial(terms)

    above = to_flint(numerator)
    below = to_flint(real)
    common = above.gcd(below)
    constant, factors = (below / common).factor()
    result = from_flint(above / common) / Fraction(str(constant))
    for flint_factor, power in factors:
        factor = from_flint(flint_factor)
        if len(factor.terms) > 1:
            factor = Polynomial.symbol(f"({factor})")
        result *= factor ** -int(power)
    return result


def with_casimir(monomial: Monomial, letter: str) -> Polynomial:
    """I2R NA/NR is CR."""
    exchange = Polynomial.read(f"C{letter}*N{letter}/(I2{letter}*NA)")
    return Polynomial({monomial: 1}) * exchange


def finished(polynomial: Polynomial) -> Polynomial:
    """The form in which a coefficient is printed: over one divisor, and with CR where it has I2R NA/NR."""
    if any(map(is_divisor, polynomial.symbols)):
        real, imaginary = (_quotient(*_as_fraction(part)) for part in parts_of(polynomial))
        polynomial = real + imaginary * IMAGINARY
    terms = []
    for monomial, value in with_i_squared(polynomial).terms.items():
        while letters := _letters_with_casimir(monomial):
            (monomial,) = with_casimir(monomial, letters[0]).terms
        terms.append((value, Polynomial({monomial: 1})))
    return linear_combination(terms)


def _letters_with_casimir(monomial: Monomial) -> list[str]:
    powers = dict(monomial)
    if powers.get("NA", 0) <= 0:
        return []
    divided = [name[1:] for name, power in monomial if name.startswith("N") and power < 0]
    return [letter for letter in divided if powers.get(f"I2{letter}", 0) > 0]
