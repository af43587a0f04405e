"""Finding the statements among a passage's tokens: chains of sides, with a relation between each two."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lietables.algebra.notation.tokens import BREAKS, EQUALS, Token, TokenKind, grouped
from lietables.algebra.notation.trees import Added, IrrepNode, Tree, dimension, has_product
from lietables.manuscripts.reading.expressions import parsed
from lietables.manuscripts.reading.quoting import spelled

Side = tuple[Token, ...]

_JOINING = (TokenKind.PLUS, TokenKind.TIMES, TokenKind.RELATION)
_VERB = re.compile(r"decompos|split|branch|reduc|break|becom")
_LONGEST_LABEL = 3
_DEEPEST_ASIDE = 6


class Statement(NamedTuple):
    """Sides and the relations between them. It is `implied` if only a table or a sentence sets them side by side."""

    sides: tuple[Side, ...]
    relations: tuple[str, ...]
    start: int
    end: int
    implied: bool = False

    def __str__(self) -> str:
        text = spelled(self.sides[0])
        for relation, side in zip(self.relations, self.sides[1:], strict=True):
            text += f" {EQUALS if relation == '->' else relation} {spelled(side)}"
        return text.strip()


class _Phrase(NamedTuple):
    """A run of tokens that belong together, and the breaks that came before it."""

    tokens: list[Token]
    before: set[TokenKind]


def statements(tokens: Sequence[Token]) -> list[Statement]:
    """The statements of a passage, in order."""
    return sorted(_statements(grouped(tokens), depth=0), key=lambda statement: statement.start)


def _statements(tokens: Sequence[Token], depth: int) -> Iterator[Statement]:
    main = []
    for token in tokens:
        if token.kind is TokenKind.GROUP and _is_aside(token) and depth < _DEEPEST_ASIDE:
            yield from _statements(token.inside, depth + 1)
            # What is left of it is a remark on the term before it, if there is one.
            token = token._replace(inside=(Token(TokenKind.WORD, "...", token.offset),))
        main.append(token)
    yield from _of_phrases(_phrases(_without_labels(_with_thousands(main))))


def _of_phrases(phrases: Iterable[_Phrase]) -> list[Statement]:
    found = []
    earlier: list[_Phrase] = []  # in this row or sentence
    follows_implied = False
    for phrase in phrases:
        if phrase.before & {TokenKind.STOP, TokenKind.ROW}:
            earlier, follows_implied = [], False
        if any(token.kind is TokenKind.RELATION for token in phrase.tokens):
            found.append(_chain(phrase.tokens))
            follows_implied = False
        elif implied := _implied(earlier, phrase):
            found.append(implied)
            earlier, follows_implied = [], True
        elif follows_implied and not earlier and TokenKind.CELL in phrase.before and _restates(found[-1], phrase):
            last = found[-1]
            sides = (*last.sides, tuple(phrase.tokens))
            found[-1] = last._replace(sides=sides, relations=(*last.relations, EQUALS))
        else:
            earlier.append(phrase)
    return found


def _restates(statement: Statement, phrase: _Phrase) -> bool:
    """Whether the next cell gives by their dimensions the terms that the last gave in brackets."""
    was_in_brackets = any(token.kind is TokenKind.GROUP and token.text == "[" for token in statement.sides[-1])
    return was_in_brackets and isinstance(parsed(phrase.tokens), Added)


def _is_aside(group: Token) -> bool:
    return any(token.kind in (TokenKind.RELATION, TokenKind.CELL, TokenKind.STOP) for token in group.inside)


def _with_thousands(tokens: list[Token]) -> list[Token]:
    """Outside brackets, 30,380 is one number. So is 30 380."""
    found: list[Token] = []
    for token in tokens:
        if token.kind is TokenKind.NUMBER and re.fullmatch(r"\d{3}", token.text) and found:
            has_comma = found[-1].kind is TokenKind.COMMA and token.offset - found[-1].offset == 1 and len(found) > 1
            first = found[-2] if has_comma else found[-1]
            is_number = first.kind is TokenKind.NUMBER and first.text.isdecimal() and first.bold == token.bold
            if is_number and token.offset - first.offset <= len(first.text) + 2:
                if has_comma:
                    found.pop()
                found[-1] = first._replace(text=first.text + token.text)
                continue
        found.append(token)
    return found


def _without_labels(tokens: list[Token]) -> list[Token]:
    """Drop the few words that stand between a term and the next sign, as in `8 gluons + 1`."""
    found: list[Token] = []
    for token in tokens:
        if token.kind is TokenKind.PLUS:
            start = len(found)
            while start and found[start - 1].kind in (TokenKind.WORD, TokenKind.GAP):
                start -= 1
            words = sum(other.kind is TokenKind.WORD for other in found[start:])
            follows_a_term = start > 0 and found[start - 1].kind in (
                TokenKind.NUMBER,
                TokenKind.GROUP,
                TokenKind.BAR,
                TokenKind.SUBSCRIPT,
            )
            if follows_a_term and 0 < words <= _LONGEST_LABEL:
                del found[start:]
        found.append(token)
    return found


def _phrases(tokens: list[Token]) -> Iterator[_Phrase]:
    """A break separates two phrases unless a sign beside it shows that the formula goes on."""
    phrase = _Phrase([], set())
    breaks: set[TokenKind] = set()
    for place, token in enumerate(tokens):
        if token.kind in (*BREAKS, TokenKind.COMMA, TokenKind.STOP) or _is_dash(tokens, place):
            breaks.add(TokenKind.COMMA if token.kind is TokenKind.MINUS else token.kind)
            continue
        if phrase.tokens and TokenKind.WORD in (token.kind, phrase.tokens[-1].kind):
            breaks.add(TokenKind.GAP)
        if phrase.tokens and breaks and not _goes_on(phrase.tokens[-1], breaks, token):
            yield phrase
            phrase = _Phrase([], breaks)
        phrase.tokens.append(token)
        breaks = set()
    if phrase.tokens:
        yield phrase


def _is_dash(tokens: list[Token], place: int) -> bool:
    """A minus before a word, or at the start of a line of prose, is punctuation."""
    if tokens[place].kind is not TokenKind.MINUS:
        return False
    is_first = place == 0 or tokens[place - 1].kind in (TokenKind.STOP, TokenKind.CELL, TokenKind.WORD)
    after = tokens[place + 1] if place + 1 < len(tokens) else None
    if after is None or after.kind in (TokenKind.WORD, TokenKind.MINUS):
        return True
    is_spaced = after.offset - tokens[place].offset > 1
    return is_spaced and (is_first or (tokens[place - 1].kind is TokenKind.GAP and after.kind is TokenKind.GAP))


def _goes_on(last: Token, breaks: set[TokenKind], token: Token) -> bool:
    if TokenKind.STOP in breaks or (last.kind is TokenKind.WORD and token.text == "∧"):  # after prose, ∧ begins a power
        return False
    if TokenKind.COMMA in breaks:
        return TokenKind.ROW in breaks and token.kind in _JOINING
    if TokenKind.CELL in breaks and TokenKind.ROW not in breaks:
        # A cell that starts with + may hold a charge.
        return any(sign.kind in _JOINING and sign.text != "+" for sign in (last, token)) or last.kind is TokenKind.PLUS
    if token.kind in (TokenKind.SUBSCRIPT, TokenKind.SUPERSCRIPT, TokenKind.BAR) and breaks == {TokenKind.GAP}:
        return last.kind is not TokenKind.WORD  # as in \textbf{8}$_v$
    if (
        token.kind is TokenKind.GROUP
        and breaks == {TokenKind.GAP}
        and any(inner.kind is TokenKind.WORD for inner in token.inside)
    ):
        return True  # a remark on a term
    return any(sign.kind in (*_JOINING, TokenKind.MINUS) for sign in (last, token))


def _chain(tokens: list[Token]) -> Statement:
    sides: list[list[Token]] = [[]]
    relations: list[str] = []
    for token in tokens:
        if token.kind is not TokenKind.RELATION:
            # What is written above or below a relation is no part of a side.
            if sides[-1] or token.kind not in (TokenKind.SUBSCRIPT, TokenKind.SUPERSCRIPT) or token.text.isdecimal():
                sides[-1].append(token)
        elif sides[-1] or not relations:  # a relation may be repeated on the next line
            relations.append(token.text)
            sides.append([])
    return Statement(tuple(map(tuple, sides)), tuple(relations), tokens[0].offset, tokens[-1].offset)


def _implied(earlier: list[_Phrase], phrase: _Phrase) -> Statement | None:
    """A sum, with the product or the irrep that an earlier cell of its row, or its sentence, says it is."""
    if not earlier or not any(token.kind is TokenKind.PLUS for token in phrase.tokens):
        return None
    result = parsed(phrase.tokens)
    if not isinstance(result, Added):
        return None
    crossed_cell = TokenKind.CELL in phrase.before
    crossed_verb = False
    candidates: list[tuple[_Phrase, Tree]] = []
    for other in reversed(earlier[-30:]):
        tree = parsed(other.tokens) if crossed_cell or crossed_verb else None
        if tree is not None and (isinstance(tree, IrrepNode) or has_product(tree)):
            candidates.append((other, tree))
        crossed_cell |= TokenKind.CELL in other.before
        crossed_verb |= other.tokens[0].kind is TokenKind.WORD and _VERB.match(other.tokens[0].text) is not None
    dim = dimension(result)
    fitting = [other for other, tree in candidates if dim is not None and dimension(tree) == dim]
    fitting += [other for other, tree in candidates if has_product(tree)]
    if not fitting and len(earlier) == len(candidates) == 1:
        fitting = earlier
    if not fitting:
        return None
    left = fitting[0].tokens
    return Statement((tuple(left), tuple(phrase.tokens)), (EQUALS,), left[0].offset, phrase.tokens[-1].offset, True)
