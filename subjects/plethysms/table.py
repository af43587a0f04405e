"""Tables of plethysms of irreps, of Schur functions, and of nuclear states."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby, islice, product
from math import comb

import numpy as np

from lietables.algebra import Algebra, InputError, Irrep, limits
from lietables.algebra.arrays import Array, Vector, distinct_rows, narrowed, vectors
from lietables.algebra.core.sum_rules import moments, plethysm_moments
from lietables.algebra.notation.partitions import as_partition
from lietables.algebra.schur.functions import Schur
from lietables.algebra.schur.nuclei import lowest_states, open_shell
from lietables.algebra.symmetric.partitions import (
    Partition,
    padded,
    partition_count,
    partitions,
    transposed,
    trimmed,
    unitary_dimension,
)
from lietables.algebra.symmetric.plethysm import Plethysms
from lietables.store.kind import Kind
from lietables.store.layout import Address, Attributes, Block, Request, number_column
from lietables.store.section import SpecSection
from lietables.subjects.plethysms.lookup import NUCLEI, SCHUR_SUBJECTS
from lietables.subjects.shared import selection
from lietables.subjects.shared.sum_columns import block_of_sums, each_once, row_totals, sum_rule_faults


def whole_numbers(section: SpecSection, key: str) -> list[int]:
    """A number, a range such as "5..16", or a list of these."""
    found: list[int] = []
    for text in section.texts(key):
        match = re.fullmatch(r"([1-9][0-9]{0,3})(?:\s*\.\.\s*([1-9][0-9]{0,3}))?", text)
        numbers = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
        if not numbers:
            raise section.error(f'{key} takes numbers from 1, or a range such as "2..6", not {text!r}')
        found += numbers
    return list(dict.fromkeys(found))


def plethysm_requests(
    algebra: Algebra, irreps: Sequence[Irrep], shapes: Sequence[Partition], caption: str = ""
) -> list[Request]:
    """A table for each degree. Plethysms that vanish are stored too, since that is an answer."""
    selection.label_matrix(algebra, irreps)  # it refuses digits that are too large to store
    requests = []
    for degree in dict.fromkeys(map(sum, shapes)):
        of_degree = [padded(shape, degree) for shape in shapes if sum(shape) == degree]
        rows = [[*irrep.label, *shape] for irrep, shape in product(irreps, of_degree)]
        keys = narrowed(np.array(rows, dtype=np.int64).reshape(-1, algebra.rank + degree))
        requests.append(Request(Address("plethysms", algebra.name, str(degree)), keys.copy, caption=caption))
    return requests


class PlethysmTables(Kind):
    """A table for each degree. The key of a row is the label of an irrep, and a partition padded to the degree."""

    name = algebra_key = "plethysms"

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The chosen irreps with each partition, and with all partitions of each degree."""
        section.allow(*selection.KEYS, "degrees", "partitions")
        degrees = whole_numbers(section, "degrees")
        limits.require("degree", max(degrees, default=0), "the degree")
        shapes = [shape for degree in degrees for shape in partitions(degree)]
        shapes = list(dict.fromkeys([*shapes, *map(as_partition, section.texts("partitions"))]))
        if not shapes or () in shapes:
            raise section.error('say which, as in degrees = [2, 3] or partitions = ["sym4", "alt4", "{2,2}"]')
        limits.require("power", max(map(sum, shapes)), "the size of a partition")
        irreps = selection.chosen(algebra, section, selection.up_to_conjugation)
        return plethysm_requests(algebra, irreps, shapes, section.caption)

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """Each plethysm as a sum. Those of one irrep share their work."""
        algebra = Algebra(address.subject)
        sums = []
        for label, group in groupby(vectors(keys), key=lambda key: key[: algebra.rank]):
            plethysm = Plethysms(Irrep(algebra, label).as_sum().columns)
            sums += [plethysm(trimmed(key[algebra.rank :])) for key in group]
        return block_of_sums(algebra, keys, sums)

    def faults(self, address: Address, attributes: Attributes, block: Block) -> Array:
        """The rows whose moments are not those that the partition gives."""
        algebra = Algebra(address.subject)
        labels = block["key"][:, : algebra.rank]
        shapes = block["key"][:, algebra.rank :].tolist()
        expected = []
        for own, shape in zip(moments(each_once(algebra, labels)), shapes, strict=True):
            expected.append(plethysm_moments(algebra, own, trimmed(shape)))
        return sum_rule_faults(algebra, block, np.array(expected))


