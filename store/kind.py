"""What the generator needs to know about a kind of table. Scheduling, writing and merging are shared."""

from abc import ABC, abstractmethod

import numpy as np

from lietables.algebra import Algebra
from lietables.algebra.arrays import Array
from lietables.store.layout import Address, Attributes, Block, Request, differing_rows
from lietables.store.section import SpecSection


class Kind(ABC):
    """A kind of table: how a spec asks for its rows, and how they are computed and checked."""

    name: str
    algebra_key = ""  # its key inside [[algebra]], if it has one
    reductive_key = ""  # the key that it answers for an algebra that is not simple, if any
    top_key = ""  # its key at the top of a spec, if it has one
    rows_per_task = 100
    checks_as_it_computes = False

    def requests(self, algebra: Algebra, section: SpecSection) -> list[Request]:
        """The rows that one section under `algebra_key` asks for."""
        return []

    def general_requests(self, section: SpecSection) -> list[Request]:
        """The rows that one section under `top_key` asks for."""
        return []

    def stored_keys(self, address: Address, keys: Array) -> Array:
        """The keys under which the rows of a request are stored."""
        return keys

    def loads(self, address: Address, keys: Array) -> Array:
        """As how many rows each counts towards `rows_per_task`, so that a task's memory stays bounded."""
        return np.ones(len(keys), dtype=np.int64)

    @abstractmethod
    def compute(self, address: Address, attributes: Attributes, keys: Array) -> Block:
        """The rows with these sorted keys."""

    @abstractmethod
    def faults(self, address: Address, attributes: Attributes, block: Block) -> Array:
        """For each row, whether it fails the checks of its kind."""

    def complete_to(self, address: Address, keys: Array) -> int:
        """The dimension up to which a table with these keys lacks nothing, or 0."""
        return 0


class Recomputed(Kind):
    """A kind whose rows obey no sum rule of their own, so that verifying them means computing them again."""

    checks_as_it_computes = True

    def faults(self, address: Address, attributes: Attributes, block: Block) -> Array:
        """The rows that come out differently this time."""
        return differing_rows(block, self.compute(address, attributes, block["key"]))
