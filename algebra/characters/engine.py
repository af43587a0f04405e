"""The choice between plain Python and the kernels, which take a second to load and longer to compile."""

import os
from dataclasses import dataclass, field
from typing import Literal

from lietables.algebra.arrays import SMALL_COORDINATE, Array, magnitude
from lietables.algebra.limits import limits

# How much slower plain Python is, where it has to stand in for the kernels.
_SLOWDOWN = 500


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass
class Engine:
    """`auto` stays in Python until the work of the whole process would take about a second."""

    mode: Literal["auto", "interpreted", "compiled"] = "auto"
    threads: int = field(default_factory=available_cores)
    allowance: int = 250_000
    compiling: int = 0

    def compiles(self, work: int, *weights: Array) -> bool:
        """Whether to use the kernels for `work` steps on these weights. Refuses hopeless work."""
        limits.require("work", work, "the estimated number of steps")
        if any(magnitude(array) >= SMALL_COORDINATE for array in weights):
            limits.require("work", _SLOWDOWN * work, "with labels this large, the estimated number of steps")
            return False
        if self.mode == "auto":
            self.allowance -= work
            return self.allowance < 0
        return self.mode == "compiled"


engine = Engine()
