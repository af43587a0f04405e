"""Big integers for the kernels: residues modulo several primes, put together again exactly."""

from functools import cache
from math import isqrt, prod

import numpy as np

from lietables.algebra import prices, work
from lietables.algebra.arrays import Array, integers

_ROWS_AT_ONCE = 2**14


@cache
def _prime_below(bound: int) -> int:
    divisors = np.arange(2, isqrt(bound) + 1)
    return next(n for n in range(bound - 1, 1, -1) if (n % divisors).all())


def moduli_for(bound: int) -> Array:
    """Moduli that determine integers up to ±bound. The single modulus 0 means plain 64-bit arithmetic."""
    if bound < 2**62:
        return np.zeros(1, dtype=np.int64)
    primes = [_prime_below(2**31)]
    while prod(primes) <= 2 * bound:
        primes.append(_prime_below(primes[-1]))
    return np.array(primes, dtype=np.int64)


def to_residues(values: Array, moduli: Array) -> Array:
    """A column for each modulus."""
    if values.dtype == object:
        work.spend(len(values) * len(moduli) * (prices.BIG_INTEGER + len(moduli)))
    columns = [values % modulus if modulus else values for modulus in moduli.tolist()]
    return np.stack(columns, axis=1).astype(np.int64)


def from_residues(residues: Array, moduli: Array) -> Array:
    """The Chinese remainder theorem, with results between minus and plus half the product."""
    if not moduli[0]:
        return residues[:, 0].copy()
    work.spend((residues.size + 4 * len(residues)) * (2 * prices.BIG_INTEGER + len(moduli)))
    primes = moduli.tolist()
    whole = prod(primes)
    half = whole // 2
    basis = np.array([whole // prime * pow(whole // prime, -1, prime) for prime in primes], dtype=object)
    values = np.empty(len(residues), dtype=object)
    for start in range(0, len(residues), _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        values[rows] = (residues[rows].astype(object) @ basis + half) % whole - half
    return integers(values)
