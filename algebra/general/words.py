"""Irreps for general N that are named by words, such as `adjoint` or `two-index antisymmetric`."""

import re

from lietables.algebra import notes
from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.general.diagrams import ADJOINTS, DEFINING, SINGLET, Diagram, conjugate, require_boxes
from lietables.algebra.general.groups import GeneralFactor
from lietables.algebra.notation import vocabulary

_CARDINALS = ("two", "three", "four", "five", "six")
_ORDINALS = ("second", "third", "fourth", "fifth", "sixth")
# A phrase is matched with a space between each two tokens.
_COUNT = "|".join([r"[1-9]\d*(?: (?:nd|rd|th)\b)?", *_CARDINALS, *_ORDINALS])
_RANK = rf"(?:{_COUNT})(?: -)? ?(?:index|rank)|rank(?: -)? ?(?:{_COUNT})"
_QUALIFIER = rf"{_RANK}|traceless|totally|fully|completely|conjugate"
PHRASE = re.compile(
    rf"(?P<before>(?:(?:{_QUALIFIER})(?: -)? )*)"
    rf"(?P<word>(?:(?:anti|skew)(?: - |[- ])(?!bar))?[a-z]+|\d+)"
    rf"(?P<after>(?:(?: -)? (?:{_QUALIFIER}|tensor|representation|irrep|rep))*)(?!\S)"
)
_LETTERS = {**dict.fromkeys(("square", "box", "n", "f", "v"), "fundamental"), "1": "singlet"}
_SYMMETRIC = ("symmetric", "symm", "sym", "s")
_ANTISYMMETRIC = ("antisymmetric", "skewsymmetric", "antisymm", "antisym", "asymm", "asym", "alt", "as")


def no_spinors(factor: GeneralFactor) -> InputError:
    """The refusal of a spinor."""
    if factor.family != "SO":
        return InputError(f"{factor} has no spinors, and the rows of its diagrams are whole numbers")
    return InputError(
        f"spinors of {factor} are no tensors: their dimension grows as a power of 2, and their products have more "
        "terms as N grows. Give one algebra, such as SO(10)"
    )


def _indices(qualifiers: str) -> int | None:
    """The number of indices, if the words give one."""
    ranks = re.findall(_RANK, qualifiers)
    if len(ranks) > 1:
        raise InputError(f"'{ranks[0]}' and '{ranks[1]}' both give a number of indices")
    if not ranks:
        return None
    (count,) = re.findall(_COUNT, ranks[0])
    for names in (_CARDINALS, _ORDINALS):
        if count in names:
            return names.index(count) + 2
    return int(count.rstrip(" ndrth"))


def _tensor(factor: GeneralFactor, is_symmetric: bool, qualifiers: str) -> Diagram:
    """A symmetric or antisymmetric tensor, by default of two indices."""
    indices = _indices(qualifiers) or 2
    require_boxes(indices, "the tensor")
    diagram = Diagram((indices,) if is_symmetric else (1,) * indices)
    has_trace = factor.family == ("SO" if is_symmetric else "Sp")
    if has_trace and indices > 1 and "traceless" not in qualifiers:
        kind, power = ("symmetric", "sym") if is_symmetric else ("antisymmetric", "alt")
        notes.tell(
            [f"the {kind} tensor is read as the traceless {diagram}; with its traces it is {power}{indices}(vector)"]
        )
    return diagram


def _refuse_doubtful(factor: GeneralFactor, word: str) -> None:
    if "spinor" in word:
        raise no_spinors(factor)
    if word == "n" and str(factor.size) != "N":
        raise InputError(f"the defining irrep of {factor} has dimension {factor.size}: write fundamental or {{1}}")
    if word == "a" and factor.family != "SO":
        raise AmbiguousError("A could be the adjoint or the antisymmetric tensor: write adjoint or alt2")
    if word == "s" and factor.family == "SO":
        raise AmbiguousError(f"S could be the symmetric tensor or a spinor of {factor}: write sym2 for the tensor")
    if word == "anti":
        raise AmbiguousError("anti could be the antifundamental or the antisymmetric tensor: write Nbar or alt2")


def _named(factor: GeneralFactor, word: str, qualifiers: str) -> Diagram | None:
    _refuse_doubtful(factor, word)
    if word in _SYMMETRIC or word in _ANTISYMMETRIC:
        return _tensor(factor, word in _SYMMETRIC, qualifiers)
    if _indices(qualifiers) is not None:
        return None
    meaning = vocabulary.IRREP_WORDS.get(word) or _LETTERS.get(word)
    if meaning in ("fundamental", "vector"):
        return DEFINING
    if meaning == "antifundamental":
        return conjugate(factor.family, DEFINING)
    # In SO(N), the two readings of A are one irrep.
    if meaning == "adjoint" or word == "a":
        return ADJOINTS[factor.family]
    return SINGLET if meaning == "singlet" else None


def read_phrase(factor: GeneralFactor, phrase: re.Match[str]) -> Diagram | None:
    """The irrep that a match of `PHRASE` names, if any.

    >>> read_phrase(GeneralFactor("SU"), PHRASE.match("conjugate rank - 3 anti-symmetric tensor"))
    {0;1,1,1}
    """
    qualifiers = phrase["before"] + phrase["after"]
    diagram = _named(factor, re.sub("[- ]", "", phrase["word"]), qualifiers)
    if diagram is not None and qualifiers.count("conjugate") % 2:
        return conjugate(factor.family, diagram)
    return diagram
