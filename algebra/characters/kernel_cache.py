"""numba's cache of compiled kernels, made harmless: a file that cannot be read or written only costs a compilation."""

import pickle
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

# numba watches only a kernel's own file, and these parts are compiled into it too.
_PARTS_DIGEST = sha256(Path(__file__).with_name("kernel_parts.py").read_bytes()).hexdigest()


class _Checksummed(CompileResultCacheImpl):  # type: ignore[misc]
    """Damaged machine code may still unpickle, and would then crash or give wrong numbers."""

    def reduce(self, compiled: CompileResult) -> tuple[bytes, bytes]:
        payload = dumps(super().reduce(compiled))
        return sha256(payload).digest(), payload

    def rebuild(self, context: object, stored: tuple[bytes, bytes]) -> CompileResult:
        digest, payload = stored
        if sha256(payload).digest() != digest:
            return None
        return super().rebuild(context, pickle.loads(payload))


class KernelCache(FunctionCache):  # type: ignore[misc]
    """The cache of one kernel. What is damaged counts as missing, and is written anew."""

    _impl_class = _Checksummed

    def _index_key(self, signature: object, codegen: object) -> object:
        return super()._index_key(signature, codegen), _PARTS_DIGEST

    def load_overload(self, signature: object, context: object) -> object:
        # numba's own method first imports all of its compiler, which doubles the time to start and is not needed.
        try:
            return self._load_overload(signature, context)
        except Exception:  # unpickling garbage can raise anything
            with suppress(OSError):
                self.flush()  # saving reads the index first, so it must be sound again
            return None

    def save_overload(self, signature: object, compiled: CompileResult) -> None:
        with suppress(Exception):  # a full disk, or a damaged index that could not be replaced
            super().save_overload(signature, compiled)
