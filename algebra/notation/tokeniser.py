"""The one tokeniser, for questions and manuscripts alike. This half reads the structure of LaTeX and HTML.

A command does what vocabulary.toml says. Typography leaves no token, except that a number remembers being bold.
"""

import re
from collections.abc import Callable
from functools import lru_cache, partial

from lietables.algebra.limits import limits
from lietables.algebra.notation import vocabulary
from lietables.algebra.notation.characters import CharacterScanner, Dialect, Mode
from lietables.algebra.notation.tokens import Token, TokenKind, grouped, without_breaks, written

_SCRIPTS = {"_": TokenKind.SUBSCRIPT, "^": TokenKind.SUPERSCRIPT}
_FORMULAS = {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}
_CLOSERS = {"}", r"\end", *_FORMULAS.values()}
_DISPLAYS = r"(?:equation|[a-z]*align[a-z]*|[a-zA-Z]*eqnarray|gather\w*|multline\w*|\w*math|split)\*?"
_PICTURES = r"\w*matrix\*?|tikz\w*|picture|ytableau|Young|feynman"
_MATRICES = {"pmatrix": "()", "bmatrix": "[]", "Bmatrix": "{}"}
_CONJUNCTIONS = {"and", "or", "in", "for", "of", "under", "with", "where", "while", "so", "then", "as"}
_ACCENTS = {"bar": (TokenKind.BAR, "bar"), "tilde": (TokenKind.ACCENT, "~"), "hat": (TokenKind.ACCENT, "hat")}
_OPERATORS = (TokenKind.PLUS, TokenKind.MINUS, TokenKind.TIMES, TokenKind.COMMA)
_IN_ROWS = (TokenKind.NUMBER, TokenKind.MINUS, TokenKind.COMMA, TokenKind.SUPERSCRIPT, TokenKind.DIAGRAM)


def tokenise(text: str, dialect: Dialect, offset: int = 0, maths: bool = False) -> list[Token]:
    """The tokens of a piece of a manuscript, which starts at this offset."""
    return _Tokeniser(text, dialect, offset, Mode(maths, aligned=maths)).until("")


@lru_cache(maxsize=4096)
def question_tokens(text: str) -> tuple[Token, ...]:
    r"""The tokens of a question, with brackets grouped.

    >>> written(question_tokens(r"\overline{\mathbf{10}} \otimes 175′"))
    "10bar⊗175'"
    """
    if len(text) > limits.digits and re.search(rf"\d{{{limits.digits + 1}}}", text):
        raise limits.error("digits", "a number has too many digits")
    quoted = re.fullmatch(r"\s*[“‘](.*)[”’]\s*", text)  # these are no primes
    start, end = quoted.span(1) if quoted else (0, len(text))
    tokens = _Tokeniser(text[start:end], Dialect.QUESTION, start, Mode(maths=True)).until("")
    depth = 0
    for token in tokens:
        depth += (token.kind is TokenKind.OPEN) - (token.kind is TokenKind.CLOSE)
        limits.require("nesting", depth, "the depth of brackets")
    return tuple(grouped(tokens))


def _is_name(tokens: list[Token]) -> bool:
    """Bold prose marks an irrep only where it is no more than a name."""
    return not any(token.kind in (TokenKind.WORD, TokenKind.RELATION) for token in tokens)


