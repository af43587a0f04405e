"""Classical groups whose size is a formula, such as SO(2N) or SU(N+M), and their products."""

import re
from collections.abc import Mapping
from numbers import Integral
from typing import NamedTuple

from lietables.algebra import notes
from lietables.algebra.errors import InputError
from lietables.algebra.exact.polynomials import Polynomial
from lietables.algebra.notation.factors import typed_factors

# The value of N, and of M if there is one.
Values = Mapping[str, int]

_FAMILIES = {"su": "SU", "sl": "SU", "so": "SO", "spin": "SO", "sp": "Sp", "usp": "Sp", "u": "U", "gl": "U"}
_LINEAR = re.compile(r"(?:([1-9]\d?)\*?)?([nm])([-+]\d{1,2})?")
_SIZES = "the size is N, a multiple or a shift such as 2N or N-1, N+M or NM"


class Size(NamedTuple):
    """`scale` times the `variable`, plus `shift`. The variable is N, M, N+M or NM."""

    variable: str = "N"
    scale: int = 1
    shift: int = 0

    def __str__(self) -> str:
        text = self.variable if self.scale == 1 else f"{self.scale}{self.variable}"
        return f"{text}{self.shift:+}" if self.shift else text

    @property
    def polynomial(self) -> Polynomial:
        """The size as a polynomial in N and M."""
        variable = Polynomial.read(self.variable.replace("NM", "N*M"))
        return variable * self.scale + Polynomial.constant(self.shift)

    def value(self, values: Values) -> int:
        """The size for these N and M."""
        if self.variable == "N+M":
            return values["N"] + values["M"]
        if self.variable == "NM":
            return values["N"] * values["M"]
        return self.scale * values[self.variable] + self.shift


class GeneralFactor(NamedTuple):
    """The `family` SU, SO or Sp, with matrices of this `size`."""

    family: str
    size: Size = Size()

    def __str__(self) -> str:
        return f"{self.family}({self.size})"

    def exists(self, values: Values) -> bool:
        """Whether there is such a group, be it trivial."""
        size = self.size.value(values)
        return size > 0 and not (self.family == "Sp" and size % 2)


class Group(NamedTuple):
    """Classical `factors`, and perhaps a U(1). If it `is_unitary`, it was written U(N) and not SU(N)xU(1)."""

    factors: tuple[GeneralFactor, ...]
    has_u1: bool = False
    is_unitary: bool = False

    @property
    def variables(self) -> list[str]:
        """N, and M if the group depends on it."""
        has_m = any("M" in factor.size.variable for factor in self.factors)
        return ["N", "M"] if has_m else ["N"]

    def text(self, markup: str = "text") -> str:
        """The name, such as SU(N-1)xU(1)."""
        parts = [(factor.family, str(factor.size)) for factor in self.factors]
        if self.is_unitary:
            parts = [("U", str(self.factors[0].size))]
        elif self.has_u1:
            parts.append(("U", "1"))
        if markup == "text":
            return "x".join(f"{family}({size})" for family, size in parts)
        if markup == "html":
            words = [f"{family}({re.sub('[NM]+', _italic, size)})" for family, size in parts]
            return "×".join(words).replace("-", "−")
        return r"\times".join(rf"\mathrm{{{family}}}({size})" for family, size in parts)

    def __repr__(self) -> str:
        return self.text()


def _italic(match: re.Match[str]) -> str:
    return f"<var>{match[0]}</var>"


def _read_size(text: str, name: str) -> Size:
    if text in ("n+m", "m+n"):
        return Size("N+M")
    if re.fullmatch(r"n[*x×·]?m|m[*x×·]?n", text):
        return Size("NM")
    if linear := _LINEAR.fullmatch(text):
        return Size(linear[2].upper(), int(linear[1] or 1), int(linear[3] or 0))
    raise InputError(f"cannot read '{name}' for general N: {_SIZES}")


def read_group(name: str) -> Group:
    """The group with this name.

    >>> read_group("su(N - 1) x U1"), read_group("USp(2n)")
    (SU(N-1)xU(1), Sp(2N))
    """
    factors = []
    u1s = 0
    is_unitary = False
    for word in typed_factors(name):
        if word.family not in _FAMILIES or word.is_starred or word.copies != 1:
            raise InputError(f"cannot read '{name}' for general N: the families are SU(N), SO(N) and Sp(N)")
        if word.name:
            notes.tell([f"for general N, the {word.name} in {name} is only a name: it sets no level and no charge"])
        family = _FAMILIES[word.family]
        size = word.size.replace("nc", "n")
        if family == "U":
            u1s += 1
            if size == "1":
                continue
            family = "SU"
            is_unitary = True
        factors.append(GeneralFactor(family, _read_size(size, name)))
    if not factors or u1s > 1 or (is_unitary and len(factors) > 1):
        raise InputError(f"cannot read '{name}' for general N: write classical factors and at most one U(1)")
    for factor in factors:
        if factor.family == "Sp" and factor.size.shift % 2:
            raise InputError(f"Sp takes the size of the matrices, which is even: write Sp(N) or Sp(2N), not {factor}")
    return Group(tuple(factors), bool(u1s), is_unitary)


def read_family(name: str) -> GeneralFactor:
    """One classical group, which may be asked about."""
    group = read_group(name)
    if group.is_unitary:
        raise InputError(f"write S{group}: {group} has the same diagrams, and its charge is upper less lower boxes")
    if len(group.factors) > 1 or group.has_u1:
        raise InputError(f"answers for general N are for one of SU(N), SO(N) and Sp(N), not for the product {group}")
    if group.factors[0].size.variable == "M":
        raise InputError(f"call the size of {group} N")
    return group.factors[0]


def checked_values(group: Group, n: object, m: object = None) -> dict[str, int]:
    """N and M by their names, if they are those that the group needs."""
    given = {"N": n} if m is None else {"N": n, "M": m}
    if list(given) != group.variables:
        needed = "both N and M, as in --at 3,2" if m is None else "only N, as in --at 3"
        raise InputError(f"{group} needs {needed}")
    values = {}
    for variable, value in given.items():
        if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < 1:
            raise InputError(f"{variable} is a positive whole number, unlike {value!r}")
        values[variable] = int(value)
    return values


def values_text(values: Values) -> str:
    """Such as N = 3, M = 2."""
    return ", ".join(f"{variable} = {value}" for variable, value in values.items())
