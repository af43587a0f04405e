"""The tokeniser's lower half: digits, letters, signs and scripts, whether ASCII or Unicode."""

import re
import unicodedata
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from lietables.algebra.notation import vocabulary
from lietables.algebra.notation.tokens import Token, TokenKind, script


class Dialect(Enum):
    """What a text is. A `QUESTION` is all mathematics, and may mix plain notation, LaTeX and HTML."""

    QUESTION = auto()
    LATEX = auto()
    PLAIN = auto()


class Mode(NamedTuple):
    """The state of the type. In an `aligned` formula, & only aligns; elsewhere it separates cells."""

    maths: bool = False
    bold: bool = False
    aligned: bool = False


_LOW, _HIGH, _FRACTIONS = "₀-₉₊₋ᵥₛₐ꜀", "⁰¹²³⁴-⁹⁺⁻ᶜ", "¼-¾⅐-⅞"
_ACCENTS = "\u0302-\u0305"
_LETTER = rf"[^\W\d_ʹˆΧ{_LOW}{_HIGH}{_FRACTIONS}]"
_ANY_TEXT = (
    rf"(?P<decimal>[0-9]+\.[0-9]+)|(?P<accented>[0-9]+'*[{_ACCENTS}][0-9'{_ACCENTS}]*)"
    rf"|(?P<number>[0-9０-９]+|[{_FRACTIONS}])|(?P<bold_number>[\U0001d7ce-\U0001d7ff]+)"
    rf"|(?P<low>[{_LOW}](?:[{_LOW}]|[/⁄,](?=[₀-₉₋]))*)|(?P<high>[{_HIGH}]+)"
    r"|(?P<sign>-?->|=>|:=|\.\.\.?|[ch]\.c\b\.?)|(?P<command>\\(?:[a-zA-Z]+|.))"
    r"|(?P<nothing>[\u200b-\u200d\u2060\ufeff])"
)
_PRODUCT_STAR = r"|(?P<star>\*(?=\s*[0-9(]))"
_PATTERNS = {
    "maths": rf"{_ANY_TEXT}{_PRODUCT_STAR}|(?P<symbol>[a-zA-Z]+)",
    "prose": (
        rf"{_ANY_TEXT}{_PRODUCT_STAR}|(?P<suffix>(?<=[0-9'vsc])-?(?i:bar|b)(?![a-wyzA-Z])|(?<=[0-9])[vsc](?![a-wyzA-Z]))"
        r"|(?P<x>(?<![a-zA-Z])[xX](?![a-zA-Z])|(?<=[0-9]bar)x|(?<=[0-9][vsc])x)|(?P<plus>plus\b)"
        r"|(?P<name>(?i:S[UOLp]|USp|Spin|[UO])\([0-9, ]+\)(?:_\w+)?)"
        rf"|(?P<symbol>{_LETTER}+[0-9]*(?=[(^_₀-₉⁰¹²³⁴-⁹]))|(?P<word>{_LETTER}[^\W_]*)|(?P<line>\n)"
    ),
    # An x is a product even within a word, as in SU3xSU2.
    "question": (
        r"(?P<tag></?(?:a|b|i|span|var|strong|su[bp])(?: [^<>]*)?>|\[/?i?tex\]|##)|(?P<power>\*\*(?=\s*[0-9]))"
        rf"|{_ANY_TEXT}|(?P<suffix>(?<=[0-9'’′vsc])(?i:-bar|(?:bar|[bpvsc])+)(?![a-wyzA-WYZ]))|(?P<x>[xX])"
        rf"|(?P<letters>(?i:anti-(?=[a-z]))?(?:(?i:index|matrix|extended|box)|(?![xXΑ-ω]){_LETTER})+)|(?P<line>\n)"
    ),
}
# What a script takes where it has no braces: more than the one character of TeX.
_WORD_IN_SCRIPT = r"(?i:B-L|[vsc]{1,2}(?=(?:bar|b|p)+(?![a-wyz]))|[a-z][a-wyz]*)|\([^()]*\)|[-+]?[0-9]+"
_SCRIPTS = {
    TokenKind.SUBSCRIPT: rf"(?<=\)_)(?i:[TI]?3[LR]|e\.m\.?)|[-+]?[0-9]+(?:/[0-9]+|\.[0-9]+)|{_WORD_IN_SCRIPT}",
    TokenKind.SUPERSCRIPT: _WORD_IN_SCRIPT,
}


@cache
def _pattern(name: str) -> re.Pattern[str]:
    return re.compile(_PATTERNS[name] + r"|(?P<other>\S)", re.DOTALL)


def _ascii(text: str) -> str:
    return unicodedata.normalize("NFKC", text.replace("꜀", "c")).replace("⁄", "/").replace("−", "-")


