"""What every query shares: the file, the user's notation, and reading the arguments of one question together."""

import functools
import os
import re
from collections.abc import Callable, Sequence
from numbers import Integral
from typing import Literal

from lietables.algebra import Algebra, Embedding, InputError, Irrep, NoSuchIrrepError, Printer, Representation, notes
from lietables.algebra.characters.sums import Sum, multiplied_out
from lietables.algebra.core.algebra import RepLike, Step
from lietables.algebra.irreps.name_columns import NameColumn
from lietables.algebra.notation.algebras import as_lorentz_if_meant, is_general
from lietables.algebra.notation.reading import read_together
from lietables.algebra.notation.swaps import NOTE_ON_126, is_doubtful_name, swap_settings
from lietables.store.errors import NotStoredError
from lietables.store.layout import SHIPPED_FILE, Address
from lietables.store.names import algebra_named
from lietables.store.source import Source
from lietables.store.tables import Table
from lietables.subjects.shared.opening import open_store
from lietables.subjects.shared.sums import Decomposition

AlgebraLike = str | Algebra


def known_algebra(algebra: AlgebraLike) -> Algebra:
    """The algebra of a name, with the notes on that name told."""
    if isinstance(algebra, Algebra):
        return algebra
    if not isinstance(algebra, str):
        return Algebra(algebra)
    found = algebra_named(algebra)
    notes.tell(found.spelling.notes)
    return found


class Question:
    """An algebra and some of its representations, read together: one half-integer makes spins of them all.

    `printer` writes in the notation that they imply, and `notes` name other readings.
    """

    def __init__(self, algebra: AlgebraLike, reps: Sequence[RepLike], printer: Printer) -> None:
        texts = [str(rep) for rep in reps if isinstance(rep, str | Integral)]
        self.algebra = known_algebra(as_lorentz_if_meant(algebra, texts) if isinstance(algebra, str) else algebra)
        self.given = reps
        try:
            reading = read_together(self.algebra, texts, printer)
        except NoSuchIrrepError as error:
            if isinstance(algebra, str) and re.fullmatch(r"\s*[AD]_?[3-6]\s*", algebra):
                hint = f"{algebra} is read as {self.algebra}; the finite group of that name is not supported yet"
                raise NoSuchIrrepError(f"{hint}. {error}") from None
            raise
        self.printer = reading.printer
        self.notes = [*self.algebra.spelling.notes, *reading.notes]
        read = iter(reading.factors)
        self._factors: list[Sequence[Sum]] = []
        for rep in reps:
            if isinstance(rep, str | Integral):
                self._factors.append(next(read))
            else:
                self._factors.append([self.algebra.rep(rep, printer=printer).columns])

    @property
    def factors(self) -> list[Sum]:
        """All the representations as one tensor product that is not yet multiplied out."""
        return [factor for factors in self._factors for factor in factors]

    @property
    def reps(self) -> list[Representation]:
        """Each representation."""
        return [Representation(self.algebra, multiplied_out(factors)) for factors in self._factors]

    @property
    def irreps(self) -> list[Irrep]:
        """Each representation, which must be one irrep."""
        found = []
        for given, rep in zip(self.given, self.reps, strict=True):
            irrep = rep.as_irrep()
            if irrep is None:
                raise InputError(f"'{given}' is not a single irrep of {self.algebra}")
            found.append(irrep)
        return found

    def embedding(self, steps: Sequence[Step]) -> Embedding:
        """The embedding at the end of these steps."""
        embedding = self.algebra.embedding(*steps, printer=self.printer)
        self.notes += embedding.notes
        if embedding.target.spelling.lorentz:
            self.printer = self.printer._replace(spins=True)
        return embedding

    def answered(self, result: Decomposition) -> Decomposition:
        """The result, in the notation of this question and with its notes."""
        result.printer = self.printer._replace(labels="dynkin")
        if self._names_the_126(result.columns):
            self.notes.append(NOTE_ON_126)
            notes.tell([NOTE_ON_126])
        result.notes = list(dict.fromkeys(self.notes))
        return result

    def _names_the_126(self, columns: Sum) -> bool:
        if not self.printer.names or self.printer.young:
            return False
        for factor, kind in enumerate(columns.algebra.factors):
            if kind == ("D", 5):
                names = columns.names[factor]
                if isinstance(names, NameColumn):
                    names = names.rows(names.dims == 126)
                if any(name and is_doubtful_name(kind, name, self.printer.swap) for name in names):
                    return True
        return False


class Queries:
    """The state of a `Database`, which its methods share."""

    def __init__(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        stored_only: bool = False,
        compute: bool = False,
        labels: str = "dynkin",
        spins: bool = False,
        young: bool = False,
        swap: str | int | Sequence[str | int] = (),
    ) -> None:
        self.printer = Printer(labels=labels, spins=spins, young=young, swap=swap_settings(swap))
        self.store = open_store(path or os.environ.get("LIETABLES_DB") or SHIPPED_FILE)
        self.source = Source(self.store, stored_only, compute)

    def question(self, algebra: AlgebraLike, *reps: RepLike) -> Question:
        """Read an algebra and representations of it as every query does, in this database's notation."""
        return Question(algebra, reps, self.printer)

    @property
    def _display(self) -> Printer:
        """Results show a label that stands in for a name as `Irrep.name` does, in Dynkin's order."""
        return self.printer._replace(labels="dynkin")

    def _name(self, irrep: Irrep) -> str:
        return self._display.irrep(irrep)

    def _table(self, address: Address) -> Table:
        table = self.store.table(address)
        if table is None:
            raise NotStoredError(f"{self.store.path} has no table {address.path}")
        return table


# The usual spellings of a family.
# A type checker takes any other text for one algebra, unless it is a GeneralAlgebra.
FamilyName = Literal["SU(N)", "U(N)", "SO(N)", "Sp(N)", "SO(2N)", "Sp(2N)", "SO(2N+1)"]


def for_general_n(name: str) -> Callable[[Callable[..., object]], Callable[..., object]]:
    """Let a method of `Database` pass a family, such as SU(N), to the method of this name."""

    def decorate(ordinary: Callable[..., object]) -> Callable[..., object]:
        @functools.wraps(ordinary)
        def method(self: Queries, *arguments: object, **options: object) -> object:
            algebra = arguments[0] if arguments else options.get("algebra")
            if is_general(algebra):
                return getattr(self, name)(*arguments, **options)
            return ordinary(self, *arguments, **options)

        return method

    return decorate
