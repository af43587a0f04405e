"""Telling the user about other embeddings: the list in a refusal, and the note beside an answer."""

from collections.abc import Sequence
from typing import NamedTuple

from lietables.algebra.embeddings.projection import Projection
from lietables.algebra.errors import AmbiguousError
from lietables.algebra.roots.cartan import CartanType, cartan_matrix
from lietables.algebra.roots.reductive import ReductiveType

_MOST_SHOWN = 4
_LONGEST_LINE = 100


class Choice(NamedTuple):
    """An embedding, whose id selects it, and a few plain words on what it is."""

    embedding: Projection
    words: str


class SeveralEmbeddingsError(AmbiguousError):
    """A type names several embeddings. The `choices` are listed with the likeliest first."""

    def __init__(self, problem: str, choices: Sequence[Choice] = ()) -> None:
        is_cut = len(choices) > _MOST_SHOWN and problem.endswith("one:")
        super().__init__((problem.removesuffix(":") + ", such as:" if is_cut else problem) + listed(choices))
        self.problem = problem
        self.choices = list(choices)


def listed(choices: Sequence[Choice]) -> str:
    """A line for each of the first few: what to type, what it is, and if that is short, a branching that shows it."""
    short = [choice for choice in choices if len(choice.embedding.id + choice.words) + 6 <= _LONGEST_LINE]
    shown = short[:_MOST_SHOWN] or choices[:1]
    width = max((len(choice.embedding.id) for choice in shown), default=0)
    width = width if width <= _LONGEST_LINE // 3 else 0
    text = ""
    for embedding, words in shown:
        line = f"    {embedding.id:{width}}  {words}"
        rule = embedding.describe().partition(";")[0]
        text += f"\n{line}: {rule}" if len(line) + len(rule) + 2 <= _LONGEST_LINE else f"\n{line}"
    return text


def index_words(embedding: Projection) -> str:
    indices = embedding.indices
    if len(indices) == 1:
        return f"with embedding index {indices[0]}"
    return f"with embedding indices {','.join(map(str, indices))}" if indices else "abelian"


def lies_on_long_nodes(kind: CartanType, target: ReductiveType) -> bool:
    """Whether part of a Dynkin diagram is that of a semisimple algebra, with each embedding index 1."""
    parts = [part for part, _ in target.components]
    usual = ReductiveType(parts)
    wanted, cartan = usual.cartan_matrix, cartan_matrix(kind)
    is_long = [length == max(kind.root_lengths) for length in kind.root_lengths]
    needs_long = [length == max(part.root_lengths) for part in parts for length in part.root_lengths]

    def extends(chosen: list[int]) -> bool:
        place = len(chosen)
        if place == usual.rank:
            return True
        for node in range(kind.rank):
            if node in chosen or is_long[node] != needs_long[place]:
                continue
            bonds_agree = all(
                (cartan[node][other], cartan[other][node]) == (wanted[place][earlier], wanted[earlier][place])
                for earlier, other in reversed(list(enumerate(chosen)))
            )
            if bonds_agree and extends([*chosen, node]):
                return True
        return False

    # A chain of single bonds holds only other such chains, with a node between any two.
    if kind.family == "A":
        return all(part.family == "A" for part in parts) and usual.rank + len(parts) - 1 <= kind.rank
    return extends([])
