"""What users hold for general N: a family, and sums of its irreps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from numbers import Integral
from typing import NamedTuple

from lietables.algebra import notes, work
from lietables.algebra.core.representation import Representation, marked_square
from lietables.algebra.errors import InputError
from lietables.algebra.exact.formulas import Formula
from lietables.algebra.general import evaluation, numbers
from lietables.algebra.general.bounds import Bound, bound
from lietables.algebra.general.diagrams import Counts, Diagram, conjugate, diagrams_up_to, least_size, vanishes
from lietables.algebra.general.evaluation import Evaluator, diagrams_in
from lietables.algebra.general.groups import GeneralFactor, Group, Values, checked_values, read_family, values_text
from lietables.algebra.general.irreps import GeneralIrrep, TwoSizeFormula, in_variables
from lietables.algebra.general.members import Member, require_member
from lietables.algebra.general.origin import Origin
from lietables.algebra.general.reading import leaf, read_tree
from lietables.algebra.notation import trees
from lietables.algebra.notation.partitions import as_partition
from lietables.algebra.notation.printing import Printer


class GeneralTerm(NamedTuple):
    """A term as it is printed. In a marked square, `mark` is S or A."""

    irrep: GeneralIrrep
    multiplicity: int
    mark: str = ""

    def joined(self, irrep: str, printer: Printer) -> str:
        """The term, given a text for its irrep."""
        text = irrep if self.multiplicity == 1 else f"{self.multiplicity}{irrep}"
        return text + printer.mark(self.mark) if self.mark else text


class GeneralRepresentation:
    """A direct sum of irreps for general N. Iteration gives (irrep, multiplicity).

    `+` is the direct sum, `*` the tensor product and `**` a tensor power. The sum holds as it stands from N =
    `from_n`, and `at` gives it for any one N. The `parts` of a marked square are its symmetric `S` and its
    antisymmetric `A`.

    >>> square = GeneralAlgebra("SU(N)").rep("adjoint").plethysm("sym2")
    >>> square, square.from_n, square.at(3)
    ({0} + {1;1} + {1,1;1,1} + {2;2}, 4, 1 + 8 + 27)
    """

    def __init__(self, origin: Origin, counts: Mapping[GeneralIrrep, int] | None = None) -> None:
        self.origin = origin
        self.group = origin.group
        found = origin.evaluated() if counts is None else counts
        self.counts = {irrep: found[irrep] for irrep in sorted(found, key=GeneralIrrep.sort_key)}
        self.parts: dict[str, GeneralRepresentation] = {}

    @property
    def diagrams(self) -> dict[Diagram, int]:
        """How often each diagram occurs. The result of a branching is refused."""
        if self.origin.series:
            raise InputError(f"this needs irreps of SU(N), SO(N) or Sp(N), and not a branching to {self.group}")
        return {irrep.diagram: count for irrep, count in self.counts.items()}

    def as_irrep(self) -> GeneralIrrep | None:
        """The irrep, if this is one copy of one irrep."""
        return next(iter(self.counts)) if list(self.counts.values()) == [1] else None

    def __iter__(self) -> Iterator[tuple[GeneralIrrep, int]]:
        return iter(self.counts.items())

    def __len__(self) -> int:
        return len(self.counts)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, GeneralIrrep):
            return self.as_irrep() == other
        if not isinstance(other, GeneralRepresentation):
            return NotImplemented
        return self.group == other.group and self.counts == other.counts

    def __hash__(self) -> int:
        return hash(self.as_irrep() or frozenset(self.counts.items()))

    def multiplicity(self, irrep: GeneralLike) -> int:
        """How often an irrep occurs at large N."""
        if isinstance(irrep, GeneralIrrep):
            return self.counts.get(irrep, 0)
        return self.diagrams.get(self._algebra.diagram(irrep), 0)

    @property
    def dim(self) -> Formula | TwoSizeFormula:
        """The number of states, as a formula."""
        factor = self.origin.factor
        diagrams = Evaluator(factor).value(self.origin.tree) if self.origin.series else self.diagrams
        total = Formula(0)
        for diagram, count in diagrams.items():
            own = numbers.dimension(factor.family, diagram).holding_from(least_size(factor.family, diagram))
            total += own * count
        return in_variables(Group((factor,)), [total])

    # Where it holds

    @cached_property
    def bound(self) -> Bound:
        """From where on each diagram of the question and of the answer is one irrep, as it stands."""
        factor = self.origin.factor
        needs = {(factor, 2)}
        needs.update((factor, least_size(factor.family, own)) for own in diagrams_in(factor, self.origin.tree))
        needs.update((own, 1) for series in self.origin.chain for own in series.target.factors)
        for irrep in self.counts:
            for own, diagram in zip(self.group.factors, irrep.diagrams, strict=True):
                needs.add((own, least_size(own.family, diagram)))
        return bound(self.group.variables, needs)

    @property
    def from_n(self) -> int:
        """The least N from which the sum holds as it stands."""
        return self.bound.least["N"]

    @property
    def from_m(self) -> int | None:
        """The same for M, if the sum depends on it."""
        return self.bound.least.get("M")

    def _member(self, values: Values) -> Member:
        require_member(self.origin.factor, values)
        if self.origin.factor.size.value(values) < 2:
            raise InputError(f"{self.origin.factor} is the trivial group at {values_text(values)}")
        return Member(self.group, values, self.origin.chain)

    @work.request()
    def at(self, n: int, m: int | None = None) -> Representation:
        """The ordinary representation for one N, and M if there is one; below `from_n` by the modification rules.

        A tensor of the question that does not exist there is zero, and a note says so.
        """
        if self.parts:
            return marked_square(self.parts["S"].at(n, m), self.parts["A"].at(n, m))
        values = checked_values(self.group, n, m)
        member = self._member(values)
        factor = self.origin.factor
        size = factor.size.value(values)
        absent = [own for own in diagrams_in(factor, self.origin.tree) if vanishes(factor.family, own, size)]
        notes.tell(f"{diagram} has too many rows for {factor.family}({size}), and vanishes" for diagram in absent)
        notes.tell(member.notes)
        return member.representation(self.origin.evaluated(size) if absent else self.counts)

    # Printing

    def marked(self) -> list[GeneralTerm]:
        """The terms as printed. An irrep that is in both parts of a square comes twice."""
        parts = self.parts or {"": self}
        return [
            GeneralTerm(irrep, part.counts[irrep], mark)
            for irrep in self.counts
            for mark, part in parts.items()
            if irrep in part.counts
        ]

    def typeset(self, printer: Printer) -> str:
        """The sum in the printer's markup."""
        return " + ".join(term.joined(term.irrep.typeset(printer), printer) for term in self.marked()) or "0"

    def __repr__(self) -> str:
        return self.typeset(Printer())

    def _repr_latex_(self) -> str:
        return rf"${self.typeset(Printer('latex'))} \qquad ({self.bound.text('latex')})$"

    # Arithmetic

    @property
    def _algebra(self) -> GeneralAlgebra:
        return GeneralAlgebra(self.origin.factor)

    def derived(self, tree: trees.Tree, counts: Counts) -> GeneralRepresentation:
        """Another sum of the same family, which has been found to be the value of this tree."""
        origin = Origin(self.origin.factor, tree)
        return GeneralRepresentation(origin, origin.as_irreps(counts))

    @property
    def conjugate(self) -> GeneralRepresentation:
        """The complex conjugate."""
        family = self.origin.factor.family
        counts = {conjugate(family, diagram): count for diagram, count in self.diagrams.items()}
        return self.derived(trees.conjugated(self.origin.tree), counts)

    def __add__(self, other: GeneralLike) -> GeneralRepresentation:
        right = self._algebra.rep(other)
        counts = self.diagrams
        for diagram, count in right.diagrams.items():
            counts[diagram] = counts.get(diagram, 0) + count
        parts = self.origin.tree.parts if isinstance(self.origin.tree, trees.Added) else (self.origin.tree,)
        return self.derived(trees.Added((*parts, right.origin.tree)), counts)

    def __mul__(self, other: GeneralLike) -> GeneralRepresentation:
        """The tensor product. An integer gives that many copies."""
        if isinstance(other, int):
            if other < 0:
                raise InputError("a representation cannot be taken a negative number of times")
            copies = {diagram: other * count for diagram, count in self.diagrams.items() if other}
            return self.derived(trees.Copies(self.origin.tree, other), copies)
        right = self._algebra.rep(other)
        counts = evaluation.product(self.origin.factor, self.diagrams, right.diagrams)
        return self.derived(trees.Multiplied((self.origin.tree, right.origin.tree)), counts)

    def __rmul__(self, copies: int) -> GeneralRepresentation:
        return self * copies

    def __pow__(self, exponent: int) -> GeneralRepresentation:
        if not isinstance(exponent, int) or exponent < 0:
            raise InputError(f"a tensor power needs a whole exponent of 0 or more, not {exponent}")
        counts = Evaluator(self.origin.factor).power(self.diagrams, exponent)
        return self.derived(trees.Power(self.origin.tree, exponent), counts)

    def plethysm(self, partition: str | Sequence[int]) -> GeneralRepresentation:
        """The part of a tensor power with the symmetry of a partition, such as `{2,1}`, `sym3` or `alt2`."""
        shape = as_partition(partition)
        counts = evaluation.plethysm(self.origin.factor, self.diagrams, shape)
        return self.derived(trees.Symmetrised(self.origin.tree, shape), counts)

    @work.request()
    def branch(self, subgroup: str, *further: str) -> GeneralRepresentation:
        """The restriction along a classical series, such as to `SO(N)` or `SU(N-1)xU(1)`, or along a chain of them."""
        origin = self.origin.restricted([subgroup, *further])
        counts = {irrep.diagram: count for irrep, count in self.counts.items()}
        return GeneralRepresentation(origin, evaluation.chain(origin.chain[len(self.origin.chain) :], counts))


