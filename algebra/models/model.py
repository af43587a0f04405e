"""A model: a gauge algebra, its fields, and its global symmetries."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from dataclasses import field as dataclass_field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from lietables.algebra import prices, work
from lietables.algebra.core.algebra import Algebra
from lietables.algebra.core.embedding import Embedding
from lietables.algebra.core.irrep import Irrep
from lietables.algebra.errors import InputError
from lietables.algebra.models.factors import Abelian, Factor, Ideal, ideals_of

FERMION, SCALAR, REAL_SCALAR, SUPERFIELD = "fermion", "scalar", "real scalar", "superfield"
_NAME = re.compile(r"[^\W\d][\w'+-]*")

Charges = tuple[Fraction, ...]


class Field(NamedTuple):
    """`copies` flavours of a left-handed Weyl `fermion`, a complex `scalar`, a `real scalar` or a chiral `superfield`.

    `charges` has one entry for each global symmetry of its model.
    """

    name: str
    type: str
    irrep: Irrep
    copies: int = 1
    charges: Charges = ()


class Symmetry(NamedTuple):
    """A global Z_n of this `order`, or a U(1) if that is 0. One that is not `imposed` only grades the counts."""

    name: str
    order: int = 0
    imposed: bool = False

    def reduced(self, charge: Fraction) -> Fraction:
        """A charge of Z_n as one of 0 to n - 1."""
        return charge % self.order if self.order else charge


@dataclass(frozen=True)
class Model:
    """A gauge theory. `normalisation` has, for each U(1), the factor of its squared charges in the running."""

    gauge: Algebra
    fields: tuple[Field, ...] = ()
    symmetries: tuple[Symmetry, ...] = ()
    normalisation: tuple[Fraction, ...] = ()
    title: str = dataclass_field(default="", compare=False)

    def __post_init__(self) -> None:
        if not self.normalisation:
            object.__setattr__(self, "normalisation", (Fraction(1),) * self.gauge.u1s)
        if len(self.normalisation) != self.gauge.u1s:
            raise InputError(
                f"the normalisation needs one factor for each U(1), and {self.gauge} has {self.gauge.u1s}, "
                f"not {len(self.normalisation)}"
            )
        if any(factor <= 0 for factor in self.normalisation):
            raise InputError("the normalisation of a U(1) multiplies its squared charges, so it must be positive")
        # The anomalies and the kinetic mixing have a term for each field and each three factors.
        steps = prices.ANOMALY_TERM * len(self.fields) * len(self.factors) ** 2 * (1 + self.gauge.u1s)
        work.require(steps, "for this many fields and factors, the estimated number of steps")
        _require_names([field.name for field in self.fields], "field")
        _require_names([symmetry.name for symmetry in self.symmetries], "global symmetry")
        for field in self.fields:
            self._require_sound(field)

    def _require_sound(self, field: Field) -> None:
        if field.irrep.algebra != self.gauge:
            raise InputError(f"the field {field.name} belongs to {field.irrep.algebra}, not to {self.gauge}")
        if self.is_supersymmetric and field.type != SUPERFIELD:
            raise InputError(f"a model with superfields has no other fields, but {field.name} is a {field.type}")
        if field.type == REAL_SCALAR and field.irrep.reality != "real":
            raise InputError(
                f"the real scalar {field.name} is in the {field.irrep}, which is {field.irrep.reality}; "
                "list it among the complex scalars"
            )
        for symmetry, charge in zip(self.symmetries, field.charges, strict=True):
            if symmetry.order and charge.denominator != 1:
                raise InputError(
                    f"{symmetry.name} is a Z_{symmetry.order}, so the charge of {field.name} is whole, not {charge}"
                )
            if field.type == REAL_SCALAR and symmetry.reduced(2 * charge):
                raise InputError(f"the real scalar {field.name} cannot have the charge {charge} under {symmetry.name}")

    @cached_property
    def is_supersymmetric(self) -> bool:
        """Whether the fields are chiral superfields, which implies gauginos."""
        return any(field.type == SUPERFIELD for field in self.fields)

    @cached_property
    def ideals(self) -> list[Ideal]:
        """The simple ideals of the gauge algebra."""
        return ideals_of(self.gauge)

    @cached_property
    def u1s(self) -> list[Abelian]:
        """The U(1)s of the gauge algebra."""
        first = len(self.gauge.factors) + 1
        return [Abelian(str(first + place), place, factor) for place, factor in enumerate(self.normalisation)]

    @property
    def factors(self) -> list[Factor]:
        """All that has a gauge coupling, in the order of the beta coefficients."""
        return [*self.ideals, *self.u1s]

    def under(self, embedding: Embedding, normalisation: Sequence[Fraction] = ()) -> "Model":
        """The same fields as a subalgebra sees them. The parts of a field `H` are `H_1`, `H_2`, and so on."""
        fields = []
        for field in self.fields:
            parts = _parts(field, embedding)
            names = numbered(field.name, len(parts))
            fields += [part._replace(name=name) for part, name in zip(parts, names, strict=True)]
        return replace(self, gauge=embedding.target, fields=tuple(fields), normalisation=tuple(normalisation))


def numbered(name: str, count: int) -> list[str]:
    """Names for the irreps of one field."""
    if count == 1:
        return [name]
    return [f"{name}_{number}" for number in range(1, count + 1)]


def _require_names(names: Sequence[str], what: str) -> None:
    for name, times in Counter(names).items():
        if not _NAME.fullmatch(name):
            raise InputError(f"'{name}' cannot name a {what}: begin with a letter, then use letters, digits and _'+-")
        if times > 1:
            raise InputError(f"more than one {what} is called {name}")


def _parts(field: Field, embedding: Embedding) -> list[Field]:
    """Within a real scalar, an irrep and its conjugate make one complex scalar."""
    parts = []
    for irrep, count in embedding.restrict(field.irrep):
        part = field._replace(irrep=irrep, copies=count * field.copies)
        if field.type != REAL_SCALAR or irrep.reality == "real":
            parts.append(part)
        elif irrep.reality == "pseudoreal":
            parts.append(part._replace(type=SCALAR, copies=part.copies // 2))
        elif all(earlier.irrep != irrep.conjugate for earlier in parts):
            parts.append(part._replace(type=SCALAR))
    return parts


class FieldFacts(NamedTuple):
    """One flavour of a field: its number of states, and its Casimir and Dynkin index in each of `Model.factors`."""

    field: Field
    dim: int
    casimirs: tuple[Fraction, ...]
    indices: tuple[Fraction, ...]


def field_facts(model: Model) -> list[FieldFacts]:
    """The table of fields."""
    rows = []
    for field in model.fields:
        casimirs = tuple(factor.casimir(field.irrep) for factor in model.factors)
        indices = tuple(factor.dynkin_index(field.irrep) for factor in model.factors)
        rows.append(FieldFacts(field, field.irrep.dim, casimirs, indices))
    return rows
