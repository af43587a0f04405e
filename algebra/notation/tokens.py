"""The tokens that plain text, Unicode, LaTeX and HTML all come down to."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple


class TokenKind(Enum):
    """What a token is."""

    NUMBER = auto()
    DIAGRAM = auto()  # a Young diagram, by its rows
    SYMBOL = auto()  # letters, and any other mathematics
    WORD = auto()  # prose
    PLUS = auto()
    MINUS = auto()
    TIMES = auto()
    RELATION = auto()
    DOTS = auto()
    BAR = auto()  # a bar, star or dagger; like all marks, it follows what it marks
    ACCENT = auto()  # a tilde or a hat
    PRIME = auto()
    SUBSCRIPT = auto()
    SUPERSCRIPT = auto()
    LABEL = auto()  # what stands under a brace
    OPEN = auto()
    CLOSE = auto()
    GROUP = auto()  # brackets with their content
    COMMA = auto()
    STOP = auto()  # the end of a sentence
    GAP = auto()  # a wide space, or the edge of a formula
    CELL = auto()
    ROW = auto()


class Token(NamedTuple):
    """A token, and where it stands in what was typed. A script or a group has further tokens `inside`."""

    kind: TokenKind
    text: str
    offset: int
    end: int = 0
    bold: bool = False
    inside: tuple[Token, ...] = ()

    @property
    def word(self) -> str:
        """Its letters in lower case, with a Greek letter or a LaTeX command by its name; otherwise nothing."""
        letters = spelled_out(self.text).lower()
        return letters if self.kind in (TokenKind.SYMBOL, TokenKind.WORD) and letters[:1].isalpha() else ""


EQUALS, ARROW, CONTAINS, WITHIN = "=", "->", "⊃", "⊂"
CLOSING = {"(": ")", "[": "]", "{": "}"}
BREAKS = (TokenKind.GAP, TokenKind.CELL, TokenKind.ROW)
SCRIPTS = (TokenKind.SUBSCRIPT, TokenKind.SUPERSCRIPT)
MARKS = (TokenKind.BAR, TokenKind.ACCENT, TokenKind.PRIME, TokenKind.LABEL, *SCRIPTS)


def spelled_out(text: str) -> str:
    r"""Letters as ASCII has them.

    >>> spelled_out("χ"), spelled_out(r"\Sigma "), spelled_out("Λ")
    ('chi', 'Sigma', 'Lambda')
    """
    if len(text) == 1 and "Α" <= text <= "ω":
        name = unicodedata.name(text, "").rpartition(" ")[2].replace("LAMDA", "LAMBDA")
        return name.capitalize() if text.isupper() else name.lower()
    return text.strip("\\ ")


def without_breaks(tokens: Iterable[Token]) -> list[Token]:
    """The tokens that are no space, and no end of a cell or a row."""
    return [token for token in tokens if token.kind not in BREAKS]


def grouped(tokens: Iterable[Token]) -> list[Token]:
    """The tokens with each pair of brackets made into a group. A bracket without a partner stays as it is."""
    found: list[Token] = []
    opened: list[int] = []
    for token in tokens:
        if token.kind is TokenKind.CLOSE and opened and CLOSING[found[opened[-1]].text] == token.text:
            start = opened.pop()
            found[start:] = [
                found[start]._replace(kind=TokenKind.GROUP, end=token.end, inside=tuple(found[start + 1 :]))
            ]
            continue
        if token.kind is TokenKind.OPEN:
            opened.append(len(found))
        found.append(token)
    return found


def split(tokens: Iterable[Token], *kinds: TokenKind) -> list[list[Token]]:
    """The runs between the tokens of these kinds."""
    runs: list[list[Token]] = [[]]
    for token in without_breaks(tokens):
        if token.kind in kinds:
            runs.append([])
        else:
            runs[-1].append(token)
    return runs


def written(tokens: Iterable[Token]) -> str:
    """Tokens as compact text, in which only numbers are separated by a space."""
    text = ""
    for token in without_breaks(tokens):
        if token.kind is TokenKind.GROUP:
            text += token.text + written(token.inside) + CLOSING[token.text]
        elif token.kind is TokenKind.DIAGRAM:
            text += f"{{{token.text}}}"
        elif token.kind in (*SCRIPTS, TokenKind.LABEL):
            mark = "^" if token.kind is TokenKind.SUPERSCRIPT else "_"
            text += mark + (token.text if token.text.isalnum() else f"{{{token.text}}}")
        elif token.kind is TokenKind.NUMBER and text[-1:].isdigit():
            text += f" {token.text}"
        else:
            text += token.text
    return text


def script(kind: TokenKind, tokens: Iterable[Token], offset: int, end: int) -> list[Token]:
    """A script that holds these tokens. Raised primes and stars are those marks themselves."""
    inside = without_breaks(tokens)
    if (
        kind is TokenKind.SUPERSCRIPT
        and inside
        and all(token.kind in (TokenKind.PRIME, TokenKind.BAR) for token in inside)
    ):
        return [token._replace(text=token.text.replace("*", "^*"), end=end) for token in inside]
    return [Token(kind, written(inside), offset, end, inside=tuple(inside))]
