"""The algebras that a manuscript names. None is "in force": each is only a candidate for the equations near it."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from lietables.algebra import Algebra, InputError
from lietables.algebra.embeddings.steps import between_arrows

_ARROW = r"\\(?:to|(?:long|x)?rightarrow|supset|Rightarrow|mapsto)(?![a-zA-Z])|->|[→⟶⊃>]"
_BACK = r"\\(?:subset|subseteq|hookrightarrow|in)(?![a-zA-Z])|[⊂↪]"
_TIMES = r"\\(?:times|otimes|oplus)(?![a-zA-Z])|[×⊗⊕x+*]"
_DECORATION = re.compile(
    r"\\(?:math[a-z]+|text[a-z]*|operatorname|ensuremath|mbox|rm|bf|it|sf|cal|left|right|bm|boldsymbol|xspace|relax)"
    r"(?![a-zA-Z])|\\[,;:! ()]|[$~&]|\*\*|[{}]"
)
_TAGGED = re.compile(r"(?<=\))(?:\s*[_^]\s*(?:\{(?![\d\s]+\})(?:[^{}]|\{[^{}]*\})*\}|[A-Za-z]+|\\[a-zA-Z]+)|')+")
_CLASSICAL = (
    r"(?:(?i:S[UOL]|U?Sp|Spin|GL)|[Uu]|O)\s*(?:\^?\s*(?:\*|\\ast))?\s*"
    r"(?:\(\s*\d+\s*(?:[,;]\s*(?:\d+|[RCHℝℂ])\s*)?\)(?:_\s*\d)?)|(?:S[UOL]|Sp|U(?=1))\d+|(?:s[uolp])\s*_\s*\d+"
)
_EXCEPTIONAL = r"(?:[Ee]\s*_\s*[678]|E[678]|[Ff]\s*_\s*4|F4|[Gg]\s*_\s*2|G2)(?:\s*\(\s*[-+]?\d+\s*\))?"
_CARTAN = r"[ABCD]\s*_\s*[1-9]"
_MODEL = r"SM(?![a-zA-Z])|Pati\W{1,3}Salam"
_FACTOR = re.compile(
    rf"(?P<name>{_CLASSICAL}|{_EXCEPTIONAL}|{_CARTAN}|{_MODEL})(?!\d)(?:\s*\^\s*(?P<copies>[2-9])(?!\d))?"
    r"|(?P<line>[Rℝ]\s*[_^]\s*\+)"
)
_START = re.compile(r"(?<![A-Za-z\\])(?=[SsUuOGgEeFfABCDP])(?:" + re.sub(r"\?P<\w+>", "?:", _FACTOR.pattern) + ")")
_LINK = re.compile(rf"\s*(?:(?P<times>{_TIMES})|(?P<arrow>{_ARROW}|to\b|under\b)|(?P<back>{_BACK}))\s*")
_NO_LIE_ALGEBRA = re.compile(
    r"(?<![A-Za-z\\])(?:A\s*_?\s*[45]|S\s*_\s*[3-9]|T\s*_\s*(?:7|13)|Q\s*_\s*[68])(?!\d)|(?:Delta|Δ|Sigma|Σ)\s*\(\s*\d\d"
    r"|(?:[Ff]inite|[Dd]iscrete|[Pp]oint|[Ss]ymmetric|[Pp]ermutation|[Ss]poradic) (?:flavou?r |sub)?(?:gro|symm)"
    r"|[Dd]ihedral|hedral group|[Cc]haracter table|Monster|PSL|[Ff]usion (?:rule|cat|ring|alg)|[Aa]nyon|[Ss]uperalgebra"
)


class Mention(NamedTuple):
    """An algebra, or a chain of subalgebras from the largest down.

    The user has `declared` it if it comes from an option or a comment; then `steps` are the subalgebras as typed.
    It is `weak` if it could be something else, as A_4 could.
    """

    offset: int
    chain: tuple[Algebra, ...]
    declared: bool = False
    steps: tuple[str, ...] = ()
    weak: bool = False


def undecorated(text: str) -> str:
    """The text with blanks for fonts, braces and tags such as the C of SU(3)_C. Offsets do not change."""

    def blank(match: re.Match[str]) -> str:
        return " " * len(match[0])

    return _DECORATION.sub(blank, _TAGGED.sub(blank, text))


def mentions(text: str) -> Iterator[Mention]:
    """The algebras and chains in an undecorated text, in order."""
    text = re.sub(r"([EFG])([₂₄₆₇₈])", lambda match: unicodedata.normalize("NFKC", match[0]), text)
    position = 0
    while start := _START.search(text, position):
        products, position = _chain(text, start.start())
        weak = re.fullmatch(_CARTAN, start[0]) is not None
        for chain in product(*map(_algebras, products)):
            yield Mention(start.start(), chain, weak=weak)


def other_groups(text: str) -> list[int]:
    """Where an undecorated text speaks of a finite group, or of something else whose products are no Lie algebra's."""
    return [match.start() for match in _NO_LIE_ALGEBRA.finditer(text)]


