"""What all kernels share: how they are compiled, how they count their steps, and how they add.

Counts have one column for each modulus (see `residues`).
A kernel adds its steps (see `work`) to a `counter`, and returns early, with nothing of use, once that runs out.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar, cast

import numba

from lietables.algebra.arrays import Array

Function = TypeVar("Function", bound=Callable[..., object])

# The entries of a counter.
TAKEN, ALLOWED = 0, 1


def kernel(function: Function) -> Function:
    """Compile a hot loop when it is first called, and keep the result on disk."""
    # The kernels allocate nothing, so they can do without numba's reference counting, which is slow.
    compiled = numba.njit(nogil=True, error_model="numpy", _nrt=False)(function)
    # If no folder is writable, or numba's private classes have changed, each process compiles for itself.
    with suppress(RuntimeError, OSError, ImportError, AttributeError, TypeError):
        from lietables.algebra.characters.kernel_cache import KernelCache

        compiled._cache = KernelCache(function)
    return cast(Function, compiled)


def inlined(function: Function) -> Function:
    """Compile a part of a kernel. It must stand in that kernel's file or in this one, which its cache watches."""
    options = {"error_model": "numpy", "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(forceinline=True, **options)(function))


@inlined
def runs_out(counter: Array, steps: int) -> bool:
    """Count steps, and say whether the kernel must give up."""
    counter[TAKEN] += steps
    is_over: bool = counter[TAKEN] > counter[ALLOWED]
    return is_over


@inlined
def add_counts(sums: Array, row: int, counts: Array, source: int, sign: int, moduli: Array) -> None:
    """Add or subtract a row of counts, modulo each modulus."""
    for lane in range(len(moduli)):
        modulus = moduli[lane]
        value = sums[row, lane] + sign * counts[source, lane] - modulus
        # Masks stand in for branches, which the signs would make impossible to predict.
        value += modulus & (value >> 63)
        value += modulus & (value >> 63)
        sums[row, lane] = value
