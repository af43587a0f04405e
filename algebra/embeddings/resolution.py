"""From the steps that a user writes to an embedding. The steps are listed in docs/branching.md."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from lietables.algebra.core.algebra import Algebra
from lietables.algebra.embeddings import factors
from lietables.algebra.embeddings.embedding import Embedding, Row, exact_rows
from lietables.algebra.embeddings.maximal import maximal, maximal_of_type, with_indices
from lietables.algebra.embeddings.regular import without_nodes
from lietables.algebra.embeddings.symmetry import image, renamed, selection, shape, standardised
from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.notation.pasted import plain
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.reading import read_rational

_TYPE = re.compile(r"(?P<type>[^\[]+)(?:\[(?P<indices>\d+(?:,\d+)*)\](?:\.(?P<number>\d+))?)?")


def _after(first: Embedding, step: Embedding) -> Embedding:
    """`step`, preceded by an isomorphism that needs no mention."""
    return step if first.source == first.target else first.then(step).called(step.id, step.kind)


def subalgebras(algebra: Algebra) -> list[Embedding]:
    usual = standardised(algebra)
    if usual.target.is_simple:
        return [_after(usual, embedding) for embedding in maximal(usual.target.kind)]
    from lietables.algebra.embeddings.chains import diagonals_and_drops

    return [
        *(
            factors.on_factor(algebra, position, step)
            for position, kind in enumerate(algebra.factors, start=1)
            if len(kind.standard_form) == 1
            for step in subalgebras(Algebra([kind]))
        ),
        *diagonals_and_drops(algebra),
    ] or [_after(usual, step).called(f"{usual.target} {step.id}") for step in subalgebras(usual.target)]


def resolve(source: Algebra, steps: Sequence[str | Algebra | Embedding], labels: str = "dynkin") -> Embedding:
    if not steps:
        raise InputError("a subalgebra is missing")
    if len(steps) == 1 and isinstance(steps[0], Embedding) and steps[0].source == source:
        return steps[0]
    return _resolve(source, tuple(step.name if isinstance(step, Algebra) else step for step in steps), labels)


@lru_cache(maxsize=1024)
def _resolve(source: Algebra, steps: tuple[str | Embedding, ...], labels: str) -> Embedding:
    chain = start = selection(source, source, range(source.rank))
    for word in [word for step in steps for word in ([step] if isinstance(step, Embedding) else _words(step))]:
        if isinstance(word, Embedding):
            step = word
        elif word.lower() == "sm":
            from lietables.algebra.embeddings.standard_model import continued_to_standard_model

            step = continued_to_standard_model(chain)
        else:
            step = _step(chain.target, word, Printer(labels=labels))
        chain = step if chain is start and step.source == source else chain.then(step)
    return chain


def _words(text: str) -> list[str]:
    """One argument may hold a chain: steps parted by arrows, or by spaces as in an id."""
    if not isinstance(text, str):
        raise InputError(f"{text!r} is not a subalgebra")
    words = []
    for part in re.split("->|>", plain(text)):
        part = re.sub(r" ?([,;:=+/@x*]) ?(?!\w*[:=])|([:=]) ", lambda m: m[1] or m[2], part.strip())
        words += re.sub(r" (?=[(\[])|(?<=[(\[]) | (?=[)\]])", "", part).split(" ")
    return words


def _numbers(text: str, usage: str) -> list[int]:
    if not re.fullmatch(r"\d+(,\d+)*", text):
        raise InputError(f"cannot read '{text}': write numbers, as in {usage}")
    return [int(number) for number in text.split(",")]


def _rows(text: str) -> list[Row]:
    return [tuple(map(read_rational, row.split(","))) for row in text.split(";")]


def _step(source: Algebra, text: str, printer: Printer) -> Embedding:
    keyword, colon, rest = text.partition(":")
    if colon and keyword.isdigit():
        return factors.on_factor(source, int(keyword), _step(factors.factor(source, int(keyword)), rest, printer))
    if "@" in text:
        text, _, name = text.rpartition("@")
        if not source.is_simple:
            raise InputError(f"@{name} needs a simple algebra: choose a factor of {source}, as in 1:{text}@{name}")
        return image(_step(source, text, printer), name.lower())
    if "=" in text:
        return _custom(source, text, printer)
    return _command(source, keyword.lower(), rest.lower(), printer) if colon else _by_type(source, text)


def _command(source: Algebra, keyword: str, rest: str, printer: Printer) -> Embedding:
    if keyword in ("remove", "extended"):
        return _node_removal(source, _numbers(rest, f"{keyword}:2"), keyword == "extended", printer)
    if keyword == "drop":
        return factors.dropping(source, _numbers(rest, "drop:2"))
    if keyword == "diagonal":
        barred = [int(number) for number in re.findall(r"(\d+)bar", rest)]
        return factors.diagonal(source, _numbers(rest.replace("bar", ""), "diagonal:1,2"), barred)
    if keyword == "charges":
        from lietables.algebra.embeddings.custom import require_independent

        step = factors.recombined(source, _rows(rest))
        if step.target.u1s > 1 or not any(step.matrix[-1]):
            require_independent(step)
        return step
    raise InputError(f"unknown step '{keyword}:'; the steps are remove:, extended:, drop:, diagonal: and charges:")


def _node_removal(source: Algebra, nodes: list[int], extended: bool, printer: Printer) -> Embedding:
    if not source.is_simple or source.kind == ("D", 2):
        raise InputError(f"nodes are removed from a simple algebra: choose a factor of {source}, as in 1:remove:2")
    for node in nodes:
        if not 1 - extended <= node <= source.rank or nodes.count(node) > 1:
            raise InputError(f"{source} has nodes {1 - extended} to {source.rank}, each to be removed once; not {node}")
    order = [0, *(node + 1 for node in printer.node_order(source))]
    ours = sorted(order[node] for node in nodes)
    id = f"{'extended' if extended else 'remove'}:{','.join(map(str, ours))}"
    return without_nodes(source.kind, {*ours} if extended else {0, *ours}).called(id)


def _custom(source: Algebra, text: str, printer: Printer) -> Embedding:
    from lietables.algebra.embeddings.custom import from_branching, from_matrix

    name, _, body = text.partition("=")
    target = Algebra(name)
    if not body.lower().startswith("matrix:"):
        branching = target.rep(body, printer.labels)
        return from_branching(source, branching).called(f"{target}={branching}".replace(" ", ""))
    rows = _rows(body.partition(":")[2])
    if len(rows) == target.rank and all(len(row) == source.rank for row in rows):
        rows = [printer.from_user(source, row) for row in printer.from_user(target, rows)]
    listed = ";".join(",".join(map(str, row)) for row in exact_rows(rows))
    return from_matrix(source, target, rows).called(f"{target}=matrix:{listed}")


def _by_type(source: Algebra, text: str) -> Embedding:
    match = _TYPE.fullmatch(text)
    if match is None:
        raise InputError(
            f"cannot read the subalgebra '{text}': write a type, as in SU(3)xU(1), or an id, as in SU(2)[28]"
        )
    target = Algebra(match["type"])
    indices = tuple(map(int, match["indices"].split(","))) if match["indices"] else None
    if indices and len(indices) != len(target.components):
        raise InputError(f"{target} needs {len(target.components)} embedding indices, one for each simple factor")
    usual = standardised(source)
    candidates = _maximal_candidates(usual.target, target)
    fitting = [(x, fitted) for x in candidates if (fitted := renamed(x, target, indices))]
    if match["number"]:
        fitting = [pair for pair in fitting if pair[0].id.endswith("." + match["number"])]
    id = target.name + text[match.end("type") :]
    if not indices and (blocks := _blocks_if_meant(source, target, [_after(usual, x) for _, x in fitting])):
        return blocks
    if len(fitting) == 1:
        return _after(usual, fitting[0][1].called(id))
    if candidates:
        problem = f"{id} names {'several' if fitting else 'none of the'} maximal subalgebras of {source}"
        listed = "".join(f"\n    {x.id}\n        {x.describe()}" for x in candidates)
        raise (AmbiguousError if fitting else InputError)(f"{problem}. Choose one:{listed}")
    from lietables.algebra.embeddings.chains import through_chains

    chain = through_chains(usual.target, target)
    fitted = renamed(chain, target, indices)
    if fitted is None:
        raise InputError(f"the only {target} in {source} is {with_indices(chain)}")
    return _after(usual, replace(fitted, id=id, origin=None))


def _blocks_if_meant(source: Algebra, target: Algebra, maximal_ones: list[Embedding]) -> Embedding | None:
    """Spelled SO(3) to SO(6), a subalgebra of SO(N) is a diagonal block, as its name says."""
    if all(kind.standard_form[0][0] == kind for kind in target.factors):
        return None
    from lietables.algebra.embeddings.custom import orthogonal_blocks

    blocks = orthogonal_blocks(source, target)
    if blocks is None:
        return None
    vector = blocks.restrict(source.defining)
    return None if any(x.restrict(source.defining) == vector for x in maximal_ones) else blocks


def _maximal_candidates(source: Algebra, target: Algebra) -> list[Embedding]:
    """The maximal subalgebras of this type, or the algebra itself. Those in the order typed have priority."""
    if shape(source) == shape(target):
        return [selection(source, source, range(source.rank)).called(source.name, "isomorphism")]
    if source.is_simple:
        return maximal_of_type(source.kind, target)
    from lietables.algebra.embeddings.chains import diagonals_and_drops

    found = [step for step in diagonals_and_drops(source) if shape(step.target) == shape(target)]
    wanted = Counter(shape(target)[0])
    for position, kind in enumerate(source.factors, start=1):
        others = Counter(source.factors) - Counter([kind])
        if others <= wanted and target.u1s >= source.u1s:
            part = Algebra((wanted - others).elements(), target.u1s - source.u1s)
            for step in maximal_of_type(kind, part) if part.rank else []:
                typed = [other for other, _ in target.components][position - 1 :][: len(part.factors)]
                if Counter(typed) == Counter(part.factors):
                    step = (renamed(step, Algebra(typed, part.u1s)) or step).called(step.id)
                found.append(factors.on_factor(source, position, step))
    return [step for step in found if step.target == standardised(target).target] or found
