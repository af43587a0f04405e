"""numba's cache of compiled kernels, made harmless: a file that cannot be read or written only costs a compilation.

numba has no public interface to its cache, so pyproject.toml bounds its version, and `kernel_parts` does without this
module if it does not fit.
"""

import inspect
import pickle
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps


class _Checksummed(CompileResultCacheImpl):  # type: ignore[misc]
    """Machine code under a checksum that also covers its `key`: the sources and the types that it is for.

    Damaged code may still unpickle. And numba writes its index first, so after a failed write that names older code.
    """

    key = b""

    def reduce(self, compiled: CompileResult) -> tuple[bytes, bytes]:
        payload = dumps(super().reduce(compiled))
        return sha256(self.key + payload).digest(), payload

    def rebuild(self, context: object, stored: tuple[bytes, bytes]) -> CompileResult:
        digest, payload = stored
        if sha256(self.key + payload).digest() != digest:
            return None
        return super().rebuild(context, pickle.loads(payload))


class KernelCache(FunctionCache):  # type: ignore[misc]
    """The cache of one kernel. What is damaged or stale counts as missing, and is written anew."""

    _impl_class = _Checksummed

    def __init__(self, function: Callable[..., object]) -> None:
        super().__init__(function)
        if not isinstance(self._impl, _Checksummed):
            raise RuntimeError("this numba would keep kernels without their checksums")
        # All that a kernel inlines stands in one of these two files.
        files = [Path(inspect.getfile(function)), Path(__file__).with_name("kernel_parts.py")]
        self._sources = sha256(b"".join(file.read_bytes() for file in files)).hexdigest()

    def _choose(self, signature: object) -> None:
        """numba holds a global lock while it loads or saves, so no other thread chooses meanwhile."""
        self._impl.key = f"{self._sources} {signature}".encode()

    def load_overload(self, signature: object, context: object) -> object:
        # numba's own method first imports all of its compiler, which doubles the time to start and is not needed.
        try:
            self._choose(signature)
            return self._load_overload(signature, context)
        except Exception:  # unpickling garbage can raise anything
            with suppress(OSError):
                self.flush()  # saving reads the index first, so it must be sound again
            return None

    def save_overload(self, signature: object, compiled: CompileResult) -> None:
        with suppress(Exception):  # a full disk, or a damaged index that could not be replaced
            self._choose(signature)
            super().save_overload(signature, compiled)
