"""Reading a file, in whichever format, into what the judging needs."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from lietables.algebra import InputError, prices, work
from lietables.algebra.notation.characters import Dialect
from lietables.algebra.notation.tokeniser import tokenise
from lietables.algebra.notation.tokens import Token, TokenKind
from lietables.manuscripts.reading import mentions
from lietables.manuscripts.reading.macros import Macros
from lietables.manuscripts.reading.screening import may_hold_a_decomposition
from lietables.manuscripts.reading.sources import Expander, Place, Remark, SourceText
from lietables.manuscripts.reading.statements import Statement, statements
from lietables.store.text_files import read_text

_MARKDOWN = {".md", ".markdown", ".mdx", ".qmd", ".rmd"}
_LOOKS_LIKE_LATEX = re.compile(r"\\begin\{|\$[^$\n]*\\[^$\n]*\$|\\(?:lietables)?irrep")
_DIRECTIVE = re.compile(r"[\s%#]*(lietables|algebra)\s*[:=]\s*(.*?)\s*", re.IGNORECASE)
_IGNORE = re.compile(r"ignore\b", re.IGNORECASE)
_BLANK_LINE = re.compile(r"\n[ \t]*\n")


class Document(NamedTuple):
    """A manuscript's statements, and the offsets of what bears on them."""

    source: SourceText
    statements: list[Statement]
    mentions: list[mentions.Mention]
    other_groups: list[int]
    ignores: list[int]


def read_document(path: Path) -> Document:
    """A file in LaTeX, Markdown or plain text, with all that it includes."""
    text = read_text(path)
    suffix = path.suffix.lower()
    is_markdown = suffix in _MARKDOWN
    is_latex = suffix in (".tex", ".ltx") or _LOOKS_LIKE_LATEX.search(text) is not None
    if is_markdown:
        source, passages = _markdown(path, text)
    elif is_latex:
        source, passages = _latex(path, text)
    else:
        source, passages = _plain_text(path, text)
    found = [statement for tokens in passages for statement in statements(tokens)]
    bare = mentions.undecorated(source.text())
    named = list(mentions.mentions(bare))
    ignores = []
    for comment in source.comments:
        directive = _DIRECTIVE.fullmatch(comment.text)
        if directive and _IGNORE.match(directive[2]):
            ignores.append(comment.offset)
        else:
            named += _declarations(comment, source.place(comment.offset), is_hidden=is_markdown or is_latex)
    named.sort(key=lambda mention: mention.offset)
    return Document(source, found, named, mentions.other_groups(bare), ignores)


def _declarations(comment: Remark, place: Place, is_hidden: bool) -> list[mentions.Mention]:
    """A comment that readers never see may be a discarded draft. In plain text, comments are the prose."""
    directive = _DIRECTIVE.fullmatch(comment.text)
    if directive is None and not mentions.names_only_algebras(comment.text):
        named = mentions.mentions(mentions.undecorated(comment.text))
        return [mention._replace(offset=comment.offset, weak=mention.weak or is_hidden) for mention in named]
    try:
        return [mentions.declaration(directive[2] if directive else comment.text, comment.offset)]
    except InputError as error:
        if directive and directive[1].lower() == "lietables":
            raise InputError(f"{place.path}:{place.line}: {error}") from None
        return []


def _latex(path: Path, text: str) -> tuple[SourceText, Iterator[list[Token]]]:
    expander = Expander(Macros())
    expander.read(path, text)
    return expander.source, _latex_passages(expander.source)


def _latex_passages(source: SourceText) -> Iterator[list[Token]]:
    text = source.text()
    breaks = [0, *(match.end() for match in _BLANK_LINE.finditer(text)), len(text)]
    spans = [(start, end) for start, end in pairwise(breaks) if may_hold_a_decomposition(text[start:end])]
    _count_parsing(sum(end - start for start, end in spans))
    for start, end in spans:
        try:
            yield tokenise(text[start:end], Dialect.LATEX, start)
        except RecursionError:
            source.failures.append(Remark(start, "this paragraph", "its braces are nested too deeply"))


def _count_parsing(characters: int) -> None:
    work.spend(characters * prices.MANUSCRIPT_CHARACTER, "the estimated number of steps to read the manuscript")


def _markdown(path: Path, text: str) -> tuple[SourceText, Iterator[list[Token]]]:
    from lietables.manuscripts.reading.markdown import MarkdownReader

    _count_parsing(len(text))
    source = SourceText()
    source.comments = [Remark(match.start(), match[1]) for match in re.finditer(r"<!--(.{0,500}?)-->", text)]
    source.add(text, Place(str(path), 1))
    return source, MarkdownReader(text).passages()


def _plain_text(path: Path, text: str) -> tuple[SourceText, Iterator[list[Token]]]:
    _count_parsing(len(text))
    source = SourceText()
    tokens: list[Token] = []
    for number, line in enumerate(text.split("\n"), start=1):
        body, *comment = re.split(r"[#%]|//", line, maxsplit=1)
        if comment:
            source.comments.append(Remark(source.size + len(body), comment[0]))
        elif mentions.names_only_algebras(body):
            source.comments.append(Remark(source.size, body))
        tokens += [*tokenise(body, Dialect.PLAIN, source.size), Token(TokenKind.ROW, " ", source.size + len(body))]
        source.add(body + " \n", Place(str(path), number))
    return source, iter([tokens])
