"""Tables for every N at once: irreps, products, plethysms and branchings of SU(N), SO(N) and Sp(N)."""

from collections.abc import Sequence
from itertools import combinations_with_replacement

import numpy as np

from lietables.algebra import limits
from lietables.algebra.arrays import Array, narrowed
from lietables.algebra.general.diagrams import SINGLET, Diagram, conjugate, diagrams_up_to, require_boxes
from lietables.algebra.general.groups import GeneralFactor, read_family
from lietables.algebra.general.properties import numbers_of
from lietables.algebra.general.representation import GeneralAlgebra, GeneralRepresentation
from lietables.algebra.general.series import read_series
from lietables.algebra.notation.partitions import as_partition
from lietables.algebra.symmetric.partitions import partition_count, partitions
from lietables.store.kind import Recomputed
from lietables.store.layout import Address, Attributes, Block, Request, number_column, text_column
from lietables.store.section import SpecSection
from lietables.subjects.general import rows

# A sum with the formulas of its terms counts as this many of the limit `rows`.
_ROWS_PER_SUM = 250


def _request(address: Address, keys: Sequence[list[int]], section: SpecSection) -> Request:
    return Request(address, np.array(keys, dtype=np.int16).copy, caption=section.caption)


def _require_rows(count: int) -> None:
    limits.require("rows", count * _ROWS_PER_SUM, f"at {_ROWS_PER_SUM} rows for each of {count} sums, their size")


def _most_boxes(section: SpecSection) -> int | None:
    most = section.get("max_boxes", int)
    if bool(most) == bool(section.texts("list")):
        raise section.error("give either max_boxes or a list")
    return most


def _chosen(algebra: GeneralAlgebra, section: SpecSection, with_singlet: bool = False) -> list[Diagram]:
    """The irreps up to `max_boxes`, or those of the `list`."""
    if most := _most_boxes(section):
        found = diagrams_up_to(algebra.factor.family, most)
        return [diagram for diagram in found if with_singlet or diagram != SINGLET]
    return list(dict.fromkeys(algebra.diagram(text) for text in section.texts("list")))


def _irreps(algebra: GeneralAlgebra, section: SpecSection) -> list[Request]:
    section.allow("max_boxes", "list", "caption")
    keys = [rows.key_of(diagram) for diagram in _chosen(algebra, section, with_singlet=True)]
    return [_request(rows.address_of(rows.IRREPS, algebra.factor.family), keys, section)]


def _listed_pair(algebra: GeneralAlgebra, text: str, section: SpecSection) -> tuple[Diagram, Diagram]:
    irreps = [factor.as_irrep() for factor in algebra.factors(text)]
    diagrams = [irrep.diagram for irrep in irreps if irrep]
    if len(irreps) != 2 or len(diagrams) != 2:
        raise section.error(f"a listed product has two irreps, as in \"N x adjoint\", unlike '{text}'")
    return diagrams[0], diagrams[1]


