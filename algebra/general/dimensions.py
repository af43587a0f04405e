"""Irreps for general N that are named by their dimensions, such as N^2-1 or N(N+1)/2."""

import re
from collections.abc import Sequence
from itertools import takewhile
from math import prod
from typing import NamedTuple

from lietables.algebra import notes
from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.general import numbers
from lietables.algebra.general.diagrams import DEFINING, Diagram, conjugate, diagrams_up_to
from lietables.algebra.general.groups import GeneralFactor
from lietables.algebra.notation.tokens import Token, TokenKind, split, without_breaks, written

# The degree of a dimension is its number of boxes.
MOST_BOXES = 12
# Powers of powers are refused before they are worked out.
_MOST_DEGREE_ON_THE_WAY = 2000
_SIDE_BY_SIDE = re.compile(r"(?<=[\dn)]) ?(?=[n(])")
# What no sum, product or power of the irreps N and 1 has. In 2(N), the 2 counts copies.
_ONLY_IN_FORMULAS = re.compile(r"[-/]|(?:[n)]|\^ ?\d+) ?[n(]|\d ?n")
_MONOMIAL = re.compile(r"(?:\d+ ?\*? ?)?[nm](?:(?:\^|\*\*)\d+)?(?:/\d+)?")


class Found(NamedTuple):
    """An irrep, and the `length` of its name in tokens."""

    diagram: Diagram
    length: int


def _is_arithmetic(token: Token) -> bool:
    if token.kind is TokenKind.GROUP:
        return token.text == "(" and all(map(_is_arithmetic, without_breaks(token.inside)))
    if token.kind is TokenKind.SUPERSCRIPT:
        return token.text.strip("()").isdecimal()
    is_size = token.word in ("n", "m", "nm", "mn", "nc") or (token.kind is TokenKind.SUBSCRIPT and token.text in "cC")
    return is_size or token.kind in (TokenKind.NUMBER, TokenKind.PLUS, TokenKind.MINUS) or token.text in ("*", "/")


def _text(tokens: Sequence[Token]) -> str:
    return re.sub("n_?c", "n", written(tokens).lower()).replace("⊕", "+").replace("{", "").replace("}", "")


def _formula(text: str) -> Formula:
    python = _SIDE_BY_SIDE.sub("*", text).replace("^", "**")
    exponents = [max(int(digits), 1) for digits in re.findall(r"\*\* ?\(* ?(\d+)", python)]
    symbols = text.count("n")
    if "m" not in text and symbols * prod(exponents) <= _MOST_DEGREE_ON_THE_WAY:
        try:
            return Formula.read(python)
        except (InputError, ZeroDivisionError):
            pass
    raise InputError(f"cannot read {text.upper()} as a dimension, such as N^2-1 or N(N+1)/2")


def _dimension(factor: GeneralFactor, diagram: Diagram) -> Formula:
    return numbers.dimension(factor.family, diagram).substituted(factor.size.scale, factor.size.shift)


def _irreps_of_degree(factor: GeneralFactor, formula: Formula) -> list[Diagram]:
    boxes = formula.numerator.degree()
    if not 0 <= boxes <= MOST_BOXES:
        return []
    return [diagram for diagram in diagrams_up_to(factor.family, boxes) if diagram.boxes == boxes]


def _matches(factor: GeneralFactor, text: str) -> list[Diagram]:
    """The irreps of this dimension, in the order of the tables."""
    if factor.size.variable != "N":
        size = factor.size.variable.lower()
        is_size = re.sub("[ *]", "", text) in (size, size[::-1])
        return [DEFINING] if is_size else []
    formula = _formula(text)
    return [diagram for diagram in _irreps_of_degree(factor, formula) if _dimension(factor, diagram) == formula]


def _unknown(factor: GeneralFactor, text: str) -> InputError:
    if factor.size.variable != "N":
        return InputError(f"of the irreps of {factor}, only {factor.size} is named by its dimension: write a diagram")
    formula = _formula(text)
    reason = f"no irrep of {factor} with up to {MOST_BOXES} boxes has the dimension {text.upper()}"
    for diagram in _irreps_of_degree(factor, formula):
        own = _dimension(factor, diagram)
        if own == formula - Formula(1):
            return InputError(f"{reason}: without a trace it is {diagram}, of dimension {own}")
    if str(factor.size) != "N":
        return InputError(f"{reason}; the defining irrep has dimension {factor.size}")
    return InputError(f"{reason}. For a tensor product write x, and for two copies 2(N)")


def _chosen(factor: GeneralFactor, text: str, matches: list[Diagram]) -> Diagram:
    """The unbarred irrep, unless another than its conjugate has the same dimension."""
    first = matches[0]
    barred = conjugate(factor.family, first)
    if set(matches) - {first, barred}:
        listed = " or ".join(map(str, matches))
        raise AmbiguousError(f"{text.upper()} could be {listed} of {factor}: write the diagram")
    if barred != first and first != DEFINING:
        notes.tell([f"the dimension {_dimension(factor, first)} is read as {first}; with a bar it is {barred}"])
    return first


def read_dimension(factor: GeneralFactor, tokens: Sequence[Token]) -> Found | None:
    """The irrep whose dimension begins these tokens. None leaves them to the grammar, as for N^2 or (N + 1).

    A + outside brackets is a direct sum. It is arithmetic only after a power of N that is no irrep, as in the 2N+1 of
    SO(2N+1).

    >>> from lietables.algebra.notation.tokeniser import question_tokens
    >>> read_dimension(GeneralFactor("SO"), question_tokens("N(N+1)/2 - 1 + N"))
    Found(diagram={2}, length=6)
    """
    arithmetic = list(takewhile(_is_arithmetic, tokens))
    while arithmetic and arithmetic[-1].text in ("*", "+", "⊕"):
        arithmetic.pop()
    first, *others = split(arithmetic, TokenKind.PLUS)
    while first and first[-1].text == "*":
        first.pop()
    text = _text(first)
    is_one_group = [token.kind for token in first] in ([TokenKind.GROUP], [TokenKind.GROUP, TokenKind.SUPERSCRIPT])
    if not re.search("[nm]", text) or is_one_group:
        return None
    if str(factor.size) == "N" and not _ONLY_IN_FORMULAS.search(text):
        return None
    readings = [first]
    if _MONOMIAL.fullmatch(text) and others and _text(others[0]) != text:
        readings.append(arithmetic[: len(first) + 1 + len(others[0])])
    for reading in readings:
        if matches := _matches(factor, _text(reading)):
            return Found(_chosen(factor, _text(reading), matches), len(reading))
    if text == "n":
        return None
    raise _unknown(factor, text)
