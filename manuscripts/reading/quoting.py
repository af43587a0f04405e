"""An author's tokens, quoted in the plain notation of the reports."""

import re
from collections.abc import Iterable

from lietables.algebra.notation.tokens import BREAKS, CLOSING, SCRIPTS, Kind, Token

_PLAIN_SIGNS = str.maketrans("⊕⊗×·", "+xxx")


def spelled(tokens: Iterable[Token]) -> str:
    """The tokens as one line of text."""
    parts = []
    previous = None
    for token in tokens:
        is_sign_of_a_charge = token.kind is Kind.PLUS and previous in (None, Kind.COMMA)
        if token.kind is Kind.GROUP:
            parts.append(token.text + spelled(token.inside) + CLOSING[token.text])
        elif token.kind is Kind.DIAGRAM:
            parts.append(f"{{{token.text}}}")
        elif token.kind is Kind.SUBSCRIPT and re.fullmatch(r"[-+0-9/,]*[0-9]", token.text):
            parts.append(f"({token.text})" if previous is Kind.GROUP else f"_{{{token.text}}}")
        elif token.kind is Kind.BAR:
            parts.append("bar" if previous else "*")
        elif is_sign_of_a_charge:
            parts.append(token.text)
        elif token.kind in SCRIPTS:
            mark = "_" if token.kind is Kind.SUBSCRIPT else "^"
            parts.append(mark + (token.text if len(token.text) == 1 else f"{{{token.text}}}"))
        elif token.kind in (Kind.PLUS, Kind.TIMES, Kind.RELATION):
            parts.append(f" {token.text.translate(_PLAIN_SIGNS)} ")
        elif token.kind is Kind.NUMBER and previous in (Kind.NUMBER, Kind.SUPERSCRIPT):
            parts.append(f"({token.text})")
        elif token.kind not in BREAKS:
            parts.append(f" {token.text} " if token.kind is Kind.WORD else token.text.replace(";", ","))
        previous = token.kind
    return " ".join("".join(parts).split())
