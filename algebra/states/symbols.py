"""Wigner's symbols as papers and Mathematica write them, read into the order of numbers that `wigner` takes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lietables.algebra.errors import InputError
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.tokens import CLOSING, Token, TokenKind, written

Row = Sequence[str]


class SymbolReading(NamedTuple):
    """A `symbol` and its `numbers`. A bracket has several readings, and `order` says how this one takes it."""

    symbol: str
    numbers: Row
    order: str = ""


class _Function(NamedTuple):
    """A function of Mathematica, whose arguments are so many `lists` of one `length`."""

    symbol: str
    lists: int
    length: int


PAIRED = "<j1 m1; j2 m2 | J M>"
SPINS_FIRST = "<j1 j2; m1 m2 | J M>"
_FUNCTIONS = {
    "threejsymbol": _Function("3j", 3, 2),
    "clebschgordan": _Function("cg", 3, 2),
    "sixjsymbol": _Function("6j", 2, 3),
    "ninejsymbol": _Function("9j", 3, 3),
}
_FORMS = f"write {{j1 j2 j3; j4 j5 j6}}, (j1 j2 j3; m1 m2 m3) or {PAIRED}, or a symbol such as 6j and then its numbers"
_NUMBER = re.compile(r"[-+]? ?(?:\d*\.\d+|\d+(?: ?/ ?\d+)?)")


def _plain(tokens: Sequence[Token]) -> str:
    text = ""
    for token in tokens:
        is_rows = token.kind is TokenKind.DIAGRAM and not re.fullmatch(r"-?[\d/.]+", token.text)
        if token.kind is TokenKind.GROUP or is_rows:
            opening = "{" if is_rows else token.text
            text += opening + _plain(token.inside).strip(" ;") + CLOSING[opening]
        elif token.kind in (TokenKind.ROW, TokenKind.CELL):
            text += "&" if token.kind is TokenKind.CELL else ";" * text[-1:].isdigit()
        elif token.kind is not TokenKind.GAP:
            word = token.text if token.kind is TokenKind.DIAGRAM else written([token])
            text += " " * (text[-1:].isdigit() and word[:1] in "0123456789+-.") + word
    return text


def in_plain_text(text: str) -> str:
    """Numbers and brackets in any markup, as plain text. A semicolon ends a row, and & a cell."""
    return _plain(question_tokens(text)).strip(" ,;").removesuffix(".").strip()


def _numbers(text: str, separators: str = ",") -> list[str]:
    """The numbers in a text that has nothing else but these separators."""
    rest = _NUMBER.sub(" ", text).strip(" " + separators)
    if rest or re.search(r"\.\d*\.", text):
        raise InputError(f"cannot read '{text.strip()}' as spins and their components: {_FORMS}")
    return [number.replace(" ", "") for number in _NUMBER.findall(text)]


def _flat(rows: Sequence[Row]) -> list[str]:
    return [number for row in rows for number in row]


def _lists(text: str) -> list[Row] | None:
    """The rows of {a,b,c},{d,e,f}, which may stand in one more pair of braces."""
    inner = re.fullmatch(r"(\{)? ?((?:\{[^{}]*\} ?, ?)+\{[^{}]*\}) ?(?(1)\})", text.strip())
    if inner is None:
        return None
    return [_numbers(row) for row in re.findall(r"\{([^{}]*)\}", inner[2])]


def _function(name: str, arguments: str) -> SymbolReading:
    function = _FUNCTIONS.get(name.lower())
    if function is None:
        raise InputError(f"programs differ in the order of arguments, and that of {name} is not known: {_FORMS}")
    rows = _lists(arguments) or [_numbers(arguments, ",{}")]
    if [len(row) for row in rows] != [function.length] * function.lists:
        raise InputError(f"{name} takes {function.lists} lists in braces, of {function.length} numbers each")
    if function.symbol == "3j":
        rows = list(zip(*rows, strict=True))
    return SymbolReading(function.symbol, _flat(rows))


def _brackets(bra: Row, ket: Row) -> list[SymbolReading]:
    """The readings in which the bra has the uncoupled states. The ket may repeat j1 and j2 before J and M."""
    if len(bra) != 4 or len(ket) not in (2, 4):
        return []
    first, second, third, last = bra
    *repeated, total, component = ket
    readings = []
    for order, j2, m1 in ((PAIRED, third, second), (SPINS_FIRST, second, third)):
        if repeated in ([], [first, j2]):
            readings.append(SymbolReading("cg", (first, m1, j2, last, total, component), order))
    return readings


def _bracket(left: str, right: str) -> list[SymbolReading]:
    bra, ket = _numbers(left, ",;"), _numbers(right, ",;")
    readings = _brackets(bra, ket) + _brackets(ket, bra)
    if not readings:
        raise InputError(f"the order of the numbers in this bracket is not certain: write {PAIRED}")
    return readings


def _rows(text: str) -> list[Row]:
    if "&" in text:
        # In double quotes the shell halves the \\ that ends a row, which leaves a gap with no & in it.
        text = re.sub(r"(?<=\d) (?=[-+\d])", ";", text)
    return [_numbers(row, ",&") for row in text.strip("; ").split(";")]


def _matrix(symbol: str | None, rows: list[Row], bracket: str) -> SymbolReading:
    """Rows of three. Round brackets make a 3j symbol, and curly ones a 6j or 9j symbol."""
    possible = {2: ["3j", "6j"], 3: ["9j"]}.get(len(rows), [])
    if any(len(row) != 3 for row in rows) or not possible:
        raise InputError(f"the order of the numbers is certain only in two or three rows of three: {_FORMS}")
    if bracket in ("(", "{"):
        possible = [own for own in possible if (own == "3j") == (bracket == "(")]
    if not possible:
        raise InputError("a 9j symbol has curly brackets")
    if symbol in possible:
        return SymbolReading(symbol, _flat(rows))
    if len(possible) > 1:
        raise InputError("these rows could be a 3j or a 6j symbol: write 3j or 6j before them")
    return SymbolReading(possible[0], _flat(rows))


def _readings(symbol: str | None, text: str) -> list[SymbolReading]:
    if call := re.fullmatch(r"([A-Za-z]\w*) ?[\[(](.*)[\])]", text):
        return [_function(call[1], call[2])]
    if bracket := re.fullmatch(r"[<(]?([^|]*)\|([^|>)]*)[>)]?", text):
        return _bracket(bracket[1], bracket[2])
    if lists := _lists(text):
        return [_matrix(symbol, lists, "")]
    if text[:1] + text[-1:] in ("{}", "()", "[]"):
        return [_matrix(symbol, _rows(text[1:-1]), text[0])]
    rows = _rows(text)
    if symbol and len(rows) == 1:
        return [SymbolReading(symbol, rows[0])]
    return [_matrix(symbol, rows, "")]


def read_symbol(symbol: str | None, text: str) -> list[SymbolReading]:
    """Every common reading of a text, which must be this `symbol` if one is given.

    >>> read_symbol(None, "ThreeJSymbol[{2, 1}, {3/2, -1/2}, {1/2, -1/2}]")[0].numbers
    ['2', '3/2', '1/2', '1', '-1/2', '-1/2']
    """
    readings = _readings(symbol, in_plain_text(text))
    if symbol not in (None, readings[0].symbol):
        raise InputError(f"'{text}' is written as a {readings[0].symbol}, and not as a {symbol}: {_FORMS}")
    return readings
