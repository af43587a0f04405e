"""Reductions of U(n) and O(n), whose irreps are partitions, to their subgroups."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise, product
from math import prod
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.errors import AmbiguousError, InputError
from lietables.algebra.limits import limits
from lietables.algebra.notation.partitions import partition_text, signed_sum
from lietables.algebra.notation.printing import Printer
from lietables.algebra.notation.tokeniser import question_tokens
from lietables.algebra.notation.tokens import written
from lietables.algebra.roots.cartan import orthogonal
from lietables.algebra.schur.functions import Schur, irrep_of
from lietables.algebra.symmetric import power_sums
from lietables.algebra.symmetric.littlewood import skew
from lietables.algebra.symmetric.partitions import (
    Partition,
    padded,
    partition_count,
    partitions,
    subpartition_count,
    subpartitions,
    transposed,
    trimmed,
    without_strip,
)

# A term has a label for each factor of the subgroup.
Labels = tuple[tuple[int | Fraction, ...], ...]
Rule = Callable[[Partition], Iterator[tuple[Labels, int]]]
USAGE = (
    "the reductions are U(n) to U(n-1), O(n), Sp(n), U(a)xU(b), SO(3) or S(n+1); U(4) to ST; "
    "SO(2l+1) to SO(3); and O(n) to S(n+1). Write them as U7->O7"
)


class Reduction(NamedTuple):
    """Labels are in { } for U(n), ( ) for O(n), angular momenta and (S,T), < > for Sp(n), and [ ] for S(n)."""

    terms: dict[Labels, int]
    brackets: str

    def label(self, labels: Labels, markup: str = "text") -> str:
        """The labels of one term, each in its brackets."""
        angles = {"html": ("⟨", "⟩"), "text": ("<", ">")}.get(markup, (r"\langle ", r"\rangle "))
        brackets = angles if self.brackets == "<>" else self.brackets
        return "".join(partition_text(label, markup, brackets) for label in labels)

    def typeset(self, printer: Printer) -> str:
        """The sum in a printer's markup."""
        terms = [(count, self.label(labels, printer.markup)) for labels, count in self.terms.items()]
        return signed_sum(terms, printer.markup)

    def __repr__(self) -> str:
        return self.typeset(Printer())

    def _repr_latex_(self) -> str:
        return f"${self.typeset(Printer('latex'))}$"


def _inside(shape: Partition) -> list[Partition]:
    """Every partition inside a shape. Skewing by each is counted later, so this is only a rough estimate."""
    work.expect(subpartition_count(shape) * prices.LIKELY_SKEW)
    return subpartitions(shape)


def _direct_sum(a: int, b: int, shape: Partition) -> Iterator[tuple[Labels, int]]:
    for left in _inside(shape):
        if len(left) <= a:
            for right, count in skew(shape, left).items():
                if len(right) <= b:
                    yield (left, right), count


def _one_less(n: int, shape: Partition) -> Iterator[tuple[Labels, int]]:
    """Gelfand's betweenness."""
    rows = padded(shape, min(n, len(shape) + 1))
    choices = [range(low, high + 1) for high, low in pairwise(rows)]
    limits.require("rows", 10 * prod(map(len, choices)), "the estimated size of the result")
    return (((trimmed(parts),), 1) for parts in product(*choices))


def _tensor(a: int, b: int, shape: Partition) -> Iterator[tuple[Labels, int]]:
    limits.require("degree", sum(shape), "the degree")
    for left in work.paced(list(partitions(sum(shape), min(a, b)))):
        for right, count in Schur(shape).inner(Schur(left)).cut(max(a, b)).terms.items():
            yield ((left, right) if a <= b else (right, left)), count


def _modified(shape: Partition, n: int, symplectic: bool) -> tuple[Partition, int] | None:
    """King's modification rules (J. Math. Phys. 12 (1971) 1588): a standard label, and a sign.

    An irrep of O(n) times the determinant has its first column complemented, as in Weyl's labels.
    """
    sign, associate = 1, False
    while 2 * len(shape) > n:
        strip = 2 * len(shape) - n - (2 if symplectic else 0)
        removed = without_strip(shape, strip)
        if removed is None:
            return None
        shape, hook_sign = removed
        sign *= -hook_sign if symplectic else hook_sign
        associate = not associate
    if associate and not symplectic:
        shape = _associate(shape, n)
    return shape, sign


def _associate(shape: Partition, n: int) -> Partition:
    """The irrep of O(n) times the determinant."""
    return transposed((n - len(shape), *transposed(shape)[1:]))


def _without_traces(n: int, symplectic: bool, shape: Partition) -> Iterator[tuple[Labels, int]]:
    """Littlewood's rule: skew by all partitions with even rows, or for Sp(n) even columns."""
    for traces in _inside(shape):
        if all(part % 2 == 0 for part in (transposed(traces) if symplectic else traces)):
            for label, count in skew(shape, traces).items():
                modified = _modified(label, n, symplectic)
                if modified is not None:
                    standard, sign = modified
                    yield (standard,), sign * count


