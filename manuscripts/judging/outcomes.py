"""The outcome of trying a claim in one algebra, or under one subalgebra."""

from collections.abc import Callable
from enum import IntEnum, auto
from typing import NamedTuple

from lietables.manuscripts.judging.candidates import Standing
from lietables.manuscripts.judging.claims import Claim
from lietables.manuscripts.judging.naming import Swap
from lietables.manuscripts.judging.sums import Kinds, Rows, SideValue


class Grade(IntEnum):
    """How well the two sides agree, the best first."""

    EXACT = auto()
    RENAMED = auto()  # with charges rescaled, or factors conjugated or reordered
    UNMARKED = auto()  # with primes or subscripts left out
    SWAPPED = auto()  # with some names the other way
    UNBARRED = auto()  # only if bars are ignored
    SHIFTED = auto()  # only if a constant is added to the charges
    SYMMETRY = auto()  # but for the marks S and A
    CHARGES = auto()  # but for the charges
    NAMES = auto()  # only in the dimensions of the terms
    TERMS = auto()  # not even in those


class Outcome(NamedTuple):
    """A claim's grade in the algebra or chain that it is `about`. `true` and `stated` are sums in `kinds`."""

    grade: Grade
    claim: Claim
    about: str
    standing: Standing
    kinds: Kinds
    true: Rows
    stated: SideValue
    remarks: tuple[str, ...] = ()
    swaps: tuple[Swap, ...] = ()
    # Whether it still holds with these swaps in place of its own.
    holds_with: Callable[[tuple[Swap, ...]], bool] | None = None

    @property
    def holds(self) -> bool:
        """Whether it is right in some convention."""
        return self.grade <= Grade.SWAPPED

    @property
    def distance(self) -> int:
        """How many terms are missing or extra."""
        missing = 0 if self.claim.partial else (self.true - self.stated.rows).total()
        return missing + (self.stated.rows - self.true).total() + len(self.stated.unknown)
