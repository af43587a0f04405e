"""Reading the names of algebras."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.limits import limits
from lietables.algebra.notation.factors import EXAMPLES, TypedFactor, typed_factors
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.tokens import Token, TokenKind, split
from lietables.algebra.roots.cartan import CartanType, orthogonal, special_unitary, symplectic
from lietables.algebra.roots.reductive import ReductiveType, Spelling

_SIZE = re.compile(r"(?P<size>\d+)(?:[,;](?:(?P<other>\d+)|(?P<field>[rch]))|\(\+?(?P<character>-?\d+|[rc])\))?")
# The characters of the real forms of the exceptional algebras, the compact one first.
_CHARACTERS = {
    "G2": (-14, 2),
    "F4": (-52, 4, -20),
    "E6": (-78, 6, 2, -14, -26),
    "E7": (-133, 7, -5, -25),
    "E8": (-248, 8, -24),
}
_CLASSICAL = ("su", "sl", "so", "spin", "sp", "usp", "u", "gl", "o")


class _Factor(NamedTuple):
    """A simple factor, a U(1), or in U(N) both."""

    kind: CartanType | None
    has_u1: bool = False
    is_compact: bool = True
    is_lorentz: bool = False
    name: str = ""

    @property
    def rank(self) -> int:
        return (self.kind.rank if self.kind else 0) + self.has_u1


def read_algebra(text: str, tokens: Sequence[Token] | None = None) -> ReductiveType:
    """The algebra with this name, or with some `tokens` of it. A real form is read through its complexification.

    >>> read_algebra("Spin(10) x U1"), read_algebra("SU(2,2)"), read_algebra("U(3)")
    (SO(10)xU(1), SU(4), SU(3)xU(1))
    >>> read_algebra("U(1)_{B-L} x SU(3)_c").factor_names
    ('c', 'B-L')
    """
    typed = typed_factors(text, tokens)
    if tokens:
        text = text[tokens[0].offset : tokens[-1].end]
    if _is_family(typed[0]):
        raise InputError(
            f"this needs one algebra, such as SU(5), and '{text}' is a family. Answers for general N come from irrep, "
            "irreps, product, plethysm and branch, from colour if the size is plain N, from [[general]] in a spec, "
            "and from GeneralAlgebra in Python"
        )
    factors: list[_Factor] = []
    for word in typed:
        factor = _factor(word, text)._replace(name=word.name)
        limits.require("rank", sum(other.rank for other in factors) + word.copies * factor.rank, f"the rank of {text}")
        factors += [factor] * word.copies
    if not factors:
        raise InputError(f"'{text}' has no factor")
    kinds: list[CartanType] = []
    u1s, unitary, lorentz = 0, [], []
    for factor in factors:
        if factor.kind and factor.has_u1:
            unitary.append((len(kinds), u1s))
        if factor.is_lorentz:
            lorentz.append(len(kinds))
        if factor.kind:
            kinds.append(factor.kind)
        u1s += factor.has_u1
    notes = _notes(text.strip(), typed, factors, ReductiveType(kinds, u1s)) + _notes_on_levels(text, typed, factors)
    names = [factor.name for factor in factors if factor.kind] + [factor.name for factor in factors if factor.has_u1]
    algebra = ReductiveType(kinds, u1s, Spelling(tuple(unitary), tuple(lorentz), tuple(notes)))
    return algebra.named(names, implied=all(word.is_implied for word in typed if word.name))


def _is_family(factor: TypedFactor) -> bool:
    return factor.family in _CLASSICAL and re.search("[nm]", factor.size) is not None


def is_general(name: object) -> bool:
    """Whether this is a whole family: a text such as SU(N) or SO(2N), or an object that says it is one."""
    if not isinstance(name, str):
        return bool(getattr(name, "is_general", False))
    try:
        return re.search("[nmNM]", name) is not None and _is_family(typed_factors(name)[0])
    except InputError:
        return False


def _is_sl2c(typed: Sequence[TypedFactor]) -> bool:
    return [(word.family, word.size) for word in typed] in ([("sl", "2,c")], [("sl", "2(c)")])


def as_lorentz_if_meant(name: str, irreps: Sequence[str]) -> str:
    """SL(2,C) is the Lorentz algebra where its irreps are pairs, and otherwise the complex algebra of SU(2)."""
    if not any("," in text for text in irreps) or not _is_sl2c(typed_factors(name)):
        return name
    groups = [token for text in irreps for token in question_tokens(text) if token.text == "("]
    for group in groups:
        if len(split(group.inside, TokenKind.COMMA)) > 1:
            return "SO(3,1)"
        groups += [token for token in group.inside if token.text == "("]
    return name


def _notes(text: str, typed: Sequence[TypedFactor], factors: list[_Factor], algebra: ReductiveType) -> list[str]:
    if [(word.family, word.size) for word in typed] == [("sp", "2")]:
        return ["Sp(2) is read as 2 by 2 matrices, which is SU(2); for the algebra of rank 2 write Sp(4)"]
    if _is_sl2c(typed) and typed[0].size == "2,c":
        return ["SL(2,C) is read as the complex algebra of SU(2); for the Lorentz algebra write SO(3,1)"]
    if all(factor.is_compact for factor in factors):
        return []
    note = f"{text} is read through its complexification, as {algebra}; reality and conjugates are the compact form's"
    if any(factor.is_lorentz for factor in factors):
        note += ", but a typed star exchanges the two spins"
    return [note]


def _notes_on_levels(text: str, typed: Sequence[TypedFactor], factors: Sequence[_Factor]) -> list[str]:
    """A number tells the factors of a product apart, as in SU(2)_1 x SU(2)_2. On a lone algebra it is a level."""
    if len(factors) == 1 and re.fullmatch(r"-?\d+|k=.*", factors[0].name):
        raise InputError(
            f"'{text}' is an affine algebra at a level, and fusion rules are not supported yet. "
            "Without the subscript, you get the ordinary tensor products, which hold at large level"
        )
    for factor in factors:
        if factor.kind and (factor.name == "k" or factor.name.isdecimal()):
            return [
                f"the subscript {factor.name} is read as a name, and products are the ordinary ones; "
                "fusion at a level (--level) is not supported yet"
            ]
        if factor.kind and factor.name == "q":
            return ["the subscript q is read as a name; a quantum group has the same products unless q is a root of 1"]
    return []


def _factor(typed: TypedFactor, text: str) -> _Factor:
    match = _SIZE.fullmatch(typed.size)
    if match is None:
        raise InputError(f"unknown algebra '{text}': {EXAMPLES}")
    family, size, field = typed.family, int(match["size"]), match["field"]
    if typed.is_starred:
        if size % 2 or typed.size != match["size"] or family not in ("su", "so"):
            raise InputError(f"unknown algebra '{text}': a star is for SU*(N) and SO*(N), which need an even N")
        return _compact(family, size, text)._replace(is_compact=False)
    if match["character"]:
        return _exceptional_form(family, size, match["character"], text)
    if match["other"]:
        return _with_signature(family, size, int(match["other"]), text)
    if field == "h" and family in ("sl", "so"):
        return _compact(family, 2 * size, text)._replace(is_compact=False)
    if field == "h":
        raise InputError(f"unknown algebra '{text}': {EXAMPLES}")
    return _compact(family, size, text)._replace(is_compact=field != "r" or family in ("so", "spin"))


def _exceptional_form(family: str, rank: int, character: str, text: str) -> _Factor:
    name = f"{family.upper()}{rank}"
    if character in ("r", "c"):  # as in sl_3(C)
        return _compact(family, rank, text)._replace(is_compact=character == "c" or family == "so")
    if name not in _CHARACTERS:
        raise InputError(f"unknown algebra '{text}': {EXAMPLES}")
    if int(character) not in _CHARACTERS[name]:
        forms = ", ".join(f"{name}({known})" for known in _CHARACTERS[name])
        raise InputError(f"unknown algebra '{text}': the real forms of {name} are {forms}")
    return _Factor(CartanType(family.upper(), rank), is_compact=int(character) == _CHARACTERS[name][0])


def _with_signature(family: str, p: int, q: int, text: str) -> _Factor:
    if family not in ("su", "u", "so", "spin", "sp", "usp", "o"):
        raise InputError(f"unknown algebra '{text}': {EXAMPLES}")
    if family == "sp":
        raise AmbiguousError(
            f"Sp({p},{q}) has two conventions: for rank {p + q} write USp({2 * p},{2 * q}), "
            f"and for {p + q} by {p + q} matrices USp({p},{q})"
        )
    is_lorentz = family in ("so", "spin") and {p, q} == {1, 3}
    return _compact(family, p + q, text)._replace(is_compact=not (p and q), is_lorentz=is_lorentz)


def _compact(family: str, n: int, text: str) -> _Factor:
    if (family, n) in (("u", 1), ("gl", 1), ("t", 1), ("so", 2), ("spin", 2)):
        return _Factor(None, has_u1=True)
    if family in ("su", "sl", "u", "gl") and n > 1:
        return _Factor(special_unitary(n), has_u1=family in ("u", "gl"))
    if family in ("so", "spin") and n > 2:
        return _Factor(orthogonal(n))
    if family in ("sp", "usp") and n % 2:
        smaller = f"; for {n - 1} by {n - 1} matrices write Sp({n - 1})" if n > 1 else ""
        raise AmbiguousError(
            f"Sp(N) takes the size of the matrices, which is even. For rank {n} write Sp({2 * n}) or C{n}{smaller}"
        )
    if family in ("sp", "usp") and n > 0:
        return _Factor(symplectic(n))
    ranks = {"a": n > 0, "b": n > 0, "c": n > 0, "d": n > 1, "e": 6 <= n <= 8, "f": n == 4, "g": n == 2}
    if ranks.get(family):
        return _Factor(CartanType(family.upper(), n))
    hint = EXAMPLES
    if family in ("e", "f", "g") and n > 1:
        hint = "the exceptional algebras are G2, F4, E6, E7 and E8"
    raise InputError(f"unknown algebra '{text}': {hint}")
