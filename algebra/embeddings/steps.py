"""Reading a chain of steps. They are listed in docs/branching.md.

chain = step ([arrow] step)*
step  = [factor ":"] (command ":" numbers | algebra [indices] | algebra "=" (sum | "matrix:" rows)) ["@" automorphism]
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from lietables.algebra.embeddings import factors
from lietables.algebra.embeddings.choosing import Wanted, by_type
from lietables.algebra.embeddings.custom import from_branching, from_matrix, require_independent
from lietables.algebra.embeddings.descents import pati_salam
from lietables.algebra.embeddings.named import named_step
from lietables.algebra.embeddings.projection import Projection, Row, exact_rows
from lietables.algebra.embeddings.regular import without_nodes
from lietables.algebra.embeddings.symmetry import image
from lietables.algebra.errors import InputError, pointing
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.notation.factors import model_in
from lietables.algebra.notation.numbers import read_rational
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.reading import read_sum
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.tokens import ARROW, CONTAINS, MARKS, Token, TokenKind, without_breaks, written
from lietables.algebra.roots.reductive import ReductiveType

# Supergravity tells the subalgebras of SO(8) apart by tags, as in SO(7)_v and SU(4)_-.
_TRIALITY_TAGS = ("v", "s", "c", "+", "-")


class TypedStep(NamedTuple):
    """The tokens of one step, and the whole text that they are from."""

    text: str
    tokens: Sequence[Token]

    def split_at(self, sign: str, last: bool = False) -> tuple["TypedStep", "TypedStep | None"]:
        """What stands before and after the first such sign, or the last."""
        places = [place for place, token in enumerate(self.tokens) if token.text == sign]
        if not places:
            return self, None
        place = places[-1 if last else 0]
        return self._replace(tokens=self.tokens[:place]), self._replace(tokens=self.tokens[place + 1 :])

    @property
    def typed(self) -> str:
        """The end of a step as it was typed, with any markup around it."""
        around = without_breaks(question_tokens(self.text))
        before = [token.end for token in around if self.tokens and token.end <= min(own.offset for own in self.tokens)]
        after = [
            token.offset for token in around if self.tokens and token.offset >= max(own.end for own in self.tokens)
        ]
        return self.text[before[-1] : after[0] if after else None] if before else ""

    @property
    def words(self) -> str:
        """The tokens as compact text in lower case."""
        return written(self.tokens).lower()


def _is_arrow(token: Token) -> bool:
    return token.text in (ARROW, CONTAINS, ">") and token.kind in (TokenKind.RELATION, TokenKind.SYMBOL)


def between_arrows(text: str) -> list[str]:
    """The parts of a text such as `SO(10) -> SU(5)`, as they were typed."""
    arrows = [token for token in question_tokens(text) if _is_arrow(token)]
    starts, ends = [0, *(arrow.end for arrow in arrows)], [*(arrow.offset for arrow in arrows), len(text)]
    return [text[start:end].strip() for start, end in zip(starts, ends, strict=True)]


def _begins_a_step(text: str, step: Sequence[Token], rest: Sequence[Token]) -> bool:
    """A space separates two steps, as in an id, unless an operator or the name of a model spans it."""
    last, token = step[-1], rest[0]
    if not any(map(str.isspace, text[last.end : token.offset])):
        return False
    if any(model_in([last, *rest[:length]]) for length in (1, 2)):
        return False
    may_end = last.kind in (TokenKind.NUMBER, TokenKind.GROUP, TokenKind.DIAGRAM, *MARKS) or bool(last.word)
    is_factor = token.kind is TokenKind.NUMBER and len(rest) > 1 and rest[1].text == ":"
    return may_end and (is_factor or bool(token.word))


def typed_steps(text: str) -> list[TypedStep]:
    """One argument may hold a chain: steps separated by arrows, or by spaces."""
    tokens = without_breaks(question_tokens(text))
    steps: list[list[Token]] = [[]]
    for place, token in enumerate(tokens):
        if _is_arrow(token):
            steps.append([])
        elif steps[-1] and _begins_a_step(text, steps[-1], tokens[place : place + 2]):
            steps.append([token])
        else:
            steps[-1].append(token)
    if not all(steps):
        raise InputError(f"a subalgebra is missing in '{text}'")
    return [TypedStep(text, step) for step in steps]


def _numbers(text: str, usage: str) -> list[int]:
    if not re.fullmatch(r"\d+(,\d+)*", text):
        raise InputError(f"cannot read '{text}': write numbers, as in {usage}")
    return [int(number) for number in text.split(",")]


def _rows(text: str) -> list[Row]:
    return [tuple(map(read_rational, row.split(","))) for row in text.split(";")]


def read_step(earlier: Sequence[Projection], source: ReductiveType, step: TypedStep, printer: Printer) -> Projection:
    """The embedding that a step, such as `2:SU2xU1` or `remove:3`, stands for after the `earlier` ones."""
    head, rest = step.split_at(":")
    if rest and head.words.isdecimal():
        position = int(head.words)
        return factors.on_factor(source, position, read_step([], factors.factor(source, position), rest, printer))
    base, name = step.split_at("@", last=True)
    if name:
        return _image(read_step(earlier, source, base, printer), name.words)
    target, body = step.split_at("=")
    if body:
        return _custom(source, read_algebra(step.text, target.tokens), body, printer)
    if rest and head.words != "finite":
        return _command(source, head.words, rest.words, printer)
    return _subalgebra(earlier, source, _wanted(step))


def _image(step: Projection, name: str) -> Projection:
    """In a product, only a diagonal has an image: that with its last factor conjugated."""
    source = step.source
    if source.is_simple:
        return replace(image(step, name), target=step.target)
    pairs = [[first, second] for second in range(1, len(source.factors) + 1) for first in range(1, second)]
    for pair in pairs if name == "bar" and step.kind == "diagonal" else []:
        is_equal = source.factors[pair[0] - 1] == source.factors[pair[1] - 1]
        if is_equal and factors.diagonal(source, pair) == step:
            return replace(factors.diagonal(source, pair, barred=pair[1:]), target=step.target)
    raise InputError(
        f"@{name} needs a simple algebra: apply the step to one factor of {source}, as in 1:SUB@{name}. "
        "For a diagonal with one factor conjugated, write diagonal:1,2bar"
    )


def _wanted(step: TypedStep) -> Wanted:
    tokens = list(step.tokens)
    ending = re.search(r"\[(\d+(?:,\d+)*)\](?:\.(\d+))?$", step.words)
    if ending and len(tokens) > (3 if ending[2] else 1) and tokens[-4 if ending[2] else -2].word not in ("e", "f", "g"):
        tokens = tokens[: -3 if ending[2] else -1]
    else:
        ending = None
    target = read_algebra(step.text, tokens)
    if ending is None:
        model = model_in(tokens)
        is_model = bool(model and target.spelling.names)
        return Wanted(target, model if is_model else target.name, is_model=is_model)
    indices = tuple(map(int, ending[1].split(",")))
    if len(indices) != len(target.components):
        reason = f"{target} needs {len(target.components)} embedding indices, one for each simple factor"
        raise InputError(pointing(reason, step.text, step.tokens[len(tokens)].offset))
    if min(indices) < 1:
        raise InputError("an embedding index is 1 or more")
    return Wanted(target, target.name + ending[0], indices, ending[2])


def _subalgebra(earlier: Sequence[Projection], source: ReductiveType, wanted: Wanted) -> Projection:
    target = wanted.target
    if wanted.id == "Pati-Salam" and (usual := pati_salam(source)):
        return replace(usual, target=target, is_named=True)
    if source.factors == (("D", 4),) and target.factor_names[0].lower() in _TRIALITY_TAGS:
        note = f"the tag in {target.full_name} chooses no embedding; for one of your own give 8_v, as in SO7=7+1"
        return by_type(source, wanted).noting(note)
    return named_step(earlier, source, wanted) if target.spelling.names else by_type(source, wanted)


def _command(source: ReductiveType, keyword: str, rest: str, printer: Printer) -> Projection:
    if keyword in ("remove", "extended"):
        return _node_removal(source, _numbers(rest, f"{keyword}:2"), keyword == "extended", printer)
    if keyword == "drop":
        return factors.dropping(source, _numbers(rest, "drop:2"))
    if keyword == "diagonal":
        barred = [int(number) for number in re.findall(r"(\d+)bar", rest)]
        return factors.diagonal(source, _numbers(re.sub(r"(?<=\d)bar", "", rest), "diagonal:1,2"), barred)
    if keyword == "charges":
        step = factors.recombined(source, _rows(rest))
        if step.target.u1s > 1 or not any(step.matrix[-1]):
            require_independent(step)
        return step
    raise InputError(f"unknown step '{keyword}:'; the steps are remove:, extended:, drop:, diagonal: and charges:")


def _node_removal(source: ReductiveType, nodes: list[int], extended: bool, printer: Printer) -> Projection:
    if not source.is_simple or source.kind == ("D", 2):
        raise InputError(f"nodes are removed from a simple algebra: choose a factor of {source}, as in 1:remove:2")
    for node in nodes:
        if not 1 - extended <= node <= source.rank or nodes.count(node) > 1:
            raise InputError(f"{source} has nodes {1 - extended} to {source.rank}, each to be removed once; not {node}")
    order = [0, *(node + 1 for node in printer.node_order(source))]
    ours = sorted(order[node] for node in nodes)
    id = f"{'extended' if extended else 'remove'}:{','.join(map(str, ours))}"
    return without_nodes(source.kind, {*ours} if extended else {0, *ours}).called(id)


def _custom(source: ReductiveType, target: ReductiveType, body: TypedStep, printer: Printer) -> Projection:
    """The user gives the embedding, so any names of its factors are the user's too."""
    keyword, listed = body.split_at(":")
    if listed is None or keyword.words != "matrix":
        branching = read_sum(target, body.typed, printer)
        found = from_branching(source, branching).called(f"{target}={Printer().sum(branching)}".replace(" ", ""))
    else:
        rows = _rows(listed.words)
        if len(rows) == target.rank and all(len(row) == source.rank for row in rows):
            rows = [printer.from_user(source, row) for row in printer.from_user(target, rows)]
        entries = ";".join(",".join(map(str, row)) for row in exact_rows(rows))
        found = from_matrix(source, target, rows).called(f"{target}=matrix:{entries}")
    return replace(found, target=target)
