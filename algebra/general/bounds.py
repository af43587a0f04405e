"""From which N an answer holds as it is written, with no modification rule."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from lietables.algebra.general.groups import GeneralFactor

# For each factor, the least size of its matrices that an answer needs.
Needs = Iterable[tuple[GeneralFactor, int]]


class Bound(NamedTuple):
    """An answer holds from these `least` values of N, and of M if it has one. Those that are `even` must be so."""

    least: Mapping[str, int]
    even: tuple[str, ...] = ()

    def text(self, markup: str = "text") -> str:
        """Such as `N >= 3` or `even N >= 4`; in LaTeX, for math mode."""
        conditions = []
        for variable, least in self.least.items():
            if markup == "text":
                even, condition = "even ", f"{variable} >= {least}"
            elif markup == "html":
                even, condition = "even ", f"<var>{variable}</var>\xa0≥\xa0{least}"
            else:
                even, condition = r"\mbox{even }", rf"{variable} \geq {least}"
            conditions.append(even + condition if variable in self.even else condition)
        return (", " if markup in ("text", "html") else r",\ ").join(conditions)

    def __repr__(self) -> str:
        return self.text()


def bound(variables: list[str], needs: Needs) -> Bound:
    """The least values from which every factor exists and is large enough.

    >>> bound(["N"], [(GeneralFactor("SU"), 3), (GeneralFactor("Sp"), 2)])
    even N >= 4
    """
    least = dict.fromkeys(variables, 1)
    even = set()
    joint = []
    for factor, size in needs:
        variable, scale, shift = factor.size
        if variable not in least:
            joint.append((factor, size))
            continue
        least[variable] = max(least[variable], -((shift - size) // scale))
        if factor.family == "Sp" and scale % 2:
            even.add(variable)
    for variable in even:
        least[variable] += least[variable] % 2
    # N+M or NM is nearly always large enough once N and M are.
    while any(factor.size.value(least) < size for factor, size in joint):
        variable = min(least, key=least.__getitem__)
        least[variable] += 2 if variable in even else 1
    return Bound(least, tuple(sorted(even)))
