"""From what a user writes to an embedding, and the list of maximal subalgebras."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce

from lietables.algebra.embeddings import factors
from lietables.algebra.embeddings.chains import diagonals_and_drops
from lietables.algebra.embeddings.choices import Choice, SeveralEmbeddingsError
from lietables.algebra.embeddings.maximal import maximal
from lietables.algebra.embeddings.projection import Projection
from lietables.algebra.embeddings.steps import TypedStep, read_step, typed_steps
from lietables.algebra.embeddings.symmetry import after, shape, standardised
from lietables.algebra.errors import InputError
from lietables.algebra.notation.algebras import read_algebra
from lietables.algebra.notation.printing import Printer
from lietables.algebra.roots.reductive import ReductiveType

_MODELS = {
    "SM": "the Standard Model, with Q = T3 + Y",
    "Pati-Salam": "the Pati-Salam model",
    "trinification": "colour, left and right",
    "left-right": "the left-right model, with B-L",
}


def subalgebras(algebra: ReductiveType) -> list[Projection]:
    """The maximal subalgebras, up to automorphisms."""
    usual = standardised(algebra)
    if usual.target.is_simple:
        return [after(usual, step) for step in maximal(usual.target.kind)]
    found = []
    for position, kind in enumerate(algebra.factors, start=1):
        if len(kind.standard_form) == 1:
            found += [factors.on_factor(algebra, position, step) for step in subalgebras(ReductiveType([kind]))]
    found += diagonals_and_drops(algebra)
    if found or usual.target == algebra:
        return found
    # SO(4) alone has subalgebras only as SU(2)xSU(2).
    return [after(usual, step).called(f"{usual.target} {step.id}") for step in subalgebras(usual.target)]


def resolve(source: ReductiveType, steps: Sequence[str | Projection], printer: Printer) -> Projection:
    """The embedding at the end of these steps."""
    if not steps:
        raise InputError("a subalgebra is missing")
    typed: list[TypedStep | Projection] = []
    for given in steps:
        typed += [given] if isinstance(given, Projection) else typed_steps(given)
    found: list[Projection] = []
    for step in typed:
        end = found[-1].target if found else source
        if isinstance(step, Projection) and step.source != end:
            raise InputError(f"{step} cannot follow {reduce(Projection.then, found) if found else source}")
        found.append(step if isinstance(step, Projection) else _step(found, end, step, printer))
    chain = reduce(Projection.then, found)
    return replace(chain, is_named=True) if found[-1].is_named and all(chain.target.factor_names) else chain


def _step(earlier: Sequence[Projection], end: ReductiveType, step: TypedStep, printer: Printer) -> Projection:
    try:
        return replace(read_step(earlier, end, step, printer), source=end)
    except SeveralEmbeddingsError as error:
        models = list(_models_like(earlier, end, error.choices))
        raise SeveralEmbeddingsError(error.problem, models + error.choices) from None


def _models_like(earlier: Sequence[Projection], end: ReductiveType, choices: Sequence[Choice]) -> Iterator[Choice]:
    """The usual model of the type that these choices have, which is likelier than any of them."""
    shapes = {shape(choice.embedding.target) for choice in choices}
    for model, words in _MODELS.items():
        if shapes == {shape(read_algebra(model))}:
            with suppress(InputError):
                embedding = read_step(earlier, end, typed_steps(model)[0], Printer())
                if embedding.is_named:
                    yield Choice(embedding.called(model), words)
