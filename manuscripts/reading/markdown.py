"""From the tree that markdown-it makes of Markdown to tokens. The formulas in it are LaTeX."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING, TypeAlias

from markdown_it import MarkdownIt

from lietables.algebra.notation.characters import Dialect
from lietables.algebra.notation.tokeniser import tokenise
from lietables.algebra.notation.tokens import Token, TokenKind, script
from lietables.manuscripts.reading.macros import Macros
from lietables.manuscripts.reading.screening import may_hold_a_decomposition
from lietables.manuscripts.reading.sources import expanded

if TYPE_CHECKING:
    from markdown_it.token import Token as MarkdownToken

Node: TypeAlias = "MarkdownToken"

_WITHIN_A_PARAGRAPH = r"(?:(?!\n[ \t]*\n).)+?"
_CODE_OR_FORMULA = re.compile(
    r"(?P<code>^[ \t]*(?P<fence>```+|~~~+).*?^[ \t]*(?P=fence)|`[^`\n]+`|\\\$)"
    r"|\$\$.{1,5000}?\$\$"
    rf"|\\\[{_WITHIN_A_PARAGRAPH}\\\]|\\\({_WITHIN_A_PARAGRAPH}\\\)|\$(?:[^$\n]|\n(?![ \t]*\n))+\$"
    r"|\\begin\{(?P<environment>[a-z]+\*?)\}.{1,5000}?\\end\{(?P=environment)\}",
    re.DOTALL | re.MULTILINE,
)
_FIRST, _FURTHER = "\ue000", "\ue001"
_MASK = re.compile(f"({_FIRST}{_FURTHER}*)")
_HTML_SCRIPTS = {"</sub>": TokenKind.SUBSCRIPT, "</sup>": TokenKind.SUPERSCRIPT}


class MarkdownReader:
    """Formulas are masked, character for character, so that their *, _ and | are not taken for Markdown."""

    def __init__(self, text: str) -> None:
        self.macros = Macros()
        self.formulas: dict[int, str] = {}
        self.masked = _CODE_OR_FORMULA.sub(self._mask, text)
        self.text = text
        self.line_starts = [0, *accumulate(len(line) + 1 for line in self.masked.split("\n"))]
        self.cursor = 0

    def _mask(self, match: re.Match[str], offset: int = 0) -> str:
        if match["code"]:
            return match[0]
        self.formulas[offset + match.start()] = match[0]
        return _FIRST + _FURTHER * (len(match[0]) - 1)

    def passages(self) -> Iterator[list[Token]]:
        """The tokens of each paragraph, heading, row of a table and block of plain text."""
        row: list[Token] | None = None
        for node in MarkdownIt("commonmark").enable("table").parse(self.masked):
            if node.map and row is None:
                self.cursor = self.line_starts[node.map[0]]
            if node.type == "tr_open":
                row = []
            elif node.type == "tr_close" and row is not None:
                yield row
                row = None
            elif node.type == "inline" and row is not None:
                row += [*self._inline(node), Token(TokenKind.CELL, "&", self.cursor)]
            elif node.type == "inline":
                yield self._inline(node)
            elif node.type == "fence" and node.map:
                yield self._fenced(node.info.strip(), self.line_starts[node.map[0] + 1], self.line_starts[node.map[1]])
            elif node.type in ("code_block", "html_block") and node.map:
                block = self.masked[self.cursor : self.line_starts[node.map[1]]]
                yield self._characters(re.sub(r"<!--.*?-->|</?\w[^<>]*>", _blank, block, flags=re.DOTALL), self.cursor)

    def _fenced(self, language: str, start: int, end: int) -> list[Token]:
        """A block of a programming language is no part of the text."""
        content = self.text[start:end].rstrip().rstrip("`~")
        if language in ("math", "{math}", "latex", "tex"):
            return self._formula(content, start, maths=True)
        if language in ("", "text", "txt") or language.startswith("{"):
            return self._characters(_CODE_OR_FORMULA.sub(lambda match: self._mask(match, start), content), start)
        return []

    def _formula(self, text: str, offset: int, maths: bool = False) -> list[Token]:
        text = expanded(text.replace("$`", "$ ").replace("`$", " $"), self.macros)
        if len(text) > 60 and not may_hold_a_decomposition(text):
            return [
                Token(TokenKind.GAP, " ", offset),
                Token(TokenKind.SYMBOL, "<formula>", offset),
                Token(TokenKind.GAP, " ", offset),
            ]
        return tokenise(text, Dialect.LATEX, offset, maths)

    def _characters(self, text: str, offset: int) -> list[Token]:
        tokens: list[Token] = []
        for piece in _MASK.split(text):
            if piece.startswith(_FIRST) and offset in self.formulas:
                tokens += self._formula(self.formulas[offset], offset)
            else:
                tokens += tokenise(piece, Dialect.PLAIN, offset)
            offset += len(piece)
        return tokens

    def _located(self, content: str) -> list[Token]:
        """The tokens of the next text of the paragraph. The parser does not say where that stands."""
        tokens = []
        for piece in _MASK.split(content):
            reach = len(self.masked) if piece.startswith(_FIRST) else self.cursor + len(piece) + 300
            start = self.masked.find(piece, self.cursor, reach)
            tokens += self._characters(piece, max(start, self.cursor))
            if start >= 0:
                self.cursor = start + len(piece)
        return tokens

    def _inline(self, paragraph: Node) -> list[Token]:
        tokens: list[Token] = []
        opened: list[int] = []
        for node in paragraph.children or []:
            tag = node.content if node.type == "html_inline" else node.type
            if tag in ("text", "code_inline"):
                tokens += self._located(node.content)
            elif tag in ("strong_open", "<b>", "<sub>", "<sup>"):
                opened.append(len(tokens))
            elif tag in ("strong_close", "</b>") and opened:
                start = opened.pop()
                if not any(
                    token.kind in (TokenKind.WORD, TokenKind.RELATION, TokenKind.PLUS) for token in tokens[start:]
                ):
                    tokens[start:] = [token._replace(bold=True) for token in tokens[start:]]
            elif tag in _HTML_SCRIPTS and opened:
                start = opened.pop()
                tokens[start:] = script(_HTML_SCRIPTS[tag], tokens[start:], self.cursor, self.cursor)
            elif tag in ("softbreak", "hardbreak", "<br>"):
                tokens.append(Token(TokenKind.GAP, " ", self.cursor))
        return tokens


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])