def _chain(text: str, position: int) -> tuple[list[tuple[str, ...]], int]:
    """The factors of each algebra of the chain that starts here, and where it ends."""
    products: list[list[str]] = [[]]
    current = products[0]
    while factor := _FACTOR.match(text, position):
        name = re.sub(r"\s|(?<=\))_\s*\d", "", factor["name"] or "U(1)")
        current += [name] * int(factor["copies"] or 1)
        position = factor.end()
        link = _LINK.match(text, position)
        if link is None or not _FACTOR.match(text, link.end()):
            break
        position = link.end()
        if link.lastgroup != "times":
            current = []
            products.insert(len(products) if link.lastgroup == "arrow" else 0, current)
    return [tuple(factors) for factors in products if _algebras(tuple(factors))], position


@lru_cache(maxsize=1024)
def _algebras(factors: tuple[str, ...]) -> list[Algebra]:
    """What a product may mean: Sp(N) has two conventions."""
    found = []
    for doubled in (False, True):
        names = [_plain_name(name, doubled) for name in factors]
        try:
            found.append(without_so4(Algebra("x".join(names))))
        except InputError:
            continue
    return list(dict.fromkeys(found))


def _plain_name(name: str, doubled: bool) -> str:
    if doubled and (size := re.fullmatch(r"(?i)sp[_(]?(\d{1,2})(?:,[RC])?\)?", name)):
        return f"Sp({2 * int(size[1])})"
    if name.startswith("Pati"):
        return "Pati-Salam"
    name = re.sub(r"^O\(", "SO(", name).replace("\\ast", "*").replace("ℝ", "R").replace("ℂ", "C")
    return "U(1)" if name.upper() == "SO(1,1)" else name


def without_so4(algebra: Algebra) -> Algebra:
    """The algebra as bare factors, with SO(4) as two SU(2)s, which is how its irreps are written."""
    factors = []
    for kind in algebra.factors:
        factors += [part for part, _ in kind.standard_form] if len(kind.standard_form) > 1 else [kind]
    return Algebra(factors, algebra.u1s)


def declaration(text: str, offset: int) -> Mention:
    """What an option or a comment such as `SO(10) -> SU(5)xU(1)` declares. Its steps are those of `branch`."""
    first, *steps = between_arrows(text)
    chain = [without_so4(Algebra(first))]
    for step in steps:
        try:
            chain.append(without_so4(Algebra(step)))
        except InputError:
            chain.append(without_so4(Algebra(first).embedding(*steps[: len(chain)]).target))
    return Mention(offset, tuple(chain), declared=True, steps=tuple(steps))


def names_only_algebras(text: str) -> bool:
    """Whether a comment or a line is no more than an algebra or a chain, and so declares it."""
    bare = undecorated(text).strip()
    return _START.match(bare) is not None and _chain(bare, 0)[1] == len(bare) and any(mentions(bare))