class CharacterScanner:
    """Moves through a text that starts at `offset` in its file, and adds to `tokens`."""

    def __init__(self, text: str, dialect: Dialect, offset: int, mode: Mode) -> None:
        self.text = text
        self.dialect = dialect
        self.offset = offset
        self.mode = mode
        self.is_question = dialect is Dialect.QUESTION
        self.signs = vocabulary.SIGNS if self.is_question else vocabulary.PROSE_SIGNS
        self.position = 0
        self.start = 0  # of the piece that is being read
        self.tokens: list[Token] = []

    def next_piece(self) -> re.Match[str] | None:
        """What comes next, after any spaces."""
        name = "question" if self.is_question else "maths" if self.mode.maths else "prose"
        return _pattern(name).search(self.text, self.position)

    def skip(self, pattern: str) -> str:
        """Move past what matches here, if anything does."""
        match = re.compile(pattern).match(self.text, self.position)
        if match is None:
            return ""
        self.position = match.end()
        return match[0]

    def add(self, kind: TokenKind, text: str) -> None:
        """Add a token for the piece that is being read."""
        is_bold = self.mode.bold and kind is TokenKind.NUMBER
        self.tokens.append(Token(kind, text, self.offset + self.start, self.offset + self.position, is_bold))

    def add_script(self, kind: TokenKind, tokens: list[Token]) -> None:
        """Add a script for the piece that is being read."""
        self.tokens += script(kind, tokens, self.offset + self.start, self.offset + self.position)

    def extend_last(self, text: str) -> None:
        """Give the last token a new text, which takes in the piece that is being read."""
        self.tokens[-1] = self.tokens[-1]._replace(text=text, end=self.offset + self.position)

    def part(self, text: str) -> list[Token]:
        """The tokens of characters that end here, read as mathematics."""
        offset = self.offset + self.position - len(text)
        scanner = CharacterScanner(text, self.dialect, offset, Mode(maths=True))
        while piece := scanner.next_piece():
            scanner.start, scanner.position = piece.span()
            scanner.characters(piece.lastgroup, piece[0])
        return scanner.tokens

    def bare_script(self, kind: TokenKind) -> list[Token]:
        """The tokens of a script without braces, outside TeX."""
        return self.part(self.skip(_SCRIPTS[kind]))

    def characters(self, name: str | None, text: str) -> None:
        """Add the tokens of a piece, which matched the part of the pattern that has this name."""
        if name in ("number", "bold_number"):
            self.number(_ascii(text), name == "bold_number")
        elif name == "accented":
            self.accented(text)
        elif name in ("low", "high"):
            self.add_script(TokenKind.SUBSCRIPT if name == "low" else TokenKind.SUPERSCRIPT, self.part(_ascii(text)))
        elif name == "suffix":
            self.suffixes(text)
        elif name == "letters":
            self.letters(text)
        elif name == "decimal":
            self.add(TokenKind.NUMBER if self.is_question else TokenKind.SYMBOL, text)
        elif name in ("x", "star"):
            self.add(TokenKind.TIMES, text if self.is_question else "×")
        elif name == "plus":
            self.add(TokenKind.PLUS, "+")
        elif name == "line":
            self.add(TokenKind.ROW if self.is_question else TokenKind.GAP, " ")
        elif name in ("word", "name"):
            self.add(TokenKind.WORD, text)
        elif name != "nothing":
            self.sign(text)

    def sign(self, spelling: str) -> None:
        """An operator or a mark. Anything unknown is a symbol, and boxes side by side are a row."""
        name, text = self.signs.get(spelling, ("SYMBOL", spelling))
        last = self.tokens[-1] if self.tokens else None
        if name == "DIAGRAM" and last and last.kind is TokenKind.DIAGRAM and last.text.isdecimal() and not last.inside:
            self.extend_last(str(int(last.text) + 1))
        else:
            self.add(TokenKind[name], text)

    def number(self, text: str, is_bold: bool = False) -> None:
        """A number. After another and a slash, it completes a fraction."""
        above, slash = self.tokens[-2:] if len(self.tokens) > 1 else (None, None)
        is_fraction = above and slash and slash.text == "/" and above.kind is TokenKind.NUMBER
        if above and is_fraction and (above.text + text).isdecimal() and not text.startswith("0"):
            self.tokens.pop()
            self.extend_last(f"{above.text}/{text}")
            return
        self.add(TokenKind.NUMBER, text)
        if is_bold:
            self.tokens[-1] = self.tokens[-1]._replace(bold=True)

    def accented(self, text: str) -> None:
        """A number with a combining accent on any of its digits."""
        self.number(re.sub(r"\D", "", text))
        for accent in dict.fromkeys(re.sub(r"[\d']", "", text).replace("\u0304", "\u0305")):
            self.sign(accent)
        if "'" in text:
            self.add(TokenKind.PRIME, "'" * text.count("'"))

    def suffixes(self, text: str) -> None:
        """Letters that follow a name as its marks, as in 10bar, 70p and 8v."""
        for mark in re.findall("(?i)bar|b|p|[vsc]+", text):
            if mark[0] in "bB":
                self.add(TokenKind.BAR, "bar")
            elif mark in "pP":
                self.add(TokenKind.PRIME, "'")
            else:
                self.add_script(TokenKind.SUBSCRIPT, self.part(mark))

    def letters(self, text: str) -> None:
        """A word of a question, in any font. An accent on it, or `bar` at its end, is a mark."""
        decomposed = unicodedata.normalize("NFKD", text)
        word = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
        has_bar = word[-3:].lower() == "bar"
        if stem := word[:-3] if has_bar else word:
            self.add(TokenKind.SYMBOL, stem)
        if has_bar:
            self.add(TokenKind.BAR, "bar")
        for accent in filter(unicodedata.combining, decomposed):
            self.sign(accent)