def _products(algebra: GeneralAlgebra, section: SpecSection) -> list[Request]:
    section.allow("max_boxes", "list", "caption")
    if _most_boxes(section):
        diagrams = _chosen(algebra, section)
        _require_rows(len(diagrams) * (len(diagrams) + 1) // 2)
        pairs = list(combinations_with_replacement(diagrams, 2))
        pairs.sort(key=lambda pair: diagrams.index(pair[1]))
    else:
        pairs = [_listed_pair(algebra, text, section) for text in section.texts("list")]
    require_boxes(max(left.boxes + right.boxes for left, right in pairs), "the largest product")
    keys = [rows.product_key(left, right) for left, right in pairs]
    return [_request(rows.address_of(rows.PRODUCTS, algebra.factor.family), keys, section)]


def _plethysms(algebra: GeneralAlgebra, section: SpecSection) -> list[Request]:
    section.allow("max_boxes", "list", "degrees", "partitions", "caption")
    diagrams = _chosen(algebra, section)
    shapes = [as_partition(text) for text in section.texts("partitions")]
    for degree in section.texts("degrees"):
        if not degree.isdecimal() or int(degree) < 1:
            raise section.error(f"degrees are whole numbers, as in [2, 3], unlike '{degree}'")
        require_boxes(int(degree), "a partition")
        _require_rows(len(diagrams) * partition_count(int(degree), int(degree)))
        shapes += partitions(int(degree))
    if not shapes or not all(shapes):
        raise section.error('give degrees, as in [2, 3], or partitions, as in ["sym2", "2,1"]')
    require_boxes(max(diagram.boxes for diagram in diagrams) * max(map(sum, shapes)), "the largest plethysm")
    keys = [rows.key_of(diagram, Diagram(shape)) for diagram in diagrams for shape in dict.fromkeys(shapes)]
    return [_request(rows.address_of(rows.PLETHYSMS, algebra.factor.family), keys, section)]


def _branchings(algebra: GeneralAlgebra, section: SpecSection) -> list[Request]:
    section.allow("to", "max_boxes", "list", "caption")
    if not section.texts("to"):
        raise section.error('give the subgroup, as in to = "SO(N)"')
    keys = [rows.key_of(diagram) for diagram in _chosen(algebra, section)]
    series = [read_series(algebra.factor, [target]) for target in section.texts("to")]
    return [_request(rows.series_address(own), keys, section) for own in series]


_SECTIONS = {"irreps": _irreps, "products": _products, "plethysms": _plethysms, "branchings": _branchings}


class GeneralIrreps(Recomputed):
    """The formulas of irreps. Its section of a spec also asks for the other kinds."""

    name = rows.IRREPS
    top_key = "general"
    rows_per_task = 500

    def general_requests(self, section: SpecSection) -> list[Request]:
        section.allow("name", *_SECTIONS)
        algebras = [GeneralAlgebra(name) for name in section.texts("name")]
        if not algebras or len(section.data) == 1:
            raise section.error(
                'give a name, such as "SU(N)", and at least one table, such as irreps = { max_boxes = 4 }'
            )
        requests = []
        for algebra in algebras:
            for key, read in _SECTIONS.items():
                for own in section.sections(key):
                    if key != "branchings" and algebra.factor != GeneralFactor(algebra.factor.family):
                        raise own.error(
                            f"only branchings are tabulated for {algebra}: write {algebra.factor.family}(N)"
                        )
                    with own.blamed():
                        requests += read(algebra, own)
        return requests

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        family = read_family(address.subject).family
        diagrams = [rows.diagrams_of(key)[0] for key in keys.tolist()]
        found = [numbers_of(family, {diagram: 1}) for diagram in diagrams]
        formulas = {name: [getattr(own, name) for own in found] for name in rows.FORMULAS}
        bounds = [[*(getattr(own, name).from_n for name in rows.FORMULAS), own.reality_from_n] for own in found]
        return {
            "key": keys,
            "name": text_column(diagrams),
            **{name: text_column(column) for name, column in formulas.items()},
            "conjugate": text_column([conjugate(family, diagram) for diagram in diagrams]),
            "reality": text_column([own.reality for own in found]),
            "from_n": narrowed(np.array(bounds)),
        }


class _Sums(Recomputed):
    """Each row is checked by its dimension as it is computed."""

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        sums = [GeneralRepresentation(rows.origin_at(address, key)) for key in keys.tolist()]
        terms = [term for own in sums for term in own.marked()]
        block = {
            "key": keys,
            "count": np.array([len(own) for own in sums]),
            "terms/name": text_column([term.irrep for term in terms]),
            "terms/dim": text_column([term.irrep.dim for term in terms]),
            "terms/multiplicity": number_column([term.multiplicity for term in terms]),
        }
        for variable in sums[0].group.variables:
            block[f"from_{variable.lower()}"] = number_column([own.bound.least[variable] for own in sums])
        return block


class GeneralProducts(_Sums):
    name = rows.PRODUCTS


class GeneralPlethysms(_Sums):
    name = rows.PLETHYSMS


class GeneralBranchings(_Sums):
    name = rows.BRANCHINGS


KINDS = [GeneralIrreps, GeneralProducts, GeneralPlethysms, GeneralBranchings]