def _outer_pairs(degree: int) -> Iterator[tuple[Partition, Partition]]:
    """Each product once, with the larger factor first."""
    for size in range(degree - 1, (degree - 1) // 2, -1):
        for left, right in product(partitions(size), partitions(degree - size)):
            if 2 * size > degree or left >= right:
                yield left, right


def _plethysm_pairs(degree: int) -> Iterator[tuple[Partition, Partition]]:
    """All but the trivial ones with {1}."""
    for size in range(degree - 1, 1, -1):
        if degree % size == 0:
            yield from product(partitions(size), partitions(degree // size))


def _pair_count(operator: str, degree: int) -> int:
    """About how many rows a table has, without listing them."""
    counts = [partition_count(size, size) for size in range(degree + 1)]
    if operator == "*":
        return sum(counts[size] * counts[degree - size] for size in range(1, degree)) // 2
    return sum(counts[size] * counts[degree // size] for size in range(2, degree) if degree % size == 0)


def _schur_keys(operator: str, degree: int) -> Array:
    pairs = _outer_pairs(degree) if operator == "*" else _plethysm_pairs(degree)
    rows = [padded(left, degree) + padded(right, degree) for left, right in pairs]
    return narrowed(np.array(rows, dtype=np.int64).reshape(-1, 2 * degree))


def _operands(key: list[int]) -> tuple[Partition, Partition]:
    return trimmed(key[: len(key) // 2]), trimmed(key[len(key) // 2 :])


def _dimension_of_result(left: Partition, right: Partition, is_product: bool, size: int) -> int:
    """In U(size), of the outer product or of the plethysm."""
    dim = unitary_dimension(left, size)
    return dim * unitary_dimension(right, size) if is_product else unitary_dimension(right, dim)


class SchurFunctions(Kind):
    """A table for each operation and degree. The key of a row is two partitions, each padded to the degree."""

    name = top_key = "schur"
    rows_per_task = 200

    def general_requests(self, section: SpecSection) -> list[Request]:
        """All outer products, and all plethysms, of the given degrees."""
        section.allow("products", "plethysms", "caption")
        asked = [("*", degree) for degree in whole_numbers(section, "products")]
        asked += [("@", degree) for degree in whole_numbers(section, "plethysms")]
        if not asked:
            raise section.error('give the degrees, as in products = 5 or plethysms = "4..12"')
        limits.require("degree", max(degree for _, degree in asked), "the degree")
        limits.require("rows", sum(_pair_count(*table) for table in asked), "the number of products and plethysms")
        requests = []
        for operator, degree in asked:
            address = Address(self.name, SCHUR_SUBJECTS[operator], str(degree))
            requests.append(Request(address, partial(_schur_keys, operator, degree), caption=section.caption))
        return requests

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """Each result as a sum of Schur functions."""
        degree = int(address.variant)
        is_product = address.subject == SCHUR_SUBJECTS["*"]
        results = []
        for key in keys.tolist():
            left, right = map(Schur, _operands(key))
            result = left * right if is_product else left @ right
            results.append(result.terms)
        shapes = narrowed(np.array([padded(shape, degree) for terms in results for shape in terms]))
        first, entries = distinct_rows(shapes)
        return {
            "key": keys,
            "count": np.array([len(terms) for terms in results]),
            "terms/entry": narrowed(entries),
            "terms/multiplicity": number_column([count for terms in results for count in terms.values()]),
            "pool/key": shapes[first],
        }

    def faults(self, address: Address, attributes: Attributes, block: Block) -> Array:
        """The dimensions in U(n) must add up, for one n that sees few rows and one that sees all."""
        sizes = (3, int(address.variant))
        is_product = address.subject == SCHUR_SUBJECTS["*"]
        dims = [[unitary_dimension(trimmed(shape), size) for size in sizes] for shape in block["pool/key"].tolist()]
        expected = []
        for left, right in map(_operands, block["key"].tolist()):
            expected.append([_dimension_of_result(left, right, is_product, size) for size in sizes])
        totals = row_totals(block, np.array(dims, dtype=object))
        faults: Array = (totals != np.array(expected, dtype=object)).any(axis=1)
        return faults


@lru_cache(maxsize=65536)
def _dimension_of_rows(rows: Vector) -> int:
    """In the unitary group with as many indices as there are rows here."""
    without_full_columns = trimmed([row - rows[-1] for row in rows])
    return unitary_dimension(without_full_columns, len(rows))


class Nuclei(Kind):
    """The states of lowest energy in the oscillator shell model. The key of a row is the number of nucleons."""

    name = top_key = "nuclei"
    rows_per_task = 20

    def general_requests(self, section: SpecSection) -> list[Request]:
        """A row for each number of nucleons."""
        section.allow("a", "caption")
        keys = np.array(whole_numbers(section, "a"), dtype=np.int64).reshape(-1, 1)
        if not len(keys):
            raise InputError('give the numbers of nucleons, as in A = "5..16"')
        return [Request(NUCLEI, keys.copy, caption=section.caption)]

    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """A term for each U(3) irrep and permutation symmetry, which is given by its four columns."""
        counts = []
        spatial: list[Sequence[int]] = []
        columns = []
        multiplicities = []
        for (nucleons,) in keys.tolist():
            before = len(spatial)
            for u3, shapes in lowest_states(nucleons):
                for shape, multiplicity in shapes.terms.items():
                    spatial.append(u3)
                    columns.append(padded(transposed(shape), 4))
                    multiplicities.append(multiplicity)
            counts.append(len(spatial) - before)
        return {
            "key": keys,
            "count": np.array(counts),
            "terms/u3": narrowed(np.array(spatial)),
            "terms/columns": narrowed(np.array(columns)),
            "terms/multiplicity": number_column(multiplicities),
        }

    def faults(self, address: Address, attributes: Attributes, block: Block) -> Array:
        """With spin and isospin, the states must be all the ways to fill the open shell, at the least energy."""
        multiplicities = block["terms/multiplicity"].tolist()
        terms = zip(vectors(block["terms/u3"]), vectors(block["terms/columns"]), multiplicities, strict=True)
        faults = []
        for (nucleons,), count in zip(block["key"].tolist(), block["count"].tolist(), strict=True):
            shell, core, quanta = open_shell(nucleons)
            states = 0
            boxes_agree = True
            for u3, columns, multiplicity in islice(terms, count):
                states += _dimension_of_rows(u3) * _dimension_of_rows(columns) * int(multiplicity)
                if sum(u3) != quanta or sum(columns) != nucleons:
                    boxes_agree = False
            places = 2 * (shell + 1) * (shell + 2)
            faults.append(not boxes_agree or states != comb(places, nucleons - core))
        return np.array(faults)


KINDS = [PlethysmTables, SchurFunctions, Nuclei]