def _angular_momenta(n: int, unitary: bool, shape: Partition) -> Iterator[tuple[Labels, int]]:
    """The n states of one particle make a single multiplet."""
    multiplet = Algebra("SU2").from_label([n - 1])
    if unitary:
        result = multiplet.plethysm(shape)
    else:
        irrep = irrep_of(Algebra([orthogonal(n)]), _associate(shape, n) if 2 * len(shape) > n else shape)
        assert irrep is not None
        result = irrep.branch(f"SU2=[{n - 1}]")
    return ((((Fraction(irrep.label[0], 2),),), count) for irrep, count in result)


def _spin_and_isospin(shape: Partition) -> Iterator[tuple[Labels, int]]:
    result = Algebra("SU2xSU2").irrep("(2,2)").plethysm(shape)
    return (((tuple(Fraction(digit, 2) for digit in irrep.label),), count) for irrep, count in result)


def _permutations(a: int, traceless: bool, shape: Partition) -> Iterator[tuple[Labels, int]]:
    """Characters of U(A-1) or O(A-1) on each class of S(A), by the determinants of Jacobi-Trudi and Weyl."""
    from flint import fmpz_mat

    limits.require("degree", a, "the number of particles")
    limits.require("power", sum(shape), "the degree")
    length = len(shape)
    work.spend(partition_count(a, a) * prices.permutation_character(a, sum(shape[:1]), length))
    values = {}
    for cycles in partitions(a):
        series = [1, -1] + [0] * (sum(shape[:1]) + length)
        for cycle in cycles:
            for k in range(cycle, len(series)):
                series[k] += series[k - cycle]
        complete = dict(enumerate(series))
        rows = []
        for i, part in enumerate(shape):
            row = [complete.get(part - i + j, 0) for j in range(length)]
            if traceless:
                row = [entry - complete.get(part - i - j - 2, 0) for j, entry in enumerate(row)]
            rows.append(row)
        values[cycles] = Fraction(int(fmpz_mat(rows).det()) if rows else 1, power_sums.centraliser(cycles))
    return (((label,), count) for label, count in power_sums.to_schur(values).items())


def _two_factors(n: int, a: int, operator: str, b: int) -> Rule | None:
    if operator == "x" and a + b == a * b == n:
        raise AmbiguousError("U(2)xU(2) lies in U(4) in two ways: write U2*U2 for 4 = 2*2, U2+U2 for 4 = 2+2, or ST")
    if operator != "*" and a + b == n:
        return partial(_direct_sum, a, b)
    return partial(_tensor, a, b) if operator != "+" and a * b == n else None


def _rule(group: str, n: int, subgroup: str) -> tuple[Rule | None, str]:
    unitary = group in ("u", "su")
    if subgroup == f"s{n + 1}":
        return partial(_permutations, n + 1, not unitary), "[]"
    if subgroup in ("so3", "l") and n > 1 and (unitary or n % 2):
        return partial(_angular_momenta, n, unitary), "()"
    if pair := re.fullmatch(r"u(\d+)([x*+])u(\d+)", subgroup):
        return _two_factors(n, int(pair[1]), pair[2], int(pair[3])) if unitary else None, "{}"
    rules: dict[str, tuple[Rule | None, str]] = {
        f"u{n - 1}": (partial(_one_less, n), "{}"),
        f"o{n}": (partial(_without_traces, n, False), "()"),
        f"sp{n}": (partial(_without_traces, n, True) if n % 2 == 0 else None, "<>"),
        "st": (_spin_and_isospin if n == 4 else None, "()"),
    }
    return rules.get(subgroup if unitary else "", (None, ""))


@work.request()
def reduced(irreps: Schur, chain: str) -> Reduction:
    """Reduce irreps, given by their partitions, along a chain such as `U7->O7`.

    >>> reduced(Schur("{3,1,1}"), "U(7) -> O(7)")
    (3,1,1) + (2,1) + (1,1,1)
    """
    text = written(question_tokens(chain)).lower().replace("×", "x").replace("⊗", "x")
    match = re.fullmatch(r"(s?[uo])([1-9]\d*)(?:->|[>:⊃]|to)(.+)", re.sub(r"[\\\s()]", "", text))
    rule, brackets = _rule(match[1], int(match[2]), match[3]) if match else (None, "")
    if match is None or rule is None:
        raise InputError(f"cannot reduce along '{chain}': {USAGE}")
    group, n = match[1].upper(), int(match[2])
    limits.require("power", irreps.degree, "the degree")
    limits.require("power", n, "the size of the group")
    is_orthogonal = group.endswith("O")
    total: Counter[Labels] = Counter()
    for shape, times in irreps.terms.items():
        if sum(transposed(shape)[: 2 if is_orthogonal else 1]) > n:
            which = "its first two columns have" if is_orthogonal else "it has"
            raise InputError(f"{partition_text(shape)} is no irrep of {group}({n}): {which} over {n} rows")
        work.spend_counted(prices.REDUCED_SHAPE)
        for labels, count in rule(shape):
            work.spend_counted(prices.REDUCED_TERM)
            total[labels] += times * count
    return Reduction({labels: total[labels] for labels in sorted(total, reverse=True) if total[labels]}, brackets)