class _Tokeniser(CharacterScanner):
    def __init__(self, text: str, dialect: Dialect, offset: int, mode: Mode) -> None:
        super().__init__(text, dialect, offset, mode)
        self.awaited: list[str] = []  # what closes each open group, the innermost last

    # Groups

    def inner(self, read: Callable[[], object], closer: str = "", **changes: bool) -> list[Token]:
        """The tokens that `read` adds, in the same mode but for `changes`."""
        outer = self.tokens, self.mode, self.start
        self.tokens, self.mode = [], self.mode._replace(**changes)
        self.awaited.append(closer)
        if self.is_question:
            limits.require("nesting", len(self.awaited) - 1, "the depth of brackets")
        read()
        self.awaited.pop()
        found = self.tokens
        self.tokens, self.mode, self.start = outer
        return found

    def until(self, closer: str, **changes: bool) -> list[Token]:
        """The tokens up to what closes this group. It also ends where a group around it does."""
        return self.inner(partial(self.read_group, closer), closer, **changes)

    def read_group(self, closer: str) -> None:
        while piece := self.next_piece():
            text = piece[0]
            if closer == "$$" and self.text.startswith("$$", piece.start()):
                text = "$$"
            if text == closer:
                self.position = piece.start() + len(text)
                return
            if text in self.awaited and (text != "$" or self.mode.maths):
                return
            self.read_piece(piece)
        if self.is_question and closer == "}":
            self.add(TokenKind.OPEN, "{")  # for the grammar to refuse

    def read_one(self) -> None:
        """Read what TeX takes for an argument: one group, one command or one character."""
        if self.skip(r"\s*\{"):
            self.read_group("}")
        elif (piece := self.next_piece()) and piece[0] not in _CLOSERS:
            if piece.lastgroup == "command":
                self.read_piece(piece)
            else:
                self.position = piece.start() + 1
                is_bold = self.mode.bold
                self.tokens += [token._replace(bold=is_bold) for token in self.part(piece[0][0])]

    def argument(self, arguments: str = "{", **changes: bool) -> list[Token]:
        """The tokens of the last of these arguments. Those before it are passed over."""
        found: list[Token] = []
        for place, kind in enumerate(arguments, start=1):
            if kind == "{":
                found = self.inner(self.read_one, "}", **changes if place == len(arguments) else {})
            else:
                self.skip(r"\s*\*" if kind == "*" else r"\s*\[(?:[^\[\]]|\[[^\[\]]*\])*\]")
        return found

    def set_apart(self, kind: TokenKind, tokens: list[Token]) -> None:
        self.add(kind, " ")
        self.tokens += tokens
        end = self.offset + self.position
        self.tokens.append(Token(kind, " ", end - 1, end))

    def bracket(self, tokens: list[Token], brackets: str = "()") -> None:
        self.add(TokenKind.OPEN, brackets[0])
        self.tokens += tokens
        self.add(TokenKind.CLOSE, brackets[1])

    # Pieces

    def read_piece(self, piece: re.Match[str]) -> None:
        self.start, self.position = piece.span()
        name, text = piece.lastgroup, piece[0]
        if text in _SCRIPTS or name == "power":
            kind = _SCRIPTS.get(text, TokenKind.SUPERSCRIPT)
            self.add_script(kind, self.script_content(kind))
        elif name == "tag":
            self.html(text)
        elif self.dialect is Dialect.PLAIN and name != "command":
            self.characters(name, text)
        elif text in _FORMULAS:
            closer = "$$" if text == "$" and self.skip(r"\$") else _FORMULAS[text]
            self.set_apart(TokenKind.GAP, self.until(closer, maths=True, aligned=True))
        elif text == "{":
            self.braces(self.until("}"))
        elif text == r"\{" and self.is_question:
            self.braces(self.until(r"\}"), are_shown=True)
        elif text == "&":
            self.add(TokenKind.GAP if self.mode.aligned and not self.is_question else TokenKind.CELL, "&")
        elif name == "command":
            self.command(text[1:])
        elif not self.is_space(text):
            self.characters(name, text)

    def is_space(self, text: str) -> bool:
        """In LaTeX a tilde is a space, but nobody ends a question or a bracket with one."""
        if not self.is_question:
            return text in ("~", "}")
        is_latex = text == "~" and ("\\" in self.text or "$" in self.text)
        return is_latex and not re.match(r"\s*(?:[)\],]|$)", self.text[self.position :])

    def script_content(self, kind: TokenKind) -> list[Token]:
        if self.dialect is not Dialect.LATEX:
            self.skip(r"\s*" if self.is_question else "")
            if tokens := self.bare_script(kind):
                return tokens
            if self.dialect is Dialect.PLAIN:
                return self.part(self.skip(r"\{[^{}]*\}|[*+-]").strip("{}"))
        return self.argument(maths=True, bold=False)

    def braces(self, tokens: list[Token], are_shown: bool = False) -> None:
        """In a question, braces around rows of numbers are a Young diagram. Otherwise TeX's only group."""
        inside = without_breaks(tokens)
        if not self.is_question or not (inside or are_shown):
            self.tokens += tokens
            return
        # These braces are there for the sake of a command, as in {\bf 3,2} or \bar{{5}}.
        has_command = re.search(r"\\(?![tdc]?frac|over\b)[a-zA-Z]", self.text[self.start : self.position]) is not None
        is_lone = len(inside) == 1 and ("}" in self.awaited or inside[0].kind is not TokenKind.NUMBER)
        is_for_tex = (has_command or is_lone) and not are_shown
        if all(token.kind in _IN_ROWS or token.text == "/" for token in inside) and not is_for_tex:
            self.add(TokenKind.DIAGRAM, written(inside))
            self.tokens[-1] = self.tokens[-1]._replace(inside=tuple(tokens))
        elif are_shown or re.fullmatch(r"\{\s*[a-zA-Z]\s*\}", self.text[self.start : self.position]):
            self.bracket(tokens, "{}")
        elif any(token.kind in (TokenKind.PLUS, TokenKind.TIMES) for token in grouped(inside)[1:-1]):
            self.bracket(tokens)
        else:
            self.tokens += tokens

    def html(self, tag: str) -> None:
        """Our HTML has a bar twice: in the class of the number, and as hidden text for those who copy it."""
        if tag in ("<sub>", "<sup>"):
            self.add_script(
                TokenKind.SUBSCRIPT if tag == "<sub>" else TokenKind.SUPERSCRIPT, self.until(f"</{tag[1:]}")
            )
        elif 'class="said"' in tag:
            self.until("</i>")
        elif 'class="bar"' in tag or "overline" in tag:
            self.accent("bar", self.until(f"</{tag[1:].split()[0]}>"))

    # Commands

    def command(self, name: str) -> None:
        if not self.is_question and name.isalpha():
            self.skip(r"\s*")
        if f"\\{name}" in self.signs:
            if name == "xrightarrow":
                self.argument("[{")
            self.sign(f"\\{name}")
        elif name in ("begin", "end"):
            self.environment(name)
        elif name in vocabulary.COMMANDS:
            self.known_command(name, *vocabulary.COMMANDS[name])
        elif name == "bullet" and self.mode.maths:
            self.add(TokenKind.NUMBER, "1")  # the diagram with no boxes
        elif not name.isspace() and f"\\{name}" not in _CLOSERS:
            self.unknown_command(name)

    def known_command(self, name: str, role: str, arguments: str) -> None:
        if role in _ACCENTS:
            self.accent(role, self.argument(maths=True))
        elif role == "bold":
            self.bold(self.argument(bold=True))
        elif role == "bold_switch":
            ahead = re.compile(r"[^}&\\$\n]*").match(self.text, self.position)
            is_bold = self.mode.maths or _is_name(tokenise(ahead[0] if ahead else "", Dialect.PLAIN))
            self.mode = self.mode._replace(bold=is_bold)
        elif role == "text":
            self.words()
        elif role == "wrapper":
            self.tokens += self.argument(arguments)
        elif role in ("brace", "stack"):
            self.labelled(role)
        elif role == "fraction":
            self.fraction(self.argument(maths=True), self.argument(maths=True))
        elif role == "diagram":
            self.diagram(name, arguments)
        elif role == "label":
            self.bracket(self.argument(), "[]")
        elif role == "irrep":
            self.lieart_irrep(name)
        elif role == "heading":
            self.set_apart(TokenKind.STOP, self.argument(arguments))
        elif role == "row":
            self.skip(r"\*?(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?")
            self.add(TokenKind.ROW, " ")
        elif role == "gap":
            self.add(TokenKind.GAP, " ")
        elif role == "delimiter":
            self.skip(r"\s*\.")
        else:
            self.argument(arguments)

    def unknown_command(self, name: str) -> None:
        """It is a symbol with arguments, unless it is a frame around a whole equation."""
        arguments = []
        while self.skip(r"\{"):
            arguments.append(self.until("}"))
            self.skip(r"\*(?:\[[^\]]*\])?(?=\{)")
        is_frame = any(token.kind is TokenKind.RELATION for tokens in arguments for token in tokens)
        if not is_frame or self.is_question:
            is_symbol = self.mode.maths or self.text.startswith(("_", "^"), self.position)
            self.add(TokenKind.SYMBOL if is_symbol else TokenKind.WORD, f"\\{name} ")
        for tokens in filter(None, arguments):
            if is_frame or not self.mode.maths:
                self.set_apart(TokenKind.GAP, tokens)
            else:
                self.bracket(tokens)

    def environment(self, command: str) -> None:
        name = self.skip(r"\s*\{[^{}]*\}").strip("{} ")
        if command == "end":
            return
        arguments = vocabulary.ENVIRONMENTS.get(name, "")
        self.argument(arguments)
        is_display = re.fullmatch(_DISPLAYS, name) is not None
        is_table = "[" in arguments
        aligned = is_display or (self.mode.aligned and not is_table)
        tokens = self.until(r"\end", maths=is_display or self.mode.maths, aligned=aligned)
        self.skip(r"\s*\{[^{}]*\}")
        if self.is_question and name in _MATRICES:
            self.bracket(tokens, _MATRICES[name])
        elif re.fullmatch(_PICTURES, name) and not (self.is_question and name.endswith("matrix")):
            self.add(TokenKind.SYMBOL, f"<{name}>")
        else:
            self.set_apart(TokenKind.ROW if is_table else TokenKind.GAP, tokens)

    def with_further_digits(self, tokens: list[Token]) -> list[Token]:
        r"""`\bar 10` puts the bar over one digit, but means it for the number."""
        if len(tokens) == 1 and tokens[0].kind is TokenKind.NUMBER and tokens[0].text.isdecimal():
            return [tokens[0]._replace(text=tokens[0].text + self.skip("[0-9]+"))]
        return tokens

    def bold(self, tokens: list[Token]) -> None:
        if not self.mode.maths and not _is_name(tokens):
            tokens = [token._replace(bold=False) for token in tokens]
        self.tokens += self.with_further_digits(tokens)

    def accent(self, role: str, tokens: list[Token]) -> None:
        """Over a number and its marks, an accent is the number's; over more, it is on the whole."""
        tokens = self.with_further_digits(without_breaks(tokens))
        if any(token.kind in _OPERATORS for token in grouped(tokens)[1:]):
            self.bracket(tokens)
            self.add(*_ACCENTS[role])
            return
        is_on_number = bool(tokens) and tokens[0].kind is TokenKind.NUMBER and not self.is_question
        place = 1 if is_on_number else len(tokens)
        self.tokens += tokens[:place]
        self.add(*_ACCENTS[role])
        self.tokens += tokens[place:]

    def words(self) -> None:
        """In a formula, a lone word such as `dim` is a symbol."""
        tokens = self.argument(maths=self.is_question)
        is_lone = (
            len(tokens) == 1 and tokens[0].kind is TokenKind.WORD and " " not in self.text[self.start : self.position]
        )
        if self.mode.maths and is_lone and tokens[0].text not in _CONJUNCTIONS:
            self.add(TokenKind.SYMBOL, tokens[0].text)
        else:
            self.tokens += tokens

    def labelled(self, role: str) -> None:
        """Mathematics with a label above or below it. In a manuscript the label is a remark."""
        label = self.argument() if role == "stack" else []
        self.tokens += self.argument()
        if role == "brace" and self.skip(r"\s*[_^]"):
            label = self.argument()
        if label and self.is_question:
            self.add_script(TokenKind.LABEL, label)

    def fraction(self, above: list[Token], below: list[Token]) -> None:
        text = f"{written(above)}/{written(below)}"
        if re.fullmatch(r"[-+]?[0-9]+/[1-9][0-9]*", text):
            if text[0] in "-+":
                self.sign(text[0])
            self.add(TokenKind.NUMBER, text.lstrip("-+"))
        elif self.is_question:
            self.bracket(self.inner(partial(self.quotient, above, below)))
        else:
            self.add(TokenKind.SYMBOL, text)

    def quotient(self, above: list[Token], below: list[Token]) -> None:
        self.bracket(above)
        self.add(TokenKind.SYMBOL, "/")
        self.bracket(below)

    def diagram(self, name: str, arguments: str) -> None:
        rows = written(self.argument(arguments)) if arguments else self.skip(r"\s*\([\d, ]*\)").strip(" ()")
        if name == "youngdiagram" and (lower := self.skip(r"\s*\{[\d, ]*\}").strip("{} ")):
            rows += f";{lower}"
        is_known = self.is_question or re.fullmatch(r"[1-9]\d?(?:, ?[1-9]\d?)*", rows)
        self.add(TokenKind.DIAGRAM if is_known else TokenKind.SYMBOL, rows.replace(", ", ","))

    def lieart_irrep(self, name: str) -> None:
        r"""`\irrepbarsub[primes]{dimension}{subscript}` and its kin."""
        primes = self.skip(r"\s*\[\d\d?\]").strip("[] ")
        self.tokens += self.argument(maths=True, bold=True)
        if "bar" in name:
            self.add(TokenKind.BAR, "bar")
        if primes.strip("0"):
            self.add(TokenKind.PRIME, "'" * int(primes))
        if "sub" in name:
            self.add_script(TokenKind.SUBSCRIPT, self.argument(maths=True))
