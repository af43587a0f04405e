"""The grammar of the name of an algebra. It finds the factors, and leaves their meaning to `algebras.py`.

algebra = factor (("x" | "+") factor)*
factor  = (model | "(" algebra ")" | family [star] [name] size) [name] prime* ["^" copies]
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, NoReturn

from lietables.algebra.errors import InputError, pointing
from lietables.algebra.notation import vocabulary
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.tokens import Token, TokenKind, spelled_out, split, without_breaks, written

EXAMPLES = "write SU(5), SO(10), Sp(4), E6, A4, or a product such as SU(3)xSU(2)xU(1)"

_FAMILY_WITH_SIZE = re.compile(r"(su|sl|so|spin|sp|usp|u|gl|o)(nc?|m)")
# Their types alone do not say what the U(1) is, so these models are printed with the names of their factors.
_MODELS_WITH_SHOWN_NAMES = ("left-right", "flipped-SU5")


class TypedFactor(NamedTuple):
    """A factor as it was typed. The `size` is what brackets would hold, in lower case: 5, 3,1 or 7(7), or 2n+1."""

    family: str
    size: str
    is_starred: bool = False
    name: str = ""
    copies: int = 1
    is_implied: bool = False  # whether the name comes from that of a model


def _squeezed(tokens: Sequence[Token]) -> str:
    return re.sub(r"[\\\s_{}]", "", "".join(token.word or written([token]) for token in tokens)).lower()


def model_in(tokens: Sequence[Token]) -> str:
    """The model that these tokens name, such as `Pati-Salam`, if they do."""
    if any(
        token.kind not in (TokenKind.SYMBOL, TokenKind.MINUS, TokenKind.NUMBER, TokenKind.GROUP) for token in tokens
    ):
        return ""
    return vocabulary.MODELS.get(re.sub(r"[-()]", "", _squeezed(tokens)), "")


def typed_factors(text: str, tokens: Sequence[Token] | None = None) -> tuple[TypedFactor, ...]:
    """The factors in a text, or in some tokens of it."""
    return _typed_factors(text, question_tokens(text) if tokens is None else tuple(tokens))


@lru_cache(maxsize=1024)
def _typed_factors(text: str, tokens: tuple[Token, ...]) -> tuple[TypedFactor, ...]:
    found = without_breaks(tokens)
    for place, token in enumerate(found[:-1]):
        # The star of SO*(8) is no product.
        if token.text == "*" and (found[place + 1].word or not (place and found[place - 1].word in ("su", "so"))):
            found[place] = token._replace(kind=TokenKind.TIMES)
    runs = split(found, TokenKind.TIMES, TokenKind.PLUS)
    return tuple(factor for run in runs for factor in _FactorParser(text, run).factors())


class _FactorParser:
    """Reads what stands between two signs of a product."""

    def __init__(self, text: str, tokens: list[Token]) -> None:
        self.text = text
        self.tokens = tokens
        self.rest = list(tokens)

    def fail(self, reason: str = EXAMPLES) -> NoReturn:
        message = f"unknown algebra '{self.text}': {reason}"
        raise InputError(pointing(message, self.text, self.rest[0].offset) if self.rest else message)

    def take(self, *kinds: TokenKind) -> Token | None:
        return self.rest.pop(0) if self.rest and self.rest[0].kind in kinds else None

    def factors(self) -> list[TypedFactor]:
        if model := model_in(self.tokens):
            own = typed_factors(vocabulary.MODEL_ALGEBRAS[model])
            return [factor._replace(is_implied=model not in _MODELS_WITH_SHOWN_NAMES) for factor in own]
        self.refuse_unsupported()
        if self.rest and self.rest[0].word == "productalgebra" and len(self.rest) == 2:
            cells = split(self.rest[1].inside, TokenKind.COMMA)
            return [factor for cell in cells for factor in typed_factors(self.text, cell)]
        group = self.take(TokenKind.GROUP)
        factors = list(typed_factors(self.text, group.inside)) if group else [self.factor()]
        if self.rest and self.rest[0].word in vocabulary.FACTOR_NAMES:  # copied from a PDF, as in SU(2)L
            self.rest[0] = self.rest[0]._replace(kind=TokenKind.SUBSCRIPT, inside=(self.rest[0],))
        while mark := self.take(TokenKind.SUBSCRIPT, TokenKind.LABEL, TokenKind.PRIME, TokenKind.SUPERSCRIPT):
            factors = [self.marked(factor, mark, len(factors)) for factor in factors]
        if self.rest:
            self.fail()
        return factors

    def refuse_unsupported(self) -> None:
        typed = self.text[self.tokens[0].offset : self.tokens[-1].end] if self.tokens else ""
        if "\\" in self.text:
            typed = self.text
        is_raised = any(
            token.kind is TokenKind.SUPERSCRIPT and token.text in ("(1)", "(2)", "(3)") for token in self.tokens
        )
        has_size = any(token.kind in (TokenKind.NUMBER, TokenKind.GROUP, TokenKind.SUBSCRIPT) for token in self.tokens)
        if is_raised or (has_size and any(token.kind is TokenKind.ACCENT for token in self.tokens)):
            raise InputError(
                f"'{typed}' is an affine algebra, and those are not supported yet. "
                "Without the mark it is the algebra of finite dimension, which is also that of a covering group"
            )
        name = _squeezed(self.tokens)
        for pattern, what, nearest in vocabulary.UNSUPPORTED:
            if not re.fullmatch(r"(su|so|sp|u)\(?\d+\)?|[efg][2-8]", name) and re.fullmatch(pattern, name):
                raise InputError(f"'{typed}' is {what}. {nearest}")

    def factor(self) -> TypedFactor:
        family = ""
        while self.rest and self.rest[0].word:
            family += self.rest.pop(0).word
        if not family:
            self.fail()
        if joined := _FAMILY_WITH_SIZE.fullmatch(family):
            return TypedFactor(joined[1], joined[2])
        is_starred = bool(self.rest) and self.rest[0].text in ("*", "^*") and bool(self.take(TokenKind.BAR))
        name = ""
        if [token.kind for token in self.rest[:2]] == [TokenKind.SUBSCRIPT, TokenKind.GROUP] and self.is_name(
            self.rest[0]
        ):
            name = self.name(self.rest.pop(0))  # as in SU_L(2)
        return TypedFactor(family, self.size(family), is_starred, name)

    def is_name(self, below: Token) -> bool:
        return not below.text.isdecimal() and written(self.rest[1].inside).isdecimal()

    def size(self, family: str) -> str:
        token = self.take(TokenKind.GROUP, TokenKind.DIAGRAM, TokenKind.SUBSCRIPT, TokenKind.NUMBER) or self.fail()
        size = _squeezed(token.inside) if token.inside else token.text
        if " " in written(token.inside) or any(inner.text in ("{", "}") for inner in token.inside):
            self.fail()
        if token.kind is TokenKind.SUBSCRIPT and size.startswith("("):
            size = size[1:-1]
        if token.kind is TokenKind.GROUP or not self.rest:
            return size
        after = self.rest[0]
        if after.word in ("n", "nc", "m"):
            return size + self.rest.pop(0).word
        if after.kind is TokenKind.GROUP or (after.kind is TokenKind.SUBSCRIPT and after.text.startswith("(")):
            return size + _squeezed([self.rest.pop(0)])  # as in E7(7) or sl_3(C)
        is_field = after.text in ("C", "R") and family in ("sl", "so", "sp") and self.text[after.offset] != "_"
        return f"{size}({self.rest.pop(0).text.lower()})" if is_field else size

    def name(self, below: Token) -> str:
        """A name is kept as it was typed, but for its fonts, and with Greek letters spelled out."""
        inside = [token for token in below.inside if token.text not in ("(", ")")]
        kinds = (
            TokenKind.SYMBOL,
            TokenKind.NUMBER,
            TokenKind.MINUS,
            TokenKind.PLUS,
            TokenKind.TIMES,
            TokenKind.PRIME,
            TokenKind.SUBSCRIPT,
            TokenKind.STOP,
        )
        name = "".join(self.name(token) if token.inside else spelled_out(token.text) for token in inside)
        if any(token.kind not in (*kinds, TokenKind.RELATION) for token in inside) or not re.fullmatch(
            r"[-+=/.'A-Za-z0-9]+", name
        ):
            self.rest.insert(0, below)
            self.fail("the name of a factor has letters, digits, signs and primes, as in U(1)_{B-L}")
        return name

    def marked(self, factor: TypedFactor, mark: Token, count: int) -> TypedFactor:
        copies = re.fullmatch(r"[⊗×⊕x]?(\d+)", mark.text)
        if mark.kind is TokenKind.SUPERSCRIPT and copies:
            return factor._replace(copies=factor.copies * int(copies[1]))
        if mark.kind is TokenKind.PRIME and count == 1:
            return factor._replace(name=factor.name + mark.text, is_implied=False)
        if mark.kind is TokenKind.SUPERSCRIPT or count > 1 or factor.name.strip("'"):
            self.rest.insert(0, mark)
            self.fail("a factor takes one name as a subscript, and a number of copies as a superscript")
        return factor._replace(name=self.name(mark) + factor.name, is_implied=False)
