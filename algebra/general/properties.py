"""The properties of a sum of irreps as formulas, each with the least size of the matrices from which it is right."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.general import numbers
from lietables.algebra.general.diagrams import SINGLET, Counts, Diagram, conjugate, least_size
from lietables.algebra.general.modification import highest_weights

# SO(3) is normalised otherwise, as its one root is a short root of SO(N).
_FIRST_ORTHOGONAL = 4


class GeneralNumbers(NamedTuple):
    """Each formula is in the size of the matrices, and has its own `from_n`. Only an irrep has a `casimir`."""

    dim: Formula
    casimir: Formula | None
    dynkin_index: Formula
    anomaly: Formula
    reality: str
    reality_from_n: int


def _total(number: Callable[[str, Diagram], Formula], family: str, counts: Counts) -> Formula:
    total = Formula(0)
    for diagram, count in counts.items():
        total += number(family, diagram) * count
    return total


def _reality(family: str, counts: Counts) -> str:
    if any(counts.get(conjugate(family, diagram)) != count for diagram, count in counts.items()):
        return "complex"
    if family != "Sp":
        return "real"
    parities = {diagram.boxes % 2 for diagram, count in counts.items() if count % 2}
    if 1 not in parities:
        return "real"
    return "mixed" if 0 in parities else "pseudoreal"


def _is_self_conjugate(counts: Counts, size: int) -> bool:
    labels: Counter[tuple[int, ...]] = Counter()
    for diagram, count in counts.items():
        (label,) = highest_weights("SU", diagram, size)
        labels[label] += count
    return all(labels[label[::-1]] == count for label, count in labels.items())


def _complex_from(counts: Counts, first: int) -> int:
    """Epsilon tensors can make a sum its own conjugate, until all its diagrams have an empty row in common."""
    longest = max(max(len(diagram.upper), len(diagram.lower)) for diagram in counts)
    for size in range(2 * longest, first - 1, -1):
        if _is_self_conjugate(counts, size):
            return size + 1
    return first


@work.request()
def numbers_of(family: str, counts: Counts) -> GeneralNumbers:
    """The dimension, Casimir, index, anomaly and reality.

    >>> found = numbers_of("SU", {Diagram((1, 1)): 1})
    >>> found.dim, found.dim.from_n, found.reality, found.reality_from_n
    (N*(N - 1)/2, 2, 'complex', 5)
    """
    work.spend(sum(prices.GENERAL_FORMULA_ROW * (diagram.rows + 3) for diagram in counts))
    first = max([2, *(least_size(family, diagram) for diagram in counts)])
    normalised = first
    if family == "SO" and set(counts) - {SINGLET}:
        normalised = max(first, _FIRST_ORTHOGONAL)
    casimir = None
    if list(counts.values()) == [1]:
        casimir = _total(numbers.casimir, family, counts).holding_from(normalised)
    anomaly = _total(numbers.anomaly, family, counts)
    # SU(2) has no cubic invariant, whatever the formula gives there.
    anomaly_from = 3 if first == 2 and anomaly.at(2) else first
    reality = _reality(family, counts)
    return GeneralNumbers(
        _total(numbers.dimension, family, counts).holding_from(first),
        casimir,
        _total(numbers.dynkin_index, family, counts).holding_from(normalised),
        anomaly.holding_from(anomaly_from),
        reality,
        _complex_from(counts, first) if reality == "complex" else first,
    )
