"""What a count of operators will take, so that a hopeless one is refused before it starts."""

from collections.abc import Hashable, Mapping, Sequence
from typing import TypeVar

from lietables.algebra import prices, work
from lietables.algebra.arrays import Vector
from lietables.algebra.models.averaging import Averager
from lietables.algebra.models.contents import ContentCount
from lietables.algebra.models.model import Model
from lietables.algebra.models.singlets import Adams, GaugeSinglets
from lietables.algebra.models.species import Species

Letter = TypeVar("Letter", bound=Hashable)


def _cycle_lists(weights: Mapping[Letter, int], most: int) -> list[int]:
    """The number of lists of cycles of these letters, by their total weight."""
    ways = [1] + [0] * most
    for weight in weights.values():
        for step in range(weight, most + 1, weight):
            for total in range(step, most + 1):
                ways[total] += ways[total - step]
    return ways


def _require(steps: int) -> None:
    work.require(steps, "for products of this many fields, a low estimate of the steps")


def _lorentz_steps(species: Sequence[Species], dimension: int, tally: ContentCount) -> int:
    ways = _cycle_lists({one.spin: one.spin.weight for one in species}, 2 * dimension)
    steps = 0
    for derivatives, lists in enumerate(ways[::-2]):
        coefficients = (derivatives + 1) * (dimension + 1) ** 2
        steps += min(lists, tally.cycle_types) * (prices.SINGLET_PROJECTION + prices.LORENTZ_COEFFICIENT * coefficients)
    return steps


def _gauge_steps(singlets: GaugeSinglets, weights: Mapping[Vector, int], dimension: int, tally: ContentCount) -> int:
    """The halves of a product are taken to be as large as the like power of one irrep, on average."""
    lists = min(sum(_cycle_lists(weights, 2 * dimension)), tally.cycle_types)
    halves = min(sum(_cycle_lists(weights, dimension + 1)), 2 * lists)
    total = 0
    for label, weight in weights.items():
        states = singlets.weights(label).size
        irreps = 1
        steps = 0
        for power in range(1, (2 * dimension // weight + 1) // 2 + 1):
            multiplying = irreps * states * singlets.kind.rank**2 * prices.REFLECTED_DIGIT
            _require(total + halves * multiplying // len(weights))
            irreps = singlets.product((Adams(label, 1),) * power).size
            steps = lists * irreps * prices.PAIRED_IRREP + halves * (multiplying + irreps * prices.KEPT_IRREP)
            _require(total + steps // len(weights))
        total += steps // len(weights)
    return total + lists * prices.SINGLET_PROJECTION


def require_feasible(
    model: Model, species: Sequence[Species], dimension: int, tally: ContentCount, averager: Averager, is_listed: bool
) -> int:
    """The estimated steps of a count, which is refused if they are past the limit. A list must be printed too."""
    per_content = prices.LISTED_FIELD_CONTENT if is_listed else prices.FIELD_CONTENT
    steps = tally.contents * (per_content + prices.FIELD_CONTENT_SPECIES * len(species))
    steps += tally.cycle_types * prices.CYCLE_TYPE
    steps += _lorentz_steps(species, dimension, tally)
    _require(steps)
    for ideal, singlets in zip(model.ideals, averager.singlets, strict=True):
        lightest: dict[Vector, int] = {}
        for one in species:
            label = ideal.label(one.irrep)
            if any(label):
                lightest[label] = min(one.spin.weight, lightest.get(label, one.spin.weight))
        steps += _gauge_steps(singlets, lightest, dimension, tally)
        _require(steps)
    return steps