GeneralLike = str | int | Diagram | GeneralIrrep | GeneralRepresentation


class GeneralAlgebra:
    """SU(N), SO(N) or Sp(N) for every N at once. The size may also be such as 2N, N-1, N+M or NM.

    >>> GeneralAlgebra("SO(2N)").rep("vector").branch("U(N)")
    ({0;1})(-1) + ({1})(1)
    """

    is_general = True  # by which lower floors know it

    def __init__(self, name: str | GeneralFactor | GeneralAlgebra) -> None:
        if isinstance(name, GeneralAlgebra):
            name = name.factor
        self.factor: GeneralFactor = name if isinstance(name, GeneralFactor) else read_family(str(name))
        self.group = Group((self.factor,))
        self.name = str(self.factor)

    def __repr__(self) -> str:
        return self.name

    def _repr_latex_(self) -> str:
        return f"${self.group.text('latex')}$"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GeneralAlgebra) and self.factor == other.factor

    def __hash__(self) -> int:
        return hash(self.factor)

    def tree(self, rep: GeneralLike) -> trees.Tree:
        """The expression that a representation stands for, not yet evaluated."""
        if isinstance(rep, Diagram):
            return leaf(rep)
        if isinstance(rep, str | Integral):
            return read_tree(self.factor, str(rep))
        if not isinstance(rep, GeneralIrrep | GeneralRepresentation):
            raise InputError(
                f"{rep!r} is no representation of {self}: write a Young diagram as text, such as '{{2,1}}'"
            )
        if rep.group != self.group:
            raise InputError(f"{rep} is a representation of {rep.group}, not of {self}")
        if isinstance(rep, GeneralIrrep):
            return leaf(rep.diagram)
        if rep.origin.series:
            raise InputError("the result of a branching for general N cannot be used further; write out its terms")
        return rep.origin.tree

    def evaluated(self, tree: trees.Tree) -> GeneralRepresentation:
        """The representation that an expression stands for."""
        return GeneralRepresentation(Origin(self.factor, tree))

    def factors(self, rep: GeneralLike) -> list[GeneralRepresentation]:
        """A text as a tensor product that is not yet multiplied out, so that `N x N` and `N^2` can be looked up."""
        tree = self.tree(rep)
        if isinstance(rep, str) and isinstance(tree, trees.Multiplied):
            return [self.evaluated(part) for part in tree.parts]
        if isinstance(rep, str) and isinstance(tree, trees.Power) and tree.exponent == 2:
            return [self.evaluated(tree.base)] * 2
        return [self.rep(rep)]

    def rep(self, rep: GeneralLike) -> GeneralRepresentation:
        """A representation from text, such as `{2;1}`, `N + Nbar` or `sym2(adjoint)`."""
        tree = self.tree(rep)
        return rep if isinstance(rep, GeneralRepresentation) else self.evaluated(tree)

    def diagram(self, irrep: GeneralLike) -> Diagram:
        """The diagram of an irrep, which may be named by a word such as `adjoint` or `alt3`."""
        found = self.rep(irrep).as_irrep()
        if found is None:
            raise InputError(f"'{irrep}' is not a single irrep of {self}")
        return found.diagram

    def irrep(self, irrep: GeneralLike) -> GeneralRepresentation:
        """As `rep`, but anything other than one irrep is refused."""
        return self.rep(self.diagram(irrep))

    def irreps(self, max_boxes: int) -> list[GeneralRepresentation]:
        """Every irrep with at most so many boxes, in the order of the tables."""
        return [self.rep(diagram) for diagram in diagrams_up_to(self.factor.family, max_boxes)]
