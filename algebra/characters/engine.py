"""The choice between plain Python and the kernels, which take a moment to load and longer to compile."""

import os
from dataclasses import dataclass, field
from typing import Literal

from lietables.algebra import prices, work
from lietables.algebra.arrays import SMALL_COORDINATE, Array, magnitude


def available_cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass
class Engine:
    """`auto` stays in Python until the work of the whole process would take as long as loading the kernels."""

    mode: Literal["auto", "interpreted", "compiled"] = "auto"
    threads: int = field(default_factory=available_cores)
    allowance: int = 100_000
    compiling: int = 0

    def compiles(self, visits: int, *weights: Array) -> bool:
        """Whether to use the kernels for so many visits to weights like these. Refuses hopeless work."""
        work.expect(visits)
        if any(magnitude(array) >= SMALL_COORDINATE for array in weights):
            work.spend(prices.WEIGHT_IN_PYTHON * visits, "with labels this large, the estimated number of steps")
            return False
        if self.mode == "auto":
            self.allowance -= visits
            return self.allowance < 0
        return self.mode == "compiled"


engine = Engine()
