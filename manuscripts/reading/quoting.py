"""An author's tokens, quoted in the plain notation of the reports."""

import re
from collections.abc import Iterable

from lietables.algebra.notation.tokens import BREAKS, CLOSING, SCRIPTS, Token, TokenKind

_PLAIN_SIGNS = str.maketrans("⊕⊗×·", "+xxx")


def spelled(tokens: Iterable[Token]) -> str:
    """The tokens as one line of text."""
    parts = []
    previous = None
    for token in tokens:
        is_sign_of_a_charge = token.kind is TokenKind.PLUS and previous in (None, TokenKind.COMMA)
        if token.kind is TokenKind.GROUP:
            parts.append(token.text + spelled(token.inside) + CLOSING[token.text])
        elif token.kind is TokenKind.DIAGRAM:
            parts.append(f"{{{token.text}}}")
        elif token.kind is TokenKind.SUBSCRIPT and re.fullmatch(r"[-+0-9/,]*[0-9]", token.text):
            parts.append(f"({token.text})" if previous is TokenKind.GROUP else f"_{{{token.text}}}")
        elif token.kind is TokenKind.BAR:
            parts.append("bar" if previous else "*")
        elif is_sign_of_a_charge:
            parts.append(token.text)
        elif token.kind in SCRIPTS:
            mark = "_" if token.kind is TokenKind.SUBSCRIPT else "^"
            parts.append(mark + (token.text if len(token.text) == 1 else f"{{{token.text}}}"))
        elif token.kind in (TokenKind.PLUS, TokenKind.TIMES, TokenKind.RELATION):
            parts.append(f" {token.text.translate(_PLAIN_SIGNS)} ")
        elif token.kind is TokenKind.NUMBER and previous in (TokenKind.NUMBER, TokenKind.SUPERSCRIPT):
            parts.append(f"({token.text})")
        elif token.kind not in BREAKS:
            parts.append(f" {token.text} " if token.kind is TokenKind.WORD else token.text.replace(";", ","))
        previous = token.kind
    return " ".join("".join(parts).split())
